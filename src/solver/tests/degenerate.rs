//! Instances and settings at the edge of what makes sense.

use super::{case, every_solver};
use crate::model::tests::{assert_close, instance_of};
use crate::model::{Customer, Instance, Report, VehicleType};
use crate::solver::{Settings, solve};

fn crowd(count: usize, x: f64, van: VehicleType) -> Instance {
    instance_of([van], (0..count).map(|id| Customer::new(id.to_string(), x, 0.0).with_demand(1.0)))
}

fn van() -> VehicleType {
    VehicleType::new("van").with_capacity(4.0)
}

fn reports(instance: &Instance) -> impl Iterator<Item = Report> {
    (0..4).flat_map(every_solver).map(|settings| solve(instance, &settings).unwrap().report)
}

#[test]
fn no_customers_need_no_vehicles() {
    assert!(reports(&crowd(0, 0.0, van())).all(|report| report.is_feasible() && report.vehicles == 0));
}

#[test]
fn one_customer_is_a_trip_there_and_back() {
    assert!(reports(&crowd(1, 5.0, van())).all(|report| report.is_feasible() && report.distance == 10.0));
}

#[test]
fn customers_on_one_point_fill_the_fewest_vehicles() {
    for report in reports(&crowd(8, 5.0, van())) {
        assert!(report.is_feasible());
        assert_close(report.distance, 20.0);
    }
}

#[test]
fn customers_on_the_depot_are_served_for_nothing() {
    assert!(reports(&crowd(8, 0.0, van())).all(|report| report.is_feasible() && report.distance == 0.0));
}

#[test]
fn a_fleet_that_can_carry_nothing_serves_nobody() {
    for van in [van().with_count(0), van().with_capacity(0.0)] {
        assert!(reports(&crowd(3, 5.0, van)).all(|report| report.unserved.len() == 3 && report.violations.is_empty()));
    }
}

#[test]
fn lambda_and_the_seed_routes_may_outnumber_the_customers() {
    for settings in every_solver(0) {
        for seed_routes in [None, Some(usize::MAX)] {
            let settings = Settings { lambda: usize::MAX, seed_routes, ..settings.clone() };
            assert!(solve(&crowd(6, 5.0, van()), &settings).unwrap().report.is_feasible(), "{}", case(&settings));
        }
    }
}

#[test]
fn settings_that_make_no_sense_are_refused_by_name() {
    let cases = [
        (Settings { lambda: 0, ..Settings::classic() }, "lambda"),
        (Settings { weights: [0.0; 3], ..Settings::classic() }, "all zero"),
        (Settings { weights: [f64::NAN, 1.0, 1.0], ..Settings::classic() }, "each weight"),
        (Settings { iterations: Some(0), ..Settings::default() }, "iterations"),
        (Settings { threads: Some(0), ..Settings::default() }, "threads"),
    ];
    for (settings, cause) in cases {
        let message = solve(&crowd(3, 5.0, van()), &settings).unwrap_err().to_string();
        assert!(message.contains(cause), "{message}");
    }
}
