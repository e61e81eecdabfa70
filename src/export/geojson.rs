//! GeoJSON: a line for each route, and a point for each place.

use serde_json::{Value, json};

use super::day::Day;
use crate::drawing::{Ink, hex};
use crate::model::{Customer, Point, Space};

pub(super) fn collection(day: &Day<'_>) -> String {
    let instance = day.instance;
    let position = |place: Point| json!([place.x, place.y]);
    let feature = |kind: &str, coordinates: Value, properties: Value| json!({"type": "Feature", "geometry": {"type": kind, "coordinates": coordinates}, "properties": properties});
    let stop = |customer: &Customer, visit: Value| {
        let mut properties = json!({
            "kind": "stop", "id": customer.id, "name": customer.name,
            "demand": customer.demand[0], "returns": customer.returns[0], "service": customer.service,
            "earliest": customer.windows.span().earliest, "latest": customer.windows.span().latest,
        });
        if let Some(link) = customer.link {
            properties[if link.is_pickup { "delivery" } else { "pickup" }] = json!(instance.customers[link.partner].id);
        }
        visit.as_object().into_iter().flatten().for_each(|(key, value)| properties[key] = value.clone());
        feature("Point", position(customer.location), properties)
    };

    let mut features = Vec::new();
    for (route, schedule) in day.routes() {
        let (vehicle, colour) = (instance.vehicle_name(route.vehicle), hex(Ink::of(route.vehicle)));
        let legs = day.shapes.legs(instance, route);
        // Each leg begins where the last one ended.
        let line = legs[0].iter().take(1).chain(legs.iter().flat_map(|leg| leg.iter().skip(1)));
        let violations: Vec<String> =
            schedule.violations.iter().map(|violation| violation.describe(instance, schedule.vehicle)).collect();
        let properties = json!({
            "kind": "route", "vehicle": vehicle, "stops": route.stops().count(),
            "distance": schedule.distance, "cost": schedule.cost,
            "departure": schedule.departure, "end": schedule.end, "violations": violations, "stroke": colour,
        });
        features.push(feature("LineString", line.copied().map(position).collect(), properties));
        features.extend(schedule.visits.iter().zip(1..).map(|(visit, sequence): (_, usize)| {
            let properties = json!({
                "vehicle": vehicle, "sequence": sequence, "arrival": visit.arrival, "start": visit.start,
                "departure": visit.departure, "load": visit.load, "marker-color": colour,
            });
            stop(&instance.customers[visit.customer], properties)
        }));
    }
    features
        .extend(day.report.unserved.iter().map(|&left| stop(&instance.customers[left], json!({"kind": "unserved"}))));
    features.extend(instance.depots.iter().map(|depot| {
        feature("Point", position(depot.location), json!({"kind": "depot", "id": depot.id, "name": depot.name}))
    }));

    let mut collection =
        json!({"type": "FeatureCollection", "name": instance.name, "travel": instance.travel_description()});
    if let Some(credit) = instance.road_credit() {
        collection["attribution"] = json!(credit);
    }
    if instance.space != Space::Geographic {
        collection["note"] = json!("Positions are x and y on a plane, not longitude and latitude.");
    }
    collection["features"] = Value::Array(features);
    format!("{collection}\n")
}
