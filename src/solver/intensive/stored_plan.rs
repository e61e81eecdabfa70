//! A plan at rest, as it passes between phases, threads and the elite pool.

use super::search_data::SearchData;
use crate::model::Plan;
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;
use crate::solver::vehicle_class::VehicleClass;

/// A class of vehicle and the nodes that it serves.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct StoredRoute {
    pub class: usize,
    pub stops: Vec<usize>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct StoredPlan {
    pub routes: Vec<StoredRoute>,
    /// The requests on no route.
    pub missing: Vec<usize>,
    /// How many vehicles of each class are idle.
    pub spare: Vec<usize>,
    pub cost: f64,
}

/// What plans are compared by.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Fitness {
    /// The need of the missing requests.
    pub unserved: u64,
    /// With their prizes.
    pub cost: f64,
}

impl Fitness {
    pub fn beats(self, other: Self) -> bool {
        self.unserved < other.unserved || (self.unserved == other.unserved && self.cost < other.cost - other.noise())
    }

    /// A change in cost below this is rounding.
    pub fn noise(self) -> f64 {
        1e-6 + 1e-11 * self.cost.abs()
    }
}

impl StoredPlan {
    pub fn of(problem: &Problem, solution: &Solution) -> Self {
        let driven = solution.routes.iter().filter(|route| !route.is_empty());
        let routes = driven.map(|route| StoredRoute { class: route.class, stops: route.stops().collect() }).collect();
        Self { cost: solution.cost(), ..Self::unpriced(problem, routes) }
    }

    /// These routes, with every other request missing and every other vehicle idle.
    pub fn unpriced(problem: &Problem, routes: Vec<StoredRoute>) -> Self {
        let mut spare: Vec<usize> = problem.classes.iter().map(|class| class.count.min(problem.nodes.len())).collect();
        let mut planned = vec![false; problem.nodes.len()];
        for route in &routes {
            spare[route.class] -= 1;
            route.stops.iter().for_each(|&stop| planned[stop] = true);
        }
        let missing = problem.requests.iter().copied().filter(|&request| !planned[request]).collect();
        Self { routes, missing, spare, cost: 0.0 }
    }

    pub fn fitness(&self, data: &SearchData<'_>) -> Fitness {
        Fitness { unserved: data.need(&self.missing), cost: self.cost + data.prizes(&self.missing) }
    }

    /// The first of the best.
    pub fn best_of(data: &SearchData<'_>, plans: impl IntoIterator<Item = Self>) -> Self {
        let better = |best: Self, next: Self| if next.fitness(data).beats(best.fitness(data)) { next } else { best };
        plans.into_iter().reduce(better).unwrap_or_default()
    }

    pub fn better_of(data: &SearchData<'_>, one: Option<Self>, other: Option<Self>) -> Option<Self> {
        (one.is_some() || other.is_some()).then(|| Self::best_of(data, one.into_iter().chain(other)))
    }

    pub fn stops(&self) -> usize {
        self.routes.iter().map(|route| route.stops.len()).sum()
    }

    /// Each leg that ends at a stop, with the class that drives it.
    pub fn legs<'p>(&'p self, data: &'p SearchData<'_>) -> impl Iterator<Item = (&'p VehicleClass, usize, usize)> {
        self.routes.iter().flat_map(|route| {
            let class = &data.problem.classes[route.class];
            [class.start]
                .into_iter()
                .chain(route.stops.iter().copied())
                .zip(&route.stops)
                .map(move |(from, &to)| (class, from, to))
        })
    }

    pub fn demand(&self, data: &SearchData<'_>) -> f64 {
        self.routes.iter().flat_map(|route| &route.stops).map(|&stop| data.sites[stop].demand).sum()
    }

    /// Adds another part of the same plan.
    pub fn absorb(&mut self, part: Self) {
        self.routes.extend(part.routes);
        self.missing.extend(part.missing);
        self.spare.resize(part.spare.len(), 0);
        self.spare.iter_mut().zip(part.spare).for_each(|(ours, theirs)| *ours += theirs);
        self.cost += part.cost;
    }
}

/// Gives each route a vehicle, and adds the locked routes.
pub(super) fn to_plan<'t>(problem: &Problem, routes: impl IntoIterator<Item = &'t StoredRoute>) -> Plan {
    let mut last = vec![None; problem.classes.len()];
    problem.locks.complete(routes.into_iter().map(|route| {
        let vehicle = problem.next_vehicle(route.class, last[route.class]);
        last[route.class] = Some(vehicle);
        problem.route(vehicle, route.stops.iter().copied())
    }))
}
