//! Measuring a study's gaps against proven bounds.

use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::design::{Study, Subject};
use super::findings::Findings;
use super::record::Progress;
use crate::bound::{NoBound, prove};
use crate::error::{Error, Result};

impl Study {
    /// After the runs, proves a bound on each instance for up to `bound_time`, if that is given. Once cancelled, it
    /// keeps what has been proved.
    pub fn run_and_bound(self, bound_time: Option<Duration>, progress: &Progress) -> Result<Option<Findings>> {
        match (self.run(progress)?, bound_time) {
            (Some(findings), Some(time)) => findings.against_bounds(time, progress).map(Some),
            (findings, _) => Ok(findings),
        }
    }
}

impl Findings {
    fn against_bounds(self, time: Duration, progress: &Progress) -> Result<Self> {
        let bound = |(index, Subject { instance, settings }): (usize, &Subject)| {
            let Some(best) = self.best(index).filter(|_| !progress.is_cancelled()) else {
                return Err(NoBound::NothingProved);
            };
            let deadline = Instant::now() + time;
            let should_stop = || progress.is_cancelled() || Instant::now() >= deadline;
            prove(instance, settings.objective, &should_stop, &|_| {}).map(|bound| bound.reached_by(best.score))
        };
        let subjects = &self.study.subjects;
        let threads = rayon::ThreadPoolBuilder::new().num_threads(subjects[0].settings.thread_count());
        let bounds =
            threads.build().map_err(Error::new)?.install(|| subjects.par_iter().enumerate().map(bound).collect());
        Ok(Self::new(self.study, self.finished_runs, bounds))
    }
}
