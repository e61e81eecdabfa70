//! Serving as much as a fleet can, when it cannot serve all.
//!
//! If no step may lose a stop, the search cannot trade one long call for two short ones. So for a while each
//! stop has a finite worth, like a prize, that is less for a stop that takes longer: a Lagrangian relaxation
//! of the fleet's time. The best plan is still the one that serves most.

use super::search_data::SearchData;
use super::stored_plan::StoredPlan;

/// A stop is worth this many times what an average one takes, so that only a hot plan gives one up for nothing.
const STOPS_OF_COST: f64 = 3.0;
/// The lowest priority above none is worth this many stops more.
const STOPS_PER_PRIORITY: f64 = 3.0;
/// However long a stop takes, it keeps this share of its worth.
const LEAST_SHARE: f64 = 0.25;

/// By node, in the units of the objective. `leg_cost` is that of an average leg.
pub(super) fn worths(data: &SearchData<'_>, plan: &StoredPlan, leg_cost: f64) -> Vec<f64> {
    let problem = data.problem;
    let legs = plan
        .legs(data)
        .map(|(class, from, to)| (class.full_price(from, to), class.legs.time(from, to), data.sites[to].service));
    let (cost, driving, service) = legs.fold((0.0, 0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1, sum.2 + leg.2));
    let (stops, minute) = (plan.stops().max(1) as f64, if driving > 0.0 { cost / driving } else { 0.0 });
    let fixed: f64 = plan.routes.iter().map(|route| problem.classes[route.class].fixed).sum();
    let average = leg_cost.max((cost + minute * service) / stops);
    let lowest_priority = problem
        .requests
        .iter()
        .map(|&request| problem.priority_rank(request))
        .filter(|&rank| rank > 1)
        .min()
        .unwrap_or(2)
        - 1;
    let worth = |node: usize| {
        if problem.is_reload(node) || data.pin(node).is_some() || problem.is_optional(node) {
            return data.worths.get(node).copied().unwrap_or(f64::INFINITY);
        }
        let priority = (problem.priority_rank(node) - 1) as f64 / lowest_priority as f64;
        let (count, service) =
            data.stops_of(node).fold((0.0, 0.0), |sum, stop| (sum.0 + 1.0, sum.1 + data.sites[stop].service));
        let whole = (STOPS_OF_COST * (average + fixed / stops)) * (count + STOPS_PER_PRIORITY * priority);
        (whole - minute * service).max(LEAST_SHARE * whole)
    };
    (0..problem.legs.nowhere()).map(worth).collect()
}
