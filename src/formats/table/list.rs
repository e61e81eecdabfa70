//! A laid-out sheet as a list of things.

use super::days::ChosenDay;
use super::layout::SheetLayout;
use super::location::Locations;
use super::number::{self, Decimal, Evidence, Marks};
use super::role::{Purpose, Role, Unit};
use super::sheet::{Cell, Row, Sheet};
use super::time::{self, Calendar, Moment};
use crate::error::{Error, Result};
use crate::model::limits;

/// A sheet with a header and a row for each thing.
pub(super) struct List<'a> {
    pub sheet: &'a Sheet,
    pub layout: &'a SheetLayout,
    /// Those of the chosen day.
    rows: Vec<&'a Row>,
    /// Where its addresses are.
    pub locations: Option<&'a Locations>,
    pub marks: Vec<Marks>,
    pub calendar: Calendar,
    /// Which window, break or kind of load each column belongs to. Nothing for a load of no kind that the day has.
    pub nths: Vec<Option<usize>>,
    /// The unit in which each kind of load is kept.
    pub load_units: Vec<Option<Unit>>,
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
        let rows = sheet.rows[layout.body..].iter().collect();
        Self {
            sheet,
            layout,
            rows,
            locations: None,
            marks,
            calendar: Calendar::default(),
            nths: layout.columns.iter().map(|column| Some(column.nth)).collect(),
            load_units: Vec::new(),
            is_ours: false,
        }
    }

    pub fn body(&self) -> &[&'a Row] {
        &self.rows
    }

    pub fn keep_to(&mut self, day: &ChosenDay) {
        self.rows.retain(|row| day.has_row(self.layout, row));
    }

    /// The rows of other days.
    pub fn other_rows(&self) -> impl Iterator<Item = &'a Row> {
        let is_kept = |row: &Row| self.rows.binary_search_by_key(&row.number, |own| own.number).is_ok();
        self.sheet.rows[self.layout.body..].iter().filter(move |row| !is_kept(row))
    }

    pub fn column(&self, role: Role, nth: usize) -> Option<usize> {
        self.layout.columns_with(role).find(|&column| self.nths[column] == Some(nth))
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

/// Refuses more rows than a day can have, before any is read. The sheets of one purpose count together.
pub(super) fn verify_lengths(lists: &[List]) -> Result<()> {
    let rows_of = |&purpose: &Purpose| -> usize {
        lists.iter().filter(|list| list.layout.purpose == purpose).map(|list| list.rows.len()).sum()
    };
    match Purpose::ALL.iter().map(rows_of).find(|&rows| rows > limits::CUSTOMERS + limits::DEPOTS) {
        Some(rows) => Err(Error::new(format!("{rows} rows is above the limit of {} customers", limits::CUSTOMERS))),
        None => Ok(()),
    }
}
