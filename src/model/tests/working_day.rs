//! The rules of a working day, against figures worked out in the comments.

use super::{NONE, assert_close, east, instance_of, plan_of, van, violations};
use crate::model::{
    Activity, BackhaulOrder, Customer, Depot, Instance, Objective, Report, Route, Schedule, VehicleType,
};

fn vans() -> VehicleType {
    VehicleType::new("van")
}

fn in_order(instance: &Instance) -> Schedule {
    Schedule::of(instance, &Route::new(van(0), 0..instance.customers.len()))
}

#[test]
fn each_kind_of_load_has_its_own_capacity_and_unit() {
    let day = Instance::builder("two kinds")
        .load_kind("weight", "kg")
        .load_kind("pallets", "")
        .depot(Depot::new("D", 0.0, 0.0));
    let stops =
        day.customer(east("a", 1.0).with_demands([90.0, 1.0])).customer(east("b", 2.0).with_demands([5.0, 3.0]));
    let instance = stops.vehicles(vans().with_capacities([100.0, 3.0])).build().unwrap();
    assert_eq!(violations(&instance, &[0, 1]), ["a load of 4 pallets is over the capacity of 3 pallets"]);
    assert_eq!(instance.show_load(&in_order(&instance).visits[0].loads), "5 kg, 3 pallets");
    let refusal = Instance::builder("one kind").customer(east("a", 1.0).with_demands([1.0, 1.0])).build().unwrap_err();
    assert_eq!(refusal.to_string(), "customer \"a\": it has 2 kinds of load, and the day has 1");
}

#[test]
fn a_vehicle_that_comes_between_two_windows_waits_for_the_later() {
    let stops = [east("a", 10.0).with_window(0.0, 10.0), east("b", 30.0).with_windows([(100.0, 120.0), (0.0, 25.0)])];
    assert_eq!(in_order(&instance_of([vans()], stops)).visits[1].start, 100.0);
}

#[test]
fn a_break_falls_part_way_along_a_leg() {
    // The van must leave at 0. At 40 it stops for 15, and drives the other 60.
    let schedule =
        in_order(&instance_of([vans().with_break(15.0, [(40.0, 50.0)])], [east("a", 100.0).with_window(0.0, 115.0)]));
    let rest = &schedule.breaks[0];
    assert_eq!(
        (rest.start, rest.share_driven, schedule.visits[0].arrival, schedule.waiting()),
        (40.0, 0.4, 115.0, 0.0)
    );
}

#[test]
fn a_break_uses_waiting_where_it_can() {
    // It could start at a, at 20, and make b later. Waiting for c, from 30 to 90, holds it for nothing.
    let stops = [
        east("a", 10.0).with_window(0.0, 10.0).with_service(10.0),
        east("b", 15.0),
        east("c", 20.0).with_window(90.0, 200.0),
    ];
    let schedule = in_order(&instance_of([vans().with_break(30.0, [(20.0, 70.0)])], stops));
    assert_eq!(
        (schedule.visits[1].start, schedule.breaks[0].leg, schedule.waiting(), schedule.end),
        (25.0, 2, 30.0, 110.0)
    );
}

#[test]
fn a_route_that_ends_before_a_break_is_due_takes_it_only_where_every_break_is_taken() {
    let mut instance = instance_of([vans().with_break(30.0, [(15.0, 25.0)])], [east("a", 10.0).with_window(0.0, 10.0)]);
    assert_eq!((in_order(&instance).breaks.len(), in_order(&instance).end), (0, 20.0));
    instance.policy.takes_every_break = true;
    assert_eq!((in_order(&instance).breaks.len(), in_order(&instance).end), (1, 50.0));
    instance.customers[0].release = Some(26.0);
    assert_eq!(violations(&instance, &[0])[1], "the break of 30 (15–25) cannot be taken");
}

#[test]
fn a_reload_empties_and_fills_the_vehicle_and_waits_for_a_release() {
    let stops = [
        east("a", 10.0).with_demand(8.0).with_returns(9.0).with_window(0.0, 10.0),
        east("b", 5.0).with_demand(7.0).with_release(50.0),
    ];
    let mut instance = instance_of([vans().with_capacity(10.0).with_reloads([0], 12.0, None)], stops);
    let route = Route::of(van(0), [Activity::Stop(0), Activity::Reload(0), Activity::Stop(1)]);
    // Back at 20. Loading ends at the release, and b is 5 away.
    let schedule = Schedule::of(&instance, &route);
    assert_eq!((schedule.reloads[0].start, schedule.reloads[0].loads[0], schedule.visits[1].start), (38.0, 7.0, 55.0));
    assert_eq!((schedule.violations.len(), schedule.peak_load()[0], schedule.work), (0, 9.0, 42.0));
    instance.fleet[0].reload_depots.clear();
    assert_eq!(
        Schedule::of(&instance, &route).violations[0].describe(&instance, van(0)),
        "the route reloads at depot D, where it may not"
    );
}

#[test]
fn a_stop_needs_its_skills_and_its_assigned_vehicle() {
    let stops = [east("a", 1.0).with_skills(["gas", "fridge"]), east("b", 2.0).with_vehicle(0, 1)];
    let instance = instance_of([vans().with_skills(["gas"])], stops);
    assert_eq!(violations(&instance, &[0, 1]), ["stop a needs the skill fridge", "stop b is assigned to van 2"]);
}

#[test]
fn hours_on_duty_overtime_driving_and_tasks_each_have_their_rate() {
    // It drives 60, serves 30 and waits 30. The first 90 minutes cost 30, and the last 30 cost 20.
    let stops = [east("a", 10.0).with_window(0.0, 10.0).with_service(30.0), east("b", 30.0).with_window(90.0, 99.0)];
    let paid = vans().with_costs(0.0, 0.0).with_hourly_cost(20.0).with_overtime(90.0, 40.0).with_rates(6.0, 2.0);
    assert_close(in_order(&instance_of([paid], stops)).cost, 30.0 + 20.0 + 6.0 + 1.0);
}

#[test]
fn a_paid_driver_takes_a_later_window_for_a_shorter_day() {
    // By a's first window the day runs from 0 to 320, and by its second from 290 to 330.
    let stops =
        || [east("a", 10.0).with_windows([(10.0, 10.0), (300.0, 310.0)]), east("b", 20.0).with_window(300.0, 400.0)];
    assert_eq!(in_order(&instance_of([vans()], stops())).end, 320.0);
    assert_eq!(in_order(&instance_of([vans().with_hourly_cost(1.0)], stops())).duration(), 40.0);
}

#[test]
fn allowed_lateness_costs_and_breaks_nothing() {
    let day = |x| instance_of([vans()], [east("a", x).with_window(0.0, 20.0).with_lateness(10.0, 3.0)]);
    let schedule = in_order(&day(24.0));
    assert_eq!((schedule.visits[0].late, schedule.cost, schedule.violations.len()), (4.0, 48.0 + 12.0, 0));
    assert_eq!(in_order(&day(15.0)).visits[0].late, 0.0);
    assert_eq!(violations(&day(32.0), &[0]), ["stop a is late by 2 more than the 10 allowed"]);
}

#[test]
fn setup_is_spent_once_at_a_door() {
    let stops = [("a", 10.0), ("b", 10.0), ("c", 20.0)].map(|(id, x)| east(id, x).with_setup(4.0).with_service(1.0));
    assert_eq!(in_order(&instance_of([vans()], stops)).end, 40.0 + 2.0 * 4.0 + 3.0);
}

#[test]
fn a_slow_vehicle_passes_its_longest_driving_time() {
    let instance =
        instance_of([vans().with_speed_factor(0.5).with_longest_driving(35.0)], [east("a", 10.0).with_service(99.0)]);
    assert_eq!(violations(&instance, &[0]), ["the route passes its longest driving time by 5"]);
}

#[test]
fn backhauls_come_after_every_delivery() {
    let mut instance = instance_of([vans()], [east("out", 1.0).with_demand(1.0), east("back", 2.0).with_returns(1.0)]);
    instance.policy.backhauls = BackhaulOrder::Last;
    assert_eq!([violations(&instance, &[0, 1]), violations(&instance, &[1])], [NONE, NONE]);
    assert_eq!(violations(&instance, &[1, 0]), ["the route collects at stop back before it delivers to stop out"]);
    instance.policy.backhauls = BackhaulOrder::LastAndNeverAlone;
    assert_eq!(violations(&instance, &[1]), ["the route collects at stop back with no delivery before"]);
}

#[test]
fn plans_rank_by_priority_then_stops_and_a_prize_is_only_a_cost() {
    let instance = instance_of(
        [vans()],
        [east("a", 50.0).with_priority(1), east("b", 1.0), east("c", 2.0), east("d", 60.0).with_prize(15.0)],
    );
    let report = |stops: &[usize]| Report::of(&instance, &plan_of(&[stops]));
    let ranked = [&[1, 2, 0][..], &[1, 2, 0, 3], &[1, 0], &[0], &[1, 2, 3]]
        .map(|stops| report(stops).score(Objective::Distance));
    assert!(ranked.windows(2).all(|two| two[0].beats(&two[1])));
    let best = report(&[1, 2, 0]);
    assert_eq!((best.is_feasible(), best.cost, &best.unserved, &best.skipped), (true, 115.0, &vec![3], &vec![3]));
}

#[test]
fn balance_prefers_even_work_and_does_not_count_waiting() {
    let stop = |id: &str| Customer::new(id, 0.0, 0.0).with_service(10.0);
    let mut instance = instance_of(
        [vans()],
        [stop("a").with_window(0.0, 0.0), stop("b").with_window(500.0, 500.0), stop("c"), stop("d")],
    );
    instance.policy.balance = 1.0;
    let score = |routes: &[&[usize]]| Report::of(&instance, &plan_of(routes)).score(Objective::Distance);
    assert_eq!(score(&[&[0, 1], &[2, 3]]).headline(), 0.0);
    // 30 and 10 are each 10 from the mean of 20, which makes 10 minutes of imbalance.
    assert_eq!(score(&[&[0, 2, 3], &[1]]).workloads.imbalance(), 10.0);
}

#[test]
fn what_is_probably_not_meant_is_doubted() {
    let instance = instance_of(
        [vans().with_shift(0.0, 100.0).with_break(5.0, [(200.0, 210.0)])],
        [east("a", 1.0).with_skills(["gas"])],
    );
    assert_eq!(instance.doubt_customer(&instance.customers[0]).unwrap(), "it needs gas, which no vehicle has");
    assert_eq!(
        instance.doubt_vehicle(&instance.fleet[0]).unwrap(),
        "its break of 5 (200–210) is outside its working hours, and is never taken"
    );
}
