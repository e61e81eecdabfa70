//! Results and instances as JSON. Scripts depend on every key here.

use serde_json::{Value, json};

use crate::desk::{Explanation, Review};
use crate::model::{Customer, Instance, Point, Schedule, Space, Travel, VehicleType, Visit};
use crate::note::Note;

/// A plan's figures, routes and unserved customers.
pub(crate) fn result(review: &Review<'_>) -> Value {
    let (instance, report) = (&*review.scenario.instance, &review.report);
    let driven = report.routes.iter().filter(|route| !route.visits.is_empty());
    let figures = json!({
        "instance": instance.name,
        "feasible": report.is_feasible(),
        "distance": computed(report.distance),
        "vehicles": report.vehicles,
        "cost": computed(report.cost),
        "passenger_time": computed(report.passenger_time()),
    });
    let details = json!({
        "violations": report.violations,
        "unserved": review.explanations().iter().map(|explanation| unserved(instance, explanation)).collect::<Value>(),
        "routes": driven.map(|schedule| route(instance, schedule)).collect::<Value>(),
    });
    joined([figures, travel(instance), details])
}

fn route(instance: &Instance, schedule: &Schedule) -> Value {
    let kind = &instance.fleet[schedule.vehicle.type_index];
    let passengers = schedule.rides.iter().map(|ride| {
        let pickup = &instance.customers[ride.pickup];
        json!({
            "pickup": pickup.id,
            "delivery": pickup.link.map(|link| &instance.customers[link.partner].id),
            "wait": computed(ride.wait),
            "ride": computed(ride.time),
            "extra_ride": computed(ride.extra),
        })
    });
    json!({
        "vehicle": instance.vehicle_name(schedule.vehicle),
        "vehicle_type": kind.name,
        "start_depot": instance.node_id(kind.start),
        "end_depot": kind.end_depot().map(|depot| instance.node_id(depot)),
        "departure": computed(schedule.departure),
        "end": computed(schedule.end),
        "distance": computed(schedule.distance),
        "cost": computed(schedule.cost),
        "start_load": computed(schedule.start_load),
        "peak_load": computed(schedule.peak_load()),
        "stops": schedule.visits.iter().map(|visit| stop(instance, visit)).collect::<Value>(),
        "passengers": passengers.collect::<Value>(),
    })
}

fn stop(instance: &Instance, visit: &Visit) -> Value {
    let customer = &instance.customers[visit.customer];
    json!({
        "id": customer.id,
        "name": customer.name,
        "arrival": computed(visit.arrival),
        "start": computed(visit.start),
        "departure": computed(visit.departure),
        "load": computed(visit.load),
    })
}

fn unserved(instance: &Instance, explanation: &Explanation) -> Value {
    let customer = &instance.customers[explanation.customer];
    json!({
        "id": customer.id,
        "name": customer.name,
        "category": explanation.category,
        "reason": explanation.reason,
        "nearest_miss": explanation.nearest_miss,
        "remedies": explanation.remedies.iter().map(|remedy| remedy.description.as_str()).collect::<Value>(),
    })
}

/// What was read, and what was assumed.
pub(crate) fn instance(instance: &Instance, notes: &[Note]) -> Value {
    let depots = instance.depots.iter().map(|depot| {
        let hours = json!({"earliest": depot.hours.earliest.map(given), "latest": depot.hours.latest.map(given)});
        joined([json!({"id": depot.id, "name": depot.name}), position(instance, depot.location), hours])
    });
    let pairs = instance.pairs().map(|(pickup, link)| {
        json!({
            "pickup": instance.customers[pickup].id,
            "delivery": instance.customers[link.partner].id,
            "load": given(link.load),
            "longest_ride": link.longest_ride.map(given),
        })
    });
    let parts = json!({
        "depots": depots.collect::<Value>(),
        "customers": instance.customers.iter().map(|stop| customer(instance, stop)).collect::<Value>(),
        "pairs": pairs.collect::<Value>(),
        "fleet": instance.fleet.iter().map(|kind| vehicle_type(instance, kind)).collect::<Value>(),
        "speed": (!instance.has_time_matrix()).then(|| given(instance.speed)),
        "clock": instance.clock,
    });
    joined([parts, travel(instance), json!({"assumptions": notes.iter().map(Note::to_string).collect::<Value>()})])
}

fn customer(instance: &Instance, customer: &Customer) -> Value {
    let needs = json!({
        "demand": given(customer.demand),
        "returns": given(customer.returns),
        "earliest": customer.window.earliest.map(given),
        "latest": customer.window.latest.map(given),
        "service": given(customer.service),
    });
    joined([json!({"id": customer.id, "name": customer.name}), position(instance, customer.location), needs])
}

fn vehicle_type(instance: &Instance, kind: &VehicleType) -> Value {
    let depot = |index: usize| instance.depots.get(index).map(|depot| &depot.id);
    json!({
        "name": kind.name,
        "count": kind.count,
        "capacity": kind.capacity.map(given),
        "fixed_cost": given(kind.fixed_cost),
        "distance_cost": given(kind.distance_cost),
        "earliest": kind.shift.earliest.map(given),
        "latest": kind.shift.latest.map(given),
        "longest_duration": kind.longest_duration.map(given),
        "longest_distance": kind.longest_distance.map(given),
        "start_depot": depot(kind.start),
        "end_depot": kind.end_depot().and_then(depot),
    })
}

fn position(instance: &Instance, Point { x, y }: Point) -> Value {
    match instance.space {
        Space::Geographic => json!({"lat": given(y), "lon": given(x)}),
        Space::Plane | Space::Sketch => json!({"x": given(x), "y": given(y)}),
    }
}

fn travel(instance: &Instance) -> Value {
    let rounding = match instance.travel {
        Travel::Straight(rounding) => Some(rounding.to_string()),
        Travel::Matrix(_) => None,
    };
    json!({"travel": instance.travel_description(), "rounding": rounding})
}

/// One object with the keys of all these, in their order.
pub(crate) fn joined<const N: usize>(objects: [Value; N]) -> Value {
    let entries = |object| if let Value::Object(entries) = object { Some(entries) } else { None };
    Value::Object(objects.into_iter().filter_map(entries).flatten().collect())
}

/// A number as it is, but with no `.0`.
fn given(value: f64) -> Value {
    if value == (value as i64) as f64 { json!(value as i64) } else { json!(value) }
}

/// A sum, without the noise in its last digits.
pub(crate) fn computed(value: f64) -> Value {
    given((value * 1e8).round() / 1e8)
}
