//! Interchangeable vehicles, as the searches see them.

use super::legs::{FOREVER, Legs};
use crate::model::clock::HOUR;
use crate::model::{Instance, Objective, TOLERANCE, Vehicle};

/// A vehicle with pinned, assigned or usual stops is a class of its own. Limits include the tolerance.
#[derive(Clone)]
pub(crate) struct VehicleClass {
    /// The first of them.
    pub vehicle: Vehicle,
    pub count: usize,
    pub legs: Legs,
    /// The most of the first kind of load that one route can deliver: no limit, for a vehicle that reloads.
    pub capacity: f64,
    /// The most of it that one trip can.
    pub trip_capacity: f64,
    pub reloads: bool,
    pub start: usize,
    pub end: usize,
    pub opens: f64,
    pub closes: f64,
    pub longest_duration: f64,
    pub longest_distance: f64,
    /// What using one adds to the objective.
    pub fixed: f64,
    /// What a unit of distance adds to the objective, and a minute of driving, of service, and on duty.
    pub per_distance: f64,
    pub per_driving: f64,
    pub per_service: f64,
    pub per_duty: f64,
}

impl VehicleClass {
    /// `legs` are those of the vehicle's table. `vehicle_weight` is what a vehicle weighs where vehicles count.
    pub fn new(
        instance: &Instance,
        vehicle: Vehicle,
        count: usize,
        legs: &Legs,
        objective: Objective,
        vehicle_weight: f64,
    ) -> Self {
        let vehicles = &instance.fleet[vehicle.type_index];
        let (opens, closes) = instance.working_hours(vehicles);
        let (fixed, per_distance) = match objective {
            Objective::Distance => (0.0, 1.0),
            Objective::Vehicles | Objective::Service => (vehicle_weight, 1.0),
            Objective::Cost => (vehicles.fixed_cost, vehicles.distance_cost),
        };
        let per_minute = |hourly: f64| if objective == Objective::Cost { hourly / HOUR } else { 0.0 };
        let trip_capacity = vehicles.load_limit(0) + TOLERANCE;
        Self {
            vehicle,
            count,
            legs: legs.at_speed(vehicles.speed_factor),
            capacity: if vehicles.may_reload() { f64::INFINITY } else { trip_capacity },
            trip_capacity,
            reloads: vehicles.may_reload(),
            start: vehicles.start,
            end: vehicles.end_depot().unwrap_or(legs.nowhere()),
            opens,
            closes: closes.min(FOREVER) + TOLERANCE,
            longest_duration: vehicles.longest_duration.unwrap_or(f64::INFINITY) + TOLERANCE,
            longest_distance: vehicles.longest_distance.unwrap_or(f64::INFINITY) + TOLERANCE,
            fixed,
            per_distance,
            per_driving: per_minute(vehicles.driving_cost),
            per_service: per_minute(vehicles.task_cost),
            per_duty: per_minute(vehicles.hourly_cost),
        }
    }

    /// What the vehicle and its distance add to the objective. No route costs less.
    #[inline]
    pub fn cost(&self, distance: f64) -> f64 {
        self.fixed + self.per_distance * distance
    }

    /// The least that a leg adds to the objective, even if it only takes the place of waiting.
    #[inline(always)]
    pub fn least_price(&self, (distance, driving): (f64, f64)) -> f64 {
        self.per_distance * distance + self.per_driving * driving
    }

    /// What a leg adds to the objective if it makes the day longer.
    pub fn full_price(&self, from: usize, to: usize) -> f64 {
        let leg = self.legs.both(from, to);
        self.least_price(leg) + self.per_duty * leg.1
    }
}
