//! Stepping back through an iteration on 1,000 customers.

use std::hint::black_box;
use std::sync::atomic::AtomicBool;

use super::measure::timed;
use crate::model::Report;
use crate::samples;
use crate::solver::trace::{Setup, Trace, changed_legs};
use crate::solver::{Improver, Named, Settings};

pub(super) fn run() {
    let instance = samples::by_key("thousand").expect("a built-in sample").load().instance;
    for improver in [Improver::Exchange, Improver::Annealing] {
        let setup = Setup::new(instance.clone(), Settings { improver, ..Settings::classic() });
        let (trace, recording) = timed(|| Trace::record(setup, &AtomicBool::new(false)).expect("the sample is valid"));
        // What the window works out for a step before it draws.
        let step_to = |position: usize| {
            let plan = trace.plan_at(position);
            let legs = changed_legs(&instance, &trace.frames[position].changes);
            black_box((Report::of(&instance, &plan), plan.placements(instance.customers.len()), legs));
        };
        let times: Vec<f64> = (0..trace.end()).rev().map(|position| timed(|| step_to(position)).1).collect();
        println!(
            "  {}: {} steps recorded in {recording:.0} ms; a step back takes {:.3} ms on average, {:.3} ms at worst",
            improver.name(),
            times.len(),
            times.iter().sum::<f64>() / times.len() as f64,
            times.iter().copied().fold(0.0, f64::max),
        );
    }
}
