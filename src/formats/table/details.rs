//! The columns that stay with a stop as text.

use std::sync::Arc;

use super::header::{Header, TEXT_MARK};
use super::layout::SheetLayout;
use super::role::{Purpose, Role};
use super::sheet::{Row, column_letter};
use crate::model::Details;

/// The header under which a detail reads back as one.
pub(super) fn header_for(name: &str) -> String {
    let guesses = Header::new(name).guesses(Purpose::Stops);
    let is_plain = guesses.iter().all(|guess| guess.role.is_address() && guess.role != Role::DropAddress);
    let is_sided = Header::new(name).side().is_some();
    if is_plain && !is_sided && !name.starts_with(TEXT_MARK) { name.into() } else { format!("{TEXT_MARK}{name}") }
}

/// Columns, each with a name that no other has.
pub(super) struct Carried(Vec<(usize, Arc<str>)>);

impl Carried {
    pub fn of(layout: &SheetLayout, is_carried: impl Fn(Role) -> bool) -> Self {
        let mut carried: Vec<(usize, Arc<str>)> = Vec::new();
        for (at, column) in layout.columns.iter().enumerate().filter(|(_, it)| it.role.is_some_and(&is_carried)) {
            let name = match column.header.strip_prefix(TEXT_MARK).unwrap_or(&column.header) {
                "" if column.is_unused() => format!("Column {}", column_letter(at)),
                "" => column.role.map_or("", Role::label).into(),
                name => name.into(),
            };
            let is_taken = carried.iter().any(|(_, other)| **other == name);
            carried.push((at, if is_taken { format!("{name} ({})", column_letter(at)) } else { name }.into()));
        }
        Self(carried)
    }

    pub fn add(&self, row: &Row, details: &mut Details) {
        self.0.iter().for_each(|(at, name)| details.set(name, &row.cell(*at).text()));
    }
}
