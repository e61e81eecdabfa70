//! Pictures as plain marks, which the window paints and an export writes as SVG or PNG.

pub(crate) mod gantt;
mod marks;
mod png;
mod svg;
pub(crate) mod text;

pub(crate) use marks::{Anchor, Ink, Mark, Paint, Position, Stroke, Text};
pub(crate) use png::png_from_svg;
pub(crate) use svg::{Svg, hex};
