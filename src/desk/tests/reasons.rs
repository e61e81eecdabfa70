//! Why a stop is unserved, in cases small enough to work out.

use super::{document, east};
use crate::desk::{Target, explain_unserved, impossible_customers, preview_move};
use crate::model::tests::{instance_of, plan_of, van, violations};
use crate::model::{
    Customer, Depot, Instance, Matrix, Objective, Plan, Report, Source, Table, Travel, VehicleType, Window,
};

fn vans(count: usize) -> VehicleType {
    VehicleType::new("van").with_count(count).with_capacity(100.0)
}

/// All that is said of the last unserved stop.
fn said(instance: &Instance, plan: &Plan) -> Vec<String> {
    let last = explain_unserved(instance, plan).pop().unwrap();
    let remedies = last.remedies.into_iter().map(|remedy| format!("remedy: {}", remedy.description));
    [last.category.into(), last.reason].into_iter().chain(last.nearest_miss).chain(remedies).collect()
}

#[test]
fn a_stop_can_be_too_heavy_for_any_vehicle() {
    let instance =
        instance_of([vans(1), VehicleType::new("bike").with_capacity(5.0)], [east("a", 1.0).with_demand(120.0)]);
    let expected = [
        "impossible",
        "too heavy for any vehicle: its load is 120, and the capacity of van is 100",
        "van 1 would carry 120 with a capacity of 100",
        "remedy: split it into 2 orders of up to 60, with room for 1 order now",
        "remedy: a capacity of 120 for every van",
    ];
    assert_eq!(said(&instance, &Plan::default()), expected);
}

#[test]
fn a_stop_can_be_unreachable_in_its_window() {
    let instance = instance_of([vans(1).with_shift(600.0, 900.0)], [east("a", 44.5).with_window(600.0, 633.0)]);
    let expected = [
        "impossible",
        "unreachable in its window: it closes at 10:33, and van cannot be there before 10:45",
        "van 1 would arrive 12 min late",
        "remedy: open until 10:45",
    ];
    assert_eq!(said(&Instance { clock: true, ..instance }, &Plan::default()), expected);
}

#[test]
fn a_stop_can_have_no_way_back_before_closing() {
    let mut instance = instance_of([vans(1)], [east("a", 40.0).with_window(70.0, 90.0)]);
    instance.depots[0].hours = Window::between(0.0, 100.0);
    let said = said(&instance, &Plan::default());
    assert_eq!(said[1], "no way back before closing: van cannot end its route before 110, and the depot closes at 100");
    assert_eq!(said[3], "remedy: keep depot D open until 110");
}

#[test]
fn in_a_mixed_fleet_each_type_gets_its_own_cause() {
    let truck = VehicleType::new("truck").with_capacity(500.0).with_shift(50.0, 900.0);
    let instance = instance_of([vans(1), truck], [east("a", 10.0).with_demand(120.0).with_window(0.0, 30.0)]);
    let expected = "no type of vehicle suits it: its load is 120, and the capacity of van is 100; \
                    it closes at 30, and truck cannot be there before 60";
    assert_eq!(impossible_customers(&instance), [(0, expected.to_owned())]);
}

#[test]
fn a_stop_that_is_quicker_to_reach_through_another_is_not_impossible() {
    let mut instance = instance_of([vans(1)], [east("a", 0.0), east("b", 0.0).with_window(0.0, 10.0)]);
    let table = Table { size: 3, distance: vec![0.0, 2.0, 50.0, 2.0, 0.0, 3.0, 5.0, 3.0, 0.0], time: None };
    instance.travel = Travel::Matrix(Matrix::new(table, Source::File));
    assert_eq!(impossible_customers(&instance), []);
    assert_eq!(said(&instance, &plan_of(&[&[0]]))[2], "remedy: put it on van 1, after stop a");
}

#[test]
fn a_fleet_that_is_too_small_is_shown_by_arithmetic() {
    let loads = |loads: [f64; 3]| {
        instance_of([vans(2)], ["a", "b", "c"].into_iter().zip(loads).map(|(id, load)| east(id, 1.0).with_demand(load)))
    };
    let plan = plan_of(&[&[0], &[1]]);
    let expected = [
        "fleet-too-small",
        "the fleet is too small: the deliveries add up to 210, and 2 vehicles can carry 200",
        "van 2 would carry 110 with a capacity of 100",
        "remedy: one more van",
        "remedy: a capacity of 110 for every van",
    ];
    assert_eq!(said(&loads([100.0, 80.0, 30.0]), &plan), expected);
    let reason = "the fleet is too small: 3 deliveries are of 60 or more, and 2 vehicles can carry 2 of them";
    assert_eq!(said(&loads([60.0; 3]), &plan)[1], reason);
}

#[test]
fn idle_bikes_do_not_hide_a_lack_of_vans() {
    let stops = ["a", "b"].map(|id| east(id, 1.0).with_demand(70.0));
    let instance = instance_of([vans(1), VehicleType::new("bike").with_capacity(5.0)], stops);
    let reason = "the fleet is too small: the deliveries that need van add up to 140, and 1 vehicle can carry 100";
    assert_eq!(said(&instance, &plan_of(&[&[0]]))[1], reason);
}

#[test]
fn windows_that_clash_are_not_blamed_on_capacity() {
    let stops = [("a", 10.0), ("b", -10.0)].map(|(id, x)| east(id, x).with_demand(10.0).with_window(10.0, 18.0));
    let expected = [
        "fleet-too-small",
        "the fleet is too small: the windows of 2 stops (stop b, stop a) need a vehicle each, with only 1 vehicle for them",
        "van 1 would be 12 late at stop a",
        "remedy: one more van",
        "remedy: open until 30",
    ];
    assert_eq!(said(&instance_of([vans(1)], stops), &plan_of(&[&[0]])), expected);
}

#[test]
fn too_much_work_for_the_shift_is_added_up() {
    let stops = [east("a", 1.0), east("b", 2.0)].map(|stop| stop.with_service(40.0));
    let reason = "the fleet is too small: the stops take at least 82 of work, and 1 vehicle can work 60";
    assert_eq!(said(&instance_of([vans(1).with_shift(0.0, 60.0)], stops), &plan_of(&[&[0]]))[1], reason);
}

#[test]
fn a_vehicle_that_has_made_its_most_stops_takes_no_more() {
    let instance = instance_of([vans(1).with_most_stops(2)], ["a", "b", "c"].map(|id| east(id, 1.0)));
    let (plan, miss) = (plan_of(&[&[0, 1]]), "van 1 would make 3 stops with a limit of 2");
    assert_eq!(said(&instance, &plan)[2..], [miss, "remedy: one more van", "remedy: up to 3 stops for every van"]);
    assert_eq!(preview_move(&instance, &plan, Objective::Distance, &[2], Target::Best(van(0))).unwrap_err(), miss);
    assert_eq!(violations(&instance, &[0, 1, 2]), ["the route has 3 stops, and may have 2"]);
}

#[test]
fn an_oversize_order_is_split_into_whole_numbers_and_planned() {
    let instance = instance_of([vans(1).with_reloads([0], 5.0, None)], [east("a", 1.0).with_demand(250.0)]);
    let remedy = explain_unserved(&instance, &Plan::default()).remove(0).remedies.remove(0);
    assert_eq!(remedy.description, "split it into 3 orders of up to 84");
    let mut document = super::document(&instance, &Plan::default());
    document.apply(remedy.edit).unwrap();
    let (instance, plan) = (&document.scenario().instance, &document.scenario().plan);
    let orders: Vec<_> = instance.customers.iter().map(|order| (order.id(), order.demand[0])).collect();
    assert_eq!(orders, [("a", 84.0), ("a/2", 83.0), ("a/3", 83.0)]);
    assert!(Report::of(instance, plan).is_feasible());
}

#[test]
fn a_vehicle_with_room_is_offered_the_skill_that_it_lacks() {
    let fleet = [vans(1).with_skills(["fridge"]), VehicleType::new("truck").with_count(1)];
    let instance = instance_of(fleet, ["a", "b"].map(|id| east(id, 1.0).with_demand(70.0).with_skills(["fridge"])));
    let said = said(&instance, &plan_of(&[&[0]]));
    assert!(said[1].starts_with("no vehicle with fridge has room for it: the fleet is too small"), "{said:?}");
    assert_eq!(said[3], "remedy: give truck 1 the skill fridge");
}

#[test]
fn an_optional_stop_is_weighed_against_its_prize() {
    let instance = instance_of([vans(1)], [east("a", 10.0).with_prize(15.0)]);
    assert_eq!(said(&instance, &Plan::default())[..2], ["optional", "its prize is 15, and serving it would cost 20"]);
}

#[test]
fn a_lock_in_the_way_is_named() {
    let mut plan = plan_of(&[&[0]]);
    plan.routes[0].locked = true;
    let expected =
        ["not-placed-yet", "it would fit on van 1, which is locked", "remedy: unlock van 1", "remedy: one more van"];
    assert_eq!(said(&instance_of([vans(1)], [east("a", 1.0), east("b", 2.0)]), &plan), expected);
}

#[test]
fn thousands_of_unserved_stops_each_get_a_true_reason_and_a_remedy() {
    let stops =
        (0..6_000).map(|id| Customer::new(id.to_string(), f64::from(id % 77), f64::from(id / 77)).with_demand(1.0));
    let routes: Vec<Vec<usize>> = (0..20).map(|van| (100 * van..100 * van + 100).collect()).collect();
    let plan = plan_of(&routes.iter().map(Vec::as_slice).collect::<Vec<_>>());
    let explanations = explain_unserved(&instance_of([vans(20)], stops), &plan);
    assert_eq!(explanations.len(), 4_000);
    assert!(
        explanations.iter().all(|said| said.reason.contains("6000") && said.remedies[0].description == "one more van")
    );
    assert!(explanations[0].nearest_miss.is_some() && explanations[3_999].nearest_miss.is_none());
}

#[test]
fn a_remedy_keeps_open_the_depot_that_a_reload_is_late_for() {
    // Only the yard, 20 to the east, loads the second trip. After stop a, the van is there at 20.
    let stops = [east("a", 10.0).with_demand(100.0).with_window(0.0, 10.0), east("b", 30.0).with_demand(100.0)];
    let mut instance = instance_of([vans(1)], stops);
    instance.depots.push(Depot::new("yard", 20.0, 0.0).with_hours(0.0, 15.0));
    instance.fleet[0].reload_depots = vec![1];
    let plan = plan_of(&[&[0]]);
    let mut remedies = explain_unserved(&instance, &plan).remove(0).remedies.into_iter();
    let remedy = remedies.find(|remedy| remedy.description == "keep depot yard open until 20").unwrap();
    let mut document = document(&instance, &plan);
    document.apply(remedy.edit).unwrap();
    assert!(Report::of(&document.scenario().instance, &document.scenario().plan).is_feasible());
}
