//! An instance as a whole, to the file's types and back.

use std::sync::Arc;

use super::fault::Fault;
use super::index::{Index, Indexed};
use super::values::{self, one_or_each, unless};
use super::{fleet, places, roads, types};
use crate::error::quoted;
use crate::model::{BackhaulOrder, Instance, Link, LoadKind, Matrix, Policy, Rounding, Space, Travel, limits};

/// Its matrix joins `matrices`, unless it is there already.
pub(super) fn write<'a>(instance: &'a Instance, matrices: &mut Vec<&'a Matrix>) -> types::Instance {
    let Instance {
        name,
        depots,
        customers,
        fleet,
        space,
        travel,
        speed,
        clock,
        epoch,
        load_kinds,
        policy,
        road_options,
        stand_ins: _,
    } = instance;
    let Policy { backhauls, balance, takes_every_break } = *policy;
    let (rounding, matrix) = match travel {
        Travel::Straight(rounding) => (unless(Rounding::EXACT, *rounding), None),
        Travel::Matrix(matrix) => {
            if !matrices.contains(&matrix) {
                matrices.push(matrix);
            }
            (None, matrices.iter().position(|&known| known == matrix))
        }
    };
    let pairs = instance.pairs().map(|(pickup, Link { partner, is_pickup: _, load, longest_ride })| {
        let (pickup, delivery) = (customers[pickup].id.clone(), customers[partner].id.clone());
        let (load, loads) = one_or_each(&*load, instance);
        types::Pair { pickup, delivery, load, loads, longest_ride }
    });
    types::Instance {
        name: name.clone(),
        space: match space {
            Space::Plane => types::Space::Plane,
            Space::Geographic => types::Space::Geographic,
            Space::Sketch => types::Space::Sketch,
        },
        clock: *clock,
        epoch: *epoch,
        speed: unless(Instance::UNIT_SPEED, *speed),
        rounding: rounding.map(|rounding| rounding.to_string()),
        matrix: matrix.map(|index| index + 1),
        load_kinds: load_kinds.iter().cloned().map(|LoadKind { name, unit }| types::LoadKind { name, unit }).collect(),
        backhauls: match backhauls {
            BackhaulOrder::Mixed => types::Backhauls::Mixed,
            BackhaulOrder::Last => types::Backhauls::Last,
            BackhaulOrder::LastAndNeverAlone => types::Backhauls::LastAndNeverAlone,
        },
        balance,
        takes_every_break,
        roads: roads::write_options(road_options),
        depots: depots.iter().map(|place| places::write_depot(place, instance)).collect(),
        fleet: fleet.iter().map(|vehicles| fleet::write(vehicles, instance)).collect(),
        customers: customers.iter().map(|place| places::write_customer(place, instance)).collect(),
        pairs: pairs.collect(),
    }
}

pub(super) fn read(given: types::Instance, matrices: &[Matrix]) -> Result<Indexed, Fault> {
    let types::Instance {
        name,
        space,
        clock,
        epoch,
        speed,
        rounding,
        matrix,
        load_kinds,
        backhauls,
        balance,
        takes_every_break,
        roads,
        depots,
        fleet,
        customers,
        pairs,
    } = given;
    if customers.len() > limits::CUSTOMERS {
        return Err(Fault::at(
            "customers",
            format!("there are more customers than the limit of {}", limits::CUSTOMERS),
        ));
    }
    let mut instance = Instance {
        space: match space {
            types::Space::Plane => Space::Plane,
            types::Space::Geographic => Space::Geographic,
            types::Space::Sketch => Space::Sketch,
        },
        travel: travel(rounding, matrix, matrices)?,
        speed: speed.unwrap_or(Instance::UNIT_SPEED),
        clock,
        epoch,
        name,
        depots: Vec::new(),
        customers: Vec::new(),
        fleet: Vec::new(),
        load_kinds: load_kinds.into_iter().map(|types::LoadKind { name, unit }| LoadKind { name, unit }).collect(),
        policy: Policy {
            backhauls: match backhauls {
                types::Backhauls::Mixed => BackhaulOrder::Mixed,
                types::Backhauls::Last => BackhaulOrder::Last,
                types::Backhauls::LastAndNeverAlone => BackhaulOrder::LastAndNeverAlone,
            },
            balance,
            takes_every_break,
        },
        road_options: roads::read_options(roads).map_err(|cause| Fault::at("roads", cause))?,
        stand_ins: None,
    };
    instance.verify_load_names().map_err(|cause| Fault::at("load_kinds", cause))?;
    instance.verify_policy().map_err(|cause| Fault::at("balance", cause))?;
    for given in depots {
        instance.depots.push(places::read_depot(given, &instance)?);
    }
    let depots = Index::new("depots", "depot", instance.depots.iter().map(|depot| &depot.id))?;
    for given in fleet {
        instance.fleet.push(fleet::read(given, &depots, &instance)?);
    }
    let fleet = Index::new("fleet", "vehicle type", instance.fleet.iter().map(|vehicles| &vehicles.name))?;
    for given in customers {
        instance.customers.push(places::read_customer(given, &fleet, &instance)?);
    }
    let customers = Index::new("customers", "customer", instance.customers.iter().map(|customer| &customer.id))?;
    for types::Pair { pickup, delivery, load, loads, longest_ride } in pairs {
        let fault = |cause| Fault::of("pairs", &pickup, format!("the pair from {}: {cause}", quoted(&pickup)));
        let load = values::load(("load", load), ("loads", &loads), &instance).map_err(fault)?;
        let (pickup, delivery) = (customers.find("pairs", &pickup)?, customers.find("pairs", &delivery)?);
        if let Some(end) =
            [pickup, delivery].into_iter().find(|&end| pickup == delivery || instance.customers[end].link.is_some())
        {
            let id = &instance.customers[end].id;
            return Err(Fault::of("pairs", id, format!("customer {} is named twice in the pairs", quoted(id))));
        }
        instance.link(pickup, delivery, load, longest_ride);
    }
    if instance.is_on_roads() {
        instance.assign_tables();
    }
    instance.validate_draft()?;
    Ok(Indexed { instance: Arc::new(instance), depots, customers, fleet })
}

fn travel(rounding: Option<String>, matrix: Option<usize>, matrices: &[Matrix]) -> Result<Travel, Fault> {
    match (rounding, matrix) {
        (None, None) => Ok(Travel::Straight(Rounding::EXACT)),
        (Some(name), None) => name.parse().map(Travel::Straight).map_err(|error| Fault::at("rounding", error)),
        (Some(_), Some(_)) => Err(Fault::at("rounding", "a rounding applies to straight lines, not to a matrix")),
        (None, Some(number)) => match matrices.get(number.wrapping_sub(1)) {
            Some(matrix) => Ok(Travel::Matrix(matrix.clone())),
            None => Err(Fault::at("matrix", format!("there is no matrix {number}"))),
        },
    }
}
