//! What an import has to tell: its assumptions, its doubts, and the rows that it cannot read.

use std::collections::{BTreeMap, HashSet};

use super::header::Header;
use super::record::List;
use super::role::{Role, Unit};
use super::sheet::{Cell, Sheet};
use super::vocabulary;
use crate::error::quoted;
use crate::model::words;

#[derive(Clone, Debug, Default)]
pub(crate) struct Remarks {
    /// Every assumption, and everything that was left out.
    pub notes: Vec<String>,
    /// What was read, but looks like a mistake.
    pub warnings: Vec<String>,
    /// By sheet and row.
    faults: BTreeMap<(String, usize), Vec<String>>,
}

impl Remarks {
    pub(super) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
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

    pub fn bad_rows(&self) -> usize {
        self.faults.len()
    }

    /// Each with its sheet, row, column and cause.
    pub fn faults(&self) -> impl Iterator<Item = &String> {
        self.faults.values().flatten()
    }

    /// Says how each column of a list is read, or that it is not.
    pub(super) fn on_columns(&mut self, list: &List) {
        let (sheet, layout) = (list.sheet, list.layout);
        match layout.header {
            None => self.warn(format!("{} has no header: check what each column is read as", sheet.title())),
            Some(header) => self.on_titles(sheet, header),
        }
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
                    _ => self.note(format!("{place} is ignored")),
                }
                continue;
            };
            let unit = column.unit.map(|unit| format!(" in {}", unit.label())).unwrap_or_default();
            read.push(format!("{} from {}{unit}", role.key(), layout.mention(index)));
            let is_degrees = role.is_coordinate() && layout.is_geographic();
            if let Some((text, value)) = list.thousands(index).filter(|_| !role.is_text() && !is_degrees) {
                self.warn(format!("{place}: {} is read as {value}, as the other numbers suggest", quoted(&text)));
            }
            let is_guessed = Header::new(&column.header).unit(role).is_none();
            if let Some(unit @ (Unit::Hours | Unit::ClockDigits)) = column.unit.filter(|_| is_guessed) {
                self.warn(format!(
                    "{place}: its plain numbers are read as times of day ({}), not as minutes",
                    unit.label()
                ));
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
