//! A picture of an extract, as plain shapes and labels, for the window and for paper.

mod labels;
mod layers;
mod style;
mod viewport;

pub(crate) use labels::Label;
pub(crate) use layers::{BaseMap, Layer};
pub(crate) use style::Theme;
pub(crate) use viewport::Viewport;
