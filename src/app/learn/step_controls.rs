//! The bottom of the workspace: the step's sentence, the plan's figures, and the controls that move
//! through the trace.

use eframe::egui::{self, Align, FontId, Key, Layout, RichText, Slider, Ui, vec2};
use egui_material_icons::icons::{
    ICON_CHEVRON_LEFT, ICON_CHEVRON_RIGHT, ICON_PAUSE, ICON_PLAY_ARROW, ICON_SKIP_NEXT, ICON_SKIP_PREVIOUS,
};

use super::choosing::Choosing;
use super::scene::Scene;
use super::stepper::Stepper;
use super::{result, timeline};
use crate::app::{keys, widgets};
use crate::learn::sentence_with_gain;
use crate::model::words;

const CAPTION_HEIGHT: f32 = 52.0;

pub(super) struct StepControls {
    /// While playing, the part of a step that has gone by.
    playing: Option<f32>,
    steps_per_second: f32,
}

impl Default for StepControls {
    fn default() -> Self {
        Self { playing: None, steps_per_second: 1.0 }
    }
}

impl StepControls {
    pub fn pause(&mut self) {
        self.playing = None;
    }

    pub fn show(&mut self, ui: &mut Ui, stepper: &mut Stepper, choosing: &Choosing) {
        self.read_keys(ui.ctx(), stepper);
        self.play(ui.ctx(), stepper, choosing);
        let size = vec2(ui.available_width(), CAPTION_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            ui.set_min_size(size);
            if let Some(scene) = &stepper.scene {
                show_figures(ui, scene, choosing.role(scene).is_asked());
                show_sentence(ui, scene, choosing);
            }
        });
        ui.add_enabled_ui(stepper.scene.is_some(), |ui| ui.horizontal(|ui| self.show_controls(ui, stepper)));
        ui.add_space(2.0);
    }

    fn show_controls(&mut self, ui: &mut Ui, stepper: &mut Stepper) {
        ui.spacing_mut().interact_size.y = 28.0;
        let before = stepper.scene.as_ref().map(|scene| scene.position);
        if widgets::icon_button(ui, ICON_SKIP_PREVIOUS, "Previous phase (P)").clicked() {
            stepper.jump(false);
        }
        if widgets::icon_button(ui, ICON_CHEVRON_LEFT, "Step back (←)").clicked() {
            stepper.step(-1);
        }
        let (icon, label) = if self.playing.is_some() { (ICON_PAUSE, "Pause") } else { (ICON_PLAY_ARROW, "Play") };
        let play = ui.add(widgets::primary_button(widgets::with_icon(icon, label)).min_size(vec2(80.0, 28.0)));
        if widgets::icon_button(ui, ICON_CHEVRON_RIGHT, "Step forward (→)").clicked() {
            stepper.step(1);
        }
        if widgets::icon_button(ui, ICON_SKIP_NEXT, "Next phase (N)").clicked() {
            stepper.jump(true);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.spacing_mut().slider_width = 70.0;
            let speed = format!("{} a second", words::number(self.steps_per_second.into(), 1));
            ui.add_sized(vec2(72.0, 28.0), egui::Label::new(RichText::new(speed).size(12.5).weak()));
            let slider = Slider::new(&mut self.steps_per_second, 0.2..=500.0).logarithmic(true).show_value(false);
            ui.add(slider).accessible_name("Speed").on_hover_text("How fast Play goes.");
            if let Some(position) = stepper.scene.as_ref().and_then(|scene| timeline::show(ui, scene)) {
                stepper.seek(position);
            }
        });
        if play.accessible_name(label).on_hover_text("Space").clicked() {
            self.toggle(stepper);
        } else if before != stepper.scene.as_ref().map(|scene| scene.position) {
            self.pause();
            ui.ctx().request_repaint();
        }
    }

    fn toggle(&mut self, stepper: &mut Stepper) {
        self.playing = self.playing.xor(Some(0.0));
        match stepper.scene.as_ref().is_some_and(|scene| scene.frame().is_none()) {
            true => stepper.seek(0),
            false => stepper.step(self.playing.is_some().into()),
        }
    }

    fn read_keys(&mut self, ctx: &egui::Context, stepper: &mut Stepper) {
        if !keys::are_free(ctx) {
            return;
        }
        // A control that has the focus uses the arrows and Space itself.
        let unfocused = ctx.memory(|memory| memory.focused().is_none());
        let plain = |event: &egui::Event| match event {
            egui::Event::Key { key, pressed: true, modifiers, .. } if modifiers.is_none() => Some(*key),
            _ => None,
        };
        for key in ctx.input(|input| input.events.iter().filter_map(plain).collect::<Vec<_>>()) {
            match (key, unfocused) {
                (Key::ArrowRight, true) | (Key::PageDown, _) => stepper.step(1),
                (Key::ArrowLeft, true) | (Key::PageUp, _) => stepper.step(-1),
                (Key::N | Key::P, _) => stepper.jump(key == Key::N),
                (Key::Home, _) => stepper.seek(0),
                (Key::End, _) => stepper.seek(usize::MAX),
                (Key::Space, true) => {
                    self.toggle(stepper);
                    continue;
                }
                _ => continue,
            }
            self.pause();
        }
    }

    fn play(&mut self, ctx: &egui::Context, stepper: &mut Stepper, choosing: &Choosing) {
        let Some(gone) = &mut self.playing else { return };
        *gone += ctx.input(|input| input.stable_dt).min(0.1) * self.steps_per_second;
        // One at a time for a student, so that no question is passed over.
        stepper.step(gone.min(if choosing.is_on { 1.0 } else { f32::MAX }) as isize);
        *gone = gone.fract();
        if stepper.scene.as_ref().is_none_or(|scene| scene.frame().is_none() || choosing.role(scene).is_asked()) {
            self.pause();
        }
        ctx.request_repaint();
    }
}

/// From the right. They are the plan's after the step, unless that would give an answer away.
fn show_figures(ui: &mut Ui, scene: &Scene, is_asked: bool) {
    let score = scene.trace.score_at((scene.position + usize::from(!is_asked)).min(scene.trace.end()));
    let (left, count) = match scene.frame() {
        // The score does not count optional customers, which are as free as any.
        Some(frame) => {
            let (changes, mut free) = (frame.changes.iter().filter(|_| !is_asked), scene.shown.report.unserved.len());
            free += changes.clone().flat_map(|change| change.before.stops()).count();
            ("free", free - changes.flat_map(|change| change.after.stops()).count())
        }
        None => ("unserved", score.unserved.stops),
    };
    let mut figures = vec![(left, count.to_string(), 70.0), ("vehicles", score.vehicles.to_string(), 64.0)];
    let unit = scene.instance().distance_unit();
    figures.push((unit.unwrap_or("distance"), format!("{:.1}", score.distance), 84.0));
    let measure = score.objective.measure(scene.instance());
    if measure != "distance" {
        figures.push((measure, format!("{:.1}", score.headline()), (6.0 * measure.len() as f32).max(104.0)));
    }
    for (caption, value, least_width) in figures {
        let size = vec2((13.0 * value.len() as f32 + 20.0).max(least_width), 44.0);
        ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Min), |ui| {
            ui.set_width(size.x);
            widgets::figure(ui, caption, &value, None);
        });
    }
    ui.add_space(10.0);
}

/// As large as fits.
fn show_sentence(ui: &mut Ui, scene: &Scene, choosing: &Choosing) {
    let text = choosing.prompt(scene).unwrap_or_else(|| match scene.frame() {
        Some(frame) => sentence_with_gain(scene.instance(), frame, scene.trace.score_at(scene.position)),
        None => result::summary(&scene.trace),
    });
    let (width, colour) = (ui.available_width(), ui.visuals().strong_text_color());
    let fits = |size: &f32| {
        ui.painter().layout(text.clone(), FontId::proportional(*size), colour, width).size().y <= CAPTION_HEIGHT
    };
    let size = [18.0, 16.5, 15.0, 13.5].into_iter().find(fits).unwrap_or(12.0);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(egui::Label::new(RichText::new(text).size(size).color(colour)).wrap());
    });
}
