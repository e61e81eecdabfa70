//! A copy of unsaved work on disk, to be offered after a crash.
//!
//! Each window has a folder of its own, and holds a lock on a file in it. The system lifts the lock
//! when the process dies, so a folder that can be locked is one that was left behind.

use std::fs::{self, File};
use std::path::{Path, PathBuf};

use super::file_request::file_name;
use crate::error::Result;
use crate::formats::{self, scenario};
use crate::scenario::Scenario;

const LOCK: &str = "lock";
const SCENARIO: &str = "scenario.ron";
/// The document's name on one line, then the path of its file, if it has one.
const SOURCE: &str = "source.txt";

/// A locked folder that holds unsaved work.
pub(super) struct RecoveryCopy {
    folder: PathBuf,
    lock: File,
}

impl RecoveryCopy {
    /// An empty one, in a new folder under `parent`.
    pub fn create(parent: &Path) -> Result<Self> {
        fs::create_dir_all(parent)?;
        Self::claim(tempfile::Builder::new().prefix("window-").tempdir_in(parent)?.keep())
    }

    /// Those under `parent` whose windows have died.
    pub fn left_behind(parent: &Path) -> Vec<Self> {
        let folders = fs::read_dir(parent).into_iter().flatten().flatten().map(|entry| entry.path());
        folders.filter(|folder| folder.join(SCENARIO).exists()).flat_map(Self::claim).collect()
    }

    fn claim(folder: PathBuf) -> Result<Self> {
        let lock = File::options().create(true).append(true).open(folder.join(LOCK))?;
        lock.try_lock().map_err(std::io::Error::from)?;
        Ok(Self { folder, lock })
    }

    /// The name of the document, and the path of its file.
    pub fn source(&self) -> (String, Option<PathBuf>) {
        let text = fs::read_to_string(self.folder.join(SOURCE)).unwrap_or_default();
        let (name, path) = text.split_once('\n').unwrap_or(("a scenario", ""));
        (name.into(), (!path.is_empty()).then(|| path.into()))
    }

    pub fn name(&self) -> String {
        let (name, path) = self.source();
        path.as_deref().map_or(name, file_name)
    }

    pub fn read(&self) -> Result<Scenario> {
        let path = self.folder.join(SCENARIO);
        scenario::from_text(&fs::read_to_string(&path)?).map_err(|error| error.in_file(&path))
    }

    pub fn write(&self, scenario: &Scenario, path: Option<&Path>) -> Result<()> {
        let path = path.and_then(|path| std::path::absolute(path).ok()).unwrap_or_default();
        let source = format!("{}\n{}", scenario.instance.name.replace('\n', " "), path.to_str().unwrap_or(""));
        formats::write_atomically(&self.folder.join(SOURCE), source.as_bytes())?;
        formats::write_atomically(&self.folder.join(SCENARIO), scenario::to_text(scenario).as_bytes())
    }

    pub fn delete(self) {
        drop(self.lock);
        // At worst the work is offered once more.
        fs::remove_dir_all(self.folder).ok();
    }
}
