//! GeoJSON: a line for each route, and a point for each place, reload and break.

use serde_json::{Value, json};

use super::day::Day;
use crate::drawing::{Ink, hex};
use crate::model::{Instance, Load, Point, Route, Schedule, Scheduled, Space};

pub(super) fn collection(day: &Day<'_>) -> String {
    let instance = day.instance;
    let mut features = Vec::new();
    for (route, schedule) in day.routes() {
        features.push(line(day, route, schedule));
        features.extend(schedule.activities().map(|activity| halt(day, route, schedule, activity)));
    }
    features.extend(day.report.unserved.iter().map(|&stop| {
        let kind = if instance.is_optional(stop) { "optional" } else { "unserved" };
        point(instance.customers[stop].location, order(instance, stop, kind))
    }));
    features.extend(
        day.report.cancelled().map(|stop| point(instance.customers[stop].location, order(instance, stop, "failed"))),
    );
    let depots = instance.depots.iter();
    features.extend(
        depots.map(|depot| point(depot.location, json!({"kind": "depot", "id": depot.id, "name": depot.name}))),
    );

    let mut collection =
        json!({"type": "FeatureCollection", "name": instance.name, "travel": instance.travel_description()});
    if let Some(credit) = instance.road_credit() {
        collection["attribution"] = json!(credit);
    }
    if instance.space != Space::Geographic {
        collection["note"] = json!("Positions are x and y on a plane, not longitude and latitude.");
    }
    if !instance.load_kinds.is_empty() {
        let kinds = instance.load_kinds.iter().map(|kind| json!({"name": kind.name, "unit": kind.unit}));
        collection["load_kinds"] = kinds.collect();
    }
    collection["features"] = Value::Array(features);
    format!("{collection}\n")
}

fn line(day: &Day<'_>, route: &Route, schedule: &Schedule) -> Value {
    let instance = day.instance;
    let legs = day.shapes.legs(instance, route);
    // Each leg begins where the last one ended.
    let line = legs[0].iter().take(1).chain(legs.iter().flat_map(|leg| leg.iter().skip(1)));
    let violations = day.violations(schedule);
    let properties = json!({
        "kind": "route", "vehicle": instance.vehicle_name(route.vehicle), "stops": route.stops().count(),
        "distance": schedule.distance, "cost": schedule.cost, "departure": schedule.departure, "end": schedule.end,
        "violations": violations, "stroke": hex(Ink::of(route.vehicle)),
    });
    let properties = with(properties, [("overtime", positive(schedule.overtime(instance)))]);
    feature("LineString", line.copied().map(position).collect(), properties)
}

fn halt(day: &Day<'_>, route: &Route, schedule: &Schedule, activity: Scheduled<'_>) -> Value {
    let instance = day.instance;
    let stops_before = schedule.visits.partition_point(|visit| visit.leg < activity.leg());
    let (place, own) = match activity {
        Scheduled::Stop(visit) => {
            let walk = instance.walk_to(route.vehicle.type_index, visit.customer).map(|metres| json!(metres));
            let visited = [
                ("sequence", Some(json!(stops_before + 1))),
                ("late", positive(visit.late)),
                ("status", schedule.outcome(visit).map(Value::from)),
                ("walk_metres", walk),
            ];
            (instance.customers[visit.customer].location, with(order(instance, visit.customer, "stop"), visited))
        }
        Scheduled::Reload(reload) => {
            let depot = &instance.depots[reload.depot];
            (depot.location, json!({"kind": reload.kind(), "id": depot.id, "name": depot.name, "after": stops_before}))
        }
        Scheduled::Break(rest) => {
            let place = day.shapes.position(instance, route, rest.leg, rest.share_driven);
            (place, json!({"kind": "break", "after": stops_before}))
        }
    };
    let ((arrival, start, departure), loads) = (activity.times(), activity.loads());
    let shared = [
        ("vehicle", Some(json!(instance.vehicle_name(route.vehicle)))),
        ("arrival", Some(json!(arrival))),
        ("start", Some(json!(start))),
        ("departure", Some(json!(departure))),
        ("load", loads.map(|loads| json!(loads[0]))),
        ("load_by_kind", loads.and_then(|loads| by_kind(instance, loads))),
        ("marker-color", Some(json!(hex(Ink::of(route.vehicle))))),
    ];
    point(place, with(own, shared))
}

/// The plain keys are of the first kind of load, and span all the windows.
fn order(instance: &Instance, stop: usize, kind: &str) -> Value {
    let customer = &instance.customers[stop];
    let span = customer.windows.span();
    let plain = json!({
        "kind": kind, "id": customer.id, "name": customer.name,
        "demand": customer.demand[0], "returns": customer.returns[0], "service": customer.service,
        "earliest": span.earliest, "latest": span.latest,
    });
    let partner = |of_pickup: bool| {
        customer.link.filter(|link| link.is_pickup == of_pickup).map(|link| json!(instance.customers[link.partner].id))
    };
    let windows = || customer.windows.iter().map(|window| json!([window.earliest, window.latest])).collect();
    let terms = [
        ("delivery", partner(true)),
        ("pickup", partner(false)),
        ("demand_by_kind", by_kind(instance, customer.demand)),
        ("returns_by_kind", by_kind(instance, customer.returns)),
        ("windows", (customer.windows.len() > 1).then(windows)),
        ("setup", positive(customer.setup)),
        ("skills", (!customer.skills.is_empty()).then(|| json!(customer.skills))),
        ("priority", (customer.priority > 0).then(|| json!(customer.priority))),
        ("prize", customer.prize.map(Value::from)),
    ];
    with(plain, terms)
}

/// Adds those properties that have a value.
fn with<const N: usize>(mut properties: Value, more: [(&str, Option<Value>); N]) -> Value {
    more.into_iter().filter_map(|(key, value)| Some((key, value?))).for_each(|(key, value)| properties[key] = value);
    properties
}

fn by_kind(instance: &Instance, load: Load) -> Option<Value> {
    (instance.load_count() > 1).then(|| json!(load[..instance.load_count()]))
}

fn positive(amount: f64) -> Option<Value> {
    (amount > 0.0).then(|| json!(amount))
}

fn position(place: Point) -> Value {
    json!([place.x, place.y])
}

fn point(place: Point, properties: Value) -> Value {
    feature("Point", position(place), properties)
}

fn feature(kind: &str, coordinates: Value, properties: Value) -> Value {
    json!({"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties})
}
