//! Sharing `--time` between reading, searching and writing.

use std::path::PathBuf;
use std::time::Duration;

use crate::formats::has_extension;
use crate::model::{Instance, Travel};
use crate::solver::quenching_time;

/// The most that it takes to explain unserved customers.
const EXPLAINING_TIME: Duration = Duration::from_millis(200);

/// Generous guesses at the work that follows the search, in microseconds: once, and for each stop.
const CHECKING_AND_PRINTING: (u64, u64) = (5_000, 15);
const WRITING_SOL: (u64, u64) = (5_000, 2);
/// Most of it is spent on pixels, however few the stops.
const WRITING_PNG: (u64, u64) = (200_000, 100);
const WRITING_XLSX: (u64, u64) = (10_000, 120);
const WRITING_OTHERS: (u64, u64) = (10_000, 40);

/// The search gets at least the limit divided by this, since a late plan is worth more than none.
const LEAST_SEARCH_DIVISOR: u32 = 10;

/// How long it may take to check, print and write a plan.
pub(super) fn writing_time(instance: &Instance, outs: &[PathBuf]) -> Duration {
    let stops = instance.customers.len() as u64;
    let has_matrix = matches!(instance.travel, Travel::Matrix(_));
    let work = |out: &PathBuf| match out {
        _ if has_extension(out, "sol") => WRITING_SOL,
        _ if has_extension(out, "png") => WRITING_PNG,
        // A microsecond for each entry of the stop's row.
        _ if has_matrix && (has_extension(out, "ron") || has_extension(out, "xlsx")) => {
            (WRITING_XLSX.0, WRITING_XLSX.1 + stops)
        }
        _ if has_extension(out, "xlsx") => WRITING_XLSX,
        _ => WRITING_OTHERS,
    };
    let all = outs.iter().map(work).chain([CHECKING_AND_PRINTING]);
    Duration::from_micros(all.map(|(once, each_stop)| once + each_stop * stops).sum())
}

/// What is left for the search.
pub(super) fn search_time(limit: Duration, spent: Duration, reserve: Duration) -> Duration {
    limit.saturating_sub(spent + reserve).max(limit / LEAST_SEARCH_DIVISOR)
}

/// When to ask a search of that `time` to stop, so that it can wind down and the unserved can be explained within it.
/// Those are only estimates, so they get no more than half.
pub(super) fn search_time_with_unserved(time: Duration) -> Duration {
    time - (Duration::from_secs_f64(quenching_time(time.as_secs_f64())) + EXPLAINING_TIME).min(time / 2)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_search_gets_what_reading_and_writing_leave_but_never_nothing() {
        let seconds = Duration::from_secs;
        assert_eq!(search_time(seconds(10), seconds(2), seconds(1)), seconds(7));
        assert_eq!(search_time(seconds(10), seconds(30), seconds(1)), seconds(1));
    }

    #[test]
    fn with_unserved_customers_the_quench_ends_in_time_to_explain_them() {
        for time in [0.5, 2.0, 10.0, 3600.0] {
            let stop = search_time_with_unserved(Duration::from_secs_f64(time)).as_secs_f64();
            let left = time - (stop + quenching_time(stop) + EXPLAINING_TIME.as_secs_f64());
            assert!((-1e-6..0.05).contains(&left), "{left} s of {time} s");
        }
    }
}
