//! Finding roads by position.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::streets::{Streets, length_km};
use crate::model::Point;

/// Web Mercator in degrees. It keeps angles, so what is nearest on it is nearest on the ground.
fn projected(point: Point) -> Point {
    Point { x: point.x, y: point.y.clamp(-89.0, 89.0).to_radians().tan().asinh().to_degrees() }
}

fn corner(point: Point) -> [f64; 2] {
    let Point { x, y } = projected(point);
    [x, y]
}

/// A position on a road.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub road: usize,
    /// Of the road's length.
    pub share: f64,
    pub location: Point,
}

pub(super) struct Index(RTree<GeomWithData<Rectangle<[f64; 2]>, usize>>);

impl Index {
    pub fn new(streets: &Streets) -> Self {
        let bounds =
            |road| AABB::from_points(&streets.line(road).iter().map(|&point| corner(point)).collect::<Vec<_>>());
        Self(RTree::bulk_load(
            (0..streets.roads.len()).map(|road| GeomWithData::new(bounds(road).into(), road)).collect(),
        ))
    }

    /// The roads that may cross the area between two corners.
    pub fn within(&self, corners: [Point; 2]) -> impl Iterator<Item = usize> {
        let area = AABB::from_corners(corner(corners[0]), corner(corners[1]));
        self.0.locate_in_envelope_intersecting(area).map(|entry| entry.data)
    }

    /// The nearest spot on any road for which `is_usable` holds.
    pub fn nearest(&self, streets: &Streets, is_usable: &[bool], place: Point) -> Option<Spot> {
        let mut best: Option<(f64, Spot)> = None;
        for (entry, squared_to_bounds) in self.0.nearest_neighbor_iter_with_distance_2(corner(place)) {
            if best.is_some_and(|(gap, _)| gap <= squared_to_bounds.sqrt()) {
                break;
            }
            let found = is_usable[entry.data].then(|| nearest_on(streets, entry.data, place)).flatten();
            best = best.into_iter().chain(found).min_by(|a, b| a.0.total_cmp(&b.0));
        }
        best.map(|(_, spot)| spot)
    }
}

/// With how far away it is on the projection.
fn nearest_on(streets: &Streets, road: usize, place: Point) -> Option<(f64, Spot)> {
    let (line, place) = (streets.line(road), projected(place));
    let feet = line.windows(2).enumerate().map(|(segment, ends)| {
        let (a, b) = (projected(ends[0]), projected(ends[1]));
        let along = (place.x - a.x) * (b.x - a.x) + (place.y - a.y) * (b.y - a.y);
        let share = (along / a.straight_distance(b).powi(2).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        (a.towards(b, share).straight_distance(place), segment, share)
    });
    let (gap, segment, share) = feet.min_by(|a, b| a.0.total_cmp(&b.0))?;
    let km = length_km(&line[..=segment]) + share * length_km(&line[segment..segment + 2]);
    let location = line[segment].towards(line[segment + 1], share);
    Some((gap, Spot { road, share: (km / streets.roads[road].km.max(f64::MIN_POSITIVE)).min(1.0), location }))
}
