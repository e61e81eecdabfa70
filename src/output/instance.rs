//! Writing an instance, in the format that the file's name asks for.

use std::path::Path;

use super::path::extension;
use crate::error::Result;
use crate::formats::convert::render;
use crate::formats::{verify_writable, write_atomically};
use crate::scenario::Scenario;

const EXTENSIONS: [&str; 5] = ["ron", "vrp", "txt", "csv", "xlsx"];

/// Refuses a path that [`write_instance`] would, before any work is spent on it.
pub(crate) fn verify_instance_path(path: &Path) -> Result<()> {
    extension(path, &EXTENSIONS)?;
    verify_writable(path)
}

/// Refuses a format that would change the problem. Returns what else was left out, such as names.
pub(crate) fn write_instance(path: &Path, scenario: &Scenario) -> Result<Vec<String>> {
    let (bytes, left_out) = render(extension(path, &EXTENSIONS)?, scenario).map_err(|error| error.in_file(path))?;
    write_atomically(path, &bytes)?;
    Ok(left_out.into_iter().map(String::from).collect())
}
