//! Why the classic method left stops out, and which other settings serve them. Each is tried before it is offered.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use crate::desk::{Explanation, IMPOSSIBLE, NOT_PLACED_YET, explain_unserved};
use crate::error::Result;
use crate::model::{Instance, Plan, Report, words};
use crate::solver::trace::Setup;
use crate::solver::{Improver, Iteration, Method, Monitor, Ranking, Settings, solve_from};

/// How long a setting gets to serve them.
const ITERATIONS: usize = 10;
const MOST_OFFERS: usize = 3;

/// For stops that nothing is known to rule out.
pub(crate) const SHORT_SIGHT: &str = "The classic method inserts the cheapest customers first and never looks ahead, so \
    the awkward ones come last, when no route has room or time and no vehicle is left. Its improvement shortens \
    routes, and does little to make room.";

pub(crate) struct LeftOut {
    /// Whether the method may be to blame, and not the day alone.
    pub may_be_avoidable: bool,
    /// What the desk says of the first such stop, or else of the first of all.
    pub example: Option<Explanation>,
    /// Those that serve most first.
    pub offers: Vec<Offer>,
}

pub(crate) struct Offer {
    pub description: String,
    pub settings: Settings,
    /// The one that found `plan`, if the method is the classic one.
    pub iteration: usize,
    pub plan: Plan,
}

pub(crate) fn may_be_avoidable(explanations: &[Explanation]) -> bool {
    explanations.iter().any(|explanation| explanation.category == NOT_PLACED_YET)
}

impl LeftOut {
    /// `plan` came of `setup`. No trial takes longer than `patience`.
    pub fn examine(setup: &Setup, plan: &Plan, patience: Duration, cancelled: &AtomicBool) -> Result<Self> {
        let instance = &*setup.instance;
        let mut explanations = explain_unserved(instance, plan);
        explanations.retain(|explanation| !instance.is_optional(explanation.customer));
        let (may_be_avoidable, missing) = (may_be_avoidable(&explanations), explanations.len());
        let impossible = explanations.iter().filter(|explanation| explanation.category == IMPOSSIBLE).count();
        let before = Report::of(instance, plan).score(setup.settings.objective);
        let mut offers = Vec::new();
        for (change, mut settings) in changes(instance, &setup.settings).into_iter().filter(|_| may_be_avoidable) {
            let (iterations, time_limit) = (Some(ITERATIONS), Some(patience));
            let trial = Settings { iterations, time_limit, threads: Some(1), ..settings.clone() };
            let watch = Watch { cancelled, impossible, is_done: false.into(), best: Mutex::default() };
            let outcome = solve_from(instance, &trial, &setup.plan, setup.start, &watch)?;
            let (left, after) = (outcome.report.missing(), outcome.report.score(settings.objective));
            let best = watch.best.into_inner().unwrap_or_else(PoisonError::into_inner);
            // An iteration that was cut short could not be shown again.
            let is_whole = settings.method != Method::Classic || best.is_some_and(|best| !after.beats(&best.improved));
            if left < missing && after.beats(&before) && is_whole {
                let iteration = best.map_or(0, |best| best.number);
                settings.iterations = settings.iterations.map(|limit| limit.max(iteration + 1));
                let gain = if left == 0 { "every stop".into() } else { format!("{} more", missing - left) };
                let description = words::capitalised(&format!("{change}: serves {gain}"));
                offers.push((left, Offer { description, settings, iteration, plan: outcome.plan }));
            }
        }
        offers.sort_by_key(|(left, _)| *left);
        let example = explanations.into_iter().min_by_key(|explanation| explanation.category != NOT_PLACED_YET);
        let offers = offers.into_iter().map(|(_, offer)| offer).take(MOST_OFFERS).collect();
        Ok(Self { may_be_avoidable, example, offers })
    }
}

/// What is worth trying, the surest first.
fn changes(instance: &Instance, given: &Settings) -> Vec<(&'static str, Settings)> {
    let same = || Settings { method: Method::Classic, ..given.clone() };
    let fleet = instance.fleet.iter().map(|vehicles| vehicles.count).sum::<Option<usize>>().filter(|&count| count > 0);
    let mut changes = vec![
        ("use the intensive method", Settings { method: Method::Intensive, iterations: None, ..same() }),
        ("rank by regret, which looks ahead", Settings { ranking: Ranking::Regret, ..same() }),
        ("give a tight load more weight", Settings { weights: [0.4, 0.5, 0.1], ..same() }),
        ("give delay more weight", Settings { weights: [0.4, 0.1, 0.5], ..same() }),
        ("seed every vehicle", Settings { seed_routes: fleet.or(given.seed_routes), ..same() }),
        ("improve with VNS", Settings { improver: Improver::Vns, ..same() }),
    ];
    changes.retain(|(_, settings)| *settings != same());
    changes.insert(1, ("take another iteration", same()));
    changes
}

/// Ends a trial once it serves all that can be served.
struct Watch<'a> {
    cancelled: &'a AtomicBool,
    impossible: usize,
    is_done: AtomicBool,
    best: Mutex<Option<Iteration>>,
}

impl Monitor for Watch<'_> {
    fn should_stop(&self, _is_lead: bool) -> bool {
        self.is_done.load(Relaxed) || self.cancelled.load(Relaxed)
    }

    fn iteration_done(&self, iteration: Iteration, _plan: &Plan) {
        let mut best = self.best.lock().unwrap_or_else(PoisonError::into_inner);
        if best.is_none_or(|best| iteration.improved.beats(&best.improved)) {
            *best = Some(iteration);
        }
        self.is_done.fetch_or(iteration.improved.unserved.stops <= self.impossible, Relaxed);
    }
}
