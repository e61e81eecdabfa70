//! What every export is made from.

use std::cell::OnceCell;
use std::sync::Arc;

use crate::desk::Review;
use crate::drawing::text::LEAST_VISIBLE;
use crate::formats::table::Contacts;
use crate::model::{Customer, Instance, Report, Route, Schedule, Source, Vehicle, words};
use crate::roads::basemap::BaseMap;
use crate::roads::{self, Progress};
use crate::scenario::Shapes;

/// A review, with the parts that every export reads at hand.
pub(super) struct Day<'a> {
    pub review: &'a Review<'a>,
    pub instance: &'a Instance,
    pub shapes: &'a Shapes,
    pub report: &'a Report,
    pub contacts: Contacts,
    /// The one vehicle whose route is wanted, if not all are.
    pub only: Option<Vehicle>,
    base_map: OnceCell<Option<Arc<BaseMap>>>,
}

impl<'a> Day<'a> {
    pub fn of(review: &'a Review<'a>, only: Option<Vehicle>) -> Self {
        let Review { scenario, report, .. } = review;
        let (instance, shapes) = (&*scenario.instance, &scenario.shapes);
        Self { review, instance, shapes, report, contacts: Contacts::of(instance), only, base_map: OnceCell::new() }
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
        let all = self.review.scenario.plan.routes.iter().zip(&self.report.routes);
        all.filter(|(route, _)| !route.is_empty() && self.only.is_none_or(|only| only == route.vehicle))
    }

    /// What a route breaks, in words.
    pub fn violations(&self, schedule: &Schedule) -> Vec<String> {
        schedule.violations.iter().map(|violation| violation.describe(self.instance, schedule.vehicle)).collect()
    }

    /// What the map and the Gantt chart both call a stop. Among many, there is room for its id only.
    pub fn name_of<'c>(&self, stop: &'c Customer) -> &'c str {
        const MOST_STOPS_NAMED: usize = 40;
        if self.instance.customers.len() <= MOST_STOPS_NAMED { stop.label() } else { stop.id() }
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
