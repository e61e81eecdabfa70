//! A day under way, at the desk.

use std::sync::Arc;

use eframe::egui::{Key, Modifiers, vec2};

use super::driver::Driver;
use super::{two_routes, van};

impl Driver {
    pub(super) fn set_the_time(&mut self, time: &str) {
        self.click("Set the time…");
        self.enter(time);
    }

    fn now(&self) -> Option<f64> {
        self.scenario().plan.now.as_ref().map(|now| now.time)
    }
}

#[test]
fn the_time_is_picked_on_the_chart_or_typed_and_nothing_shows_before() {
    let mut driver = Driver::with(two_routes());
    assert!(!driver.sees("Plan again") && !driver.sees("Make this now"));
    driver.click_at(driver.rect_of("Day of van 1").center_top() - vec2(0.0, 9.0));
    let cursor = driver.app().plan.time_cursor().unwrap();
    driver.click("Make this now");
    assert_eq!((driver.now(), driver.app().plan.time_cursor()), (Some(cursor.round()), None));

    driver.click("Change the time");
    driver.enter("soon");
    assert!(driver.sees("is not a time"));
    driver.enter("8:15");
    assert!(driver.now() == Some(495.0) && driver.sees("2 done, 4 to go"));
    driver.click("Forget what has happened");
    assert_eq!(driver.scenario().plan, two_routes().plan);
    assert!(!driver.sees("Plan again"));
}

#[test]
fn a_delay_and_a_failed_stop_are_marked_and_history_cannot_be_dragged() {
    // Van 1 is at stop 1 from 08:11 to 08:21, at stop 2 from 08:32, and at stop 3 from 08:54.
    let mut day = two_routes();
    let third = &mut Arc::make_mut(&mut day.instance).customers[2];
    *third = third.clone().with_window(480.0, 540.0);
    let mut driver = Driver::with(day);
    driver.set_the_time("8:15");
    assert!(driver.sees("No stop is in danger"));
    driver.click("Mark van 1");
    driver.click("Late by 20 min");
    assert!(driver.sees("In danger") && driver.sees("Ring these customers"));

    driver.click_at(driver.mark(1));
    driver.click("Mark failed");
    assert!(driver.sees("No stop is in danger") && driver.sees("1 failed"));
    assert_eq!(driver.stops_of(van(0)), [0, 2]);

    driver.drag(driver.mark(0), driver.mark(4));
    assert!(driver.sees("what has happened cannot be changed"));
    assert_eq!(driver.stops_of(van(0)), [0, 2]);
}

#[test]
fn planning_again_after_a_breakdown_lists_the_changes_and_is_one_step_of_undo() {
    let mut driver = Driver::with(two_routes());
    driver.set_the_time("8:15");
    driver.click("Mark van 2");
    driver.click("Out of service");
    assert!(driver.sees("2 stops on no route"));
    let broken = driver.scenario().plan.clone();

    driver.solve("Plan again");
    assert!(driver.sees("Fetches 2 orders from van 2") && driver.sees("Gives up stop 5, stop 6"));
    assert_eq!(driver.app().document.undo_label(), Some("Plan again"));
    driver.click("All have been told");
    assert!(!driver.sees("Tell the drivers"));
    (0..2).for_each(|_| driver.press(Modifiers::COMMAND, Key::Z));
    assert_eq!(driver.scenario().plan, broken);
}
