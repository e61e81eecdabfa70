//! Writing a plan, in the format that the file's name asks for.

use std::path::Path;

use super::{disk, json, scenario, sol, table, write_atomically};
use crate::desk::Review;
use crate::error::{Error, Result, quoted};
use crate::export;
use crate::scenario::Scenario;

const EXTENSIONS: [&str; 9] = ["sol", "ron", "json", "csv", "xlsx", "html", "geojson", "svg", "png"];

/// Refuses a path that [`write_result`] would, so that no search is wasted on it.
pub(crate) fn verify_result_path(path: &Path) -> Result<()> {
    extension(path, &EXTENSIONS)?;
    disk::verify_writable(path)
}

/// Only a scenario holds all that it was read from, and so may replace its own input.
pub(crate) fn verify_spares_input(out: &Path, input: &Path) -> Result<()> {
    let is_input = out.canonicalize().is_ok_and(|out| input.canonicalize().is_ok_and(|input| out == input));
    match is_input && extension(out, &["ron"]).is_err() {
        true => Err(Error::new("this would replace the file that is being read: choose another name").in_file(out)),
        false => Ok(()),
    }
}

pub(crate) fn write_result(path: &Path, scenario: &Scenario) -> Result<()> {
    write_review(path, &Review::of(scenario))
}

pub(crate) fn write_review(path: &Path, review: &Review<'_>) -> Result<()> {
    let scenario = review.scenario;
    let bytes = match extension(path, &EXTENSIONS)? {
        "sol" => Ok(sol::write(&scenario.instance, &scenario.plan).into_bytes()),
        "ron" => scenario::to_bytes(scenario),
        "json" => Ok(format!("{:#}\n", json::result(review)).into_bytes()),
        "csv" => table::plan_csv(review),
        "xlsx" => table::workbook(review),
        _ => export::render(&path.file_name().unwrap_or_default().to_string_lossy().to_lowercase(), review),
    };
    write_atomically(path, &bytes.map_err(|error| error.in_file(path))?)
}

/// Which of the `known` extensions the path has.
pub(super) fn extension(path: &Path, known: &[&'static str]) -> Result<&'static str> {
    let given = path.extension().unwrap_or_default().to_string_lossy();
    known.iter().copied().find(|known| known.eq_ignore_ascii_case(&given)).ok_or_else(|| {
        let cause = match given.is_empty() {
            true => "the name has no extension".into(),
            false => format!("the extension {} cannot be written", quoted(&given)),
        };
        Error::new(format!("{cause}: use .{}", known.join(", ."))).in_file(path)
    })
}
