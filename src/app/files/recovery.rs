//! Keeps the recovery copy in step with the document.

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use eframe::egui;

use crate::app::command::Commands;
use crate::app::job::Job;
use crate::app::recovery_copy::RecoveryCopy;
use crate::desk::Document;

/// Keeps a drag from writing the document on every frame.
const BETWEEN_COPIES: Duration = Duration::from_millis(500);

pub(super) struct Recovery {
    parent: Option<PathBuf>,
    /// Shared with the writing thread, so that discarding waits for it.
    own: Arc<Mutex<Option<RecoveryCopy>>>,
    copied: Option<(u64, Instant)>,
    writing: Option<Job<()>>,
    has_warned: bool,
    pub left_behind: Vec<RecoveryCopy>,
}

impl Recovery {
    pub fn new(parent: Option<PathBuf>) -> Self {
        let left_behind = parent.as_deref().map(RecoveryCopy::left_behind).unwrap_or_default();
        Self { parent, own: Arc::default(), copied: None, writing: None, has_warned: false, left_behind }
    }

    /// Keeps the copy in step with the document if it is unsaved, and otherwise removes it.
    pub fn keep(
        &mut self,
        ctx: &egui::Context,
        unsaved: Option<&Document>,
        path: Option<&Path>,
        commands: &mut Commands,
    ) {
        if let Some(Err(error)) = Job::take(&mut self.writing)
            && !std::mem::replace(&mut self.has_warned, true)
        {
            commands.notice(format!("Unsaved work would not survive a crash, so save often: {error}"));
        }
        let (Some(parent), None) = (&self.parent, &self.writing) else { return };
        let Some(document) = unsaved else { return self.discard() };
        match self.copied {
            Some((revision, _)) if revision == document.revision() => return,
            Some((_, at)) if at.elapsed() < BETWEEN_COPIES => return ctx.request_repaint_after(BETWEEN_COPIES),
            _ => self.copied = Some((document.revision(), Instant::now())),
        }
        let own = self.own.clone();
        let (parent, scenario, path) = (parent.clone(), document.scenario().clone(), path.map(PathBuf::from));
        self.writing = Some(Job::spawn(ctx, move |cancelled| {
            let mut own = own.lock().unwrap_or_else(PoisonError::into_inner);
            if own.is_none() && !cancelled.load(std::sync::atomic::Ordering::Relaxed) {
                *own = Some(RecoveryCopy::create(&parent)?);
            }
            own.as_ref().map_or(Ok(()), |own| own.write(&scenario, path.as_deref()))
        }));
    }

    /// Takes over recovered work as this window's copy, and gives the path of its file.
    pub fn adopt(&mut self, copy: RecoveryCopy) -> Option<PathBuf> {
        let (_, path) = copy.source();
        self.own = Arc::new(Mutex::new(Some(copy)));
        path
    }

    pub fn discard(&mut self) {
        (self.writing, self.copied) = (None, None);
        if let Some(own) = self.own.lock().unwrap_or_else(PoisonError::into_inner).take() {
            own.delete();
        }
    }
}
