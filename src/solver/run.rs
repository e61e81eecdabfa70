//! What the threads of one solve share: the limits, the best plan, and whoever is watching.

use std::panic::resume_unwind;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::events::{Phase, Step, Watcher};
use super::problem::Problem;
use super::rebuild::RebuildWatcher;
use super::settings::Settings;
use super::solution::Solution;
use crate::model::{Instance, Plan, Report, Score};

/// How one iteration went.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Iteration {
    /// From 0.
    pub number: usize,
    pub constructed: Score,
    pub improved: Score,
    /// Into the run, when it ended.
    pub seconds: f64,
}

/// Follows and controls a whole solve. Only thread 0, the lead, reports phases and steps.
pub(crate) trait Monitor: Sync {
    /// Asked often, by every thread. It may hold a thread, to pause it.
    fn should_stop(&self, _is_lead: bool) -> bool {
        false
    }

    /// Time spent paused or slowed down, which does not count against the time limit.
    fn time_held(&self) -> Duration {
        Duration::ZERO
    }

    fn wants_step(&self) -> bool {
        false
    }

    fn rebuild_watcher(&self) -> Option<&dyn RebuildWatcher> {
        None
    }

    /// `plan` is the lead's own, after the step. The call may take its time, to slow the lead down.
    fn step(&self, _step: Step, _plan: Plan) {}
    fn enter(&self, _iteration: usize, _phase: Phase) {}
    fn iteration_done(&self, _iteration: Iteration, _plan: &Plan) {}
    fn new_best(&self, _plan: &Plan, _score: Score, _seconds: f64) {}
}

impl Monitor for () {}

struct Best {
    plan: Plan,
    score: Score,
    iteration: usize,
}

pub(crate) struct Run<'a> {
    pub instance: &'a Instance,
    pub problem: &'a Problem,
    pub settings: &'a Settings,
    /// What iterations start from: the pinned stops, or the plan to be improved.
    pub start: &'a Solution,
    pub iteration_limit: Option<usize>,
    pub time_limit: Option<Duration>,
    pub threads: usize,
    monitor: &'a dyn Monitor,
    began: Instant,
    lead_has_begun: AtomicBool,
    handed_out: AtomicUsize,
    finished: AtomicUsize,
    stopped: AtomicBool,
    best: Mutex<Best>,
}

impl<'a> Run<'a> {
    pub fn new(
        instance: &'a Instance,
        problem: &'a Problem,
        settings: &'a Settings,
        start: &'a Solution,
        monitor: &'a dyn Monitor,
        began: Instant,
    ) -> Self {
        let (iteration_limit, time_limit) = settings.limits(instance.customers.len());
        let plan = start.to_plan(problem);
        let score = Report::of(instance, &plan).score(settings.objective);
        Self {
            instance,
            problem,
            settings,
            start,
            iteration_limit,
            time_limit,
            threads: settings.thread_count(),
            monitor,
            began,
            lead_has_begun: AtomicBool::new(false),
            handed_out: AtomicUsize::new(1),
            finished: AtomicUsize::new(0),
            stopped: AtomicBool::new(false),
            best: Mutex::new(Best { plan, score, iteration: usize::MAX }),
        }
    }

    /// Runs `work` on so many threads, the first being this one, and gives the results in order.
    pub fn on_threads<T: Send>(&self, count: usize, work: impl Fn(usize) -> T + Sync) -> Vec<T> {
        /// Runs however a thread ends, so that a panic leaves no other thread running.
        struct Ending<'r>(&'r AtomicBool);
        impl Drop for Ending<'_> {
            fn drop(&mut self) {
                self.0.fetch_or(std::thread::panicking(), Relaxed);
            }
        }
        let work = &|thread| {
            let _ending = Ending(&self.stopped);
            work(thread)
        };
        std::thread::scope(|scope| {
            let others: Vec<_> = (1..count).map(|thread| scope.spawn(move || work(thread))).collect();
            let first = work(0);
            let joined = others.into_iter().map(|other| other.join().unwrap_or_else(|panic| resume_unwind(panic)));
            [first].into_iter().chain(joined).collect()
        })
    }

    pub fn elapsed(&self) -> Duration {
        self.began.elapsed().saturating_sub(self.monitor.time_held())
    }

    pub fn should_stop(&self, thread: usize) -> bool {
        if self.monitor.should_stop(thread == 0) || self.time_limit.is_some_and(|limit| self.elapsed() >= limit) {
            self.stopped.store(true, Relaxed);
        }
        self.stopped.load(Relaxed)
    }

    /// Whether a stop was asked for, as opposed to the time being up.
    pub fn is_cancelled(&self, thread: usize) -> bool {
        self.monitor.should_stop(thread == 0)
    }

    /// Shows a step of the lead's, and its plan after it.
    pub fn show(&self, step: Step, plan: Plan) {
        self.monitor.step(step, plan);
    }

    pub fn rebuild_watcher(&self) -> Option<&'a dyn RebuildWatcher> {
        self.monitor.rebuild_watcher()
    }

    /// The first iteration is kept for the lead, so that it is the one that is seen.
    pub fn next_iteration(&self, thread: usize) -> Option<usize> {
        if self.should_stop(thread) {
            return None;
        }
        let is_first = thread == 0 && !self.lead_has_begun.swap(true, Relaxed);
        let number = if is_first { 0 } else { self.handed_out.fetch_add(1, Relaxed) };
        self.iteration_limit.is_none_or(|limit| number < limit).then_some(number)
    }

    pub fn watcher(&self, thread: usize, iteration: usize) -> RunWatcher<'_, 'a> {
        RunWatcher { run: self, thread, iteration }
    }

    /// Keeps the plan if the plain check finds it the best so far, which one that breaks more rules never is. A
    /// tie goes to the earlier iteration, so that the result does not depend on which thread got there first.
    pub fn offer(&self, iteration: usize, plan: &Plan) -> Score {
        let score = Report::of(self.instance, plan).score(self.settings.objective);
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        if score.beats(&best.score) || (!best.score.beats(&score) && iteration < best.iteration) {
            *best = Best { plan: plan.clone(), score, iteration };
            self.monitor.new_best(plan, score, self.elapsed().as_secs_f64());
        }
        score
    }

    pub fn finish_iteration(&self, number: usize, constructed: &Plan, improved: Plan) {
        let score = self.offer(number, &improved);
        // One that was cut short would be a misleading point on the curve.
        if !self.stopped.load(Relaxed) {
            self.finished.fetch_add(1, Relaxed);
            let constructed = Report::of(self.instance, constructed).score(self.settings.objective);
            let seconds = self.elapsed().as_secs_f64();
            self.monitor.iteration_done(Iteration { number, constructed, improved: score, seconds }, &improved);
        }
    }

    /// The best plan, and how many iterations were finished.
    pub fn into_result(self) -> (Plan, usize) {
        (self.best.into_inner().unwrap_or_else(PoisonError::into_inner).plan, self.finished.into_inner())
    }
}

pub(crate) struct RunWatcher<'r, 'a> {
    run: &'r Run<'a>,
    thread: usize,
    iteration: usize,
}

impl Watcher for RunWatcher<'_, '_> {
    fn is_listening(&mut self) -> bool {
        self.thread == 0 && self.run.monitor.wants_step()
    }

    fn step(&mut self, problem: &Problem, solution: &Solution, step: Step) {
        self.run.show(step, solution.to_plan(problem));
    }

    fn enter(&mut self, phase: Phase) {
        if self.thread == 0 {
            self.run.monitor.enter(self.iteration, phase);
        }
    }

    fn should_stop(&mut self) -> bool {
        self.run.should_stop(self.thread)
    }
}
