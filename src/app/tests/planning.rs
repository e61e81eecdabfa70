//! Moving stops, locks, reasons and alternatives.

use eframe::egui::{Key, Modifiers, pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::{two_routes, van};
use crate::app::command::Command;
use crate::desk::Edit;
use crate::model::Customer;

fn change_customer(driver: &mut Driver, index: usize, change: impl FnOnce(Customer) -> Customer) {
    let customer = change(driver.scenario().instance.customers[index].clone());
    driver.send(Command::Edit(Edit::SetCustomer(index, customer)));
}

fn sorted(mut stops: Vec<usize>) -> Vec<usize> {
    stops.sort_unstable();
    stops
}

#[test]
fn a_stop_dropped_on_a_route_goes_to_its_best_position_with_the_cost_shown_first() {
    let mut driver = Driver::with(two_routes());
    let leg = driver.mark(4).lerp(driver.mark(5), 0.5);
    driver.carry(driver.mark(2), leg);
    // Van 1 saves 22.36 − 20, and van 2 adds 20 before stop 4.
    assert!(driver.sees("to its best position on van 2") && driver.sees("+17.64 km"));
    assert_eq!(driver.scenario().plan, two_routes().plan);
    driver.let_go(leg);
    assert_eq!(driver.stops_of(van(1)), [2, 3, 4, 5]);
}

#[test]
fn a_drop_that_cannot_fit_names_what_forbids_it() {
    let mut driver = Driver::with(two_routes());
    change_customer(&mut driver, 2, |customer| customer.with_demand(15.0));
    driver.drag(driver.mark(2), driver.mark(4));
    assert!(driver.sees("Not moved") && driver.sees("capacity"));
    assert_eq!(driver.scenario().plan, two_routes().plan);
}

#[test]
fn a_drop_at_an_exact_position_in_the_list_goes_there_and_shows_what_breaks() {
    let mut driver = Driver::with(two_routes());
    change_customer(&mut driver, 2, |customer| customer.with_demand(15.0));
    driver.click("Routes");
    driver.click("van 2");
    let gap = driver.harness.get_by_label_contains("Stop 5").rect().center_bottom() - vec2(0.0, 3.0);
    driver.drag(driver.mark(2), gap);
    assert_eq!(driver.stops_of(van(1)), [3, 4, 2, 5]);
    assert!(driver.sees("over the capacity"));
}

#[test]
fn a_selection_is_dragged_to_an_idle_vehicle() {
    let mut driver = Driver::with(two_routes());
    driver.click_at(driver.mark(0));
    for pressed in [true, false] {
        driver.pointer_button(driver.mark(5), pressed, Modifiers::COMMAND);
    }
    driver.settle();
    assert_eq!(driver.app().plan.selected_stops(), [0, 5]);
    driver.carry(driver.mark(0), driver.rect_of("Map").center() - vec2(0.0, 100.0));
    let idle = driver.rect_of("van 3 (idle)").center();
    driver.let_go(idle);
    assert_eq!(sorted(driver.stops_of(van(2))), [0, 5]);
}

#[test]
fn the_chart_shares_the_selection_and_takes_drags() {
    let mut driver = Driver::with(two_routes());
    let (first, second) = (driver.rect_of("Day of van 1"), driver.rect_of("Day of van 2"));
    // Both days are symmetrical, so the middle stop is in the middle of the lane.
    let middle = pos2(first.center().x + 44.0, first.center().y);
    driver.drag(middle, second.center());
    assert!(driver.stops_of(van(1)).contains(&1));
    driver.press(Modifiers::COMMAND, Key::Z);
    driver.click_at(middle);
    assert_eq!(driver.app().plan.selected_stops(), [1]);
    assert!(driver.sees("Window of stop 3"));
}

#[test]
fn the_time_cursor_plays_the_day() {
    let mut driver = Driver::with(two_routes());
    driver.click("Play the day");
    driver.wait_until(|driver| driver.app().plan.time_cursor() > Some(481.0));
    driver.click("Put the time cursor away");
    assert_eq!(driver.app().plan.time_cursor(), None);
}

#[test]
fn hovering_tells_a_stops_demand_window_arrival_and_wait() {
    let mut driver = Driver::with(two_routes());
    driver.harness.hover_at(driver.mark(0));
    driver.settle();
    assert!(["Demand", "Window", "Arrival", "08:11", "Wait"].iter().all(|fact| driver.sees(fact)));
}

#[test]
fn a_stop_is_offered_its_best_other_positions() {
    let mut driver = Driver::with(two_routes());
    driver.click_at(driver.mark(0));
    driver.wait_for("Its best other positions");
    driver.click_containing("Move to van");
    assert_ne!(driver.scenario().plan, two_routes().plan);
    assert!(driver.app().shown.report.is_feasible());
}

#[test]
fn a_solve_leaves_a_locked_route_and_a_pinned_stop_alone() {
    let mut driver = Driver::with(two_routes());
    driver.drag(driver.mark(2), driver.mark(4));
    driver.click_at(driver.mark(2));
    driver.wait_for("Its best other positions");
    driver.click("Pin");
    driver.solve("Run");
    assert!(driver.stops_of(van(1)).contains(&2));

    let route = driver.scenario().plan.route_of(van(1)).unwrap().clone();
    driver.click("Lock van 2");
    driver.solve("Improve this plan");
    assert_eq!(driver.stops_of(van(1)), Vec::from_iter(route.stops()));
}

#[test]
fn a_new_order_shows_as_unplanned_and_is_fitted_in_without_reassigning_any_stop() {
    let mut driver = Driver::with(two_routes());
    driver.drag(driver.mark(2), driver.mark(4));
    driver.click("Customers");
    driver.click("Add a row");
    assert!(driver.sees("Unserved (1)"));
    driver.solve("Fit in new stops");
    assert_eq!((sorted(driver.stops_of(van(0))), sorted(driver.stops_of(van(1)))), (vec![0, 1, 6], vec![2, 3, 4, 5]));
    assert!(driver.scenario().plan.pinned.is_empty());
}

#[test]
fn an_unserved_stop_is_explained_and_its_remedy_works() {
    let mut driver = Driver::with(two_routes());
    change_customer(&mut driver, 1, |customer| customer.with_window(480.0, 490.0));
    driver.solve("Run");
    driver.wait_for("Nearest miss");
    assert!(driver.sees("10 min"));
    driver.click_containing("until 08:");
    assert!(driver.app().shown.report.is_feasible());
}

#[test]
fn a_solve_too_quick_to_be_seen_still_opens_its_unserved_stops() {
    let mut driver = Driver::with(two_routes());
    driver.send(Command::Solved(driver.scenario().instance.clone(), Default::default()));
    assert!(!driver.sees("Expert settings"));
    driver.wait_for("Stop 6");
}

#[test]
fn an_alternative_is_kept_compared_and_restored() {
    let mut driver = Driver::with(two_routes());
    driver.click("What if");
    driver.click("Name of the alternative");
    driver.enter("Morning plan");
    driver.drag(driver.mark(2), driver.mark(4));
    assert!(driver.sees("1 stop moved") && driver.sees("van 1 → van 2") && driver.sees("+17.64"));
    driver.click("Go back to Morning plan");
    assert_eq!(driver.scenario().plan, two_routes().plan);
    driver.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(driver.stops_of(van(0)), [0, 1]);
}

#[test]
fn undo_in_the_middle_of_a_drag_ends_it() {
    let mut driver = Driver::with(two_routes());
    driver.send(Command::Edit(Edit::AddCustomer(Customer::new("7", 0.0, 5.0))));
    let route = driver.mark(4);
    driver.carry(driver.mark(6), route);
    driver.press(Modifiers::COMMAND, Key::Z);
    driver.let_go(route);
    assert_eq!(*driver.scenario(), two_routes());
}
