//! The temporary file that is renamed over another when it is whole, and what a kill leaves of it.
//!
//! On Linux it has no name until then, so a kill leaves nothing. Where that cannot be had, a later run removes it.

use std::collections::BTreeSet;
use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use tempfile::{Builder, NamedTempFile};

const PREFIX: &str = ".tournee-";
const RANDOM_LETTERS: usize = 6;
const SUFFIX: &str = ".tmp";
/// No write pauses for this long. A lock alone would not tell, since a shared drive may keep it from other machines.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// A cache may have thousands of files, so it is not listed for every write.
static SWEPT_FOLDERS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// A new file in `folder`, as `fill` leaves it. `fill` may be called a second time, on another file.
pub(crate) fn filled(folder: &Path, fill: &dyn Fn(&mut File) -> io::Result<()>) -> io::Result<NamedTempFile> {
    if SWEPT_FOLDERS.lock().unwrap_or_else(PoisonError::into_inner).insert(folder.into()) {
        sweep(folder);
    }
    let lock_and_fill = |file: &mut File| {
        file.try_lock().ok();
        fill(file)
    };
    let mut names = Builder::new();
    names.prefix(PREFIX).rand_bytes(RANDOM_LETTERS).suffix(SUFFIX);
    #[cfg(target_os = "linux")]
    if let Ok(mut file) = nameless::create(folder) {
        lock_and_fill(&mut file)?;
        if let Ok(named) = names.make_in(folder, |path| nameless::link(&file, path)) {
            return Ok(named);
        }
    }
    let mut file = names.make_in(folder, |path| File::create_new(path))?;
    lock_and_fill(file.as_file_mut())?;
    Ok(file)
}

/// Whether nothing has written to it for longer than any save takes.
pub(crate) fn is_stale(metadata: &fs::Metadata) -> bool {
    metadata.modified().is_ok_and(|time| time.elapsed().is_ok_and(|age| age > ABANDONED_AFTER))
}

/// Removes the temporary files of runs that were killed.
fn sweep(folder: &Path) {
    let is_ours = |name: &str| {
        let letters = name.strip_prefix(PREFIX).and_then(|rest| rest.strip_suffix(SUFFIX));
        letters.is_some_and(|it| it.len() == RANDOM_LETTERS && it.bytes().all(|byte| byte.is_ascii_alphanumeric()))
    };
    let is_unlocked = |file: File| !matches!(file.try_lock_shared(), Err(TryLockError::WouldBlock));
    for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
        if entry.file_name().to_str().is_some_and(is_ours)
            && entry.metadata().is_ok_and(|metadata| metadata.is_file() && is_stale(&metadata))
            && File::open(entry.path()).is_ok_and(is_unlocked)
        {
            fs::remove_file(entry.path()).ok();
        }
    }
}

#[cfg(target_os = "linux")]
mod nameless {
    use std::fs::File;
    use std::io;
    use std::os::fd::AsRawFd;
    use std::path::Path;

    use rustix::fs::{AtFlags, CWD, Mode, OFlags};

    pub fn create(folder: &Path) -> io::Result<File> {
        let flags = OFlags::TMPFILE | OFlags::WRONLY | OFlags::CLOEXEC;
        Ok(rustix::fs::open(folder, flags, Mode::from_raw_mode(0o666))?.into())
    }

    /// Gives the file a name, and returns a second handle, which shares its lock.
    pub fn link(file: &File, path: &Path) -> io::Result<File> {
        let handle = file.try_clone()?;
        rustix::fs::linkat(CWD, format!("/proc/self/fd/{}", file.as_raw_fd()), CWD, path, AtFlags::SYMLINK_FOLLOW)?;
        Ok(handle)
    }
}

#[cfg(test)]
mod tests {
    use std::io::Write;
    use std::time::SystemTime;

    use super::*;

    fn names_in(folder: &Path) -> BTreeSet<String> {
        fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect()
    }

    fn age(file: &File) -> io::Result<()> {
        file.set_modified(SystemTime::now() - 2 * ABANDONED_AFTER)
    }

    #[test]
    fn a_write_removes_what_a_killed_run_left_and_nothing_else() {
        let folder = tempfile::tempdir().unwrap();
        let create = |name: &str| File::create(folder.path().join(name)).unwrap();
        let others = [".tournee-my notes.tmp", ".tournee-a1B2c3.tmp.bak", "tournee-a1B2c3.tmp"];
        others.iter().chain(&[".tournee-a1B2c3.tmp"]).for_each(|name| age(&create(name)).unwrap());
        create(".tournee-recent.tmp");
        drop(filled(folder.path(), &|_| Ok(())).unwrap());
        let expected = others.into_iter().chain([".tournee-recent.tmp"]).map(String::from).collect();
        assert_eq!(names_in(folder.path()), expected);
    }

    #[test]
    fn the_file_of_a_run_that_is_alive_stays_however_old() {
        let folder = tempfile::tempdir().unwrap();
        let file = filled(folder.path(), &|file| file.write_all(b"whole").and_then(|()| age(file))).unwrap();
        sweep(folder.path());
        assert_eq!(fs::read(file.path()).unwrap(), b"whole");
    }

    #[test]
    #[cfg(target_os = "linux")]
    fn a_file_has_no_name_while_it_is_written_if_its_file_system_allows() {
        let folder = tempfile::tempdir().unwrap();
        let expected = usize::from(nameless::create(folder.path()).is_err());
        let look = |_: &mut File| {
            assert_eq!(names_in(folder.path()).len(), expected);
            Ok(())
        };
        assert!(filled(folder.path(), &look).unwrap().path().is_file());
    }
}
