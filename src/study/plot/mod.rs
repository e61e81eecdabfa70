//! Plots, laid out once as plain marks, so that the window and an exported picture show the same.

mod axes;
mod boxes;
mod curves;
mod figure;
mod front;
mod triangle;

pub(crate) use boxes::boxes;
pub(crate) use curves::{Along, convergence, time_to_target};
pub(crate) use figure::{Figure, PAGE, series_colour};
pub(crate) use front::front;
pub(crate) use triangle::triangle;
