//! Time and memory.

use std::time::Instant;

/// The result of `work`, and the milliseconds it took.
pub(super) fn timed<T>(work: impl FnOnce() -> T) -> (T, f64) {
    let began = Instant::now();
    (work(), began.elapsed().as_secs_f64() * 1e3)
}

/// The most memory that the process has held so far, where the system tells.
pub(super) fn peak_memory() -> String {
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let kilobytes =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse::<u64>().ok());
    kilobytes.map_or_else(|| "unknown".into(), |kilobytes| format!("{} MB", kilobytes / 1024))
}

/// Where the system allows it, the peak counts from here.
pub(super) fn forget_peak_memory() {
    std::fs::write("/proc/self/clear_refs", "5").ok();
}
