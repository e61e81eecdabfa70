//! Stops at one spot are drawn around it, so that each can be seen and picked.

use std::collections::HashMap;
use std::f32::consts::{PI, TAU};
use std::sync::{Arc, Weak};

use eframe::egui::Vec2;

use crate::app::canvas::Offsets;
use crate::model::Instance;

/// Up to this many form a ring, and more a spiral.
const MOST_IN_A_RING: usize = 8;

/// The offsets of the instance last shown.
#[derive(Clone, Default)]
pub(super) struct Spread {
    instance: Weak<Instance>,
    offsets: Offsets,
}

impl Spread {
    pub fn offsets(&mut self, instance: &Arc<Instance>) -> Offsets {
        if self.instance.as_ptr() != Arc::as_ptr(instance) {
            *self = Self { instance: Arc::downgrade(instance), offsets: Arc::new(offsets(instance)) };
        }
        self.offsets.clone()
    }
}

/// A depot keeps its spot.
fn offsets(instance: &Instance) -> HashMap<usize, Vec2> {
    let mut nodes = Vec::from_iter(instance.locations().map(|place| [place.x, place.y].map(f64::to_bits)).zip(0..));
    nodes.sort_unstable();
    let mut offsets = HashMap::new();
    for together in nodes.chunk_by(|one, next| one.0 == next.0).filter(|together| together.len() > 1) {
        let stops = &together[together.partition_point(|&(_, node)| node < instance.depots.len())..];
        let around = (0..).map(|index| offset(index, stops.len(), stops.len() < together.len()));
        offsets.extend(stops.iter().map(|&(_, node)| node).zip(around));
    }
    offsets
}

fn offset(index: usize, count: usize, is_around_depot: bool) -> Vec2 {
    /// Between the seeds of a sunflower, which pack evenly (Vogel, 1979).
    const GOLDEN_ANGLE: f32 = 2.399_963;
    let least = if is_around_depot { 2.6 } else { 0.0 };
    if count <= MOST_IN_A_RING {
        Vec2::angled(PI + TAU * index as f32 / count as f32) * (1.15 / (PI / count.max(2) as f32).sin()).max(least)
    } else {
        Vec2::angled(GOLDEN_ANGLE * index as f32) * 1.35 * (index as f32 + 4.0).sqrt()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_two_marks_at_one_spot_overlap() {
        for count in 2..60 {
            let marks = Vec::from_iter((0..count).map(|index| offset(index, count, count % 2 == 0)));
            let gaps = (0..count).flat_map(|one| (0..one).map(move |other| (one, other)));
            assert!(gaps.map(|(one, other)| (marks[one] - marks[other]).length()).all(|gap| gap >= 2.0), "{count}");
        }
    }
}
