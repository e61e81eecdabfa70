//! The flags for reading tables.

use crate::error::{Error, Result};
use crate::formats::table::Workbook;
use crate::model::Instance;

/// `--depot`, `--column`, and whatever else only tables need.
#[derive(clap::Args)]
pub(super) struct TableFlags {}

/// `--capacity`, `--vehicles`, `--speed` and `--service`. The caller applies them to the instance
/// of any format; a table needs them only to know what it need not assume.
#[derive(Clone, Copy, Default)]
pub(super) struct Supplied {
    pub capacity: Option<f64>,
    pub vehicles: Option<usize>,
    pub speed: Option<f64>,
    pub service: Option<f64>,
}

impl TableFlags {
    /// The instance, which may still lack a depot, and every assumption and ignored column.
    pub fn import(&self, _workbook: &Workbook, _supplied: Supplied) -> Result<(Instance, Vec<String>)> {
        Err(Error::new("tables cannot be read yet"))
    }

    /// For a file that is no table: applies the flags that make sense there, and refuses the others.
    pub fn apply_to(&self, _instance: &mut Instance, _notes: &mut Vec<String>) -> Result<()> {
        Ok(())
    }
}
