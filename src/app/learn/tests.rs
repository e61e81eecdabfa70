use eframe::egui::{Key, Modifiers};
use egui_kittest::kittest::Queryable;

use super::scene::Scene;
use crate::app::command::{Command, Control, Replay};
use crate::app::preferences::Workspace;
use crate::app::tests::driver::Driver;
use crate::learn::tests::tight_fleet;
use crate::learn::{LESSONS, sentence};
use crate::model::{Instance, Report};
use crate::scenario::Scenario;
use crate::solver::events::{Chooser, Motive, Phase, Step};
use crate::solver::trace::PricedPosition;
use crate::solver::{Alpha, Improver, Settings, Start};

fn learning(sample: &str) -> Driver {
    let mut driver = Driver::with_sample(sample);
    driver.send(Command::Switch(Workspace::Learn));
    traced(&mut driver);
    driver
}

fn traced(driver: &mut Driver) {
    driver.wait_until(|driver| !driver.app().learn.stepper.is_tracing());
}

fn scene(driver: &Driver) -> &Scene {
    driver.app().learn.stepper.scene.as_ref().unwrap()
}

fn press(driver: &mut Driver, key: Key) {
    driver.press(Modifiers::NONE, key);
}

fn seek(driver: &mut Driver, wanted: impl Fn(&Step) -> bool) {
    let position = scene(driver).trace.frames.iter().position(|frame| wanted(&frame.step)).unwrap();
    driver.harness.state_mut().as_mut().unwrap().learn.stepper.seek(position);
    driver.settle();
}

fn at_an_insertion(sample: &str) -> Driver {
    let mut driver = learning(sample);
    seek(&mut driver, |step| matches!(step, Step::Insert(_)));
    driver
}

/// The label of the candidate with this rank, and its customer.
fn candidate(driver: &Driver, rank: usize) -> (String, usize) {
    let customer = scene(driver).insertion().unwrap().ranked[rank].customer;
    (format!("Candidate {}", scene(driver).request_name(customer)), customer)
}

fn explain(driver: &mut Driver, improver: Improver, iteration: usize) {
    let settings = Settings { improver, ..Settings::classic() };
    driver.send(Command::Explain(Replay { settings, plan: Default::default(), start: Start::Afresh, iteration }));
    traced(driver);
}

#[test]
fn keys_buttons_and_the_timeline_move_through_the_iteration() {
    let mut driver = learning("small");
    let trace = scene(&driver).trace.clone();
    press(&mut driver, Key::ArrowRight);
    assert!(driver.sees(&sentence(&trace.setup.instance, &trace.frames[1].step)) && driver.sees("Finalist from F"));
    driver.click_containing("Step back");
    assert_eq!(scene(&driver).position, 0);
    press(&mut driver, Key::N);
    driver.click_containing("Next phase");
    assert_eq!(scene(&driver).position, trace.span(Phase::Improvement).start);
    assert!(
        driver.sees("the distance falls by")
            && driver.sees("Gain")
            && driver.sees("Removed")
            && driver.sees("until no move gains")
    );
    press(&mut driver, Key::End);
    assert!(driver.sees("After construction") && driver.sees("relocate ×"));
    driver.click("Timeline");
    assert_eq!(scene(&driver).frame().unwrap().phase, Phase::Construction);
}

#[test]
fn play_runs_to_the_result_and_stops() {
    let mut driver = learning("by-hand");
    press(&mut driver, Key::N);
    press(&mut driver, Key::N);
    driver.click("Play");
    driver.wait_for("After improvement");
    assert!(driver.harness.query_by_label("Pause").is_none());
}

#[test]
fn pointing_at_a_candidate_previews_it_and_clicking_lists_its_positions() {
    let mut driver = at_an_insertion("small");
    let (label, _) = candidate(&driver, 4);
    driver.harness.get_by_label(&label).hover();
    driver.settle();
    assert_eq!(scene(&driver).preview, Some(PricedPosition::from(&scene(&driver).insertion().unwrap().ranked[4])));
    assert!(driver.sees("c1 = detour / T") && driver.sees("Windows of"));
    driver.click(&label);
    assert!(driver.sees("Position depot – "));
    press(&mut driver, Key::Escape);
    seek(&mut driver, |step| matches!(step, Step::Stuck(_)));
    assert!(driver.sees("Every position is forbidden") && (driver.sees("late by") || driver.sees("is over")));
}

#[test]
fn changing_a_weight_reranks_this_step_and_keeps_the_ones_before() {
    let mut driver = at_an_insertion("small");
    press(&mut driver, Key::ArrowRight);
    let (before, position) = (scene(&driver).trace.clone(), scene(&driver).position);
    let slider = driver.harness.get_by_role_and_label(eframe::egui::accesskit::Role::Slider, "W3 delay").rect();
    driver.click_at(slider.right_center() - eframe::egui::vec2(1.0, 0.0));
    traced(&mut driver);
    let now = scene(&driver);
    assert_eq!((now.position, &now.trace.frames[..position]), (position, &before.frames[..position]));
    assert_eq!(now.insertion().unwrap().weights, [0.0, 0.0, 1.0]);
    assert!(now.insertion().unwrap().ranked.is_sorted_by_key(|candidate| candidate.terms[2]));
}

#[test]
fn a_students_pick_is_inserted_and_the_end_compares_it_with_greedy_and_grasp() {
    let mut driver = learning("small");
    driver.click("You choose");
    assert!(driver.sees("Your turn"));
    let ((label, customer), position) = (candidate(&driver, 5), scene(&driver).position);
    driver.click(&label);
    traced(&mut driver);
    let Step::Insert(made) = &scene(&driver).trace.frames[position].step else { panic!("still an insertion") };
    assert_eq!((made.chosen.customer, made.chooser), (customer, Chooser::Student));
    driver.click("Finish");
    driver.wait_for("GRASP, best of 20");
    assert!(driver.sees("You, with 1 pick") && driver.sees("Greedy, λ = 1"));
}

#[test]
fn predictions_are_scored_and_no_cost_shows_before_the_answer() {
    let mut driver = learning("small");
    driver.click("You choose");
    driver.click("Predict greedy");
    let (first, _) = candidate(&driver, 0);
    driver.harness.get_by_label(&first).hover();
    driver.settle();
    assert!(!driver.sees("c1 = ") && !driver.sees("at a cost of"));
    driver.click(&first);
    assert!(driver.sees("Right: "));
    driver.click("Next choice");
    driver.click(&candidate(&driver, 6).0);
    assert!(driver.sees("No: greedy takes") && driver.sees("1 right out of 2"));
}

#[test]
fn each_improver_shows_what_is_special_to_it() {
    let mut driver = learning("small");
    let special = [
        (Improver::Annealing, "Temperature"),
        (Improver::Tabu, "Tabu list"),
        (Improver::Vns, "Neighbourhood k"),
        (Improver::Ejection, "The chain that empties"),
    ];
    for (improver, text) in special {
        explain(&mut driver, improver, 1);
        assert_eq!(scene(&driver).trace.setup.iteration, 1);
        seek(&mut driver, |step| matches!(step, Step::Move(moved) if moved.motive != Motive::Descent));
        assert!(driver.sees(text), "{text}");
    }
}

#[test]
fn real_fleets_can_be_stepped_through_from_end_to_end() {
    let shown =
        [("depots", "Windows of"), ("mixed-fleet", "Windows of"), ("pairs", " → "), ("passengers", "and rides")];
    for (sample, text) in shown {
        let mut driver = at_an_insertion(sample);
        assert!(driver.sees(text), "{sample}");
        while scene(&driver).frame().is_some() {
            driver.harness.state_mut().as_mut().unwrap().learn.stepper.step(3);
            driver.harness.step();
        }
        assert!(driver.sees("After improvement"));
    }
}

#[test]
fn a_lesson_settles_its_question_and_leaves_the_document_alone() {
    let mut driver = learning("by-hand");
    let document = driver.scenario().clone();
    driver.click("Lessons");
    driver.click_containing(&LESSONS[0].title);
    driver.click("Greedy, λ = 1");
    driver.wait_for("The run says GRASP, λ = 3");
    driver.click("Step through GRASP, λ = 3");
    traced(&mut driver);
    assert_eq!(scene(&driver).instance().customers.len(), 25);
    driver.click_containing("Close the lesson");
    traced(&mut driver);
    assert_eq!((scene(&driver).instance(), driver.scenario()), (&*document.instance, &document));
}

#[test]
fn in_a_lesson_the_keyboard_goes_on_from_button_to_button() {
    let mut driver = learning("by-hand");
    driver.click("Lessons");
    driver.harness.get_by_label_contains(&LESSONS[0].title).focus();
    driver.settle();
    press(&mut driver, Key::Enter);
    press(&mut driver, Key::Tab);
    press(&mut driver, Key::Enter);
    driver.wait_for("You were right: GRASP, λ = 3");
    press(&mut driver, Key::Enter);
    assert!(driver.sees(&LESSONS[1].question));
}

#[test]
fn the_settings_fit_beside_the_longest_pseudocode_of_the_papers_method() {
    let driver = at_an_insertion("small");
    let hint = driver.rect_of("λ and the weights apply from this step on.");
    assert!(hint.bottom() <= driver.rect_of("Map of the step").bottom(), "{hint:?}");
}

#[test]
fn a_lesson_is_saved_as_an_example_edited_opened_and_read_again() {
    let mut driver = learning("by-hand");
    let path = driver.folder.path().join("mine.ron");
    driver.click("Lessons");
    driver.click("Save an example…");
    driver.choose_file(&path);
    driver.wait_until(|_| path.exists());
    let example = std::fs::read_to_string(&path).unwrap();
    std::fs::write(&path, example.replace(&LESSONS[0].title, "My own")).unwrap();
    driver.click("Open a lesson…");
    driver.choose_file(&path);
    driver.wait_for("My own");
    driver.click("Greedy, λ = 1");
    driver.wait_for("The run says GRASP, λ = 3");
    std::fs::write(&path, example.replace("measure", "meassure")).unwrap();
    driver.click("Read the file again");
    driver.wait_for("did you mean measure?");
    assert!(driver.sees("My own"));
}

#[test]
fn a_student_who_chooses_in_presentation_mode_has_room_for_the_map_and_the_list() {
    let mut driver = learning("delivery-day");
    // 1280×720, at the zoom of presentation mode.
    driver.harness.set_size([1024.0, 576.0].into());
    driver.click("You choose");
    let (map, ninth) = (driver.rect_of("Map of the step"), driver.rect_of(&candidate(&driver, 8).0));
    assert!(map.width() > 600.0 && ninth.width() > 320.0 && ninth.bottom() < map.bottom(), "{map:?} {ninth:?}");
    assert!(driver.sees("Predict greedy") && driver.sees("Your turn"));
}

#[test]
fn a_worksheet_and_a_picture_are_exported_from_the_step_on_show() {
    let mut driver = at_an_insertion("by-hand");
    let mut export = |entry: &str, name: &str| {
        let path = driver.folder.path().join(name);
        driver.click("Export");
        driver.click(entry);
        driver.choose_file(&path);
        driver.wait_until(|_| path.exists());
        std::fs::read_to_string(path).unwrap()
    };
    assert!(export("Worksheet with answer key…", "key.html").contains("Answer key: Eight, by hand"));
    assert!(!export("Worksheet alone…", "sheet.html").contains("Answer key"));
    assert!(export("This step as SVG…", "step.svg").contains("Construction, step 1 of"));
}

#[test]
fn an_empty_document_says_what_to_do() {
    let mut driver = Driver::with(Scenario::new(Instance::empty("empty")));
    driver.send(Command::Switch(Workspace::Learn));
    driver.wait_for("There is no iteration to show");
    driver.click("You choose");
    press(&mut driver, Key::Space);
    assert!(driver.sees("start one of the lessons"));
}

#[test]
fn in_a_narrow_window_the_pseudocode_folds_away_until_it_is_asked_for() {
    let mut driver = learning("small");
    driver.harness.set_size([853.0, 480.0].into());
    driver.settle();
    assert!(driver.rect_of("Map of the step").width() > 450.0 && !driver.sees("1. Seeds"));
    driver.click("Show the pseudocode and the settings");
    assert!(driver.sees("1. Seeds"));
}

#[test]
fn a_working_day_shows_its_reload_its_break_and_the_stop_that_is_not_worth_its_prize() {
    let (mut instance, _) = crate::model::tests::full_day::full_day();
    instance.fleet[0].count = Some(1);
    instance.customers[2].location = crate::model::Point { x: -5.0, y: 0.0 };
    instance.customers[2].prize = Some(0.1);
    let mut driver = Driver::with(Scenario::new(instance));
    driver.send(Command::Switch(Workspace::Learn));
    traced(&mut driver);
    seek(&mut driver, |step| matches!(step, Step::Insert(insertion) if insertion.chosen.reload.is_some()));
    for text in ["with a new reload", "reload: window", "break: window", "10:00–11:00 or 15:00", "can reload"] {
        assert!(driver.sees(text), "{text}");
    }
    driver.click(&format!(
        "Candidate {}",
        scene(&driver).request_name(scene(&driver).insertion().unwrap().chosen.customer)
    ));
    assert!(driver.sees(", with a reload: "));
    press(&mut driver, Key::Escape);
    seek(&mut driver, |step| matches!(step, Step::LeaveOut { .. }));
    assert!(driver.sees("Not worth the prize") && driver.sees("leave out any that cost more"));
    assert!(driver.sees("Stop c costs more than its prize"));
}

fn choose(driver: &mut Driver, setting: &str, value: &str) {
    driver.harness.get_by_role_and_label(eframe::egui::accesskit::Role::ComboBox, setting).click();
    driver.settle();
    driver.click(value);
    traced(driver);
}

#[test]
fn the_variants_are_folded_away_and_an_rcl_by_value_shows_its_threshold() {
    let mut driver = at_an_insertion("small");
    assert!(!driver.sees("Bias") && !driver.sees("α"));
    driver.click("Variants of GRASP");
    driver.wait_for("Bias");
    choose(&mut driver, "RCL", "by value, α");
    seek(&mut driver, |step| matches!(step, Step::Insert(_)));
    assert!(driver.sees("Threshold: ") && driver.sees("min + α (max − min)") && driver.sees(" + 0.1 × ("));
}

#[test]
fn a_memory_is_followed_from_iteration_to_iteration_and_every_step_of_it_is_shown() {
    let mut driver = learning("small");
    let settings =
        Settings { alpha: Some(Alpha::Reactive), relinks: true, stop_chance: Some(0.01), ..Settings::classic() };
    driver.send(Command::Explain(Replay { settings, plan: Default::default(), start: Start::Afresh, iteration: 0 }));
    traced(&mut driver);
    assert!(driver.sees("α = 0.1: 0 tries") && driver.sees("Nothing is known yet"));
    driver.click("10 iterations on");
    driver.wait_for("The chances through 8 iterations");

    seek(&mut driver, |step| matches!(step, Step::Relink(_)));
    assert!(driver.sees("Map: The guide") && driver.sees("not in the guide") && driver.sees("Elite plan of iteration"));
    for _ in 1..scene(&driver).trace.span(Phase::Relinking).len() {
        press(&mut driver, Key::ArrowRight);
        let is_on_path = scene(&driver).guide().is_some();
        assert!(driver.sees("Distance along the path") && driver.sees("still missing") == is_on_path);
    }
    for text in ["This plan: ", "The new chance of each α", "The results so far", "After relinking"] {
        press(&mut driver, Key::ArrowRight);
        assert!(driver.sees(text), "{text}");
    }
}

#[test]
fn stops_left_out_get_a_reason_and_an_offer_that_serves_them_in_learn_and_in_plan() {
    let setup = tight_fleet(3);
    let mut driver = Driver::with(Scenario { settings: setup.settings, ..Scenario::new((*setup.instance).clone()) });
    driver.send(Command::Switch(Workspace::Learn));
    traced(&mut driver);
    press(&mut driver, Key::End);
    driver.wait_for("never looks ahead");
    driver.click_containing("Take another iteration");
    driver.wait_until(|driver| scene(driver).shown.report.missing() == 0);

    driver.send(Command::Switch(Workspace::Plan));
    driver.send(Command::Solver(Control::Begin(Start::Afresh)));
    driver.wait_for("never looks ahead");
    driver.click_containing("Take another iteration");
    assert!(Report::of(&setup.instance, &driver.scenario().plan).is_feasible());
    assert!(driver.scenario().settings.iterations > Some(1));
}
