//! Which areas a point lies in.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use super::features::Area;
use crate::model::Point;

/// An outline is cut into bands of latitude with about this many edges each, so that a test looks at few.
const EDGES_A_BAND: usize = 8;
const MOST_BANDS: usize = 1024;
/// On average. An edge is kept in each band that it crosses, so a zigzag gets fewer bands.
const MOST_BANDS_AN_EDGE: f64 = 4.0;

struct Outline {
    south: f64,
    band_height: f64,
    bands: Vec<Vec<[Point; 2]>>,
}

impl Outline {
    fn new(area: &Area, bounds: &AABB<[f64; 2]>) -> Self {
        let edges = || area.outline.iter().flat_map(|line| line.windows(2));
        let (south, north, edge_count) = (bounds.lower()[1], bounds.upper()[1], edges().count());
        let mean_rise = edges().map(|edge| (edge[0].y - edge[1].y).abs()).sum::<f64>() / edge_count as f64;
        let affordable = (MOST_BANDS_AN_EDGE * (north - south) / mean_rise) as usize;
        let count = (edge_count / EDGES_A_BAND).min(affordable).clamp(1, MOST_BANDS);
        let mut outline = Self { south, band_height: (north - south) / count as f64, bands: vec![Vec::new(); count] };
        for edge in edges() {
            let [one, other] = [edge[0], edge[1]].map(|end| outline.band(end));
            outline.bands[one.min(other)..=one.max(other)].iter_mut().for_each(|band| band.push([edge[0], edge[1]]));
        }
        outline
    }

    fn band(&self, point: Point) -> usize {
        (((point.y - self.south) / self.band_height) as usize).min(self.bands.len() - 1)
    }

    /// By the even-odd rule, which needs neither the order of the edges nor which rings are holes.
    fn contains(&self, point: Point) -> bool {
        let is_crossed = |[from, to]: &&[Point; 2]| {
            (from.y > point.y) != (to.y > point.y)
                && point.x < from.x + (point.y - from.y) / (to.y - from.y) * (to.x - from.x)
        };
        self.bands[self.band(point)].iter().filter(is_crossed).count() % 2 == 1
    }
}

/// With the area's position.
type Boxed = GeomWithData<Rectangle<[f64; 2]>, (usize, Outline)>;

pub(super) struct Boundaries(RTree<Boxed>);

impl Boundaries {
    pub fn new(areas: &[Area]) -> Self {
        let boxed = areas.iter().enumerate().filter_map(|(index, area)| {
            let corners: Vec<[f64; 2]> = area.outline.iter().flatten().map(|point| [point.x, point.y]).collect();
            let bounds = (!corners.is_empty()).then(|| AABB::from_points(&corners))?;
            Some(GeomWithData::new(Rectangle::from_aabb(bounds), (index, Outline::new(area, &bounds))))
        });
        Self(RTree::bulk_load(boxed.collect()))
    }

    /// The positions of the areas, in order.
    pub fn around(&self, point: Point) -> Vec<usize> {
        let boxed = self.0.locate_all_at_point([point.x, point.y]).map(|area| &area.data);
        let mut areas: Vec<usize> = boxed.filter(|(_, outline)| outline.contains(point)).map(|area| area.0).collect();
        areas.sort_unstable();
        areas
    }
}
