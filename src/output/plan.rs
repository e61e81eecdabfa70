//! Writing a plan, in the format that the file's name asks for.

use std::collections::HashSet;
use std::path::Path;
use std::sync::Arc;

use super::path::extension;
use super::{json, spreadsheets, vroom};
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::export;
use crate::formats::table::write::Book;
use crate::formats::{scenario, sol, verify_writable, write_atomically};
use crate::model::{Instance, Plan, Vehicle};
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

/// One vehicle's page or GPX.
pub(crate) fn write_route(path: &Path, review: &Review<'_>, vehicle: Vehicle) -> Result<()> {
    let bytes = export::render(&lower_case_name(path), review, Some(vehicle));
    write_atomically(path, &bytes.map_err(|error| error.in_file(path))?)
}

fn lower_case_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().to_lowercase()
}

/// Beside `monday.each.html`, writes `monday-Van-1-Anna.html` and so on.
fn write_each_route(path: &Path, extension: &str, review: &Review<'_>) -> Result<()> {
    /// In characters, which keeps a name within what any file system allows.
    const LONGEST: usize = 40;
    let whole = path.file_stem().unwrap_or_default().to_string_lossy();
    let stem = whole.rsplit_once('.').map_or(String::new(), |(stem, _)| format!("{stem}-"));
    let mut taken = HashSet::new();
    for route in review.report.driven() {
        let title = review.scenario.instance.vehicle_title(route.vehicle);
        let words =
            Vec::from_iter(title.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty()));
        let plain: String = words.join("-").chars().take(LONGEST).collect();
        let mut names = [plain.clone()].into_iter().chain((2..).map(|number| format!("{plain}-{number}")));
        let name = names.find(|name| taken.insert(name.to_lowercase())).unwrap_or_default();
        write_route(&path.with_file_name(format!("{stem}{name}.{extension}")), review, route.vehicle)?;
    }
    Ok(())
}
