//! The top of a picture of a whole plan.

use super::day::Day;
use crate::drawing::text::fitted;
use crate::drawing::{Ink, Position, Svg, Text};

pub(super) const HEADING: f32 = 72.0;
pub(super) const MARGIN: f32 = 24.0;

/// A picture with the day's name and figures. `subject` says what it is, for a screen reader.
pub(super) fn headed(day: &Day<'_>, subject: &str, size: Position) -> Svg {
    let (name, width) = (&day.instance.name, size[0] - 2.0 * MARGIN);
    let mut svg = Svg::new(size, &format!("{subject} of {name}"));
    // Bold letters are as wide as plain ones of the next size.
    svg.draw(Text::new([MARGIN, 28.0], 20.0, fitted(name, 21.0, width)).bold());
    svg.draw(Text::new([MARGIN, 53.0], 13.0, fitted(&day.headline(), 13.0, width)).inked(Ink::Weak));
    svg
}
