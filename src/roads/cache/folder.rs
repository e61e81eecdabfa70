//! Where the cache is, and how it is kept from growing for ever.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

pub(super) const UNFINISHED: &str = ".unfinished";
/// No write takes this long, so an unfinished file of this age was left by a run that was killed.
const ABANDONED_AFTER: Duration = Duration::from_secs(3600);

/// A folder within Tournée's cache folder, which may not exist yet.
pub(crate) fn folder(name: &str) -> Option<PathBuf> {
    let chosen = std::env::var_os("TOURNEE_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let usual = || directories::ProjectDirs::from("", "", "tournee").map(|folders| folders.cache_dir().to_owned());
    // A unit test names a folder of its own, or has none.
    chosen.or_else(usual).filter(|_| !cfg!(test)).map(|folder| folder.join(name))
}

/// Deletes abandoned files, and those with this extension that were used least lately, until they fit `most_bytes`.
/// The newest stays whatever its size.
pub(crate) fn prune(folder: &Path, extension: &str, most_bytes: u64) {
    let described = |entry: std::fs::DirEntry| {
        let metadata = entry.metadata().ok()?;
        Some((
            SystemTime::now().duration_since(metadata.modified().ok()?).unwrap_or_default(),
            metadata.len(),
            entry.path(),
        ))
    };
    let mut files: Vec<_> = std::fs::read_dir(folder).into_iter().flatten().flatten().filter_map(described).collect();
    files.sort();
    let mut newer_bytes = 0;
    for (age, size, path) in files {
        let is_ours = path.extension().is_some_and(|own| own == extension);
        let is_abandoned = path.to_string_lossy().ends_with(UNFINISHED) && age > ABANDONED_AFTER;
        if is_abandoned || (is_ours && newer_bytes > 0 && newer_bytes + size > most_bytes) {
            std::fs::remove_file(path).ok();
        }
        newer_bytes += if is_ours { size } else { 0 };
    }
}
