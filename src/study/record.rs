//! What is remembered of one run.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use crate::error::Result;
use crate::model::{Instance, Objective, Plan, Score};
use crate::solver::{self, Iteration, Monitor, Settings, Start};

/// Shared between the work and whoever waits for it.
#[derive(Debug, Default)]
pub(crate) struct Progress {
    pub(super) runs: AtomicUsize,
    iterations: AtomicUsize,
    cancelled: AtomicBool,
}

impl Progress {
    pub fn runs(&self) -> usize {
        self.runs.load(Relaxed)
    }

    pub fn iterations(&self) -> usize {
        self.iterations.load(Relaxed)
    }

    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }
}

/// How a run went.
#[derive(Clone, Debug, Default)]
pub(crate) struct Record {
    pub best: Score,
    pub seconds: f64,
    pub finished: usize,
    /// The first iterations, in order of number.
    pub iterations: Vec<Iteration>,
    /// Each new best, with the seconds into the run.
    pub bests: Vec<(f64, Score)>,
}

/// The plans of a run that are worth having.
pub(crate) struct Plans {
    pub best: Arc<Plan>,
    /// The shortest for each number of vehicles.
    pub(super) shortest: BTreeMap<usize, (Score, Arc<Plan>)>,
}

pub(super) fn by_distance(score: Score) -> Score {
    Score { objective: Objective::Distance, ..score }
}

struct Recorder<'a> {
    progress: &'a Progress,
    most_iterations: usize,
    notes: Mutex<Notes>,
}

#[derive(Default)]
struct Notes {
    record: Record,
    shortest: BTreeMap<usize, (Score, Arc<Plan>)>,
}

impl Recorder<'_> {
    fn note_plan(&self, score: Score, plan: &Plan) -> MutexGuard<'_, Notes> {
        let mut notes = self.notes.lock().unwrap_or_else(PoisonError::into_inner);
        if notes.shortest.get(&score.vehicles).is_none_or(|(known, _)| by_distance(score).beats(known)) {
            notes.shortest.insert(score.vehicles, (by_distance(score), Arc::new(plan.clone())));
        }
        notes
    }
}

impl Monitor for Recorder<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.progress.is_cancelled()
    }

    fn iteration_done(&self, iteration: Iteration, plan: &Plan) {
        self.progress.iterations.fetch_add(1, Relaxed);
        let mut notes = self.note_plan(iteration.improved, plan);
        if iteration.number < self.most_iterations {
            notes.record.iterations.push(iteration);
        }
    }

    fn new_best(&self, plan: &Plan, score: Score, seconds: f64) {
        self.note_plan(score, plan).record.bests.push((seconds, score));
    }
}

impl Record {
    /// As many iterations as a study or a run remembers one by one.
    pub const MOST_ITERATIONS: usize = 1_000_000;

    /// Solves afresh, keeping the locks and pins of `current`.
    pub fn of_run(
        instance: &Instance,
        settings: &Settings,
        current: &Plan,
        most_iterations: usize,
        progress: &Progress,
    ) -> Result<(Self, Plans)> {
        let recorder = Recorder { progress, most_iterations, notes: Mutex::default() };
        let outcome = solver::solve_from(instance, settings, current, Start::Afresh, &recorder)?;
        let Notes { mut record, shortest } = recorder.notes.into_inner().unwrap_or_else(PoisonError::into_inner);
        record.iterations.sort_by_key(|iteration| iteration.number);
        record.best = outcome.report.score(settings.objective);
        (record.seconds, record.finished) = (outcome.elapsed.as_secs_f64(), outcome.iterations);
        Ok((record, Plans { best: Arc::new(outcome.plan), shortest }))
    }

    /// Judges the run by another objective than the one that it followed.
    pub(super) fn rank_by(&mut self, objective: Objective) {
        let steps =
            self.iterations.iter_mut().flat_map(|iteration| [&mut iteration.constructed, &mut iteration.improved]);
        let scores = steps.chain(self.bests.iter_mut().map(|(_, score)| score)).chain([&mut self.best]);
        scores.for_each(|score| score.objective = objective);
    }

    /// Each new best of the finished iterations, with its iteration counted from 1.
    pub(super) fn bests_by_iteration(&self) -> Vec<(f64, Score)> {
        let mut bests: Vec<(f64, Score)> = Vec::new();
        for iteration in &self.iterations {
            if bests.last().is_none_or(|(_, best)| iteration.improved.beats(best)) {
                bests.push(((iteration.number + 1) as f64, iteration.improved));
            }
        }
        bests
    }
}
