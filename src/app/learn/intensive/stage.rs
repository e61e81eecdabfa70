//! The pseudocode, the settings and the map of the intensive method's view.

use eframe::egui::{self, Button, Ui};

use super::cursor::{Cursor, View};
use super::reasons;
use crate::app::context::Context;
use crate::app::learn::legs::Legs;
use crate::app::learn::method;
use crate::app::map::{Map, Style, paint_names};
use crate::app::{theme, tuning, widgets};
use crate::learn::{Act, annealing_pseudocode};
use crate::samples;
use crate::solver::Settings;
use crate::solver::events::Phase;
use crate::solver::trace::{Fate, Setup};

/// What is offered in place of an instance that cannot be shown.
const SAMPLE: &str = "small";

#[derive(Default)]
pub(in crate::app::learn) struct Intensive {
    pub cursor: Cursor,
    map: Map,
}

impl Intensive {
    /// Until it has one of its own, it takes the instance and the settings of the classic view.
    pub fn receive(&mut self, ctx: &egui::Context, classic: Option<&Setup>) {
        if let Some(Setup { instance, settings, .. }) = classic.filter(|_| self.cursor.setup.is_none()) {
            let Settings { seed, lambda, weights, objective, .. } = *settings;
            let settings = Settings { seed, lambda, weights, objective, ..Settings::default() };
            self.cursor.begin(Setup::new(instance.clone(), settings));
        }
        self.cursor.receive(ctx);
    }

    /// Says whether anything was pressed or changed.
    pub fn show_method(&mut self, ui: &mut Ui) -> bool {
        let (Some(view), Some(setup)) = (&self.cursor.view, &self.cursor.setup) else { return false };
        for (depth, text, is_lit) in annealing_pseudocode(view.now()) {
            method::line(ui, depth, text, is_lit.then(|| theme::phase_colour(Phase::Improvement)));
        }
        ui.separator();
        let skipped_to = show_skips(ui, view);
        let mut settings = setup.settings.clone();
        tuning::grid(ui, "intensive tuning", |ui| {
            tuning::seed(ui, &mut settings);
            tuning::lambda(ui, &mut settings);
            tuning::objective(ui, &mut settings, &setup.instance);
        });
        widgets::hint(ui, "Press End, and change λ: it changes where annealing starts far more than where it ends.");
        let retuned = (settings != setup.settings).then(|| Setup::new(setup.instance.clone(), settings));
        let is_changed = skipped_to.is_some() || retuned.is_some();
        skipped_to.into_iter().for_each(|step| self.cursor.go((step, 0)));
        retuned.into_iter().for_each(|setup| self.cursor.begin(setup));
        is_changed
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, reasons_panel: egui::Panel) {
        let Some(view) = &self.cursor.view else {
            egui::CentralPanel::default().show(ui, |ui| self.show_absence(ui));
            return;
        };
        reasons_panel.show(ui, |ui| widgets::scrolled(ui, |ui| reasons::show(ui, view)));
        egui::CentralPanel::no_frame().show(ui, |ui| show_map(ui, cx, &mut self.map, view));
    }

    fn show_absence(&mut self, ui: &mut Ui) {
        method::show_absence(ui, self.cursor.error.as_deref());
        let Some(sample) = samples::by_key(SAMPLE).filter(|_| self.cursor.error.is_some()) else { return };
        if ui.vertical_centered(|ui| widgets::primary(ui, &format!("Watch it on {}", sample.title))).inner.clicked() {
            self.cursor.begin(Setup::new(sample.load().instance, Settings::default()));
        }
    }
}

/// Most steps change nothing, so the telling ones can be skipped to. Gives the step that was asked for.
fn show_skips(ui: &mut Ui, view: &View) -> Option<usize> {
    let (annealing, from) = (&view.annealing, view.step() + 1);
    let next = |fates: &[Fate]| annealing.next(from, |step| fates.contains(&Fate::of(&annealing.steps[step])));
    let skips = [
        ("loss kept", next(&[Fate::Loss])),
        ("undone", next(&[Fate::Refused, Fate::GivenUp])),
        ("new best", annealing.next(from, |step| annealing.new_bests.contains(&step))),
    ];
    ui.label("Skip to the next:");
    let mut asked = None;
    ui.horizontal_wrapped(|ui| {
        for (label, step) in skips {
            let button = ui.add_enabled(step.is_some(), Button::new(label));
            asked = asked.or(step.filter(|_| button.on_disabled_hover_text("This iteration has none.").clicked()));
        }
    });
    asked
}

fn show_map(ui: &mut Ui, cx: &mut Context<'_>, map: &mut Map, view: &View) {
    let style = Style { leaves_names: true, ..Style::default() };
    let canvas = &map.show(ui, cx, "Map of the step", &view.shown, style).canvas;
    if let Some((told, moment)) = view.now() {
        let (now, instance) = (&told.moments[moment], &*view.shown.instance);
        let legs = Legs::new(canvas, instance, &cx.scenario.shapes, ui.visuals());
        legs.changes(&now.changes());
        let colour = match now.act {
            Act::Insert(_) => theme::phase_colour(Phase::Construction),
            _ => legs.removed,
        };
        now.subjects().into_iter().for_each(|customer| canvas.ring(canvas.customer(instance, customer), colour));
        let tagged = match now.act {
            Act::Ruin => Some((told.step.centre, "starts here")),
            Act::LeaveOut(customer) => Some((customer, "no place")),
            _ => None,
        };
        tagged
            .into_iter()
            .for_each(|(customer, text)| canvas.tag(canvas.customer(instance, customer), text, canvas.ink));
        legs.key();
    }
    paint_names(canvas, &view.shown, ui.visuals());
}
