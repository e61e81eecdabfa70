//! The threads that work on one iteration.

use super::reporter::Reporter;
use super::search_data::SearchData;
use crate::solver::random::Random;

pub(super) struct Team<'a> {
    pub data: &'a SearchData<'a>,
    /// The first thread's.
    pub reporter: Reporter<'a>,
    pub random: Random,
    pub threads: usize,
}

impl<'a> Team<'a> {
    /// Runs `work` on each thread, each with a random stream of its own.
    pub fn on_every_thread<T: Send>(&mut self, work: impl Fn(Reporter<'a>, Random) -> T + Sync) -> Vec<T> {
        let (seed, reporter) = (self.random.below(usize::MAX) as u64, &self.reporter);
        reporter.run.on_threads(self.threads, |member| {
            work(reporter.on_thread(reporter.thread + member), Random::new(seed, member as u64))
        })
    }
}
