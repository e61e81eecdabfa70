//! Following work from a terminal: a progress line, and Ctrl-C.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressState, ProgressStyle};

use crate::model::{Plan, Score, words};
use crate::solver::{Iteration, Monitor};

static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// From now on, Ctrl-C asks the work to end and calls `cancel`, and a second one ends the process.
pub(super) fn catch_interrupt(cancel: impl Fn() + Send + 'static) {
    /// The shell's status for SIGINT.
    const KILLED_BY_INTERRUPT: i32 = 130;
    // Without a handler Ctrl-C still ends the process, which is no reason not to work.
    ctrlc::set_handler(move || {
        if INTERRUPTED.swap(true, Relaxed) {
            std::process::exit(KILLED_BY_INTERRUPT);
        }
        cancel();
    })
    .ok();
}

pub(super) fn is_interrupted() -> bool {
    INTERRUPTED.load(Relaxed)
}

/// Turns on stderr, if that is a terminal.
pub(super) fn spinner() -> ProgressBar {
    /// Often enough for it to turn smoothly.
    const REDRAW_INTERVAL: Duration = Duration::from_millis(100);
    let bar = ProgressBar::new_spinner();
    if !bar.is_hidden() {
        bar.enable_steady_tick(REDRAW_INTERVAL);
    }
    bar
}

/// Draws on stderr, and only if that is a terminal.
pub(super) struct Progress {
    bar: ProgressBar,
    /// When to stop if customers are unserved, since explaining why takes time too.
    early_deadline: Option<Instant>,
    has_unserved: AtomicBool,
}

impl Progress {
    pub fn start((iterations, time): (Option<usize>, Option<Duration>), early_deadline: Option<Instant>) -> Self {
        catch_interrupt(|| ());
        let began = Instant::now();
        let share = move |state: &ProgressState, line: &mut dyn std::fmt::Write| {
            let of_iterations = iterations.map_or(0.0, |limit| state.pos() as f64 / limit as f64);
            let of_time = time.map_or(0.0, |limit| began.elapsed().div_duration_f64(limit));
            write!(line, "{:3.0} %", 100.0 * of_iterations.max(of_time).min(1.0)).ok();
        };
        let style = ProgressStyle::with_template("{spinner} {share}  {elapsed}  iteration {pos}  {wide_msg}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_spinner()).with_key("share", share);
        Self { bar: spinner().with_style(style), early_deadline, has_unserved: AtomicBool::new(false) }
    }

    /// Clears the line, and says whether Ctrl-C ended the solve.
    pub fn finish(self) -> bool {
        self.bar.finish_and_clear();
        is_interrupted()
    }
}

impl Monitor for Progress {
    fn should_stop(&self, _is_lead: bool) -> bool {
        let is_due = || self.early_deadline.is_some_and(|deadline| Instant::now() >= deadline);
        is_interrupted() || (self.has_unserved.load(Relaxed) && is_due())
    }

    fn iteration_done(&self, _iteration: Iteration, _plan: &Plan) {
        self.bar.inc(1);
    }

    fn new_best(&self, _plan: &Plan, score: Score, _seconds: f64) {
        self.has_unserved.store(score.unserved.stops > 0 || score.unserved.prizes > 0.0, Relaxed);
        let (name, figure) = (score.objective.headline_name(), words::number(score.headline(), 2));
        let vehicles = words::count(score.vehicles, "vehicle");
        self.bar.set_message(format!("best {name} {figure}, {vehicles}, {} unserved", score.unserved.stops));
    }
}
