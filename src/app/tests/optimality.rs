//! The proven bound, in Plan.

use super::driver::Driver;
use super::two_routes;
use crate::app::command::Command;
use crate::desk::Edit;
use crate::model::tests::plan_of;
use crate::model::{Objective, Plan};
use crate::solver::Settings;

const BUTTON: &str = "How far from optimal?";

fn set_plan(driver: &mut Driver, plan: Plan) {
    driver.send(Command::Edit(Edit::SetPlan { plan, label: "Test".into() }));
}

#[test]
fn the_bound_judges_each_plan_until_the_day_changes() {
    let mut driver = Driver::with(two_routes());
    driver.click(BUTTON);
    driver.wait_for("as proved");

    // Each loop is 4 × √125 long, and one with its far stop last is 20 + 10 + 2 × √125.
    set_plan(&mut driver, plan_of(&[&[0, 2, 1], &[3, 4, 5]]));
    driver.wait_until(|driver| driver.sees("8.5 %") && !driver.sees("at most"));
    set_plan(&mut driver, plan_of(&[&[0, 1, 2]]));
    assert!(driver.sees("least distance of a full plan") && driver.sees("89.44"));

    let settings = Settings { objective: Objective::Vehicles, ..driver.scenario().settings.clone() };
    driver.send(Command::Edit(Edit::SetSettings(settings)));
    driver.click(BUTTON);
    driver.wait_for("There is no bound: this objective ranks plans by their vehicles first");
}

#[test]
fn a_proof_can_be_stopped_and_keeps_its_bound() {
    let mut driver = Driver::with_sample("thousand");
    assert!(!driver.sees(BUTTON));
    set_plan(&mut driver, plan_of(&[&[0]]));
    driver.click(BUTTON);
    driver.wait_for("least distance of a full plan");
    driver.click("Stop improving the bound");
    assert!(driver.sees("least distance of a full plan") && driver.sees("Prove the bound again"));
}
