//! Vehicles, of which those that differ in id and description alone make one type.

use std::collections::HashSet;

use super::document::{Json, Object};
use super::matrices::{DEFAULT_PROFILE, METRES_A_KM};
use super::reading::{Reading, description};
use super::times::{minutes, window, windows};
use crate::error::Result;
use crate::formats::listing::name_types;
use crate::model::{Break, End, ListedVehicle, Mode, Profile, VehicleType, limits};

/// VROOM's default: a second of driving costs 1.
const COST_OF_AN_HOUR: f64 = 3_600.0;
/// Stands for the depot of a vehicle with no start, until that depot is added.
pub(super) const NO_START: usize = usize::MAX;

pub(super) struct Fleet<'a> {
    pub types: Vec<VehicleType>,
    /// The id and the steps of each vehicle that has some.
    pub steps: Vec<(u64, Json<'a>)>,
}

pub(super) fn read<'a>(file: &mut Object<'a>, reading: &mut Reading<'a>) -> Result<Fleet<'a>> {
    let listed = file.require("vehicles", |list| list.items(limits::VEHICLES))?;
    if listed.is_empty() {
        return Err(file.error("the list of vehicles is empty"));
    }
    // Every table is read before any row is looked up, since a row must be in all of them. The vehicles are taken
    // apart a second time after that, as they would take up many times the file's size if they were kept.
    let identified = |(index, vehicle): (usize, &Json<'a>)| {
        let mut vehicle = vehicle.object(format!("vehicles[{index}]"))?;
        vehicle.identify("vehicle").map(|id| (id, vehicle))
    };
    let (mut profiles, mut ids) = (Vec::new(), HashSet::new());
    for vehicle in listed.iter().enumerate().map(identified) {
        let (id, mut vehicle) = vehicle?;
        if !ids.insert(id) {
            return Err(vehicle.error("another vehicle has the same id"));
        }
        profiles.push(profile(&mut vehicle, reading)?);
    }
    let (mut types, mut rosters, mut steps) = (Vec::new(), Vec::<Vec<ListedVehicle>>::new(), Vec::new());
    for (vehicle, table) in listed.iter().enumerate().map(identified).zip(profiles) {
        let (id, mut vehicle) = vehicle?;
        vehicle.take("profile", Ok)?;
        let own = properties(&mut vehicle, table, reading)?;
        let type_index = types.iter().position(|known| *known == own).unwrap_or(types.len());
        if type_index == limits::VEHICLE_TYPES {
            return Err(vehicle.error(format!("more vehicles differ than the limit of {}", limits::VEHICLE_TYPES)));
        } else if type_index == types.len() {
            types.push(own);
            rosters.push(Vec::new());
        }
        rosters[type_index].push(ListedVehicle { id, description: description(&mut vehicle)? });
        reading.vehicle_types.insert(vehicle.take("type", Json::text)?.unwrap_or_default());
        steps.extend(vehicle.take("steps", Ok)?.map(|steps| (id, steps)));
        vehicle.finish(&mut reading.warnings);
    }
    for (vehicles, roster) in types.iter_mut().zip(rosters) {
        (vehicles.count, vehicles.roster) = (Some(roster.len()), roster);
    }
    name_types(&mut types);
    name_by_description(&mut types);
    Ok(Fleet { types, steps })
}

/// A type takes the description that all its vehicles share, if that is fit to be a name.
fn name_by_description(types: &mut [VehicleType]) {
    const LONGEST_NAME: usize = 30;
    let mut taken: HashSet<String> = types.iter().map(|vehicles| vehicles.name.clone()).collect();
    for vehicles in types {
        let name = vehicles.roster[0].description.trim();
        let is_shared = vehicles.roster.iter().all(|listed| listed.description.trim() == name);
        let is_fit = (1..=LONGEST_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
        if is_shared && is_fit && taken.insert(name.into()) {
            vehicles.name = name.into();
        }
    }
}

/// Its table, whether distances are known, and what it is on the roads.
fn profile(vehicle: &mut Object, reading: &mut Reading) -> Result<(usize, bool, Mode)> {
    let name = vehicle.take("profile", Json::text)?;
    if reading.matrices.are_given() {
        let name = name.as_deref().unwrap_or(DEFAULT_PROFILE);
        let (table, has_distances) = reading.matrices.table_of(vehicle, name, &mut reading.warnings)?;
        return Ok((table, has_distances, Mode::default()));
    }
    let mode = name.map_or(Ok(Mode::default()), |name| Mode::named(&name));
    Ok((
        0,
        true,
        mode.map_err(|cause| reading.warnings.add(&vehicle.entry, format!("{cause}: a van is assumed")))
            .unwrap_or_default(),
    ))
}

fn properties(
    vehicle: &mut Object,
    (table, has_distances, mode): (usize, bool, Mode),
    reading: &mut Reading,
) -> Result<VehicleType> {
    let (start, end) = ends(vehicle, reading)?;
    let capacity = reading.loads.take(vehicle, "capacity")?;
    // Files give a huge number where there is no limit.
    let limit = |amount: &f64| *amount < limits::MAGNITUDE;
    let mut own = VehicleType {
        start,
        end,
        profile: Profile::of(mode),
        table,
        capacity: std::array::from_fn(|kind| {
            capacity.filter(|_| kind < reading.loads.count()).map(|capacity| capacity[kind]).filter(limit)
        }),
        skills: reading.skills(vehicle)?,
        shift: vehicle.take("time_window", window)?.unwrap_or_default(),
        breaks: breaks(vehicle, reading)?,
        speed_factor: vehicle.take("speed_factor", Json::amount)?.unwrap_or(1.0),
        most_stops: vehicle.take("max_tasks", Json::count)?.filter(|&most| most <= limits::CUSTOMERS),
        longest_driving: vehicle.take("max_travel_time", minutes)?.filter(limit),
        longest_distance: vehicle.take("max_distance", Json::amount)?.map(|metres| metres / METRES_A_KM).filter(limit),
        distance_cost: 0.0,
        driving_cost: COST_OF_AN_HOUR,
        ..VehicleType::new("")
    };
    if let Some(mut costs) = vehicle.part("costs")? {
        own.fixed_cost = costs.take("fixed", Json::amount)?.unwrap_or(0.0);
        own.driving_cost = costs.take("per_hour", Json::amount)?.unwrap_or(COST_OF_AN_HOUR);
        own.task_cost = costs.take("per_task_hour", Json::amount)?.unwrap_or(0.0);
        own.distance_cost = costs.take("per_km", Json::amount)?.unwrap_or(0.0);
        costs.finish(&mut reading.warnings);
    }
    for (key, is_used) in [("per_km", own.distance_cost > 0.0), ("max_distance", own.longest_distance.is_some())] {
        if is_used && !has_distances {
            reading.warnings.add(&vehicle.entry, format!("{key} goes by estimates, since its matrix has no distances"));
        }
    }
    Ok(own)
}

fn ends(vehicle: &mut Object, reading: &mut Reading) -> Result<(usize, End)> {
    let mut depot = |keys| -> Result<Option<usize>> {
        reading.place(vehicle, keys)?.map(|place| reading.places.depot(place, vehicle)).transpose()
    };
    match (depot(["start", "start_index"])?, depot(["end", "end_index"])?) {
        (None, None) => Err(vehicle.error("it has neither a start nor an end")),
        (Some(start), None) => Ok((start, End::LastStop)),
        (Some(start), Some(end)) if start == end => Ok((start, End::Start)),
        (start, Some(end)) => Ok((start.unwrap_or(NO_START), End::Depot(end))),
    }
}

fn breaks(vehicle: &mut Object, reading: &mut Reading) -> Result<Vec<Break>> {
    let mut breaks: Vec<Break> = Vec::new();
    for (index, rest) in vehicle.take("breaks", |list| list.items(limits::BREAKS))?.into_iter().flatten().enumerate() {
        let mut rest = rest.object(format!("{}, breaks[{index}]", vehicle.entry))?;
        let id = Some(rest.identify(&format!("{}, break", vehicle.entry))?);
        if breaks.iter().any(|other| other.id == id) {
            return Err(rest.error("another of its breaks has the same id"));
        }
        breaks.push(Break {
            id,
            description: description(&mut rest)?,
            minutes: rest.take("service", minutes)?.unwrap_or(0.0),
            windows: rest.take("time_windows", windows)?.unwrap_or_default(),
        });
        rest.finish(&mut reading.warnings);
    }
    Ok(breaks)
}
