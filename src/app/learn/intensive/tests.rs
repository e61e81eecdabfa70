//! These hold whatever plans the method finds.

use eframe::egui::{Key, Modifiers};

use super::cursor::View;
use crate::app::command::Command;
use crate::app::preferences::Workspace;
use crate::app::tests::driver::Driver;
use crate::learn::Act;

fn watching(sample: &str) -> Driver {
    let mut driver = Driver::with_sample(sample);
    driver.send(Command::Switch(Workspace::Learn));
    driver.click("Intensive");
    recorded(&mut driver);
    driver
}

fn recorded(driver: &mut Driver) {
    driver.wait_until(|driver| !driver.app().learn.intensive.cursor.is_busy());
}

fn view(driver: &Driver) -> &View {
    driver.app().learn.intensive.cursor.view.as_ref().unwrap()
}

fn press(driver: &mut Driver, key: Key) {
    driver.press(Modifiers::NONE, key);
    recorded(driver);
}

fn act(driver: &Driver) -> Act {
    view(driver).now().map(|(told, moment)| told.moments[moment].act).unwrap()
}

#[test]
fn a_ruin_its_repair_and_the_decision_can_be_followed_forward_and_back() {
    let mut driver = watching("by-hand");
    assert!(driver.sees("The ruin starts at") && driver.sees("Temperature T = "));
    let (step, first) = (view(&driver).step(), view(&driver).shown.plan.clone());
    let mut presses = 0;
    while act(&driver) != Act::Decide {
        press(&mut driver, Key::PageDown);
        presses += 1;
    }
    assert!(presses >= 2 && driver.sees("Kept: a loss") && driver.sees("within its threshold"));
    press(&mut driver, Key::PageDown);
    assert_eq!((view(&driver).step(), act(&driver)), (step + 1, Act::Ruin));
    (0..=presses).for_each(|_| press(&mut driver, Key::PageUp));
    let legs = |plan: &crate::model::Plan| {
        let instance = &driver.scenario().instance;
        std::collections::BTreeSet::from_iter(plan.routes.iter().flat_map(|route| route.legs(instance)))
    };
    assert_eq!((view(&driver).step(), act(&driver), legs(&view(&driver).shown.plan)), (step, Act::Ruin, legs(&first)));
}

#[test]
fn the_result_leads_back_to_the_last_decision_and_a_moment_can_be_exported() {
    let mut driver = watching("by-hand");
    press(&mut driver, Key::End);
    assert!(driver.sees("What became of the steps") && driver.sees("steps of annealing took it to"));
    let built = view(&driver).annealing.scores[0];
    driver.click("undone");
    recorded(&mut driver);
    assert!(!view(&driver).told.as_ref().unwrap().step.is_kept && !built.beats(&view(&driver).annealing.scores[1]));
    press(&mut driver, Key::End);
    press(&mut driver, Key::ArrowLeft);
    assert_eq!((view(&driver).step() + 1, act(&driver)), (view(&driver).annealing.steps.len(), Act::Decide));
    let path = driver.folder.path().join("step.svg");
    driver.click("Export");
    driver.click("This step as SVG…");
    driver.choose_file(&path);
    driver.wait_until(|_| path.exists());
    assert!(std::fs::read_to_string(path).unwrap().contains("temperature T"));
}

#[test]
fn a_large_instance_is_offered_a_sample_in_its_place() {
    let mut driver = watching("thousand");
    assert!(driver.sees("takes up to 200 customers"));
    driver.click("Watch it on 25 customers");
    recorded(&mut driver);
    assert_eq!((view(&driver).shown.instance.customers.len(), driver.scenario().instance.customers.len()), (25, 1000));
}

#[test]
fn the_line_in_plan_leads_to_where_lambda_matters_and_to_why_it_does_not() {
    let mut driver = Driver::new();
    driver.click("Settings");
    driver.click("See where they matter");
    driver.wait_for("RCL ← the λ cheapest");
    driver.send(Command::Switch(Workspace::Plan));
    driver.click("See why");
    driver.wait_for("The ruin starts at");
}
