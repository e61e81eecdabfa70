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
use crate::temporary;

const FOLDER_PREFIX: &str = "window-";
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
        Self::claim(tempfile::Builder::new().prefix(FOLDER_PREFIX).tempdir_in(parent)?.keep())
    }

    /// Those under `parent` whose windows have died. One that died before its first copy was whole is removed.
    pub fn left_behind(parent: &Path) -> Vec<Self> {
        // A window locks its folder before it writes there. Until then, the lock must not be taken from it.
        let is_past_locking = |entry: &fs::DirEntry| {
            [SOURCE, SCENARIO].iter().any(|name| entry.path().join(name).exists())
                || entry.metadata().is_ok_and(|metadata| temporary::is_stale(&metadata))
        };
        let entries = fs::read_dir(parent).into_iter().flatten().flatten();
        let folders = entries.filter(|entry| entry.file_name().to_string_lossy().starts_with(FOLDER_PREFIX));
        let copies = folders.filter(is_past_locking).flat_map(|entry| Self::claim(entry.path()));
        let (empty, whole): (Vec<_>, _) =
            copies.partition(|it| matches!(fs::exists(it.folder.join(SCENARIO)), Ok(false)));
        empty.into_iter().for_each(Self::delete);
        whole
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_folder_with_no_copy_goes_once_its_window_has_died() {
        let parent = tempfile::tempdir().unwrap();
        let [dead, alive, starting, foreign] = ["window-a", "window-b", "window-c", "notes"].map(|name| {
            fs::create_dir(parent.path().join(name)).unwrap();
            parent.path().join(name)
        });
        for folder in [&dead, &alive, &foreign] {
            fs::write(folder.join(SOURCE), "Monday\n").unwrap();
        }
        let _window = RecoveryCopy::claim(alive.clone()).unwrap();
        assert!(RecoveryCopy::left_behind(parent.path()).is_empty());
        assert_eq!([dead, alive, starting, foreign].map(|folder| folder.exists()), [false, true, true, true]);
    }
}
