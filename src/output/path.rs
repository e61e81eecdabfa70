//! What the name of an output file allows.

use std::path::Path;

use crate::error::{Error, Result, quoted};

/// Only a scenario holds all that it was read from, and so may replace its own input.
pub(crate) fn verify_spares_input(out: &Path, input: &Path) -> Result<()> {
    match is_same_file(out, input) && extension(out, &["ron"]).is_err() {
        true => Err(Error::new("this would replace the file that is being read: choose another name").in_file(out)),
        false => Ok(()),
    }
}

pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

pub(super) fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Which of the `known` extensions the path has.
pub(crate) fn extension(path: &Path, known: &[&'static str]) -> Result<&'static str> {
    let given = path.extension().unwrap_or_default().to_string_lossy();
    known.iter().copied().find(|known| known.eq_ignore_ascii_case(&given)).ok_or_else(|| {
        let cause = match given.is_empty() {
            true => "the name has no extension".into(),
            false => format!("the extension {} cannot be written", quoted(&given)),
        };
        Error::new(format!("{cause}: use .{}", known.join(", ."))).in_file(path)
    })
}
