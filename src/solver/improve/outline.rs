//! A plan as a set of legs, by which two plans are told apart.

use std::ops::Range;

use crate::model::{Plan, Vehicle};
use crate::solver::evaluator::Evaluator;
use crate::solver::problem::Problem;
use crate::solver::search_route::SearchRoute;
use crate::solver::solution::Solution;

/// From one node to the next.
pub(super) type Leg = (usize, usize);

#[derive(Clone)]
pub(super) struct OutlinedRoute {
    pub class: usize,
    vehicle: Vehicle,
    pub cost: f64,
    /// With its start and its end.
    nodes: Vec<usize>,
}

impl OutlinedRoute {
    pub fn stops(&self) -> &[usize] {
        &self.nodes[1..self.nodes.len() - 1]
    }

    pub fn is(&self, route: &SearchRoute) -> bool {
        self.class == route.class && route.stops().eq(self.stops().iter().copied())
    }

    fn legs(&self) -> impl Iterator<Item = Leg> {
        self.nodes.windows(2).map(|leg| (leg[0], leg[1]))
    }
}

pub(crate) struct Outline {
    pub(super) routes: Vec<OutlinedRoute>,
    customers: Range<usize>,
    /// By node: the nodes before and after a planned customer.
    neighbours: Vec<Option<(usize, usize)>>,
}

impl Outline {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        let routes = solution.routes.iter().filter(|route| !route.is_empty()).map(|route| OutlinedRoute {
            class: route.class,
            vehicle: route.vehicle,
            cost: route.cost,
            nodes: route.nodes(0..route.positions.len()).collect(),
        });
        Self::new(problem, routes.collect())
    }

    fn new(problem: &Problem, routes: Vec<OutlinedRoute>) -> Self {
        let mut neighbours = vec![None; problem.nodes.len()];
        for three in routes.iter().flat_map(|route| route.nodes.windows(3)) {
            neighbours[three[1]] = Some((three[0], three[2]));
        }
        Self { routes, customers: problem.depots..problem.legs.nowhere(), neighbours }
    }

    /// The end of an open route is no leg, nor is the way between two depots.
    fn is_leg(&self, (from, to): Leg) -> bool {
        self.customers.contains(&to) || (self.customers.contains(&from) && to < self.customers.end)
    }

    pub(super) fn drives(&self, (from, to): Leg) -> bool {
        self.is_leg((from, to))
            && match self.customers.contains(&from) {
                true => self.neighbours[from].is_some_and(|(_, after)| after == to),
                false => self.neighbours[to].is_some_and(|(before, _)| before == from),
            }
    }

    pub(super) fn legs_not_in(&self, other: &Self) -> Vec<Leg> {
        let legs = self.routes.iter().flat_map(OutlinedRoute::legs);
        legs.filter(|&leg| self.is_leg(leg) && !other.drives(leg)).collect()
    }

    /// A route that is as good in both directions is turned to share the most legs with `other`.
    pub(super) fn facing(&self, problem: &Problem, other: &Self) -> Self {
        let (mut routes, mut evaluator) = (self.routes.clone(), Evaluator::default());
        for route in &mut routes {
            let onwards = route.legs().filter(|&leg| other.drives(leg)).count();
            let backwards = route.legs().filter(|&(from, to)| other.drives((to, from))).count();
            let is_as_good = |cost: f64| (cost - route.cost).abs() <= 1e-9 * route.cost;
            if backwards > onwards
                && evaluator.cost_of(problem, route.class, route.stops().iter().rev().copied()).is_some_and(is_as_good)
            {
                let end = route.nodes.len() - 1;
                route.nodes[1..end].reverse();
            }
        }
        Self::new(problem, routes)
    }

    /// How many of its legs `other` lacks.
    pub fn difference(&self, problem: &Problem, other: &Self) -> usize {
        self.facing(problem, other).legs_not_in(other).len()
    }

    pub(super) fn to_plan(&self, problem: &Problem) -> Plan {
        let routes = self.routes.iter().map(|route| problem.route(route.vehicle, route.stops().iter().copied()));
        problem.locks.complete(routes)
    }
}
