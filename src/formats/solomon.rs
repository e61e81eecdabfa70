//! Solomon's and Homberger's text files.

use super::listing::{Listing, as_place, place, vehicle_count, window, written_limit};
use super::text::{Line, closest, lines, unknown};
use crate::error::Result;
use crate::model::{Customer, Instance, VehicleType};

const COLUMNS: [&str; 7] = ["number", "x", "y", "demand", "ready time", "due date", "service time"];
const COLUMN_HEADINGS: [&str; 11] =
    ["CUST", "NO", "XCOORD", "YCOORD", "DEMAND", "READY", "TIME", "DUE", "DATE", "SERVICE", "TIME"];
const HEADINGS: [&str; 6] = ["VEHICLE", "VEHICLES", "NUMBER", "CAPACITY", "CUSTOMER", "CUSTOMERS"];

pub(super) fn read(text: &str) -> Result<Listing> {
    let mut listing = Listing::new();
    let mut vehicles = VehicleType::new("");
    let (mut has_begun, mut awaits_fleet) = (false, false);
    for line in lines(text) {
        let first = line.words().next().unwrap_or_default();
        let is_heading = closest(first, HEADINGS).is_some() || first.eq_ignore_ascii_case("CUST");
        has_begun |= is_heading;
        if !has_begun {
            listing.instance.name = line.text.into();
        } else if line.starts_with_number() && std::mem::take(&mut awaits_fleet) {
            let [count, capacity] = line.fields(["number of vehicles", "capacity"])?;
            (vehicles.count, vehicles.capacity) = (Some(vehicle_count(count)?), capacity.limit("the capacity")?);
        } else if line.text.eq_ignore_ascii_case("EOF") {
            break;
        } else if line.starts_with_number() || !listing.instance.depots.is_empty() {
            let [id, x, y, demand, ready, due, service] = line.fields(COLUMNS)?;
            let (demand, service) = (demand.amount("the demand")?, service.amount("the service time")?);
            listing.add_place(line, Customer { demand, service, window: window(ready, due)?, ..place(id, x, y)? })?;
        } else if awaits_fleet {
            return Err(line.error("expected the number of vehicles and their capacity"));
        } else if line.words().count() > 3 {
            verify_columns(line)?;
        } else {
            awaits_fleet = read_heading(line, &mut vehicles)?;
        }
    }
    for (what, is_missing) in [("number", vehicles.count.is_none()), ("capacity", vehicles.capacity.is_none())] {
        listing.notes.extend(is_missing.then(|| format!("The {what} of the vehicles has no limit.")));
    }
    listing.add_vehicles(vehicles);
    Ok(listing)
}

/// Takes a value that stands beside its heading. Says whether the values are on the next line instead.
fn read_heading(line: Line, vehicles: &mut VehicleType) -> Result<bool> {
    let mut heading = "";
    for word in line.words().map(|word| line.field(word.trim_end_matches(':'))) {
        match (heading, word.0.starts_with_number()) {
            ("NUMBER", true) => vehicles.count = Some(vehicle_count(word)?),
            ("CAPACITY", true) => vehicles.capacity = word.limit("the capacity")?,
            _ => {}
        }
        let known = HEADINGS.into_iter().find(|known| known.eq_ignore_ascii_case(word.text()));
        heading = match known {
            Some(known) => known,
            None if word.0.starts_with_number() && matches!(heading, "NUMBER" | "CAPACITY") => "",
            None => return Err(line.error(unknown("heading", word.text(), HEADINGS))),
        };
    }
    Ok(heading == "CAPACITY")
}

/// Values are taken by position, so columns in another order would be misread.
fn verify_columns(line: Line) -> Result<()> {
    let words = line.text.split(|letter: char| !letter.is_alphanumeric()).filter(|word| !word.is_empty());
    let mut expected = COLUMN_HEADINGS.into_iter();
    for word in words {
        if !expected.next().is_some_and(|heading| heading.eq_ignore_ascii_case(word)) {
            return Err(line.error(match COLUMN_HEADINGS.iter().any(|known| known.eq_ignore_ascii_case(word)) {
                true => format!("the columns must be, in this order: {}", COLUMNS.join(", ")),
                false => unknown("column", word, COLUMN_HEADINGS),
            }));
        }
    }
    Ok(())
}

/// Writes what the format can hold of a complete instance.
pub(super) fn write(instance: &Instance, name: &str) -> String {
    let vehicles = &instance.fleet[0];
    let (count, capacity) =
        (vehicles.count.unwrap_or(instance.customers.len().max(1)), written_limit(vehicles.capacity));
    let mut text = format!("{name}\n\nVEHICLE\nNUMBER     CAPACITY\n{count:>4} {capacity:>11}\n\nCUSTOMER\n");
    text += "CUST NO.   XCOORD.    YCOORD.     DEMAND READY TIME   DUE DATE SERVICE TIME\n\n";
    for node in 0..instance.node_count() {
        let Customer { location, demand, window, service, .. } = as_place(instance, node);
        let values = [location.x, location.y, demand, window.opens(), written_limit(window.latest), service];
        text += &format!("{node:>7} {}\n", values.map(|value| format!("{value:>10}")).join(" "));
    }
    text
}
