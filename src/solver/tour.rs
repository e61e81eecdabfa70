//! One route under search, with the summaries that make most tests constant-time.

use std::ops::Range;

use super::judge::Judge;
use super::problem::Problem;
use crate::model::Vehicle;

/// A position on a tour: its start, a customer, or its end.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Position {
    pub node: usize,
    /// The earliest that service can start here.
    pub start: f64,
    /// The earliest that the vehicle can leave.
    pub departure: f64,
    /// The latest arrival that keeps this and every later stop on time.
    pub latest: f64,
    /// The distance driven up to here.
    pub reach: f64,
    /// The demand delivered up to and including here.
    pub delivered: f64,
    /// On board when leaving.
    pub load: f64,
}

#[derive(Clone, Debug)]
pub(crate) struct Tour {
    pub kind: usize,
    pub vehicle: Vehicle,
    /// The start, the customers, and the end.
    pub positions: Vec<Position>,
    pub peak_load: f64,
    /// What the tour adds to the objective.
    pub cost: f64,
    pub passenger_time: f64,
    /// The solution's count of changes when this tour last changed.
    pub changed_at: u64,
}

impl Tour {
    pub fn empty(problem: &Problem, kind: usize, vehicle: Vehicle) -> Self {
        let mut tour = Self {
            kind,
            vehicle,
            positions: Vec::new(),
            peak_load: 0.0,
            cost: 0.0,
            passenger_time: 0.0,
            changed_at: 0,
        };
        tour.set(problem, &[], &mut Judge::default());
        tour
    }

    /// The number of customers, which are at positions `1..=len`.
    #[inline]
    pub fn len(&self) -> usize {
        self.positions.len() - 2
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn node(&self, position: usize) -> usize {
        self.positions[position].node
    }

    pub fn nodes(&self, positions: Range<usize>) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.positions[positions].iter().map(|position| position.node)
    }

    pub fn stops(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.nodes(1..self.len() + 1)
    }

    #[inline]
    pub fn distance(&self) -> f64 {
        self.positions[self.positions.len() - 1].reach
    }

    #[inline]
    pub fn demand(&self) -> f64 {
        self.positions[0].load
    }

    pub fn set(&mut self, problem: &Problem, stops: &[usize], judge: &mut Judge) {
        let kind = &problem.kinds[self.kind];
        let load = stops.iter().map(|&stop| problem.nodes[stop].demand).sum();
        let mut here =
            Position { node: kind.start, start: kind.opens, departure: kind.opens, load, ..Position::default() };
        self.positions.clear();
        self.positions.push(here);
        self.peak_load = load;
        for &stop in stops.iter().chain([&kind.end]) {
            let node = &problem.nodes[stop];
            let opens = if stop == kind.end { 0.0 } else { node.opens };
            let start = (here.departure + problem.legs.time(here.node, stop)).max(opens);
            // A missing way between two depots must not swamp the sums of an empty tour.
            let leg = if stops.is_empty() { 0.0 } else { problem.legs.distance(here.node, stop) };
            here = Position {
                node: stop,
                start: if stops.is_empty() { kind.opens } else { start },
                departure: start + node.service,
                latest: kind.closes,
                reach: here.reach + leg,
                delivered: here.delivered + node.demand,
                load: here.load + node.load_change,
            };
            self.peak_load = self.peak_load.max(here.load);
            self.positions.push(here);
        }
        for position in (1..=stops.len()).rev() {
            let (stop, next) = (stops[position - 1], self.positions[position + 1]);
            let node = &problem.nodes[stop];
            self.positions[position].latest =
                node.closes.min(next.latest - problem.legs.time(stop, next.node) - node.service);
        }
        let verdict = problem.has_passengers.then(|| judge.assess(problem, self.kind, stops)).flatten();
        self.passenger_time = verdict.map_or(0.0, |verdict| verdict.passenger_time);
        let driving = if stops.is_empty() { 0.0 } else { kind.cost(self.distance()) };
        self.cost = driving + problem.passenger_weight * self.passenger_time;
    }

    /// Whether every window holds with `middle` in place of the customers at `replaced`.
    #[inline]
    pub fn stays_on_time(
        &self,
        problem: &Problem,
        replaced: Range<usize>,
        middle: impl Iterator<Item = usize>,
    ) -> bool {
        let (before, after) = (&self.positions[replaced.start - 1], &self.positions[replaced.end]);
        let (mut here, mut clock) = (before.node, before.departure);
        for stop in middle {
            let node = &problem.nodes[stop];
            clock += problem.legs.time(here, stop);
            if clock > node.closes {
                return false;
            }
            (here, clock) = (stop, clock.max(node.opens) + node.service);
        }
        let emptied = here == before.node && replaced.len() == self.len();
        emptied || clock + problem.legs.time(here, after.node) <= after.latest
    }
}
