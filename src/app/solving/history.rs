//! How the latest solve went, and whether its plan replaces the planner's.

use std::sync::Arc;
use std::time::Duration;

use crate::app::command::Replay;
use crate::app::shown::Shown;
use crate::model::{Instance, Plan, Score};
use crate::solver::stopping::Prospect;
use crate::solver::{Iteration, Settings, Start};

/// A tiny instance can finish millions; the plot and the memory need no more than these.
const MOST_ITERATIONS_KEPT: usize = 100_000;

pub(in crate::app) struct History {
    pub instance: Arc<Instance>,
    /// For its first iteration.
    pub replay: Replay,
    /// In order of number.
    pub iterations: Vec<Iteration>,
    pub finished: usize,
    pub prospect: Prospect,
    /// Each new best, with the seconds into the solve.
    pub bests: Vec<(f64, Score)>,
    pub best: Option<Shown>,
    pub elapsed: Duration,
    /// By the user, and not by a limit.
    pub was_stopped: bool,
    before: Shown,
}

impl History {
    pub(super) fn new(before: Shown, settings: Settings, start: Start) -> Self {
        Self {
            instance: before.instance.clone(),
            prospect: Prospect::new(settings.relinks),
            replay: Replay { settings, plan: before.plan.clone(), start, iteration: 0 },
            iterations: Vec::new(),
            finished: 0,
            bests: Vec::new(),
            best: None,
            elapsed: Duration::ZERO,
            was_stopped: false,
            before,
        }
    }

    pub(super) fn add(&mut self, iteration: Iteration) {
        self.finished += 1;
        self.prospect = self.prospect.with(iteration.improved);
        let is_best = self.bests.last().is_some_and(|(_, best)| *best == iteration.improved);
        if self.iterations.len() < MOST_ITERATIONS_KEPT || (is_best && self.iterations.len() < 2 * MOST_ITERATIONS_KEPT)
        {
            let place = self.iterations.partition_point(|earlier| earlier.number < iteration.number);
            self.iterations.insert(place, iteration);
        }
    }

    /// Whether one plan beats another. Of two that serve as much, one that breaks nothing wins.
    fn beats(&self, one: &Shown, other: &Shown) -> bool {
        let score = |shown: &Shown| shown.report.score(self.replay.settings.objective);
        let faults = |shown: &Shown| (score(shown).unserved.lost(), !shown.report.violations.is_empty());
        faults(one) < faults(other) || (faults(one) == faults(other) && score(one).beats(&score(other)))
    }

    /// The best plan, with the planner's own pins. After a stop, only if it beats the planner's.
    pub(super) fn result(&self) -> Option<Plan> {
        let best = self.best.as_ref().filter(|best| !self.was_stopped || self.beats(best, &self.before))?;
        Some(Plan { routes: best.plan.routes.clone(), ..Plan::clone(&self.before.plan) })
    }

    /// What to tell a planner whose plan the solver did not better.
    pub(super) fn remark(&self) -> Option<String> {
        let (best, before) = (self.best.as_ref()?, &self.before);
        if self.was_stopped {
            let text = "Stopped before the solver had a better plan, so nothing has changed.";
            return (!self.beats(best, before)).then(|| text.into());
        }
        let text = "The plan before this run was better. Undo brings it back.";
        (before.report.violations.is_empty() && self.beats(before, best)).then(|| text.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::tests::{two_routes, van};
    use crate::model::Route;

    const GOOD: &[&[usize]] = &[&[0, 1, 2], &[3, 4, 5]];
    const LONGER: &[&[usize]] = &[&[0, 4, 2], &[3, 1, 5]];
    const HALF_BUILT: &[&[usize]] = &[&[0, 1, 2]];
    const OVERLOADED: &[&[usize]] = &[&[0, 1, 2, 3, 4, 5]];

    /// Whether the plan is replaced, and whether anything is said.
    fn ending(before: &[&[usize]], best: &[&[usize]], was_stopped: bool) -> (bool, bool) {
        let day = two_routes();
        let [before, best] = [before, best].map(|routes| {
            let routes = routes.iter().enumerate().map(|(number, stops)| Route::new(van(number), stops.to_vec()));
            Shown::new(&day.instance, &Arc::new(Plan { routes: routes.collect(), ..Plan::default() }))
        });
        let history = History { best: Some(best), was_stopped, ..History::new(before, day.settings, Start::Afresh) };
        (history.result().is_some(), history.remark().is_some())
    }

    #[test]
    fn a_stopped_solve_replaces_only_a_worse_or_broken_plan() {
        assert_eq!(ending(GOOD, LONGER, true), (false, true));
        assert_eq!(ending(OVERLOADED, HALF_BUILT, true), (false, true));
        assert_eq!(ending(LONGER, GOOD, true), (true, false));
        assert_eq!(ending(OVERLOADED, LONGER, true), (true, false));
    }

    #[test]
    fn a_finished_solve_says_when_the_plan_before_it_was_better() {
        assert_eq!(ending(GOOD, LONGER, false), (true, true));
        assert_eq!(ending(GOOD, GOOD, false), (true, false));
        assert_eq!(ending(OVERLOADED, HALF_BUILT, false), (true, false));
    }
}
