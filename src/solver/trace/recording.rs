//! The steps of an iteration, and the plan at any of them.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Instant;

use super::frame::{Frame, Versions};
use super::past::Past;
use super::recorder::Recorder;
use super::setup::Setup;
use crate::error::Result;
use crate::model::{Plan, Route, Score};
use crate::solver::events::{Motive, Phase, Step};
use crate::solver::memory_steps::Relink;
use crate::solver::problem::Problem;
use crate::solver::run::{Monitor, Run};
use crate::solver::solve::prepare;
use crate::solver::{Method, Settings, classic};

/// A position in a trace counts the steps made: position `n` is just before `frames[n]`.
pub(crate) struct Trace {
    pub setup: Setup,
    pub frames: Vec<Frame>,
    pub past: Past,
    pub(super) problem: Problem,
    first_score: Score,
    versions: Versions,
}

/// Ends the iterations that are run again before the traced one.
struct Cancellation<'a>(&'a AtomicBool);

impl Monitor for Cancellation<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.0.load(Relaxed)
    }
}

impl Trace {
    /// Runs the iteration in the real solver. Raising `cancelled` ends it with an error.
    pub fn record(setup: Setup, cancelled: &AtomicBool) -> Result<Self> {
        let settings = Settings { method: Method::Classic, time_limit: None, ..setup.settings.clone() };
        let (problem, start) = prepare(&setup.instance, &settings, &setup.plan, setup.start)?;
        let mut recorder = Recorder::new(&setup, &start.to_plan(&problem), &problem.locks.frozen, cancelled);
        let first_score = recorder.score();
        let (mut past, cancellation) = (Past::default(), Cancellation(cancelled));
        if !problem.requests.is_empty() {
            let run = Run::new(&problem.instance, &problem, &settings, &start, &cancellation, Instant::now());
            classic::replay(&run, setup.iteration, &mut recorder, |step| past.note(&step));
        }
        recorder.verify_whole()?;
        let Recorder { frames, versions, .. } = recorder;
        for frame in &frames {
            if let Step::Memory(step) = &frame.step {
                past.note(step);
            }
        }
        Ok(Self { setup, frames, past, problem, first_score, versions })
    }

    /// The position after the last step.
    pub fn end(&self) -> usize {
        self.frames.len()
    }

    /// The position between construction and improvement.
    pub fn built_at(&self) -> usize {
        self.span(Phase::Improvement).start
    }

    /// The position after improvement, and before any relinking.
    pub fn improved_at(&self) -> usize {
        self.span(Phase::Improvement).end
    }

    /// The steps of relinking that lead to the guide.
    pub fn path(&self) -> Range<usize> {
        let phase = self.span(Phase::Relinking);
        let start = (phase.start + 1).min(phase.end);
        let leads_on = |frame: &&Frame| match &frame.step {
            Step::Move(moved) => matches!(moved.motive, Motive::Relinking { .. }),
            step => matches!(step, Step::Relink(Relink::Adopt(_) | Relink::Arrive)),
        };
        start..start + self.frames[start..phase.end].iter().take_while(leads_on).count()
    }

    /// The plan that relinking walks towards.
    pub fn guide(&self) -> Option<&Arc<Plan>> {
        match &self.frames.get(self.improved_at())?.step {
            Step::Relink(Relink::Guide { plan, .. }) => Some(plan),
            _ => None,
        }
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
        self.frames.partition_point(|frame| frame.phase < phase)
            ..self.frames.partition_point(|frame| frame.phase <= phase)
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
