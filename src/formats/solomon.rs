//! Solomon's and Homberger's text files.

use super::listing::{Listing, as_place, place, vehicle_count, window, written_limit};
use super::text::{Line, closest, lines, unknown};
use crate::error::Result;
use crate::model::{Customer, Instance, VehicleType};
use crate::note::Note;

const COLUMNS: [&str; 7] = ["number", "x", "y", "demand", "ready time", "due date", "service time"];
const COLUMN_HEADINGS: [&str; 6] = ["XCOORD", "YCOORD", "DEMAND", "READY", "DUE", "SERVICE"];
const HEADINGS: [&str; 6] = ["VEHICLE", "VEHICLES", "NUMBER", "CAPACITY", "CUSTOMER", "CUSTOMERS"];

pub(super) fn read(text: &str) -> Result<Listing> {
    let mut listing = Listing::new();
    let mut vehicles = VehicleType::new("");
    let (mut has_begun, mut awaits_fleet) = (false, false);
    for line in lines(text) {
        has_begun = has_begun || is_heading(line);
        if !has_begun {
            listing.instance.name = line.text.into();
        } else if line.starts_with_number() && std::mem::take(&mut awaits_fleet) {
            let [count, capacity] = line.fields(["number of vehicles", "capacity"])?;
            (vehicles.count, vehicles.capacity[0]) = (Some(vehicle_count(count)?), capacity.limit("the capacity")?);
        } else if line.text.eq_ignore_ascii_case("EOF") {
            break;
        } else if line.starts_with_number() || !listing.instance.depots.is_empty() {
            let [id, x, y, demand, ready, due, service] = line.fields(COLUMNS)?;
            let (demand, service) = (demand.amount("the demand")?, service.amount("the service time")?);
            listing.add_place(
                line,
                Customer { demand: demand.into(), service, windows: window(ready, due)?.into(), ..place(id, x, y)? },
            )?;
        } else if awaits_fleet {
            return Err(line.error("expected the number of vehicles and their capacity"));
        } else if line.words().count() > 3 {
            listing.notes = verify_columns(line)?.map(Note::assumption).into_iter().collect();
        } else {
            awaits_fleet = read_heading(line, &mut vehicles)?;
        }
    }
    for (what, is_missing) in [("number", vehicles.count.is_none()), ("capacity", vehicles.capacity[0].is_none())] {
        listing.notes.extend(is_missing.then(|| Note::assumption(format!("The {what} of the vehicles has no limit."))));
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
            ("CAPACITY", true) => vehicles.capacity[0] = word.limit("the capacity")?,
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

/// Values are taken by position, so columns in another order would be misread. Returns a note if
/// the headings do not confirm the order.
fn verify_columns(line: Line) -> Result<Option<String>> {
    let heading = line.text.to_uppercase();
    let positions: Vec<usize> = COLUMN_HEADINGS.iter().filter_map(|word| heading.find(word)).collect();
    let (order, number) = (COLUMNS.join(", "), line.number);
    if !positions.is_sorted() {
        return Err(line.error(format!("the columns must be, in this order: {order}")));
    }
    let is_unusual = positions.len() < COLUMN_HEADINGS.len();
    Ok(is_unusual
        .then(|| format!("The headings on line {number} are not the usual ones. The columns are read as {order}.")))
}

/// An instance's name may begin with such a word too, but goes on with others.
fn is_heading(line: Line) -> bool {
    let is_known = |word: &str| closest(word, HEADINGS).is_some();
    let mut words = line.words();
    let first = words.next().unwrap_or_default();
    first.eq_ignore_ascii_case("CUST")
        || (is_known(first) && words.all(|word| is_known(word) || word.parse::<u32>().is_ok()))
}

/// Writes what the format can hold of a complete instance.
pub(super) fn write(instance: &Instance, name: &str) -> String {
    let vehicles = &instance.fleet[0];
    let (count, capacity) =
        (vehicles.count.unwrap_or(instance.customers.len().max(1)), written_limit(vehicles.capacity[0]));
    let mut text = format!("{name}\n\nVEHICLE\nNUMBER     CAPACITY\n{count:>4} {capacity:>11}\n\nCUSTOMER\n");
    text += "CUST NO.   XCOORD.    YCOORD.     DEMAND READY TIME   DUE DATE SERVICE TIME\n\n";
    for node in 0..instance.node_count() {
        let Customer { location, demand, windows, service, .. } = as_place(instance, node);
        let window = windows.span();
        let values = [location.x, location.y, demand[0], window.opens(), written_limit(window.latest), service];
        text += &format!("{node:>7} {}\n", values.map(|value| format!("{value:>10}")).join(" "));
    }
    text
}
