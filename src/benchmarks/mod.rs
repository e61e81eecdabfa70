//! Measurements of the speed and memory targets in `docs/performance.md`.

mod roads;
mod scale;
mod stepping;

use std::time::Instant;

const ALL: &[(&str, fn())] = &[
    ("stepping", stepping::run),
    ("roads", roads::run),
    ("scale", scale::run),
    #[cfg(feature = "gui")]
    ("frames", crate::app::benchmark::run),
];

/// Runs the named benchmarks, or all of them, and prints their figures.
pub fn run(names: &[String]) {
    for (name, benchmark) in
        ALL.iter().filter(|(name, _)| names.is_empty() || names.iter().any(|wanted| wanted == name))
    {
        println!("{name}");
        benchmark();
    }
}

/// The result of `work`, and the milliseconds it took.
pub(crate) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64() * 1e3)
}

/// The most memory that the process has held so far, where the system tells.
pub(crate) fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok());
    kilobytes.map_or_else(|| "unknown".into(), |kilobytes| format!("{} MB", kilobytes / 1024))
}
