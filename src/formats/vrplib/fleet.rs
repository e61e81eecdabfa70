//! The keys that describe all vehicles at once, and the sections with a row for each.

use std::collections::BTreeSet;

use super::access;
use super::keys::Keys;
use super::nodes::Nodes;
use crate::error::Result;
use crate::formats::listing::{Listing, vehicle_count};
use crate::formats::text::{Field, Line};
use crate::model::clock::HOUR;
use crate::model::{End, VehicleType, limits};
use crate::note::Note;

/// Each may be a key, or a section whose name adds `_SECTION`.
const PROPERTIES: [&str; 9] = [
    "CAPACITY",
    "DISTANCE",
    "VEHICLES_MAX_DURATION",
    "VEHICLES_MAX_DISTANCE",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_UNIT_DURATION_COST",
    "VEHICLES_MAX_RELOADS",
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
    let (reloads, allowed) = (keys.section("VEHICLES_RELOAD_DEPOT_SECTION"), keys.section(access::SECTION));
    let any_section = sections.first().map(|&(_, section)| section).or(reloads).or(allowed);
    let count = count.or(any_section.map(|section| section.length.clamp(1, limits::VEHICLES)));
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
        for (vehicle, row) in vehicles.iter_mut().zip(section.vehicle_rows(count)?) {
            set(vehicle, key, row.fields(["vehicle", "value"])?[1], nodes)?;
        }
    }
    if let Some(section) = reloads {
        for (vehicle, row) in vehicles.iter_mut().zip(section.vehicle_rows(count)?) {
            vehicle.reload_depots = reload_depots(row, nodes)?;
        }
    }
    match allowed {
        Some(section) => access::add_vehicles(section, vehicles, nodes, listing)?,
        None => vehicles.into_iter().for_each(|vehicle| listing.add_vehicles(vehicle)),
    }
    Ok(())
}

/// A vehicle that does not reload has no depot in its row, or 0.
fn reload_depots(row: Line, nodes: &Nodes) -> Result<Vec<usize>> {
    let listed = row.words().skip(1).filter(|&word| word != "0" || nodes.counts_from_zero());
    let depots: BTreeSet<usize> = listed.map(|word| nodes.depot(row.field(word))).collect::<Result<_>>()?;
    Ok(depots.into_iter().collect())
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
        // Rounded, so that an hourly cost that was written as a cost per minute comes back as it was.
        "VEHICLES_UNIT_DURATION_COST" => vehicle.hourly_cost = (value.amount(key)? * HOUR * 1e9).round() / 1e9,
        "VEHICLES_MAX_RELOADS" => {
            vehicle.most_reloads = value.limit(key)?.map(|_| value.count(key, usize::MAX)).transpose()?;
        }
        _ => vehicle.start = nodes.depot(value)?,
    }
    Ok(())
}
