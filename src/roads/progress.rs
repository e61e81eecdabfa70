//! How long work says where it is, and learns that it should stop.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use crate::error::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Progress<'a> {
    pub cancelled: &'a AtomicBool,
    /// Takes the name of the stage, and the share of it that is done.
    pub report: &'a (dyn Fn(&'static str, f32) + Sync),
}

impl<'a> Progress<'a> {
    /// Reports to nobody, and is never cancelled.
    pub fn unwatched() -> Self {
        static NEVER: AtomicBool = AtomicBool::new(false);
        Self { cancelled: &NEVER, report: &|_, _| () }
    }

    pub fn go_on(self) -> Result<()> {
        if self.cancelled.load(Relaxed) { Err(Error::new("cancelled")) } else { Ok(()) }
    }

    pub fn stage(self, name: &'static str, steps: usize) -> Stage<'a> {
        (self.report)(name, 0.0);
        Stage { progress: self, name, steps, done: AtomicUsize::new(0) }
    }
}

pub(crate) struct Stage<'a> {
    progress: Progress<'a>,
    name: &'static str,
    steps: usize,
    done: AtomicUsize,
}

impl Stage<'_> {
    /// Fails once the work is cancelled.
    pub fn advance(&self, steps: usize) -> Result<()> {
        let done = self.done.fetch_add(steps, Relaxed) + steps;
        (self.progress.report)(self.name, (done as f32 / self.steps.max(1) as f32).min(1.0));
        self.progress.go_on()
    }
}
