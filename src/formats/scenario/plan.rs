//! Plans, to the file's types and back.

use std::sync::Arc;

use super::fault::Fault;
use super::index::{Indexed, read_vehicle, write_vehicle};
use super::{history, types};
use crate::model::{Activity, Instance, Plan, Route, words};

pub(super) fn write(Plan { routes, pinned, now }: &Plan, instance: &Instance) -> types::Plan {
    let id = |&stop: &usize| instance.customers[stop].id.clone();
    let route = |Route { vehicle: driver, activities, locked, log }: &Route| {
        let (mut stops, mut reloads) = (Vec::new(), Vec::new());
        for activity in activities {
            match activity {
                Activity::Stop(stop) => stops.push(id(stop)),
                Activity::Reload(depot) => {
                    reloads.push(types::Reload { after: stops.len(), depot: instance.depots[*depot].id.clone() });
                }
            }
        }
        let types::Vehicle { vehicle_type, number } = write_vehicle(*driver, instance);
        let log = log.as_ref().map(|log| history::write_log(log, activities, instance));
        types::Route { vehicle_type, number, locked: *locked, stops, reloads, log }
    };
    let now = now.as_ref().map(|now| history::write_now(now, instance));
    types::Plan { routes: routes.iter().map(route).collect(), pinned: pinned.iter().map(id).collect(), now }
}

pub(super) fn read(given: types::Plan, indexed: &Indexed) -> Result<Arc<Plan>, Fault> {
    let (types::Plan { routes, pinned, now }, Indexed { instance, depots, customers, fleet }) = (given, indexed);
    let route = |types::Route { vehicle_type, number, locked, stops, reloads, log }| {
        let vehicle = read_vehicle("routes", types::Vehicle { vehicle_type, number }, fleet)?;
        // Each activity with how many stops come before it, by which a stable sort puts the reloads in their places.
        let mut placed = Vec::new();
        for types::Reload { after, depot } in reloads {
            if after > stops.len() {
                let has = words::count(stops.len(), "stop");
                return Err(Fault::of(
                    "routes",
                    &depot,
                    format!("a reload comes after stop {after} of a route with {has}"),
                ));
            }
            placed.push((after, Activity::Reload(depots.find("routes", &depot)?)));
        }
        for (before, id) in stops.iter().enumerate() {
            placed.push((before, Activity::Stop(customers.find("routes", id)?)));
        }
        placed.sort_by_key(|&(before, _)| before);
        let activities: Vec<Activity> = placed.into_iter().map(|(_, activity)| activity).collect();
        let log = log.map(|log| history::read_log(log, &activities, indexed)).transpose()?;
        Ok(Route { vehicle, activities, locked, log })
    };
    let plan = Plan {
        routes: routes.into_iter().map(route).collect::<Result<_, _>>()?,
        pinned: pinned.iter().map(|id| customers.find("pinned", id)).collect::<Result<_, _>>()?,
        now: now.map(|now| history::read_now(now, indexed)).transpose()?,
    };
    plan.verify_for(instance).map_err(|_| Fault::at("routes", "there are routes, but no depot"))?;
    plan.verify_history(instance).map_err(|cause| Fault::at("plan", cause))?;
    Ok(Arc::new(plan))
}
