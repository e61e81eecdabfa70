//! The window with no pointer.

use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::two_routes;

fn focus(driver: &mut Driver, label: &str) {
    driver.harness.get_all_by_label(label).last().unwrap().focus();
    driver.settle();
}

fn choose(driver: &mut Driver, label: &str) {
    focus(driver, label);
    driver.press(Modifiers::NONE, Key::Enter);
}

#[test]
fn a_choice_by_key_closes_its_menu_and_a_submenu_does_not() {
    let mut driver = Driver::with(two_routes());
    choose(&mut driver, "File");
    driver.harness.get_by_label_contains("Export").focus();
    driver.settle();
    driver.press(Modifiers::NONE, Key::Enter);
    assert!(driver.sees("Driver sheets"));
    choose(&mut driver, "New");
    assert!(driver.scenario().instance.customers.is_empty() && !driver.sees("Save as"));
}

#[test]
fn keys_pressed_in_an_open_menu_do_not_reach_the_solver() {
    let mut driver = Driver::with(two_routes());
    choose(&mut driver, "Samples");
    driver.press(Modifiers::NONE, Key::S);
    assert!(driver.app().solving.history.is_none());
}

#[test]
fn the_map_is_panned_and_a_route_is_opened_by_key() {
    let mut driver = Driver::with(two_routes());
    let before = driver.mark(0);
    focus(&mut driver, "Map");
    driver.press(Modifiers::NONE, Key::ArrowLeft);
    assert!(driver.mark(0).x > before.x + 50.0);
    choose(&mut driver, "Day of van 2");
    assert!(driver.sees("Window of stop 4"));
}

#[test]
fn tab_brings_a_control_into_view() {
    let mut driver = Driver::with(two_routes());
    driver.harness.set_size([853.0, 400.0].into());
    driver.settle();
    assert!(driver.rect_of("Instance").bottom() > 400.0);
    focus(&mut driver, "Expert settings");
    driver.press(Modifiers::NONE, Key::Tab);
    driver.harness.run_steps(20);
    assert!(driver.rect_of("Instance").bottom() <= 400.0);
}

#[test]
fn the_menu_of_the_selected_route_opens_by_key_with_the_focus_in_it() {
    let mut driver = Driver::with(two_routes());
    choose(&mut driver, "Day of van 1");
    driver.press(Modifiers::SHIFT, Key::F10);
    driver.press(Modifiers::NONE, Key::Tab);
    driver.press(Modifiers::NONE, Key::Enter);
    assert_eq!(driver.stops_of(super::van(0)), [2, 1, 0]);
    assert!(!driver.sees("Reverse it"));
}
