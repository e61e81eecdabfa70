//! The pseudocode with its current line lit, and the settings of the iteration.

use eframe::egui::{self, Color32, DragValue, Margin, RichText, Ui};

use super::scene::Scene;
use super::stepper::{Landing, Stepper};
use crate::app::{theme, tuning, variants, widgets};
use crate::learn::pseudocode;
use crate::solver::Settings;
use crate::solver::events::Phase;

const INDENT: i8 = 12;

pub(super) fn show_pseudocode(ui: &mut Ui, scene: &Scene) {
    let Some(frame) = scene.frame() else {
        ui.heading("GRASP");
        let lines = [(0, "repeat:"), (1, "seeds"), (1, "construction"), (1, "improvement")];
        lines.into_iter().for_each(|(depth, text)| line(ui, depth, text, None));
        if scene.trace.setup.settings.relinks {
            line(ui, 1, "relinking", None);
        }
        line(ui, 1, "keep the plan if it is the best", Some(Color32::from_gray(100)));
        return;
    };
    let colour = theme::phase_colour(frame.phase);
    ui.horizontal(|ui| {
        widgets::swatch(ui, colour);
        let is_before =
            |&&phase: &&Phase| phase < frame.phase && (phase != Phase::Relinking || scene.trace.setup.settings.relinks);
        ui.heading(format!("{}. {}", Phase::ALL.iter().filter(is_before).count() + 1, frame.phase.name()));
    });
    for (depth, text, is_lit) in pseudocode(&scene.trace.setup, frame) {
        line(ui, depth, text, is_lit.then_some(colour));
    }
}

pub(super) fn line(ui: &mut Ui, depth: u8, text: &str, light: Option<Color32>) {
    let margin = Margin { left: 5 + INDENT * depth as i8, right: 3, top: 1, bottom: 2 };
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 1.0);
    egui::Frame::new().fill(light.unwrap_or_default()).corner_radius(4).inner_margin(margin).show(ui, |ui| {
        ui.set_width(ui.available_width());
        let text = RichText::new(text).color(light.map_or(ui.visuals().text_color(), |_| Color32::WHITE));
        ui.add(egui::Label::new(text).wrap());
    });
    ui.spacing_mut().item_spacing.y = spacing;
}

/// Says whether anything changed. During construction, λ and the weights change from the present
/// insertion on; any other change runs the whole iteration again.
pub(super) fn show_tuning(ui: &mut Ui, stepper: &mut Stepper) -> bool {
    let Some(mut setup) = stepper.setup.clone() else { return false };
    let scene = stepper.scene.as_ref();
    let from_here = scene.and_then(|scene| scene.trace.next_insertion(scene.position));
    let mut shown = setup.settings.clone();
    if let Some(insertion) = scene.and_then(Scene::governing_insertion) {
        (shown.lambda, shown.weights) = setup.tuning_at(insertion);
    }
    let (mut settings, mut iteration) = (shown.clone(), setup.iteration + 1);
    variants::folded(ui, &mut settings);
    tuning::grid(ui, "learn tuning", |ui| {
        variants::greediness(ui, &mut settings);
        tuning::weights(ui, &mut settings);
        tuning::improver(ui, &mut settings);
        tuning::objective(ui, &mut settings, &setup.instance);
        let tooltip = "Which iteration of a run is shown. Each draws its own random numbers.";
        tuning::row(ui, "Iteration", tooltip, |ui| {
            ui.add(DragValue::new(&mut iteration).range(1..=u32::MAX).speed(0.1))
        });
        tuning::seed(ui, &mut settings);
    });
    if stepper.is_tracing() && scene.is_some() {
        ui.horizontal(|ui| (ui.spinner(), ui.weak("Running the iteration again…")));
    } else if scene.and_then(Scene::frame).is_some_and(|frame| frame.phase == Phase::Construction) {
        let steered = if settings.alpha.is_some() { "The weights" } else { "λ and the weights" };
        widgets::hint(ui, format!("{steered} apply from this step on."));
    }
    if settings == shown && iteration == setup.iteration + 1 {
        return false;
    }

    let is_retuned = (settings.lambda, settings.weights) != (shown.lambda, shown.weights);
    match from_here {
        Some(insertion) if is_retuned => {
            let steering = setup.steer(insertion);
            (steering.tuning, steering.pick) = (Some((settings.lambda, settings.normalised_weights())), None);
        }
        // Another improver starts from the same construction, with the student's part in it.
        _ if (settings.improver, settings.relinks) != (shown.improver, shown.relinks) => {
            setup.settings = Settings { improver: settings.improver, relinks: settings.relinks, ..setup.settings }
        }
        _ => {
            (setup.settings, setup.iteration) = (settings, iteration - 1);
            setup.script.clear();
        }
    }
    stepper.trace(setup, Landing::Same);
    ui.ctx().request_repaint();
    true
}

pub(super) fn show_absence(ui: &mut Ui, error: Option<&str>) {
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
