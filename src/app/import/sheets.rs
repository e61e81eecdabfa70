//! The table that is being imported.

use std::sync::Arc;

use crate::formats::table::{SheetLayout, Workbook};
use crate::roads::sample_town::TOWN;

/// A workbook, and what each of its sheets is taken for.
#[derive(Clone)]
pub(super) struct Sheets {
    pub workbook: Arc<Workbook>,
    pub layouts: Vec<SheetLayout>,
}

impl Sheets {
    /// Whether most of its first rows name the sample town, as those of the template do.
    pub fn are_in_sample_town(&self) -> bool {
        const SAMPLED_ROWS: usize = 50;
        self.workbook.sheets.iter().zip(&self.layouts).any(|(sheet, layout)| {
            let rows = sheet.rows.iter().skip(layout.body).take(SAMPLED_ROWS);
            let in_town = rows.clone().filter(|row| row.cells.iter().any(|cell| cell.text().contains(TOWN)));
            2 * in_town.count() > rows.count()
        })
    }
}
