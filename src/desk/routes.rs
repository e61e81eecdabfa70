//! Edits of the plan.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::Verdict;
use crate::model::{Instance, Plan, Route, Vehicle};

pub(super) fn adopted(instance: &Instance, mut plan: Plan) -> Result<Arc<Plan>, String> {
    plan.verify_for(instance).map_err(|error| error.to_string())?;
    tidy(&mut plan);
    Ok(Arc::new(plan))
}

/// Also drops the pins of stops that are on no route.
pub(super) fn tidy(plan: &mut Plan) {
    plan.tidy();
    if !plan.pinned.is_empty() {
        let planned = plan.routes.iter().flat_map(|route| &route.stops);
        plan.pinned = planned.filter(|stop| plan.pinned.contains(stop)).copied().collect();
    }
}

pub(super) fn locked(instance: &Instance, vehicle: Vehicle) -> String {
    format!("{} is locked", instance.vehicle_name(vehicle))
}

/// These stops, and the other end of each pair among them.
pub(super) fn with_partners(instance: &Instance, stops: &[usize]) -> BTreeSet<usize> {
    stops.iter().flat_map(|&stop| instance.request(stop)).collect()
}

/// Refuses a vehicle that does not exist, or whose route is locked.
pub(super) fn verify_open(instance: &Instance, plan: &Plan, vehicle: Vehicle) -> Verdict {
    instance.verify_complete().map_err(|error| error.to_string())?;
    let exists = instance.fleet.get(vehicle.kind).is_some_and(|kind| kind.has_number(vehicle.number));
    match plan.route_of(vehicle) {
        Some(route) if route.locked => Err(locked(instance, vehicle)),
        None if !exists => Err("the fleet has no such vehicle".into()),
        _ => Ok(()),
    }
}

/// Takes stops off their routes, and leaves the plan to be tidied.
pub(super) fn lift(instance: &Instance, plan: &mut Plan, stops: &BTreeSet<usize>) -> Verdict {
    for route in &mut plan.routes {
        let before = route.stops.len();
        route.stops.retain(|stop| !stops.contains(stop));
        if route.locked && route.stops.len() < before {
            return Err(locked(instance, route.vehicle));
        }
    }
    Ok(())
}

pub(super) fn set(instance: &Instance, plan: &mut Plan, vehicle: Vehicle, stops: Vec<usize>) -> Verdict {
    verify_open(instance, plan, vehicle)?;
    lift(instance, plan, &stops.iter().copied().collect())?;
    plan.routes.retain(|route| route.vehicle != vehicle);
    plan.routes.push(Route::new(vehicle, stops));
    tidy(plan);
    Ok(())
}

pub(super) fn unplan(instance: &Instance, plan: &mut Plan, stops: &[usize]) -> Verdict {
    lift(instance, plan, &with_partners(instance, stops))?;
    tidy(plan);
    Ok(())
}

pub(super) fn lock(instance: &Instance, plan: &mut Plan, vehicle: Vehicle, locked: bool) -> Verdict {
    let route = plan.routes.iter_mut().find(|route| route.vehicle == vehicle);
    route.ok_or_else(|| format!("{} has no stops", instance.vehicle_name(vehicle)))?.locked = locked;
    Ok(())
}

pub(super) fn pin(instance: &Instance, plan: &mut Plan, stops: &[usize], pinned: bool) -> Verdict {
    let stops = with_partners(instance, stops);
    if !pinned {
        plan.pinned.retain(|stop| !stops.contains(stop));
        return Ok(());
    }
    plan.pinned.extend(&stops);
    tidy(plan);
    match plan.pinned.is_disjoint(&stops) {
        true => Err("only a stop that is on a route can be pinned to its vehicle".into()),
        false => Ok(()),
    }
}
