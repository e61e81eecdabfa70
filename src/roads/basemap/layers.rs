//! The areas and lines of a picture.

use std::sync::Arc;

use super::style::{Pen, Rank, Theme, cover_colours};
use super::viewport::Viewport;
use crate::drawing::Position;
use crate::roads::map::{Cover, Map, Waterline};

pub(crate) struct BaseMap {
    pub(super) map: Arc<Map>,
    /// Of each set of tags.
    ranks: Vec<Option<Rank>>,
}

/// Shapes that look alike.
pub(crate) struct Layer {
    pub colour: [u8; 3],
    /// Of lines. Without it, each shape is an area, to be filled by the even-odd rule.
    pub width: Option<f32>,
    pub shapes: Vec<Vec<Position>>,
}

impl BaseMap {
    pub(in crate::roads) fn new(map: Arc<Map>) -> Self {
        Self { ranks: (0..map.tag_sets.count()).map(|set| map.tag_sets.with_tags(set, Rank::of)).collect(), map }
    }

    /// The roads that may be in view.
    pub(super) fn roads(&self, view: &Viewport) -> impl Iterator<Item = (u32, Rank)> {
        let streets = &self.map.streets;
        streets.lines.near(view.corners).filter_map(|road| Some((road, self.ranks[streets.road(road).tags as usize]?)))
    }

    /// In the order of drawing, and cut to the frame.
    pub fn layers(&self, view: &Viewport, theme: Theme) -> Vec<Layer> {
        let (scenery, scale) = (&self.map.scenery, view.metres_a_unit());
        let mut areas =
            Cover::ALL.map(|cover| Layer { colour: theme.pick(cover_colours(cover)), width: None, shapes: Vec::new() });
        for (cover, outline) in scenery.areas_near(view.corners) {
            areas[cover as usize].shapes.extend(Some(view.area(outline)).filter(|outline| is_visible(outline)));
        }
        let drawn_with =
            |pen: Pen| Layer { colour: theme.pick(pen.colours), width: Some(pen.width(scale)), shapes: Vec::new() };
        // A shore is drawn too, for where the extract cuts off the rest of its outline.
        let mut waterlines = [Layer { width: Some(1.0), ..drawn_with(Pen::RIVER) }, drawn_with(Pen::RIVER)];
        for (kind, line) in scenery.waterlines_near(view.corners).filter(|_| scale <= Pen::RIVER.coarsest) {
            waterlines[usize::from(kind == Waterline::River)].shapes.extend(view.line(line));
        }
        let mut roads = Rank::ALL.map(|rank| drawn_with(rank.pen()));
        for (road, rank) in self.roads(view).filter(|(_, rank)| scale <= rank.pen().coarsest) {
            roads[rank as usize].shapes.extend(view.line(self.map.streets.lines.line(road)));
        }
        areas.into_iter().chain(waterlines).chain(roads).filter(|layer| !layer.shapes.is_empty()).collect()
    }
}

/// Whether an area is more than a speck.
fn is_visible(outline: &[Position]) -> bool {
    const SPECK: f32 = 2.0;
    (0..2).all(|axis| outline.iter().any(|position| (position[axis] - outline[0][axis]).abs() > SPECK))
}
