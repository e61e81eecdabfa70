//! Writing workbooks and CSV.

mod csv;
mod grid;
mod instance;
pub(super) mod settings_rows;
mod xlsx;

pub(crate) use csv::{grid_csv, instance_csv};
pub(crate) use grid::{Grid, PLAN_SHEETS, Value, in_distance_unit};
pub(crate) use instance::stop_type;
pub(crate) use xlsx::{Book, Summary, WorkbookWriter};
