//! Writing a plan, in the format that the file's name asks for.

use std::path::Path;
use std::sync::Arc;

use super::each_driver::write_each_route;
use super::path::{extension, lower_case_name};
use super::{json, spreadsheets, vroom};
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::export;
use crate::formats::table::write::Book;
use crate::formats::{scenario, sol, verify_writable, write_atomically};
use crate::model::{Instance, Plan};
use crate::scenario::Scenario;

const EXTENSIONS: [&str; 10] = ["sol", "ron", "json", "csv", "xlsx", "html", "gpx", "geojson", "svg", "png"];

/// Refuses a path that [`write_result`] would, so that no search is wasted on it.
pub(crate) fn verify_result_path(path: &Path) -> Result<()> {
    extension(path, &EXTENSIONS)?;
    verify_writable(path)
}

/// Writes a plan in the format of the path's extension: `sol`, `ron`, `json`, `csv`, `xlsx`, `html`, `gpx`,
/// `geojson`, `svg` or `png`. A name that ends in `.vroom.json` gets VROOM's output format.
/// A text that is too long for a cell of a workbook is cut, and ends in `…`.
/// If it fails, a file that was already there is left whole.
///
/// # Errors
/// If the extension is none of those, the plan was made for another instance, or the file cannot be written.
///
/// # Examples
/// ```
/// # let folder = tempfile::tempdir()?;
/// let instance = tournee::read("tests/fixtures/square.txt")?;
/// let plan = tournee::read_plan("tests/fixtures/square.sol", &instance)?;
/// let sheets = folder.path().join("drivers.html");
/// tournee::write(&sheets, &instance, &plan)?;
/// assert!(std::fs::read_to_string(&sheets)?.contains("Vehicle 1"));
/// # Ok::<(), tournee::Error>(())
/// ```
pub fn write(path: impl AsRef<Path>, instance: &Instance, plan: &Plan) -> Result<(), Error> {
    plan.verify_for(instance)?;
    write_result(path.as_ref(), &Scenario { plan: Arc::new(plan.clone()), ..Scenario::new(instance.clone()) }).map(drop)
}

pub(crate) fn write_result(path: &Path, scenario: &Scenario) -> Result<Vec<String>> {
    write_review(path, &Review::of(scenario))
}

/// Returns what was left out, such as the end of a text that no cell can hold.
pub(crate) fn write_review(path: &Path, review: &Review<'_>) -> Result<Vec<String>> {
    let (scenario, name, mut left_out) = (review.scenario, lower_case_name(path), Vec::new());
    let (extension, kind) = (extension(path, &EXTENSIONS)?, name.rsplit('.').nth(1).unwrap_or_default());
    let mut bytes_of = |book: Book| {
        left_out = book.left_out;
        book.bytes
    };
    let bytes = match extension {
        "sol" => Ok(sol::write(&scenario.instance, &scenario.plan).into_bytes()),
        "ron" => scenario::to_bytes(scenario, path),
        "json" if name.ends_with(vroom::SUFFIX) => Ok(format!("{}\n", vroom::result(review)).into_bytes()),
        "json" => Ok(format!("{:#}\n", json::result(review)).into_bytes()),
        "csv" if kind == "arrivals" => spreadsheets::arrivals_csv(review),
        "csv" => spreadsheets::plan_csv(review),
        "xlsx" if kind == "arrivals" => spreadsheets::arrivals_workbook(review).map(&mut bytes_of),
        "xlsx" => spreadsheets::workbook(review).map(&mut bytes_of),
        _ => export::render(&name, review, None),
    };
    write_atomically(path, &bytes.map_err(|error| error.in_file(path))?)?;
    if kind == "each" && matches!(extension, "html" | "gpx") {
        write_each_route(path, extension, review)?;
    }
    Ok(left_out)
}
