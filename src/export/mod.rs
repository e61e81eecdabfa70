//! Results for people and other programs.

mod raster;

pub(crate) use raster::png_from_svg;

use crate::error::{Error, Result};
use crate::scenario::Scenario;

/// Driver sheets (`html`), `geojson`, or a picture (`svg`, `png`), by the end of the file's name. A
/// picture is the map, or the Gantt chart if the name ends in `.gantt.svg` or `.gantt.png`.
pub(crate) fn render(_file_name: &str, _scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("this cannot be written yet"))
}

/// Keeps a user's text as text in HTML and SVG, between tags or in a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for letter in text.chars() {
        match letter {
            '&' => escaped.push_str("&amp;"),
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '"' => escaped.push_str("&quot;"),
            '\'' => escaped.push_str("&#39;"),
            // XML has no way to write most of these.
            _ if letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}') => escaped.push(' '),
            _ => escaped.push(letter),
        }
    }
    escaped
}
