//! Spreadsheets and delimited text. Reading goes from bytes to a [`Workbook`] of cells, to a guessed
//! [`SheetLayout`] for each sheet, which the user may change, to an [`Import`].

mod answers;
mod binary;
mod column_notes;
mod columns;
mod date;
mod delimited;
mod depots;
mod fleet;
mod header;
mod import;
mod layout;
mod list;
mod matrix;
mod night;
mod number;
mod ods_extent;
mod pairs;
mod plausibility;
mod purposes;
mod reading;
mod record;
mod remarks;
mod role;
mod row_type;
mod rows;
mod settings;
mod sheet;
mod space;
mod spelling;
mod stops;
#[cfg(test)]
mod tests;
mod time;
mod vocabulary;
mod workbook;
pub(crate) mod write;
mod xls_extent;

pub(crate) use answers::{Answers, Given, USUAL_SPEED};
pub(crate) use delimited::guarded;
pub(crate) use depots::DepotChoice;
pub(crate) use import::{Import, import};
pub(crate) use layout::SheetLayout;
pub(crate) use matrix::{FileOrder, apply as apply_matrices};
pub(crate) use number::Decimal;
pub(crate) use purposes::{add_matrix, choose_stops, guess_layout};
pub(crate) use remarks::Remarks;
pub(crate) use role::{Purpose, Role, Unit};
pub(crate) use sheet::{Sheet, column_letter};
pub(crate) use spelling::words;
pub(crate) use workbook::Workbook;
