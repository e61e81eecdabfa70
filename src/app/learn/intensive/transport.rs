//! How the step controls move through the intensive method's annealing, and what they say of it.

use eframe::egui::Ui;

use super::cursor::Cursor;
use crate::app::context::Context;
use crate::app::learn::handouts;
use crate::app::learn::step_controls::{Caption, Steps};
use crate::app::learn::timeline::Part;
use crate::app::theme;
use crate::learn::{Slide, annealing_summary};
use crate::model::Report;
use crate::solver::events::Phase;

impl Steps for Cursor {
    const STRIDE: &'static str = "ruin";

    fn place(&self) -> Option<(usize, usize)> {
        self.view.as_ref().map(|view| (view.step(), view.moment))
    }

    fn is_at_end(&self) -> bool {
        self.view.as_ref().is_none_or(|view| view.told.is_none()) && !self.is_busy()
    }

    fn step(&mut self, by: isize) {
        (0..by.unsigned_abs()).for_each(|_| self.advance(by > 0));
    }

    fn jump(&mut self, forward: bool) {
        let Some((step, moment)) = self.place() else { return };
        self.seek(if forward { step + 1 } else { step.saturating_sub(usize::from(moment == 0)) });
    }

    fn seek(&mut self, position: usize) {
        self.go((position, 0));
    }

    fn parts(&self) -> Vec<Part> {
        let colour = theme::phase_colour(Phase::Improvement);
        let spells = self.view.iter().flat_map(|view| &view.annealing.spells);
        spells.map(|spell| Part { name: spell.name(), colour, steps: spell.steps.clone() }).collect()
    }

    fn caption(&self) -> Option<Caption> {
        let view = self.view.as_ref()?;
        let instance = &view.shown.instance;
        let (sentence, plan) = match view.now() {
            // Whatever is decided, the figures are those of the plan that the search goes on from.
            Some((told, at)) if at + 1 == told.moments.len() && !told.step.is_kept => {
                (told.sentence(at), &view.shown.plan)
            }
            Some((told, at)) => (told.sentence(at), &told.moments[at].after),
            None => (annealing_summary(&view.annealing), &view.shown.plan),
        };
        let report = Report::of(instance, plan);
        let left = (if view.told.is_some() { "free" } else { "unserved" }, report.unserved.len());
        Some(Caption::new(sentence, instance, report.score(view.annealing.setup.settings.objective), left))
    }

    fn show_exports(&self, ui: &mut Ui, cx: &mut Context<'_>) {
        if let Some(view) = &self.view {
            handouts::picture_entries(ui, cx, || Slide::of_annealing(&view.annealing, view.now()));
        }
    }
}
