//! The plan in short: its totals, its routes, and who is left out.

use super::cells::{Row, if_any, load_headers};
use super::figures::{lateness, prizes_left, total, walking};
use crate::desk::Explanation;
use crate::formats::table::write::{Grid, Value, in_distance_unit};
use crate::model::clock::HOUR;
use crate::model::{Instance, Report};

fn count_if_any(count: usize) -> Option<usize> {
    (count > 0).then_some(count)
}

pub(super) fn totals(instance: &Instance, report: &Report) -> Vec<Vec<Value>> {
    let mut row = Row::new(instance);
    row.put("Travel", instance.travel_description());
    row.put(&in_distance_unit("Distance", instance), Value::Figure(report.distance));
    row.put("Walking from the road (m)", if_any(total(report, |route| walking(instance, route))));
    row.put("Vehicles", report.vehicles);
    row.put("Hours on duty", instance.hours_matter().then(|| Value::Figure(report.duty() / HOUR)));
    row.put("Hours of overtime", if_any(total(report, |route| route.overtime(instance)) / HOUR));
    row.put("Late (min)", if_any(total(report, |route| lateness(instance, route))));
    row.put("Cost", Value::Figure(report.cost));
    row.put("Of which prizes left", if_any(prizes_left(instance, report)));
    row.put("Stops with another driver than usual", count_if_any(report.changes_of_driver(instance)));
    row.put("Stops served", instance.customers.len() - report.unserved.len());
    row.put("Unserved", report.missing());
    row.put("Optional, and left out", count_if_any(report.skipped.len()));
    row.put("Passenger time (min)", instance.has_passengers().then(|| Value::Figure(report.passenger_time())));
    row.put("Map data", instance.road_credit());
    report.violations.iter().for_each(|violation| row.put("Broken", violation.as_str()));
    let said = row.cells.into_iter().filter(|(_, value)| *value != Value::Empty);
    said.map(|(label, value)| vec![label.into(), value]).collect()
}

pub(super) fn routes(instance: &Instance, report: &Report) -> Grid {
    let (mut grid, has_hours) = (Grid::default(), instance.hours_matter());
    for route in report.driven() {
        let (mut row, peak) = (Row::new(instance), route.peak_load());
        row.put("Vehicle", instance.vehicle_name(route.vehicle));
        row.put("Driver", instance.driver(route.vehicle));
        row.put("Stops", route.visits.len());
        row.put_time("Leaves", route.departure);
        row.put_time("Ends", route.end);
        row.put(&in_distance_unit("Distance", instance), Value::Figure(route.distance));
        if has_hours {
            let hours = [("On duty (h)", route.duration()), ("Work (h)", route.work), ("Driving (h)", route.driving)];
            hours.into_iter().for_each(|(header, minutes)| row.put(header, Value::Figure(minutes / HOUR)));
        }
        row.put("Overtime (h)", if_any(route.overtime(instance) / HOUR));
        row.put("Waiting (min)", Value::Figure(route.waiting()));
        row.put("Late (min)", if_any(lateness(instance, route)));
        row.put("Breaks", count_if_any(route.breaks.len()));
        row.put("Reloads", count_if_any(route.reloads.len()));
        row.put_loads("Peak load", |kind| Some(peak[kind]));
        row.put_loads("Capacity", |kind| instance.fleet[route.vehicle.type_index].capacity[kind]);
        row.put("Cost", Value::Figure(route.cost));
        grid.push(row.cells);
    }
    grid.without_empty(&["Driver", "Overtime (h)", "Late (min)", "Breaks", "Reloads"])
        .without_empty(&load_headers(instance, "Capacity"))
}

/// Those that had to be served come first.
pub(super) fn unserved(instance: &Instance, explanations: &[Explanation]) -> Grid {
    let (mut grid, mut explanations) = (Grid::default(), Vec::from_iter(explanations));
    explanations.sort_by_key(|explanation| instance.is_optional(explanation.customer));
    for explanation in explanations {
        let (mut row, customer) = (Row::new(instance), &instance.customers[explanation.customer]);
        let remedies: Vec<&str> = explanation.remedies.iter().map(|remedy| remedy.description.as_str()).collect();
        row.put("Id", customer.id.as_str());
        row.put("Name", customer.name.as_str());
        row.put_loads("Demand", |kind| Some(customer.demand[kind]));
        row.put("Window", instance.show_windows(&customer.windows));
        row.put("Priority", count_if_any(customer.priority));
        row.put("Optional", instance.is_optional(explanation.customer).then_some("yes"));
        row.put("Prize", customer.prize);
        row.put("Reason", explanation.reason.as_str());
        row.put("Nearest miss", explanation.nearest_miss.as_deref());
        row.put("What would help", remedies.join("; "));
        grid.push(row.cells);
    }
    grid.without_empty(&["Name", "Priority", "Optional", "Prize", "Nearest miss", "What would help"])
}
