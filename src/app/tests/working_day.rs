//! Reloads, breaks, lateness, optional stops and the rules of the day.

use eframe::egui::accesskit::Role;
use eframe::egui::{Key, Modifiers, Pos2, pos2, vec2};
use egui_kittest::kittest::Queryable;

use super::driver::Driver;
use super::{two_routes, van};
use crate::app::command::Command;
use crate::app::preferences::Workspace;
use crate::model::Activity::{self, Reload, Stop};
use crate::model::BackhaulOrder;
use crate::model::tests::full_day::full_day;
use crate::scenario::Scenario;

fn working() -> Driver {
    let (instance, plan) = full_day();
    Driver::with(Scenario { plan: plan.into(), instance: instance.into(), ..two_routes() })
}

impl Driver {
    fn activities(&self) -> &[Activity] {
        &self.scenario().plan.route_of(van(0)).unwrap().activities
    }

    fn point_at(&mut self, at: Pos2) {
        self.harness.hover_at(at);
        self.settle();
    }

    /// In the lane of van 1, whose axis runs from 07:56 to 12:19.
    fn in_chart(&self, time: f32) -> Pos2 {
        let lane = self.rect_of("Day of van 1");
        let (left, right) = (lane.left() + 124.0, lane.right() - 16.0);
        pos2(left + (right - left) * (time - 476.0) / 263.0, lane.center().y)
    }

    #[track_caller]
    fn assert_sees(&self, texts: &[&str]) {
        texts.iter().for_each(|text| assert!(self.sees(text), "{text}"));
    }
}

#[test]
fn a_benchmark_shows_nothing_of_the_rules_that_it_does_not_use() {
    let mut driver = Driver::with_sample("by-hand");
    driver.solve("Run");
    assert!(driver.sees("Objective") && !driver.sees("Balance") && !driver.sees("Backhauls"));
    driver.click_at(driver.mark(0));
    driver.point_at(driver.mark(0));
    assert!(driver.sees("Arrival") && driver.sees("Take off route"));
    for text in ["on duty", "ptional", "eload", "Break", "Late", "Setup", "Priority", "Skills"] {
        assert!(!driver.sees(text), "{text}");
    }
}

#[test]
fn the_headline_counts_hours_cost_and_what_is_late_or_left_out_without_alarm() {
    let mut driver = working();
    // 180 km, 4 h at 30, 15 min at 60, 5 min late at 2, and a prize of 7.
    driver.assert_sees(&["4 h 15", "332", "Show the late stops"]);
    assert!(!driver.sees("broken") && !driver.sees("Unserved (1)"));
    driver.click("Show the optional stops");
    driver.wait_for("Its prize is 7");
    assert!(driver.sees("but for these optional ones"));
}

#[test]
fn a_solve_that_leaves_out_only_optional_stops_does_not_turn_to_the_unserved() {
    let mut driver = working();
    driver.solve("Run");
    assert_eq!(driver.app().shown.report.unserved, [2]);
    assert!(driver.sees("Objective"));
    driver.send(Command::Switch(Workspace::Compare));
    driver.click("Kept runs");
    driver.click("Run and keep");
    driver.wait_for("optional, left out");
}

#[test]
fn tooltips_and_the_card_tell_every_term_of_an_order() {
    let mut driver = working();
    driver.point_at(driver.mark(0));
    driver.assert_sees(&["400 kg, 4 pallets", "50 kg, 1 pallets", "fridge", "Priority", "Assigned to", "Setup"]);
    driver.point_at(driver.mark(1));
    driver.assert_sees(&["10:00–11:00 or 15:00–16:00", "5 min, as allowed", "Released"]);
    driver.click_at(driver.mark(2));
    driver.point_at(Pos2::ZERO);
    assert!(driver.sees("Optional\u{a0}with"));
}

#[test]
fn the_chart_tells_of_a_reload_a_break_and_overtime() {
    let mut driver = working();
    driver.point_at(driver.in_chart(565.0));
    driver.assert_sees(&["Reload", "600 kg, 3 pallets"]);
    driver.point_at(driver.in_chart(605.0));
    driver.assert_sees(&["09:50–10:20", "on the way to stop b"]);
    driver.point_at(driver.in_chart(700.0));
    driver.assert_sees(&["Overtime", "4 of 6 pallets"]);
}

#[test]
fn the_list_has_reloads_and_breaks_in_their_places_and_a_reload_can_be_removed_and_added() {
    let mut driver = working();
    driver.click("Routes");
    driver.click("van 1");
    let top = |text| driver.harness.get_by_label_contains(text).rect().top();
    assert!(["08:30  Stop a", "09:15  ", "09:50  ", "11:05  Stop b", "5 min late, as allowed"].map(top).is_sorted());
    driver.click("Remove the reload at 09:15");
    assert_eq!(driver.activities(), [Stop(0), Stop(1)]);
    assert!(driver.sees("7 pallets is over the capacity"));
    driver.click_at(driver.mark(0));
    driver.click("Reload after this stop");
    assert_eq!(driver.activities(), [Stop(0), Reload(0), Stop(1)]);
    assert!(!driver.sees("Reload after this stop"));
}

#[test]
fn an_exact_drop_counts_the_reloads_before_it() {
    let mut driver = working();
    driver.click("Routes");
    driver.click("van 1");
    let above_b = driver.harness.get_by_label_contains("11:05  Stop b").rect().center_top() + vec2(0.0, 3.0);
    driver.drag(driver.mark(2), above_b);
    assert_eq!(driver.activities(), [Stop(0), Reload(0), Stop(2), Stop(1)]);
    for on_the_map in [true, false] {
        driver.press(Modifiers::COMMAND, Key::Z);
        let target = if on_the_map { driver.mark(1) } else { driver.in_chart(640.0) };
        driver.carry(driver.mark(2), target);
        driver.harness.event(eframe::egui::Event::ModifiersChanged(Modifiers::ALT));
        driver.settle();
        driver.pointer_button(target, false, Modifiers::ALT);
        driver.settle();
        assert_eq!(driver.activities(), [Stop(0), Reload(0), Stop(2), Stop(1)], "{on_the_map}");
    }
}

#[test]
fn balance_and_backhauls_are_edits_of_the_day() {
    let mut driver = working();
    let slider = driver.harness.get_by_role_and_label(Role::Slider, "Balance").rect();
    driver.click_at(slider.right_center() - vec2(1.0, 0.0));
    driver.harness.get_by_role_and_label(Role::CheckBox, "Backhauls").click();
    driver.settle();
    let policy = driver.scenario().instance.policy;
    assert_eq!((policy.balance, policy.backhauls), (1.0, BackhaulOrder::Last));
    assert!(driver.sees("spread of work"));
    driver.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(driver.scenario().instance.policy.backhauls, BackhaulOrder::Mixed);
}

#[test]
fn alternatives_compare_hours_and_lateness() {
    let mut driver = working();
    driver.click("What if");
    driver.click("Keep this plan");
    driver.send(Command::Edit(crate::desk::Edit::Unplan(vec![1])));
    driver.assert_sees(&["On duty", "4.25 → 1.25", "Left out", "Late", "b: van 1 → unserved"]);
}
