//! One grid as CSV.

use super::{Grid, Value, instance, plan};
use crate::desk::Review;
use crate::error::{Error, Result};
use crate::formats::table::delimited::guarded;
use crate::model::{End, Rounding, Travel, Window, clock, words};
use crate::scenario::Scenario;

fn write(grid: &Grid) -> Result<Vec<u8>> {
    // Without the mark, Excel takes the text for a Windows code page.
    let mut writer = ::csv::Writer::from_writer("\u{feff}".as_bytes().to_vec());
    writer.write_record(&grid.header).map_err(Error::new)?;
    for row in &grid.rows {
        let cells = row.iter().map(|value| match value {
            Value::Empty => String::new(),
            Value::Text(text) => guarded(text),
            Value::Number(number) => number.to_string(),
            Value::Figure(number) => words::number(*number, 2),
            Value::Clock(minutes) => clock::show(*minutes),
        });
        writer.write_record(cells).map_err(Error::new)?;
    }
    writer.into_inner().map_err(Error::new)
}

/// The plan's stops as CSV, with the unserved ones last.
pub(crate) fn plan_csv(review: &Review<'_>) -> Result<Vec<u8>> {
    let mut grid = plan::stops(&review.scenario.instance, &review.report, review.explanations());
    if grid.header.is_empty() {
        grid.header = ["Vehicle", "Stop", "Type", "Id"].map(String::from).into();
    }
    write(&grid)
}

/// The instance as CSV, or a refusal that names what CSV cannot hold. Each depot's row describes its vehicles.
pub(crate) fn instance_csv(scenario: &Scenario) -> Result<Vec<u8>> {
    let instance = &*scenario.instance;
    let fleet = &instance.fleet;
    let is_one_a_depot =
        fleet.len() <= instance.depots.len().max(1) && fleet.iter().zip(0..).all(|(kind, depot)| kind.start == depot);
    let beyond = [
        (matches!(instance.travel, Travel::Matrix(_)), "a matrix"),
        (!is_one_a_depot || fleet.len() < instance.depots.len(), "a fleet that is not one vehicle type at each depot"),
        (fleet.iter().any(|kind| kind.shift != Window::default()), "shifts"),
        (fleet.iter().any(|kind| kind.end != End::Start), "routes that end elsewhere than they start"),
    ];
    let beyond: Vec<&str> = beyond.into_iter().filter(|(is_used, _)| *is_used).map(|(_, what)| what).collect();
    if !beyond.is_empty() {
        return Err(Error::new(format!("CSV cannot hold {}: write .xlsx or .ron instead", beyond.join(", nor "))));
    }
    let rounding = match instance.travel {
        Travel::Straight(rounding) if rounding != Rounding::EXACT => Some(rounding.to_string()),
        _ => None,
    };
    let mut grid = instance::places(instance);
    let nodes = crate::formats::table::matrix::nodes_in_file_order(instance);
    let width = grid.header.len();
    for (node, kind) in fleet.iter().enumerate() {
        let travel = [("Speed", instance.speed.into()), ("Rounding", rounding.clone().into())];
        let (headers, values): (Vec<&str>, Vec<Value>) = instance::limits(kind).into_iter().chain(travel).unzip();
        if let Some(row) = nodes.iter().position(|&listed| listed == node) {
            grid.header.splice(width.., headers.into_iter().map(String::from));
            grid.rows[row].extend(values);
        }
    }
    grid.rows.iter_mut().for_each(|row| row.resize(grid.header.len(), Value::Empty));
    write(&grid.without_empty(&instance::OPTIONAL_LIMITS).without_empty(&["Rounding"]))
}
