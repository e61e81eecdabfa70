//! Sharing `--time` between reading, searching and writing.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::model::{Instance, Travel};

fn extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// A generous guess at how long it takes to check, print and write a plan.
pub(super) fn writing_time(instance: &Instance, outs: &[PathBuf]) -> Duration {
    let stops = instance.customers.len() as u64;
    let microseconds = |out: &PathBuf| match (extension(out).as_str(), &instance.travel) {
        ("sol", _) => 5_000 + 2 * stops,
        ("png", _) => 200_000 + 100 * stops,
        ("ron" | "xlsx", Travel::Matrix(_)) => 10_000 + stops * stops,
        _ => 10_000 + 40 * stops,
    };
    Duration::from_micros(5_000 + 10 * stops + outs.iter().map(microseconds).sum::<u64>())
}

/// The most that it takes to explain unserved customers, on stdout and in each file that does.
pub(super) fn explaining_time(outs: &[PathBuf]) -> Duration {
    let explaining = outs.iter().filter(|out| !matches!(extension(out).as_str(), "sol" | "ron" | "svg" | "png"));
    Duration::from_millis(200 * (1 + explaining.count() as u64))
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
