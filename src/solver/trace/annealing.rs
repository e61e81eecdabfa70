//! The annealing of one intensive iteration, recorded so that it can be stepped through in both directions.

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::setup::Setup;
use crate::drawing::text::LEAST_VISIBLE;
use crate::error::{Error, Result};
use crate::model::{Plan, Score};
use crate::solver::rebuild::{Rebuild, RebuildWatcher};
use crate::solver::{Iteration, Method, Monitor, Settings, solve_from};

/// An iteration has thousands of steps. All have their figures, but only some their plans: the others' are had by
/// running it again, which goes the same way each time.
pub(crate) struct Annealing {
    pub setup: Setup,
    pub steps: Vec<Rebuild>,
    pub spells: Vec<Spell>,
    /// The steps that end on a better plan than any before.
    pub new_bests: BTreeSet<usize>,
    pub best: Arc<Plan>,
    /// Of the constructed plan, and of the best.
    pub scores: [Score; 2],
}

/// Steps that follow from each other. The next spell starts from the best plan so far.
pub(crate) struct Spell {
    pub is_cold: bool,
    pub steps: Range<usize>,
}

impl Spell {
    pub fn name(&self) -> &'static str {
        if self.is_cold { "Cold spell" } else { "Annealing" }
    }
}

/// What became of a step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Fate {
    Gain,
    Level,
    Loss,
    /// Kept whatever it costs.
    ServesMore,
    Refused,
    GivenUp,
}

impl Fate {
    pub fn of(step: &Rebuild) -> Self {
        match step.delta.weighed {
            _ if !step.is_complete => Self::GivenUp,
            _ if !step.is_kept => Self::Refused,
            delta if delta > step.threshold => Self::ServesMore,
            delta if delta.abs() < LEAST_VISIBLE => Self::Level,
            ..0.0 => Self::Gain,
            _ => Self::Loss,
        }
    }
}

#[derive(Default)]
struct Notes {
    steps: Vec<Rebuild>,
    /// The first step of each spell.
    starts: Vec<usize>,
    constructed: Option<Score>,
}

struct Listener<'a> {
    detailed: Range<usize>,
    cancelled: &'a AtomicBool,
    notes: Mutex<Notes>,
}

impl Annealing {
    /// Runs the first iteration in the real solver, on one thread. The steps in `detailed` get their plans.
    pub fn record(setup: Setup, detailed: Range<usize>, cancelled: &AtomicBool) -> Result<Self> {
        let settings = Settings {
            method: Method::Intensive,
            iterations: Some(1),
            time_limit: None,
            threads: Some(1),
            ..setup.settings.clone()
        };
        let listener = Listener { detailed, cancelled, notes: Mutex::default() };
        let outcome = solve_from(&setup.instance, &settings, &setup.plan, setup.start, &listener)?;
        let Notes { steps, starts, constructed } = std::mem::take(&mut *listener.notes());
        if cancelled.load(Relaxed) {
            return Err(Error::new("cancelled"));
        }
        let Some(constructed) = constructed.filter(|_| !steps.is_empty()) else {
            return Err(Error::new("there is no stop that the search could move"));
        };
        let ends = starts.iter().skip(1).copied().chain([steps.len()]);
        let spell = |own: Range<usize>| Spell {
            is_cold: steps[own.end - 1].temperature >= steps[own.start].temperature,
            steps: own,
        };
        let spells = starts.iter().zip(ends).map(|(&start, end)| start..end).filter(|own| !own.is_empty());
        let spells: Vec<Spell> = spells.map(spell).collect();
        // While stops are traded for others, the cheaper plan need not be the better.
        let comparable = spells.iter().rev().take(if constructed.unserved.stops == 0 { usize::MAX } else { 1 });
        let new_bests = comparable.flat_map(|spell| new_bests(&steps, spell.steps.clone())).collect();
        let scores = [constructed, outcome.report.score(settings.objective)];
        Ok(Self { setup, steps, spells, new_bests, best: outcome.plan.into(), scores })
    }

    /// The first step at the highest temperature.
    pub fn hottest(&self) -> usize {
        let starts = self.spells.iter().rev().map(|spell| spell.steps.start);
        starts.max_by(|&a, &b| self.steps[a].temperature.total_cmp(&self.steps[b].temperature)).unwrap_or(0)
    }

    /// The first step that `suits`, from this one on, and then from the start.
    pub fn next(&self, from: usize, suits: impl Fn(usize) -> bool) -> Option<usize> {
        let from = from.min(self.steps.len());
        (from..self.steps.len()).chain(0..from).find(|&step| suits(step))
    }

    pub fn spell_of(&self, step: usize) -> &Spell {
        &self.spells[self.spells.partition_point(|spell| spell.steps.end <= step)]
    }
}

/// What a step led to is known from the one after it.
fn new_bests(steps: &[Rebuild], spell: Range<usize>) -> impl Iterator<Item = usize> {
    let mut lowest = steps[spell.start].cost;
    (spell.start..spell.end - 1).filter(move |&number| {
        let (step, next) = (&steps[number], &steps[number + 1]);
        let is_better = next.cost < lowest - LEAST_VISIBLE || Fate::of(step) == Fate::ServesMore;
        let is_best = step.is_kept && next.was_feasible && is_better;
        lowest = if is_best { next.cost } else { lowest };
        is_best
    })
}

impl Listener<'_> {
    fn notes(&self) -> MutexGuard<'_, Notes> {
        self.notes.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Monitor for Listener<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.cancelled.load(Relaxed)
    }

    fn iteration_done(&self, iteration: Iteration, _plan: &Plan) {
        self.notes().constructed = Some(iteration.constructed);
    }

    fn rebuild_watcher(&self) -> Option<&dyn RebuildWatcher> {
        Some(self)
    }
}

impl RebuildWatcher for Listener<'_> {
    fn begin_spell(&self) {
        let notes = &mut *self.notes();
        notes.starts.push(notes.steps.len());
    }

    fn wants_snapshots(&self) -> bool {
        self.detailed.contains(&self.notes().steps.len())
    }

    fn step(&self, rebuild: Rebuild) {
        self.notes().steps.push(rebuild);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Report;
    use crate::samples;
    use crate::solver::rebuild::Stage;

    fn record(sample: &str, detailed: Range<usize>) -> Annealing {
        let setup = Setup::new(samples::by_key(sample).unwrap().load().instance, Settings::default());
        Annealing::record(setup, detailed, &AtomicBool::new(false)).unwrap()
    }

    #[test]
    fn watching_changes_no_step() {
        let (bare, mut detailed) = (record("by-hand", 0..0), record("by-hand", 5..60));
        let has_plans = |step: &usize| !detailed.steps[*step].snapshots.is_empty();
        assert!((0..detailed.steps.len()).filter(has_plans).eq(5..60));
        detailed.steps.iter_mut().for_each(|step| step.snapshots.clear());
        assert_eq!(bare.steps, detailed.steps);
        let settings = Settings { iterations: Some(1), threads: Some(1), ..Settings::default() };
        assert_eq!(*bare.best, crate::solve(&bare.setup.instance, &settings).unwrap().plan);
    }

    #[test]
    fn each_step_starts_from_what_the_last_left_and_is_kept_only_under_its_threshold() {
        let Annealing { setup, steps, spells, .. } = record("small", 0..600);
        let distance = |plan: &Plan| Report::of(&setup.instance, plan).distance;
        let stops = |plan: &Plan| plan.routes.iter().flat_map(|route| route.stops()).count();
        for (number, step) in steps.iter().enumerate().take(599) {
            let [before, .., end] = &step.snapshots[..] else { panic!("step {number} has no plans") };
            assert_eq!((before.stage, end.stage), (Stage::Before, Stage::End));
            assert!((distance(&end.plan) - distance(&before.plan) - step.delta.routes).abs() < 1e-6, "step {number}");
            assert_eq!(step.is_kept, step.is_complete && step.delta.weighed <= step.threshold, "step {number}");
            for pair in step.snapshots.windows(2) {
                match pair[1].stage {
                    Stage::Ruined => assert!(stops(&pair[1].plan) < stops(&pair[0].plan)),
                    Stage::Inserted(_) => assert_eq!(stops(&pair[1].plan), stops(&pair[0].plan) + 1),
                    _ => {}
                }
            }
            if spells.iter().all(|spell| spell.steps.end != number + 1) {
                let left = if step.is_kept { end } else { before };
                assert_eq!(steps[number + 1].snapshots[0].plan, left.plan);
            }
        }
        assert!(steps.iter().any(|step| step.is_kept && step.delta.weighed > 0.0), "no loss was kept");
        assert!(steps.iter().any(|step| !step.is_kept), "no step was undone");
    }
}
