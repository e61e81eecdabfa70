//! Keeping ids and names unique.

use std::collections::HashSet;

use crate::error::quoted;
use crate::model::{Customer, Instance};

/// A refusal is a short reason, fit to show beside a table cell.
pub(super) type Verdict = Result<(), String>;

impl Instance {
    /// The number after the highest in use.
    pub(crate) fn fresh_customer_id(&self) -> String {
        let highest = self.customers.iter().filter_map(|customer| customer.id.parse::<u32>().ok()).max();
        let first = highest.map_or(self.customers.len() as u64, u64::from) + 1;
        let depots = self.depots.iter().map(|depot| depot.id.as_str());
        first_free(self.customers.iter().map(Customer::id).chain(depots), (first..).map(|number| number.to_string()))
    }

    /// "17/2", for a part of order 17.
    pub(super) fn fresh_part_id(&self, whole: &str) -> String {
        first_free(self.customers.iter().map(Customer::id), (2..).map(|part| format!("{whole}/{part}")))
    }

    pub(crate) fn fresh_depot_id(&self) -> String {
        let numbered = (self.depots.len() + 1..).map(|number| format!("D{number}"));
        first_free((0..self.node_count()).map(|node| self.node_id(node)), numbered)
    }

    /// Vehicles are called by their type and a number, so a type's own name ends in none.
    pub(crate) fn fresh_vehicle_name(&self) -> String {
        let lettered = ('B'..='Z').map(|letter| format!("van {letter}"));
        let names =
            ["van".to_owned()].into_iter().chain(lettered).chain((27..).map(|number| format!("van ({number})")));
        first_free(self.fleet.iter().map(|vehicle_type| vehicle_type.name.as_str()), names)
    }
}

fn first_free<'a>(taken: impl Iterator<Item = &'a str>, mut candidates: impl Iterator<Item = String>) -> String {
    let taken: HashSet<&str> = taken.collect();
    candidates.find(|name| !taken.contains(name.as_str())).unwrap_or_default()
}

pub(super) fn verify_unique<'a>(
    clash: &str,
    name: &str,
    names: impl Iterator<Item = &'a str>,
    own_index: Option<usize>,
) -> Verdict {
    match names.enumerate().any(|(index, other)| other == name && Some(index) != own_index) {
        true => Err(format!("another {clash} {}", quoted(name))),
        false => Ok(()),
    }
}
