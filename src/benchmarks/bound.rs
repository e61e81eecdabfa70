//! How soon each sample's optimum is proved, and what the bound is if it is not.

use std::time::Instant;

use super::measure::{peak_memory, timed};
use crate::bound::{USUAL_TIME, prove_for};
use crate::samples;

pub(super) fn run() {
    for sample in samples::ALL {
        let (scenario, deadline) = (sample.load(), Instant::now() + USUAL_TIME);
        let should_stop = || Instant::now() >= deadline;
        let (result, time) = timed(|| prove_for(&scenario, &should_stop, &|_| {}));
        let result = match result {
            Ok(bound) => format!("{} {}", if bound.optimum.is_some() { "optimum" } else { "bound" }, bound.shown()),
            Err(reason) => reason.to_string(),
        };
        println!("  {} ({} stops): {result} in {time:.0} ms", sample.key, scenario.instance.customers.len());
    }
    println!("  peak memory: {}", peak_memory());
}
