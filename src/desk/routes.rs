//! Edits of the plan.

use std::collections::BTreeSet;
use std::sync::Arc;

use super::history;
use super::names::Verdict;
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
        let planned = plan.routes.iter().flat_map(Route::stops);
        plan.pinned = planned.filter(|stop| plan.pinned.contains(stop)).collect();
    }
}

pub(super) fn locked(instance: &Instance, vehicle: Vehicle) -> String {
    format!("{} is locked", instance.vehicle_name(vehicle))
}

/// These stops, and the other end of each pair among them.
pub(super) fn with_partners(instance: &Instance, stops: &[usize]) -> BTreeSet<usize> {
    stops.iter().flat_map(|&stop| instance.request(stop)).collect()
}

/// Refuses a vehicle that does not exist or is off, or whose route is locked.
pub(super) fn verify_open(instance: &Instance, plan: &Plan, vehicle: Vehicle) -> Verdict {
    instance.verify_complete().map_err(|error| error.to_string())?;
    match plan.route_of(vehicle) {
        Some(route) if route.locked => Err(locked(instance, vehicle)),
        None if !instance.has_vehicle(vehicle) => Err("the fleet has no such vehicle".into()),
        None if !instance.is_at_work(vehicle) => Err(format!("{} is off today", instance.vehicle_name(vehicle))),
        _ => Ok(()),
    }
}

/// Takes stops off their routes, and leaves the plan to be tidied.
pub(super) fn lift(instance: &Instance, plan: &mut Plan, stops: &BTreeSet<usize>) -> Verdict {
    for route in &mut plan.routes {
        let before = route.activities.len();
        route.retain_stops(|stop| !stops.contains(&stop));
        if route.locked && route.activities.len() < before {
            return Err(locked(instance, route.vehicle));
        }
    }
    Ok(())
}

pub(super) fn set(instance: &Instance, plan: &mut Plan, mut route: Route) -> Verdict {
    verify_open(instance, plan, route.vehicle)?;
    route.log = plan.route_of(route.vehicle).and_then(|present| present.log.clone());
    lift(instance, plan, &route.stops().collect())?;
    plan.routes.retain(|other| other.vehicle != route.vehicle);
    plan.routes.push(route);
    tidy(plan);
    Ok(())
}

pub(super) fn unplan(instance: &Instance, plan: &mut Plan, stops: &[usize]) -> Verdict {
    history::verify_open(instance, plan, stops)?;
    let mut stops = with_partners(instance, stops);
    // A pickup that is history stays, and its load stays on board.
    stops.retain(|&stop| !plan.is_settled(stop));
    lift(instance, plan, &stops)?;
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
