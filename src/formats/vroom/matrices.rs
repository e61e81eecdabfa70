//! The file's own travel: a table for each profile that a vehicle has.

use std::collections::BTreeMap;

use super::document::{Json, Object, Parsed, within};
use super::times::SECONDS_A_MINUTE;
use super::warnings::Warnings;
use crate::error::{Result, quoted};
use crate::formats::table::USUAL_SPEED;
use crate::model::clock::HOUR;
use crate::model::{Table, limits, words};
use crate::note::Note;

pub(crate) const METRES_A_KM: f64 = 1_000.0;
pub(super) const DEFAULT_PROFILE: &str = "car";

/// Stands in for the distance where a file has only durations. Whole metres keep a saved matrix short.
pub(crate) fn estimated_km(minutes: f64) -> f64 {
    (minutes * USUAL_SPEED / HOUR * METRES_A_KM).round() / METRES_A_KM
}

#[derive(Default)]
pub(super) struct Matrices<'a> {
    unused: BTreeMap<String, Json<'a>>,
    /// From older files, which have one matrix of durations.
    plain: Option<Table>,
    /// Each profile's name and table, and whether its distances are given.
    used: Vec<(String, Table, bool)>,
}

impl<'a> Matrices<'a> {
    pub fn take(file: &mut Object<'a>) -> Result<Self> {
        if let Some(matrices) = file.take("matrices", Ok)? {
            return Ok(Self { unused: matrices.object("matrices")?.into_members(), ..Self::default() });
        }
        let plain = file.take("matrix", |rows| square(rows, SECONDS_A_MINUTE))?.map(of_durations);
        Ok(Self { plain, ..Self::default() })
    }

    pub fn are_given(&self) -> bool {
        !self.unused.is_empty() || self.plain.is_some() || !self.used.is_empty()
    }

    /// The position of a vehicle's table, and whether its distances are given.
    pub fn table_of(&mut self, vehicle: &Object, profile: &str, warnings: &mut Warnings) -> Result<(usize, bool)> {
        if let Some(index) = self.used.iter().position(|(name, ..)| name == profile) {
            return Ok((index, self.used[index].2));
        }
        let (table, has_distances) = if let Some(table) = self.plain.take_if(|_| profile == DEFAULT_PROFILE) {
            (table, false)
        } else if let Some(matrices) = self.unused.remove(profile) {
            read_profile(matrices.object(format!("the matrices of {}", quoted(profile)))?, warnings)?
        } else {
            return Err(vehicle.error(format!("there is no matrix for its profile, {}", quoted(profile))));
        };
        self.used.push((profile.into(), table, has_distances));
        if self.used.iter().map(|(_, table, _)| table.distance.len()).sum::<usize>() > limits::MATRIX_LEGS {
            return Err(vehicle.error(format!("the matrices have more legs than the limit of {}", limits::MATRIX_LEGS)));
        }
        Ok((self.used.len() - 1, has_distances))
    }

    /// How many rows every table in use has.
    pub fn size(&self) -> usize {
        self.used.iter().map(|(_, table, _)| table.size).min().unwrap_or(0)
    }

    pub fn into_tables(self, notes: &mut Vec<Note>) -> Vec<Table> {
        let size = self.size();
        let unused: Vec<String> = self.unused.keys().map(|name| quoted(name)).collect();
        if !unused.is_empty() {
            notes.push(Note::assumption(format!("No vehicle uses the matrices of {}.", words::few(&unused))));
        }
        if self.used.iter().any(|&(.., has_distances)| !has_distances) {
            let text =
                format!("There are durations and no distances, so distances are estimated at {USUAL_SPEED} km/h.");
            notes.push(Note::assumption(text));
        }
        if self.used.iter().any(|(_, table, _)| table.time.is_none()) {
            notes.push(Note::on_speed(format!("There are no durations, so vehicles drive at {USUAL_SPEED} km/h.")));
        }
        self.used.into_iter().map(|(_, table, _)| resized(table, size)).collect()
    }
}

fn read_profile(mut profile: Object, warnings: &mut Warnings) -> Result<(Table, bool)> {
    let durations = profile.take("durations", |rows| square(rows, SECONDS_A_MINUTE))?;
    let read = match (durations, profile.take("distances", |rows| square(rows, METRES_A_KM))?) {
        (Some((rows, _)), Some((size, _))) if rows != size => {
            return Err(profile.error(format!("durations has {}, but distances has {size}", words::count(rows, "row"))));
        }
        (durations, Some((size, distance))) => (Table { size, distance, time: durations.map(|(_, time)| time) }, true),
        (Some(durations), None) => (of_durations(durations), false),
        (None, None) => return Err(profile.missing("durations")),
    };
    profile.finish(warnings);
    Ok(read)
}

fn of_durations((size, time): (usize, Vec<f64>)) -> Table {
    Table { size, distance: time.iter().copied().map(estimated_km).collect(), time: Some(time) }
}

/// The size, and the cells in our unit. Routing engines give `null` where there is no way.
fn square(matrix: Json, in_our_unit: f64) -> Parsed<(usize, Vec<f64>)> {
    let rows = matrix.items(limits::MATRIX_PLACES)?;
    let cell = |cell: Json| match cell.is_null() {
        true => Ok(f64::INFINITY),
        false => cell.amount().map(|amount| amount / in_our_unit),
    };
    let mut cells = Vec::with_capacity(rows.len() * rows.len());
    for (index, row) in rows.iter().enumerate() {
        let row = row.list(limits::MATRIX_PLACES, cell).map_err(|complaint| within(index, &complaint))?;
        if row.len() != rows.len() {
            return Err(format!(
                "[{index}] has {}, but there are {} rows",
                words::count(row.len(), "value"),
                rows.len()
            ));
        }
        cells.extend(row);
    }
    Ok((rows.len(), cells))
}

/// With rows and columns cut off, or with more that are all 0.
pub(super) fn resized(table: Table, size: usize) -> Table {
    let old = table.size;
    if size == old {
        return table;
    }
    let resize = |cells: Vec<f64>| {
        let cell = |row: usize, column: usize| if row.max(column) < old { cells[row * old + column] } else { 0.0 };
        (0..size * size).map(|at| cell(at / size, at % size)).collect()
    };
    Table { size, distance: resize(table.distance), time: table.time.map(resize) }
}
