//! Which rows of a list stand for things, and which are totals and remarks.

use super::header::Header;
use super::list::List;
use super::record::Record;
use super::remarks::Remarks;
use super::role::Role;
use super::sheet::{Cell, column_letter};
use super::spelling::words;
use super::vocabulary::{self, TOTAL};
use super::{column_notes, contents, number, row_type};
use crate::error::quoted;

/// The rows that stand for things. Says which are passed over, and what is assumed of their numbers.
pub(super) fn records<'a>(list: &'a List<'a>, remarks: &mut Remarks) -> Vec<Record<'a>> {
    column_notes::write(list, remarks);
    let last_full = list.body().iter().rposition(|row| row.filled().count() > 1).unwrap_or(usize::MAX);
    let visit = list.layout.column(Role::Visit).map(|column| Header::new(&list.layout.columns[column].header));
    let mut records = Vec::new();
    for (index, row) in list.body().iter().enumerate() {
        let mut record = Record::new(list, row);
        match record.reason_to_pass_over(index > last_full).filter(|_| !list.is_ours) {
            Some(reason) => remarks.note(format!("{} is {reason}, and is left out", record.mention())),
            None if visit.as_ref().is_some_and(|header| row_type::says_left_out(record.cell(Role::Visit), header)) => {
                remarks.note(format!(
                    "{} says {}, and is left out",
                    record.mention(),
                    quoted(&record.text(Role::Visit))
                ));
            }
            None => {
                record.verify_width();
                records.push(record);
            }
        }
    }
    records
}

impl Record<'_> {
    fn reason_to_pass_over(&self, is_below_table: bool) -> Option<&'static str> {
        let (layout, row) = (self.list.layout, self.row);
        let header = layout.header.map(|header| &self.list.sheet.rows[header]);
        let first = row.filled().next().map(Cell::text).unwrap_or_default();
        let is_located = || [Role::Latitude, Role::Y, Role::Position].iter().any(|&role| !self.cell(role).is_blank());
        let says_total = |cell: &Cell| {
            let words = words(&cell.text());
            words.len() <= 3 && vocabulary::has_any(TOTAL, &words)
        };
        let is_anonymous = || self.cell(Role::Id).is_blank() && self.cell(Role::Name).is_blank();
        let is_sum = |role| {
            let column = layout.column(role)?;
            let above = self.list.sheet.rows[layout.body..].iter().take_while(|above| above.number < row.number);
            let sum: f64 = above.filter_map(|above| number::loosely(above.cell(column))).sum();
            Some((number::loosely(row.cell(column))? - sum).abs() <= 1e-4 * sum.abs())
        };
        let is_last = || self.list.body().iter().rev().take(5).any(|last| last.number == row.number);
        if header.is_some_and(|header| header.cells == row.cells) {
            Some("the header again")
        } else if row.filled().all(|cell| cell.is_blank() || !cell.text().contains(char::is_alphanumeric)) {
            Some("blank")
        } else if is_located() {
            // A shop may be called Total, but its coordinates are not the sum of the others'.
            let is_summed = || [Role::Latitude, Role::Y].into_iter().any(|role| is_sum(role) == Some(true));
            (is_last() && row.filled().take(2).any(says_total) && is_summed()).then_some("a row of totals")
        } else if self.address().is_some() && !(row.filled().count() == 1 && layout.columns.len() > 2 && is_below_table)
        {
            (says_total(self.cell(Role::Address)) && !contents::is_address(self.cell(Role::Address)))
                .then_some("a row of totals")
        } else if row.filled().take(2).any(says_total)
            || (is_last() && is_anonymous() && is_sum(Role::Demand) == Some(true))
        {
            Some("a row of totals")
        } else if first.starts_with("# ") || (is_below_table && row.cell(0).text().contains(' ')) {
            Some("a remark")
        } else {
            None
        }
    }

    /// In text, a separator within a cell moves the later cells under the wrong headers.
    fn verify_width(&mut self) {
        let sheet = self.list.sheet;
        let (Some(header), Some(separator)) = (self.list.layout.header, sheet.separator) else { return };
        let width = sheet.rows[header].cells.len();
        let is_usual = || self.list.body().iter().take(20).all(|row| row.cells.len() > width);
        if self.row.cells.len() > width && (separator == ',' || separator == ' ') && !is_usual() {
            let last = column_letter(self.row.cells.len() - 1);
            self.fault(
                &[],
                format!("it runs past the header to column {last}: put quotes round a cell that holds {separator:?}"),
            );
        }
    }
}
