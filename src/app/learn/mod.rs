//! The Learn workspace: one iteration of the classic method, step by step.

mod candidates;
mod choosing;
mod detail;
mod elite;
mod lessons;
mod memory;
mod method;
mod moves;
mod odds;
mod overlay;
mod positions;
mod prospect;
mod relinking;
mod result;
mod rows;
mod scene;
mod seeds;
mod shelf;
mod step_controls;
mod stepper;
#[cfg(test)]
mod tests;
mod threshold;
mod time_axis;
mod timeline;
mod timing;
mod waits;

use std::sync::Arc;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_LEFT_PANEL_CLOSE, ICON_LEFT_PANEL_OPEN, ICON_SCHOOL, ICON_TOUCH_APP};

use super::command::Replay;
use super::context::Context;
use super::map::Map;
use super::widgets;
use crate::model::Instance;
use crate::solver::Settings;
use crate::solver::trace::Setup;
use stepper::{Landing, Stepper};

/// In a narrower window, two side panels would leave little of the map.
const NARROW: f32 = 940.0;

/// For the help panel.
pub(super) const KEYS: &[(&str, &str)] = &[
    ("→ or Page Down", "Step forward"),
    ("← or Page Up", "Step back"),
    ("Space", "Play or pause"),
    ("N, P", "Next phase, previous phase"),
    ("Home, End", "First step, result"),
    ("Click a customer", "Its positions, or its route's windows"),
    ("Escape", "Clear the selection"),
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Watch,
    Choose,
    Lessons,
}

#[derive(Default)]
pub(super) struct Learn {
    tab: Tab,
    /// Until the user says, it depends on the window's width.
    method_is_folded: Option<bool>,
    /// The document as it was last seen. Learn tunes a copy of its settings.
    followed: Option<(Arc<Instance>, Settings)>,
    replay: Option<Replay>,
    stepper: Stepper,
    step_controls: step_controls::StepControls,
    choosing: choosing::Choosing,
    lessons: lessons::Lessons,
    result: result::ResultView,
    two_plans: relinking::TwoPlans,
    map: Map,
}

impl Learn {
    /// Shows an iteration that was clicked in the convergence plot.
    pub fn open(&mut self, replay: Replay) {
        (self.replay, self.tab) = (Some(replay), Tab::Watch);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.follow_document(cx);
        self.stepper.receive(ui.ctx());
        let width = ui.available_width();
        if self.tab == Tab::Lessons {
            side(egui::Panel::left("lesson"), (width * 0.32).clamp(300.0, 480.0))
                .show(ui, |ui| self.show_lesson(ui, cx));
            let watched = egui::CentralPanel::no_frame().show(ui, |ui| self.lessons.show_stage(ui, cx)).inner;
            if let Some(setup) = watched {
                self.begin(setup);
                self.tab = Tab::Watch;
            }
            return;
        }

        self.choosing.is_on = self.tab == Tab::Choose;
        egui::Panel::bottom("learn transport").resizable(false).show(ui, |ui| {
            self.step_controls.show(ui, &mut self.stepper, &self.choosing);
        });
        let is_folded = self.tab == Tab::Watch && self.method_is_folded.unwrap_or(width < NARROW);
        if is_folded {
            side(egui::Panel::left("folded method"), 40.0).show(ui, |ui| self.show_folded(ui));
        } else {
            let panel = side(egui::Panel::left("learn method"), (width * 0.21).clamp(258.0, 340.0));
            panel.show(ui, |ui| self.show_method(ui));
        }
        let Some(scene) = &mut self.stepper.scene else {
            egui::CentralPanel::default().show(ui, |ui| show_absence(ui, self.stepper.error.as_deref()));
            return;
        };
        if scene.frame().is_none() {
            egui::CentralPanel::no_frame().show(ui, |ui| self.result.show(ui, cx, scene, self.choosing.is_on));
            return;
        }
        scene.begin_frame(ui.ctx());
        let role = self.choosing.role(scene);
        let panel = side(
            egui::Panel::right("learn detail"),
            (width * 0.28).clamp(if is_folded { 335.0 } else { 290.0 }, 460.0),
        );
        let in_list = panel.show(ui, |ui| detail::show(ui, scene, role)).inner;
        if let Some(guide) = scene.trace.guide().filter(|_| scene.position == scene.trace.improved_at()) {
            return self.two_plans.show(ui, cx, scene, guide);
        }
        let on_map = egui::CentralPanel::no_frame().show(ui, |ui| overlay::show(ui, cx, &mut self.map, scene, role));
        if let Some(customer) = in_list.or(on_map.inner) {
            match role.takes_answer() && scene.is_free(customer) {
                true => self.choosing.answer(&mut self.stepper, customer),
                false => scene.toggle(customer),
            }
            ui.ctx().request_repaint();
        }
    }

    fn begin(&mut self, setup: Setup) {
        self.stepper = Stepper::default();
        self.stepper.trace(setup, Landing::Start);
        self.step_controls.pause();
        self.choosing.forget();
        self.result = result::ResultView::default();
        self.two_plans = relinking::TwoPlans::default();
        self.map.fit();
    }

    fn follow_document(&mut self, cx: &Context<'_>) {
        let (instance, settings) = (&cx.scenario.instance, &cx.scenario.settings);
        let seen = self.followed.replace((instance.clone(), settings.clone()));
        let seen = seen.filter(|(seen, _)| Arc::ptr_eq(seen, instance));
        let setup = || Setup::new(instance.clone(), settings.clone());
        if let Some(Replay { settings, plan, start, iteration }) = self.replay.take() {
            self.lessons.close();
            self.begin(Setup { settings, plan, start, iteration, ..setup() });
        } else if seen.is_none_or(|(_, seen)| seen != *settings && self.lessons.current().is_none()) {
            self.lessons.close();
            self.begin(setup());
        }
    }

    fn show_tabs(&mut self, ui: &mut Ui) {
        let tabs = [(Tab::Watch, "Watch"), (Tab::Choose, "You choose"), (Tab::Lessons, "Lessons")];
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if widgets::tabs(ui, &mut self.tab, &tabs) {
                self.enter_tab(ui.ctx());
            }
            if self.tab == Tab::Watch {
                let fold = |ui: &mut Ui| widgets::icon_button(ui, ICON_LEFT_PANEL_CLOSE, "Hide this panel");
                if ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), fold).inner.clicked() {
                    self.method_is_folded = Some(true);
                }
            }
        });
        ui.separator();
    }

    fn show_folded(&mut self, ui: &mut Ui) {
        if widgets::icon_button(ui, ICON_LEFT_PANEL_OPEN, "Show the pseudocode and the settings").clicked() {
            self.method_is_folded = Some(false);
        }
        for (tab, icon, name) in [(Tab::Choose, ICON_TOUCH_APP, "You choose"), (Tab::Lessons, ICON_SCHOOL, "Lessons")] {
            if widgets::icon_button(ui, icon, name).clicked() {
                self.tab = tab;
                self.enter_tab(ui.ctx());
            }
        }
    }

    fn enter_tab(&mut self, ctx: &egui::Context) {
        self.step_controls.pause();
        if self.tab == Tab::Choose {
            choosing::go_to_a_choice(&mut self.stepper);
        }
        ctx.request_repaint();
    }

    fn show_lesson(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.show_tabs(ui);
        let was_open = self.lessons.current().is_some();
        if let Some(setup) = widgets::scrolled(ui, |ui| self.lessons.show_card(ui, cx.commands)) {
            self.begin(setup);
        } else if was_open && self.lessons.current().is_none() {
            self.followed = None;
        }
    }

    fn show_method(&mut self, ui: &mut Ui) {
        self.show_tabs(ui);
        widgets::scrolled(ui, |ui| {
            if self.lessons.show_reminder(ui, !self.choosing.is_on) {
                self.followed = None;
            }
            if self.choosing.is_on {
                self.choosing.show(ui, &mut self.stepper);
            }
            if let Some(scene) = &self.stepper.scene {
                method::show_pseudocode(ui, scene);
                ui.separator();
            }
            if method::show_tuning(ui, &mut self.stepper) {
                self.step_controls.pause();
            }
        });
    }
}

fn side(panel: egui::Panel, width: f32) -> egui::Panel {
    panel.resizable(false).exact_size(width)
}

fn show_absence(ui: &mut Ui, error: Option<&str>) {
    ui.add_space(ui.available_height() / 3.0);
    ui.vertical_centered(|ui| match error {
        Some(error) => {
            ui.heading("There is no iteration to show");
            widgets::problem(ui, error);
            widgets::hint(ui, "Open one of the Samples, or start one of the lessons.");
        }
        None => {
            ui.spinner();
            ui.label("Running the iteration…");
        }
    });
}
