//! One route as the walk finds it, written down stop by stop.

use super::rules::rides::Ride;
use super::rules::{Charges, Violation, capacity};
use super::{Instance, Route, Vehicle, Walk};

/// One stop of a [`Schedule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The position in [`Instance::customers`].
    pub customer: usize,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// When service starts, after any wait.
    pub start: f64,
    /// When the vehicle leaves.
    pub departure: f64,
    /// What is on board as it leaves.
    pub load: f64,
}

/// The vehicle, times, loads and cost of one route. Times are minutes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    /// The stops, in order.
    pub visits: Vec<Visit>,
    /// When the vehicle leaves: as late as it can without ending later.
    pub departure: f64,
    /// When the route ends.
    pub end: f64,
    /// The distance driven.
    pub distance: f64,
    /// The fixed cost plus the cost of the distance.
    pub cost: f64,
    pub(crate) vehicle: Vehicle,
    pub(crate) start_load: f64,
    pub(crate) rides: Vec<Ride>,
    pub(crate) charges: Charges,
    pub(crate) violations: Vec<Violation>,
}

impl Schedule {
    /// For many routes, keep a [`Walk`] and use [`Self::by`].
    pub(crate) fn of(instance: &Instance, route: &Route) -> Self {
        Self::by(&mut Walk::new(instance), instance, route)
    }

    pub(crate) fn by(walk: &mut Walk, instance: &Instance, route: &Route) -> Self {
        let vehicle_type = &instance.fleet[route.vehicle.type_index];
        let mut violations = Vec::new();
        let totals = walk.report(instance, route.vehicle, &route.activities, |violation| violations.push(violation));
        let mut loads = capacity::on_board(instance, &route.activities);
        let (opens, _) = instance.working_hours(vehicle_type);
        let mut schedule = Self {
            visits: Vec::with_capacity(route.activities.len()),
            departure: opens,
            end: opens,
            distance: totals.distance,
            cost: 0.0,
            vehicle: route.vehicle,
            start_load: loads.next().unwrap_or_default(),
            rides: Vec::new(),
            charges: totals.charges,
            violations,
        };
        if route.activities.is_empty() {
            return schedule;
        }
        let timetable = &walk.timetable;
        (schedule.departure, schedule.end) = (timetable.starts[0], timetable.end());
        schedule.cost = vehicle_type.fixed_cost + vehicle_type.distance_cost * totals.distance;
        schedule.rides.clone_from(&walk.rules.rides.taken);
        for ((customer, load), call) in route.stops().zip(loads).zip(1..) {
            let (arrival, start, departure) = (timetable.arrival(call), timetable.starts[call], timetable.leaves(call));
            schedule.visits.push(Visit { customer, arrival, start, departure, load });
        }
        schedule
    }

    /// The position in [`Instance::vehicle_types`] of the type that drives this route.
    pub fn vehicle_type(&self) -> usize {
        self.vehicle.type_index
    }

    /// Which vehicle of its type drives this route, from 0. Messages and exports count from 1.
    pub fn vehicle_number(&self) -> usize {
        self.vehicle.number
    }

    pub(crate) fn peak_load(&self) -> f64 {
        self.visits.iter().map(|visit| visit.load).fold(self.start_load, f64::max)
    }

    pub(crate) fn waiting(&self) -> f64 {
        self.visits.iter().fold(0.0, |sum, visit| sum + visit.start - visit.arrival)
    }
}
