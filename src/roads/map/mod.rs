//! The prepared form of an extract: its streets and scenery, for every kind of vehicle and for drawing.

mod cutting;
mod gathering;
mod lines;
mod prepared;
mod restrictions;
mod scenery;
mod sea;
mod streets;
mod texts;

pub(crate) use prepared::Map;
pub(super) use scenery::{Cover, Settlement, Waterline};
pub(super) use streets::{Lane, Streets};
