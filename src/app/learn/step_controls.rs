//! The bottom of the workspace: the step's sentence, the plan's figures, and the controls that move
//! through the steps of either method.

use eframe::egui::{self, Align, Color32, FontId, Key, Layout, RichText, Slider, Ui, vec2};
use egui_material_icons::icons::{
    ICON_CHEVRON_LEFT, ICON_CHEVRON_RIGHT, ICON_PAUSE, ICON_PLAY_ARROW, ICON_SKIP_NEXT, ICON_SKIP_PREVIOUS,
};

use super::timeline::{self, Part};
use crate::app::context::Context;
use crate::app::{keys, theme, widgets};
use crate::model::{Instance, Score, words};

const CAPTION_HEIGHT: f32 = 52.0;

/// What the controls move through.
pub(super) trait Steps {
    /// What a jump leads to the start of.
    const STRIDE: &'static str;

    /// The position on the timeline, and any finer one within it, once there is something to show.
    fn place(&self) -> Option<(usize, usize)>;
    fn is_at_end(&self) -> bool;
    fn step(&mut self, by: isize);
    fn jump(&mut self, forward: bool);
    /// Any position past the last is the result.
    fn seek(&mut self, position: usize);
    fn parts(&self) -> Vec<Part>;
    fn caption(&self) -> Option<Caption>;
    fn show_exports(&self, ui: &mut Ui, cx: &mut Context<'_>);

    /// Whether the student is asked something, which Play must not pass over.
    fn is_asking(&self) -> bool {
        false
    }
}

pub(super) struct Caption {
    pub sentence: String,
    /// Whether it says that the student was right, or wrong.
    pub is_right: Option<bool>,
    /// From the right: a name, a value and the least width.
    figures: Vec<(&'static str, String, f32)>,
}

impl Caption {
    /// `left` counts the customers on no route, and says what they are called.
    pub fn new(sentence: String, instance: &Instance, score: Score, left: (&'static str, usize)) -> Self {
        let mut figures = vec![(left.0, left.1.to_string(), 70.0), ("vehicles", score.vehicles.to_string(), 64.0)];
        figures.push((instance.distance_unit().unwrap_or("distance"), format!("{:.1}", score.distance), 84.0));
        let measure = score.objective.measure(instance);
        if measure != "distance" {
            figures.push((measure, format!("{:.1}", score.headline()), (6.0 * measure.len() as f32).max(104.0)));
        }
        Self { sentence, is_right: None, figures }
    }

    fn show(&self, ui: &mut Ui) {
        for (name, value, least_width) in &self.figures {
            let size = vec2((13.0 * value.len() as f32 + 20.0).max(*least_width), 44.0);
            ui.allocate_ui_with_layout(size, Layout::left_to_right(Align::Min), |ui| {
                ui.set_width(size.x);
                widgets::figure(ui, name, value, None);
            });
        }
        ui.add_space(10.0);
        let colour = match self.is_right {
            Some(true) => theme::good_colour(ui.visuals()),
            Some(false) => ui.visuals().error_fg_color,
            None => ui.visuals().strong_text_color(),
        };
        show_as_large_as_fits(ui, &self.sentence, colour);
    }
}

fn show_as_large_as_fits(ui: &mut Ui, text: &str, colour: Color32) {
    let width = ui.available_width();
    let fits = |size: &f32| {
        ui.painter().layout(text.into(), FontId::proportional(*size), colour, width).size().y <= CAPTION_HEIGHT
    };
    let size = [18.0, 16.5, 15.0, 13.5].into_iter().find(fits).unwrap_or(12.0);
    ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
        ui.add(egui::Label::new(RichText::new(text).size(size).color(colour)).wrap());
    });
}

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

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, steps: &mut impl Steps) {
        self.read_keys(ui.ctx(), steps);
        self.play(ui.ctx(), steps);
        let size = vec2(ui.available_width(), CAPTION_HEIGHT);
        ui.allocate_ui_with_layout(size, Layout::right_to_left(Align::Center), |ui| {
            ui.set_min_size(size);
            steps.caption().inspect(|caption| caption.show(ui));
        });
        ui.add_enabled_ui(steps.place().is_some(), |ui| ui.horizontal(|ui| self.show_controls(ui, cx, steps)));
        ui.add_space(2.0);
    }

    fn show_controls<S: Steps>(&mut self, ui: &mut Ui, cx: &mut Context<'_>, steps: &mut S) {
        ui.spacing_mut().interact_size.y = 28.0;
        let before = steps.place();
        if widgets::icon_button(ui, ICON_SKIP_PREVIOUS, &format!("Previous {} (P)", S::STRIDE)).clicked() {
            steps.jump(false);
        }
        if widgets::icon_button(ui, ICON_CHEVRON_LEFT, "Step back (←)").clicked() {
            steps.step(-1);
        }
        let (icon, label) = if self.playing.is_some() { (ICON_PAUSE, "Pause") } else { (ICON_PLAY_ARROW, "Play") };
        let play = ui.add(widgets::primary_button(widgets::with_icon(icon, label)).min_size(vec2(80.0, 28.0)));
        if widgets::icon_button(ui, ICON_CHEVRON_RIGHT, "Step forward (→)").clicked() {
            steps.step(1);
        }
        if widgets::icon_button(ui, ICON_SKIP_NEXT, &format!("Next {} (N)", S::STRIDE)).clicked() {
            steps.jump(true);
        }
        ui.with_layout(Layout::right_to_left(Align::Center), |ui| {
            ui.menu_button("Export", |ui| steps.show_exports(ui, cx));
            ui.spacing_mut().slider_width = 60.0;
            let speed = format!("{} a second", words::number(self.steps_per_second.into(), 1));
            ui.add_sized(vec2(72.0, 28.0), egui::Label::new(RichText::new(speed).size(12.5).weak()));
            let slider = Slider::new(&mut self.steps_per_second, 0.2..=500.0).logarithmic(true).show_value(false);
            ui.add(slider).accessible_name("Speed").on_hover_text("How fast Play goes.");
            if let Some(position) = steps.place().and_then(|(position, _)| timeline::show(ui, steps.parts(), position))
            {
                steps.seek(position);
            }
        });
        if play.accessible_name(label).on_hover_text("Space").clicked() {
            self.toggle(steps);
        } else if before != steps.place() {
            self.pause();
            ui.ctx().request_repaint();
        }
    }

    fn toggle(&mut self, steps: &mut impl Steps) {
        self.playing = self.playing.xor(Some(0.0));
        match steps.is_at_end() {
            true => steps.seek(0),
            false => steps.step(self.playing.is_some().into()),
        }
    }

    fn read_keys(&mut self, ctx: &egui::Context, steps: &mut impl Steps) {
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
                (Key::ArrowRight, true) | (Key::PageDown, _) => steps.step(1),
                (Key::ArrowLeft, true) | (Key::PageUp, _) => steps.step(-1),
                (Key::N | Key::P, _) => steps.jump(key == Key::N),
                (Key::Home, _) => steps.seek(0),
                (Key::End, _) => steps.seek(usize::MAX),
                (Key::Space, true) => {
                    self.toggle(steps);
                    continue;
                }
                _ => continue,
            }
            self.pause();
        }
    }

    fn play(&mut self, ctx: &egui::Context, steps: &mut impl Steps) {
        let Some(gone) = &mut self.playing else { return };
        *gone += ctx.input(|input| input.stable_dt).min(0.1) * self.steps_per_second;
        for _ in 0..*gone as usize {
            steps.step(1);
            if steps.is_asking() {
                break;
            }
        }
        *gone = gone.fract();
        if steps.is_at_end() || steps.is_asking() {
            self.pause();
        }
        ctx.request_repaint();
    }
}
