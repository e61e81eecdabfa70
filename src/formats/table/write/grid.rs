//! Cells under headers, ready to be a sheet or a CSV file.

use crate::model::Instance;

/// The sheets that show the plan, and are not read back.
pub(crate) const PLAN_SHEETS: [&str; 3] = ["Summary", "Stops", "Unserved"];

/// What a cell is to hold.
#[derive(Clone, PartialEq)]
pub(crate) enum Value {
    Empty,
    Text(String),
    /// Written in full, since it is read back.
    Number(f64),
    /// A result, shown to two decimals.
    Figure(f64),
    /// In minutes.
    Clock(f64),
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        if text.is_empty() { Self::Empty } else { Self::Text(text.into()) }
    }
}

impl From<String> for Value {
    fn from(text: String) -> Self {
        text.as_str().into()
    }
}

impl From<f64> for Value {
    fn from(number: f64) -> Self {
        Self::Number(number)
    }
}

impl From<usize> for Value {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<T: Into<Value>> From<Option<T>> for Value {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Empty, Into::into)
    }
}

/// A header, and rows under it.
#[derive(Default)]
pub(crate) struct Grid {
    pub header: Vec<String>,
    pub rows: Vec<Vec<Value>>,
}

impl Grid {
    /// Rows that are to be filled column by column.
    pub(super) fn with_rows(count: usize) -> Self {
        Self { header: Vec::new(), rows: vec![Vec::new(); count] }
    }

    /// Puts values in the given rows of a column, which is added if it is new.
    pub fn fill(&mut self, header: &str, cells: impl IntoIterator<Item = (usize, Value)>) {
        let column = self.header.iter().position(|known| known == header).unwrap_or(self.header.len());
        if column == self.header.len() {
            self.header.push(header.into());
            self.rows.iter_mut().for_each(|row| row.push(Value::Empty));
        }
        cells.into_iter().for_each(|(row, value)| self.rows[row][column] = value);
    }

    /// Adds a row, each of whose cells comes with its header.
    pub fn push(&mut self, cells: Vec<(impl AsRef<str>, Value)>) {
        if self.header.is_empty() {
            self.header = cells.iter().map(|(header, _)| header.as_ref().into()).collect();
        }
        self.rows.push(cells.into_iter().map(|(_, value)| value).collect());
    }

    /// Drops those of the named columns in which no row has anything.
    pub fn without_empty(mut self, optional: &[impl AsRef<str>]) -> Self {
        for column in (0..self.header.len()).rev() {
            let is_optional = optional.iter().any(|header| header.as_ref() == self.header[column]);
            if is_optional && self.rows.iter().all(|row| row[column] == Value::Empty) {
                self.header.remove(column);
                self.rows.iter_mut().for_each(|row| drop(row.remove(column)));
            }
        }
        self
    }
}

/// A header with the unit of distance, if the instance has one.
pub(crate) fn in_distance_unit(header: &str, instance: &Instance) -> String {
    instance.distance_unit().map_or_else(|| header.into(), |unit| format!("{header} ({unit})"))
}
