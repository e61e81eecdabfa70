//! Where the cache is, and how it is kept from growing for ever.

use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// A folder within Tournée's cache folder, which may not exist yet.
pub(crate) fn folder(name: &str) -> Option<PathBuf> {
    let chosen = std::env::var_os("TOURNEE_CACHE").filter(|folder| !folder.is_empty()).map(PathBuf::from);
    let usual = || directories::ProjectDirs::from("", "", "tournee").map(|folders| folders.cache_dir().to_owned());
    // A unit test names a folder of its own, or has none.
    chosen.or_else(usual).filter(|_| !cfg!(test)).map(|folder| folder.join(name))
}

/// Deletes the files with this extension that were used least lately, until they fit `most_bytes`. The newest stays
/// whatever its size.
pub(crate) fn prune(folder: &Path, extension: &str, most_bytes: u64) {
    let described = |entry: std::fs::DirEntry| {
        let path = Some(entry.path()).filter(|path| path.extension().is_some_and(|own| own == extension))?;
        let metadata = entry.metadata().ok()?;
        Some((Reverse(metadata.modified().ok()?), metadata.len(), path))
    };
    let mut files: Vec<_> = std::fs::read_dir(folder).into_iter().flatten().flatten().filter_map(described).collect();
    files.sort();
    let mut newer_bytes = 0;
    for (_, size, path) in files {
        if newer_bytes > 0 && newer_bytes + size > most_bytes {
            std::fs::remove_file(path).ok();
        }
        newer_bytes += size;
    }
}
