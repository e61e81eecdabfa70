//! The plan as one list: each route from depot to depot, with its stops, reloads and breaks.

use std::sync::Arc;

use super::cells::{Row, if_any};
use crate::desk::Explanation;
use crate::formats::table::write::{Grid, Value, in_distance_unit, stop_type};
use crate::model::{Breach, Customer, Instance, Load, Report, Schedule, Scheduled, Space, Window};

/// One line of a route, or a customer that is on none.
#[derive(Default)]
struct Line {
    vehicle: String,
    order: Option<usize>,
    kind: &'static str,
    /// A break has none.
    node: Option<usize>,
    /// Arrival, start of service and departure.
    times: [Option<f64>; 3],
    window: Window,
    late: f64,
    /// From the road to the door, in metres.
    walk: Option<f64>,
    load: Option<Load>,
    leg: Option<f64>,
    remark: String,
    /// Nothing changed hands.
    has_failed: bool,
}

/// The columns that only some days have.
#[derive(Clone, Copy)]
struct Extras<'a> {
    details: &'a [Arc<str>],
    windows: bool,
    lateness: bool,
    walks: bool,
}

impl Line {
    fn cells(self, instance: &Instance, extras: Extras) -> Vec<(String, Value)> {
        let customer = self.node.and_then(|node| instance.customers.get(node.checked_sub(instance.depots.len())?));
        let depot = self.node.and_then(|node| instance.depots.get(node));
        let moved = |own: fn(&Customer) -> Load, is_pickup: bool, kind: usize| {
            let paired = customer?.link.filter(|link| link.is_pickup == is_pickup).map_or(0.0, |link| link.load[kind]);
            Some(own(customer?)[kind] + paired).filter(|&amount| amount > 0.0 && !self.has_failed)
        };
        let mut row = Row::new(instance);
        row.put("Vehicle", self.vehicle);
        row.put("Stop", self.order);
        row.put("Type", self.kind);
        row.put("Id", self.node.map(|node| instance.node_id(node)));
        row.put("Name", customer.map(|stop| stop.name.as_str()).or(depot.map(|depot| depot.name.as_str())));
        let headers = ["Arrival", "Start", "Departure"];
        headers.into_iter().zip(self.times).for_each(|(header, time)| row.put_time(header, time));
        row.put_time("Earliest", self.window.earliest);
        row.put_time("Latest", self.window.latest);
        if extras.windows {
            let several = customer.map(|stop| &stop.windows).filter(|windows| windows.len() > 1);
            row.put("All windows", several.map(|windows| instance.show_windows(windows)));
        }
        if extras.lateness {
            row.put("Late (min)", if_any(self.late));
        }
        row.put_loads("Delivered", |kind| moved(|stop| stop.demand, false, kind));
        row.put_loads("Collected", |kind| moved(|stop| stop.returns, true, kind));
        row.put_loads("On board", |kind| self.load.map(|load| load[kind]));
        row.put(&in_distance_unit("Leg", instance), self.leg.filter(|leg| leg.is_finite()).map(Value::Figure));
        if extras.walks {
            row.put("Walk (m)", self.walk.map(f64::round));
        }
        let at = self.node.map(|node| instance.location(node)).filter(|_| instance.space != Space::Sketch);
        let (x, y) = (at.map(|at| at.x), at.map(|at| at.y));
        let axes = if instance.space == Space::Geographic {
            [("Latitude", y), ("Longitude", x)]
        } else {
            [("X", x), ("Y", y)]
        };
        axes.into_iter().for_each(|(header, value)| row.put(header, value));
        row.put("Remark", self.remark);
        extras.details.iter().for_each(|header| row.put(header, customer.map(|stop| stop.details.get(header))));
        row.cells
    }
}

fn lines(instance: &Instance, route: &Schedule) -> Vec<Line> {
    let vehicles = &instance.fleet[route.vehicle.type_index];
    let remark = |customer: Option<usize>, outcome: Option<&str>| {
        let own = route.violations.iter().filter(|violation| violation.customer() == customer);
        let own = own.map(|violation| violation.describe(instance, route.vehicle));
        Vec::from_iter(outcome.map(String::from).into_iter().chain(own)).join("; ")
    };
    let line = |kind, node| Line { vehicle: instance.vehicle_name(route.vehicle), kind, node, ..Line::default() };
    let (mut from, mut order) = (vehicles.start, 0);
    let mut drive_to = |kind, node| {
        let (distance, _) = instance.travel_by(vehicles.table, std::mem::replace(&mut from, node), node);
        Line { leg: Some(distance), ..line(kind, Some(node)) }
    };
    let (times, load) = ([None, None, Some(route.departure)], Some(route.start_load));
    let mut lines = vec![Line { times, load, remark: remark(None, None), ..line("start", Some(vehicles.start)) }];
    for activity in route.activities() {
        let (arrival, start, departure) = activity.times();
        let own = match activity {
            Scheduled::Stop(visit) => {
                let customer = &instance.customers[visit.customer];
                order += 1;
                Line {
                    order: Some(order),
                    window: customer.windows.used_at(start),
                    late: visit.late,
                    walk: instance.walk_to(route.vehicle.type_index, visit.customer),
                    load: Some(visit.loads),
                    remark: remark(Some(visit.customer), route.outcome(visit)),
                    has_failed: visit.has_failed,
                    ..drive_to(stop_type(customer), instance.node_of(visit.customer))
                }
            }
            Scheduled::Reload(reload) => Line { load: Some(reload.loads), ..drive_to(reload.kind(), reload.depot) },
            Scheduled::Break(rest) => {
                Line { window: vehicles.breaks[rest.index].windows.used_at(start), ..line("break", None) }
            }
        };
        lines.push(Line { times: [arrival, start, departure].map(Some), ..own });
    }
    let end =
        route.end_depot(instance).map(|depot| Line { times: [Some(route.end), None, None], ..drive_to("end", depot) });
    lines.extend(end);
    lines
}

/// The routes, and then the customers in `left_out`, each with its reason.
pub(super) fn stops(instance: &Instance, report: &Report, left_out: &[Explanation]) -> Grid {
    let extras = Extras {
        details: &instance.detail_headers(),
        windows: instance.customers.iter().any(|stop| stop.windows.len() > 1),
        lateness: instance.allows_lateness(),
        walks: instance.is_on_roads(),
    };
    let left_out = left_out.iter().map(|Explanation { customer, reason, .. }| Line {
        kind: if instance.is_optional(*customer) { "optional" } else { "unserved" },
        node: Some(instance.node_of(*customer)),
        window: instance.customers[*customer].windows.at(0),
        remark: reason.clone(),
        ..Line::default()
    });
    let cancelled = report.cancelled().map(|stop| Line {
        kind: "failed",
        node: Some(instance.node_of(stop)),
        has_failed: true,
        ..Line::default()
    });
    let mut grid = Grid::default();
    let all = report.driven().flat_map(|route| lines(instance, route)).chain(left_out).chain(cancelled);
    all.for_each(|line| grid.push(line.cells(instance, extras)));
    grid
}
