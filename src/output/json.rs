//! Results as JSON. Scripts depend on every key here.

use serde_json::{Value, json};

use super::figures::{lateness, prizes_left, total};
use crate::desk::{Changes, Explanation, Review, dangers};
use crate::formats::json::{details, given, joined, load_kinds, travel};
use crate::model::{Instance, Load, Now, Reload, Schedule, Scheduled, Space, Visit};

/// A plan's figures, routes and unserved customers.
pub(crate) fn result(review: &Review<'_>) -> Value {
    let (instance, report) = (&*review.scenario.instance, &review.report);
    let figures = json!({
        "instance": instance.name,
        "feasible": report.is_feasible(),
        "distance": computed(report.distance),
        "vehicles": report.vehicles,
        "cost": computed(report.cost),
        "passenger_time": computed(report.passenger_time()),
        "duration": computed(report.duty()),
        "late": computed(total(report, |route| lateness(instance, route))),
        "prizes_left": computed(prizes_left(instance, report)),
        "load_kinds": load_kinds(instance),
    });
    let details = json!({
        "violations": report.violations,
        "unserved": review.explanations().iter().map(|explanation| unserved(instance, explanation)).collect::<Value>(),
        "routes": report.driven().map(|schedule| route(instance, schedule)).collect::<Value>(),
    });
    let now = review.scenario.plan.now.as_ref().map(|now| under_way(review, now));
    joined([figures, travel(instance), details, now.unwrap_or_default()])
}

fn under_way(Review { scenario, report, .. }: &Review<'_>, now: &Now) -> Value {
    let (instance, changes) = (&*scenario.instance, Changes::of(&scenario.instance, &scenario.plan, report));
    let in_danger = dangers(report).into_iter().map(|(route, visit)| {
        let (id, vehicle) = (&instance.customers[visit.customer].id, instance.vehicle_name(route.vehicle));
        json!({"id": id, "vehicle": vehicle, "late": computed(visit.late)})
    });
    let drivers = changes.drivers.iter().map(|driver| {
        json!({
            "vehicle": instance.vehicle_name(driver.vehicle),
            "added": ids(instance, &driver.added),
            "removed": ids(instance, &driver.removed),
            "reordered": driver.is_reordered,
            "text": driver.lines.join("; "),
        })
    });
    let calls = changes.calls.iter().map(|call| {
        let customer = &instance.customers[call.customer];
        let (was, start) = (call.was.map(computed), call.is.map(computed));
        json!({"id": customer.id, "name": customer.name, "details": details(customer), "was": was, "start": start})
    });
    json!({
        "now": computed(now.time),
        "out_of_service": now.out_of_service.keys().map(|&vehicle| instance.vehicle_name(vehicle)).collect::<Value>(),
        "failed": ids(instance, &report.failed),
        "in_danger": in_danger.collect::<Value>(),
        "changes": {"drivers": drivers.collect::<Value>(), "customers": calls.collect::<Value>()},
    })
}

fn ids(instance: &Instance, stops: &[usize]) -> Value {
    stops.iter().map(|&stop| instance.customers[stop].id()).collect()
}

fn route(instance: &Instance, schedule: &Schedule) -> Value {
    let vehicles = &instance.fleet[schedule.vehicle.type_index];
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
        "driver": instance.driver(schedule.vehicle),
        "vehicle_type": vehicles.name,
        "start_depot": instance.node_id(vehicles.start),
        "end_depot": schedule.end_depot(instance).map(|depot| instance.node_id(depot)),
        "departure": computed(schedule.departure),
        "end": computed(schedule.end),
        "distance": computed(schedule.distance),
        "cost": computed(schedule.cost),
        "start_load": computed(schedule.start_load[0]),
        "peak_load": computed(schedule.peak_load()[0]),
        "start_loads": loads(instance, &schedule.start_load),
        "peak_loads": loads(instance, &schedule.peak_load()),
        "duration": computed(schedule.duration()),
        "driving": computed(schedule.driving),
        "work": computed(schedule.work),
        "waiting": computed(schedule.waiting()),
        "overtime": computed(schedule.overtime(instance)),
        "stops": schedule.visits.iter().map(|visit| stop(instance, schedule, visit)).collect::<Value>(),
        "activities": activities(instance, schedule),
        "passengers": passengers.collect::<Value>(),
    })
}

fn stop(instance: &Instance, schedule: &Schedule, visit: &Visit) -> Value {
    let customer = &instance.customers[visit.customer];
    let walk = instance.walk_to(schedule.vehicle.type_index, visit.customer);
    let always = json!({
        "id": customer.id,
        "name": customer.name,
        "details": details(customer),
        "arrival": computed(visit.arrival),
        "start": computed(visit.start),
        "departure": computed(visit.departure),
        "load": computed(visit.load),
    });
    let walk = walk.map(|metres| json!({"walk_metres": computed(metres)}));
    joined([always, walk.unwrap_or_default(), status(schedule, visit)])
}

/// Nothing, unless the day is under way.
fn status(schedule: &Schedule, visit: &Visit) -> Value {
    schedule
        .progress
        .as_ref()
        .map(|_| json!({"status": schedule.outcome(visit).unwrap_or("planned")}))
        .unwrap_or_default()
}

/// On a day under way, goods may stay on board through a reload, so it says whose it takes on.
fn loading(instance: &Instance, schedule: &Schedule, reload: &Reload) -> Value {
    let orders = schedule
        .progress
        .as_ref()
        .map(|_| json!({"orders": ids(instance, &schedule.loaded_at(instance, reload.leg + 1))}));
    let transfer = reload.from.map(|giver| {
        let (place, [x, y]) = (
            instance.location(reload.depot),
            if instance.space == Space::Geographic { ["lon", "lat"] } else { ["x", "y"] },
        );
        json!({"from": instance.vehicle_name(giver), x: given(place.x), y: given(place.y)})
    });
    joined([orders.unwrap_or_default(), transfer.unwrap_or_default()])
}

fn activities(instance: &Instance, schedule: &Schedule) -> Value {
    let mut on_board = &schedule.start_load;
    let activities = schedule.activities().map(|activity| {
        let (kind, id, more) = match activity {
            Scheduled::Stop(visit) => {
                on_board = &visit.loads;
                ("stop", Some(instance.customers[visit.customer].id()), status(schedule, visit))
            }
            Scheduled::Reload(reload) => {
                on_board = &reload.loads;
                (reload.kind(), Some(instance.node_id(reload.depot)), loading(instance, schedule, reload))
            }
            Scheduled::Break(_) => ("break", None, Value::Null),
        };
        let (arrival, start, departure) = activity.times();
        let always = json!({
            "type": kind,
            "id": id,
            "arrival": computed(arrival),
            "start": computed(start),
            "departure": computed(departure),
            "late": computed(if let Scheduled::Stop(visit) = activity { visit.late } else { 0.0 }),
            "loads": loads(instance, on_board),
        });
        joined([always, more])
    });
    activities.collect()
}

fn loads(instance: &Instance, load: &Load) -> Value {
    load[..instance.load_count()].iter().copied().map(computed).collect()
}

fn unserved(instance: &Instance, explanation: &Explanation) -> Value {
    let customer = &instance.customers[explanation.customer];
    json!({
        "id": customer.id,
        "name": customer.name,
        "details": details(customer),
        "category": explanation.category,
        "reason": explanation.reason,
        "nearest_miss": explanation.nearest_miss,
        "remedies": explanation.remedies.iter().map(|remedy| remedy.description.as_str()).collect::<Value>(),
    })
}

/// A sum, without the noise in its last digits.
pub(crate) fn computed(value: f64) -> Value {
    /// Eight decimals: finer than any input, and coarser than the noise.
    const STEPS_A_UNIT: f64 = 1e8;
    given((value * STEPS_A_UNIT).round() / STEPS_A_UNIT)
}
