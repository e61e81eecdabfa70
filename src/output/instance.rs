//! Writing an instance, in the format that the file's name asks for.

use std::path::Path;

use super::path::extension;
use super::spreadsheets;
use crate::desk::Review;
use crate::error::Result;
use crate::formats::table::write::instance_csv;
use crate::formats::{self, convert, verify_writable, write_atomically};
use crate::model::RoadOptions;
use crate::scenario::Scenario;
use crate::solver::Settings;

const EXTENSIONS: [&str; 5] = ["ron", "vrp", "txt", "csv", "xlsx"];

/// Refuses a path that [`write_instance`] would, before any work is spent on it.
pub(crate) fn verify_instance_path(path: &Path) -> Result<()> {
    extension(path, &EXTENSIONS)?;
    verify_writable(path)
}

/// Refuses a format that would change the problem. Returns what else was left out, such as names.
pub(crate) fn write_instance(path: &Path, scenario: &Scenario) -> Result<Vec<String>> {
    let (bytes, left_out) =
        render(path, extension(path, &EXTENSIONS)?, scenario).map_err(|error| error.in_file(path))?;
    write_atomically(path, &bytes)?;
    Ok(left_out)
}

fn render(path: &Path, extension: &str, scenario: &Scenario) -> Result<(Vec<u8>, Vec<String>)> {
    // The shapes only draw the plan.
    let Scenario { instance, settings, plan, alternatives, shapes: _ } = scenario;
    let (bytes, mut left_out) = match extension {
        "ron" => return Ok((formats::scenario::to_bytes(scenario, path)?, Vec::new())),
        "csv" => (instance_csv(instance)?, Vec::new()),
        "xlsx" => spreadsheets::workbook(&Review::of(scenario)).map(|book| (book.bytes, book.left_out))?,
        _ => {
            let (bytes, labels) = convert::as_benchmark(extension, instance)?;
            (bytes, labels.into_iter().map(String::from).collect())
        }
    };
    let unsaid = convert::those_that_hold([
        ("the plan", !plan.routes.is_empty() && extension != "xlsx"),
        ("the objective", settings.objective != Settings::default().objective),
        ("the solver's settings", *settings != Settings { objective: settings.objective, ..Settings::default() }),
        ("the choices of roads", instance.road_options != RoadOptions::default()),
        ("the alternatives", !alternatives.is_empty()),
    ]);
    left_out.extend(unsaid.into_iter().map(String::from));
    Ok((bytes, left_out))
}
