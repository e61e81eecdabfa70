//! What every export is made from.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::desk::Review;
use crate::drawing::text::LEAST_VISIBLE;
use crate::model::{Instance, Report, Route, Schedule, Source, words};
use crate::roads::basemap::BaseMap;
use crate::roads::{self, Progress};
use crate::scenario::Shapes;

/// A review, with the parts that every export reads at hand.
pub(super) struct Day<'a> {
    pub review: &'a Review<'a>,
    pub instance: &'a Instance,
    pub shapes: &'a Shapes,
    pub report: &'a Report,
    base_map: OnceCell<Option<Arc<BaseMap>>>,
}

impl<'a> Day<'a> {
    pub fn of(review: &'a Review<'a>) -> Self {
        let Review { scenario, report, .. } = review;
        Self { review, instance: &scenario.instance, shapes: &scenario.shapes, report, base_map: OnceCell::new() }
    }

    /// Of the extract that the day was measured on, if that is still at hand.
    pub fn base_map(&self) -> Option<&BaseMap> {
        let open = || match self.instance.travel.source()? {
            Source::Extract(path) => roads::reopen(path, Progress::unwatched()).ok()?.base_map().cloned(),
            Source::Osrm(_) | Source::File => None,
        };
        self.base_map.get_or_init(open).as_deref()
    }

    pub fn routes(&self) -> impl Iterator<Item = (&Route, &Schedule)> + Clone {
        self.review.scenario.plan.routes.iter().zip(&self.report.routes).filter(|(route, _)| !route.is_empty())
    }

    /// "3 vehicles · distance 120 km · straight lines, exact rounding".
    pub fn headline(&self) -> String {
        let (instance, report) = (self.instance, self.report);
        let parts = [
            Some(words::count(report.vehicles, "vehicle")),
            Some(format!("distance {}", instance.show_distance(report.distance))),
            instance.hours_matter().then(|| format!("on duty {}", instance.show_duration(report.duty()))),
            ((report.cost - report.distance).abs() > LEAST_VISIBLE)
                .then(|| format!("cost {}", words::number(report.cost, 2))),
            (report.missing() > 0).then(|| format!("{} unserved", report.missing())),
            (report.late_stops() > 0).then(|| format!("{} late", report.late_stops())),
            (!report.skipped.is_empty()).then(|| format!("{} optional left out", report.skipped.len())),
            (!report.violations.is_empty()).then(|| words::count(report.violations.len(), "broken constraint")),
            Some(instance.travel_description()),
        ];
        parts.into_iter().flatten().collect::<Vec<_>>().join(" · ")
    }
}
