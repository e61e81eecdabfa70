//! A laid-out sheet as a list of things, without its totals and remarks.

use super::header::words;
use super::layout::SheetLayout;
use super::number::{self, Decimal, Evidence, Marks};
use super::record::Record;
use super::remarks::Remarks;
use super::role::{Role, Unit};
use super::sheet::{Cell, Row, Sheet, column_letter};
use super::time::{self, Calendar, Moment};
use super::vocabulary::{self, TOTAL};

/// A sheet with a header and a row for each thing.
pub(super) struct List<'a> {
    pub sheet: &'a Sheet,
    pub layout: &'a SheetLayout,
    pub marks: Vec<Marks>,
    pub calendar: Calendar,
    /// The unit in which all loads are kept: that of the demand.
    pub load_unit: Option<Unit>,
    /// Whether we wrote it, so that each row is what it seems.
    pub is_ours: bool,
}

impl<'a> List<'a> {
    pub fn new(sheet: &'a Sheet, layout: &'a SheetLayout, decimal: Option<Decimal>) -> Self {
        let evidence = |column: usize| {
            let mut evidence = Evidence::default();
            if layout.columns[column].role.is_some_and(|role| !role.is_text()) {
                sheet.rows[layout.body..].iter().for_each(|row| evidence.add(row.cell(column)));
            }
            evidence
        };
        let columns: Vec<Evidence> = (0..layout.columns.len()).map(evidence).collect();
        let whole = columns.iter().fold(Evidence::default(), |whole, column| whole.and(*column));
        let marks = columns.iter().map(|column| Marks::settle(decimal.or(column.verdict()), whole, sheet)).collect();
        Self { sheet, layout, marks, calendar: Calendar::default(), load_unit: None, is_ours: false }
    }

    pub fn body(&self) -> &'a [Row] {
        &self.sheet.rows[self.layout.body..]
    }

    pub fn first(&'a self) -> Record<'a> {
        Record::new(self, &self.body()[0])
    }

    pub fn unit(&self, role: Role) -> Option<Unit> {
        self.layout.columns[self.layout.column(role)?].unit
    }

    /// Every end of a window in the sheet.
    pub fn moments(&self) -> impl Iterator<Item = Moment> {
        let columns = self.layout.columns.iter().enumerate();
        columns.filter(|(_, column)| column.role.is_some_and(Role::is_time_of_day)).flat_map(|(index, column)| {
            let moments = self.body().iter().flat_map(move |row| time::moments(row.cell(index)));
            moments.map(|moment| moment.in_unit(column.unit))
        })
    }

    /// The rows that stand for things. Says which are passed over, and what is assumed of their numbers.
    pub fn records(&'a self, remarks: &mut Remarks) -> Vec<Record<'a>> {
        remarks.on_columns(self);
        let last_full = self.body().iter().rposition(|row| row.filled().count() > 1).unwrap_or(usize::MAX);
        let mut records = Vec::new();
        for (index, row) in self.body().iter().enumerate() {
            let mut record = Record::new(self, row);
            match record.reason_to_pass_over(index > last_full).filter(|_| !self.is_ours) {
                Some(reason) => remarks.note(format!("{} is {reason}, and is left out", record.place())),
                None => {
                    record.verify_width();
                    records.push(record);
                }
            }
        }
        records
    }

    /// The numbers in a column that read both ways, each with its value if that is settled.
    pub fn ambiguous(&self, column: usize) -> impl Iterator<Item = (&'a str, Option<f64>)> {
        let texts = self.body().iter().filter_map(move |row| match row.cell(column) {
            Cell::Text(text) => Some(number::split_unit(text).0),
            _ => None,
        });
        let marks = self.marks[column];
        texts.filter(|text| number::is_ambiguous(text)).map(move |text| (text, number::parse(text, marks).ok()))
    }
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
            let above = self.list.body().iter().take_while(|above| above.number < row.number);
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
