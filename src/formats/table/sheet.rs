//! The cells of a table file, before any guess at their meaning.

use std::borrow::Cow;

use super::date;
use crate::error::{Error, Result, quoted};
use crate::model::limits;

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Cell {
    Empty,
    /// Trimmed, and never empty.
    Text(Box<str>),
    Number(f64),
    /// A spreadsheet's date, time or duration, in days.
    Days(f64),
}

impl Cell {
    pub fn from_text(text: &str) -> Self {
        match text.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200b}'..='\u{200f}' | '\u{feff}')) {
            "" => Self::Empty,
            text => Self::Text(text.into()),
        }
    }

    pub fn text(&self) -> Cow<'_, str> {
        match self {
            Self::Empty => "".into(),
            Self::Text(text) => Cow::Borrowed(text),
            Self::Number(number) => number.to_string().into(),
            Self::Days(days) => date::show_days(*days).into(),
        }
    }

    /// Empty, or one of the ways to write that there is no value.
    pub fn is_blank(&self) -> bool {
        const BLANKS: [&str; 11] = ["-", "--", "–", "—", "n/a", "na", "n.a.", "null", "none", "\\N", "k.a."];
        match self {
            Self::Empty => true,
            Self::Text(text) => BLANKS.iter().any(|blank| text.eq_ignore_ascii_case(blank)),
            Self::Number(_) | Self::Days(_) => false,
        }
    }
}

/// A row with something in it.
#[derive(Clone, Debug)]
pub(crate) struct Row {
    /// As a spreadsheet shows it, from 1.
    pub number: usize,
    /// Up to the last that is not empty.
    pub cells: Vec<Cell>,
}

impl Row {
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&Cell::Empty)
    }

    pub fn filled(&self) -> impl Iterator<Item = &Cell> {
        self.cells.iter().filter(|cell| **cell != Cell::Empty)
    }
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Sheet {
    pub name: String,
    /// How a message names it. The only sheet of a text file needs no name.
    pub mention: Option<String>,
    pub rows: Vec<Row>,
    pub hidden: bool,
    /// What parts the cells, if it was text.
    pub separator: Option<char>,
}

impl Sheet {
    pub fn named(name: &str, hidden: bool) -> Self {
        Self { name: name.into(), mention: Some(format!("sheet {}", quoted(name))), hidden, ..Self::default() }
    }

    /// A place within this sheet, for a message.
    pub fn at(&self, place: impl std::fmt::Display) -> String {
        match &self.mention {
            Some(sheet) => format!("{sheet}, {place}"),
            None => place.to_string(),
        }
    }

    pub fn title(&self) -> &str {
        self.mention.as_deref().unwrap_or("the table")
    }

    /// Cells must come row by row. `row` and `column` count from 0.
    pub(super) fn put(&mut self, row: usize, column: usize, cell: Cell, allowance: &mut Allowance) -> Result<()> {
        if cell == Cell::Empty {
            return Ok(());
        }
        if self.rows.last().is_none_or(|last| last.number != row + 1) {
            if let Some(last) = self.rows.last_mut() {
                last.cells.shrink_to_fit();
            }
            allowance.rows = allowance.rows.checked_sub(1).ok_or_else(|| too_many("rows", ROWS))?;
            self.rows.push(Row { number: row + 1, cells: Vec::new() });
        }
        if column >= COLUMNS {
            return Err(too_many("columns", COLUMNS));
        }
        let last = self.rows.len() - 1;
        let cells = &mut self.rows[last].cells;
        let added = (column + 1).saturating_sub(cells.len());
        allowance.cells = allowance.cells.checked_sub(added).ok_or_else(|| too_many("cells", CELLS))?;
        if let Cell::Text(text) = &cell {
            if text.len() > CELL_BYTES {
                let place = self.at(format_args!("row {}, column {}", row + 1, column_letter(column)));
                return Err(Error::new(format!("{place}: the cell is above the limit of {} MB", CELL_BYTES >> 20)));
            }
            allowance.text = allowance.text.checked_sub(text.len()).ok_or_else(too_large_unpacked)?;
        }
        cells.resize(cells.len() + added, Cell::Empty);
        cells[column] = cell;
        Ok(())
    }
}

/// Enough for the largest matrix.
const CELLS: usize = 10_000_000;
const ROWS: usize = 2_000_000;
const COLUMNS: usize = 16_384;
pub(super) const SHEETS: usize = 256;
const CELL_BYTES: usize = 1 << 20;
/// Sheets of xls and ods are held as whole rectangles, several times over, while they are read.
pub(super) const RECTANGLE_CELLS: usize = 4_000_000;
pub(super) const UNPACKED_BYTES: usize = limits::FILE_BYTES as usize;

/// What a file may still take up.
pub(super) struct Allowance {
    rows: usize,
    cells: usize,
    text: usize,
}

impl Default for Allowance {
    fn default() -> Self {
        Self { rows: ROWS, cells: CELLS, text: UNPACKED_BYTES }
    }
}

pub(super) fn too_many(what: &str, limit: usize) -> Error {
    Error::new(format!("the file is above the limit of {limit} {what}"))
}

pub(super) fn too_large_unpacked() -> Error {
    Error::new(format!("unpacked, the workbook is above the limit of {} MB", UNPACKED_BYTES >> 20))
}

/// `A`, `B`, … `AA`, as a spreadsheet names its columns.
pub(crate) fn column_letter(column: usize) -> String {
    let before = if column < 26 { String::new() } else { column_letter(column / 26 - 1) };
    format!("{before}{}", char::from(b'A' + (column % 26) as u8))
}
