//! The records and the best plans of the runs that have finished.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::design::Trial;
use super::record::{Plans, Record, by_distance};
use crate::model::{Plan, Score};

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

#[derive(Default)]
pub(super) struct FinishedRuns {
    pub records: BTreeMap<Trial, Record>,
    /// For each subject.
    pub best: BTreeMap<usize, Found>,
    /// For each subject and number of vehicles.
    pub shortest: BTreeMap<(usize, usize), Found>,
}

impl FinishedRuns {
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
