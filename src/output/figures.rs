//! Figures that only some days have, and that every kind of output shows alike.

use crate::model::rules::priority::Stakes;
use crate::model::{Instance, Report, Schedule};

pub(crate) fn total(report: &Report, of: impl Fn(&Schedule) -> f64) -> f64 {
    report.driven().fold(0.0, |sum, route| sum + of(route))
}

/// In minutes, at the stops that allow any. Elsewhere it is a violation, and is reported as one.
pub(crate) fn lateness(instance: &Instance, route: &Schedule) -> f64 {
    let allowing = route.visits.iter().filter(|visit| instance.customers[visit.customer].most_late > 0.0);
    allowing.fold(0.0, |sum, visit| sum + visit.late)
}

/// The metres from the road to each stop and back. Orders in a row at one place share a walk.
pub(crate) fn walking(instance: &Instance, route: &Schedule) -> f64 {
    let doors = route.visits.chunk_by(|one, next| {
        one.leg + 1 == next.leg
            && instance.is_same_place(instance.node_of(one.customer), instance.node_of(next.customer))
    });
    let walks = doors.filter_map(|door| instance.walk_to(route.vehicle.type_index, door[0].customer));
    walks.fold(0.0, |sum, metres| sum + 2.0 * metres)
}

/// The part of the cost that comes from leaving optional stops out.
pub(crate) fn prizes_left(instance: &Instance, report: &Report) -> f64 {
    Stakes::of(instance, report.unserved.iter().copied()).prizes
}
