//! What each position would cost a free customer, or what forbids it.

use std::sync::Arc;

use super::{Change, Trace};
use crate::model::rules::reloads::NewReload;
use crate::model::{Activity, AnyBreach, Instance, Plan, Route, Schedule, Vehicle};
use crate::solver::evaluator::Evaluator;
use crate::solver::events::Candidate;
use crate::solver::insertion::{Inserter, weighted};
use crate::solver::search_route::SearchRoute;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Price {
    /// c1, c2 and c3, before weighting.
    pub terms: [f64; 3],
    pub cost: f64,
}

/// One position for a customer, or for a pair, which is known by its pickup.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PricedPosition {
    pub customer: usize,
    pub vehicle: Vehicle,
    /// As in [`Candidate`].
    pub before: (usize, usize),
    pub reload: Option<NewReload>,
    /// `None` if the position is forbidden.
    pub price: Option<Price>,
}

impl From<&Candidate> for PricedPosition {
    fn from(candidate: &Candidate) -> Self {
        let Candidate { customer, vehicle, before, reload, terms, cost, .. } = *candidate;
        Self { customer, vehicle, before, reload, price: Some(Price { terms, cost }) }
    }
}

impl PricedPosition {
    /// What taking this position would do to its route in `plan`.
    pub fn change(&self, instance: &Instance, plan: &Plan) -> Change {
        let before = plan.route_or_empty(self.vehicle);
        let mut after = before.clone();
        if let Some(link) = instance.customers[self.customer].link {
            after.activities.insert(self.before.1, Activity::Stop(link.partner));
        }
        after.activities.insert(self.before.0, Activity::Stop(self.customer));
        if let Some(reload) = self.reload {
            after.activities.insert(reload.position(self.before.0), Activity::Reload(reload.depot));
        }
        Change { vehicle: self.vehicle, before: Arc::new(before), after: Arc::new(after) }
    }

    /// The first rule that the walk finds broken.
    pub fn obstacle(&self, instance: &Instance, plan: &Plan) -> Option<AnyBreach> {
        Schedule::of(instance, &self.change(instance, plan).after).violations.first().copied()
    }
}

impl Trace {
    /// Each position in each route of `plan` that the solver may change. A pair has one for each
    /// position of its pickup, with its delivery where that costs least.
    pub fn positions(&self, plan: &Plan, customer: usize, weights: [f64; 3]) -> Vec<PricedPosition> {
        let problem = &self.problem;
        let request = problem.request_of(problem.depots + customer);
        let customer = request - problem.depots;
        let mut inserter = Inserter::default();
        let mut positions = Vec::new();
        for given in plan.routes.iter().filter(|route| !problem.locks.frozen.contains(route)) {
            let (first, route) = (positions.len(), self.summarise(given));
            positions.extend((0..=given.activities.len()).map(|at| PricedPosition {
                customer,
                vehicle: given.vehicle,
                before: (at, at),
                reload: None,
                price: None,
            }));
            for fit in inserter.fits(problem, &route, request) {
                let terms = fit.terms(problem, &route, request);
                let (position, cost) = (&mut positions[first + fit.at - 1], weighted(terms, weights));
                if position.price.is_none_or(|price| cost < price.cost) {
                    (position.before.1, position.reload, position.price) =
                        (fit.delivery_at - 1, fit.reload, Some(Price { terms, cost }));
                }
            }
        }
        positions
    }

    /// The earliest start of each activity, then the earliest end of the route: the times behind c3.
    pub fn earliest_starts(&self, route: &Route) -> Vec<f64> {
        self.summarise(route).positions[1..].iter().map(|position| position.start).collect()
    }

    fn summarise(&self, given: &Route) -> SearchRoute {
        let problem = &self.problem;
        let mut route = SearchRoute::empty(problem, problem.class_of(given.vehicle), given.vehicle);
        route.set(problem, &problem.nodes_of(given), &mut Evaluator::default());
        route
    }
}
