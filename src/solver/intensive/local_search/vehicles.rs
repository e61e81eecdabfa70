//! Taking a route's excess away with an idle vehicle: a larger one for all of it, or one more for a stop or for its tail.

use super::moves::{Choice, Move};
use super::records::{Loads, Records};
use super::scales::{LEAST_RELIEF, Scales};
use crate::solver::intensive::working_plan::WorkingPlan;

pub(super) fn look(plan: &WorkingPlan<'_>, records: &Records, scales: &Scales, slot: usize, choice: &mut Choice) {
    let (data, routes, route) = (plan.data, &plan.routes, &plan.routes[slot]);
    let (classes, own) = (&data.problem.classes, &data.problem.classes[route.class]);
    let excess = scales.weigh(route.excess.load, route.warp as f32);
    if route.excess.load > 0.0
        && let Some(class) = routes.idle_sibling_for(slot, 0.0)
    {
        let added = classes[class].cost(route.distance) - route.cost;
        choice.consider(added as f32, scales.weigh(route.excess.load, 0.0), Move::Enlarge { slot, class });
    }
    if data.saves_vehicles() {
        return;
    }
    // The part that is detached has a distance, a demand and a warp. So has what it takes from the route, or leaves on it.
    let mut detach = |gaps, (distance, demand, warp): (f64, f64, f32), (saved, warp_left): (f64, f32)| {
        let left = scales.weigh(route.demand - demand - own.capacity, warp + warp_left);
        for &class in data.siblings[route.class].iter().chain([&route.class]) {
            if left < excess * (1.0 - LEAST_RELIEF) && plan.may_open(class) && demand <= classes[class].capacity {
                let added = classes[class].cost(distance) - own.per_distance * saved;
                choice.consider(added as f32, excess - left, Move::Detach { slot, gaps, class });
            }
        }
    };
    let (mut tail_distance, mut tail_demand) = (0.0, 0.0);
    for position in (1..=route.len()).rev().filter(|_| route.len() > 1) {
        let (before, stop) = (route.stops[position - 1].node(), &route.stops[position]);
        let (node, demand) = (stop.node(), data.sites[stop.node()].demand);
        let (warps, saving) = (records.warps(route, node), Loads::from(records.rows[node].loads).saving);
        let (out, back) = (own.legs.distance(own.start, node), own.legs.distance(node, own.end));
        detach([position - 1, position], (out + back, demand, 0.0), (saving.into(), warps.without));
        (tail_distance, tail_demand) = (tail_distance + route.stops[position + 1].leg, tail_demand + demand);
        if position > 1 {
            let saved = stop.leg + tail_distance - own.legs.distance(before, own.end);
            detach(
                [position - 1, route.len()],
                (out + tail_distance, tail_demand, warps.onward),
                (saved, warps.before),
            );
        }
    }
}
