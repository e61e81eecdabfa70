//! Opening, saving, exporting and what is remembered.

use std::fs;
use std::path::{Path, PathBuf};

use eframe::egui::{self, Key, Modifiers};

use super::driver::Driver;
use super::{two_routes, van};
use crate::app::command::Command;
use crate::app::preferences::Drawer;
use crate::app::shell::App;
use crate::desk::Edit;
use crate::solver::Settings;

const SOLOMON: &str = "TINY\n\nVEHICLE\nNUMBER CAPACITY\n2 50\n\nCUSTOMER\nCUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME\n\
    0 0 0 0 0 500 0\n1 10 0 5 0 100 10\n2 0 10 5 0 100 10\n";

fn file(driver: &Driver, name: &str, text: &str) -> PathBuf {
    let path = driver.folder.path().join(name);
    fs::write(&path, text).unwrap();
    path
}

fn open(driver: &mut Driver, path: &Path) {
    driver.press(Modifiers::COMMAND, Key::O);
    driver.choose_file(path);
}

fn with_unsaved_work() -> Driver {
    let mut driver = Driver::with(two_routes());
    driver.send(Command::Edit(Edit::LockRoute(van(0), true)));
    assert!(driver.sees("(unsaved)"));
    driver
}

#[test]
fn a_file_is_opened_solved_saved_and_opened_again_from_recent_files() {
    let mut driver = Driver::with(two_routes());
    driver.send(Command::Edit(Edit::SetSettings(Settings { lambda: 2, ..two_routes().settings })));
    let path = file(&driver, "tiny.txt", SOLOMON);
    open(&mut driver, &path);
    driver.wait_for("Save your changes?");
    driver.click("Don't save");
    assert_eq!((driver.scenario().instance.name(), driver.scenario().settings.lambda), ("TINY", 2));
    driver.solve("Run");
    let solved = driver.scenario().clone();

    driver.press(Modifiers::COMMAND, Key::S);
    driver.choose_file(&driver.folder.path().join("monday"));
    driver.wait_for("Saved");
    assert!(!driver.sees("(unsaved)"));
    assert_eq!(fs::read_to_string(&path).unwrap(), SOLOMON);

    driver.press(Modifiers::COMMAND, Key::N);
    assert!(driver.scenario().instance.customers.is_empty());
    driver.click("File");
    driver.click_containing("Open recent");
    driver.click("monday.ron");
    driver.wait_until(|driver| *driver.scenario() == solved);
}

#[test]
fn a_vroom_day_opens_with_its_warnings_in_sight_and_is_exported_in_kind() {
    let mut driver = Driver::with(two_routes());
    let day = include_str!("../../../tests/fixtures/vroom-day.json").replacen("setup", "parking", 1);
    let path = file(&driver, "day.json", &day);
    open(&mut driver, &path);
    driver.wait_for("Job 1: the key \"parking\" is not honoured.");
    driver.click("OK");
    driver.click("File");
    driver.click_containing("Export");
    driver.click_containing("For other programs");
    driver.click("Result (VROOM)…");
    driver.choose_file(&driver.folder.path().join("plan"));
    let written = driver.folder.path().join("plan.vroom.json");
    driver.wait_until(|_| written.exists());
    assert!(fs::read_to_string(&written).unwrap().contains("\"unassigned\":5"));
}

#[test]
fn a_bad_file_gets_a_message_and_leaves_the_document_alone() {
    let mut driver = Driver::with(two_routes());
    let path = file(&driver, "bad.txt", &SOLOMON.replace("1 10 0 5", "1 10 0 five"));
    open(&mut driver, &path);
    driver.wait_for("That could not be opened");
    assert!(driver.sees("bad.txt") && driver.sees("line 10") && driver.sees("five"));
    assert_eq!(*driver.scenario(), two_routes());
}

#[test]
fn a_dropped_file_is_opened() {
    #[derive(Debug)]
    struct Dropped(PathBuf);
    impl egui::DroppedFile for Dropped {
        fn path(&self) -> &Path {
            &self.0
        }

        fn bytes(&self) -> Result<Vec<u8>, String> {
            fs::read(&self.0).map_err(|error| error.to_string())
        }
    }
    let mut driver = Driver::new();
    let dropped = Dropped(file(&driver, "tiny.txt", SOLOMON));
    driver.harness.input_mut().dropped_files.push(std::sync::Arc::new(dropped));
    driver.wait_until(|driver| driver.scenario().instance.name() == "TINY");
}

#[test]
fn quitting_over_unsaved_work_asks_and_waits_for_the_save() {
    let mut driver = with_unsaved_work();
    driver.press(Modifiers::COMMAND, Key::Q);
    driver.click("Cancel");
    assert!(!driver.app().files.may_close());

    driver.press(Modifiers::COMMAND, Key::Q);
    driver.click("Save");
    driver.choose_file(&driver.folder.path().join("no such folder/day.ron"));
    driver.wait_for("could not be saved");
    driver.click("OK");
    assert!(!driver.app().files.may_close());

    driver.press(Modifiers::COMMAND, Key::Q);
    driver.click("Save");
    let path = driver.folder.path().join("day.ron");
    driver.choose_file(&path);
    driver.wait_until(|driver| driver.app().files.may_close());
    assert!(path.exists());
}

#[test]
fn saving_over_another_file_asks_first() {
    let mut driver = with_unsaved_work();
    let path = file(&driver, "other.ron", "precious");
    driver.press(Modifiers::COMMAND, Key::S);
    driver.choose_file(&path);
    assert!(driver.sees("already exists"));
    assert_eq!(fs::read_to_string(&path).unwrap(), "precious");
    driver.click("Replace");
    driver.wait_for("Saved");
    assert!(fs::read_to_string(&path).unwrap().contains("Two routes"));
}

#[test]
fn an_exported_plan_can_be_opened_again() {
    let mut driver = Driver::with(two_routes());
    let path = driver.folder.path().join("routes.sol");
    driver.click("File");
    driver.click_containing("Export");
    driver.click_containing("For other programs");
    driver.click("Routes (.sol)…");
    driver.choose_file(&path);
    driver.wait_for("Exported");
    driver.send(Command::Edit(Edit::Unplan(vec![0, 4])));
    open(&mut driver, &path);
    driver.wait_until(|driver| driver.scenario().plan == two_routes().plan);
}

#[test]
fn preferences_come_back_at_the_next_start() {
    let mut driver = Driver::new();
    driver.click("Depots");
    let stored = driver.harness.ctx.memory(ron::to_string).unwrap();
    let next = egui::Context::default();
    next.memory_mut(|memory| *memory = ron::from_str(&stored).unwrap());
    assert_eq!(App::new(&next, None, None).preferences.drawer, Drawer::Depots);
}

#[test]
fn the_help_panel_lists_the_keys() {
    let mut driver = Driver::new();
    driver.press(Modifiers::NONE, Key::F1);
    assert!(driver.sees("Run, pause or resume") && driver.sees("Ctrl+S"));
    driver.press(Modifiers::NONE, Key::Escape);
    assert!(!driver.sees("Run, pause or resume"));
}
