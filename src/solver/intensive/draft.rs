//! A feasible plan at rest, as it passes between phases, threads and the elite pool.

use super::terrain::Terrain;
use crate::model::{Plan, Route};
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;

/// A kind of vehicle and the nodes that it serves.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Trip {
    pub kind: usize,
    pub stops: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Draft {
    pub trips: Vec<Trip>,
    /// The requests on no trip.
    pub missing: Vec<usize>,
    /// How many vehicles of each kind are idle.
    pub spare: Vec<usize>,
    pub cost: f64,
}

/// What plans are compared by.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Worth {
    pub unserved: usize,
    pub cost: f64,
}

impl Worth {
    pub fn beats(self, other: Self) -> bool {
        self.unserved < other.unserved || (self.unserved == other.unserved && self.cost < other.cost - other.noise())
    }

    /// A change in cost below this is rounding.
    pub fn noise(self) -> f64 {
        1e-6 + 1e-11 * self.cost.abs()
    }
}

impl Draft {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        let driven = solution.tours.iter().filter(|tour| !tour.is_empty());
        let trips = driven.map(|tour| Trip { kind: tour.kind, stops: tour.stops().collect() }).collect();
        Self { cost: solution.cost(), ..Self::unpriced(problem, trips) }
    }

    /// These trips, with every other request missing and every other vehicle idle.
    pub fn unpriced(problem: &Problem, trips: Vec<Trip>) -> Self {
        let mut spare: Vec<usize> = problem.kinds.iter().map(|kind| kind.count.min(problem.nodes.len())).collect();
        let mut planned = vec![false; problem.nodes.len()];
        for trip in &trips {
            spare[trip.kind] -= 1;
            trip.stops.iter().for_each(|&stop| planned[stop] = true);
        }
        let missing = problem.requests.iter().copied().filter(|&request| !planned[request]).collect();
        Self { trips, missing, spare, cost: 0.0 }
    }

    pub fn worth(&self, terrain: &Terrain<'_>) -> Worth {
        Worth { unserved: terrain.count_stops(&self.missing), cost: self.cost }
    }

    /// The first of the best.
    pub fn best_of(terrain: &Terrain<'_>, drafts: impl IntoIterator<Item = Self>) -> Self {
        let better = |best: Self, next: Self| if next.worth(terrain).beats(best.worth(terrain)) { next } else { best };
        drafts.into_iter().reduce(better).unwrap_or_default()
    }

    pub fn stops(&self) -> usize {
        self.trips.iter().map(|trip| trip.stops.len()).sum()
    }

    /// Adds another part of the same plan.
    pub fn absorb(&mut self, part: Self) {
        self.trips.extend(part.trips);
        self.missing.extend(part.missing);
        self.spare.resize(part.spare.len(), 0);
        self.spare.iter_mut().zip(part.spare).for_each(|(ours, theirs)| *ours += theirs);
        self.cost += part.cost;
    }
}

/// Gives each trip a vehicle, and adds the locked routes.
pub(super) fn to_plan<'t>(problem: &Problem, trips: impl IntoIterator<Item = &'t Trip>) -> Plan {
    let mut last = vec![None; problem.kinds.len()];
    problem.locks.complete(trips.into_iter().map(|trip| {
        let vehicle = problem.next_vehicle(trip.kind, last[trip.kind]);
        last[trip.kind] = Some(vehicle);
        Route::new(vehicle, trip.stops.iter().map(|node| node - problem.depots).collect())
    }))
}
