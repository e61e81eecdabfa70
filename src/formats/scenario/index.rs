//! A file names things by their ids, and the model by their positions.

use std::collections::HashMap;
use std::sync::Arc;

use super::fault::Fault;
use super::types;
use crate::error::quoted;
use crate::model::{Instance, Vehicle, limits};

/// Positions by id or name.
pub(super) struct Index(&'static str, HashMap<String, usize>);

impl Index {
    /// `key` is the list that holds the ids.
    pub fn new<'a>(key: &str, what: &'static str, ids: impl Iterator<Item = &'a String>) -> Result<Self, Fault> {
        let mut positions = HashMap::new();
        match ids.zip(0..).find(|&(id, position)| positions.insert(id.clone(), position).is_some()) {
            Some((id, _)) => Err(Fault::repeat(key, what, id)),
            None => Ok(Self(what, positions)),
        }
    }

    /// `key` is the list in which `id` is used.
    pub fn find(&self, key: &str, id: &str) -> Result<usize, Fault> {
        self.1.get(id).copied().ok_or_else(|| Fault::of(key, id, format!("there is no {} {}", self.0, quoted(id))))
    }
}

/// An instance, with what its plans need to refer to it.
pub(super) struct Indexed {
    pub instance: Arc<Instance>,
    pub depots: Index,
    pub customers: Index,
    pub fleet: Index,
}

/// `key` is the list in which it is named.
pub(super) fn read_vehicle(key: &str, given: types::Vehicle, fleet: &Index) -> Result<Vehicle, Fault> {
    let types::Vehicle { vehicle_type, number } = given;
    if !(1..=limits::MAGNITUDE as usize).contains(&number) {
        return Err(Fault::at(key, format!("there is no vehicle {number}: they count from 1")));
    }
    Ok(Vehicle { type_index: fleet.find(key, &vehicle_type)?, number: number - 1 })
}

pub(super) fn write_vehicle(Vehicle { type_index, number }: Vehicle, instance: &Instance) -> types::Vehicle {
    types::Vehicle { vehicle_type: instance.fleet[type_index].name.clone(), number: number + 1 }
}
