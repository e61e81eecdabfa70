//! The annealing of one intensive iteration, recorded so that it can be stepped through in both directions.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, PoisonError};

use super::setup::Setup;
use crate::error::{Error, Result};
use crate::model::Plan;
use crate::solver::rebuild::{Rebuild, RebuildWatcher};
use crate::solver::{Method, Monitor, Settings, solve_from};

/// An iteration has thousands of steps. All have their figures, but only some their plans: the others' are had by
/// running it again, which goes the same way each time.
pub(crate) struct Annealing {
    pub setup: Setup,
    pub steps: Vec<Rebuild>,
    /// The first step of each spell.
    pub spells: Vec<usize>,
}

#[derive(Default)]
struct Notes {
    steps: Vec<Rebuild>,
    spells: Vec<usize>,
    /// The plan as last kept, whose vehicles the next step takes over so that routes keep their colours.
    kept: Option<Plan>,
}

struct Listener<'a> {
    setup: &'a Setup,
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
        let listener = Listener { setup: &setup, detailed, cancelled, notes: Mutex::default() };
        solve_from(&setup.instance, &settings, &setup.plan, setup.start, &listener)?;
        let Notes { steps, spells, .. } = std::mem::take(&mut *listener.notes());
        match (cancelled.load(Relaxed), steps.is_empty()) {
            (true, _) => Err(Error::new("cancelled")),
            (false, true) => Err(Error::new("there is no stop that the search could move")),
            (false, false) => Ok(Self { setup, steps, spells }),
        }
    }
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

    fn rebuild_watcher(&self) -> Option<&dyn RebuildWatcher> {
        Some(self)
    }
}

impl RebuildWatcher for Listener<'_> {
    fn begin_spell(&self) {
        let notes = &mut *self.notes();
        if notes.spells.last() != Some(&notes.steps.len()) {
            notes.spells.push(notes.steps.len());
        }
    }

    fn wants_snapshots(&self) -> bool {
        self.detailed.contains(&self.notes().steps.len())
    }

    fn step(&self, mut rebuild: Rebuild) {
        let notes = &mut *self.notes();
        let mut earlier = notes.kept.as_ref();
        for snapshot in &mut rebuild.snapshots {
            if let Some(earlier) = earlier {
                snapshot.plan.renumber_like(earlier, &self.setup.instance);
            }
            earlier = Some(&snapshot.plan);
        }
        let kept = if rebuild.is_kept { rebuild.snapshots.last() } else { rebuild.snapshots.first() };
        notes.kept = kept.map(|snapshot| snapshot.plan.clone());
        notes.steps.push(rebuild);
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
    fn asking_for_plans_changes_no_step() {
        let (bare, mut detailed) = (record("by-hand", 0..0), record("by-hand", 5..60));
        let has_plans = |step: &usize| !detailed.steps[*step].snapshots.is_empty();
        assert!((0..detailed.steps.len()).filter(has_plans).eq(5..60));
        detailed.steps.iter_mut().for_each(|step| step.snapshots.clear());
        assert_eq!(bare.steps, detailed.steps);
    }

    #[test]
    fn each_step_starts_from_what_the_last_left_and_is_kept_only_under_its_threshold() {
        let Annealing { setup, steps, spells } = record("small", 0..600);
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
            if !spells.contains(&(number + 1)) {
                assert_eq!(steps[number + 1].snapshots[0].plan, if step.is_kept { end } else { before }.plan);
            }
        }
        assert!(steps.iter().any(|step| step.is_kept && step.delta.weighed > 0.0), "no loss was kept");
        assert!(steps.iter().any(|step| !step.is_kept), "no step was undone");
    }
}
