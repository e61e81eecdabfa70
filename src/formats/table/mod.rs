//! Spreadsheets and delimited text. Reading goes from bytes to a [`Workbook`] of cells, to a guessed
//! [`SheetLayout`] for each sheet, which the user may change, to an [`Import`].

mod binary;
mod columns;
mod delimited;
mod depots;
mod doubts;
mod fleet;
mod header;
mod import;
mod kind;
mod layout;
mod list;
mod matrix;
mod night;
mod number;
mod ods_extent;
mod pairs;
mod places;
mod reading;
mod record;
mod remarks;
mod role;
mod settings;
mod sheet;
mod space;
#[cfg(test)]
mod tests;
mod time;
mod vocabulary;
mod write;
mod xls_extent;

pub(crate) use delimited::guarded;
pub(crate) use depots::DepotChoice;
pub(crate) use header::words;
pub(crate) use import::{Answers, Given, Import, USUAL_SPEED, import};
pub(crate) use layout::{SheetLayout, add_matrix, choose_stops, guess_layout};
pub(crate) use matrix::{FileOrder, apply as apply_matrices};
pub(crate) use number::Decimal;
pub(crate) use remarks::Remarks;
pub(crate) use role::{Purpose, Role, Unit};
pub(crate) use sheet::{Sheet, Workbook, column_letter};
pub(crate) use write::{instance_csv, plan_csv, workbook};
