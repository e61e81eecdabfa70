//! A copy of unsaved work on disk, to be offered after a crash.
//!
//! Each window has a folder of its own, and holds a lock on a file in it. The system lifts the lock
//! when the process dies, so a folder that can be locked is one that was left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use eframe::egui;

use super::file_name;
use crate::app::command::Commands;
use crate::app::job::Job;
use crate::desk::Document;
use crate::error::Result;
use crate::formats::{self, scenario};
use crate::scenario::Scenario;

const LOCK: &str = "lock";
const SCENARIO: &str = "scenario.ron";
/// The document's name on one line, then the path of its file, if it has one.
const SOURCE: &str = "source.txt";
/// Keeps a drag from writing the document on every frame.
const BETWEEN_COPIES: Duration = Duration::from_millis(500);

/// A locked folder that holds unsaved work.
pub(in crate::app) struct Stash {
    folder: PathBuf,
    lock: File,
}

impl Stash {
    fn claim(folder: PathBuf) -> Result<Self> {
        let lock = File::options().create(true).append(true).open(folder.join(LOCK))?;
        lock.try_lock().map_err(std::io::Error::from)?;
        Ok(Self { folder, lock })
    }

    fn source(&self) -> (String, Option<PathBuf>) {
        let text = fs::read_to_string(self.folder.join(SOURCE)).unwrap_or_default();
        let (name, path) = text.split_once('\n').unwrap_or(("a scenario", ""));
        (name.into(), (!path.is_empty()).then(|| path.into()))
    }

    pub(super) fn name(&self) -> String {
        let (name, path) = self.source();
        path.as_deref().map_or(name, file_name)
    }

    pub(super) fn read(&self) -> Result<Scenario> {
        let path = self.folder.join(SCENARIO);
        scenario::from_text(&fs::read_to_string(&path)?).map_err(|error| error.in_file(&path))
    }

    fn write(&self, scenario: &Scenario, path: Option<&Path>) -> Result<()> {
        let path = path.and_then(|path| std::path::absolute(path).ok()).unwrap_or_default();
        let source = format!("{}\n{}", scenario.instance.name.replace('\n', " "), path.to_str().unwrap_or(""));
        formats::write_atomically(&self.folder.join(SOURCE), source.as_bytes())?;
        formats::write_atomically(&self.folder.join(SCENARIO), scenario::to_text(scenario).as_bytes())
    }

    pub(super) fn delete(self) {
        drop(self.lock);
        // At worst the work is offered once more.
        fs::remove_dir_all(self.folder).ok();
    }
}

pub(super) struct Recovery {
    parent: Option<PathBuf>,
    /// Shared with the writing thread, so that discarding waits for it.
    own: Arc<Mutex<Option<Stash>>>,
    copied: Option<(u64, Instant)>,
    writing: Option<Job<()>>,
    has_warned: bool,
    pub left_behind: Vec<Stash>,
}

impl Recovery {
    pub fn new(parent: Option<PathBuf>) -> Self {
        let folders = parent.iter().flat_map(fs::read_dir).flatten().flatten().map(|entry| entry.path());
        let left_behind = folders.filter(|folder| folder.join(SCENARIO).exists()).flat_map(Stash::claim).collect();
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
                fs::create_dir_all(&parent)?;
                *own = Some(Stash::claim(tempfile::Builder::new().prefix("window-").tempdir_in(&parent)?.keep())?);
            }
            own.as_ref().map_or(Ok(()), |own| own.write(&scenario, path.as_deref()))
        }));
    }

    /// Takes over recovered work as this window's copy, and gives the path of its file.
    pub fn adopt(&mut self, stash: Stash) -> Option<PathBuf> {
        let (_, path) = stash.source();
        self.own = Arc::new(Mutex::new(Some(stash)));
        path
    }

    pub fn discard(&mut self) {
        (self.writing, self.copied) = (None, None);
        if let Some(own) = self.own.lock().unwrap_or_else(PoisonError::into_inner).take() {
            own.delete();
        }
    }
}
