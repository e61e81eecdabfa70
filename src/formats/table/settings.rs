//! A sheet with a name and a value in each row, such as `Speed (km/h) | 30`.

use super::column::Column;
use super::header::Header;
use super::layout::SheetLayout;
use super::role::{Purpose, Role};
use super::sheet::{Cell, Row, Sheet};
use super::units;
use super::write::settings_rows::{ALWAYS, BACKHAUL_ORDERS, BACKHAULS, BALANCE, BREAKS_TAKEN, UNNAMED, load_keys};
use crate::error::{Error, Result, quoted};
use crate::model::{LoadKind, Policy, Source, Space, limits};

// The rows that only our own workbooks have.
pub(super) const COORDINATES: &str = "Coordinates";
pub(super) const TIMES: &str = "Times";
pub(super) const EXTRACT: &str = "Roads from the extract";
pub(super) const OSRM: &str = "Roads from OSRM at";
pub(super) const ESTIMATED: &str = "Rows of the matrix that are estimates";
pub(super) const NO_MATRIX: &str = "Matrix left out";
pub(super) const MAP_DATA: &str = "Map data";
const OURS: [&str; 7] = [MAP_DATA, COORDINATES, TIMES, EXTRACT, OSRM, ESTIMATED, NO_MATRIX];

pub(super) const SPACES: [(Space, &str); 3] = [
    (Space::Plane, "x and y"),
    (Space::Geographic, "latitude and longitude"),
    (Space::Sketch, "a sketch of the matrix"),
];
pub(super) const CLOCKS: [(bool, &str); 2] = [(true, "clock times"), (false, "plain numbers")];

fn value(sheet: &Sheet, key: &str) -> Option<String> {
    let row = sheet.rows.iter().take(60).find(|row| row.cells.len() == 2 && row.cell(0).text() == key)?;
    Some(row.cell(1).text().into_owned())
}

fn choice<T: Copy>(sheet: &Sheet, key: &str, choices: &[(T, &str)]) -> Option<T> {
    let value = value(sheet, key)?;
    choices.iter().find(|(_, name)| *name == value).map(|(choice, _)| *choice)
}

pub(super) fn is_ours(sheet: &Sheet) -> bool {
    OwnSettings::read(sheet).is_some()
}

/// The kinds of load and the policy, in a workbook of ours.
pub(super) fn rules(sheet: &Sheet) -> Result<(Vec<LoadKind>, Policy)> {
    let kind = |[name, unit]: [String; 2]| {
        let name = value(sheet, &name).map(|name| if name == UNNAMED { String::new() } else { name })?;
        Some(LoadKind { name, unit: value(sheet, &unit).unwrap_or_default() })
    };
    let setting = |key: &str, hint: &str| {
        let (key, hint) = (key.to_owned(), hint.to_owned());
        move |text: String| Error::new(format!("{}: {key} must be {hint}, not {}", sheet.title(), quoted(&text)))
    };
    let order = |text: String| choice(sheet, BACKHAULS, &BACKHAUL_ORDERS).ok_or(text);
    let share = |text: String| text.replace(',', ".").parse().ok().filter(|it| (0.0..=1.0).contains(it)).ok_or(text);
    let always = |text: String| if text == ALWAYS { Ok(true) } else { Err(text) };
    let orders = BACKHAUL_ORDERS.map(|(_, name)| quoted(name)).join(" or ");
    let policy = Policy {
        backhauls: value(sheet, BACKHAULS)
            .map_or(Ok(Default::default()), order)
            .map_err(setting(BACKHAULS, &orders))?,
        balance: value(sheet, BALANCE).map_or(Ok(0.0), share).map_err(setting(BALANCE, "from 0 to 1"))?,
        takes_every_break: value(sheet, BREAKS_TAKEN)
            .map_or(Ok(false), always)
            .map_err(setting(BREAKS_TAKEN, ALWAYS))?,
    };
    Ok(((0..limits::LOAD_KINDS).map(load_keys).map_while(kind).collect(), policy))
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
    let mut own: Vec<String> = OURS.map(String::from).into();
    if is_ours(sheet) {
        own.extend(
            (0..limits::LOAD_KINDS).flat_map(load_keys).chain([BACKHAULS, BALANCE, BREAKS_TAKEN].map(String::from)),
        );
    }
    let foreign = sheet.rows.iter().filter(|row| !own.iter().any(|key| *key == row.cell(0).text()));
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
