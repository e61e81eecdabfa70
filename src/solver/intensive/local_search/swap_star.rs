//! Trading a stop for a neighbour, with each going to its best gap in the other's route. It takes no account of time.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, mask32x16};

use super::moves::{Choice, Move, Spot};
use super::records::Loads;
use super::survey::{Survey, View};
use crate::solver::intensive::vector_block::{GAPS, LANE_NUMBERS};
use crate::solver::intensive::working_route::WorkingRoute;

pub(super) struct SwapStar<'v, S: Simd> {
    pub view: View<'v, S>,
    pub survey: &'v Survey<'v, S>,
    pub route: &'v WorkingRoute,
    pub spot: Spot,
    pub saving: f32,
    /// What the stop adds to a neighbour's route, after the neighbour and before it.
    pub into_theirs: [f32x16<S>; 2],
    /// What a trade of places adds to our route, and to theirs.
    pub instead: [f32x16<S>; 2],
}

impl<S: Simd> SwapStar<'_, S> {
    /// `others` are the lanes on other routes, and `allowed` those whose loads may be traded.
    #[inline(always)]
    pub fn look(
        &self,
        v: &Loads<f32x16<S>>,
        others: mask32x16<S>,
        allowed: mask32x16<S>,
        rates: (f32, f32x16<S>),
        reliefs: f32x16<S>,
        choice: &mut Choice,
    ) {
        let (never, [after, before]) = (self.view.splat(f32::INFINITY), self.into_theirs);
        // At best the neighbour costs our route nothing, and the stop takes the best gap of any route.
        let cheapest = others.select(after.min(before), never).reduce_min();
        let least = (-v.saving + cheapest).min(self.instead[1]) * rates.1 - self.saving * rates.0;
        let to_beat = if choice.score < 0.0 { self.view.splat(choice.score) } else { reliefs * choice.score };
        let mut hopeful = (allowed & least.simd_lt(to_beat)).to_bitmask();
        let positions = self.survey.points().position;
        while hopeful != 0 {
            let lane = hopeful.trailing_zeros() as usize;
            hopeful &= hopeful - 1;
            let ((loads, points), relief) = (self.survey.lane(lane), reliefs[lane]);
            let (there, same) = (points.position as usize, v.slot.simd_eq(loads.slot));
            let mut theirs = Gap { added: self.instead[1][lane], gap: there };
            theirs.improve(same, after - loads.saving, positions, points.position);
            theirs.improve(same, before - loads.saving, positions - 1.0, points.position);
            let their_cost = theirs.added * rates.1[lane];
            if choice.would_take(their_cost - self.saving * rates.0, relief) {
                let ours = self.our_gap([points.x, points.y], self.instead[0][lane]);
                let swap =
                    Move::Swap { stops: [self.spot, (loads.slot as usize, there)], gaps: [ours.gap, theirs.gap] };
                choice.consider(their_cost + ours.added * rates.0, relief, swap);
            }
        }
    }

    #[inline(always)]
    fn our_gap(&self, point: [f32; 2], instead: f32) -> Gap {
        let (simd, mut best) = (self.view.simd, Gap { added: instead, gap: self.spot.1 });
        for (number, block) in self.route.blocks.iter().enumerate() {
            let stops = [f32x16::load_array_ref(simd, &block.x), f32x16::load_array_ref(simd, &block.y)];
            let (there, leg) = (self.view.line(point, stops).distance, f32x16::load_array_ref(simd, &block.leg));
            let added = there + there.rotate_elements_left::<1>() - leg - self.saving;
            let gaps = f32x16::load_array_ref(simd, &LANE_NUMBERS) + (number * GAPS) as f32;
            best.improve(leg.simd_ge(0.0), added, gaps, self.spot.1 as f32);
        }
        best
    }
}

/// Where a stop goes, and what the trade adds to that route.
struct Gap {
    added: f32,
    gap: usize,
}

impl Gap {
    /// Takes the best of these gaps, other than the two beside the position that is vacated.
    #[inline(always)]
    fn improve<S: Simd>(&mut self, lanes: mask32x16<S>, added: f32x16<S>, gaps: f32x16<S>, vacated: f32) {
        let is_better = lanes & (gaps - (vacated - 0.5)).abs().simd_gt(1.0) & added.simd_lt(self.added);
        if is_better.any_true() {
            let added = is_better.select(added, f32x16::splat(added.simd, f32::INFINITY));
            self.added = added.reduce_min();
            self.gap = gaps[added.simd_eq(self.added).to_bitmask().trailing_zeros() as usize] as usize;
        }
    }
}
