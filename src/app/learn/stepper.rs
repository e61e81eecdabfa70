//! The trace on show and the position in it. Tracing runs in the background.

use std::sync::Arc;

use eframe::egui;

use super::scene::Scene;
use crate::app::job::Job;
use crate::solver::events::{Phase, Step};
use crate::solver::trace::{Setup, Trace};

/// Where to stand in a new trace.
#[derive(Clone, Copy, Default)]
pub(super) enum Landing {
    #[default]
    Start,
    /// As far into the same phase as in the old trace.
    Same,
    FirstInsertion,
    At(usize),
}

#[derive(Default)]
pub(super) struct Stepper {
    /// What was last asked for. The old scene stays on show until its trace arrives.
    pub setup: Option<Setup>,
    pub scene: Option<Scene>,
    pub error: Option<String>,
    pub landing: Landing,
    is_due: bool,
    job: Option<Job<Trace>>,
}

impl Stepper {
    pub fn trace(&mut self, setup: Setup, landing: Landing) {
        (self.setup, self.landing, self.is_due, self.job) = (Some(setup), landing, true, None);
    }

    pub fn is_tracing(&self) -> bool {
        self.is_due || self.job.is_some()
    }

    pub fn receive(&mut self, ctx: &egui::Context) {
        if let Some(setup) = self.scene.as_mut().and_then(|scene| scene.asked_for.take()) {
            self.trace(setup, Landing::Same);
        }
        match Job::take(&mut self.job) {
            Some(Ok(trace)) => {
                let position = self.landing_in(&trace).min(trace.end());
                let selected = self.scene.take().and_then(|scene| scene.selected);
                (self.scene, self.error) = (Some(Scene::new(Arc::new(trace), position, selected)), None);
            }
            Some(Err(error)) => (self.scene, self.error) = (None, Some(error.to_string())),
            None => {}
        }
        if let Some(setup) = std::mem::take(&mut self.is_due).then(|| self.setup.clone()).flatten() {
            self.job = Some(Job::spawn(ctx, |cancelled| Trace::record(setup, cancelled)));
        }
    }

    fn landing_in(&self, trace: &Trace) -> usize {
        match (self.landing, &self.scene) {
            (Landing::At(position), _) => position,
            (Landing::FirstInsertion, _) => {
                trace.frames.iter().position(|frame| matches!(frame.step, Step::Insert(_))).unwrap_or(0)
            }
            (Landing::Same, Some(scene)) => scene.frame().map_or(trace.end(), |frame| {
                let (old, new) = (scene.trace.span(frame.phase), trace.span(frame.phase));
                new.start + (scene.position - old.start).min(new.len().saturating_sub(1))
            }),
            _ => 0,
        }
    }

    pub fn seek(&mut self, position: usize) {
        if let Some(scene) = &mut self.scene
            && position.min(scene.trace.end()) != scene.position
        {
            *scene = Scene::new(scene.trace.clone(), position.min(scene.trace.end()), scene.selected);
        }
    }

    pub fn step(&mut self, by: isize) {
        self.seek(self.scene.as_ref().map_or(0, |scene| scene.position.saturating_add_signed(by)));
    }

    /// To the nearest start of a phase in this direction, or to the result.
    pub fn jump(&mut self, forward: bool) {
        let Some(scene) = &self.scene else { return };
        let starts = Phase::ALL.map(|phase| scene.trace.span(phase).start).into_iter();
        self.seek(match forward {
            true => starts.filter(|&start| start > scene.position).min().unwrap_or(usize::MAX),
            false => starts.filter(|&start| start < scene.position).max().unwrap_or(0),
        });
    }
}
