//! The plain check, against figures worked out in the comments.

use super::random::Dice;
use super::{NONE, assert_close, east, instance_of, plan_of, van, violations};
use crate::model::{Depot, Instance, Report, Route, Schedule, VehicleType, check};
use crate::solver::{Settings, solve_with};

#[test]
fn a_driver_does_not_leave_early_only_to_wait() {
    let customers = [east("a", 10.0).with_window(0.0, 50.0), east("b", 20.0).with_window(100.0, 200.0)];
    let schedule = Schedule::of(&instance_of([VehicleType::new("van")], customers), &Route::new(van(0), [0, 1]));
    // a must start by 50, so the van leaves at 40, reaches b at 60, waits until 100, and is back at 120.
    assert_eq!((schedule.departure, schedule.waiting(), schedule.end), (40.0, 40.0, 120.0));
}

#[test]
fn duration_counts_from_the_latest_departure() {
    let late_stop = || [east("a", 10.0).with_window(300.0, 400.0).with_service(5.0)];
    let limited = |minutes| instance_of([VehicleType::new("van").with_longest_duration(minutes)], late_stop());
    assert_eq!(violations(&limited(25.0), &[0]), NONE);
    assert_eq!(violations(&limited(24.0), &[0]), ["the route passes its longest duration by 1"]);
}

#[test]
fn the_load_holds_on_every_leg() {
    let customers = [east("gives", 10.0).with_returns(8.0), east("takes", 20.0).with_demand(7.0)];
    let instance = instance_of([VehicleType::new("van").with_capacity(10.0)], customers);
    assert_eq!(violations(&instance, &[1, 0]), NONE);
    assert_eq!(violations(&instance, &[0, 1]), ["a load of 15 is over the capacity of 10"]);
}

#[test]
fn a_pair_rides_one_vehicle_with_its_pickup_first() {
    let mut instance = instance_of([VehicleType::new("van")], [east("from", 10.0), east("to", 20.0)]);
    instance.link(0, 1, 3.0, None);
    assert_eq!(violations(&instance, &[0, 1]), NONE);
    assert_eq!(violations(&instance, &[1, 0]), ["stop to comes before its pickup"]);
    assert_eq!(violations(&instance, &[0]), ["stop from is not on one vehicle with the other end of its pair"]);
}

#[test]
fn a_passenger_is_picked_up_late_enough_for_a_short_ride() {
    let customers = [east("from", 10.0).with_window(20.0, 90.0), east("to", 20.0).with_window(105.0, 200.0)];
    let mut instance = instance_of([VehicleType::new("van")], customers);
    instance.link(0, 1, 1.0, Some(15.0));
    // Picked up at 90, 70 after being ready. The ride of 10 ends at 105, which is 5 extra.
    let schedule = Schedule::of(&instance, &Route::new(van(0), [0, 1]));
    assert_eq!((schedule.rides[0].wait, schedule.rides[0].extra, schedule.violations.len()), (70.0, 5.0, 0));
    instance.link(0, 1, 1.0, Some(12.0));
    assert_eq!(violations(&instance, &[0, 1]), ["the ride from stop from is too long by 3"]);
}

#[test]
fn a_route_may_end_at_another_depot_or_nowhere() {
    let distance = |end| {
        let depots = Instance::builder("two").depot(Depot::new("west", 0.0, 0.0)).depot(Depot::new("east", 25.0, 0.0));
        let instance = depots.customer(east("a", 10.0)).vehicles(VehicleType::new("van").with_depots(0, end));
        Schedule::of(&instance.build().unwrap(), &Route::new(van(0), [0])).distance
    };
    assert_eq!([Some(0), Some(1), None].map(distance), [20.0, 25.0, 10.0]);
}

#[test]
fn travel_is_directed_and_a_missing_leg_is_named() {
    let gap = f64::INFINITY;
    let places =
        Instance::builder("one way").depot(Depot::new("D", 0.0, 0.0)).customer(east("a", 0.0)).customer(east("b", 0.0));
    let matrix = places.matrix(vec![0.0, 1.0, 2.0, 3.0, 0.0, 4.0, 5.0, gap, 0.0], None);
    let instance = matrix.vehicles(VehicleType::new("van").with_costs(100.0, 2.0)).build().unwrap();
    assert_close(Report::of(&instance, &plan_of(&[&[0, 1]])).cost, 100.0 + 2.0 * (1.0 + 4.0 + 5.0));
    assert_eq!(Report::of(&instance, &plan_of(&[&[1, 0]])).violations, ["van 1: no way leads from b to a"]);
}

#[test]
fn the_check_reports_what_is_missing_repeated_or_beyond_the_fleet() {
    let instance = instance_of([VehicleType::new("van").with_count(1)], [east("a", 1.0), east("b", 2.0)]);
    let report = check(&instance, &plan_of(&[&[0], &[0]])).unwrap();
    assert_eq!(report.unserved, [1]);
    assert_eq!(report.violations, ["van 2: stop a is served more than once", "van 2: the fleet has no such vehicle"]);
    assert!(check(&instance, &plan_of(&[&[2]])).is_err());
}

#[test]
fn routes_keep_their_vehicle_from_one_plan_to_the_next() {
    let instance = instance_of([VehicleType::new("van")], (0..5).map(|x| east(&x.to_string(), f64::from(x))));
    let mut plan = plan_of(&[&[4], &[3, 2], &[1, 0]]);
    plan.renumber_like(&plan_of(&[&[0, 1], &[2, 3, 4]]), &instance);
    assert_eq!(plan, plan_of(&[&[1, 0], &[3, 2], &[4]]));
}

#[test]
fn a_schedule_names_its_vehicle() {
    let instance = instance_of([VehicleType::new("van"), VehicleType::new("bike")], [east("a", 1.0)]);
    let mut plan = plan_of(&[&[], &[0]]);
    plan.routes[1].vehicle.type_index = 1;
    let route = &check(&instance, &plan).unwrap().routes[1];
    assert_eq!((instance.vehicle_types()[route.vehicle_type()].name(), route.vehicle_number()), ("bike", 1));
}

#[test]
fn a_plan_for_another_instance_is_refused_or_else_judged_and_mended() {
    let mut outcomes = [0, 0];
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let (other, instance) = (dice.instance(7 + seed as usize % 3), dice.instance(8));
        let plan = dice.plan(&other);
        let methods = [Settings::classic(), Settings::default()];
        let settings = Settings { iterations: Some(1), threads: Some(1), ..methods[seed as usize % 2].clone() };
        let solved = solve_with(&instance, &settings, Some(&plan), &());
        assert_eq!(check(&instance, &plan).is_ok(), solved.is_ok(), "seed {seed}");
        assert!(solved.iter().all(|outcome| outcome.report.violations.is_empty()), "seed {seed}");
        outcomes[usize::from(solved.is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 10), "{outcomes:?}");
}
