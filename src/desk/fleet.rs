//! Edits of vehicle types.

use std::collections::HashSet;

use super::names::verify_unique;
use super::{Verdict, routes};
use crate::model::{End, Instance, Plan, VehicleType};

pub(super) fn add(instance: &mut Instance, kind: VehicleType) -> Verdict {
    let kind = verified(instance, kind, None)?;
    instance.fleet.push(kind);
    instance.verify_sizes()
}

pub(super) fn set(instance: &mut Instance, plan: &mut Plan, index: usize, kind: VehicleType) -> Verdict {
    let kind = verified(instance, kind, Some(index))?;
    let mut own: Vec<_> = plan.routes.iter_mut().filter(|route| route.vehicle.kind == index).collect();
    let used: HashSet<usize> = own.iter().map(|route| route.vehicle.number).collect();
    let mut idle = (0..kind.count.unwrap_or(0)).filter(|number| !used.contains(number));
    own.sort_by_key(|route| !route.locked);
    for route in own.into_iter().filter(|route| !kind.has_number(route.vehicle.number)) {
        match idle.next() {
            Some(number) => route.vehicle.number = number,
            None if route.locked => return Err(routes::locked(instance, route.vehicle)),
            None => route.stops.clear(),
        }
    }
    instance.fleet[index] = kind;
    routes::tidy(plan);
    Ok(())
}

pub(super) fn remove(instance: &mut Instance, plan: &mut Plan, index: usize) {
    instance.fleet.remove(index);
    plan.routes.retain(|route| route.vehicle.kind != index);
    for route in &mut plan.routes {
        route.vehicle.kind -= usize::from(route.vehicle.kind > index);
    }
    routes::tidy(plan);
}

fn verified(instance: &Instance, mut kind: VehicleType, own_index: Option<usize>) -> Result<VehicleType, String> {
    instance.verify_base(&kind)?;
    instance.verify_vehicle(&kind)?;
    let names = instance.fleet.iter().map(|kind| kind.name.as_str());
    verify_unique("vehicle type is called", &kind.name, names, own_index)?;
    if kind.end == End::Depot(kind.start) {
        kind.end = End::Start;
    }
    Ok(kind)
}
