//! The state of one iteration, which its phases share.

use rand::{Rng as _, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use super::events::{Step, Watcher};
use super::insertion::{Fit, Inserter};
use super::problem::Problem;
use super::solution::Solution;

/// A random stream that stays the same from release to release, which the algorithms behind
/// `rand`'s ranges and shuffles do not promise.
#[derive(Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    /// One of many independent streams for a seed.
    pub fn new(seed: u64, stream: u64) -> Self {
        let base = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        Self(Xoshiro256PlusPlus::seed_from_u64(base ^ stream))
    }

    /// From `0..count`.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }

    /// From `0.0..1.0`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }
}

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

    pub fn insert(&mut self, tour: usize, request: usize, fit: Fit) {
        let mut stops = Vec::new();
        fit.write_stops(self.problem, &self.solution.tours[tour], request, &mut stops);
        self.solution.set(self.problem, tour, &stops);
    }

    /// The tour and place where a request adds least to the objective, idle vehicles included.
    pub fn cheapest_place(&mut self, request: usize) -> Option<(usize, Fit)> {
        let tours = self.solution.tours.iter().enumerate();
        let places =
            tours.filter_map(|(index, tour)| Some((index, self.inserter.cheapest(self.problem, tour, request)?)));
        places.min_by(|a, b| a.1.0.total_cmp(&b.1.0)).map(|(index, (_, fit))| (index, fit))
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
                if let Some((tour, fit)) = self.cheapest_place(request) {
                    self.insert(tour, request, fit);
                    self.announce(|search| Step::Rescue(search.customer(request)));
                }
            }
        }
        self.solution.changes != before
    }
}
