use std::fs;

use eframe::egui::{Key, Modifiers};

use crate::app::command::Command;
use crate::app::incoming::Incoming;
use crate::app::preferences::Workspace;
use crate::app::tests::driver::Driver;
use crate::model::{Report, words};
use crate::output;
use crate::scenario::Scenario;
use crate::solver::{Alpha, Settings, solve};
use crate::study::{Recipe, generate};

fn small(seed: u64) -> Scenario {
    let instance = generate(&Recipe { customers: 12, clustering: 0.0, tightness: 0.8, seed });
    Scenario { settings: Settings { iterations: Some(3), ..Settings::classic() }, ..Scenario::new(instance) }
}

fn comparing() -> Driver {
    let mut driver = Driver::with(small(1));
    driver.send(Command::Switch(Workspace::Compare));
    driver
}

impl Driver {
    fn type_over(&mut self, field: &str, text: &str) {
        self.click(field);
        self.press(Modifiers::COMMAND, Key::A);
        self.enter(text);
    }

    fn study(&mut self, varied: &str) {
        self.click("Vary");
        self.click(varied);
        self.type_over("Seeds", "2");
        self.click("Start study");
        self.wait_for("Box plots");
    }

    fn export(&mut self, entry: &str, name: &str) -> Vec<u8> {
        let path = self.folder.path().join(name);
        self.click("Export");
        self.click(entry);
        self.choose_file(&path);
        self.wait_until(|_| path.exists());
        fs::read(path).unwrap()
    }

    fn run_and_keep(&mut self) {
        let before = self.app().compare.runs.kept.len();
        self.click("Run and keep");
        self.wait_until(|driver| driver.app().compare.runs.kept.len() > before);
    }
}

#[test]
fn a_sweep_of_lambda_gives_plots_and_tables_that_can_be_exported() {
    let mut driver = comparing();
    driver.type_over("Values", "1, 4");
    driver.study("λ");
    assert!(driver.sees("λ = 4, after construction") && driver.sees("The smallest mean gap"));
    assert!(driver.export("This plot as PNG…", "boxes.png").starts_with(b"\x89PNG"));

    driver.click("Time to target");
    driver.type_over("Target: within", "10");
    assert!(String::from_utf8(driver.export("This plot as SVG…", "target.svg")).unwrap().contains("within 10 %"));
    let runs = String::from_utf8(driver.export("Runs as CSV…", "runs.csv")).unwrap();
    assert_eq!(runs.lines().count(), 1 + 2 * 2);
    assert_eq!(*driver.scenario(), small(1));
}

#[test]
fn the_first_study_of_a_newcomer_shows_a_difference() {
    let mut driver = Driver::new();
    driver.send(Command::Switch(Workspace::Compare));
    driver.click("Start study");
    driver.wait_for("Box plots");
    assert!(driver.sees("With λ = 1, the gap is above") && driver.sees("more than chance explains"));
    // 1280×720 at a zoom of 150 %.
    driver.harness.set_size([853.0, 480.0].into());
    driver.settle();
    assert!(driver.sees("more than chance explains") && !driver.sees("95 % margin"));
}

#[test]
fn a_sweep_of_the_weights_opens_on_its_triangle() {
    let mut driver = comparing();
    driver.study("the weights");
    assert!(driver.sees("for each mix of the weights") && driver.sees("W = 0.2, 0, 0.8"));
}

#[test]
fn values_that_cannot_be_read_say_why_and_start_nothing() {
    let mut driver = comparing();
    driver.type_over("Values", "1, many");
    assert!(driver.sees("not \"many\""));
    driver.click("Start study");
    assert!(!driver.sees("Cancel") && driver.app().compare.results.is_none());
}

#[test]
fn a_cancelled_study_shows_the_runs_that_finished() {
    let mut driver = comparing();
    // Runs that are timed, one at a time, last for minutes on any machine.
    driver.type_over("Seeds", "1000");
    for control in ["Set iterations", "Set time limit", "More settings", "Set threads"] {
        driver.click(control);
    }
    driver.type_over("Time limit", "0.1");
    driver.click("Start study");
    driver.wait_for(" left");
    assert!(driver.sees("The study is running"));
    driver.click("Cancel");
    driver.wait_for("Box plots");
    driver.click("Summary");
    assert!(driver.sees("cancelled after"));
}

#[test]
fn a_click_on_the_front_loads_that_plan_and_undo_takes_it_back() {
    let mut driver = comparing();
    driver.study("the objective");
    driver.click_containing(" vehicles, ");
    let report = Report::of(&driver.scenario().instance, &driver.scenario().plan);
    assert!(report.is_feasible());
    assert!(driver.sees(&format!("{} vehicles, {}", report.vehicles, words::number(report.distance, 2))));
    driver.send(Command::Undo);
    assert!(driver.scenario().plan.routes.is_empty());
}

#[test]
fn the_summary_has_a_row_for_each_sample_and_file_and_a_bad_file_is_named() {
    let mut driver = comparing();
    let folder = driver.folder.path().to_owned();
    for seed in [1, 2, 3] {
        output::write_result(&folder.join(format!("{seed}.ron")), &small(seed)).unwrap();
    }
    fs::write(folder.join("broken.ron"), "(version: ").unwrap();
    driver.click("Add instances");
    driver.click("Eight, by hand");
    driver.click("Add instances");
    driver.click("A file and all like it…");
    driver.choose_file(&folder.join("2.ron"));
    driver.wait_for("broken.ron");
    driver.press(Modifiers::NONE, Key::Escape);

    // The first file is the open instance, which counts once.
    driver.study("only the seed");
    assert!(driver.sees("4 instances, 2 seeds, 8 runs") && driver.sees("D*"));
    let summary = String::from_utf8(driver.export("Summary as CSV…", "summary.csv")).unwrap();
    assert!(summary.contains("\n\"Eight, by hand\",8,") && summary.contains("\nn12-c0-t80-s3,12,"), "{summary}");
}

#[test]
fn two_kept_runs_lie_side_by_side_and_either_can_become_the_plan() {
    let mut driver = comparing();
    driver.click("Kept runs");
    driver.run_and_keep();
    driver.type_over("Name of the run", "first try");
    driver.type_over("Random seed", "9");
    driver.run_and_keep();
    assert!(driver.sees("A: first try") && driver.sees("B: exchange, λ = 3, seed 9") && driver.sees("against A"));
    let curves = String::from_utf8(driver.export("This plot as SVG…", "curves.svg")).unwrap();
    assert!(curves.contains("first try") && curves.contains("seed 9"));

    driver.click("Show first try as B");
    assert!(driver.sees("A: exchange, λ = 3, seed 9"));
    driver.click("Use plan B");
    assert_eq!(*driver.scenario().plan, solve(&small(1).instance, &small(1).settings).unwrap().plan);
    driver.click("Forget first try");
    assert!(!driver.sees("Map B") && driver.sees("Map A"));
}

#[test]
fn a_run_from_plan_is_kept_and_outlives_its_document() {
    let mut driver = comparing();
    driver.send(Command::Solver(crate::app::command::Control::Toggle));
    driver.wait_until(|driver| !driver.app().solving.is_active());
    let solved = driver.scenario().clone();
    driver.click("Kept runs");
    driver.click("Keep the last run from Plan");
    assert!(driver.sees("3 iterations"));

    driver.send(Command::Load(Incoming::untitled(small(2))));
    driver.click("Don't save");
    driver.click("Use plan A");
    assert_eq!(*driver.scenario(), solved);
}

#[test]
fn the_generator_opens_the_instance_that_its_controls_describe() {
    let mut driver = comparing();
    driver.click("Generator");
    driver.type_over("Seed", "5");
    driver.click("Add to the study");
    driver.click("Study");
    assert!(driver.sees("× 2 instances"));
    driver.click("Generator");
    driver.click("Open in Plan");
    assert_eq!(*driver.scenario().instance, generate(&Recipe { seed: 5, ..Recipe::default() }));
}

#[test]
fn a_kept_run_is_named_for_the_rcl_that_it_used() {
    let mut scenario = small(1);
    scenario.settings.alpha = Some(Alpha::Fixed(0.2));
    let mut driver = Driver::with(scenario);
    driver.send(Command::Switch(Workspace::Compare));
    driver.click("Kept runs");
    driver.run_and_keep();
    assert_eq!(driver.app().compare.runs.kept[0].name, "exchange, α = 0.2, seed 1");
}
