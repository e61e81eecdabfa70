//! Results for people and other programs.

mod canvas;
mod gantt;
mod geojson;
mod map;
mod projection;
mod raster;
mod sheets;
mod stop_table;
mod svg;
#[cfg(test)]
mod tests;

pub(crate) use raster::png_from_svg;
pub(crate) use svg::escape;

use crate::desk::Review;
use crate::error::{Error, Result, quoted};
use crate::model::{Instance, Report, Route, Schedule, words};
use crate::scenario::Shapes;

const ROADS_CREDIT: &str = "Roads © OpenStreetMap contributors";

/// Driver sheets (`html`), `geojson`, or a picture (`svg`, `png`), by the end of the file's name. A
/// picture is the map, or the Gantt chart if the name is `gantt.svg` or ends in `.gantt.svg` or `.gantt.png`.
pub(crate) fn render(file_name: &str, review: &Review<'_>) -> Result<Vec<u8>> {
    let day = Day::of(review);
    let mut parts = file_name.rsplit('.');
    let (extension, is_gantt) = (parts.next().unwrap_or_default(), parts.next() == Some("gantt"));
    let picture = || if is_gantt { gantt::chart(&day) } else { map::overview(&day) };
    match extension {
        "html" => Ok(sheets::document(&day).into_bytes()),
        "geojson" => Ok(geojson::collection(&day).into_bytes()),
        "svg" => Ok(picture().into_bytes()),
        "png" => png_from_svg(&picture()),
        _ => Err(Error::new(format!("{} is not one of html, geojson, svg, png", quoted(extension)))),
    }
}

/// A review, with the parts that every export reads at hand.
struct Day<'a> {
    review: &'a Review<'a>,
    instance: &'a Instance,
    shapes: &'a Shapes,
    report: &'a Report,
}

impl<'a> Day<'a> {
    fn of(review: &'a Review<'a>) -> Self {
        let Review { scenario, report, .. } = review;
        Self { review, instance: &scenario.instance, shapes: &scenario.shapes, report }
    }

    fn routes(&self) -> impl Iterator<Item = (&Route, &Schedule)> + Clone {
        self.review.scenario.plan.routes.iter().zip(&self.report.routes).filter(|(route, _)| !route.stops.is_empty())
    }

    /// "3 vehicles · distance 120 km · straight lines, exact rounding".
    fn headline(&self) -> String {
        let (instance, report) = (self.instance, self.report);
        let parts = [
            Some(words::count(report.vehicles, "vehicle")),
            Some(format!("distance {}", instance.show_distance(report.distance))),
            ((report.cost - report.distance).abs() > 0.005).then(|| format!("cost {}", words::number(report.cost, 2))),
            (!report.unserved.is_empty()).then(|| format!("{} unserved", report.unserved.len())),
            (!report.violations.is_empty()).then(|| words::count(report.violations.len(), "broken constraint")),
            Some(instance.travel_description()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }
}
