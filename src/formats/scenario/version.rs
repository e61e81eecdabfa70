//! The versions of the file, and the way from each to the next.

use super::types::File;
use crate::error::{Error, Result};

/// Raised whenever a file that an earlier release would misread becomes possible. Each version has a fixture,
/// `tests/fixtures/version-N.ron`, which never changes once it is released.
pub(super) const CURRENT: u64 = 3;

/// The first turns a file of version 1 into one of version 2, and so on. A version that only adds optional keys has
/// `|_| {}`.
const MIGRATIONS: [fn(&mut File); CURRENT as usize - 1] = [|_| {}, |_| {}];

pub(super) fn verify_known(version: u64) -> Result<()> {
    match version {
        0 => Err(Error::new("there is no version 0 of the scenario format")),
        _ if version <= CURRENT => Ok(()),
        _ => Err(Error::new(format!(
            "this is a version {version} scenario, from a newer Tournée; Tournée {} reads up to version {CURRENT}",
            env!("CARGO_PKG_VERSION")
        ))),
    }
}

/// Brings a file of any version up to the current one.
pub(super) fn migrated(mut file: File) -> Result<File> {
    verify_known(file.version)?;
    for migrate in &MIGRATIONS[file.version as usize - 1..] {
        migrate(&mut file);
    }
    Ok(File { version: CURRENT, ..file })
}
