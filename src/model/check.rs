//! The plain check: the truth for everything that is shown or written.

use std::collections::HashSet;

use super::{Instance, Objective, Plan, Schedule, Score, Violation};
use crate::error::Error;

/// What a plan costs, and what it breaks.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Report {
    /// The total distance.
    pub distance: f64,
    /// How many vehicles are used.
    pub vehicles: usize,
    /// Fixed costs plus the cost of the distance.
    pub cost: f64,
    /// The schedule of each route.
    pub routes: Vec<Schedule>,
    /// The customers on no route, by position in [`Instance::customers`].
    pub unserved: Vec<usize>,
    /// Each broken constraint, in words for a person. The wording may change between releases.
    pub violations: Vec<String>,
    pub(crate) waiting: f64,
    /// Passengers' extra ride time and waiting.
    pub(crate) passenger_time: f64,
}

/// Recomputes a plan's schedule and cost, apart from the solver.
///
/// # Errors
/// If the plan was made for another instance, and names stops or vehicle types that this one lacks.
/// One that names none is judged as a plan for this instance.
pub fn check(instance: &Instance, plan: &Plan) -> Result<Report, Error> {
    plan.verify_for(instance)?;
    Ok(Report::of(instance, plan))
}

impl Report {
    pub(crate) fn of(instance: &Instance, plan: &Plan) -> Self {
        let mut report = Self {
            distance: 0.0,
            vehicles: 0,
            cost: 0.0,
            routes: Vec::new(),
            unserved: Vec::new(),
            violations: Vec::new(),
            waiting: 0.0,
            passenger_time: 0.0,
        };
        let mut served = vec![false; instance.customers.len()];
        let mut driven = HashSet::new();
        for route in &plan.routes {
            let vehicle = route.vehicle;
            let mut schedule = Schedule::of(instance, vehicle, &route.stops);
            for &customer in &route.stops {
                if std::mem::replace(&mut served[customer], true) {
                    schedule.violations.push(Violation::ServedAgain { customer });
                }
            }
            if !route.stops.is_empty() {
                report.vehicles += 1;
                if !driven.insert(vehicle) || !instance.fleet[vehicle.kind].has_number(vehicle.number) {
                    schedule.violations.push(Violation::NoSuchVehicle);
                }
            }
            report.distance += schedule.distance;
            report.cost += schedule.cost;
            report.waiting += schedule.waiting();
            report.passenger_time += schedule.passenger_time();
            for violation in &schedule.violations {
                report.violations.push(violation.describe_on(instance, vehicle));
            }
            report.routes.push(schedule);
        }
        report.unserved = (0..served.len()).filter(|&customer| !served[customer]).collect();
        report
    }

    /// Whether every customer is served and no constraint is broken.
    pub fn is_feasible(&self) -> bool {
        self.unserved.is_empty() && self.violations.is_empty()
    }

    pub(crate) fn score(&self, objective: Objective) -> Score {
        let Self { distance, vehicles, cost, passenger_time, .. } = *self;
        Score { objective, unserved: self.unserved.len(), distance, vehicles, cost, passenger_time }
    }
}
