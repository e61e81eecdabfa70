//! Where the header of a sheet is, and what its columns are: guessed, and then the user's to change.

use std::collections::HashSet;

use super::column::{Column, Slot};
use super::columns::{self, WIDEST};
use super::header::Header;
use super::role::{Purpose, Role, Unit};
use super::sheet::{Cell, Row, Sheet, column_letter};
use super::vocabulary::SHEETS;
use super::{contents, number, time, units};
use crate::error::quoted;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct SheetLayout {
    pub purpose: Purpose,
    /// The header's position in [`Sheet::rows`].
    pub header: Option<usize>,
    /// The position of the first row after the header, and after any second row of it.
    pub body: usize,
    pub columns: Vec<Column>,
    /// The unit of a matrix.
    pub unit: Option<Unit>,
    /// Whether it lists stops, but another sheet was taken for them.
    pub passed_over: bool,
}

/// A header may stand under this many rows of titles.
const TITLE_ROWS: usize = 40;

pub(super) fn is_word(cell: &Cell) -> bool {
    // "From 1" is a header, though it could be a window.
    let is_time = |moment: &time::Moment| {
        !matches!(moment, time::Moment::Bare(_)) || !cell.text().starts_with(char::is_alphabetic)
    };
    matches!(cell, Cell::Text(_)) && number::loosely(cell).is_none() && !time::moments(cell).iter().any(is_time)
}

/// The row that names the most roles, or else a row of words above rows with numbers.
fn find_header(sheet: &Sheet, purpose: Purpose) -> Option<usize> {
    let top = &sheet.rows[..sheet.rows.len().min(TITLE_ROWS)];
    let is_wordy =
        |row: &Row| row.filled().take(WIDEST).filter(|cell| !is_word(cell)).count() * 4 <= row.filled().count();
    let roles_named = |row: &Row| {
        let guesses = row.filled().take(WIDEST).map(|cell| Header::new(&cell.text()).guesses(purpose));
        guesses
            .filter_map(|guesses| Some(guesses.iter().find(|guess| !guess.is_loose)?.role.key()))
            .collect::<HashSet<_>>()
            .len()
    };
    let wordy = || top.iter().enumerate().filter(|(_, row)| is_wordy(row));
    let named = wordy().rev().map(|(index, row)| (roles_named(row), index)).max_by_key(|(roles, _)| *roles);
    let widest = top.iter().map(|row| row.filled().count()).max().unwrap_or(0);
    let is_header = |row: &Row| row.filled().count() * 2 > widest && !row.filled().any(contents::is_address);
    let plain = || wordy().find(|(_, row)| is_header(row)).map(|(index, _)| index);
    named.filter(|(roles, _)| *roles >= 2).map(|(_, index)| index).or_else(plain)
}

/// The name of a sheet with its first cell, where a matrix says what it holds.
pub(super) fn caption(sheet: &Sheet) -> Header {
    let corner = sheet.rows.first().map(|row| row.cell(0)).filter(|cell| is_word(cell));
    Header::new(&format!("{} {}", sheet.name, corner.map(Cell::text).unwrap_or_default()))
}

impl SheetLayout {
    pub fn new(sheet: &Sheet, purpose: Purpose) -> Self {
        let is_list = !purpose.roles().is_empty() && purpose != Purpose::Settings;
        Self::with_header(sheet, purpose, is_list.then(|| find_header(sheet, purpose)).flatten())
    }

    pub fn with_header(sheet: &Sheet, purpose: Purpose, header: Option<usize>) -> Self {
        let unit = purpose.matrix_role().and_then(|role| {
            let corner = sheet.rows.first().map(|row| Header::new(&row.cell(0).text())).filter(Header::is_unit);
            corner.and_then(|corner| corner.unit(role)).or_else(|| caption(sheet).unit_in_name(role))
        });
        let mut layout = Self { purpose, header, body: 0, columns: Vec::new(), unit, passed_over: false };
        if purpose.roles().is_empty() || purpose == Purpose::Settings {
            return layout;
        }
        let width = sheet.rows.iter().map(|row| row.cells.len()).max().unwrap_or(0).min(WIDEST);
        let Some(header) = header else {
            layout.columns = columns::guess_from_cells(width, &sheet.rows);
            layout
                .columns
                .iter_mut()
                .for_each(|column| column.role = column.role.filter(|role| purpose.roles().contains(role)));
            return layout.carrying_the_rest(sheet);
        };
        // A second row may give units, or part a merged header such as "Window" into "From" and "To".
        let is_unit = |cell: &Cell| Header::new(&cell.text()).is_unit();
        let is_half = |cell: &Cell| {
            let guesses = Header::new(&cell.text()).guesses(purpose);
            guesses.first().is_some_and(|guess| guess.role.is_time_of_day() || guess.role.is_coordinate())
        };
        let second = sheet
            .rows
            .get(header + 1)
            .filter(|row| row.filled().all(|cell| is_word(cell) && (is_unit(cell) || is_half(cell))));
        let second = second.filter(|row| row.filled().count() > 1 || row.filled().all(is_unit));
        layout.body = header + 1 + usize::from(second.is_some());
        let text = |column| {
            // A header that is merged over two rows is held by the upper one.
            let above = sheet.rows[..header].last().filter(|row| row.filled().count() > 2).map(|row| row.cell(column));
            let own = Some(sheet.rows[header].cell(column)).filter(|cell| **cell != Cell::Empty).or(above);
            let own = own.map(Cell::text).unwrap_or_default().split_whitespace().collect::<Vec<_>>().join(" ");
            match second.map(|row| row.cell(column)).filter(|cell| **cell != Cell::Empty) {
                Some(unit) if is_unit(unit) => format!("{own} ({})", unit.text()),
                Some(half) => half.text().into_owned(),
                None => own,
            }
        };
        layout.columns = columns::guess(purpose, (0..width).map(text).collect(), &sheet.rows[layout.body..]);
        layout.carrying_the_rest(sheet)
    }

    fn carrying_the_rest(mut self, sheet: &Sheet) -> Self {
        let is_filled = |at: usize| sheet.rows[self.body..].iter().any(|row| *row.cell(at) != Cell::Empty);
        for (at, column) in self.columns.iter_mut().enumerate() {
            if self.purpose == Purpose::Stops && column.role.is_none() && is_filled(at) {
                column.role = Some(Role::Text);
            }
        }
        self
    }

    /// For a sheet that the user has called a matrix: of `purpose` if given, and otherwise as it says itself.
    pub fn of_matrix(sheet: &Sheet, purpose: Option<Purpose>) -> Self {
        let legs = Self::new(sheet, Purpose::Legs);
        if legs.lists_legs() {
            return legs;
        }
        let is_times = caption(sheet).mentions(SHEETS[0].1);
        Self::new(sheet, purpose.unwrap_or(if is_times { Purpose::Times } else { Purpose::Distances }))
    }

    pub fn column(&self, role: Role) -> Option<usize> {
        self.columns_with(role).min_by_key(|&column| self.columns[column].nth)
    }

    /// For a role that several may share.
    pub(super) fn columns_with(&self, role: Role) -> impl Iterator<Item = usize> {
        (0..self.columns.len()).filter(move |&column| self.columns[column].role == Some(role))
    }

    pub fn has(&self, role: Role) -> bool {
        self.column(role).is_some()
    }

    pub(super) fn has_any(&self, roles: &[Role]) -> bool {
        roles.iter().any(|&role| self.has(role))
    }

    pub fn is_geographic(&self) -> bool {
        self.has_degrees() || (self.has(Role::Address) && !self.has_coordinates())
    }

    fn has_degrees(&self) -> bool {
        self.has(Role::Position) || (self.has(Role::Latitude) && self.has(Role::Longitude))
    }

    pub fn has_coordinates(&self) -> bool {
        self.has_degrees() || (self.has(Role::X) && self.has(Role::Y))
    }

    /// By coordinates or by addresses.
    pub fn is_located(&self) -> bool {
        self.has_coordinates() || self.has(Role::Address)
    }

    pub(super) fn lists_legs(&self) -> bool {
        self.has(Role::From) && self.has(Role::To) && self.has_any(&[Role::Distance, Role::Time])
    }

    /// What a column can be read as: each role, and one more of those that may come several times.
    pub fn slots(&self) -> Vec<Slot> {
        let count = |role: Role| {
            self.column(role).filter(|_| !role.series().is_empty()).map_or(0, |_| self.series_length(role))
        };
        self.purpose.roles().into_iter().flat_map(|role| (0..=count(role)).map(move |nth| Slot { role, nth })).collect()
    }

    /// How many windows, breaks or loads there are columns for.
    pub(super) fn series_length(&self, role: Role) -> usize {
        let members = self.columns.iter().filter(|column| column.role.is_some_and(|own| role.series().contains(&own)));
        members.map(|column| column.nth + 1).max().unwrap_or(0)
    }

    /// Takes a slot from whichever column has it, unless it is one to share.
    pub fn vacate(&mut self, slot: Slot) {
        let spare = Some(Role::Text).filter(|_| self.purpose == Purpose::Stops);
        for other in self.columns.iter_mut().filter(|_| !slot.role.is_shared()) {
            other.passed_over = other.passed_over.filter(|&own| own != slot.role);
            if other.slot() == Some(slot) {
                *other = Column::new(std::mem::take(&mut other.header), spare);
            }
        }
    }

    pub fn assign(&mut self, sheet: &Sheet, column: usize, slot: Option<Slot>) {
        slot.into_iter().for_each(|slot| self.vacate(slot));
        self.columns[column].read_as(slot);
        self.columns[column].unit = units::guess_unit(&self.columns, column, &sheet.rows[self.body..]);
    }

    /// `column F "demand"`.
    pub fn mention(&self, column: usize) -> String {
        match self.columns.get(column).map(|column| &column.header).filter(|header| !header.is_empty()) {
            Some(header) => format!("column {} {}", column_letter(column), quoted(header)),
            None => format!("column {}", column_letter(column)),
        }
    }
}
