//! Editing the instance, on the map and in the tables.

use eframe::egui::{Key, Modifiers, vec2};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::{two_routes, van};
use crate::model::{End, Point, Space};

#[test]
fn a_day_is_built_from_nothing_on_the_map() {
    let mut driver = Driver::with(two_routes());
    driver.press(Modifiers::COMMAND, Key::N);
    assert!(driver.sees("Click to place a depot"));
    let centre = driver.rect_of("Map").center();
    for offset in [vec2(0.0, 0.0), vec2(100.0, 40.0), vec2(-80.0, 60.0), vec2(30.0, -90.0)] {
        driver.click_at(centre + offset);
    }
    assert_eq!((driver.scenario().instance.depots.len(), driver.scenario().instance.customers.len()), (1, 3));
    assert!(driver.mark(0).distance(centre + vec2(100.0, 40.0)) < 1.0);
    driver.solve("Run");
    assert!(driver.app().shown.report.is_feasible());
}

#[test]
fn a_customer_is_moved_and_deleted_on_the_map_and_both_are_undone() {
    let mut driver = Driver::with(two_routes());
    let distance = driver.app().shown.report.distance;
    driver.click("Move places");
    driver.drag(driver.mark(1), driver.mark(1) - vec2(60.0, 0.0));
    assert!(driver.scenario().instance.customers[1].location.x < 20.0);
    assert!(driver.app().shown.report.distance < distance);

    driver.click_at(driver.mark(3));
    driver.press(Modifiers::NONE, Key::Delete);
    assert_eq!(driver.stops_of(van(1)), [3, 4]);
    driver.press(Modifiers::COMMAND, Key::Z);
    driver.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(*driver.scenario(), two_routes());
    assert!(!driver.sees("(unsaved)"));
    driver.press(Modifiers::COMMAND | Modifiers::SHIFT, Key::Z);
    assert!(driver.scenario().instance.customers[1].location.x < 20.0);
}

#[test]
fn a_typed_time_retimes_the_plan_at_once() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    driver.fill("Earliest of 2", "2:30 pm");
    assert_eq!(driver.app().shown.visit(1).unwrap().1.start, 870.0);
}

#[test]
fn a_wrong_value_is_marked_in_place_with_its_reason() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    for (cell, text, reason) in [
        ("Demand of 1", "lots", "is not a number"),
        ("Demand of 1", "-4", "negative"),
        ("Latest of 1", "8:75", "is not a time"),
    ] {
        driver.fill(cell, text);
        assert!(driver.sees(reason), "{reason}");
        driver.press(Modifiers::NONE, Key::Escape);
        assert!(!driver.sees(reason));
    }
    assert_eq!(*driver.scenario(), two_routes());
}

#[test]
fn tab_goes_on_to_the_next_cell() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    driver.click("Earliest of 1");
    driver.harness.event(eframe::egui::Event::Text("9".into()));
    driver.press(Modifiers::NONE, Key::Tab);
    driver.enter("1030");
    assert_eq!(driver.scenario().instance.customers[0].windows.span(), crate::model::Window::between(540.0, 630.0));
}

#[test]
fn the_table_sorts_and_filters() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    driver.click("Sort by x");
    assert!(driver.rect_of("Id of 5").top() < driver.rect_of("Id of 4").top());
    driver.click("Filter");
    driver.enter("VAN 1");
    let ids: Vec<_> = driver.harness.query_all_by_label_contains("Id of").collect();
    assert_eq!(ids.len(), 3);
    assert!(driver.sees("Id of 2") && !driver.sees("Id of 5"));
}

#[test]
fn depots_vehicle_types_and_pairs_are_edited_in_their_tables() {
    let mut driver = Driver::with(two_routes());
    driver.click("Depots");
    driver.click("Add a row");
    let second = driver.scenario().instance.depots[1].id.clone();
    driver.click("Vehicle types");
    driver.fill("Capacity of van", "25");
    driver.click("More columns");
    driver.click("Routes that end elsewhere");
    driver.fill("Ends at of van", &second);
    assert_eq!(driver.scenario().instance.fleet[0].end, End::Depot(1));
    assert!(driver.sees("broken constraints"));

    driver.click("Customers");
    driver.click("More columns");
    driver.click("Pairs");
    driver.fill("Deliver to of 1", "3");
    assert_eq!(driver.scenario().instance.request(2), [0, 2]);
    driver.fill("Pair load of 3", "4");
    assert_eq!(driver.scenario().instance.customers[0].link.map(|link| link.load[0]), Some(4.0));
}

#[test]
fn a_column_is_in_sight_once_the_day_uses_it_or_the_user_adds_it() {
    let mut scenario = two_routes();
    std::sync::Arc::make_mut(&mut scenario.instance).fleet[0].longest_distance = Some(900.0);
    let mut driver = Driver::with(scenario);
    driver.click("Vehicle types");
    assert!(driver.sees("Longest dist. of van") && !driver.sees("Fixed cost of van"));

    driver.fill("Longest dist. of van", " ");
    assert_eq!(driver.scenario().instance.fleet[0].longest_distance, None);
    assert!(driver.sees("Longest dist. of van"));

    driver.click("Sort by Longest dist.");
    driver.click("More columns");
    driver.click("Vehicle costs");
    driver.fill("Fixed cost of van", "40");
    assert_eq!(driver.scenario().instance.fleet[0].fixed_cost, 40.0);
}

#[test]
fn every_view_opens_on_an_empty_day_and_the_tables_can_fill_it() {
    let mut driver = Driver::with(two_routes());
    driver.press(Modifiers::COMMAND, Key::N);
    for view in ["Learn", "Compare", "Plan", "Routes", "Unserved", "Convergence", "What if", "Vehicle types", "Depots"]
    {
        driver.click(view);
    }
    driver.click("Add a row");
    for view in ["Learn", "Compare", "Plan", "Customers", "Add a row"] {
        driver.click(view);
    }
    driver.solve("Run");
    assert_eq!(driver.stops_of(van(0)), [0]);
}

#[test]
fn a_day_on_the_earth_starts_from_the_position_of_its_depot() {
    let mut driver = Driver::new();
    driver.click("File");
    driver.click("New, by address or position…");
    driver.enter("147.2, -1.5");
    driver.enter("47.2, -1.5");
    driver.click_at(driver.rect_of("Map").center() + vec2(100.0, -60.0));
    let instance = &driver.scenario().instance;
    let (depot, stop) = (instance.depots[0].location, instance.customers[0].location);
    assert_eq!((instance.space, depot), (Space::Geographic, Point { x: -1.5, y: 47.2 }));
    assert!(stop.x > depot.x && stop.y > depot.y && instance.distance(0, 1) < 20.0);
}
