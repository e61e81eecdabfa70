//! Depots and customers, to the file's types and back.

use super::fault::Fault;
use super::index::{Index, read_vehicle, write_vehicle};
use super::time::Time;
use super::types;
use super::values::{load, one_or_each, one_or_more, times, unless, window, windows};
use crate::error::quoted;
use crate::model::{Customer, Depot, Instance, Point, Space};

/// x, y, lat and lon, of which a place has two.
fn write_position(Point { x, y }: Point, instance: &Instance) -> [Option<f64>; 4] {
    if instance.space == Space::Geographic { [None, None, Some(y), Some(x)] } else { [Some(x), Some(y), None, None] }
}

fn read_position(coordinates: [Option<f64>; 4], space: Space) -> Result<Point, String> {
    match (coordinates, space) {
        ([None, None, Some(y), Some(x)], Space::Geographic)
        | ([Some(x), Some(y), None, None], Space::Plane | Space::Sketch) => Ok(Point { x, y }),
        (_, Space::Geographic) => Err("a place in geographic space needs lat and lon, and no x or y".into()),
        _ => Err("a place needs x and y; lat and lon need `space: geographic`".into()),
    }
}

pub(super) fn write_depot(depot: &Depot, instance: &Instance) -> types::Depot {
    let Depot { id, name, location, hours, listed_after } = depot.clone();
    let ([x, y, lat, lon], [earliest, latest]) = (write_position(location, instance), times(hours, instance));
    types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after }
}

pub(super) fn read_depot(given: types::Depot, instance: &Instance) -> Result<Depot, Fault> {
    let types::Depot { id, name, x, y, lat, lon, earliest, latest, listed_after } = given;
    let fault = |cause| Fault::of("depots", &id, format!("depot {}: {cause}", quoted(&id)));
    let location = read_position([x, y, lat, lon], instance.space).map_err(fault)?;
    let depot = Depot { id: id.clone(), name, location, hours: window(earliest, latest), listed_after };
    instance.verify_depot(&depot).map_err(fault)?;
    Ok(depot)
}

pub(super) fn write_customer(customer: &Customer, instance: &Instance) -> types::Customer {
    // The pairs are a list of their own.
    let Customer {
        id,
        name,
        location,
        demand,
        returns,
        windows,
        service,
        setup,
        most_late,
        lateness_cost,
        release,
        skills,
        vehicle: assigned,
        usual_vehicle,
        change_cost,
        priority,
        prize,
        details,
        link: _,
    } = customer.clone();
    let ([x, y, lat, lon], ([earliest, latest], windows)) =
        (write_position(location, instance), one_or_more(&windows, instance));
    let ((demand, demands), (returns, returns_by_kind)) =
        (one_or_each(&*demand, instance), one_or_each(&*returns, instance));
    types::Customer {
        id,
        name,
        x,
        y,
        lat,
        lon,
        demand,
        demands,
        returns,
        returns_by_kind,
        earliest,
        latest,
        windows,
        service,
        setup,
        most_late,
        lateness_cost: unless(1.0, lateness_cost),
        release: release.map(|minutes| Time::of(minutes, instance)),
        skills,
        vehicle: assigned.map(|assigned| write_vehicle(assigned, instance)),
        usual_vehicle: usual_vehicle.map(|usual| write_vehicle(usual, instance)),
        change_cost: unless(Customer::USUAL_CHANGE_COST, change_cost),
        priority,
        prize,
        details: details.iter().map(|(header, text)| (header.into(), text.into())).collect(),
    }
}

pub(super) fn read_customer(given: types::Customer, fleet: &Index, instance: &Instance) -> Result<Customer, Fault> {
    let types::Customer {
        id,
        name,
        x,
        y,
        lat,
        lon,
        demand,
        demands,
        returns,
        returns_by_kind,
        earliest,
        latest,
        windows: several,
        service,
        setup,
        most_late,
        lateness_cost,
        release,
        skills,
        vehicle: assigned,
        usual_vehicle,
        change_cost,
        priority,
        prize,
        details,
    } = given;
    let fault = |cause| Fault::of("customers", &id, format!("customer {}: {cause}", quoted(&id)));
    let customer = Customer {
        id: id.clone(),
        name,
        location: read_position([x, y, lat, lon], instance.space).map_err(fault)?,
        demand: load(("demand", demand), ("demands", &demands), instance).map_err(fault)?,
        returns: load(("returns", returns), ("returns_by_kind", &returns_by_kind), instance).map_err(fault)?,
        windows: windows(window(earliest, latest), several).map_err(fault)?,
        service,
        setup,
        most_late,
        lateness_cost: lateness_cost.unwrap_or(1.0),
        release: release.map(|time| time.minutes),
        skills,
        vehicle: assigned.map(|assigned| read_vehicle("customers", assigned, fleet)).transpose()?,
        usual_vehicle: usual_vehicle.map(|usual| read_vehicle("customers", usual, fleet)).transpose()?,
        change_cost: change_cost.unwrap_or(Customer::USUAL_CHANGE_COST),
        priority,
        prize,
        details: details.into_iter().collect(),
        link: None,
    };
    instance.verify_customer(&customer).and_then(|()| instance.verify_assignment(&customer)).map_err(fault)?;
    Ok(customer)
}
