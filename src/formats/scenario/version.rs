//! The versions of the file. Each only adds optional keys, so one reader serves them all.

use crate::error::{Error, Result};

/// Raised whenever a file that an earlier release would misread becomes possible. Each version has a fixture,
/// `tests/fixtures/version-N.ron`, which never changes once it is released.
pub(super) const CURRENT: u64 = 3;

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
