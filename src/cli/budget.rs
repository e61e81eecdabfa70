//! Sharing `--time` between reading, searching and writing.

use std::path::PathBuf;
use std::time::Duration;

use crate::formats::has_extension;
use crate::model::{Instance, Travel};

/// The most that it takes to explain unserved customers.
pub(super) const EXPLAINING_TIME: Duration = Duration::from_millis(200);

/// A generous guess at how long it takes to check, print and write a plan.
pub(super) fn writing_time(instance: &Instance, outs: &[PathBuf]) -> Duration {
    let stops = instance.customers.len() as u64;
    let has_matrix = matches!(instance.travel, Travel::Matrix(_));
    let microseconds = |out: &PathBuf| match out {
        _ if has_extension(out, "sol") => 5_000 + 2 * stops,
        _ if has_extension(out, "png") => 200_000 + 100 * stops,
        _ if has_matrix && (has_extension(out, "ron") || has_extension(out, "xlsx")) => 10_000 + stops * stops,
        _ => 10_000 + 40 * stops,
    };
    Duration::from_micros(5_000 + 10 * stops + outs.iter().map(microseconds).sum::<u64>())
}

/// What is left for the search. It always gets a little, since a late plan is worth more than none.
pub(super) fn search_time(limit: Duration, spent: Duration, reserve: Duration) -> Duration {
    limit.saturating_sub(spent + reserve).max(limit / 10)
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
}
