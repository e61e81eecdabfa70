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

pub(super) fn set(instance: &mut Instance, plan: &mut Plan, index: usize, vehicle_type: VehicleType) -> Verdict {
    let vehicle_type = verified(instance, vehicle_type, Some(index))?;
    let mut own: Vec<_> = plan.routes.iter_mut().filter(|route| route.vehicle.type_index == index).collect();
    let used: HashSet<usize> = own.iter().map(|route| route.vehicle.number).collect();
    let mut idle = (0..vehicle_type.count.unwrap_or(0)).filter(|number| !used.contains(number));
    own.sort_by_key(|route| !route.locked);
    for route in own.into_iter().filter(|route| !vehicle_type.has_number(route.vehicle.number)) {
        match idle.next() {
            Some(number) => route.vehicle.number = number,
            None if route.locked => return Err(routes::locked(instance, route.vehicle)),
            None => route.activities.clear(),
        }
    }
    instance.fleet[index] = vehicle_type;
    instance.assign_tables();
    for customer in &instance.customers {
        instance.verify_assignment(customer).map_err(|cause| format!("{}: {cause}", customer.mention()))?;
    }
    routes::tidy(plan);
    Ok(())
}

pub(super) fn remove(instance: &mut Instance, plan: &mut Plan, index: usize) {
    instance.fleet.remove(index);
    for assigned in instance.customers.iter_mut().map(|customer| &mut customer.vehicle) {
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
