//! Vehicle types, to the file's types and back.

use std::num::NonZeroUsize;

use super::fault::Fault;
use super::index::Index;
use super::values::{amounts, one_or_each, one_or_more, times, unless, window, windows};
use super::{roads, types};
use crate::error::quoted;
use crate::model::{Break, End, Instance, ListedVehicle, VehicleType};

pub(super) fn write(vehicles: &VehicleType, instance: &Instance) -> types::VehicleType {
    let VehicleType {
        name,
        count,
        roster,
        drivers,
        off,
        capacity,
        fixed_cost,
        distance_cost,
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        shift,
        breaks,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start,
        end,
        reload_depots,
        reload_time,
        most_reloads,
        speed_factor,
        profile,
        table,
    } = vehicles.clone();
    let types::Profile { profile, height, width, length, weight } = roads::write_profile(profile);
    let (capacity, capacities) = one_or_each(&capacity, instance);
    let breaks = breaks.into_iter().map(|Break { minutes, windows, id, description }| {
        let ([earliest, latest], windows) = one_or_more(&windows, instance);
        types::Break { minutes, earliest, latest, windows, id, description }
    });
    let id = |depot: usize| instance.depots.get(depot).map(|depot| depot.id.clone());
    let [earliest, latest] = times(shift, instance);
    let (end_depot, open_route) = match end {
        End::Start => (None, false),
        End::Depot(depot) => (id(depot), false),
        End::LastStop => (None, true),
    };
    types::VehicleType {
        name,
        count,
        roster: roster
            .into_iter()
            .map(|ListedVehicle { id, description }| types::ListedVehicle { id, description })
            .collect(),
        drivers,
        off: off.into_iter().map(|number| NonZeroUsize::MIN.saturating_add(number)).collect(),
        capacity,
        capacities,
        fixed_cost,
        distance_cost: unless(1.0, distance_cost),
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        earliest,
        latest,
        breaks: breaks.collect(),
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start_depot: id(start).filter(|_| instance.depots.len() > 1),
        end_depot,
        open_route,
        reload_depots: reload_depots.into_iter().filter_map(id).collect(),
        reload_time,
        most_reloads,
        speed_factor: unless(1.0, speed_factor),
        profile,
        height,
        width,
        length,
        weight,
        // On roads, it follows from the profile.
        table: unless(0, table)
            .filter(|_| !instance.is_on_roads())
            .map(|table| NonZeroUsize::MIN.saturating_add(table)),
    }
}

pub(super) fn read(given: types::VehicleType, depots: &Index, instance: &Instance) -> Result<VehicleType, Fault> {
    let types::VehicleType {
        name,
        count,
        roster,
        drivers,
        off,
        capacity,
        capacities,
        fixed_cost,
        distance_cost,
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        earliest,
        latest,
        breaks,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start_depot,
        end_depot,
        open_route,
        reload_depots,
        reload_time,
        most_reloads,
        speed_factor,
        profile,
        height,
        width,
        length,
        weight,
        table,
    } = given;
    let breaks =
        breaks.into_iter().map(|types::Break { minutes, earliest, latest, windows: several, id, description }| {
            Ok(Break { minutes, windows: windows(window(earliest, latest), several)?, id, description })
        });
    let fault = |cause: &str| Fault::of("fleet", &name, format!("vehicle type {}: {cause}", quoted(&name)));
    let depot = |id: &Option<String>| id.as_ref().map(|id| depots.find("fleet", id)).transpose();
    let vehicles = VehicleType {
        name: name.clone(),
        count,
        roster: roster
            .into_iter()
            .map(|types::ListedVehicle { id, description }| ListedVehicle { id, description })
            .collect(),
        drivers,
        off: off.into_iter().map(|number| number.get() - 1).collect(),
        capacity: amounts(("capacity", capacity), ("capacities", &capacities), instance)
            .map_err(|cause| fault(&cause))?,
        fixed_cost,
        distance_cost: distance_cost.unwrap_or(1.0),
        hourly_cost,
        overtime_after,
        overtime_cost,
        driving_cost,
        task_cost,
        shift: window(earliest, latest),
        breaks: breaks.collect::<Result<_, String>>().map_err(|cause| fault(&cause))?,
        longest_duration,
        longest_driving,
        longest_distance,
        most_stops,
        skills,
        start: depot(&start_depot)?.unwrap_or(0),
        end: match (depot(&end_depot)?, open_route) {
            (None, false) => End::Start,
            (None, true) => End::LastStop,
            (Some(depot), false) => End::Depot(depot),
            (Some(_), true) => return Err(fault("an open route has no end_depot")),
        },
        reload_depots: reload_depots.iter().map(|id| depots.find("fleet", id)).collect::<Result<_, _>>()?,
        reload_time,
        most_reloads,
        speed_factor: speed_factor.unwrap_or(1.0),
        profile: roads::read_profile(types::Profile { profile, height, width, length, weight })
            .map_err(|cause| fault(&cause))?,
        table: table.map_or(0, |number| number.get() - 1),
    };
    instance.verify_vehicle(&vehicles).map_err(|cause| fault(&cause))?;
    Ok(vehicles)
}
