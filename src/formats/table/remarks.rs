//! What an import has to tell: its assumptions, its doubts, and the rows that it cannot read.

use std::collections::{BTreeMap, HashSet};

use super::header::Header;
use super::list::List;
use super::role::{Role, Unit};
use super::sheet::{Cell, Sheet};
use super::time::{self, Moment};
use super::vocabulary;
use crate::error::quoted;
use crate::model::words;
use crate::note::Note;

#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// Every assumption, and everything that was left out.
    pub notes: Vec<Note>,
    /// What was read, but looks like a mistake.
    pub warnings: Vec<String>,
    /// Whether some number reads differently with a decimal point and a decimal comma.
    pub doubts_decimal_mark: bool,
    /// By sheet and row.
    faults: BTreeMap<(String, usize), Vec<String>>,
}

impl Remarks {
    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(Note::assumption(note));
    }

    pub(super) fn warn(&mut self, warning: impl Into<String>) {
        self.warnings.push(warning.into());
    }

    pub(super) fn fault(&mut self, sheet: &Sheet, row: usize, fault: String) {
        let faults = self.faults.entry((sheet.title().into(), row)).or_default();
        if !faults.contains(&fault) {
            faults.push(fault);
        }
    }

    pub fn is_bad(&self, sheet: &Sheet, row: usize) -> bool {
        self.faults.contains_key(&(sheet.title().into(), row))
    }

    pub fn bad_rows(&self) -> usize {
        self.faults.len()
    }

    /// Each with its sheet, row, column and cause.
    pub fn faults(&self) -> impl Iterator<Item = &String> {
        self.faults.values().flatten()
    }

    /// All of it in sentences, the rows left out and the warnings first.
    pub fn sentences(&self) -> Vec<Note> {
        let left_out = self.faults().map(|fault| Note::warning(format!("left out {fault}.")));
        let warnings = self.warnings.iter().map(|warning| Note::warning(format!("{warning}.")));
        let notes = self.notes.iter().map(|note| Note { kind: note.kind, text: words::capitalised(&note.text) + "." });
        left_out.chain(warnings).chain(notes).collect()
    }

    /// Says how each column of a list is read, or that it is not.
    pub(super) fn on_columns(&mut self, list: &List) {
        let (sheet, layout) = (list.sheet, list.layout);
        match layout.header {
            None => self.warn(format!("{} has no header: check what each column is read as", sheet.title())),
            Some(header) => self.on_titles(sheet, header),
        }
        let is_clock = |cell: &Cell| matches!(time::moment(cell), Ok(Some(Moment::Clock(_))));
        let mut read = Vec::new();
        for (index, column) in layout.columns.iter().enumerate() {
            let place = sheet.at(layout.mention(index));
            let cells = || list.body().iter().map(|row| row.cell(index)).filter(|cell| **cell != Cell::Empty);
            let Some(role) = column.role else {
                let days = || cells().map(Cell::text).collect::<HashSet<_>>().len();
                match column.passed_over.and_then(|role| Some((role, layout.column(role)?))) {
                    _ if column.header.is_empty() && cells().next().is_none() => {}
                    Some((role, rival)) if !role.is_text() => {
                        let (rival, role) = (layout.mention(rival), role.label().to_lowercase());
                        self.warn(format!("{place} is ignored: it could be the {role}, but {rival} is read as that"));
                    }
                    _ if Header::new(&column.header).mentions(vocabulary::DATE) && days() > 1 => {
                        self.warn(format!("{place} is ignored: its {} dates are all planned as one day", days()));
                    }
                    _ if cells().take(20).any(is_clock) => {
                        self.warn(format!("{place} is ignored, though it holds times of day"));
                    }
                    _ => self.note(format!("{place} is ignored")),
                }
                continue;
            };
            let unit = column.unit.map(|unit| format!(" in {}", unit.label())).unwrap_or_default();
            read.push(format!("{} from {}{unit}", role.key(), layout.mention(index)));
            let is_degrees = role.is_coordinate() && layout.is_geographic();
            let is_plain = !(role.is_text() || role.is_time_of_day() || is_degrees);
            for (text, value) in list.ambiguous(index).filter(|_| is_plain) {
                self.doubts_decimal_mark |= value.is_none_or(|value| value.abs() >= 1000.0);
                if let Some(value) = value.filter(|value| value.abs() >= 1000.0) {
                    self.warn(format!("{place}: {} is read as {value}, with a mark for thousands", quoted(text)));
                    break;
                }
            }
            let is_guessed = role.is_time_of_day() && Header::new(&column.header).unit(role).is_none();
            if let Some(unit) = column.unit.filter(|&unit| is_guessed && unit != Unit::Minutes) {
                self.warn(format!("{place}: its plain numbers are read as {}, and not as minutes", unit.label()));
            }
            let blanks = list.body().iter().filter(|row| row.cell(index).is_blank()).count();
            if blanks > 0 && matches!(role, Role::Demand | Role::Service) {
                self.note(format!("{place} is blank in {}", words::count(blanks, "row")));
            }
        }
        self.note(format!("{} gives {}", sheet.title(), read.join(", ")));
    }

    /// Says that the first rows of a sheet are not read.
    pub(super) fn on_titles(&mut self, sheet: &Sheet, count: usize) {
        for row in &sheet.rows[..count] {
            let text = row.filled().take(8).map(Cell::text).collect::<Vec<_>>().join(" ");
            self.note(format!(
                "{} ({}) is above the header, and is left out",
                sheet.at(format_args!("row {}", row.number)),
                quoted(&text)
            ));
        }
    }
}
