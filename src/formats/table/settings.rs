//! A sheet with a name and a value in each row, such as `Speed (km/h) | 30`.

use super::column::Column;
use super::header::Header;
use super::layout::SheetLayout;
use super::role::{Purpose, Role};
use super::sheet::{Cell, Row, Sheet};
use super::units;
use crate::error::{Error, Result, quoted};
use crate::model::{Source, Space};

// The rows that only our own workbooks have.
pub(super) const COORDINATES: &str = "Coordinates";
pub(super) const TIMES: &str = "Times";
pub(super) const EXTRACT: &str = "Roads from the extract";
pub(super) const OSRM: &str = "Roads from OSRM at";
pub(super) const ESTIMATED: &str = "Rows of the matrix that are estimates";
pub(super) const NO_MATRIX: &str = "Matrix left out";
const OURS: [&str; 6] = [COORDINATES, TIMES, EXTRACT, OSRM, ESTIMATED, NO_MATRIX];

pub(super) const SPACES: [(Space, &str); 3] = [
    (Space::Plane, "x and y"),
    (Space::Geographic, "latitude and longitude"),
    (Space::Sketch, "a sketch of the matrix"),
];
pub(super) const CLOCKS: [(bool, &str); 2] = [(true, "clock times"), (false, "plain numbers")];

fn value(sheet: &Sheet, key: &str) -> Option<String> {
    let row = sheet.rows.iter().take(30).find(|row| row.cells.len() == 2 && row.cell(0).text() == key)?;
    Some(row.cell(1).text().into_owned())
}

fn choice<T: Copy>(sheet: &Sheet, key: &str, choices: &[(T, &str)]) -> Option<T> {
    let value = value(sheet, key)?;
    choices.iter().find(|(_, name)| *name == value).map(|(choice, _)| *choice)
}

pub(super) fn is_ours(sheet: &Sheet) -> bool {
    OwnSettings::read(sheet).is_some()
}

/// Whether the first column, and not the first row, names what the values are.
pub(super) fn is_listed_downwards(sheet: &Sheet) -> bool {
    let names_setting = |row: &&Row| {
        Header::new(&row.cell(0).text())
            .guesses(Purpose::Settings)
            .first()
            .is_some_and(|guess| guess.role != Role::Name && !guess.is_loose)
    };
    sheet.rows.iter().all(|row| row.cells.len() <= 3) && sheet.rows.iter().take(30).filter(names_setting).count() >= 2
}

/// What a workbook of ours says outright, so that nothing about it is guessed.
#[derive(Clone)]
pub(super) struct OwnSettings {
    pub space: Space,
    pub clock: bool,
    pub source: Source,
    /// From 1.
    pub estimated: Vec<usize>,
    pub lacks_matrix: bool,
}

impl OwnSettings {
    pub fn read(sheet: &Sheet) -> Option<Self> {
        let roads = value(sheet, EXTRACT).map(Source::Extract).or_else(|| value(sheet, OSRM).map(Source::Osrm));
        let estimated = value(sheet, ESTIMATED).unwrap_or_default();
        Some(Self {
            space: choice(sheet, COORDINATES, &SPACES)?,
            clock: choice(sheet, TIMES, &CLOCKS)?,
            source: roads.unwrap_or(Source::File),
            estimated: estimated.split(' ').filter_map(|row| row.parse().ok()).collect(),
            lacks_matrix: value(sheet, NO_MATRIX).is_some(),
        })
    }
}

/// Each setting as a list of one cell, which keeps its row and column. Rows that name no setting have no role.
pub(super) fn as_lists(sheet: &Sheet) -> Result<Vec<(Sheet, SheetLayout)>> {
    const MOST: usize = 200;
    if sheet.rows.len() > MOST {
        return Err(Error::new(format!("{} has more than {MOST} rows, too many for settings", sheet.title())));
    }
    let foreign = sheet.rows.iter().filter(|row| !OURS.contains(&&*row.cell(0).text()));
    let lists = foreign.filter_map(|row| {
        let mut filled = row.cells.iter().enumerate().filter(|(_, cell)| **cell != Cell::Empty);
        let (key, (at, _)) = (filled.next()?.1.text(), filled.next()?);
        let unit = filled.next().map(|(_, cell)| cell.text()).filter(|unit| Header::new(unit).is_unit());
        let header = unit.map_or_else(|| key.to_string(), |unit| format!("{key} ({unit})"));
        let mut row = Row { number: row.number, cells: row.cells[..=at].to_vec() };
        row.cells[..at].fill(Cell::Empty);
        let mut layout = SheetLayout::new(sheet, Purpose::Settings);
        layout.columns = vec![Column::new(String::new(), None); at + 1];
        layout.columns[at].role = Header::new(&header)
            .guesses(Purpose::Settings)
            .iter()
            .find(|guess| !guess.is_loose)
            .map(|guess| guess.role);
        layout.columns[at].header = header;
        let rows = vec![row];
        units::guess_units(&mut layout.columns, &rows);
        Some((Sheet { name: sheet.name.clone(), mention: sheet.mention.clone(), rows, ..Sheet::default() }, layout))
    });
    Ok(lists.collect())
}

pub(super) fn ignored(sheet: &Sheet, layout: &SheetLayout) -> String {
    let key = layout.columns.last().map_or("", |column| &column.header);
    format!("{} ({}) is ignored", sheet.at(format_args!("row {}", sheet.rows[0].number)), quoted(key))
}
