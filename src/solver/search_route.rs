//! One route under search, with the summaries that make most tests constant-time: each position's
//! earliest and latest times (Savelsbergh, 1992), and its sums of distance and load.

use std::ops::Range;

use super::evaluator::Evaluator;
use super::problem::Problem;
use crate::model::Vehicle;

/// A position on a route: its start, a customer, or its end.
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
pub(crate) struct SearchRoute {
    pub class: usize,
    pub vehicle: Vehicle,
    /// The start, the customers, and the end.
    pub positions: Vec<Position>,
    pub peak_load: f64,
    /// What the route adds to the objective.
    pub cost: f64,
    /// Known where balance counts.
    pub work: f64,
    /// The solution's count of changes when this route last changed.
    pub changed_at: u64,
}

impl SearchRoute {
    pub fn empty(problem: &Problem, class: usize, vehicle: Vehicle) -> Self {
        let mut route =
            Self { class, vehicle, positions: Vec::new(), peak_load: 0.0, cost: 0.0, work: 0.0, changed_at: 0 };
        route.set(problem, &[], &mut Evaluator::default());
        route
    }

    /// The number of customers and reloads, which are at positions `1..=len`.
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

    /// `None` for a vehicle that is not in use.
    pub fn workload(&self) -> Option<f64> {
        (!self.is_empty()).then_some(self.work)
    }

    pub fn set(&mut self, problem: &Problem, stops: &[usize], evaluator: &mut Evaluator) {
        let class = &problem.classes[self.class];
        let legs = &class.legs;
        let load = stops.iter().map(|&stop| problem.nodes[stop].demand).sum();
        let mut here =
            Position { node: class.start, start: class.opens, departure: class.opens, load, ..Position::default() };
        self.positions.clear();
        self.positions.push(here);
        self.peak_load = load;
        for &stop in stops.iter().chain([&class.end]) {
            let node = &problem.nodes[stop];
            let opens = if stop == class.end { 0.0 } else { node.opens };
            let start = (here.departure + legs.time(here.node, stop)).max(opens);
            // A missing way between two depots must not swamp the sums of an empty route.
            let leg = if stops.is_empty() { 0.0 } else { legs.distance(here.node, stop) };
            here = Position {
                node: stop,
                start: if stops.is_empty() { class.opens } else { start },
                departure: start + node.service,
                latest: class.closes,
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
            self.positions[position].latest = node.closes.min(next.latest - legs.time(stop, next.node) - node.service);
        }
        let charged =
            problem.has_charges().then(|| evaluator.evaluate(problem, self.class, stops.iter().copied())).flatten();
        self.work = charged.map_or(0.0, |evaluation| evaluation.work);
        self.cost = charged
            .map(|evaluation| evaluation.cost)
            .unwrap_or_else(|| if stops.is_empty() { 0.0 } else { class.cost(self.distance()) });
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
        let legs = &problem.classes[self.class].legs;
        let (mut here, mut clock) = (before.node, before.departure);
        for stop in middle {
            let node = &problem.nodes[stop];
            clock += legs.time(here, stop);
            if clock > node.closes {
                return false;
            }
            (here, clock) = (stop, clock.max(node.opens) + node.service);
        }
        let emptied = here == before.node && replaced.len() == self.len();
        emptied || clock + legs.time(here, after.node) <= after.latest
    }
}
