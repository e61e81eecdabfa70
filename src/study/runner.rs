//! Runs every instance with every setting and seed, on several threads.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::design::{Study, Trial};
use super::findings::Findings;
use super::finished::FinishedRuns;
use super::record::{Progress, Record};
use crate::error::{Error, Result};
use crate::model::Plan;
use crate::solver::Settings;

impl Study {
    /// Each run has one thread. A cancelled study gives the runs that were finished, if any were.
    pub fn run(self, progress: &Progress) -> Result<Option<Findings>> {
        self.validate()?;
        let (variants, runs) = (self.sweep.variants(), self.runs());
        let (next, finished_runs) = (AtomicUsize::new(0), Mutex::new(FinishedRuns::default()));
        let work = || {
            while let Some(number) = Some(next.fetch_add(1, Relaxed)).filter(|&number| number < runs) {
                // Settings change fastest and seeds slowest, so that a study cut short is still fair.
                let (round, variant) = (number / variants.len(), number % variants.len());
                let trial =
                    Trial { subject: round % self.subjects.len(), variant, repeat: round / self.subjects.len() };
                let subject = &self.subjects[trial.subject];
                let settings = Settings { threads: Some(1), ..subject.settings_of(variants[variant], trial.repeat) };
                let remembered = Record::MOST_ITERATIONS / runs;
                let result = Record::of_run(&subject.instance, &settings, &Plan::default(), remembered, progress);
                let (mut record, plans) =
                    result.map_err(|error| subject.blame(&error)).inspect_err(|_| progress.cancel())?;
                if progress.is_cancelled() {
                    break;
                }
                record.rank_by(subject.settings.objective);
                finished_runs.lock().unwrap_or_else(PoisonError::into_inner).add(trial, record, plans);
                progress.runs.fetch_add(1, Relaxed);
            }
            Ok::<(), Error>(())
        };
        std::thread::scope(|scope| {
            let threads: Vec<_> =
                (0..self.subjects[0].settings.thread_count().min(runs)).map(|_| scope.spawn(work)).collect();
            threads
                .into_iter()
                .try_for_each(|thread| thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)))
        })?;
        let finished_runs = finished_runs.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((!finished_runs.records.is_empty()).then(|| Findings::new(self, finished_runs, Vec::new())))
    }
}
