//! Running, pausing, stepping and stopping.

use std::time::Duration;

use eframe::egui::{self, Key, Modifiers};

use super::driver::Driver;
use super::two_routes;
use crate::app::command::Command;
use crate::app::incoming::Incoming;
use crate::app::job::Job;
use crate::app::preferences::Workspace;
use crate::desk::Edit;
use crate::samples;
use crate::scenario::Scenario;
use crate::solver::events::Phase;
use crate::solver::{Method, Settings};

fn endless(method: Method) -> Scenario {
    let settings =
        Settings { method, time_limit: Some(Duration::from_secs(3600)), threads: Some(2), ..Settings::default() };
    Scenario { settings, ..samples::by_key("small").unwrap().load() }
}

fn drawn_stops(driver: &Driver) -> usize {
    driver.app().shown.placements.iter().flatten().count()
}

/// Presses a button that ends in a pause, and waits for that.
fn step(driver: &mut Driver, button: &str) {
    driver.click(button);
    driver.wait_until(|driver| driver.app().solving.is_held());
}

/// A picture of a whole plan can come before the solver has a best one.
fn wait_for_a_whole_best_plan(driver: &mut Driver) {
    driver.wait_until(|driver| {
        driver.app().solving.history.iter().flat_map(|history| &history.best).any(|best| best.report.is_feasible())
    });
}

fn stop(driver: &mut Driver) {
    driver.click("Stop");
    driver.wait_until(|driver| !driver.app().solving.is_active());
}

#[test]
fn the_window_opens_on_a_sample_that_runs_at_one_press() {
    let mut driver = Driver::new();
    assert!(driver.scenario().plan.routes.is_empty());
    driver.solve("Run");
    assert!(driver.app().shown.report.is_feasible());
    assert!(driver.sees("Last run"));
    driver.press(Modifiers::COMMAND, Key::Z);
    assert!(driver.scenario().plan.routes.is_empty());
}

#[test]
fn step_adds_one_stop_and_next_phase_runs_to_the_end_of_the_phase() {
    let mut driver = Driver::with(endless(Method::Classic));
    step(&mut driver, "Step");
    assert_eq!((drawn_stops(&driver), driver.app().solving.place()), (1, Some((0, Phase::Seeds))));
    step(&mut driver, "Step");
    assert_eq!(drawn_stops(&driver), 2);
    while driver.app().solving.place() == Some((0, Phase::Seeds)) {
        step(&mut driver, "Step");
    }
    step(&mut driver, "Next phase");
    assert_eq!((drawn_stops(&driver), driver.app().solving.place()), (25, Some((0, Phase::Construction))));
    assert!(driver.sees("Paused in iteration 1"));
}

#[test]
fn pause_holds_the_solver_and_stop_keeps_the_best_plan() {
    for method in [Method::Classic, Method::Intensive] {
        let mut driver = Driver::with(endless(method));
        driver.press(Modifiers::NONE, Key::Space);
        wait_for_a_whole_best_plan(&mut driver);
        step(&mut driver, "Pause");
        let held = driver.app().shown.plan.clone();
        driver.harness.run_steps(10);
        assert!(driver.app().solving.is_held() && driver.app().solving.step().is_some());
        assert_eq!(driver.app().shown.plan, held);

        driver.click("Resume");
        driver.wait_until(|driver| driver.app().solving.step().is_none());
        stop(&mut driver);
        let (_, best) = driver.app().solving.history.as_ref().unwrap().bests.last().unwrap();
        assert!(driver.app().shown.report.is_feasible());
        assert!((driver.app().shown.report.distance - best.distance).abs() < 1e-6);
    }
}

#[test]
fn stopping_a_half_built_plan_keeps_the_planners_and_says_so() {
    // No plan beats this one, so it does not matter how far the solver gets.
    let mut driver = Driver::with(two_routes());
    step(&mut driver, "Step");
    stop(&mut driver);
    assert_eq!(driver.scenario().plan, two_routes().plan);
    assert!(driver.sees("nothing has changed") && driver.sees("Last run: stopped after"));
    assert!(!driver.sees("0 iterations"));
}

#[test]
fn undo_during_a_solve_takes_back_the_solve_alone() {
    let mut driver = Driver::with(two_routes());
    driver.send(Command::Edit(Edit::Pin(vec![0], true)));
    let pinned = driver.scenario().clone();
    step(&mut driver, "Step");
    driver.press(Modifiers::COMMAND, Key::Z);
    assert!(!driver.app().solving.is_active());
    assert_eq!(*driver.scenario(), pinned);
}

#[test]
fn a_solve_does_not_draw_on_the_next_document() {
    let mut driver = Driver::with(endless(Method::Classic));
    driver.click("Run");
    wait_for_a_whole_best_plan(&mut driver);
    driver.send(Command::Load(Incoming::untitled(two_routes())));
    driver.click("Don't save");
    assert!(!driver.app().solving.is_active());
    assert_eq!(driver.app().shown.plan, two_routes().plan);
}

#[test]
fn clicking_an_iteration_of_the_convergence_plot_opens_learn() {
    let mut driver = Driver::with(two_routes());
    driver.solve("Run");
    assert_eq!(driver.app().solving.history.as_ref().unwrap().iterations.len(), 5);
    driver.click("Convergence");
    let plot = driver.rect_of("Convergence plot");
    driver.click_at(plot.left_center() + egui::vec2(plot.width() * 0.02, 0.0));
    assert_eq!(driver.app().preferences.workspace, Workspace::Learn);
}

#[test]
fn a_panic_in_a_worker_becomes_a_message_and_the_document_survives() {
    let mut driver = Driver::with(two_routes());
    let job = Job::<()>::spawn(&driver.harness.ctx, |_| panic!("out of luck"));
    let error = std::iter::repeat_with(|| job.poll()).flatten().next().unwrap().unwrap_err();
    driver.send(Command::Fail("The solver could not run", error));
    assert!(driver.sees("out of luck"));
    driver.click("OK");
    assert_eq!(*driver.scenario(), two_routes());
}

#[test]
fn a_setting_changed_during_a_solve_does_not_cost_its_result() {
    let mut driver = Driver::with(endless(Method::Classic));
    driver.click("Run");
    wait_for_a_whole_best_plan(&mut driver);
    driver.send(Command::Edit(Edit::SetSettings(Settings { lambda: 5, ..driver.scenario().settings.clone() })));
    stop(&mut driver);
    assert!(driver.app().shown.report.is_feasible());
}
