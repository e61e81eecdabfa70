//! The cells of a plan's sheets.

use crate::formats::table::write::Value;
use crate::model::Instance;

/// The cells of one row, each with its header.
pub(super) struct Row<'a> {
    instance: &'a Instance,
    pub cells: Vec<(String, Value)>,
}

impl<'a> Row<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, cells: Vec::new() }
    }

    pub fn put(&mut self, header: &str, value: impl Into<Value>) {
        self.cells.push((header.into(), value.into()));
    }

    pub fn put_time(&mut self, header: &str, minutes: impl Into<Option<f64>>) {
        let value = minutes.into().map(if self.instance.clock { Value::Clock } else { Value::Figure });
        self.put(header, value);
    }

    /// A column for each kind of load.
    pub fn put_loads(&mut self, stem: &str, amount: impl Fn(usize) -> Option<f64>) {
        /// Takes off the noise that sums leave in the last digits. Adding zero takes the sign off a negative one.
        const STEPS_A_UNIT: f64 = 1e6;
        let tidy = |kind| amount(kind).map(|amount| (amount * STEPS_A_UNIT).round() / STEPS_A_UNIT + 0.0).into();
        self.cells.extend(load_headers(self.instance, stem).into_iter().zip((0..).map(tidy)));
    }
}

pub(super) fn load_headers(instance: &Instance, stem: &str) -> Vec<String> {
    (0..instance.load_count()).map(|kind| instance.load_kind(kind).heading(stem, kind)).collect()
}

/// Empty for none, so that a column in which there is none can go.
pub(super) fn if_any(amount: f64) -> Option<Value> {
    (amount > 0.0).then_some(Value::Figure(amount))
}
