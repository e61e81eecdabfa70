//! Reloads, releases, prizes, allowed customers and backhauls.

use super::*;
use crate::formats::{convert, sol};
use crate::model::{Activity, BackhaulOrder, Report, Walk};

fn report(instance: &Instance, plan: &str) -> Report {
    Report::of(instance, &sol::read(plan, instance).unwrap().plan)
}

fn written_and_read(instance: &Instance) -> Instance {
    read(convert::as_benchmark("vrp", instance).unwrap().0)
}

/// The customers that each of these vehicles may serve.
fn allowed<const N: usize>(instance: &Instance, vehicles: [(usize, usize); N]) -> [Vec<usize>; N] {
    vehicles.map(|(type_index, number)| {
        let is_allowed = |&customer: &usize| Walk::admits(instance, Vehicle { type_index, number }, customer);
        (0..instance.customers.len()).filter(is_allowed).collect()
    })
}

#[test]
fn allowed_customers_become_a_skill_for_each_list() {
    let instance = read(TRIPS);
    assert_eq!(instance.fleet.iter().map(|vehicles| vehicles.count).collect::<Vec<_>>(), [Some(2), Some(1), Some(1)]);
    assert_eq!(allowed(&instance, [(0, 1), (1, 0), (2, 0)]), [vec![0, 1, 3], vec![1, 2], vec![0, 1, 2, 3]]);
    assert_eq!(Vec::from_iter(&instance.fleet[2].skills), ["sites closed to A", "sites closed to B"]);
    assert_eq!(Vec::from_iter(&instance.customers[2].skills), ["sites closed to A"]);
}

#[test]
fn a_depot_inside_a_route_is_a_reload_and_a_prize_left_is_a_cost() {
    let instance = read(TRIPS);
    // 2 × 5, 2 × 10 and 2 × 10, and the prize of 15.
    let text = "Route #1: 1 0 2\nRoute #2:\nRoute #3: 3\nRoute #4:\nCost 65\n";
    let plan = sol::read(text, &instance).unwrap().plan;
    assert_eq!(plan.routes[0].activities, [Activity::Stop(0), Activity::Reload(0), Activity::Stop(1)]);
    assert_eq!(sol::write(&instance, &plan), text);
    let report = Report::of(&instance, &plan);
    // The second trip waits for its release at 60.
    assert_eq!((report.is_feasible(), &report.skipped[..], report.routes[0].visits[1].arrival), (true, &[3][..], 70.0));
}

#[test]
fn a_reload_of_a_vehicle_that_has_none_is_read_and_then_reported() {
    let expected = ["Vehicle C 1: the route reloads at depot 1, where it may not"];
    assert_eq!(report(&read(TRIPS), "Route #4: 0 1 0 0 2 3 0").violations, expected);
}

#[test]
fn backhauls_follow_a_delivery() {
    let text = "TYPE : VRPB\nEDGE_WEIGHT_TYPE : EUC_2D\nNODE_COORD_SECTION\n1 0 0\n2 1 1\n3 2 2\n\
        DEMAND_SECTION\n1 0\n2 4\n3 0\nBACKHAUL_SECTION\n1 0\n2 0\n3 5\n";
    let instance = read(text);
    assert_eq!(instance.policy.backhauls, BackhaulOrder::LastAndNeverAlone);
    let found = ["Route #1: 1 2", "Route #1: 2 1", "Route #1: 1\nRoute #2: 2"].map(|plan| report(&instance, plan));
    // 1.41, 1.41 and 2.83, each rounded.
    assert_eq!((found[0].cost, found.map(|report| report.is_feasible())), (5.0, [true, false, false]));
    assert_eq!(written_and_read(&instance), instance);
}

#[test]
fn skills_assignments_and_an_hourly_cost_are_written() {
    let mut instance = read(SOLOMON);
    instance.fleet[0].hourly_cost = 25.0;
    instance.fleet.push(VehicleType::new("Fridge").with_count(1).with_skills(["cold"]));
    instance.customers[0].skills.insert("cold".into());
    instance.customers[1].vehicle = Some(Vehicle { type_index: 0, number: 2 });
    let copy = written_and_read(&instance);
    assert_eq!(allowed(&copy, [(0, 1), (1, 0), (2, 0)]), [vec![2], vec![1, 2], vec![0, 2]]);
    assert_eq!(copy.fleet[0].hourly_cost, 25.0);
    let message = convert::as_benchmark("txt", &read(TRIPS)).unwrap_err().to_string();
    assert!(
        ["skills or assigned", "release", "optional stops", "reload"].iter().all(|lost| message.contains(lost)),
        "{message}"
    );
}

#[test]
fn a_route_keeps_the_vehicle_that_its_stop_is_assigned_to() {
    let (mut instance, vehicle) = (read(SOLOMON), Vehicle { type_index: 0, number: 2 });
    instance.customers[1].vehicle = Some(vehicle);
    let plan = Plan { routes: vec![Route::new(vehicle, [1])], ..Plan::default() };
    assert_eq!(sol::read(&sol::write(&instance, &plan), &instance).unwrap().plan, plan);
}

#[test]
fn bad_sections_are_refused_with_the_line_and_cause() {
    let cases = [
        ("3 60", "3 -60", "line 29: the release time \"-60\" is negative"),
        ("5 15", "5 much", "line 37: the prize \"much\" is not a number"),
        ("2 1\n3 0", "2 4\n3 0", "line 40: node \"4\" is not a depot"),
        ("\n3 3 4", "\n3 3 6", "line 46: there is no node 6"),
        ("\n3 3 4", "\n2 3 4", "line 46: vehicle \"2\" is listed twice"),
        ("RELOADS : 2", "RELOADS : 1.5", "line 6: VEHICLES_MAX_RELOADS \"1.5\" is not a whole number"),
        ("MTVRPTWR", "VRPB", "line 2: a file of this TYPE needs a BACKHAUL_SECTION"),
    ];
    assert_refused(TRIPS, &cases);
}

#[test]
fn too_many_different_lists_of_customers_are_refused() {
    let nodes: String = (1..=2_001).map(|node| format!("{node} 0 0\n")).collect();
    let lists: String = (1..=1_000).map(|vehicle| format!("{vehicle} {}\n", vehicle + 1)).collect();
    let message =
        try_read(format!("NODE_COORD_SECTION\n{nodes}VEHICLES_ALLOWED_CLIENTS_SECTION\n{lists}")).unwrap_err();
    assert!(message.to_string().ends_with("more different lists than the limit of 666 for this size"), "{message}");
}
