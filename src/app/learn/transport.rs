//! How the step controls move through an iteration of the classic method, and what they say of it.

use eframe::egui::Ui;

use super::choosing::Choosing;
use super::step_controls::{Caption, Steps};
use super::stepper::Stepper;
use super::timeline::Part;
use super::{handouts, result};
use crate::app::context::Context;
use crate::app::theme;
use crate::learn::{Slide, sentence_with_gain};
use crate::solver::events::Phase;

pub(super) struct Classic<'a> {
    pub stepper: &'a mut Stepper,
    pub choosing: &'a Choosing,
}

impl Steps for Classic<'_> {
    const STRIDE: &'static str = "phase";

    fn place(&self) -> Option<(usize, usize)> {
        self.stepper.scene.as_ref().map(|scene| (scene.position, 0))
    }

    fn is_at_end(&self) -> bool {
        self.stepper.scene.as_ref().is_none_or(|scene| scene.frame().is_none())
    }

    fn is_asking(&self) -> bool {
        self.stepper.scene.as_ref().is_some_and(|scene| self.choosing.role(scene).is_asked())
    }

    fn step(&mut self, by: isize) {
        self.stepper.step(by);
    }

    fn jump(&mut self, forward: bool) {
        self.stepper.jump(forward);
    }

    fn seek(&mut self, position: usize) {
        self.stepper.seek(position);
    }

    fn parts(&self) -> Vec<Part> {
        let Some(scene) = &self.stepper.scene else { return Vec::new() };
        let part = |phase: Phase| Part {
            name: phase.name(),
            colour: theme::phase_colour(phase),
            steps: scene.trace.span(phase),
        };
        Phase::ALL.into_iter().map(part).filter(|part| !part.steps.is_empty()).collect()
    }

    /// The figures are the plan's after the step, unless that would give an answer away.
    fn caption(&self) -> Option<Caption> {
        let (scene, is_asked) = (self.stepper.scene.as_ref()?, self.is_asking());
        let score = scene.trace.score_at((scene.position + usize::from(!is_asked)).min(scene.trace.end()));
        let (sentence, left) = match scene.frame() {
            // The score does not count optional customers, which are as free as any.
            Some(frame) => {
                let (changes, mut free) =
                    (frame.changes.iter().filter(|_| !is_asked), scene.shown.report.unserved.len());
                free += changes.clone().flat_map(|change| change.before.stops()).count();
                free -= changes.flat_map(|change| change.after.stops()).count();
                (sentence_with_gain(scene.instance(), frame, scene.trace.score_at(scene.position)), ("free", free))
            }
            None => (result::summary(&scene.trace), ("unserved", score.unserved.stops)),
        };
        let (sentence, is_right) = self.choosing.prompt(scene).unwrap_or((sentence, None));
        let mut caption = Caption::new(sentence, scene.instance(), score, left);
        caption.is_right = is_right;
        Some(caption)
    }

    fn show_exports(&self, ui: &mut Ui, cx: &mut Context<'_>) {
        if let Some(scene) = &self.stepper.scene {
            handouts::picture_entries(ui, cx, || Slide::of_trace(&scene.trace, scene.position));
            ui.separator();
            handouts::worksheet_entries(ui, cx, &scene.trace);
        }
    }
}
