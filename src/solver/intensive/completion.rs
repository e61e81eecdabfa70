//! Putting whatever a plan still lacks wherever it fits.

use std::cmp::Reverse;

use super::cheapest_insertion::{CheapestInsertion, Reach};
use super::stored_plan::StoredPlan;
use super::team::Team;
use super::working_plan::WorkingPlan;
use crate::solver::events::Step;

/// With more requests missing than this, trying every two of them together takes too long.
const MOST_MATCHED: usize = 30;

/// Goes round the depot, the highest priority first. Once the time is up it looks only at the last route, which still gives a
/// whole plan at once.
pub(super) fn complete(team: &Team<'_>, stored: &StoredPlan) -> StoredPlan {
    let (data, reporter, mut random) = (team.data, &team.reporter, team.random.clone());
    let (mut plan, mut insertion) = (WorkingPlan::new(data, stored), CheapestInsertion::new(data, usize::MAX));
    let mut missing = stored.missing.clone();
    let bearing = |request: usize| data.sites[request].flat[1].atan2(data.sites[request].flat[0]);
    missing
        .sort_by_cached_key(|&request| (Reverse(data.problem.priority_rank(request)), (bearing(request) * 1e6) as i32));
    let (mut last, mut before) = (None, usize::MAX);
    // On roads, one stop can open the way to another.
    while missing.len() < before {
        before = missing.len();
        missing.retain(|&request| {
            if reporter.run.is_cancelled(reporter.thread) {
                return true;
            }
            let reach = if reporter.should_stop() { Reach::Only(last) } else { Reach::Thorough };
            let worth = plan.worth(request);
            let Some(slot) = insertion.insert(&mut plan, &mut random, request, worth, reach) else {
                return true;
            };
            // The first change after a keep copies the route, which may be very long.
            if last.replace(slot) != Some(slot) {
                plan.routes.keep();
            }
            if reporter.is_listening() {
                reporter.show(Step::Rescue(request - data.problem.depots), &plan.stored().routes);
            }
            false
        });
    }
    plan.routes.keep();
    if data.blur.is_none() && missing.len() <= MOST_MATCHED {
        open_in_twos(&mut plan, &mut missing);
    }
    plan.routes.stored(&missing)
}

/// Where legs are missing, two requests may make a route although neither does alone.
fn open_in_twos(plan: &mut WorkingPlan<'_>, missing: &mut Vec<usize>) {
    let needed = || missing.iter().copied().filter(|&request| !plan.data.problem.is_optional(request));
    let twos: Vec<[usize; 2]> = needed().flat_map(|first| needed().map(move |second| [first, second])).collect();
    for two in twos.into_iter().filter(|[first, second]| first != second) {
        let are_missing = two.iter().all(|&request| plan.routes.slot(request).is_none());
        if are_missing && (0..plan.data.problem.first_anchor_class()).any(|class| plan.open_for(&two, class)) {
            plan.routes.keep();
        }
    }
    missing.retain(|&request| plan.routes.slot(request).is_none());
}
