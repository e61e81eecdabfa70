//! The plan: its totals, its routes, its stops, and who is left out.

use crate::desk::Explanation;
use crate::formats::table::write::{Grid, Value, in_distance_unit, stop_type};
use crate::model::{Breach, Instance, Report, Schedule, Space, Window};

fn time(instance: &Instance, minutes: impl Into<Option<f64>>) -> Value {
    minutes.into().map_or(Value::Empty, if instance.clock { Value::Clock } else { Value::Figure })
}

pub(super) fn totals(instance: &Instance, report: &Report) -> Vec<Vec<Value>> {
    let served = instance.customers.len() - report.unserved.len();
    let mut rows = vec![
        vec!["Travel".into(), instance.travel_description().into()],
        vec![in_distance_unit("Distance", instance).into(), Value::Figure(report.distance)],
        vec!["Vehicles".into(), report.vehicles.into()],
        vec!["Cost".into(), Value::Figure(report.cost)],
        vec!["Stops served".into(), served.into()],
        vec!["Unserved".into(), report.unserved.len().into()],
    ];
    if instance.has_passengers() {
        rows.push(vec!["Passenger time (min)".into(), Value::Figure(report.passenger_time())]);
    }
    rows.extend(report.violations.iter().map(|violation| vec!["Broken".into(), violation.as_str().into()]));
    rows
}

pub(super) fn driven(report: &Report) -> impl Iterator<Item = &Schedule> {
    report.routes.iter().filter(|route| !route.visits.is_empty())
}

pub(super) fn routes(instance: &Instance, report: &Report) -> Grid {
    let mut grid = Grid::default();
    for route in driven(report) {
        grid.push(vec![
            ("Vehicle", instance.vehicle_name(route.vehicle).into()),
            ("Stops", route.visits.len().into()),
            ("Leaves", time(instance, route.departure)),
            ("Ends", time(instance, route.end)),
            (&in_distance_unit("Distance", instance), Value::Figure(route.distance)),
            ("Waiting (min)", Value::Figure(route.waiting())),
            ("Peak load", load(route.peak_load()[0])),
            ("Capacity", instance.fleet[route.vehicle.type_index].capacity[0].into()),
            ("Cost", Value::Figure(route.cost)),
        ]);
    }
    grid.without_empty(&["Capacity"])
}

/// Without the noise that sums leave in the last digits, nor the sign of a negative zero.
fn load(value: f64) -> Value {
    const STEPS_A_UNIT: f64 = 1e6;
    Value::Number((value * STEPS_A_UNIT).round() / STEPS_A_UNIT + 0.0)
}

/// One line of a route, or a customer that is on none.
#[derive(Default)]
struct Line {
    vehicle: String,
    order: Option<usize>,
    kind: &'static str,
    node: usize,
    /// Arrival, start of service and departure.
    times: [Option<f64>; 3],
    load: Option<f64>,
    leg: Option<f64>,
    remark: String,
}

impl Line {
    fn push_to(self, grid: &mut Grid, instance: &Instance) {
        let customer = self.node.checked_sub(instance.depots.len()).map(|index| &instance.customers[index]);
        let name = customer.map_or_else(|| &instance.depots[self.node].name, |customer| &customer.name);
        let window = customer.map_or(Window::default(), |customer| customer.windows.span());
        let paired = |is_pickup| {
            customer
                .and_then(|stop| stop.link)
                .filter(|link| link.is_pickup == is_pickup)
                .map_or(0.0, |link| link.load[0])
        };
        let moved = |amount: Option<f64>| amount.filter(|&amount| amount > 0.0).map_or(Value::Empty, load);
        let at = Some(instance.location(self.node)).filter(|_| instance.space != Space::Sketch);
        let (x, y) = (Value::from(at.map(|at| at.x)), Value::from(at.map(|at| at.y)));
        let [first, second] = if instance.space == Space::Geographic {
            [("Latitude", y), ("Longitude", x)]
        } else {
            [("X", x), ("Y", y)]
        };
        grid.push(vec![
            ("Vehicle", self.vehicle.into()),
            ("Stop", self.order.into()),
            ("Type", self.kind.into()),
            ("Id", instance.node_id(self.node).into()),
            ("Name", name.as_str().into()),
            ("Arrival", time(instance, self.times[0])),
            ("Start", time(instance, self.times[1])),
            ("Departure", time(instance, self.times[2])),
            ("Earliest", time(instance, window.earliest)),
            ("Latest", time(instance, window.latest)),
            ("Delivered", moved(customer.map(|stop| stop.demand[0] + paired(false)))),
            ("Collected", moved(customer.map(|stop| stop.returns[0] + paired(true)))),
            ("On board", self.load.map_or(Value::Empty, load)),
            (
                &in_distance_unit("Leg", instance),
                self.leg.filter(|leg| leg.is_finite()).map_or(Value::Empty, Value::Figure),
            ),
            first,
            second,
            ("Remark", self.remark.into()),
        ]);
    }
}

/// Each route from depot to depot, and then the customers in `left_out`, each with its reason.
pub(super) fn stops(instance: &Instance, report: &Report, left_out: &[Explanation]) -> Grid {
    let mut grid = Grid::default();
    for route in driven(report) {
        let kind = &instance.fleet[route.vehicle.type_index];
        let line = |kind, node| Line { vehicle: instance.vehicle_name(route.vehicle), kind, node, ..Line::default() };
        let remark = |customer: Option<usize>| {
            let own = route.violations.iter().filter(|violation| violation.customer() == customer);
            own.map(|violation| violation.describe(instance, route.vehicle)).collect::<Vec<_>>().join("; ")
        };
        let times = [None, None, Some(route.departure)];
        Line { times, load: Some(route.start_load[0]), remark: remark(None), ..line("start", kind.start) }
            .push_to(&mut grid, instance);
        let mut from = kind.start;
        for (visit, order) in route.visits.iter().zip(1..) {
            let node = instance.node_of(visit.customer);
            let leg = Some(instance.distance(std::mem::replace(&mut from, node), node));
            let times = [visit.arrival, visit.start, visit.departure].map(Some);
            let line = line(stop_type(&instance.customers[visit.customer]), node);
            Line {
                order: Some(order),
                times,
                load: Some(visit.load),
                leg,
                remark: remark(Some(visit.customer)),
                ..line
            }
            .push_to(&mut grid, instance);
        }
        if let Some(depot) = kind.end_depot() {
            let (times, leg) = ([Some(route.end), None, None], Some(instance.distance(from, depot)));
            Line { times, leg, ..line("end", depot) }.push_to(&mut grid, instance);
        }
    }
    for Explanation { customer, reason, .. } in left_out {
        Line { kind: "unserved", node: instance.node_of(*customer), remark: reason.clone(), ..Line::default() }
            .push_to(&mut grid, instance);
    }
    grid
}

pub(super) fn unserved(instance: &Instance, explanations: &[Explanation]) -> Grid {
    let mut grid = Grid::default();
    for explanation in explanations {
        let customer = &instance.customers[explanation.customer];
        let remedies: Vec<&str> = explanation.remedies.iter().map(|remedy| remedy.description.as_str()).collect();
        grid.push(vec![
            ("Id", customer.id.as_str().into()),
            ("Name", customer.name.as_str().into()),
            ("Demand", customer.demand[0].into()),
            ("Window", instance.show_windows(&customer.windows).into()),
            ("Reason", explanation.reason.as_str().into()),
            ("Nearest miss", explanation.nearest_miss.as_deref().into()),
            ("What would help", remedies.join("; ").into()),
        ]);
    }
    grid.without_empty(&["Name", "Nearest miss", "What would help"])
}
