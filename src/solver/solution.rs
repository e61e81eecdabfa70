//! A plan under search.

use super::evaluator::Evaluator;
use super::problem::Problem;
use super::search_route::SearchRoute;
use crate::model::rules::balance::Workloads;
use crate::model::{Plan, Report, Route, Score};

/// Every route is feasible. Routes keep their index, and an empty one stands ready for each class that
/// has a vehicle left.
#[derive(Clone)]
pub(crate) struct Solution {
    pub routes: Vec<SearchRoute>,
    /// Each node's route and position, if it is planned.
    positions: Vec<Option<(usize, usize)>>,
    /// Counts changes, so that work on unchanged routes can be skipped.
    pub changes: u64,
    evaluator: Evaluator,
    balance_price: f64,
}

impl Solution {
    /// The pinned stops, and nothing else.
    pub fn anchored(problem: &Problem) -> Self {
        let mut solution = Self {
            routes: Vec::new(),
            positions: vec![None; problem.nodes.len()],
            changes: 1,
            evaluator: Evaluator::default(),
            balance_price: problem.balance_price,
        };
        for class in 0..problem.classes.len() {
            solution.keep_spare(problem, class);
        }
        for (anchor, class) in problem.locks.anchors.iter().zip(problem.first_anchor_class()..) {
            if let Some(route) = solution.spare(class) {
                solution.set(problem, route, &problem.nodes_of(anchor));
            }
        }
        solution
    }

    /// As much of `plan` as is feasible: a route that breaks a constraint sheds stops until it holds.
    pub fn from_plan(problem: &Problem, plan: &Plan) -> Self {
        let mut solution = Self::anchored(problem);
        for given in &plan.routes {
            let class = problem.class_of(given.vehicle);
            let route = match class < problem.first_anchor_class() {
                true => solution.spare(class),
                false => solution.routes.iter().position(|route| route.class == class),
            };
            let Some(route) = route else { continue };
            let mut movable = given.clone();
            movable.retain_stops(|stop| !problem.locks.is_frozen[stop]);
            let mut wanted = problem.nodes_of(&movable);
            problem.drop_empty_trips(&mut wanted);
            if solution.evaluator.cost(problem, class, &wanted).is_some() {
                solution.set(problem, route, &wanted);
                continue;
            }
            for &node in &wanted {
                let stays = |&other: &usize| {
                    problem.is_reload(other) || problem.request_of(other) == node || solution.position(other).is_some()
                };
                let mut longer: Vec<usize> = wanted.iter().copied().filter(stays).collect();
                problem.drop_empty_trips(&mut longer);
                if solution.evaluator.cost(problem, class, &longer).is_some() {
                    solution.set(problem, route, &longer);
                }
            }
        }
        solution
    }

    #[inline]
    pub fn position(&self, node: usize) -> Option<(usize, usize)> {
        self.positions[node]
    }

    /// An empty route of this class, if a vehicle is left.
    pub fn spare(&self, class: usize) -> Option<usize> {
        self.routes.iter().position(|route| route.class == class && route.is_empty())
    }

    pub fn cost(&self) -> f64 {
        self.routes.iter().map(|route| route.cost).sum::<f64>() + self.balance_price * self.workloads().imbalance()
    }

    pub fn workloads(&self) -> Workloads {
        let routes = self.routes.iter().filter(|_| self.balance_price > 0.0);
        routes.fold(Workloads::default(), |workloads, route| workloads.with(None, route.workload()))
    }

    pub fn planned_stops(&self) -> usize {
        self.routes.iter().map(SearchRoute::len).sum()
    }

    /// The highest priority first, and the optional last.
    pub fn unplanned(&self, problem: &Problem) -> Vec<usize> {
        let mut unplanned: Vec<usize> =
            problem.requests.iter().copied().filter(|&request| self.positions[request].is_none()).collect();
        unplanned.sort_by_key(|&request| std::cmp::Reverse(problem.priority_rank(request)));
        unplanned
    }

    pub fn set(&mut self, problem: &Problem, index: usize, stops: &[usize]) {
        let route = &mut self.routes[index];
        let opens = route.is_empty() && !stops.is_empty();
        for stop in route.stops() {
            // In a move between two routes, the other may already have taken the stop.
            self.positions[stop].take_if(|(owner, _)| *owner == index);
        }
        for (&stop, position) in stops.iter().zip(1..) {
            self.positions[stop] = Some((index, position));
        }
        route.set(problem, stops, &mut self.evaluator);
        self.changes += 1;
        route.changed_at = self.changes;
        if opens {
            let class = route.class;
            self.keep_spare(problem, class);
        }
    }

    /// Goes back to an earlier state of this solution, changing only the routes that differ.
    pub fn restore(&mut self, problem: &Problem, earlier: &Snapshot) {
        for index in 0..self.routes.len() {
            let stops = earlier.routes.get(index).map_or(&[][..], Vec::as_slice);
            if !self.routes[index].stops().eq(stops.iter().copied()) {
                self.set(problem, index, stops);
            }
        }
    }

    pub fn snapshot(&self) -> Snapshot {
        Snapshot { routes: self.routes.iter().map(|route| route.stops().collect()).collect(), cost: self.cost() }
    }

    /// One of the routes, as the plan has it.
    pub fn route(&self, problem: &Problem, route: usize) -> Route {
        let route = &self.routes[route];
        problem.route(route.vehicle, route.stops())
    }

    /// The routes, with the frozen routes and the pins.
    pub fn to_plan(&self, problem: &Problem) -> Plan {
        problem.locks.complete((0..self.routes.len()).map(|route| self.route(problem, route)))
    }

    /// By the plain check, so that stops left out count too.
    pub fn score(&self, problem: &Problem) -> Score {
        Report::of(&problem.instance, &self.to_plan(problem)).score(problem.objective)
    }

    fn keep_spare(&mut self, problem: &Problem, class: usize) {
        let same = || self.routes.iter().filter(|route| route.class == class);
        if self.spare(class).is_none() && same().count() < problem.classes[class].count {
            let vehicle = problem.next_vehicle(class, same().next_back().map(|route| route.vehicle));
            self.routes.push(SearchRoute { changed_at: self.changes, ..SearchRoute::empty(problem, class, vehicle) });
        }
    }
}

/// The stops of each route at some moment.
pub(crate) struct Snapshot {
    routes: Vec<Vec<usize>>,
    pub cost: f64,
}
