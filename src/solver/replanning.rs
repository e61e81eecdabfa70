//! Planning the rest of a day under way, with as little change as will do.
//!
//! A stop stays with its driver, and in its place in the order, unless a change saves more than a stated amount.

use std::time::Duration;

use super::evaluator::Evaluator;
use super::events::Phase;
use super::insertion::Inserter;
use super::problem::Problem;
use super::run::{Iteration, Monitor};
use super::search_route::SearchRoute;
use crate::model::{Instance, Objective, Plan, Remainder, Report, Role, Route, Score, Vehicle, VehicleType};

pub(super) struct Replanning<'a> {
    pub remainder: Remainder<'a>,
    objective: Objective,
    /// What a stop's change has to save.
    change_cost: f64,
}

impl<'a> Replanning<'a> {
    pub fn new(mut remainder: Remainder<'a>, objective: Objective) -> Self {
        let report = Report::of(&remainder.instance, &remainder.plan);
        let customers = &remainder.instance.customers;
        let waiting = || report.unserved.iter().filter(|&&stop| !remainder.instance.is_optional(stop));
        let goods_wait = waiting().any(|&stop| customers[stop].demand.is_some());
        let work_waits = !report.is_feasible();
        // Where the day states no amount, a change has to save what a planned stop costs on average.
        let planned = remainder.plan.routes.iter().flat_map(Route::stops);
        let planned = planned.filter(|&stop| remainder.instance.role(stop) != Role::Outset).count();
        let price = |cost: f64, distance: f64| if objective == Objective::Cost { cost } else { distance };
        let total: f64 = report.routes.iter().map(|route| price(route.cost, route.distance)).sum();
        let stated = customers.iter().map(|stop| stop.change_cost).fold(0.0, f64::max);
        let change_cost = if stated > 0.0 { stated } else { total / planned.max(1) as f64 };
        remainder.spare_single_trips(goods_wait, work_waits);
        remainder.instance.keep_with_drivers(&remainder.plan, change_cost);
        charge_newcomers(&mut remainder.instance, &report.unserved, change_cost);
        Self { remainder, objective, change_cost }
    }

    /// The plan of the whole day, from the best that the search found for its rest.
    pub fn finish(&self, mut found: Plan) -> Plan {
        let problem = Problem::new(&self.remainder.instance, self.objective, &Plan::default());
        for route in found.routes.iter_mut().filter(|route| !route.locked) {
            if let Some(familiar) = self.in_the_old_order(&problem, route) {
                *route = familiar;
            }
        }
        self.remainder.joined(&found)
    }

    /// The same stops, with those that the vehicle had before in the order that they had, unless that costs too much.
    fn in_the_old_order(&self, problem: &Problem, found: &Route) -> Option<Route> {
        let mut kept = self.remainder.plan.route_of(found.vehicle)?.clone();
        kept.retain_stops(|stop| found.serves(stop));
        let displaced =
            found.stops().filter(|&stop| kept.serves(stop)).zip(kept.stops()).filter(|(new, old)| new != old);
        let allowance = self.change_cost * displaced.count() as f64;
        if allowance == 0.0 {
            return None;
        }
        let (class, mut evaluator) = (problem.class_of(found.vehicle), Evaluator::default());
        let (mut route, mut nodes) = (SearchRoute::empty(problem, class, found.vehicle), problem.nodes_of(&kept));
        evaluator.tidy(problem, class, &mut nodes);
        evaluator.cost(problem, class, &nodes)?;
        let mut inserter = Inserter::default();
        for node in found.stops().filter(|&stop| !kept.serves(stop)).map(|stop| problem.depots + stop) {
            if problem.request_of(node) == node {
                route.set(problem, &nodes, &mut evaluator);
                inserter.cheapest(problem, &route, node)?.1.write_stops(problem, &route, node, &mut nodes);
            }
        }
        let dearer =
            evaluator.cost(problem, class, &nodes)? - evaluator.cost(problem, class, &problem.nodes_of(found))?;
        (dearer <= allowance).then(|| problem.route(found.vehicle, nodes.into_iter()))
    }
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
