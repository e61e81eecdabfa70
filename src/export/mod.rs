//! Results for people and other programs.

mod day;
mod gantt;
mod geojson;
mod heading;
mod map;
mod map_canvas;
mod projection;
mod sheets;
mod stop_table;
#[cfg(test)]
mod tests;

use crate::desk::Review;
use crate::drawing::png_from_svg;
use crate::error::{Error, Result, quoted};
use day::Day;

/// Driver sheets (`html`), `geojson`, or a picture (`svg`, `png`), by the end of the file's name. A
/// picture is the map, or the Gantt chart if the name is `gantt.svg` or ends in `.gantt.svg` or `.gantt.png`.
pub(crate) fn render(file_name: &str, review: &Review<'_>) -> Result<Vec<u8>> {
    let day = Day::of(review);
    let mut parts = file_name.rsplit('.');
    let (extension, is_gantt) = (parts.next().unwrap_or_default(), parts.next() == Some("gantt"));
    let picture = || if is_gantt { gantt::chart(&day) } else { map::overview(&day) }.into_string();
    match extension {
        "html" => Ok(sheets::document(&day).into_bytes()),
        "geojson" => Ok(geojson::collection(&day).into_bytes()),
        "svg" => Ok(picture().into_bytes()),
        "png" => png_from_svg(&picture()),
        _ => Err(Error::new(format!("{} is not one of html, geojson, svg, png", quoted(extension)))),
    }
}
