//! When each customer is to expect its driver: a table to send messages from.

use super::cells::Row;
use crate::formats::table::write::Grid;
use crate::model::{Instance, Report, Schedule, Visit};

/// In minutes: how far a promise reaches on either side of the planned time, and the step that it is rounded to.
const MARGIN: f64 = 30.0;
const STEP: f64 = 5.0;

/// A span around the planned start, within the window that the start falls in.
fn promise(instance: &Instance, visit: &Visit) -> (f64, f64) {
    let window = instance.customers[visit.customer].windows.used_at(visit.start);
    let rounded = |time: f64| (time / STEP).round() * STEP;
    let closes = if visit.late > 0.0 { f64::INFINITY } else { window.closes() };
    (rounded(visit.start - MARGIN).max(window.opens()), rounded(visit.start + MARGIN).min(closes))
}

/// A row for each customer, in the order of the day's file.
pub(super) fn arrivals(instance: &Instance, report: &Report) -> Grid {
    let mut visits: Vec<Option<(&Schedule, &Visit)>> = vec![None; instance.customers.len()];
    for route in &report.routes {
        route.visits.iter().for_each(|visit| visits[visit.customer] = Some((route, visit)));
    }
    let (mut grid, details) = (Grid::default(), instance.detail_headers());
    for (index, (stop, visit)) in instance.customers.iter().zip(visits).enumerate() {
        let remark = match visit {
            _ if report.failed.contains(&index) => Some("failed"),
            Some((route, visit)) => route.outcome(visit),
            None => Some("not planned"),
        };
        // Nobody is to expect a driver who has been.
        let served = visit.filter(|_| remark.is_none());
        let (mut row, span) = (Row::new(instance), served.map(|(_, visit)| promise(instance, visit)));
        row.put("Id", stop.id.as_str());
        row.put("Name", stop.name.as_str());
        row.put_time("Expected", served.map(|(_, visit)| visit.start));
        row.put_time("From", span.map(|(from, _)| from));
        row.put_time("To", span.map(|(_, to)| to));
        row.put("Vehicle", served.map(|(route, _)| instance.vehicle_name(route.vehicle)));
        row.put("Driver", served.and_then(|(route, _)| instance.driver(route.vehicle)));
        row.put("Remark", remark);
        details.iter().for_each(|header| row.put(header, stop.details.get(header)));
        grid.push(row.cells);
    }
    if grid.header.is_empty() {
        grid.header = ["Id", "Expected"].map(String::from).into();
    }
    grid.without_empty(&["Name", "Driver", "Remark"])
}
