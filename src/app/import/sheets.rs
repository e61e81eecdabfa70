//! The table that is being imported.

use std::sync::Arc;

use crate::formats::table::{SheetLayout, Workbook};

/// A workbook, and what each of its sheets is taken for.
#[derive(Clone)]
pub(super) struct Sheets {
    pub workbook: Arc<Workbook>,
    pub layouts: Vec<SheetLayout>,
}
