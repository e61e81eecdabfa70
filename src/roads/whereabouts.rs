//! Opening the extract that a scenario names.

use std::path::Path;

use super::progress::Progress;
use super::router::Router;
use crate::error::{Error, Result};
use crate::model::Source;

/// Whether a path from a scenario names a file of this machine.
pub(crate) fn is_at_hand(path: &str) -> bool {
    // On Windows, merely looking at such a path contacts the machine that it names.
    let is_remote = path.bytes().take(2).all(|byte| b"/\\".contains(&byte));
    !is_remote && Path::new(path).is_file()
}

/// The router goes by the scenario's own name for the extract.
pub(crate) fn reopen(path: &str, progress: Progress<'_>) -> Result<Router> {
    if !is_at_hand(path) {
        return Err(Error::new("the extract is not on this machine").in_file(Path::new(path)));
    }
    Ok(Router::from_extract(Path::new(path), progress)?.known_as(Source::Extract(path.into())))
}
