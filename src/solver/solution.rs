//! A plan under search.

use super::judge::Judge;
use super::problem::Problem;
use super::tour::Tour;
use crate::model::{Plan, Route};

/// Every tour is feasible. Tours keep their index, and an empty one stands ready for each kind that
/// has a vehicle left.
#[derive(Clone)]
pub(crate) struct Solution {
    pub tours: Vec<Tour>,
    /// Each node's tour and position, if it is planned.
    places: Vec<Option<(usize, usize)>>,
    /// Counts changes, so that work on unchanged tours can be skipped.
    pub changes: u64,
    judge: Judge,
}

impl Solution {
    /// The pinned stops, and nothing else.
    pub fn anchored(problem: &Problem) -> Self {
        let mut solution =
            Self { tours: Vec::new(), places: vec![None; problem.nodes.len()], changes: 1, judge: Judge::default() };
        for kind in 0..problem.kinds.len() {
            solution.keep_spare(problem, kind);
        }
        for (anchor, kind) in problem.locks.anchors.iter().zip(problem.first_anchor_kind()..) {
            let stops: Vec<usize> = anchor.stops.iter().map(|stop| problem.depots + stop).collect();
            if let Some(tour) = solution.spare(kind) {
                solution.set(problem, tour, &stops);
            }
        }
        solution
    }

    /// As much of `plan` as is feasible: a route that breaks a constraint sheds stops until it holds.
    pub fn from_plan(problem: &Problem, plan: &Plan) -> Self {
        let mut solution = Self::anchored(problem);
        for route in &plan.routes {
            let anchor = (problem.first_anchor_kind()..problem.kinds.len())
                .find(|&kind| problem.kinds[kind].vehicle == route.vehicle);
            let tour = match anchor {
                Some(kind) => solution.tours.iter().position(|tour| tour.kind == kind),
                None => solution.spare(route.vehicle.kind),
            };
            let Some(tour) = tour else { continue };
            let kind = solution.tours[tour].kind;
            let movable = |&stop: &usize| !problem.locks.is_frozen[stop];
            let wanted: Vec<usize> =
                route.stops.iter().copied().filter(movable).map(|stop| problem.depots + stop).collect();
            if solution.judge.assess(problem, kind, &wanted).is_some() {
                solution.set(problem, tour, &wanted);
                continue;
            }
            for &node in &wanted {
                let stays = |&other: &usize| problem.request_of(other) == node || solution.place(other).is_some();
                let longer: Vec<usize> = wanted.iter().copied().filter(stays).collect();
                if solution.judge.assess(problem, kind, &longer).is_some() {
                    solution.set(problem, tour, &longer);
                }
            }
        }
        solution
    }

    #[inline]
    pub fn place(&self, node: usize) -> Option<(usize, usize)> {
        self.places[node]
    }

    /// An empty tour of this kind, if a vehicle is left.
    pub fn spare(&self, kind: usize) -> Option<usize> {
        self.tours.iter().position(|tour| tour.kind == kind && tour.is_empty())
    }

    pub fn cost(&self) -> f64 {
        self.tours.iter().map(|tour| tour.cost).sum()
    }

    pub fn unplanned(&self, problem: &Problem) -> Vec<usize> {
        problem.requests.iter().copied().filter(|&request| self.places[request].is_none()).collect()
    }

    pub fn set(&mut self, problem: &Problem, index: usize, stops: &[usize]) {
        let tour = &mut self.tours[index];
        let opens = tour.is_empty() && !stops.is_empty();
        for stop in tour.stops() {
            // In a move between two tours, the other may already have taken the stop.
            self.places[stop].take_if(|(owner, _)| *owner == index);
        }
        for (&stop, position) in stops.iter().zip(1..) {
            self.places[stop] = Some((index, position));
        }
        tour.set(problem, stops, &mut self.judge);
        self.changes += 1;
        tour.changed_at = self.changes;
        if opens {
            let kind = tour.kind;
            self.keep_spare(problem, kind);
        }
    }

    /// Goes back to an earlier state of this solution, changing only the tours that differ.
    pub fn restore(&mut self, problem: &Problem, earlier: &Snapshot) {
        for index in 0..self.tours.len() {
            let stops = earlier.tours.get(index).map_or(&[][..], Vec::as_slice);
            if !self.tours[index].stops().eq(stops.iter().copied()) {
                self.set(problem, index, stops);
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { tours: self.tours.iter().map(|tour| tour.stops().collect()).collect(), cost: self.cost() }
    }

    /// A tour as a route of the plan.
    pub fn route(&self, problem: &Problem, tour: usize) -> Route {
        let tour = &self.tours[tour];
        Route::new(tour.vehicle, tour.stops().map(|node| node - problem.depots).collect())
    }

    /// The tours, with the frozen routes and the pins.
    pub fn to_plan(&self, problem: &Problem) -> Plan {
        problem.locks.complete((0..self.tours.len()).map(|tour| self.route(problem, tour)))
    }

    fn keep_spare(&mut self, problem: &Problem, kind: usize) {
        let same = || self.tours.iter().filter(|tour| tour.kind == kind);
        if self.spare(kind).is_none() && same().count() < problem.kinds[kind].count {
            let vehicle = problem.next_vehicle(kind, same().next_back().map(|tour| tour.vehicle));
            self.tours.push(Tour { changed_at: self.changes, ..Tour::empty(problem, kind, vehicle) });
        }
    }
}

/// The stops of each tour at some moment.
pub(crate) struct Snapshot {
    tours: Vec<Vec<usize>>,
    pub cost: f64,
}
