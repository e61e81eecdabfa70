//! The best change to the order of a stop's own route that puts it beside a neighbour.

use fearless_simd::f32x16;
use fearless_simd::prelude::*;

use super::moves::shift;
use super::records::{Loads, Points, Records, Times};
use super::survey::{NewLegs, Survey, View};
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::working_route::{WorkingRoute, later};

/// As a price, in distance, of a minute's warp on a route that has none.
const FORBIDDING: f32 = 1e12;

#[derive(Clone, Copy)]
pub(super) enum Reordering {
    Shift {
        position: usize,
        gap: usize,
    },
    /// 2-opt: turns round the stops between two gaps.
    Reverse(usize, usize),
}

impl Reordering {
    /// The gaps between which the order changes.
    fn span(self) -> (usize, usize) {
        match self {
            Self::Shift { position, gap } => (gap.min(position - 1), gap.max(position)),
            Self::Reverse(one, other) => (one.min(other), one.max(other)),
        }
    }

    pub fn apply(self, nodes: &mut [usize]) {
        match self {
            Self::Shift { position, gap } => shift(nodes, position, gap),
            Self::Reverse(..) => nodes[self.span().0..self.span().1].reverse(),
        }
    }

    /// Where the stop that comes to a position of the span stands now.
    #[inline]
    fn source(self, position: usize) -> usize {
        let (first, last) = self.span();
        match self {
            Self::Shift { position: from, gap } if position == gap + usize::from(gap < from) => from,
            Self::Shift { position: from, gap } if gap < from => position - 1,
            Self::Shift { .. } => position + 1,
            Self::Reverse(..) => first + last + 1 - position,
        }
    }

    /// What it adds to the distance and to the time warp, unless the warp would grow by more than `most_warp`.
    fn drive(
        self,
        data: &SearchData<'_>,
        records: &Records,
        route: &WorkingRoute,
        most_warp: f64,
    ) -> Option<(f64, f64)> {
        let ((first, last), stops) = (self.span(), &route.stops);
        let outside =
            records.warps(route, stops[first + 1].node()).before + records.warps(route, stops[last].node()).after;
        let (mut clock, mut from) = (stops[first].departure, stops[first].node());
        let (mut distance, mut warp) = (0.0, f64::from(outside) - route.warp);
        for position in first + 1..=last {
            let node = stops[self.source(position)].node();
            let (site, (leg, drive)) = (&data.sites[node], data.leg(route.class, from, node));
            let start = later(clock + drive, site.opens);
            warp += later(start - site.closes, 0.0);
            if warp > most_warp {
                return None;
            }
            (clock, from, distance) =
                (start.min(site.closes) + site.service, node, distance + leg - stops[position].leg);
        }
        let (end, (leg, drive)) = (&stops[last + 1], data.leg(route.class, from, stops[last + 1].node()));
        Some((distance + leg - end.leg, warp + later(clock + drive - end.latest, 0.0)))
    }
}

/// On a late route, a minute less of warp is worth `lateness_price` in distance.
#[inline(always)]
pub(super) fn look<S: Simd, const TIMED: bool>(
    view: View<'_, S>,
    route: &WorkingRoute,
    stop: usize,
    lateness_price: f32,
) -> Option<Reordering> {
    let (survey, record) = (Survey::new(view, stop, 0), &view.records.rows[stop]);
    let (u, v, at) = (Loads::from(record.loads), survey.loads(), Points::from(record.points).position);
    let ahead = survey.points().position - at;
    let lanes = v.slot.simd_eq(u.slot) & !ahead.simd_eq(0.0);
    if !lanes.any_true() {
        return None;
    }
    let legs @ NewLegs { u_v, v_u, u_sv, pv_u, v_su, pu_v, pu_pv, su_sv, .. } = survey.legs::<TIMED>();
    let (is_not_previous, is_not_next) = (lanes & !ahead.simd_eq(-1.0), lanes & !ahead.simd_eq(1.0));
    // In the order of `reordering`. A part of a route is taken to be as long in one direction as in the other.
    let options = [
        (is_not_previous, v_u.distance + u_sv.distance - v.leg_out - u.saving),
        (is_not_next, pv_u.distance + u_v.distance - v.leg_in - u.saving),
        (is_not_next, u_v.distance + v_su.distance - u.leg_out - v.saving),
        (is_not_previous, pu_v.distance + v_u.distance - u.leg_in - v.saving),
        (is_not_next & is_not_previous, u_v.distance + su_sv.distance - u.leg_out - v.leg_out),
        (is_not_next & is_not_previous, u_v.distance + pu_pv.distance - u.leg_in - v.leg_in),
    ];
    let lateness_price = if route.warp > 0.0 { lateness_price } else { FORBIDDING };
    let warps = if TIMED { least_warps(view, route, stop, &survey, &legs, ahead) } else { [view.splat(0.0); 6] };
    let (mut best, mut to_beat) = (None, -view.scales.least_distance);
    for (option, (&(lanes, added), &warp)) in options.iter().zip(&warps).enumerate() {
        let bounds = if TIMED { added + warp * lateness_price } else { added };
        let mut hopeful = (lanes & bounds.simd_lt(to_beat)).to_bitmask();
        while hopeful != 0 {
            let lane = hopeful.trailing_zeros() as usize;
            hopeful &= hopeful - 1;
            let (reordering, mut price) = (reordering(option, at as usize, (at + ahead[lane]) as usize), bounds[lane]);
            if TIMED && price < to_beat {
                let most_warp = f64::from((to_beat - added[lane]) / lateness_price);
                let Some((added, warp)) = reordering.drive(view.data, view.records, route, most_warp) else { continue };
                price = added as f32 + warp as f32 * lateness_price;
            }
            if price < to_beat {
                (best, to_beat) = (Some(reordering), price);
            }
        }
    }
    best
}

fn reordering(option: usize, stop: usize, neighbour: usize) -> Reordering {
    match option {
        0 => Reordering::Shift { position: stop, gap: neighbour },
        1 => Reordering::Shift { position: stop, gap: neighbour - 1 },
        2 => Reordering::Shift { position: neighbour, gap: stop },
        3 => Reordering::Shift { position: neighbour, gap: stop - 1 },
        4 => Reordering::Reverse(stop, neighbour),
        _ => Reordering::Reverse(stop - 1, neighbour - 1),
    }
}

/// About the least that each option adds to the warp. Only moving the stop itself is counted on to take any away.
#[inline(always)]
fn least_warps<S: Simd>(
    view: View<'_, S>,
    route: &WorkingRoute,
    stop: usize,
    survey: &Survey<'_, S>,
    legs: &NewLegs<S>,
    ahead: f32x16<S>,
) -> [f32x16<S>; 6] {
    let (record, is_ahead, zero) = (&view.records.rows[stop], ahead.simd_gt(0.0), view.splat(0.0));
    let (ours, theirs, least) = (Times::splat(view, record.times), survey.times(), view.scales.least_time);
    // Neither of the two is reached before the first stop that changes was.
    let soonest = theirs.departure_before.min(ours.departure_before);
    let v_first = legs.v_u.warp(soonest.max(theirs.opens) + theirs.service, ours.closes + least);
    let u_first = legs.u_v.warp(soonest.max(ours.opens) + ours.service, theirs.closes + least);
    let reversed = is_ahead.select(u_first, v_first);
    if route.warp > 0.0 {
        let relief = route.warp as f32 - view.records.warps(route, stop).without;
        return [v_first - relief, u_first - relief, u_first, v_first, reversed, reversed];
    }
    // Without the stop, later ones are left sooner and earlier ones may be reached later, by no more than it took.
    let at = Points::from(record.points).position as usize;
    let (before, own, after) = (&route.stops[at - 1], &route.stops[at], &route.stops[at + 1]);
    let direct = view.data.leg(route.class, before.node(), after.node()).1;
    let sooner = is_ahead.select(view.splat((own.departure + after.drive - before.departure - direct) as f32), zero);
    let longer = is_ahead.select(zero, view.splat((after.latest - direct - own.latest + own.drive) as f32));
    let after_v = ours.call(theirs.departure - sooner, legs.v_u, legs.u_sv, theirs.latest_after + longer);
    let before_v = ours.call(theirs.departure_before - sooner, legs.pv_u, legs.u_v, theirs.latest + longer);
    [v_first.max(after_v - least), u_first.max(before_v - least), u_first, v_first, reversed, reversed]
}
