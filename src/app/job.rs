//! Work on a background thread, so that the window never waits.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use eframe::egui;

use crate::error::{Error, Result};
use crate::roads::Progress;

/// The stage of some work, and the share of it that is done.
pub(super) type Status = (&'static str, f32);

/// Dropping a job raises the flag that its work was given, and discards its result.
pub(super) struct Job<T> {
    result: Arc<Mutex<Option<Result<T>>>>,
    watch: Arc<Watch>,
}

struct Watch {
    cancelled: AtomicBool,
    status: Mutex<Status>,
}

fn locked<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// It takes boxes, so that a thread's code is compiled once and not for every job.
fn start(
    ctx: egui::Context,
    work: Box<dyn FnOnce(Progress<'_>) + Send>,
    fail: Box<dyn FnOnce(Error) + Send>,
) -> Arc<Watch> {
    let watch = Arc::new(Watch { cancelled: AtomicBool::new(false), status: Mutex::new(("Starting", 0.0)) });
    let shared = watch.clone();
    std::thread::spawn(move || {
        let report = |stage, share| *locked(&shared.status) = (stage, share);
        let progress = Progress { cancelled: &shared.cancelled, report: &report };
        if let Err(panic) = catch_unwind(AssertUnwindSafe(|| work(progress))) {
            let cause = panic_message(&panic);
            fail(Error::new(format!("a fault in Tournée stopped this: {cause}. Your document is unchanged.")));
        }
        ctx.request_repaint();
    });
    watch
}

impl<T: Send + 'static> Job<T> {
    /// A panic in `work` becomes an error.
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce(&AtomicBool) -> Result<T> + Send + 'static) -> Self {
        Self::with_progress(ctx, move |progress| work(progress.cancelled))
    }

    /// For work that says how far it is.
    pub fn with_progress(ctx: &egui::Context, work: impl FnOnce(Progress<'_>) -> Result<T> + Send + 'static) -> Self {
        let result = Arc::new(Mutex::new(None));
        let (done, failed) = (result.clone(), result.clone());
        let work = move |progress: Progress<'_>| {
            let outcome = work(progress);
            *locked(&done) = Some(outcome);
        };
        let fail = move |error| *locked(&failed) = Some(Err(error));
        Self { result, watch: start(ctx.clone(), Box::new(work), Box::new(fail)) }
    }

    pub fn status(&self) -> Status {
        *locked(&self.watch.status)
    }

    /// The result, once.
    pub fn poll(&self) -> Option<Result<T>> {
        locked(&self.result).take()
    }

    /// The result of the job in `slot`, which is then emptied.
    pub fn take(slot: &mut Option<Self>) -> Option<Result<T>> {
        slot.as_ref()?.poll().inspect(|_| *slot = None)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.watch.cancelled.store(true, Relaxed);
    }
}

pub(super) fn panic_message(panic: &Box<dyn Any + Send>) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    text.unwrap_or("an unknown cause").into()
}
