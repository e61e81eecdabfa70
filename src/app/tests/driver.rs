//! The real app in a test harness.

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::{self, Key, Modifiers, Pos2};
use egui_kittest::Harness;
use egui_kittest::kittest::Queryable;

use crate::app::command::Command;
use crate::app::incoming::Incoming;
use crate::app::shell::App;
use crate::scenario::Scenario;

/// Only a test that fails waits this long.
pub(super) const PATIENCE: Duration = Duration::from_secs(300);

pub(in crate::app) struct Driver {
    pub harness: Harness<'static, Option<App>>,
    /// For the test's files.
    pub folder: tempfile::TempDir,
}

impl Driver {
    /// The app as it first opens, at 1280×720.
    pub fn new() -> Self {
        Self::recovering_from(None)
    }

    pub fn recovering_from(recovery_folder: Option<PathBuf>) -> Self {
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| {
            let app = app.get_or_insert_with(|| App::new(ui.ctx(), None, recovery_folder.clone()));
            app.preferences.built_in_file_dialog = true;
            app.show(ui);
        };
        let harness = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.05).build_ui_state(frame, None);
        let mut driver = Self { harness, folder: tempfile::tempdir().unwrap() };
        driver.settle();
        driver
    }

    pub fn with(scenario: Scenario) -> Self {
        let mut driver = Self::new();
        driver.send(Command::Load(Incoming::untitled(scenario)));
        driver
    }

    pub fn with_sample(key: &str) -> Self {
        Self::with(crate::samples::by_key(key).unwrap().load())
    }

    pub fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    pub fn scenario(&self) -> &Scenario {
        self.app().document.scenario()
    }

    pub fn send(&mut self, command: Command) {
        self.harness.state_mut().as_mut().unwrap().commands.push(command);
        self.settle();
    }

    pub fn settle(&mut self) {
        self.harness.run_steps(3);
    }

    /// Runs frames until background work has made `done` true.
    #[track_caller]
    pub fn wait_until(&mut self, done: impl Fn(&Self) -> bool) {
        let began = Instant::now();
        while !done(self) {
            assert!(began.elapsed() < PATIENCE, "gave up waiting, with this on screen: {:#?}", self.harness.root());
            std::thread::sleep(Duration::from_millis(5));
            self.harness.step();
        }
        self.settle();
    }

    /// Whether any text on screen contains `text`.
    pub fn sees(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    #[track_caller]
    pub fn wait_for(&mut self, text: &str) {
        self.wait_until(|driver| driver.sees(text));
    }

    /// Clicks the last thing with this label, which is the one on top.
    #[track_caller]
    pub fn click(&mut self, label: &str) {
        self.harness.get_all_by_label(label).last().unwrap().click();
        self.settle();
    }

    #[track_caller]
    pub fn click_containing(&mut self, text: &str) {
        self.harness.get_all_by_label_contains(text).last().unwrap().click();
        self.settle();
    }

    pub fn press(&mut self, modifiers: Modifiers, key: Key) {
        self.harness.key_press_modifiers(modifiers, key);
        self.settle();
    }

    /// Types into the field that has the focus, then presses Enter.
    pub fn enter(&mut self, text: &str) {
        self.harness.event(egui::Event::Text(text.into()));
        self.press(Modifiers::NONE, Key::Enter);
    }

    /// Answers the file dialog.
    pub fn choose_file(&mut self, path: &Path) {
        self.wait_for("File name");
        self.enter(path.to_str().unwrap());
    }

    pub fn pointer_button(&mut self, at: Pos2, pressed: bool, modifiers: Modifiers) {
        self.harness.hover_at(at);
        self.harness.step();
        self.harness.event_modifiers(
            egui::Event::PointerButton { pos: at, button: egui::PointerButton::Primary, pressed, modifiers },
            modifiers,
        );
        self.harness.step();
    }

    pub fn right_click_at(&mut self, at: Pos2) {
        self.harness.hover_at(at);
        for pressed in [true, false] {
            self.harness.step();
            let (button, modifiers) = (egui::PointerButton::Secondary, Modifiers::NONE);
            self.harness.event(egui::Event::PointerButton { pos: at, button, pressed, modifiers });
        }
        self.settle();
    }

    pub fn click_at(&mut self, at: Pos2) {
        self.pointer_button(at, true, Modifiers::NONE);
        self.pointer_button(at, false, Modifiers::NONE);
        self.settle();
    }
}

/// Pointer gestures on the Plan workspace.
impl Driver {
    #[track_caller]
    pub fn rect_of(&self, label: &str) -> egui::Rect {
        self.harness.get_all_by_label(label).last().unwrap().rect()
    }

    /// Where a customer is on the map.
    pub fn mark(&self, customer: usize) -> Pos2 {
        self.app().plan.mark(customer)
    }

    /// Presses at `from` and moves to `to`, without letting go.
    pub fn carry(&mut self, from: Pos2, to: Pos2) {
        self.pointer_button(from, true, Modifiers::NONE);
        for at in [from + egui::vec2(12.0, 0.0), to] {
            self.harness.hover_at(at);
            self.settle();
        }
    }

    pub fn let_go(&mut self, at: Pos2) {
        self.pointer_button(at, false, Modifiers::NONE);
        self.settle();
    }

    pub fn drag(&mut self, from: Pos2, to: Pos2) {
        self.carry(from, to);
        self.let_go(to);
    }
}
