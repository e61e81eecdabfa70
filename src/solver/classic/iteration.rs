//! One iteration, from its seeds to its last move.

use super::elite::ElitePlan;
use super::memory::{Finding, Memory};
use super::{construction, seeds};
use crate::model::Plan;
use crate::solver::events::{Phase, Step, Watcher};
use crate::solver::improve::{Outline, improve};
use crate::solver::memory_steps::Recall;
use crate::solver::problem::Problem;
use crate::solver::random::Random;
use crate::solver::search::Search;
use crate::solver::settings::{Alpha, Settings};
use crate::solver::solution::Solution;

pub(super) struct Iterated {
    pub constructed: Plan,
    pub solution: Solution,
    /// Only where the settings have a use for it.
    pub finding: Option<Finding>,
}

pub(super) fn iterate(
    problem: &Problem,
    settings: &Settings,
    start: &Solution,
    number: usize,
    memory: &Memory,
    watcher: &mut dyn Watcher,
) -> Iterated {
    let mut state = Search::new(problem, start.clone(), Random::new(settings.seed, number as u64), watcher);
    let search = &mut state;
    let mut free = search.solution.unplanned(problem);
    free.retain(|&request| search.inserter.evaluator.can_serve_alone(problem, request));

    search.watcher.enter(Phase::Seeds);
    let (alpha, drawn) = choose_alpha(search, settings, memory);
    seeds::plant(search, settings, alpha, &mut free);

    search.watcher.enter(Phase::Construction);
    construction::construct(search, settings, alpha, free);
    let constructed = search.solution.to_plan(problem);

    search.watcher.enter(Phase::Improvement);
    improve(search, settings.improver);
    let alpha = drawn.map(|drawn| (drawn, search.solution.score(problem)));

    if settings.relinks {
        search.watcher.enter(Phase::Relinking);
        memory.elite.relink(search, settings.improver);
    }
    let solution = state.solution;
    let finding = settings.has_memory().then(|| {
        let (score, outline) = (solution.score(problem), Outline::of(problem, &solution));
        Finding { plan: ElitePlan { iteration: number, score, outline }, alpha }
    });
    Iterated { constructed, solution, finding }
}

/// α, if the RCL goes by value, and which of reactive GRASP's values it is.
fn choose_alpha(search: &mut Search<'_>, settings: &Settings, memory: &Memory) -> (Option<f64>, Option<usize>) {
    match settings.alpha {
        None => (None, None),
        Some(Alpha::Fixed(alpha)) => (Some(alpha), None),
        Some(Alpha::Reactive) => {
            let odds = memory.reactive.odds();
            let drawn = search.random.by_chance(odds.iter().map(|odds| odds.chance));
            let alpha = odds[drawn].alpha;
            search.announce(|_| Step::Memory(Recall::DrawAlpha { odds, drawn }));
            (Some(alpha), Some(drawn))
        }
    }
}
