//! What each position would cost a free customer, or what forbids it.

use super::{Change, Trace};
use crate::model::{Instance, Plan, Route, Schedule, Vehicle, Violation};
use crate::solver::events::Candidate;
use crate::solver::insertion::{Inserter, weighted};
use crate::solver::judge::Judge;
use crate::solver::tour::Tour;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Price {
    /// c1, c2 and c3, before weighting.
    pub terms: [f64; 3],
    pub cost: f64,
}

/// One position for a customer, or for a pair, which is known by its pickup.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Place {
    pub customer: usize,
    pub vehicle: Vehicle,
    /// As in [`Candidate`].
    pub before: (usize, usize),
    /// `None` if the position is forbidden.
    pub price: Option<Price>,
}

impl From<&Candidate> for Place {
    fn from(candidate: &Candidate) -> Self {
        let Candidate { customer, vehicle, before, terms, cost, .. } = *candidate;
        Self { customer, vehicle, before, price: Some(Price { terms, cost }) }
    }
}

impl Place {
    /// What taking this place would do to its route in `plan`.
    pub fn change(&self, instance: &Instance, plan: &Plan) -> Change {
        let before = plan.route_of(self.vehicle).map_or(&[][..], |route| &route.stops);
        let mut after = before.to_vec();
        if let Some(link) = instance.customers[self.customer].link {
            after.insert(self.before.1, link.partner);
        }
        after.insert(self.before.0, self.customer);
        Change { vehicle: self.vehicle, before: before.into(), after: after.into() }
    }

    /// The first constraint that the plain check finds broken.
    pub fn obstacle(&self, instance: &Instance, plan: &Plan) -> Option<Violation> {
        Schedule::of(instance, self.vehicle, &self.change(instance, plan).after).violations.first().copied()
    }
}

impl Trace {
    /// Each position in each route of `plan` that the solver may change. A pair has one for each
    /// position of its pickup, with its delivery where that costs least.
    pub fn places(&self, plan: &Plan, customer: usize, weights: [f64; 3]) -> Vec<Place> {
        let problem = &self.problem;
        let request = problem.request_of(problem.depots + customer);
        let customer = request - problem.depots;
        let mut inserter = Inserter::default();
        let mut places = Vec::new();
        for Route { vehicle, stops, .. } in plan.routes.iter().filter(|route| !problem.locks.frozen.contains(route)) {
            let (first, tour) = (places.len(), self.tour(*vehicle, stops));
            places.extend((0..=stops.len()).map(|at| Place {
                customer,
                vehicle: *vehicle,
                before: (at, at),
                price: None,
            }));
            for fit in inserter.fits(problem, &tour, request) {
                let terms = fit.terms(problem, &tour, request);
                let (place, cost) = (&mut places[first + fit.at - 1], weighted(terms, weights));
                if place.price.is_none_or(|price| cost < price.cost) {
                    (place.before.1, place.price) = (fit.delivery_at - 1, Some(Price { terms, cost }));
                }
            }
        }
        places
    }

    /// The earliest start at each stop, then the earliest end of the route: the times behind c3.
    pub fn earliest_starts(&self, vehicle: Vehicle, stops: &[usize]) -> Vec<f64> {
        self.tour(vehicle, stops).positions[1..].iter().map(|position| position.start).collect()
    }

    fn tour(&self, vehicle: Vehicle, stops: &[usize]) -> Tour {
        let problem = &self.problem;
        let anchor =
            (problem.first_anchor_kind()..problem.kinds.len()).find(|&kind| problem.kinds[kind].vehicle == vehicle);
        let mut tour = Tour::empty(problem, anchor.unwrap_or(vehicle.kind), vehicle);
        let nodes: Vec<usize> = stops.iter().map(|stop| problem.depots + stop).collect();
        tour.set(problem, &nodes, &mut Judge::default());
        tour
    }
}
