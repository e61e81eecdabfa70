//! Descent: make gaining moves until there is none.

use super::best::smallest_gain;
use super::moves::Mover;
use super::neighbourhood::{exchanges, joins};
use crate::solver::events::Motive;
use crate::solver::problem::Problem;
use crate::solver::search::Search;
use crate::solver::settings::Improver;

/// Keeps looks at the clock rare, and a stop prompt.
const CUSTOMERS_BETWEEN_POLLS: usize = 16;

/// Remembers what it has tried, so running it again only looks at routes that have changed.
pub(crate) struct Descent {
    chains: bool,
    may_open_routes: bool,
    /// For each node, the solution's count of changes when no move of it gained.
    settled_at: Vec<u64>,
    mover: Mover,
    pub(super) motive: Motive,
}

impl Descent {
    fn exchange(problem: &Problem) -> Self {
        let settled_at = vec![0; problem.nodes.len()];
        Self { chains: false, may_open_routes: true, settled_at, mover: Mover::default(), motive: Motive::Descent }
    }

    /// The descent that an improver ends with.
    pub(super) fn of(problem: &Problem, improver: Improver) -> Self {
        Self { chains: !matches!(improver, Improver::Exchange | Improver::Ejection), ..Self::exchange(problem) }
    }

    /// For a partial plan, where opening routes is left to construction.
    pub fn repair(problem: &Problem) -> Self {
        Self { may_open_routes: false, ..Self::exchange(problem) }
    }

    pub fn run(&mut self, search: &mut Search<'_>) {
        let problem = search.problem;
        let gain = smallest_gain(search);
        let mut passed_at = 0;
        while passed_at != search.solution.changes {
            passed_at = search.solution.changes;
            for node in problem.depots..problem.legs.nowhere() {
                if node % CUSTOMERS_BETWEEN_POLLS == 0 && search.watcher.should_stop() {
                    return;
                }
                self.improve(search, node, gain);
            }
        }
    }

    /// Makes the best move of one customer, if it gains enough.
    fn improve(&mut self, search: &mut Search<'_>, node: usize, gain: f64) {
        let (problem, solution) = (search.problem, &search.solution);
        let Some(here) = solution.position(node) else { return };
        let changed = |route: usize| solution.routes[route].changed_at > self.settled_at[node];
        let worth_a_look = |route: usize| changed(here.0) || changed(route);
        let (mut best, mut lowest) = (None, -gain);
        let mut consider = |candidate| {
            if let Some(change) = self.mover.evaluate(problem, solution, candidate, lowest) {
                (best, lowest) = (Some(candidate), change);
            }
        };
        for (to, route) in solution.routes.iter().enumerate() {
            if worth_a_look(to) && (self.may_open_routes || !route.is_empty()) {
                exchanges(problem, solution, here, to, &mut consider);
            }
        }
        if self.chains {
            for near in problem.neighbours(node).iter().filter_map(|&near| solution.position(near)) {
                if worth_a_look(near.0) {
                    joins(problem, solution, here, near, &mut consider);
                }
            }
        }
        match best {
            Some(best) => self.mover.apply(search, best, lowest, || self.motive.clone()),
            None => self.settled_at[node] = solution.changes,
        }
    }
}
