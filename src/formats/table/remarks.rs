//! What an import has to tell: its assumptions, its doubts, and the rows that it cannot read.

use std::collections::{BTreeMap, HashMap};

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

    /// Each with its sheet, row, column and cause. One that many rows share is told once.
    pub fn faults(&self) -> Vec<String> {
        let faults: Vec<&String> = self.faults.values().flatten().collect();
        let told = |alike: Vec<usize>| summary(&alike, |at| faults[at], "rows have one fault");
        groups(faults.iter().copied()).into_iter().map(told).collect()
    }

    /// Makes one of each note or warning that many rows share.
    pub(super) fn condense(&mut self) {
        let Self { notes, warnings, .. } = self;
        let told = |alike: Vec<usize>| summary(&alike, |at| &warnings[at], "rows have one warning");
        *warnings = groups(warnings.iter()).into_iter().map(told).collect();
        let told = |alike: Vec<usize>| Note {
            kind: notes[alike[0]].kind,
            text: summary(&alike, |at| &notes[at].text, "rows have one note"),
        };
        *notes = groups(notes.iter().map(|note| &note.text)).into_iter().map(told).collect();
    }

    /// All of it in sentences, the rows left out and the warnings first.
    pub fn sentences(&self) -> Vec<Note> {
        let left_out = self.faults().into_iter().map(|fault| Note::warning(format!("left out {fault}.")));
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

/// Up to this many lines of one pattern are each told.
const MOST_ALIKE: usize = 10;
const EXAMPLES: usize = 3;

/// A line without what it quotes and counts.
fn pattern(line: &str) -> String {
    let mut pattern: Vec<char> = line.split('"').step_by(2).flat_map(str::chars).collect();
    pattern.retain(|&c| !c.is_ascii_digit() && !matches!(c, '.' | '-' | '+'));
    pattern.into_iter().collect()
}

/// The positions of the lines, together where many have one pattern, and otherwise each alone.
fn groups<'a>(lines: impl Iterator<Item = &'a String>) -> Vec<Vec<usize>> {
    let mut by_pattern: HashMap<String, Vec<usize>> = HashMap::new();
    lines.enumerate().for_each(|(at, line)| by_pattern.entry(pattern(line)).or_default().push(at));
    let parted = |alike: Vec<usize>| match alike.len() > MOST_ALIKE {
        true => vec![alike],
        false => alike.into_iter().map(|at| vec![at]).collect(),
    };
    let mut groups: Vec<Vec<usize>> = by_pattern.into_values().flat_map(parted).collect();
    groups.sort_unstable();
    groups
}

fn summary<'a>(alike: &[usize], line: impl Fn(usize) -> &'a String, what: &str) -> String {
    let examples: Vec<&str> = alike.iter().take(EXAMPLES).map(|&at| line(at).as_str()).collect();
    match alike.len() {
        1 => examples.concat(),
        count => format!("{count} {what}, such as {}", examples.join("; ")),
    }
}
