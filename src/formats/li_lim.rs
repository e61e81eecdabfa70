//! Li and Lim's pickup and delivery files.

use super::listing::{Listing, PairEnd, as_place, place, vehicle_count, window, written_limit};
use super::text::lines;
use crate::error::Result;
use crate::model::{Customer, Instance, Point, VehicleType, of_one_kind};

const COLUMNS: [&str; 9] = ["number", "x", "y", "demand", "earliest", "latest", "service time", "pickup", "delivery"];

pub(super) fn read(text: &str) -> Result<Listing> {
    let mut listing = Listing::new();
    let mut lines = lines(text);
    if let Some(header) = lines.next() {
        let [count, capacity, speed] = header.fields(["number of vehicles", "capacity", "speed"])?;
        let capacity = capacity.limit("the capacity")?;
        listing.add_vehicles(VehicleType {
            capacity: of_one_kind(capacity),
            ..VehicleType::new("").with_count(vehicle_count(count)?)
        });
        // The published files give 0 or 1, and mean 1 by both.
        let speed = speed.amount("the speed")?;
        if speed > 0.0 {
            listing.instance.speed = speed * Instance::UNIT_SPEED;
        }
    }
    let mut ends = Vec::new();
    for line in lines {
        let [id, x, y, load, earliest, latest, service, pickup, delivery] = line.fields(COLUMNS)?;
        let (service, window) = (service.amount("the service time")?, window(earliest, latest)?);
        listing.add_place(line, Customer { service, windows: window.into(), ..place(id, x, y)? })?;
        ends.push(PairEnd { id: id.node()?, load, pickup, delivery });
    }
    listing.link(&ends)?;
    Ok(listing)
}

/// Writes what the format can hold of a complete instance.
pub(super) fn write(instance: &Instance) -> String {
    let vehicles = &instance.fleet[0];
    let count = vehicles.count.unwrap_or(instance.customers.len());
    let mut text =
        format!("{count}\t{}\t{}\n", written_limit(vehicles.capacity[0]), instance.speed / Instance::UNIT_SPEED);
    for node in 0..instance.node_count() {
        let place = as_place(instance, node);
        let Point { x, y } = place.location;
        text += &format!("{node}\t{x}\t{y}\t{}\n", pair_columns(&place, |partner| instance.node_of(partner)));
    }
    text
}

/// The last six columns, which VRPLIB shares. `number_of` gives a customer's number in the file.
pub(super) fn pair_columns(place: &Customer, number_of: impl Fn(usize) -> usize) -> String {
    let (load, pickup, delivery) = match place.link {
        Some(link) if link.is_pickup => (link.load[0], 0, number_of(link.partner)),
        Some(link) => (0.0 - link.load[0], number_of(link.partner), 0),
        None => (place.demand[0], 0, 0),
    };
    let (earliest, latest) = (place.windows.span().opens(), written_limit(place.windows.span().latest));
    format!("{load}\t{earliest}\t{latest}\t{}\t{pickup}\t{delivery}", place.service)
}
