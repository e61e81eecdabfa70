//! The Learn workspace: one iteration of either method, step by step.

mod candidates;
mod choosing;
mod detail;
mod elite;
mod handouts;
mod intensive;
mod legs;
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
mod transport;
mod trials;
mod waits;

use std::sync::Arc;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{
    ICON_LEFT_PANEL_CLOSE, ICON_LEFT_PANEL_OPEN, ICON_SCHOOL, ICON_THERMOSTAT, ICON_TOUCH_APP, ICON_VISIBILITY,
};

use super::command::{Replay, Topic};
use super::context::Context;
use super::map::Map;
use super::widgets;
use crate::model::Instance;
use crate::solver::trace::Setup;
use crate::solver::{Method, Settings};
use stepper::{Landing, Stepper};

/// In a narrower window, two side panels would leave little of the map.
const NARROW: f32 = 940.0;
/// A student who chooses needs a larger map, and whole names in the list.
const NARROW_FOR_CHOOSING: f32 = 1100.0;

/// For the help panel.
pub(super) const KEYS: &[(&str, &str)] = &[
    ("→ or Page Down", "Step forward"),
    ("← or Page Up", "Step back"),
    ("Space", "Play or pause"),
    ("N, P", "Next or previous phase, or ruin"),
    ("Home, End", "First step, result"),
    ("Click a customer", "Its positions, or its route's windows"),
    ("Escape", "Clear the selection, and free the arrows"),
];

#[derive(Clone, Copy, Default, PartialEq)]
enum Tab {
    #[default]
    Watch,
    /// Watch, of the other method.
    Intensive,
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
    topic: Option<Topic>,
    stepper: Stepper,
    step_controls: step_controls::StepControls,
    choosing: choosing::Choosing,
    lessons: lessons::Lessons,
    result: result::ResultView,
    two_plans: relinking::TwoPlans,
    intensive: intensive::Intensive,
    map: Map,
}

impl Learn {
    /// Shows an iteration that was clicked in the convergence plot.
    pub fn open(&mut self, replay: Replay) {
        (self.replay, self.tab) = (Some(replay), Tab::Watch);
    }

    pub fn teach(&mut self, topic: Topic) {
        self.topic = Some(topic);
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
        egui::Panel::bottom("learn transport").resizable(false).show(ui, |ui| self.show_step_controls(ui, cx));
        let narrow = if self.choosing.is_on { NARROW_FOR_CHOOSING } else { NARROW };
        let is_folded = self.method_is_folded.unwrap_or(width < narrow);
        if is_folded {
            side(egui::Panel::left("folded method"), 40.0).show(ui, |ui| self.show_folded(ui));
        } else {
            let panel = side(egui::Panel::left("learn method"), (width * 0.21).clamp(258.0, 340.0));
            panel.show(ui, |ui| self.show_method(ui));
        }
        let least = if is_folded { (width * 0.35).clamp(335.0, 360.0) } else { 290.0 };
        let detail = side(egui::Panel::right("learn detail"), (width * 0.28).clamp(least, 460.0));
        match self.tab {
            Tab::Intensive => self.intensive.show(ui, cx, detail),
            _ => self.show_classic(ui, cx, detail),
        }
    }

    fn show_step_controls(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        if self.tab == Tab::Intensive {
            self.intensive.receive(ui.ctx(), self.stepper.setup.as_ref());
            return self.step_controls.show(ui, cx, &mut self.intensive.cursor);
        }
        self.step_controls.show(
            ui,
            cx,
            &mut transport::Classic { stepper: &mut self.stepper, choosing: &self.choosing },
        );
    }

    fn show_classic(&mut self, ui: &mut Ui, cx: &mut Context<'_>, detail: egui::Panel) {
        let role = self.stepper.scene.as_ref().map_or(choosing::Role::Watch, |scene| self.choosing.role(scene));
        let in_list = self.stepper.scene.as_mut().filter(|scene| scene.frame().is_some()).and_then(|scene| {
            scene.begin_frame(ui.ctx());
            detail.show(ui, |ui| detail::show(ui, scene, role)).inner
        });
        if self.choosing.is_on {
            let bar = egui::Panel::top("choosing").resizable(false);
            bar.show(ui, |ui| ui.horizontal_wrapped(|ui| self.choosing.show(ui, &mut self.stepper)));
        }
        let Some(scene) = &mut self.stepper.scene else {
            egui::CentralPanel::default().show(ui, |ui| method::show_absence(ui, self.stepper.error.as_deref()));
            return;
        };
        if scene.frame().is_none() {
            egui::CentralPanel::no_frame().show(ui, |ui| self.result.show(ui, cx, scene, self.choosing.is_on));
            return;
        }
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

    fn begin(&mut self, mut setup: Setup) {
        // The controls word their defaults by the method.
        setup.settings.method = Method::Classic;
        (self.stepper, self.intensive) = Default::default();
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
        } else if let Some(topic) = self.topic.take() {
            self.lessons.close();
            self.begin(Setup { settings: settings.without_variants(), ..setup() });
            self.stepper.landing = Landing::FirstInsertion;
            self.tab = if topic == Topic::Annealing { Tab::Intensive } else { Tab::Watch };
        } else if seen.is_none_or(|(_, seen)| seen != *settings && self.lessons.current().is_none()) {
            self.lessons.close();
            self.begin(setup());
        }
    }

    fn show_tabs(&mut self, ui: &mut Ui) {
        let watch = if self.tab == Tab::Intensive { Tab::Intensive } else { Tab::Watch };
        let tabs = [(watch, "Watch"), (Tab::Choose, "You choose"), (Tab::Lessons, "Lessons")];
        ui.horizontal(|ui| {
            ui.spacing_mut().item_spacing.x = 2.0;
            if widgets::tabs(ui, &mut self.tab, &tabs) {
                self.enter_tab(ui.ctx());
            }
            if self.tab != Tab::Lessons {
                let fold = |ui: &mut Ui| widgets::icon_button(ui, ICON_LEFT_PANEL_CLOSE, "Hide this panel");
                if ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), fold).inner.clicked() {
                    self.method_is_folded = Some(true);
                }
            }
        });
        if self.tab == watch {
            let methods = [
                (Tab::Watch, "Classic", "The GRASP of the paper, and its variants."),
                (Tab::Intensive, "Intensive", "The default method: ruin and repair, under annealing."),
            ];
            ui.horizontal(|ui| {
                for (tab, name, tooltip) in methods {
                    if ui.radio_value(&mut self.tab, tab, name).on_hover_text(tooltip).clicked() {
                        self.enter_tab(ui.ctx());
                    }
                }
            });
        }
        ui.separator();
    }

    fn show_folded(&mut self, ui: &mut Ui) {
        if widgets::icon_button(ui, ICON_LEFT_PANEL_OPEN, "Show the pseudocode and the settings").clicked() {
            self.method_is_folded = Some(false);
        }
        ui.separator();
        let tabs = [
            (Tab::Watch, ICON_VISIBILITY, "Watch the classic method"),
            (Tab::Intensive, ICON_THERMOSTAT, "Watch the intensive method"),
            (Tab::Choose, ICON_TOUCH_APP, "You choose"),
            (Tab::Lessons, ICON_SCHOOL, "Lessons"),
        ];
        for (tab, icon, name) in tabs {
            if widgets::icon_toggle(ui, icon, name, self.tab == tab).clicked() {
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
            if self.lessons.show_reminder(ui, self.tab == Tab::Watch) {
                self.followed = None;
            }
            if self.tab == Tab::Intensive {
                if self.intensive.show_method(ui) {
                    self.step_controls.pause();
                }
                return;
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
