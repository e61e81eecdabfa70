//! Work on a background thread, so that the window never waits.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, mpsc};

use eframe::egui;

use crate::error::{Error, Result};

/// Dropping a job raises the flag that its work was given, and discards its result.
pub(super) struct Job<T> {
    result: mpsc::Receiver<Result<T>>,
    cancelled: Arc<AtomicBool>,
}

impl<T: Send + 'static> Job<T> {
    /// A panic in `work` becomes an error.
    pub fn spawn(ctx: &egui::Context, work: impl FnOnce(&AtomicBool) -> Result<T> + Send + 'static) -> Self {
        let (sender, result) = mpsc::channel();
        let cancelled = Arc::new(AtomicBool::new(false));
        let (ctx, flag) = (ctx.clone(), cancelled.clone());
        std::thread::spawn(move || {
            let outcome = catch_unwind(AssertUnwindSafe(|| work(&flag)));
            let fault = |panic| {
                Err(Error::new(format!(
                    "a fault in Tournée stopped this: {}. Your document is unchanged.",
                    panic_message(&panic)
                )))
            };
            // Nobody listens once the job is dropped.
            sender.send(outcome.unwrap_or_else(fault)).ok();
            ctx.request_repaint();
        });
        Self { result, cancelled }
    }

    /// The result, once.
    pub fn poll(&self) -> Option<Result<T>> {
        self.result.try_recv().ok()
    }

    /// The result of the job in `slot`, which is then emptied.
    pub fn take(slot: &mut Option<Self>) -> Option<Result<T>> {
        slot.as_ref()?.poll().inspect(|_| *slot = None)
    }
}

impl<T> Drop for Job<T> {
    fn drop(&mut self) {
        self.cancelled.store(true, Relaxed);
    }
}

pub(super) fn panic_message(panic: &Box<dyn Any + Send>) -> String {
    let text = panic.downcast_ref::<String>().map(String::as_str).or_else(|| panic.downcast_ref::<&str>().copied());
    text.unwrap_or("an unknown cause").into()
}
