//! Edits of vehicle types.

use std::collections::HashSet;

use super::names::Verdict;
use super::names::verify_unique;
use super::routes;
use crate::model::{End, Instance, Plan, VehicleType};

pub(super) fn add(instance: &mut Instance, vehicle_type: VehicleType) -> Verdict {
    let vehicle_type = verified(instance, vehicle_type, None)?;
    instance.fleet.push(vehicle_type);
    instance.assign_tables();
    instance.verify_sizes()
}

pub(super) fn set(instance: &mut Instance, plan: &mut Plan, index: usize, mut vehicle_type: VehicleType) -> Verdict {
    if let Some(count) = vehicle_type.count.filter(|_| vehicle_type.off == instance.fleet[index].off) {
        vehicle_type.off.retain(|&number| number < count);
    }
    let vehicle_type = verified(instance, vehicle_type, Some(index))?;
    let mut own: Vec<_> = plan.routes.iter_mut().filter(|route| route.vehicle.type_index == index).collect();
    let used: HashSet<usize> = own.iter().map(|route| route.vehicle.number).collect();
    let mut idle = (0..vehicle_type.count.unwrap_or(0))
        .filter(|&number| !used.contains(&number) && vehicle_type.is_at_work(number));
    own.sort_by_key(|route| !route.locked);
    for route in own.into_iter().filter(|route| !vehicle_type.is_at_work(route.vehicle.number)) {
        // Who stands in for a driver who is off is the planner's choice, or the next solve's.
        let is_off = vehicle_type.has_number(route.vehicle.number);
        match if is_off { None } else { idle.next() } {
            Some(number) => route.vehicle.number = number,
            None if route.locked => return Err(routes::locked(instance, route.vehicle)),
            None => route.activities.clear(),
        }
    }
    let earlier = std::mem::replace(&mut instance.fleet[index], vehicle_type);
    follow_drivers(instance, index, &earlier.drivers);
    instance.forget_lost_vehicles();
    instance.assign_tables();
    for customer in &instance.customers {
        instance.verify_assignment(customer).map_err(|cause| format!("{}: {cause}", customer.mention()))?;
    }
    routes::tidy(plan);
    Ok(())
}

/// The usual customers of a type's drivers go with them to other vehicles.
fn follow_drivers(instance: &mut Instance, type_index: usize, earlier: &[String]) {
    for stop in 0..instance.customers.len() {
        let Some(usual) = instance.customers[stop].usual_vehicle.filter(|it| it.type_index == type_index) else {
            continue;
        };
        let replaced = earlier.get(usual.number).filter(|&driver| instance.driver(usual) != Some(driver));
        let moved = replaced.and_then(|driver| instance.vehicle_driven_by(driver));
        instance.customers[stop].usual_vehicle = moved.or(Some(usual));
    }
}

pub(super) fn remove(instance: &mut Instance, plan: &mut Plan, index: usize) {
    instance.fleet.remove(index);
    for assigned in instance.customers.iter_mut().flat_map(|stop| [&mut stop.vehicle, &mut stop.usual_vehicle]) {
        assigned.take_if(|vehicle| vehicle.type_index == index);
        assigned.iter_mut().for_each(|vehicle| vehicle.type_index -= usize::from(vehicle.type_index > index));
    }
    plan.routes.retain(|route| route.vehicle.type_index != index);
    for route in &mut plan.routes {
        route.vehicle.type_index -= usize::from(route.vehicle.type_index > index);
    }
    routes::tidy(plan);
}

fn verified(
    instance: &Instance,
    mut vehicle_type: VehicleType,
    own_index: Option<usize>,
) -> Result<VehicleType, String> {
    instance.verify_base(&vehicle_type)?;
    instance.verify_vehicle(&vehicle_type)?;
    let names = instance.fleet.iter().map(|vehicle_type| vehicle_type.name.as_str());
    verify_unique("vehicle type is called", &vehicle_type.name, names, own_index)?;
    if vehicle_type.end == End::Depot(vehicle_type.start) {
        vehicle_type.end = End::Start;
    }
    Ok(vehicle_type)
}
