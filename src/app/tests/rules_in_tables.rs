//! Typing the rules of a working day into the tables.

use eframe::egui::{Key, Modifiers};

use super::driver::Driver;
use super::{two_routes, van};

fn add_columns(driver: &mut Driver, feature: &str) {
    driver.click("More columns");
    driver.click(feature);
}

#[test]
fn a_plain_day_shows_no_column_of_a_rule() {
    let mut driver = Driver::with(two_routes());
    for table in ["Customers", "Vehicle types"] {
        driver.click(table);
        for title in ["Skills", "More windows", "Prize", "Breaks", "Reloads at", "Hourly cost"] {
            assert!(!driver.sees(&format!("Sort by {title}")), "{title}");
        }
    }
}

#[test]
fn windows_an_assignment_and_a_break_are_typed_and_retime_the_plan() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    driver.fill("Latest of 2", "0:01");
    add_columns(&mut driver, "Several windows");
    driver.fill("More windows of 2", "14-15; from 17");
    assert_eq!(driver.app().shown.visit(1).unwrap().1.start, 840.0);

    add_columns(&mut driver, "Assigned vehicles");
    driver.fill("Assigned to of 1", "bus 1");
    assert!(driver.sees("no vehicle \"bus 1\""));
    driver.press(Modifiers::NONE, Key::Escape);
    driver.fill("Assigned to of 1", "Van 1");
    assert_eq!(driver.scenario().instance.customers[0].vehicle, Some(van(0)));

    driver.click("Vehicle types");
    add_columns(&mut driver, "Breaks");
    driver.fill("Breaks of van", "20 @ 13:50-13:55");
    let rest = &driver.app().shown.report.routes[0].breaks[0];
    assert_eq!(rest.end - rest.start, 20.0);
}

#[test]
fn a_skill_that_no_vehicle_has_is_warned_of_until_one_has_it() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    add_columns(&mut driver, "Skills");
    driver.fill("Skills of 2", "gas, fridge");
    assert!(driver.sees("Stop 2: it needs fridge, gas, which no vehicle has"));

    driver.click("Vehicle types");
    add_columns(&mut driver, "Skills");
    driver.fill("Skills of van", "fridge; gas");
    driver.click("Customers");
    assert!(!driver.sees("which no vehicle has"));
}

#[test]
fn kinds_of_load_are_added_named_and_deleted_with_their_amounts() {
    let mut driver = Driver::with(two_routes());
    driver.click("Customers");
    add_columns(&mut driver, "Kinds of load…");
    driver.click("Add a kind");
    for (field, text) in [("Name of load 1", "weight"), ("Name of load 2", "weight"), ("Unit of load 2", "m³")] {
        driver.click(field);
        driver.harness.event(eframe::egui::Event::Text(text.into()));
        driver.settle();
    }
    driver.click("Apply");
    assert!(driver.sees("kind of load is called \"weight\""));
    driver.click("Name of load 2");
    driver.press(Modifiers::COMMAND, Key::A);
    driver.harness.event(eframe::egui::Event::Text("volume".into()));
    driver.click("Apply");
    driver.fill("Demand: volume (m³) of 1", "2,5");

    add_columns(&mut driver, "Kinds of load…");
    driver.click("Delete load 1");
    driver.click("Apply");
    let instance = &driver.scenario().instance;
    assert_eq!(instance.show_load(&instance.customers[0].demand), "2.5 m³");
    (0..3).for_each(|_| driver.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(*driver.scenario(), two_routes());
}
