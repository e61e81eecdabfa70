//! The layout of a Gantt chart, for the window and the export alike.

mod axis;
mod bars;

pub(crate) use axis::{TimeAxis, working_day};
pub(crate) use bars::{Band, Bar, BarKind, bars, bars_of, kinds_in};
