//! Tests of the model, and what the tests of other modules share.

pub(crate) mod brute_force;
mod check;
pub(crate) mod full_day;
pub(crate) mod random;
mod timetable;
mod timing;
mod validate;
mod working_day;

use super::{Customer, Depot, Instance, Plan, Route, Schedule, Vehicle, VehicleType};

/// One depot at the origin, where time equals distance.
pub(crate) fn instance_of(
    fleet: impl IntoIterator<Item = VehicleType>,
    customers: impl IntoIterator<Item = Customer>,
) -> Instance {
    let builder = Instance::builder("test").depot(Depot::new("D", 0.0, 0.0));
    let builder = fleet.into_iter().fold(builder, |builder, vehicles| builder.vehicles(vehicles));
    customers.into_iter().fold(builder, |builder, customer| builder.customer(customer)).build().unwrap()
}

/// A customer this far east of the depot.
pub(crate) fn east(id: &str, x: f64) -> Customer {
    Customer::new(id, x, 0.0)
}

/// A vehicle of the first type.
pub(crate) fn van(number: usize) -> Vehicle {
    Vehicle { type_index: 0, number }
}

/// A route for each of the first vehicles of the first type.
pub(crate) fn plan_of(routes: &[&[usize]]) -> Plan {
    let routes = routes.iter().zip(0..).map(|(stops, number)| Route::new(van(number), stops.to_vec()));
    Plan { routes: routes.collect(), ..Plan::default() }
}

pub(crate) const NONE: [&str; 0] = [];

/// What the first van breaks by serving these stops, in words.
pub(crate) fn violations(instance: &Instance, stops: &[usize]) -> Vec<String> {
    let schedule = Schedule::of(instance, &Route::new(van(0), stops.iter().copied()));
    schedule.violations.iter().map(|violation| violation.describe(instance, van(0))).collect()
}

#[track_caller]
pub(crate) fn assert_close(actual: f64, expected: f64) {
    assert!((actual - expected).abs() < 1e-6, "{actual} is not {expected}");
}
