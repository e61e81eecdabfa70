//! Planning the rest of a day under way, with as little change as will do.
//!
//! A stop keeps its driver, its place in the order and its time, unless a change saves more than a stated amount.

use std::collections::HashMap;
use std::time::Duration;

use super::evaluator::Evaluator;
use super::events::Phase;
use super::insertion::Inserter;
use super::problem::Problem;
use super::run::{Iteration, Monitor};
use super::search_route::SearchRoute;
use crate::model::{
    Activity, Instance, Now, Objective, Plan, Remainder, Report, Role, Route, Schedule, Score, TOLERANCE, Vehicle,
    VehicleType, Visit, Walk,
};

/// How many mixtures of a route's old and new order are tried.
const MOST_ORDERS: usize = 30;

pub(super) struct Replanning<'a> {
    pub remainder: Remainder<'a>,
    objective: Objective,
    /// What a stop's change has to save.
    change_cost: f64,
    /// When each stop was to start.
    starts: HashMap<usize, f64>,
}

impl<'a> Replanning<'a> {
    pub fn new(mut remainder: Remainder<'a>, objective: Objective) -> Self {
        let report = Report::of(&remainder.instance, &remainder.plan);
        let customers = &remainder.instance.customers;
        let waiting =
            Vec::from_iter(report.unserved.iter().copied().filter(|&stop| !remainder.instance.is_optional(stop)));
        // Where the day states no amount, a change has to save what a planned stop costs on average.
        let planned = remainder.plan.routes.iter().flat_map(Route::stops);
        let planned = planned.filter(|&stop| remainder.instance.role(stop) != Role::Outset).count();
        let price = |cost: f64, distance: f64| if objective == Objective::Cost { cost } else { distance };
        let total: f64 = report.routes.iter().map(|route| price(route.cost, route.distance)).sum();
        let stated =
            customers.iter().filter_map(|stop| stop.usual_vehicle.map(|_| stop.change_cost)).fold(0.0, f64::max);
        let change_cost = if stated > 0.0 { stated } else { total / planned.max(1) as f64 };
        remainder.spare_single_trips(&waiting, !report.is_feasible());
        remainder.instance.keep_with_drivers(&remainder.plan, change_cost);
        charge_newcomers(&mut remainder.instance, &report.unserved, change_cost);
        let starts = report.routes.iter().flat_map(|route| &route.visits).map(|visit| (visit.customer, visit.start));
        Self { remainder, objective, change_cost, starts: starts.collect() }
    }

    /// The plan of the whole day, from the best that the search found for its rest.
    pub fn finish(&self, mut found: Plan) -> Plan {
        let problem = Problem::new(&self.remainder.instance, self.objective, &Plan::default());
        for route in found.routes.iter_mut().filter(|route| !route.locked) {
            if let Some(steadier) = self.steadiest(&problem, route) {
                *route = steadier;
            }
            if let Some(gathered) = with_single_transfers(&problem, route) {
                *route = gathered;
            }
        }
        self.remainder.joined(&found)
    }

    /// The search does not know what was promised. Of some orders of the same stops, this is the best once each moved
    /// time, and a new order of the stops that the vehicle had, count as a change.
    fn steadiest(&self, problem: &Problem, found: &Route) -> Option<Route> {
        let mut kept = self.remainder.plan.route_of(found.vehicle).filter(|&before| before != found)?.clone();
        kept.retain_stops(|stop| found.serves(stop));
        let (class, mut evaluator) = (problem.class_of(found.vehicle), Evaluator::default());
        let (old, new) = (problem.nodes_of(&kept), problem.nodes_of(found));
        let mut orders = Vec::from_iter(with_newcomers(problem, class, &old, &new));
        // So many stops as they were, and then the others as they were found.
        for done_first in (0..=old.len()).rev().step_by(old.len().div_ceil(MOST_ORDERS).max(1)) {
            let head = &old[..done_first];
            let others = new.iter().filter(|&&node| problem.is_reload(node) || !head.contains(&node));
            let mut order = Vec::from_iter(head.iter().chain(others).copied());
            evaluator.tidy(problem, class, &mut order);
            orders.push(order);
        }
        orders.push(new);
        let mut walk = Walk::under(problem.rules);
        let priced = orders.into_iter().filter_map(|order| {
            let cost = evaluator.cost(problem, class, &order)?;
            let route = problem.route(found.vehicle, order.into_iter());
            let has_moved = |visit: &&Visit| {
                self.starts.get(&visit.customer).is_some_and(|start| (visit.start - start).abs() >= Now::WORTH_A_CALL)
            };
            let moved = Schedule::by(&mut walk, &problem.instance, &route).visits.iter().filter(has_moved).count();
            let is_reordered = route.stops().filter(|&stop| kept.serves(stop)).ne(kept.stops());
            Some((cost + self.change_cost * (moved + usize::from(is_reordered)) as f64, route))
        });
        priced.min_by(|one, other| one.0.total_cmp(&other.0)).map(|(_, route)| route)
    }
}

/// The route with all that it fetches from a vehicle taken at its first call there, if that costs no more. Where time is
/// free, the search sees no harm in coming back.
fn with_single_transfers(problem: &Problem, route: &Route) -> Option<Route> {
    let (instance, class) = (&problem.instance, problem.class_of(route.vehicle));
    let place = |activity: &Activity| {
        activity
            .customer()
            .filter(|&stop| instance.role(stop) == Role::Transfer)
            .map(|stop| instance.customers[stop].id())
    };
    let mut gathered = Route::new(route.vehicle, []);
    for activity in &route.activities {
        let earlier =
            place(activity).and_then(|own| gathered.activities.iter().rposition(|other| place(other) == Some(own)));
        gathered.activities.insert(earlier.map_or(gathered.activities.len(), |at| at + 1), *activity);
    }
    gathered.drop_empty_trips();
    let mut evaluator = Evaluator::default();
    let mut cost = |route: &Route| evaluator.cost(problem, class, &problem.nodes_of(route));
    (cost(&gathered)? <= cost(route)? + TOLERANCE).then_some(gathered)
}

/// The nodes of `old` in their order, with each other request of `new` at its cheapest position.
fn with_newcomers(problem: &Problem, class: usize, old: &[usize], new: &[usize]) -> Option<Vec<usize>> {
    let (mut inserter, mut nodes) = (Inserter::default(), old.to_vec());
    inserter.evaluator.cost(problem, class, &nodes)?;
    let mut route = SearchRoute::empty(problem, class, problem.classes[class].vehicle);
    let is_newcomer =
        |&node: &usize| !problem.is_reload(node) && problem.request_of(node) == node && !old.contains(&node);
    for request in new.iter().copied().filter(is_newcomer) {
        route.set(problem, &nodes, &mut inserter.evaluator);
        inserter.cheapest(problem, &route, request)?.1.write_stops(problem, &route, request, &mut nodes);
    }
    Some(nodes)
}

/// Makes serving a stop that is on no route a change too, so that none takes the place of a planned stop for a small
/// saving. Their usual vehicle is one that can serve nobody.
fn charge_newcomers(instance: &mut Instance, unplanned: &[usize], change_cost: f64) {
    let nobody = Vehicle { type_index: instance.fleet.len(), number: 0 };
    let newcomers = Vec::from_iter(unplanned.iter().copied().filter(|&stop| instance.role(stop) != Role::Transfer));
    if !newcomers.is_empty() {
        instance.fleet.push(VehicleType::new("nobody").with_count(1).with_most_stops(0).with_capacity(0.0));
    }
    for stop in newcomers {
        let customer = &mut instance.customers[stop];
        (customer.usual_vehicle, customer.change_cost) = (Some(nobody), change_cost);
    }
}

/// Shows each plan as one of the whole day. Single steps are not shown, since they are made in the remainder's terms.
pub(super) struct WholeDay<'a> {
    pub remainder: &'a Remainder<'a>,
    pub monitor: &'a dyn Monitor,
}

impl Monitor for WholeDay<'_> {
    fn should_stop(&self, is_lead: bool) -> bool {
        self.monitor.should_stop(is_lead)
    }

    fn time_held(&self) -> Duration {
        self.monitor.time_held()
    }

    fn enter(&self, iteration: usize, phase: Phase) {
        self.monitor.enter(iteration, phase);
    }

    fn iteration_done(&self, iteration: Iteration, plan: &Plan) {
        self.monitor.iteration_done(iteration, &self.remainder.joined(plan));
    }

    fn new_best(&self, plan: &Plan, score: Score, seconds: f64) {
        self.monitor.new_best(&self.remainder.joined(plan), score, seconds);
    }
}
