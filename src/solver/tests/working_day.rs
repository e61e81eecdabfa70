//! Both methods, on days whose best plan turns on one rule.

use super::{case, every_solver};
use crate::model::tests::{east, instance_of, plan_of};
use crate::model::{Customer, Instance, Objective, Report, VehicleType};
use crate::solver::{Random, Settings, solve};

#[track_caller]
fn assert_always(instance: &Instance, objective: Objective, holds: impl Fn(&Report) -> bool) {
    for settings in every_solver(1).map(|settings| Settings { objective, ..settings }) {
        let report = solve(instance, &settings).unwrap().report;
        assert!(report.violations.is_empty() && holds(&report), "{}: {report:?}", case(&settings));
    }
}

fn one_van() -> VehicleType {
    VehicleType::new("van").with_count(1).with_capacity(10.0)
}

#[test]
fn one_van_reloads_as_often_as_it_must_and_no_more() {
    let stops = (0..6).map(|id| east(&id.to_string(), 10.0).with_demand(5.0));
    let instance = instance_of([one_van().with_reloads([0], 5.0, None)], stops);
    assert_always(&instance, Objective::Distance, |report| report.is_feasible() && report.distance == 60.0);
}

#[test]
fn one_urgent_stop_takes_the_place_of_two_others() {
    let stops = [
        east("a", 30.0).with_demand(5.0),
        east("b", 31.0).with_demand(5.0),
        east("c", 2.0).with_demand(9.0).with_priority(1),
    ];
    assert_always(&instance_of([one_van()], stops), Objective::Distance, |report| report.unserved == [0, 1]);
}

#[test]
fn optional_stops_are_served_where_they_pay_together_and_not_otherwise() {
    // The two in the east cost 42 together, for 50. The one in the west costs 40, for 30.
    let stops = [east("a", 20.0).with_prize(25.0), east("b", 21.0).with_prize(25.0), east("c", -20.0).with_prize(30.0)];
    assert_always(&instance_of([one_van()], stops), Objective::Distance, |report| {
        report.skipped == [2] && report.cost == 72.0
    });
}

#[test]
fn an_assigned_stop_gets_its_own_vehicle_by_number() {
    let instance =
        instance_of([VehicleType::new("van").with_count(4)], [east("a", 1.0).with_vehicle(0, 2), east("b", 2.0)]);
    assert_always(&instance, Objective::Distance, |report| {
        report.is_feasible() && report.routes[0].vehicle_number() == 2
    });
}

#[test]
fn a_second_van_is_cheaper_than_a_long_paid_wait() {
    let stops = || [east("a", 10.0).with_window(10.0, 10.0), east("b", 10.0).with_window(300.0, 300.0)];
    let vans = |hourly| instance_of([VehicleType::new("van").with_hourly_cost(hourly)], stops());
    assert_always(&vans(1.0), Objective::Cost, |report| report.vehicles == 1);
    assert_always(&vans(30.0), Objective::Cost, |report| report.vehicles == 2);
}

#[test]
fn full_balance_evens_out_the_work() {
    let mut random = Random::new(3, 0);
    let mut stop = |id: usize| {
        Customer::new(id.to_string(), 60.0 * random.unit(), 60.0 * random.unit() - 30.0)
            .with_demand(1.0)
            .with_service(10.0)
    };
    let mut instance = instance_of([VehicleType::new("van").with_count(3).with_capacity(12.0)], (0..26).map(&mut stop));
    let spread = |report: &Report| {
        let work = || report.routes.iter().map(|route| route.work);
        (work().fold(0.0, f64::max) - work().fold(f64::INFINITY, f64::min))
            / (work().sum::<f64>() / report.vehicles as f64)
    };
    assert_always(&instance, Objective::Distance, |report| spread(report) > 0.3);
    instance.policy.balance = 1.0;
    assert_always(&instance, Objective::Distance, |report| report.is_feasible() && spread(report) < 0.15);
}

#[test]
fn a_stop_stays_with_its_usual_driver_unless_a_change_saves_more_than_it_costs() {
    // One van drives 22 and two drive 42, so a change saves 20.
    let mut instance = instance_of([VehicleType::new("van").with_count(5)], [east("a", 10.0), east("b", 11.0)]);
    let yesterday = plan_of(&[&[], &[0], &[], &[1]]);
    let numbers = |report: &Report| report.routes.iter().map(|route| route.vehicle_number()).collect::<Vec<_>>();
    instance.keep_with_drivers(&yesterday, 21.0);
    assert_always(&instance, Objective::Distance, |report| numbers(report) == [1, 3] && report.cost == 42.0);
    instance.keep_with_drivers(&yesterday, 19.0);
    assert_always(&instance, Objective::Distance, |report| report.vehicles == 1 && report.cost == 41.0);
    instance.fleet[0].off = [0, 1].into();
    assert_always(&instance, Objective::Distance, |report| numbers(report) == [3] && report.cost == 22.0);
}

#[test]
fn identical_vans_get_their_own_rounds_back_however_little_a_change_costs() {
    let corners = [(50.0, 0.0), (0.0, 50.0), (-50.0, 0.0), (0.0, -50.0)];
    let stop = |id: usize| Customer::new(id.to_string(), corners[id / 3].0 + (id % 3) as f64, corners[id / 3].1);
    let stops = (0..12).map(|id| stop(id).with_demand(3.0));
    let mut instance = instance_of([one_van().with_count(6)], stops);
    instance.keep_with_drivers(&plan_of(&[&[6, 7, 8], &[], &[9, 10, 11], &[3, 4, 5], &[], &[0, 1, 2]]), 0.01);
    for settings in every_solver(1) {
        let report = solve(&instance, &settings).unwrap().report;
        assert_eq!(report.changes_of_driver(&instance), 0, "{}", case(&settings));
    }
}

#[test]
fn a_van_that_is_off_drives_nowhere_and_is_not_replaced() {
    let stops = (0..3).map(|id| east(&id.to_string(), 10.0).with_demand(10.0));
    let instance = instance_of([VehicleType { off: [0].into(), ..one_van().with_count(3) }], stops);
    assert_always(&instance, Objective::Distance, |report| {
        report.routes.iter().map(|route| route.vehicle_number()).eq([1, 2]) && report.unserved.len() == 1
    });
    assert_eq!(Report::of(&instance, &plan_of(&[&[0]])).violations, ["van 1: it is off today"]);
}
