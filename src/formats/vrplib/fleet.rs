//! The keys that describe all vehicles at once, and the sections with a row for each.

use super::keys::Keys;
use super::nodes::Nodes;
use crate::error::Result;
use crate::formats::listing::{Listing, vehicle_count};
use crate::formats::text::Field;
use crate::model::{End, VehicleType, limits};
use crate::note::Note;

/// Each may be a key, or a section whose name adds `_SECTION`.
const PROPERTIES: [&str; 7] = [
    "CAPACITY",
    "DISTANCE",
    "VEHICLES_MAX_DURATION",
    "VEHICLES_MAX_DISTANCE",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_DEPOT",
];

pub(super) fn read(keys: &Keys, kind: &str, nodes: &Nodes, listing: &mut Listing) -> Result<()> {
    let mut common = VehicleType::new("");
    if kind.starts_with("OVRP") {
        common.end = End::LastStop;
    }
    for key in PROPERTIES {
        keys.value(key).map(|value| set(&mut common, key, value, nodes)).transpose()?;
    }
    if let Some(distance) = keys.value("DISTANCE") {
        listing
            .notes
            .push(Note::assumption(format!("DISTANCE ({}) limits each route's travel plus service.", distance.text())));
    }
    let count = keys.value("VEHICLES").or(keys.value("SALESMEN")).map(vehicle_count).transpose()?;
    let count = count.or(kind.contains("TSP").then_some(1));
    let sections: Vec<_> =
        PROPERTIES.into_iter().filter_map(|key| Some((key, keys.section(&format!("{key}_SECTION"))?))).collect();
    let count = count.or(sections.first().map(|(_, section)| section.length.clamp(1, limits::VEHICLES)));
    let Some(count) = count else {
        listing.notes.push(Note::assumption("The number of vehicles has no limit."));
        (0..nodes.depots.len()).for_each(|start| listing.add_vehicles(VehicleType { start, ..common.clone() }));
        return Ok(());
    };
    if nodes.depots.len() > 1 && keys.section("VEHICLES_DEPOT_SECTION").is_none() {
        listing.notes.push(Note::assumption(
            "There is no VEHICLES_DEPOT_SECTION, so every vehicle is based at the first depot.",
        ));
    }

    let mut vehicles = vec![common.with_count(1); count];
    for (key, section) in sections {
        section.verify_length("VEHICLES", count)?;
        let first = usize::from(section.values().next().is_none_or(|number| number.text() != "0"));
        let mut is_seen = vec![false; count];
        for row in section.rows() {
            let [number, value] = row.fields(["vehicle", "value"])?;
            let index = number.count("the vehicle number", count - 1 + first)?.checked_sub(first);
            match index.filter(|&index| !std::mem::replace(&mut is_seen[index], true)) {
                Some(index) => set(&mut vehicles[index], key, value, nodes)?,
                None => return Err(number.refusal("vehicle", "is listed twice, or out of turn")),
            }
        }
    }
    vehicles.into_iter().for_each(|vehicle| listing.add_vehicles(vehicle));
    Ok(())
}

fn set(vehicle: &mut VehicleType, key: &str, value: Field, nodes: &Nodes) -> Result<()> {
    match key {
        "CAPACITY" => vehicle.capacity[0] = value.limit(key)?,
        // Files with no such limit often give it as 0.
        "DISTANCE" => vehicle.longest_duration = value.limit(key)?.filter(|&longest| longest > 0.0),
        "VEHICLES_MAX_DURATION" => {
            vehicle.longest_duration = value.limit(key)?.into_iter().chain(vehicle.longest_duration).reduce(f64::min);
        }
        "VEHICLES_MAX_DISTANCE" => vehicle.longest_distance = value.limit(key)?,
        "VEHICLES_FIXED_COST" => vehicle.fixed_cost = value.amount(key)?,
        "VEHICLES_UNIT_DISTANCE_COST" => vehicle.distance_cost = value.amount(key)?,
        _ => vehicle.start = nodes.depot(value)?,
    }
    Ok(())
}
