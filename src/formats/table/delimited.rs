//! CSV and its kin. The `csv` crate does not serve for reading: it takes a quote after a space as
//! text, and lets an unclosed quote swallow the rows after it without a word.

use std::borrow::Cow;
use std::collections::BTreeMap;

use super::contents;
use super::header::Header;
use super::role::{Purpose, Role};
use super::sheet::{Allowance, Cell, Sheet, column_letter};
use crate::error::{Error, Result};

/// In order of preference: a comma may also be a decimal mark.
const SEPARATORS: [char; 4] = ['\t', ';', ',', '|'];

pub(super) fn read(text: &str) -> Result<Sheet> {
    let text: Cow<str> =
        if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n").into() } else { text.into() };
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    let first_line = text.lines().next().unwrap_or("");
    if ["<?xml", "<html", "<!doctype", "<table"].iter().any(|tag| first_line.trim().to_lowercase().starts_with(tag)) {
        return Err(Error::new("this is a web page or XML: open it in a spreadsheet, and save it as xlsx or CSV"));
    }
    let declared = first_line.trim_start_matches('"').to_lowercase();
    match declared.strip_prefix("sep=").and_then(|rest| rest.chars().next()) {
        Some(separator) => split(&text[first_line.len()..], separator),
        None if is_one_column(text) => split(text, '\t'),
        None => split(text, likeliest_separator(text)),
    }
}

/// Whether it is a list of addresses, whose commas and spaces part no cells.
fn is_one_column(text: &str) -> bool {
    let first_line = text.lines().next().unwrap_or("");
    let is_header = || {
        Header::new(first_line)
            .guesses(Purpose::Stops)
            .first()
            .is_some_and(|it| it.role == Role::Address && !it.is_loose)
    };
    let is_address = |line: &str| !line.contains(SEPARATORS) && contents::is_address(&Cell::from_text(line));
    !text.contains(['\t', ';'])
        && !first_line.contains(SEPARATORS)
        && (is_header() || text.lines().take(3).all(is_address))
}

/// The one that cuts the most rows into the same number of cells.
fn likeliest_separator(text: &str) -> char {
    let agreement = |separator: char| {
        let mut rows_by_width = BTreeMap::new();
        for line in text.lines().filter(|line| !line.trim().is_empty()).take(100) {
            let outside_quotes = line.split('"').step_by(2);
            let width: usize = outside_quotes.map(|part| part.matches(separator).count()).sum();
            *rows_by_width.entry(width).or_insert(0_usize) += 1;
        }
        rows_by_width.remove(&0);
        // Some programs leave out a row's last separators when its last cells are empty.
        rows_by_width.values().sum::<usize>() + rows_by_width.into_values().max().unwrap_or(0)
    };
    let best =
        SEPARATORS.into_iter().rev().map(|separator| (agreement(separator), separator)).max_by_key(|best| best.0);
    best.filter(|(rows, _)| *rows > 0).map_or(' ', |(_, separator)| separator)
}

fn split(mut text: &str, separator: char) -> Result<Sheet> {
    let mut sheet = Sheet { separator: Some(separator), ..Sheet::default() };
    let mut allowance = Allowance::default();
    let (mut row, mut column) = (0, 0);
    while !text.is_empty() {
        text = text.trim_start_matches([' ', '\u{a0}']);
        let (content, rest) = match text.strip_prefix('"') {
            None => plain_cell(text, separator),
            Some(inside) => quoted_cell(inside, separator).unwrap_or_else(|| plain_cell(text, separator)),
        };
        let is_stray = text.starts_with('"') && content.starts_with('"') && content.matches('"').count() == 1;
        let width = sheet.rows.iter().rev().take(2).map(|row| row.cells.len()).max().unwrap_or(0).max(4);
        let holds_rows = content.lines().skip(1).any(|line| line.matches(separator).count() + 1 >= width);
        if (is_stray && !text.starts_with("\"\"")) || holds_rows {
            let place = format!("row {}, column {}", row + 1, column_letter(column));
            return Err(Error::new(format!("{place}: a quotation mark is opened and not closed")));
        }
        sheet.put(row, column, cell(unguarded(&content)), &mut allowance)?;
        let mut rest = rest.chars();
        (row, column) = if rest.next() == Some('\n') { (row + 1, 0) } else { (row, column + 1) };
        text = rest.as_str();
    }
    Ok(sheet)
}

/// A whole number that would be written back the same is kept as one, which halves a matrix's memory.
fn cell(text: &str) -> Cell {
    let is_whole = text.len() < 10 && !text.starts_with('0') && text.bytes().all(|byte| byte.is_ascii_digit());
    is_whole.then(|| text.parse().ok()).flatten().map_or_else(|| Cell::from_text(text), Cell::Number)
}

/// The cell, and the text from the character that ends it.
fn plain_cell(text: &str, separator: char) -> (Cow<'_, str>, &str) {
    let (cell, rest) = text.split_at(text.find([separator, '\n']).unwrap_or(text.len()));
    (cell.into(), rest)
}

/// Nothing if the quotes do not enclose a whole cell, as in `"Le Nid" café`.
fn quoted_cell(inside: &str, separator: char) -> Option<(Cow<'_, str>, &str)> {
    let mut end = inside.find('"')?;
    while inside[end + 1..].starts_with('"') {
        end += 2 + inside[end + 2..].find('"')?;
    }
    let rest = inside[end + 1..].trim_start_matches(|c| c != separator && matches!(c, ' ' | '\u{a0}'));
    (rest.is_empty() || rest.starts_with([separator, '\n'])).then(|| (inside[..end].replace("\"\"", "\"").into(), rest))
}

/// Whether a spreadsheet would take the text for a formula, were it not for any apostrophes before it.
fn needs_guard(text: &str) -> bool {
    text.trim_start_matches('\'').trim_start_matches(' ').starts_with(['=', '+', '-', '@', '\t', '\r', '\n'])
}

/// Text as a CSV cell that no spreadsheet runs.
pub(crate) fn guarded(text: &str) -> String {
    if needs_guard(text) { format!("'{text}") } else { text.into() }
}

/// Undoes [`guarded`], and the `="007"` with which other programs keep leading zeros.
fn unguarded(text: &str) -> &str {
    let literal = text.strip_prefix("=\"").and_then(|rest| rest.strip_suffix('"'));
    literal.or_else(|| text.strip_prefix('\'').filter(|rest| needs_guard(rest))).unwrap_or(text)
}

impl Cell {
    /// As CSV holds it, so that it reads back the same and no spreadsheet runs it.
    pub fn as_csv(&self) -> String {
        let text = self.text();
        let is_negative_number = text.starts_with('-') && text.replace(',', ".").parse::<f64>().is_ok();
        if is_negative_number { text.into() } else { guarded(&text) }
    }
}

impl Sheet {
    /// The lines as CSV with this sheet's separator, on which the reading of its numbers may depend.
    pub fn csv_like_it(&self, lines: &[Vec<String>]) -> Result<Vec<u8>> {
        let separator = self.separator.filter(|own| SEPARATORS.contains(own)).unwrap_or(',');
        // The mark tells a spreadsheet that the text is UTF-8.
        let mut writer =
            csv::WriterBuilder::new().delimiter(separator as u8).flexible(true).from_writer(Vec::from("\u{feff}"));
        lines.iter().try_for_each(|line| writer.write_record(line)).map_err(Error::new)?;
        writer.into_inner().map_err(Error::new)
    }
}
