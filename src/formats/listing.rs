//! An instance as a benchmark file lists it, place by place, with each fault tied to its line.

use std::collections::HashMap;

use super::text::{Field, Line};
use crate::error::{Error, Result};
use crate::model::{Customer, Depot, Instance, Point, Vehicle, VehicleType, Window, limits, words};
use crate::note::Note;

pub(super) struct Listing {
    pub instance: Instance,
    pub notes: Vec<Note>,
    line_of: HashMap<String, usize>,
}

/// A stop's side of a pair: a pickup names its delivery, a delivery its pickup, and the other is 0.
pub(super) struct PairEnd<'a> {
    pub id: String,
    pub load: Field<'a>,
    pub pickup: Field<'a>,
    pub delivery: Field<'a>,
}

impl Listing {
    pub fn new() -> Self {
        Self { instance: Instance::empty(""), notes: Vec::new(), line_of: HashMap::new() }
    }

    pub fn add_customer(&mut self, line: Line, customer: Customer) -> Result<()> {
        self.admit(line, &customer)?;
        if self.instance.customers.len() == limits::CUSTOMERS {
            return Err(line.error(format!("there are more customers than the limit of {}", limits::CUSTOMERS)));
        }
        self.instance.customers.push(customer);
        Ok(())
    }

    /// Files describe a depot with the same columns as a customer.
    pub fn add_depot(&mut self, line: Line, place: Customer) -> Result<()> {
        self.admit(line, &place)?;
        for (what, value) in [("load", place.demand[0] + place.returns[0]), ("service time", place.service)] {
            if value > 0.0 {
                self.notes.push(Note::assumption(format!(
                    "Depot {} has a {what} of {value}, which is not counted.",
                    place.id
                )));
            }
        }
        let (Point { x, y }, listed_after) = (place.location, self.instance.customers.len());
        self.instance.depots.push(Depot { hours: place.windows.span(), listed_after, ..Depot::new(place.id, x, y) });
        Ok(())
    }

    /// For formats whose first place is the depot.
    pub fn add_place(&mut self, line: Line, place: Customer) -> Result<()> {
        if self.instance.depots.is_empty() { self.add_depot(line, place) } else { self.add_customer(line, place) }
    }

    fn admit(&mut self, line: Line, place: &Customer) -> Result<()> {
        self.instance.verify_customer(place).map_err(|cause| line.error(cause))?;
        match self.line_of.insert(place.id.clone(), line.number) {
            Some(first) => Err(line.error(format!("node {} is already listed on line {first}", place.id))),
            None => Ok(()),
        }
    }

    /// Links the pairs. A stop that names no partner has an ordinary demand.
    pub fn link(&mut self, ends: &[PairEnd]) -> Result<()> {
        let position: HashMap<String, usize> =
            self.instance.customers.iter().map(|stop| stop.id.clone()).zip(0..).collect();
        let end_of: HashMap<&str, &PairEnd> = ends.iter().map(|end| (end.id.as_str(), end)).collect();
        for end in ends {
            let Some(&own) = position.get(&end.id) else { continue };
            let (line, id) = (end.load.0, &end.id);
            let (is_pickup, partner) = match (end.pickup.node()?.as_str(), end.delivery.node()?.as_str()) {
                ("0", "0") => {
                    self.instance.customers[own].demand[0] = end.load.amount("the demand")?;
                    continue;
                }
                ("0", delivery) => (true, delivery.to_owned()),
                (pickup, "0") => (false, pickup.to_owned()),
                _ => return Err(line.error(format!("node {id} names both a pickup and a delivery"))),
            };
            let (Some(&other), Some(answer)) = (position.get(&partner), end_of.get(partner.as_str())) else {
                return Err(line.error(format!("node {id} is paired with {partner}, which is no customer")));
            };
            if if is_pickup { answer.pickup } else { answer.delivery }.node()? != *id {
                return Err(line.error(format!("node {id} is paired with {partner}, which does not name it in return")));
            }
            if is_pickup {
                let (load, unloaded) = (end.load.amount("the pickup's load")?, -answer.load.number("the demand")?);
                if load != unloaded {
                    return Err(line.error(format!("node {id} loads {load}, but its delivery unloads {unloaded}")));
                }
                self.instance.link(own, other, load, None);
            }
        }
        Ok(())
    }

    /// Adds vehicles, as more of the last type if they are just like it.
    pub fn add_vehicles(&mut self, vehicles: VehicleType) {
        if let Some(last) = self.instance.fleet.last_mut()
            && let (Some(before), Some(more)) = (last.count, vehicles.count)
            && *last == (VehicleType { count: last.count, ..vehicles.clone() })
        {
            last.count = Some(before + more);
        } else {
            self.instance.fleet.push(vehicles);
        }
    }

    /// The instance, and what was assumed about it.
    pub fn finish(mut self) -> Result<(Instance, Vec<Note>)> {
        if self.instance.depots.is_empty() {
            return Err(Error::new("the file lists no depot and no customer: it may have been cut short"));
        }
        let types = self.instance.fleet.len();
        name_types(&mut self.instance.fleet);
        if types > 1 {
            self.notes.push(Note::assumption(format!(
                "Equal vehicles in a row make one type: {}.",
                words::count(types, "type")
            )));
        }
        self.instance.validate_draft()?;
        Ok((self.instance, self.notes))
    }
}

/// For types that their file does not name.
pub(super) fn name_types(fleet: &mut [VehicleType]) {
    let is_alone = fleet.len() == 1;
    for (index, vehicles) in fleet.iter_mut().enumerate() {
        vehicles.name = if is_alone { "Vehicle".into() } else { format!("Vehicle {}", letters(index)) };
    }
}

/// A, B, … Z, AA, AB, …: a number here would run into the number of the vehicle within its type.
pub(super) fn letters(index: usize) -> String {
    let last = char::from(b'A' + (index % 26) as u8);
    if index < 26 { last.into() } else { format!("{}{last}", letters(index / 26 - 1)) }
}

pub(super) fn place(id: Field, x: Field, y: Field) -> Result<Customer> {
    Ok(Customer::new(id.node()?, x.number("x")?, y.number("y")?))
}

pub(super) fn window(earliest: Field, latest: Field) -> Result<Window> {
    Ok(Window { earliest: Some(earliest.amount("the earliest time")?), latest: latest.limit("the latest time")? })
}

pub(super) fn vehicle_count(count: Field) -> Result<usize> {
    match count.count("the number of vehicles", limits::VEHICLES)? {
        0 => Err(count.0.error("the number of vehicles must be at least 1")),
        count => Ok(count),
    }
}

/// How a missing limit is written where the format has no way to leave it out.
pub(super) fn written_limit(limit: Option<f64>) -> f64 {
    limit.unwrap_or(limits::MAGNITUDE)
}

/// Every vehicle in the order of the fleet. A type with no count has one for each customer, which comes to the same.
pub(super) fn each_vehicle(instance: &Instance) -> impl Iterator<Item = Vehicle> + Clone {
    let enough = instance.customers.len().max(1);
    instance.fleet.iter().enumerate().flat_map(move |(type_index, vehicles)| {
        (0..vehicles.count.unwrap_or(enough)).map(move |number| Vehicle { type_index, number })
    })
}

/// Where each type's vehicles begin in the numbering of the whole fleet, and lastly where they all
/// end. A type with no count has as many as could ever be used.
pub(super) fn first_slots(instance: &Instance) -> Vec<usize> {
    let size = |vehicles: &VehicleType| vehicles.count.unwrap_or(instance.customers.len());
    let mut firsts = vec![0];
    for (index, vehicles) in instance.fleet.iter().enumerate() {
        firsts.push(firsts[index] + size(vehicles));
    }
    firsts
}

/// The vehicle at a place in that numbering. Past its end, the last type goes on.
pub(super) fn vehicle_in_slot(first_slots: &[usize], slot: usize) -> Vehicle {
    let type_index = first_slots[..first_slots.len() - 1].partition_point(|&first| first <= slot) - 1;
    Vehicle { type_index, number: slot - first_slots[type_index] }
}

/// Whether skills and assignment let a vehicle serve a customer.
pub(super) fn is_allowed(instance: &Instance, vehicle: Vehicle, customer: usize) -> bool {
    let stop = &instance.customers[customer];
    stop.vehicle.is_none_or(|own| own == vehicle) && stop.skills.is_subset(&instance.fleet[vehicle.type_index].skills)
}

/// The nodes in the order of their file, which is the order that `.sol` numbers them in.
pub(super) fn file_order(instance: &Instance) -> Vec<usize> {
    let mut nodes: Vec<usize> = (0..instance.node_count()).collect();
    // The sort is stable, so a depot stays ahead of the customer that it ties with.
    nodes.sort_by_key(|&node| match instance.depots.get(node) {
        Some(depot) => depot.listed_after,
        None => node - instance.depots.len(),
    });
    nodes
}

/// A node with a customer's columns, as files write depots.
pub(super) fn as_place(instance: &Instance, node: usize) -> Customer {
    match instance.depots.get(node) {
        Some(depot) => {
            Customer { windows: depot.hours.into(), ..Customer::new(&depot.id, depot.location.x, depot.location.y) }
        }
        None => instance.customers[node - instance.depots.len()].clone(),
    }
}
