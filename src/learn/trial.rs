//! A short run of the classic method, to settle a question.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};

use super::race::Waits;
use crate::bound::Bound;
use crate::error::{Error, Result};
use crate::model::Plan;
use crate::solver::trace::Setup;
use crate::solver::{Iteration, Method, Monitor, Settings, solve_from};

#[derive(Clone, Debug)]
pub(crate) struct Trial {
    /// In order. There is at least one.
    pub iterations: Vec<Iteration>,
    /// If it was also run as a race.
    pub waits: Option<Waits>,
    /// If its lesson asks for one.
    pub bound: Option<Bound>,
}

struct Collector<'a>(Mutex<Vec<Iteration>>, &'a AtomicBool);

impl Monitor for Collector<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.1.load(Relaxed)
    }

    fn iteration_done(&self, iteration: Iteration, _plan: &Plan) {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).push(iteration);
    }
}

impl Trial {
    /// Runs the first `iterations` of `setup`, with nobody steering.
    pub fn run(setup: &Setup, iterations: usize, cancelled: &AtomicBool) -> Result<Self> {
        let settings = Settings {
            method: Method::Classic,
            iterations: Some(iterations),
            time_limit: None,
            ..setup.settings.clone()
        };
        let collector = Collector(Mutex::default(), cancelled);
        solve_from(&setup.instance, &settings, &setup.plan, setup.start, &collector)?;
        let mut done = collector.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        done.sort_by_key(|iteration| iteration.number);
        if done.is_empty() {
            Err(Error::new("no iteration was finished"))
        } else {
            Ok(Self { iterations: done, waits: None, bound: None })
        }
    }

    /// The earliest of the best.
    pub fn best(&self) -> &Iteration {
        self.iterations
            .iter()
            .fold(&self.iterations[0], |best, next| if next.improved.beats(&best.improved) { next } else { best })
    }
}
