//! What an import has to tell: its assumptions, its doubts, and the rows that it cannot read.

use std::collections::BTreeMap;

use super::sheet::{Cell, Sheet};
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
