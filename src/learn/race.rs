//! Time to target (Aiex, Resende and Ribeiro, 2002): how long each of many runs takes to find a plan that is good enough.
//!
//! Time is counted in iterations, so that a lesson comes out the same on every computer, however many cores it has.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::error::{Error, Result};
use crate::model::Plan;
use crate::solver::trace::Setup;
use crate::solver::{Iteration, Monitor, Settings, solve_from};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Race {
    /// A plan reaches it if it serves every stop, and its headline figure is no higher.
    pub target: f64,
    pub runs: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Waits {
    /// For each run, the iterations that the luckiest of its cores took, unless none reached the target.
    pub runs: Vec<Option<usize>>,
    /// The time that the race lasted.
    pub longest: usize,
}

struct FinishLine<'a> {
    target: f64,
    /// 0 until an iteration crosses it.
    crossed_after: AtomicUsize,
    cancelled: &'a AtomicBool,
}

impl Monitor for FinishLine<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.cancelled.load(Relaxed) || self.crossed_after.load(Relaxed) > 0
    }

    fn iteration_done(&self, Iteration { number, improved, .. }: Iteration, _plan: &Plan) {
        if improved.broken + improved.unserved.stops == 0 && improved.headline() <= self.target {
            self.crossed_after.store(number + 1, Relaxed);
        }
    }
}

impl Race {
    pub(super) const MOST_RUNS: usize = 200;
    pub(super) const MOST_CORES: usize = 16;

    /// Each core of each run is a search with a seed of its own, of so many `iterations` at most.
    pub(super) fn run(
        self,
        setup: &Setup,
        cores: usize,
        iterations: usize,
        longest: usize,
        cancelled: &AtomicBool,
    ) -> Result<Waits> {
        let first_seed = setup.settings.seed.wrapping_mul((Self::MOST_RUNS * Self::MOST_CORES) as u64);
        let wait = |run: usize| {
            let mut soonest = None;
            for core in 0..cores {
                // A core that would come later than another need not be followed to its end.
                let iterations @ 1.. = soonest.map_or(iterations, |soonest: usize| soonest - 1) else { break };
                let seed = first_seed.wrapping_add((run * Self::MOST_CORES + core) as u64);
                let settings =
                    Settings { seed, iterations: Some(iterations), threads: Some(1), ..setup.settings.clone() };
                let line = FinishLine { target: self.target, crossed_after: AtomicUsize::new(0), cancelled };
                solve_from(&setup.instance, &settings, &setup.plan, setup.start, &line)?;
                soonest = Some(line.crossed_after.into_inner()).filter(|&after| after > 0).or(soonest);
            }
            if cancelled.load(Relaxed) { Err(Error::new("cancelled")) } else { Ok(soonest) }
        };
        Ok(Waits { runs: (0..self.runs).map(wait).collect::<Result<_>>()?, longest })
    }
}

impl Waits {
    /// A run that misses the target has waited for the whole race.
    pub fn mean(&self) -> f64 {
        self.runs.iter().map(|wait| wait.unwrap_or(self.longest)).sum::<usize>() as f64 / self.runs.len() as f64
    }

    /// Of the runs, those that have reached the target after so many iterations.
    pub fn percent_within(&self, iterations: usize) -> f64 {
        100.0 * self.runs.iter().flatten().filter(|&&wait| wait <= iterations).count() as f64 / self.runs.len() as f64
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::learn::Trial;
    use crate::samples;

    #[test]
    fn a_run_waits_for_the_first_iteration_of_any_of_its_cores_that_reaches_the_target() {
        let (instance, never) = (samples::by_key("small").unwrap().load().instance, AtomicBool::new(false));
        let setup = |seed: usize| Setup::new(instance.clone(), Settings { seed: seed as u64, ..Settings::classic() });
        let figures = |seed| {
            let trial = Trial::run(&setup(seed), 6, &never).unwrap();
            Vec::from_iter(trial.iterations.iter().map(|iteration| iteration.improved.headline()))
        };
        // With seed 0, the searches are numbered from 0.
        let runs = [0, 1, 2].map(|run| [0, 1].map(|core| figures(run * Race::MOST_CORES + core)));
        let mut all: Vec<f64> = runs.concat().concat();
        all.sort_by(f64::total_cmp);
        let target = all[3];
        let first = |figures: &Vec<f64>| figures.iter().position(|&figure| figure <= target).map(|index| index + 1);
        let expected = runs.each_ref().map(|cores| cores.iter().filter_map(first).min());
        assert_eq!(Race { target, runs: 3 }.run(&setup(0), 2, 6, 6, &never).unwrap().runs, expected);
    }

    #[test]
    fn a_miss_counts_as_the_whole_race() {
        let waits = Waits { runs: vec![Some(1), Some(3), None, Some(6)], longest: 10 };
        assert_eq!((waits.mean(), waits.percent_within(3), waits.percent_within(10)), (5.0, 50.0, 75.0));
    }
}
