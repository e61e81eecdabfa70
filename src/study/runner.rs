//! Runs every instance with every setting and seed, on several threads.

use std::collections::BTreeMap;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use super::findings::Findings;
use super::record::{Plans, Progress, Record, by_distance};
use super::sweep::{Sweep, Variant};
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Plan, Score};
use crate::solver::{Method, Settings};

const MOST_RUNS: usize = 100_000;

/// An instance, with the settings that its runs start from. Their seed is the first one used.
#[derive(Clone, Debug)]
pub(crate) struct Subject {
    pub instance: Arc<Instance>,
    pub settings: Settings,
}

#[derive(Clone, Debug)]
pub(crate) struct Study {
    pub subjects: Vec<Subject>,
    pub sweep: Sweep,
    pub seeds: usize,
}

/// Which run of a study. The order is that of the tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Trial {
    pub subject: usize,
    pub variant: usize,
    pub repeat: usize,
}

/// A plan, and the run that found it.
#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub score: Score,
    pub plan: Arc<Plan>,
    pub trial: Trial,
}

impl Found {
    /// A tie goes to the earlier run, so that the result does not depend on the threads.
    fn displaces(&self, other: &Self) -> bool {
        self.score.beats(&other.score) || (!other.score.beats(&self.score) && self.trial < other.trial)
    }
}

/// What the finished runs have left.
#[derive(Default)]
pub(super) struct Harvest {
    pub records: BTreeMap<Trial, Record>,
    /// For each subject.
    pub best: BTreeMap<usize, Found>,
    /// For each subject and number of vehicles.
    pub shortest: BTreeMap<(usize, usize), Found>,
}

impl Harvest {
    pub fn add(&mut self, trial: Trial, record: Record, plans: Plans) {
        fn offer<K: Ord>(kept: &mut BTreeMap<K, Found>, key: K, found: Found) {
            if kept.get(&key).is_none_or(|known| found.displaces(known)) {
                kept.insert(key, found);
            }
        }
        offer(&mut self.best, trial.subject, Found { score: record.best, plan: plans.best, trial });
        for (vehicles, (score, plan)) in plans.shortest {
            offer(&mut self.shortest, (trial.subject, vehicles), Found { score: by_distance(score), plan, trial });
        }
        self.records.insert(trial, record);
    }
}

impl Study {
    pub fn runs(&self) -> usize {
        (self.subjects.len() * self.sweep.variants().len()).saturating_mul(self.seeds)
    }

    pub fn validate(&self) -> Result<()> {
        if self.subjects.is_empty() {
            return Err(Error::new("there is no instance to study"));
        }
        if self.seeds == 0 {
            return Err(Error::new("the number of seeds must be at least 1"));
        }
        if self.runs() > MOST_RUNS {
            return Err(Error::new(format!("{} runs is above the limit of {MOST_RUNS}", self.runs())));
        }
        for subject in &self.subjects {
            subject.settings.validate()?;
            subject.instance.verify_complete().map_err(|error| subject.blame(&error))?;
            if self.sweep.needs_classic() && subject.settings.method != Method::Classic {
                return Err(Error::new("λ, the weights and the improver can only be swept with the classic method"));
            }
        }
        Ok(())
    }

    /// Each run has one thread. A cancelled study gives the runs that were finished, if any were.
    pub fn run(self, progress: &Progress) -> Result<Option<Findings>> {
        self.validate()?;
        let (variants, runs) = (self.sweep.variants(), self.runs());
        let (next, harvest) = (AtomicUsize::new(0), Mutex::new(Harvest::default()));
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
                record.judge_by(subject.settings.objective);
                harvest.lock().unwrap_or_else(PoisonError::into_inner).add(trial, record, plans);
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
        let harvest = harvest.into_inner().unwrap_or_else(PoisonError::into_inner);
        Ok((!harvest.records.is_empty()).then(|| Findings::new(self, harvest)))
    }
}

impl Subject {
    pub(super) fn settings_of(&self, variant: Variant, repeat: usize) -> Settings {
        Settings { seed: self.settings.seed.wrapping_add(repeat as u64), ..variant.applied_to(&self.settings) }
    }

    fn blame(&self, error: &Error) -> Error {
        Error::new(format!("{}: {error}", quoted(&self.instance.name)))
    }
}
