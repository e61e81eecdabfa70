//! The best move between a stop's route and those of its neighbours, sixteen neighbours at a time.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, mask32x16};

use super::moves::{Choice, Move, Spot};
use super::records::{Loads, Points, Times, Vehicles};
use super::scales::LEAST_RELIEF;
use super::survey::{NewLegs, Survey, View};
use super::swap_star::SwapStar;
use crate::solver::intensive::working_route::WorkingRoute;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Less excess, at the least cost.
    Feasibility,
    /// Less cost, with no excess.
    Descent,
}

/// The moves that make a stop, `u`, and a neighbour, `v`, adjacent, and the one that trades them.
#[derive(Clone, Copy)]
enum Kind {
    UAfterV,
    UBeforeV,
    VAfterU,
    VBeforeU,
    Swap,
    OurHeadTheirTail,
    TheirHeadOurTail,
    Heads,
    Tails,
}

impl Kind {
    const ALL: [Self; 9] = [
        Self::UAfterV,
        Self::UBeforeV,
        Self::VAfterU,
        Self::VBeforeU,
        Self::Swap,
        Self::OurHeadTheirTail,
        Self::TheirHeadOurTail,
        Self::Heads,
        Self::Tails,
    ];

    fn between(self, u: Spot, v: Spot) -> Move {
        let [pu, pv] = [u, v].map(|(slot, position)| (slot, position - 1));
        match self {
            Self::UAfterV => Move::Relocate { stop: u, gap: v },
            Self::UBeforeV => Move::Relocate { stop: u, gap: pv },
            Self::VAfterU => Move::Relocate { stop: v, gap: u },
            Self::VBeforeU => Move::Relocate { stop: v, gap: pu },
            Self::Swap => Move::Swap { stops: [u, v], gaps: [u.1, v.1] },
            Self::OurHeadTheirTail => Move::Cross { gaps: [u, pv], joins_heads: false },
            Self::TheirHeadOurTail => Move::Cross { gaps: [pu, v], joins_heads: false },
            Self::Heads => Move::Cross { gaps: [u, v], joins_heads: true },
            Self::Tails => Move::Cross { gaps: [pu, pv], joins_heads: true },
        }
    }
}

/// Each lane's best move so far, scored as [`Choice`] does.
struct Ranking<'v, S: Simd, const TIMED: bool> {
    view: View<'v, S>,
    /// Our route's demand less its capacity, and theirs.
    overloads: (f32, f32x16<S>),
    /// The excess of both routes, and the most that a move may leave.
    excess: f32x16<S>,
    most_excess: f32x16<S>,
    /// What a unit of distance costs on our route, and on theirs.
    rates: (f32, f32x16<S>),
    scores: f32x16<S>,
    kinds: f32x16<S>,
}

impl<S: Simd, const TIMED: bool> Ranking<'_, S, TIMED> {
    /// The weight of both routes' overloads, once ours has given so much load to theirs.
    #[inline(always)]
    fn overload(&self, given: f32x16<S>) -> f32x16<S> {
        ((-given + self.overloads.0).max(0.0) + (given + self.overloads.1).max(0.0)) * self.view.scales.load
    }

    /// `added` is the distance for our route, and for theirs. `warp` is what is left on both.
    #[inline(always)]
    fn consider(&mut self, kind: Kind, lanes: mask32x16<S>, added: [f32x16<S>; 2], given: f32x16<S>, warp: f32x16<S>) {
        let (scales, mut left) = (self.view.scales, self.overload(given));
        if TIMED {
            left += (warp - scales.least_time).max(0.0) * scales.time;
        }
        let cost = added[0] * self.rates.0 + added[1] * self.rates.1;
        let scores = cost.simd_lt(0.0).select(cost, cost / (self.excess - left));
        let is_better = lanes & left.simd_le(self.most_excess) & scores.simd_lt(self.scores);
        self.scores = is_better.select(scores, self.scores);
        self.kinds = is_better.select(self.view.splat(f32::from(kind as u8)), self.kinds);
    }
}

/// Offers the choice the best move of a stop. Without times, the route's blocks must be up to date.
#[inline(always)]
pub(super) fn look<S: Simd, const TIMED: bool>(
    view: View<'_, S>,
    route: &WorkingRoute,
    stop: usize,
    skipped: usize,
    goal: Goal,
    choice: &mut Choice,
) {
    let (survey, record, scales) = (Survey::new(view, stop, skipped), &view.records.rows[stop], view.scales);
    let (u, v, zero) = (Loads::from(record.loads), survey.loads(), view.splat(0.0));
    let mut lanes = v.slot.simd_ge(0.0) & !v.slot.simd_eq(u.slot);
    if goal == Goal::Feasibility && !route.excess.is_any() {
        lanes &= v.overload.simd_gt(0.0);
    }
    if !lanes.any_true() {
        return;
    }
    let (ours, warps) = (Times::splat(view, record.times), view.records.warps(route, stop));
    let theirs = if TIMED { survey.times() } else { ours };
    let mut excess = (v.overload.max(0.0) + u.overload.max(0.0)) * scales.load;
    if TIMED {
        // The records of a late route hold too little to work out its warp after a move.
        lanes &= theirs.warp.simd_le(0.0);
        excess += (ours.warp - scales.least_time).max(0.0) * scales.time;
    }
    let classes = &view.data.problem.classes;
    let rate = classes[route.class].per_distance as f32;
    // Where distance costs the same on both routes, it does not matter which drives the parts that they trade.
    let (mut rates, mut alike, mut our_tail, mut their_head, mut their_tail) =
        (view.splat(rate), lanes, 0.0, zero, zero);
    if classes.len() > 1 {
        let (ours, theirs) = (Vehicles::from(record.vehicles), survey.vehicles());
        (rates, alike) = (theirs.per_distance, lanes & theirs.duty.simd_eq(ours.duty));
        (our_tail, their_head, their_tail) = (ours.to_end, theirs.from_start, theirs.to_end);
    }
    let mut ranking = Ranking::<S, TIMED> {
        view,
        overloads: (u.overload, v.overload),
        excess,
        most_excess: if goal == Goal::Feasibility { excess * (1.0 - LEAST_RELIEF) - f32::MIN_POSITIVE } else { zero },
        rates: (rate, rates),
        scores: view.splat(choice.score),
        kinds: zero,
    };
    let NewLegs { u_v, v_u, u_sv, pv_u, v_su, pu_v, pv_su, pu_sv, pu_pv, su_sv } = survey.legs::<TIMED>();
    // The warp that stays on our route, whatever comes into the gap after the stop, or into the one before.
    let (around_next, around_last) = (warps.through + warps.after, warps.before + warps.onward);

    let into_theirs = [v_u.distance + u_sv.distance - v.leg_out, pv_u.distance + u_v.distance - v.leg_in];
    let (saved, own) = (view.splat(-u.saving), view.splat(u.own));
    let warp = ours.call(theirs.departure, v_u, u_sv, theirs.latest_after) + warps.without;
    ranking.consider(Kind::UAfterV, lanes, [saved, into_theirs[0]], own, warp);
    let warp = ours.call(theirs.departure_before, pv_u, u_v, theirs.latest) + warps.without;
    ranking.consider(Kind::UBeforeV, lanes, [saved, into_theirs[1]], own, warp);

    let warp = theirs.call(ours.departure, u_v, v_su, ours.latest_after) + around_next;
    ranking.consider(Kind::VAfterU, lanes, [u_v.distance + v_su.distance - u.leg_out, -v.saving], -v.own, warp);
    let warp = theirs.call(ours.departure_before, pu_v, v_u, ours.latest) + around_last;
    ranking.consider(Kind::VBeforeU, lanes, [pu_v.distance + v_u.distance - u.leg_in, -v.saving], -v.own, warp);

    let instead = [
        pu_v.distance + v_su.distance - (u.leg_in + u.leg_out),
        pv_u.distance + u_sv.distance - (v.leg_in + v.leg_out),
    ];
    let warp = ours.call(theirs.departure_before, pv_u, u_sv, theirs.latest_after)
        + theirs.call(ours.departure_before, pu_v, v_su, ours.latest_after);
    ranking.consider(Kind::Swap, lanes, instead, own - v.own, warp + (warps.before + warps.after));

    // What our route drives from the next stop on.
    let rest = our_tail - u.leg_out;
    let added = [u_v.distance - u.leg_out + (their_tail - rest), pv_su.distance - v.leg_in - (their_tail - rest)];
    let warp = u_v.warp(ours.departure, theirs.latest) + pv_su.warp(theirs.departure_before, ours.latest_after);
    ranking.consider(Kind::OurHeadTheirTail, alike, added, -v.tail - v.own + u.tail, warp + around_next);
    let traded = their_tail - v.leg_out - our_tail;
    let added = [pu_sv.distance - u.leg_in + traded, v_u.distance - v.leg_out - traded];
    let warp = v_u.warp(theirs.departure, ours.latest) + pu_sv.warp(ours.departure_before, theirs.latest_after);
    ranking.consider(Kind::TheirHeadOurTail, alike, added, own - v.tail + u.tail, warp + around_last);

    if !TIMED {
        let added = [u_v.distance - u.leg_out + (their_head - rest), su_sv.distance - v.leg_out - (their_head - rest)];
        ranking.consider(Kind::Heads, alike, added, -v.head - v.own + u.tail, zero);
        let traded = their_head - v.leg_in - our_tail;
        let added = [pu_pv.distance - u.leg_in + traded, u_v.distance - v.leg_in - traded];
        ranking.consider(Kind::Tails, alike, added, own - v.head + u.tail, zero);
    }

    let spot = (u.slot as usize, Points::from(record.points).position as usize);
    if ranking.scores.simd_lt(choice.score).any_true() {
        let score = ranking.scores.reduce_min();
        let lane = ranking.scores.simd_eq(score).to_bitmask().trailing_zeros() as usize;
        let (kind, (loads, points)) = (Kind::ALL[ranking.kinds[lane] as usize], survey.lane(lane));
        *choice = Choice { score, chosen: Some(kind.between(spot, (loads.slot as usize, points.position as usize))) };
    }
    if !TIMED {
        let left = ranking.overload(own - v.own);
        let swaps = SwapStar { view, survey: &survey, route, spot, saving: u.saving, into_theirs, instead };
        swaps.look(&v, lanes, lanes & left.simd_le(ranking.most_excess), ranking.rates, excess - left, choice);
    }
}
