//! Results for people and other programs.

use crate::error::{Error, Result};
use crate::scenario::Scenario;

/// Driver sheets (`html`), `geojson`, or a picture (`svg`, `png`), by the end of the file's name. A
/// picture is the map, or the Gantt chart if the name ends in `.gantt.svg` or `.gantt.png`.
pub(crate) fn render(_file_name: &str, _scenario: &Scenario) -> Result<Vec<u8>> {
    Err(Error::new("this cannot be written yet"))
}

/// Draws an SVG document of ours as a PNG.
pub(crate) fn png_from_svg(_svg: &str) -> Result<Vec<u8>> {
    Err(Error::new("this cannot be written yet"))
}
