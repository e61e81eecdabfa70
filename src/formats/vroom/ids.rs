//! The numbers by which VROOM knows tasks, vehicles and breaks.
//!
//! A day that came from VROOM keeps its own. Whatever has none, or shares one, gets a number that is free.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use crate::formats::listing::{first_slots, vehicle_in_slot};
use crate::model::{Customer, Instance, Vehicle, VehicleType};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum TaskKind {
    Job,
    Pickup,
    Delivery,
}

impl TaskKind {
    pub(super) const ALL: [Self; 3] = [Self::Job, Self::Pickup, Self::Delivery];

    pub fn of(customer: &Customer) -> Self {
        customer.link.map_or(Self::Job, |link| if link.is_pickup { Self::Pickup } else { Self::Delivery })
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Job => "job",
            Self::Pickup => "pickup",
            Self::Delivery => "delivery",
        }
    }
}

/// Each kind of task has ids of its own, so a pickup or delivery whose id is taken is called "pickup-7".
pub(super) fn customer_id(kind: TaskKind, id: u64, is_shared: bool) -> String {
    if is_shared && kind != TaskKind::Job { format!("{}-{id}", kind.name()) } else { id.to_string() }
}

/// The number in a customer's id, unless the id says more than that.
fn own_number(customer: &Customer) -> Option<u64> {
    let number = customer.id.rsplit('-').next()?.parse().ok()?;
    let is_spelt = |is_shared| customer_id(TaskKind::of(customer), number, is_shared) == customer.id;
    (is_spelt(false) || is_spelt(true)).then_some(number)
}

/// Keeps the first use of each id within its group, and gives the others the lowest numbers that are free.
fn completed<G: Copy + Eq + Hash>(own: &[(G, Option<u64>)]) -> Vec<u64> {
    let taken: HashSet<u64> = own.iter().filter_map(|&(_, id)| id).collect();
    let (mut seen, mut free) = (HashSet::new(), (1..).filter(|id| !taken.contains(id)));
    own.iter().filter_map(|&(group, id)| id.filter(|&id| seen.insert((group, id))).or_else(|| free.next())).collect()
}

pub(crate) struct Ids {
    tasks: Vec<u64>,
    vehicle_of: HashMap<u64, Vehicle>,
    id_of: HashMap<Vehicle, u64>,
    /// Any other vehicle has its number in the whole fleet, as in a `.sol` file, added to this.
    highest_vehicle: u64,
    first_slots: Vec<usize>,
}

impl Ids {
    pub fn of(instance: &Instance) -> Self {
        let own: Vec<_> = instance.customers.iter().map(|stop| (TaskKind::of(stop), own_number(stop))).collect();
        let mut vehicle_of = HashMap::new();
        for (type_index, vehicles) in instance.fleet.iter().enumerate() {
            for (number, listed) in vehicles.roster.iter().enumerate() {
                vehicle_of.entry(listed.id).or_insert(Vehicle { type_index, number });
            }
        }
        Self {
            tasks: completed(&own),
            id_of: vehicle_of.iter().map(|(&id, &vehicle)| (vehicle, id)).collect(),
            highest_vehicle: vehicle_of.keys().copied().max().unwrap_or(0),
            vehicle_of,
            first_slots: first_slots(instance),
        }
    }

    pub fn task(&self, customer: usize) -> u64 {
        self.tasks[customer]
    }

    /// The customer's name, after an id that its number does not give away.
    pub fn description(customer: &Customer) -> String {
        match (own_number(customer), customer.name.as_str()) {
            (Some(_), name) => name.into(),
            (None, "") => customer.id.clone(),
            (None, name) => format!("{}: {name}", customer.id),
        }
    }

    pub fn vehicle(&self, vehicle: Vehicle) -> u64 {
        let slot = self.first_slots[vehicle.type_index] + vehicle.number;
        self.id_of.get(&vehicle).copied().unwrap_or(self.highest_vehicle.wrapping_add(slot as u64 + 1))
    }

    pub(super) fn find_vehicle(&self, id: u64) -> Option<Vehicle> {
        self.vehicle_of.get(&id).copied().or_else(|| {
            let slot = usize::try_from(id.wrapping_sub(self.highest_vehicle).checked_sub(1)?).ok()?;
            let vehicle = (slot < *self.first_slots.last()?).then(|| vehicle_in_slot(&self.first_slots, slot))?;
            (self.vehicle(vehicle) == id).then_some(vehicle)
        })
    }

    pub fn breaks(vehicles: &VehicleType) -> Vec<u64> {
        completed(&vehicles.breaks.iter().map(|rest| ((), rest.id)).collect::<Vec<_>>())
    }
}
