//! Running, pausing, stepping and stopping.

use std::time::Duration;

use eframe::egui::{self, Key, Modifiers};

use super::driver::Driver;
use super::two_routes;
use crate::app::command::Command;
use crate::app::files::Incoming;
use crate::app::job::Job;
use crate::app::preferences::Workspace;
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

fn step(driver: &mut Driver, button: &str) {
    let before = driver.app().shown.plan.clone();
    driver.click(button);
    driver.wait_until(|driver| {
        driver.app().solving.is_paused() && !std::sync::Arc::ptr_eq(&before, &driver.app().shown.plan)
    });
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
    driver.wait_until(|driver| drawn_stops(driver) == 25);
    assert_eq!(driver.app().solving.place(), Some((0, Phase::Construction)));
    assert!(driver.sees("Paused in iteration 1"));
}

#[test]
fn pause_holds_the_solver_and_stop_keeps_the_best_plan() {
    for method in [Method::Classic, Method::Intensive] {
        let mut driver = Driver::with(endless(method));
        driver.press(Modifiers::NONE, Key::Space);
        driver.wait_until(|driver| driver.app().shown.report.is_feasible());
        driver.click("Pause");
        driver.wait_until(|driver| driver.app().solving.step().is_some() && driver.app().solving.is_paused());
        let held = driver.app().shown.plan.clone();
        std::thread::sleep(Duration::from_millis(100));
        driver.settle();
        assert_eq!(driver.app().shown.plan, held);

        driver.click("Resume");
        driver.wait_until(|driver| driver.app().solving.step().is_none());
        driver.solve("Stop");
        let (_, best) = driver.app().solving.history.as_ref().unwrap().bests.last().unwrap();
        assert!(driver.app().shown.report.is_feasible());
        assert!((driver.app().shown.report.distance - best.distance).abs() < 1e-6);
    }
}

#[test]
fn stopping_a_half_built_plan_keeps_the_fuller_one() {
    // A second thread could finish a whole plan before the first one pauses.
    let settings = Settings { threads: Some(1), ..two_routes().settings };
    let mut driver = Driver::with(Scenario { settings, ..two_routes() });
    step(&mut driver, "Step");
    driver.solve("Stop");
    assert_eq!(driver.scenario().plan, two_routes().plan);
}

#[test]
fn a_solve_does_not_draw_on_the_next_document() {
    let mut driver = Driver::with(endless(Method::Classic));
    driver.click("Run");
    driver.wait_until(|driver| driver.app().shown.report.is_feasible());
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
    driver.wait_until(|driver| driver.app().shown.report.is_feasible());
    driver.send(Command::Edit(crate::desk::Edit::SetSettings(Settings {
        lambda: 5,
        ..driver.scenario().settings.clone()
    })));
    driver.solve("Stop");
    assert!(driver.app().shown.report.is_feasible());
}
