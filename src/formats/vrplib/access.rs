//! The customers that each vehicle may serve, turned into skills.
//!
//! Each different list of customers makes one skill. The customers that the list leaves out need that skill, and the
//! vehicles with any other list have it.

use std::collections::{BTreeSet, HashMap};

use super::keys::Section;
use super::nodes::Nodes;
use crate::error::Result;
use crate::formats::listing::{Listing, letters};
use crate::model::{VehicleType, limits};
use crate::note::Note;

pub(super) const SECTION: &str = "VEHICLES_ALLOWED_CLIENTS_SECTION";

/// Adds the vehicles to the listing, each limited to the customers in its row.
pub(super) fn add_vehicles(
    section: &Section,
    vehicles: Vec<VehicleType>,
    nodes: &Nodes,
    listing: &mut Listing,
) -> Result<()> {
    let customers = listing.instance.customers.len();
    // Each customer and vehicle may come to hold a skill for every list.
    let most_lists = limits::SKILLS_HELD / (customers + vehicles.len());
    let mut skill_against: HashMap<BTreeSet<usize>, String> = HashMap::new();
    for (vehicle, row) in vehicles.iter().zip(section.vehicle_rows(vehicles.len())?) {
        let listed = row.words().skip(1).filter_map(|word| nodes.customer(row.field(word)).transpose());
        let allowed: BTreeSet<usize> = listed.collect::<Result<_>>()?;
        // A new list starts a new type, whose letters name the skill.
        let new_skill = || format!("sites closed to {}", letters(listing.instance.fleet.len()));
        let lacked =
            (allowed.len() < customers).then(|| skill_against.entry(allowed).or_insert_with(new_skill).clone());
        if skill_against.len() > most_lists {
            return Err(
                row.error(format!("there are more different lists than the limit of {most_lists} for this size"))
            );
        }
        // Until every skill is known, a type holds the one that it lacks.
        listing.add_vehicles(VehicleType { skills: lacked.into_iter().collect(), ..vehicle.clone() });
    }
    let all: BTreeSet<String> = skill_against.values().cloned().collect();
    listing.instance.fleet.iter_mut().for_each(|vehicles| vehicles.skills = &all - &vehicles.skills);
    for (allowed, skill) in &skill_against {
        for barred in (0..customers).filter(|customer| !allowed.contains(customer)) {
            listing.instance.customers[barred].skills.insert(skill.clone());
        }
    }
    listing.notes.extend(all.first().map(|skill| {
        Note::assumption(format!(
            "The customers that a type may not serve need a skill that it lacks, as in \"{skill}\"."
        ))
    }));
    Ok(())
}
