//! Finding a stop, telling stops apart, and the menus of a right click.

use std::sync::Arc;

use eframe::egui::{Event, Key, Modifiers};

use super::driver::Driver;
use super::{two_routes, van};
use crate::app::command::Command;

impl Driver {
    fn choose_for(&mut self, route: &str, item: &str) {
        self.right_click_at(self.rect_of(route).center());
        self.click_containing(item);
    }
}

#[test]
fn a_stop_is_found_by_its_phone_number_and_brought_into_view() {
    let mut day = crate::samples::by_key("thousand").unwrap().load();
    Arc::make_mut(&mut day.instance).customers[700].details.set(&"Phone".into(), "01632 960 555");
    let mut driver = Driver::with(day);
    driver.press(Modifiers::COMMAND, Key::F);
    driver.harness.event(Event::Text("no such".into()));
    driver.settle();
    assert!(driver.sees("No stop has that text"));
    driver.press(Modifiers::COMMAND, Key::F);
    driver.enter("960555");
    assert_eq!(driver.app().plan.selected_stops(), [700]);
    assert!(!driver.sees("Stop to find") && driver.mark(700).distance(driver.rect_of("Map").center()) < 25.0);
}

#[test]
fn each_stop_at_one_spot_can_be_picked() {
    let mut day = two_routes();
    let instance = Arc::make_mut(&mut day.instance);
    for (stop, node) in [(1, 1), (2, 1), (3, 0)] {
        instance.customers[stop].location = instance.location(node);
    }
    let mut driver = Driver::with(day);
    for stop in 0..4 {
        driver.click_at(driver.mark(stop));
        assert_eq!(driver.app().plan.selected_stops(), [stop]);
    }
}

#[test]
fn a_route_shows_its_hours_and_load_and_is_reversed_handed_over_and_marked_off() {
    let mut driver = Driver::with(two_routes());
    driver.click("Routes");
    // Four legs of 11.18 minutes, three stops of 10, and a load of 30 in 40.
    assert!(driver.sees("08:00–09:15 · 1 h 15, 75 % full"));
    driver.choose_for("van 1", "Reverse it");
    assert_eq!(driver.stops_of(van(0)), [2, 1, 0]);
    driver.choose_for("van 1", "Give it to");
    driver.click("van 3 (idle)");
    assert_eq!((driver.stops_of(van(0)), driver.stops_of(van(2))), (vec![], vec![2, 1, 0]));
    driver.choose_for("van 2", "Name its driver");
    driver.enter("Relief");
    driver.choose_for("van 2 · Relief", "Mark it off");
    assert_eq!(driver.app().shown.report.unserved, [3, 4, 5]);
    driver.click("Call van 2 · Relief in");
    assert!(driver.scenario().instance.is_at_work(van(1)));
}

#[test]
fn the_map_offers_to_improve_one_route_and_to_take_a_stop_off() {
    let mut day = two_routes();
    Arc::make_mut(&mut day.plan).routes.iter_mut().for_each(|route| route.activities.swap(0, 1));
    let mut driver = Driver::with(day);
    driver.right_click_at(driver.mark(0).lerp(driver.mark(2), 0.25));
    driver.click("Improve only this route");
    driver.wait_for("Improved van 1");
    assert_eq!((driver.stops_of(van(0))[1], driver.stops_of(van(1))), (1, vec![4, 3, 5]));
    driver.send(Command::Undo);
    driver.right_click_at(driver.mark(0));
    driver.click("Take off route");
    assert_eq!(driver.stops_of(van(0)), [1, 2]);
}
