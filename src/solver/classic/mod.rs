//! The classic method: Bourguiba's GRASP, as `docs/method.md` gives it.

mod candidates;
mod construction;
mod cost_table;
mod seeds;

use super::events::{Phase, Watcher};
use super::improve::improve;
use super::problem::Problem;
use super::random::Random;
use super::run::Run;
use super::search::Search;
use super::settings::Settings;
use super::solution::Solution;
use crate::model::Plan;

/// Its table of costs grows with customers × routes, and its time faster still.
pub(crate) const MOST_CUSTOMERS: usize = 10_000;

/// The GRASP loop of one thread.
pub(super) fn work(run: &Run<'_>, thread: usize) {
    while let Some(number) = run.next_iteration(thread) {
        let mut watcher = run.watcher(thread, number);
        let (constructed, improved) = iterate(run.problem, run.settings, run.start, number, &mut watcher);
        run.finish_iteration(number, &constructed, improved);
    }
}

/// One iteration from `start`: the plan after construction, and after improvement.
pub(super) fn iterate(
    problem: &Problem,
    settings: &Settings,
    start: &Solution,
    number: usize,
    watcher: &mut dyn Watcher,
) -> (Plan, Plan) {
    let mut search = Search::new(problem, start.clone(), Random::new(settings.seed, number as u64), watcher);
    build(&mut search, settings);
    let constructed = search.solution.to_plan(problem);
    search.watcher.enter(Phase::Improvement);
    improve(&mut search, settings.improver);
    (constructed, search.solution.to_plan(problem))
}

/// Seeds, then construction.
pub(super) fn build(search: &mut Search<'_>, settings: &Settings) {
    let mut free = search.solution.unplanned(search.problem);
    free.retain(|&request| search.inserter.evaluator.can_serve_alone(search.problem, request));
    search.watcher.enter(Phase::Seeds);
    seeds::plant(search, settings, &mut free);
    search.watcher.enter(Phase::Construction);
    construction::construct(search, settings, free);
}
