//! Spreadsheets and delimited text.

use crate::error::{Error, Result};
use crate::scenario::Scenario;

/// The cells of a table file, before any guess at their meaning.
pub(crate) struct Workbook;

impl Workbook {
    /// Whether the bytes are a binary workbook (xlsx, xls or ods), and not text.
    pub fn is_binary(_bytes: &[u8]) -> bool {
        false
    }

    /// Reads a binary workbook or delimited text.
    pub fn read(_name: &str, _bytes: &[u8]) -> Result<Self> {
        Err(Error::new("tables cannot be read yet"))
    }
}

/// The plan and its instance as a workbook.
pub(crate) fn workbook(_scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("workbooks cannot be written yet"))
}

/// The plan's stops as CSV.
pub(crate) fn plan_csv(_scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("CSV cannot be written yet"))
}

/// The instance as CSV, or a refusal that names what CSV cannot hold.
pub(crate) fn instance_csv(_scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("CSV cannot be written yet"))
}
