//! A bar for the progress of work on a map.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::roads::Progress;

/// The bar is drawn only on a terminal.
pub(super) fn with_bar<T>(work: impl FnOnce(Progress<'_>) -> T) -> T {
    const STEPS: u64 = 1000;
    let style =
        ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
    let report = |stage: &'static str, share: f32| {
        bar.set_message(stage);
        bar.set_position((share * STEPS as f32) as u64);
    };
    work(Progress { report: &report, ..Progress::unwatched() })
}
