//! Unsaved work survives the death of the process.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

use super::driver::{Driver, PATIENCE};
use super::two_routes;
use crate::app::incoming::Incoming;

/// Set for the copy of the test that plays the victim.
const VICTIM_FOLDER: &str = "TOURNEE_TEST_VICTIM_FOLDER";

fn has_copy(folder: &Path, text: &str) -> bool {
    let copies = std::fs::read_dir(folder).into_iter().flatten().flatten();
    copies
        .filter_map(|window| std::fs::read_to_string(window.path().join("scenario.ron")).ok())
        .any(|copy| copy.contains(text))
}

fn edit_until_killed(folder: PathBuf) {
    let mut driver = Driver::recovering_from(Some(folder));
    driver.send(crate::app::command::Command::Load(Incoming::untitled(two_routes())));
    driver.click("Customers");
    driver.fill("Name of 1", "Corner bakery");
    let began = Instant::now();
    for demand in (1..).take_while(|_| began.elapsed() < 2 * PATIENCE) {
        driver.fill("Demand of 2", &demand.to_string());
    }
}

#[test]
fn work_is_recovered_after_a_kill_in_the_middle_of_editing() {
    if let Some(folder) = std::env::var_os(VICTIM_FOLDER) {
        return edit_until_killed(folder.into());
    }
    let folder = tempfile::tempdir().unwrap();
    let mut victim = Command::new(std::env::current_exe().unwrap());
    victim.arg("work_is_recovered_after_a_kill").env(VICTIM_FOLDER, folder.path()).stdout(Stdio::null());
    let mut victim = victim.spawn().unwrap();
    let began = Instant::now();
    while !has_copy(folder.path(), "Corner bakery") && began.elapsed() < PATIENCE {
        std::thread::sleep(Duration::from_millis(20));
    }
    let offered_while_alive = Driver::recovering_from(Some(folder.path().into())).sees("Recover unsaved work?");
    victim.kill().unwrap();
    victim.wait().unwrap();
    assert!(!offered_while_alive);

    let mut driver = Driver::recovering_from(Some(folder.path().into()));
    assert!(driver.sees("your changes to Two routes"));
    driver.click("Recover");
    driver.wait_for("Two routes (unsaved)");
    assert_eq!(driver.scenario().instance.customers[0].name, "Corner bakery");

    driver.press(eframe::egui::Modifiers::COMMAND, eframe::egui::Key::S);
    driver.choose_file(&driver.folder.path().join("day.ron"));
    driver.wait_until(|_| !has_copy(folder.path(), "Corner bakery"));
}
