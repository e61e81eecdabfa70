//! The steps of an iteration, and the plan at any of them.

use std::ops::Range;
use std::sync::atomic::AtomicBool;

use super::frame::{Frame, Versions};
use super::recorder::Recorder;
use super::setup::Setup;
use crate::error::Result;
use crate::model::{Plan, Route, Score};
use crate::solver::events::{Phase, Step};
use crate::solver::problem::Problem;
use crate::solver::solve::prepare;
use crate::solver::{Method, Settings, classic};

/// A position in a trace counts the steps made: position `n` is just before `frames[n]`.
pub(crate) struct Trace {
    pub setup: Setup,
    pub frames: Vec<Frame>,
    pub(super) problem: Problem,
    first_score: Score,
    versions: Versions,
}

impl Trace {
    /// Runs the iteration in the real solver. Raising `cancelled` ends it with an error.
    pub fn record(setup: Setup, cancelled: &AtomicBool) -> Result<Self> {
        let settings = Settings { method: Method::Classic, ..setup.settings.clone() };
        let (problem, start) = prepare(&setup.instance, &settings, &setup.plan, setup.start)?;
        let mut recorder = Recorder::new(&setup, &start.to_plan(&problem), &problem.locks.frozen, cancelled);
        let first_score = recorder.score();
        if !problem.requests.is_empty() {
            classic::iterate(&problem, &settings, &start, setup.iteration, &mut recorder);
        }
        recorder.verify_whole()?;
        let Recorder { frames, versions, .. } = recorder;
        Ok(Self { setup, frames, problem, first_score, versions })
    }

    /// The position after the last step.
    pub fn end(&self) -> usize {
        self.frames.len()
    }

    /// The position between construction and improvement.
    pub fn built_at(&self) -> usize {
        self.span(Phase::Improvement).start
    }

    pub fn plan_at(&self, position: usize) -> Plan {
        let routes = self.versions.values().filter_map(|versions| {
            let (_, route) = versions[..versions.partition_point(|(from, _)| *from <= position)].last()?;
            Some(Route::clone(route))
        });
        self.problem.locks.complete(routes)
    }

    pub fn score_at(&self, position: usize) -> Score {
        position.checked_sub(1).map_or(self.first_score, |last| self.frames[last].score)
    }

    /// The steps of a phase.
    pub fn span(&self, phase: Phase) -> Range<usize> {
        let steps_before = |rank: usize| self.frames.partition_point(|frame| (frame.phase as usize) < rank);
        steps_before(phase as usize)..steps_before(phase as usize + 1)
    }

    /// The number of the insertion at this position, or of the one that construction makes next.
    pub fn next_insertion(&self, position: usize) -> Option<usize> {
        let mut ahead = self.frames[position..].iter().take_while(|frame| frame.phase == Phase::Construction);
        ahead.find_map(|frame| match &frame.step {
            Step::Insert(insertion) => Some(insertion.number),
            _ => None,
        })
    }

    /// T, by which c1 and c3 are divided.
    pub fn time_scale(&self) -> f64 {
        self.problem.time_scale
    }

    /// The depot that the seed lists measure a customer from.
    pub fn nearest_depot(&self, customer: usize) -> usize {
        self.problem.nearest_depot[self.problem.depots + customer]
    }
}
