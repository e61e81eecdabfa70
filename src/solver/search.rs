//! The state of one iteration, which its phases share.

use super::events::{Step, Watcher};
use super::insertion::{Fit, Inserter};
use super::problem::Problem;
use super::random::Random;
use super::solution::Solution;

pub(crate) struct Search<'a> {
    pub problem: &'a Problem,
    pub solution: Solution,
    pub random: Random,
    pub watcher: &'a mut dyn Watcher,
    pub inserter: Inserter,
}

impl<'a> Search<'a> {
    pub fn new(problem: &'a Problem, solution: Solution, random: Random, watcher: &'a mut dyn Watcher) -> Self {
        Self { problem, solution, random, watcher, inserter: Inserter::default() }
    }

    /// Describes a step if anybody listens. Call it before the change, and [`Self::report`] after.
    pub fn describe(&mut self, step: impl FnOnce(&mut Self) -> Step) -> Option<Step> {
        self.watcher.is_listening().then(|| step(self))
    }

    pub fn report(&mut self, step: Option<Step>) {
        if let Some(step) = step {
            self.watcher.step(self.problem, &self.solution, step);
        }
    }

    /// Reports a step whose description does not depend on the state before it.
    pub fn announce(&mut self, step: impl FnOnce(&mut Self) -> Step) {
        let step = self.describe(step);
        self.report(step);
    }

    pub fn customer(&self, node: usize) -> usize {
        node - self.problem.depots
    }

    /// A route's nodes without one request, and without the reloads that it then has no use for.
    pub fn without(&mut self, route: usize, request: usize) -> Vec<usize> {
        let (problem, route) = (self.problem, &self.solution.routes[route]);
        let mut rest = route.stops().filter(|&stop| problem.request_of(stop) != request).collect();
        self.inserter.evaluator.tidy(problem, route.class, &mut rest);
        rest
    }

    /// The requests on a route, in order.
    pub fn requests(&self, route: usize) -> Vec<usize> {
        let leads = |&stop: &usize| !self.problem.is_reload(stop) && self.problem.request_of(stop) == stop;
        self.solution.routes[route].stops().filter(leads).collect()
    }

    pub fn insert(&mut self, route: usize, request: usize, fit: Fit) {
        let mut stops = Vec::new();
        fit.write_stops(self.problem, &self.solution.routes[route], request, &mut stops);
        self.solution.set(self.problem, route, &stops);
    }

    /// The route and place where a request adds least to the objective, idle vehicles included. An
    /// optional request has none unless it pays.
    pub fn cheapest_insertion(&mut self, request: usize) -> Option<(usize, Fit)> {
        let worth = if self.problem.is_optional(request) { self.problem.nodes[request].prize } else { f64::INFINITY };
        let routes = self.solution.routes.iter().enumerate();
        let places =
            routes.filter_map(|(index, route)| Some((index, self.inserter.cheapest(self.problem, route, request)?)));
        places
            .min_by(|a, b| a.1.0.total_cmp(&b.1.0))
            .filter(|(_, (price, _))| *price < worth)
            .map(|(index, (_, fit))| (index, fit))
    }

    /// Plans whatever is left out and now fits. Says whether there was any.
    pub fn rescue(&mut self) -> bool {
        let before = self.solution.changes;
        let mut checked = 0;
        // On roads, one stop can open the way to another.
        while checked != self.solution.changes {
            checked = self.solution.changes;
            for request in self.solution.unplanned(self.problem) {
                if self.watcher.should_stop() {
                    return false;
                }
                if let Some((route, fit)) = self.cheapest_insertion(request) {
                    self.insert(route, request, fit);
                    self.announce(|search| Step::Rescue(search.customer(request)));
                }
            }
        }
        self.solution.changes != before
    }
}
