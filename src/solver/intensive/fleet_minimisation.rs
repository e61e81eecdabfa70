//! Fitting every request into few routes, for a tight fleet and for saving vehicles: SISR's fleet
//! minimisation, with its absence counters.
//!
//! Each request counts the steps that it has spent on no route. A step is kept if the requests that
//! it leaves out have been missing less, so the awkward ones are planned and the easy ones wait.

use super::budget::Budget;
use super::penalties::Pricing;
use super::reporter::Reporter;
use super::search_data::SearchData;
use super::step::{RuinAndRecreate, draw_limit, keep_and_show};
use super::stored_plan::StoredPlan;
use super::working_plan::WorkingPlan;

/// The fewest routes that can carry what a plan serves.
pub(super) fn fewest_routes(data: &SearchData<'_>, plan: &StoredPlan) -> usize {
    ((plan.demand(data) / data.problem.largest_capacity()).ceil() as usize).max(1)
}

/// Plans the missing requests, then removes routes while there are more than `routes`. Gives the best of the plans with the fewest.
pub(super) fn minimise_fleet(
    plan: &mut WorkingPlan<'_>,
    search: &mut RuinAndRecreate,
    reporter: &mut Reporter<'_>,
    budget: Budget,
    temperature: f64,
    routes: usize,
) -> StoredPlan {
    let data = plan.data;
    let (mut best, mut fitness) = (plan.stored(), plan.fitness());
    let mut absences = vec![1_u64; plan.data.sites.len()];
    let batch = plan.steps_between_polls();
    for step in 0.. {
        if step % batch == 0 && (reporter.should_stop() || budget.progress(step, reporter.now()) >= 1.0) {
            break;
        }
        if plan.unserved == 0 && (plan.routes.driven <= routes || !give_up_route(plan)) {
            break;
        }
        let limit = draw_limit(&mut search.random, temperature);
        let pool = if search.random.below(2) == 0 { &plan.missing } else { &plan.centres };
        let centre = pool[search.random.below(pool.len())];
        let weight = |requests: &[usize]| {
            requests.iter().map(|&request| absences[request] * data.problem.priority_rank(request)).sum::<u64>()
        };
        let needed =
            |requests: &[usize]| requests.iter().filter(|&&request| data.problem.priority_rank(request) > 0).count();
        let is_fewer = |plan: &WorkingPlan<'_>| needed(&plan.left_out) < needed(&plan.invited);
        let is_lost = |plan: &WorkingPlan<'_>| !is_fewer(plan) && weight(&plan.left_out) > weight(&plan.invited);
        let is_kept = search.ruin(plan, centre, true)
            && search.recreate(plan, f64::INFINITY, is_lost)
            && (is_fewer(plan) || weight(&plan.invited) > weight(&plan.left_out) || plan.change() <= limit);
        if is_kept {
            keep_and_show(plan, reporter);
        } else {
            plan.undo();
        }
        if is_kept { &plan.left_out } else { &plan.invited }.iter().for_each(|&request| absences[request] += 1);
        let has_saved_a_route = plan.unserved == 0 && plan.routes.driven < best.routes.len();
        if is_kept && (has_saved_a_route || plan.fitness().beats(fitness)) {
            (best, fitness) = (plan.stored(), plan.fitness());
            reporter.offer(reporter.now(), &best.routes);
        }
    }
    best
}

/// Empties the shortest route that holds no pin, and forbids opening another in its place.
fn give_up_route(plan: &mut WorkingPlan<'_>) -> bool {
    let (routes, classes) = (&plan.routes, plan.data.problem.first_anchor_class());
    let removable = (0..routes.slots()).filter(|&slot| !routes[slot].is_empty() && routes[slot].class < classes);
    let Some(shortest) = removable.min_by_key(|&slot| routes[slot].len()) else { return false };
    plan.begin_step();
    plan.empty(shortest);
    plan.left_out.clone_from(&plan.removed);
    plan.keep();
    plan.most_routes = plan.routes.driven;
    true
}

/// Moves the stops of a short route to the others, at any penalty, if they fit. Annealing opens a route readily, but
/// seldom closes a full one.
pub(super) fn close_a_route(plan: &mut WorkingPlan<'_>, search: &mut RuinAndRecreate, mut pricing: Pricing) {
    let [one, other] = [(); 2].map(|()| search.random.below(plan.routes.slots()));
    search.begin(plan, &mut pricing);
    plan.begin_step();
    plan.empty(if plan.routes[one].len() < plan.routes[other].len() { one } else { other });
    plan.most_routes = plan.routes.driven;
    if search.recreate(plan, f64::INFINITY, |_| true) { plan.keep() } else { search.undo(plan) }
}
