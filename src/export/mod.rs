//! Results for people and other programs.

#[cfg(test)]
mod browser_tests;
mod day;
#[cfg(test)]
mod driver_tests;
mod gantt;
mod geojson;
mod gpx;
mod heading;
mod links;
mod loading;
mod map;
mod map_canvas;
mod marked_map;
mod page;
mod projection;
mod sheets;
mod slide;
mod stop_table;
#[cfg(test)]
mod tests;
mod worksheet;

use crate::desk::Review;
use crate::drawing::png_from_svg;
use crate::error::{Error, Result, quoted};
use crate::model::Vehicle;
use day::Day;
pub(crate) use slide::slide_picture;
pub(crate) use worksheet::worksheet_page;

/// Driver sheets (`html`), loading lists (`loading.html`), `gpx`, `geojson`, the map (`svg`, `png`) or the Gantt chart
/// (`gantt.svg`, `gantt.png`), by the end of the file's name. Pages and GPX can be of `only` one vehicle.
pub(crate) fn render(file_name: &str, review: &Review<'_>, only: Option<Vehicle>) -> Result<Vec<u8>> {
    let day = Day::of(review, only);
    let mut parts = file_name.rsplit('.');
    let (extension, kind) = (parts.next().unwrap_or_default(), parts.next().unwrap_or_default());
    let picture = || if kind == "gantt" { gantt::chart(&day) } else { map::overview(&day) }.into_string();
    match extension {
        "html" if kind == "loading" => Ok(loading::document(&day).into_bytes()),
        "html" => Ok(sheets::document(&day).into_bytes()),
        "gpx" => gpx::document(&day).map(String::into_bytes),
        "geojson" => Ok(geojson::collection(&day).into_bytes()),
        "svg" => Ok(picture().into_bytes()),
        "png" => png_from_svg(&picture()),
        _ => Err(Error::new(format!("{} is not one of html, gpx, geojson, svg, png", quoted(extension)))),
    }
}
