//! The sea, which a map gives only by its coastline.

use crate::model::Point;
use crate::roads::geometry::{bounds, encloses, is_ring};
use crate::roads::pbf::Position;

/// How far beyond the map the sea is drawn, in degrees: about 5 km.
const SEA_MARGIN: f64 = 0.05;
/// Piers and bridges aside, roads are on land. With more than this share at sea, the coastline is broken.
const MOST_ROADS_AT_SEA: f64 = 0.05;

/// The rings of the sea, from joined coastlines, which have the water on their right. One that the extract cuts off
/// is carried on to a frame round the map, and the frame is followed clockwise to where the next one starts.
/// There are none if that would drown the sample of points on `land`.
pub(super) fn sea(coasts: Vec<Vec<Position>>, land: &[Point]) -> Vec<Vec<Position>> {
    if coasts.is_empty() {
        return coasts;
    }
    let frame = Frame::round(coasts.iter().flatten().map(|position| position.point()).chain(land.iter().copied()));
    let (mut rings, open): (Vec<_>, Vec<_>) = coasts.into_iter().partition(|coast| is_ring(coast));
    if open.is_empty() {
        rings.push((0..=4).map(|corner| frame.at(corner.into())).collect());
    }
    let mut open: Vec<(f64, Vec<Position>)> = open.into_iter().map(|coast| (frame.nearest(coast[0]), coast)).collect();
    while let Some((start, coast)) = open.pop() {
        let mut ring = [vec![frame.at(start)], coast].concat();
        loop {
            let end = frame.nearest(ring[ring.len() - 1]);
            let ahead = |start: f64| (start - end).rem_euclid(4.0);
            let next = (0..open.len()).min_by(|&a, &b| ahead(open[a].0).total_cmp(&ahead(open[b].0)));
            let next = next.filter(|&next| ahead(open[next].0) < ahead(start)).map(|next| open.swap_remove(next));
            let until = next.as_ref().map_or(start, |next| next.0);
            let corners =
                (1..=4).map(|step| end.floor() + f64::from(step)).take_while(|&corner| corner < end + ahead(until));
            ring.extend([end].into_iter().chain(corners).chain([until]).map(|along| frame.at(along)));
            let Some((_, coast)) = next else { break };
            ring.extend(coast);
        }
        rings.push(ring);
    }
    let outlines: Vec<Vec<Point>> =
        rings.iter().map(|ring| ring.iter().map(|position| position.point()).collect()).collect();
    let is_at_sea = |point: &&Point| outlines.iter().filter(|outline| encloses(outline, **point)).count() % 2 == 1;
    if land.iter().filter(is_at_sea).count() as f64 <= MOST_ROADS_AT_SEA * land.len() as f64 {
        rings
    } else {
        Vec::new()
    }
}

/// Its corners, clockwise. A place on it is the number of a side plus a share of that side.
struct Frame([Point; 4]);

impl Frame {
    fn round(points: impl Iterator<Item = Point>) -> Self {
        let [low, high] = bounds(points);
        let (west, south, east, north) =
            (low.x - SEA_MARGIN, low.y - SEA_MARGIN, high.x + SEA_MARGIN, high.y + SEA_MARGIN);
        Self([(west, north), (east, north), (east, south), (west, south)].map(|(x, y)| Point { x, y }))
    }

    fn at(&self, along: f64) -> Position {
        let side = along as usize;
        Position::of(self.0[side % 4].towards(self.0[(side + 1) % 4], along.fract()))
    }

    fn nearest(&self, position: Position) -> f64 {
        let (point, [north_west, _, south_east, _]) = (position.point(), self.0);
        let [west, north, east, south] =
            [point.x - north_west.x, north_west.y - point.y, south_east.x - point.x, point.y - south_east.y];
        let (across, down) = (west / (west + east), north / (north + south));
        let sides = [(north, across), (east, 1.0 + down), (south, 3.0 - across), (west, 4.0 - down)];
        sides.into_iter().min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0.0, |(_, along)| along)
    }
}
