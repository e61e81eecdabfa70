//! Results as JSON. Scripts depend on every key here.

use serde_json::{Value, json};

use super::figures::{lateness, prizes_left, total};
use crate::desk::{Explanation, Review};
use crate::formats::json::{details, given, joined, load_kinds, travel};
use crate::model::{Instance, Load, Schedule, Scheduled, Visit};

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
    joined([figures, travel(instance), details])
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
        "vehicle_type": vehicles.name,
        "start_depot": instance.node_id(vehicles.start),
        "end_depot": vehicles.end_depot().map(|depot| instance.node_id(depot)),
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
    joined([always, walk.map(|metres| json!({"walk_metres": computed(metres)})).unwrap_or_default()])
}

fn activities(instance: &Instance, schedule: &Schedule) -> Value {
    let mut on_board = &schedule.start_load;
    let activities = schedule.activities().map(|activity| {
        let (kind, id) = match activity {
            Scheduled::Stop(visit) => {
                on_board = &visit.loads;
                ("stop", Some(instance.customers[visit.customer].id()))
            }
            Scheduled::Reload(reload) => {
                on_board = &reload.loads;
                ("reload", Some(instance.node_id(reload.depot)))
            }
            Scheduled::Break(_) => ("break", None),
        };
        let (arrival, start, departure) = activity.times();
        json!({
            "type": kind,
            "id": id,
            "arrival": computed(arrival),
            "start": computed(start),
            "departure": computed(departure),
            "late": computed(if let Scheduled::Stop(visit) = activity { visit.late } else { 0.0 }),
            "loads": loads(instance, on_board),
        })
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
