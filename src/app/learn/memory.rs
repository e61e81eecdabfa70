//! The reasons for the steps that tie an iteration to the others.

use eframe::egui::{Button, Ui};

use super::scene::Scene;
use super::{elite, odds, prospect};
use crate::solver::memory_steps::{Admission, Member, Recall};
use crate::solver::trace::Setup;

/// Enough for a memory to change visibly.
const LEAP: usize = 10;

pub(super) fn show(ui: &mut Ui, scene: &mut Scene, step: &Recall) {
    ui.heading(match step {
        Recall::DrawAlpha { .. } => "The chance of each α",
        Recall::CreditAlpha { .. } => "The new chance of each α",
        Recall::Admit { .. } => "The elite set",
        Recall::Weigh { .. } => "When to stop",
    });
    show_iterations(ui, scene);
    match step {
        Recall::DrawAlpha { odds, drawn } | Recall::CreditAlpha { odds, drawn, .. } => {
            odds::show(ui, scene, odds, *drawn)
        }
        Recall::Admit { members, admission } => {
            let marked = match *admission {
                Admission::Replaces(member) => Some((member, "leaves")),
                Admission::TooLike(member) => Some((member, "too like")),
                Admission::Joins | Admission::TooPoor => None,
            };
            elite::show(ui, scene, members, marked);
        }
        Recall::Weigh { prospect, least, .. } => prospect::show(ui, scene, prospect, *least),
    }
}

pub(super) fn show_guides(ui: &mut Ui, scene: &mut Scene, members: &[Member], drawn: Option<usize>) {
    ui.heading("The elite set");
    show_iterations(ui, scene);
    elite::show(ui, scene, members, drawn.map(|drawn| (drawn, "guide")));
}

/// A memory is best seen by staying on one step while the iterations go by.
fn show_iterations(ui: &mut Ui, scene: &mut Scene) {
    let iteration = scene.trace.setup.iteration;
    ui.horizontal(|ui| {
        ui.label(format!("Iteration {}", iteration + 1));
        let buttons = [
            ("−1".into(), "Previous iteration".into(), iteration.checked_sub(1)),
            ("+1".into(), "Next iteration".into(), Some(iteration + 1)),
            (format!("+{LEAP}"), format!("{LEAP} iterations on"), Some(iteration + LEAP)),
        ];
        for (label, name, wanted) in buttons {
            let button = ui.add_enabled(wanted.is_some(), Button::new(label.as_str()));
            if button.accessible_name(name.as_str()).on_hover_text(&name).clicked() {
                let setup = scene.trace.setup.clone();
                scene.asked_for = wanted.map(|iteration| Setup { iteration, script: Default::default(), ..setup });
                ui.ctx().request_repaint();
            }
        }
    });
}
