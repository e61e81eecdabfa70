//! Damaged files must be refused, or else work from end to end.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::*;
use crate::desk::{Review, explain_unserved};
use crate::formats::{convert, json, scenario, sol, vroom};
use crate::fuzz::{self, Random, ShownOnFailure};
use crate::learn::{LESSON_TEXTS, read_lesson};
use crate::model::Report;
use crate::scenario::Scenario;
use crate::solver::{self, Method, Settings, Start};

const SCENARIOS: [&str; 4] = [
    include_str!("../../../tests/fixtures/version-1.ron"),
    include_str!("../../../tests/fixtures/version-2.ron"),
    include_str!("../../../tests/fixtures/version-3.ron"),
    include_str!("../../../tests/fixtures/working-day.ron"),
];
const PLAN: &str = "Route #1: 1 0 3\nRoute #2:\nRoute #4: 3 4\nCost 60\n";

#[rustfmt::skip]
const NUMBERS: &[&str] = &[
    "0", "1", "2", "3", "5", "-1", "-0", "0.5", "1e-320", "99999", "999999999", "1e9", "1e308", "inf", "NaN",
    "18446744073709551615",
];
#[rustfmt::skip]
const WORDS: &[&str] = &[
    "", "\n", "\"", "(", "]", ":", "r#", "/*", "é", "\\", "EOF", "TSP", "OVRP", "PDPTW", "GEO", "EXPLICIT", "FULL_MATRIX",
    "DEPOT_SECTION", "SCALE", "None", "false", "home", "yard", "Taxi", "service", "null", "{", "[", "VRPB", "start", "end_index",
];

fn damaged(text: &str, random: &mut Random) -> String {
    let is_word = |letter: char| letter.is_alphanumeric() || "._-".contains(letter);
    let mut text = text.to_owned();
    for _ in 0..random.random_range(1..=3) {
        let mut pieces: Vec<String> = match random.random_range(0..4) {
            0 => text.split_inclusive('\n').map(String::from).collect(),
            _ => text.split_inclusive(|letter| !is_word(letter)).map(String::from).collect(),
        };
        pieces.push(String::new());
        let [one, other] = [(); 2].map(|()| random.random_range(0..pieces.len()));
        let mut numbers = (one..pieces.len()).filter(|&at| pieces[at].starts_with(|c: char| c.is_ascii_digit()));
        let reworded =
            |piece: &str, word: Option<&&str>| format!("{}{}", word.unwrap(), piece.trim_start_matches(is_word));
        match (random.random_range(0..12), numbers.next()) {
            (0..7, Some(number)) => pieces[number] = reworded(&pieces[number], NUMBERS.choose(random)),
            (7, _) => pieces[one] = reworded(&pieces[one], WORDS.choose(random)),
            (8, _) => pieces.insert(one, pieces[other].clone()),
            (9, _) => pieces.swap(one, other),
            (10, _) => pieces.truncate(one),
            _ => pieces[one].clear(),
        }
        text = pieces.concat();
    }
    text
}

/// Takes what was opened through everything that a user could do next.
fn exercise(opened: &Scenario, method: Method) {
    let instance = &*opened.instance;
    // A shape that no plan uses is not saved.
    let saved = scenario::from_text(&scenario::to_text(opened)).unwrap();
    assert_eq!(Scenario { shapes: opened.shapes.clone(), ..saved }, *opened);
    assert!(json::instance(instance, &[])["customers"].is_array());
    if instance.verify_complete().is_err() {
        return;
    }
    assert!(Report::of(instance, &opened.plan).cost.is_finite());
    for extension in ["vrp", "txt"] {
        if let Ok((bytes, _)) = convert::as_benchmark(extension, instance) {
            assert_eq!(read(bytes).customers.len(), instance.customers.len());
        }
    }
    let settings =
        Settings { method, iterations: Some(1), time_limit: None, threads: Some(1), ..opened.settings.clone() };
    let outcome = solver::solve_from(instance, &settings, &opened.plan, Start::Afresh, &()).unwrap();
    assert!(outcome.report.violations.is_empty() || !opened.plan.routes.is_empty(), "{:?}", outcome.report.violations);
    assert_eq!(explain_unserved(instance, &outcome.plan).len(), outcome.report.unserved.len());
    let copy = sol::read(&sol::write(instance, &outcome.plan), instance).unwrap().plan;
    // A `.sol` does not hold which stops have failed, so one that is on no route comes back as unserved.
    let mut unserved = Report::of(instance, &copy).unserved;
    unserved.retain(|stop| !opened.plan.now.as_ref().is_some_and(|now| now.failed.contains(stop)));
    assert_eq!(unserved, outcome.report.unserved);
    let solved = Scenario { plan: Arc::new(outcome.plan), ..opened.clone() };
    let copy = vroom::read_plan(&crate::output::vroom::result(&Review::of(&solved)).to_string(), instance);
    // A scenario's own plan may use a vehicle that the fleet lacks.
    if outcome.report.violations.is_empty() {
        let cost = Report::of(instance, &copy.unwrap().plan).cost;
        // A plan's file does not hold what has happened.
        assert!(cost == outcome.report.cost || opened.plan.now.is_some(), "{cost}");
    }
}

fn exercise_damaged(files: &[&str], rounds: u64) {
    fuzz::run(rounds, 0.1, |random| {
        let text = damaged(files.choose(random).unwrap(), random);
        let _shown = ShownOnFailure(&text);
        let Ok(Opened::Scenario(scenario) | Opened::Instance { scenario, .. }) = open_bytes("damaged", text.as_bytes())
        else {
            return false;
        };
        exercise(&scenario, if random.random_ratio(1, 8) { Method::Intensive } else { Method::Classic });
        true
    });
}

#[test]
fn a_damaged_benchmark_is_refused_or_solves() {
    exercise_damaged(&BENCHMARKS, 300);
}

#[test]
fn a_damaged_scenario_is_refused_or_solves() {
    exercise_damaged(&SCENARIOS, 200);
}

#[test]
fn a_damaged_vroom_file_is_refused_or_solves() {
    exercise_damaged(&[VROOM_DAY, VROOM_DAY, VROOM_STREETS], 200);
}

fn exercise_damaged_plans(day: &str, plan: &str, read_plan: fn(&str, &Instance) -> Result<sol::Solution>) {
    let instance = read(day);
    let settings = Settings { iterations: Some(1), threads: Some(1), ..Settings::classic() };
    fuzz::run(150, 0.03, |random| {
        let text = damaged(plan, random);
        let _shown = ShownOnFailure(&text);
        let Ok(sol::Solution { plan, .. }) = read_plan(&text, &instance) else { return false };
        assert!(Report::of(&instance, &plan).cost.is_finite());
        let outcome = solver::solve_with(&instance, &settings, Some(&plan), &()).unwrap();
        assert_eq!(outcome.report.violations, [""; 0]);
        true
    });
}

#[test]
fn a_damaged_plan_is_refused_or_can_be_checked_and_improved() {
    exercise_damaged_plans(TWO_DEPOTS, PLAN, sol::read);
    exercise_damaged_plans(TRIPS, PLAN, sol::read);
    exercise_damaged_plans(VROOM_DAY, VROOM_PLAN, vroom::read_plan);
}

#[test]
fn a_damaged_lesson_is_refused_or_runs() {
    fuzz::run(300, 0.05, |random| {
        let text = damaged(LESSON_TEXTS.choose(random).unwrap(), random);
        let _shown = ShownOnFailure(&text);
        let Ok(mut lesson) = read_lesson(text.as_bytes(), "".as_ref()) else { return false };
        // It is the lesson that is on trial, and not the solver.
        (lesson.instance, lesson.iterations) = (Arc::new(read(SOLOMON)), 2);
        lesson.race.iter_mut().for_each(|race| race.runs = 2);
        let trials = lesson.run(lesson.seed, &false.into()).unwrap();
        assert!(!lesson.answers(&trials).is_empty());
        assert!(lesson.claims.iter().filter_map(|claim| claim.finding(&trials)).all(|text| !text.contains('{')));
        true
    });
}
