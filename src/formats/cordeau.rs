//! Cordeau's files, with one depot or several.

use super::listing::{Listing, place, vehicle_count, window};
use super::text::{Line, lines};
use crate::error::{Error, Result};
use crate::model::{Customer, VehicleType, limits, of_one_kind};

pub(super) fn read(text: &str) -> Result<Listing> {
    let mut lines = lines(text);
    let header = lines.next().ok_or_else(|| Error::new("the file is empty"))?;
    let [kind, count, customers, depots] = header.fields(["type", "vehicles", "customers", "depots"])?;
    // Cordeau numbers his problems: VRP, periodic, multi-depot and site-dependent, then the same four with windows.
    let (are_depots_last, has_windows) = match kind.count("the problem type", 7)? {
        0 => (false, false),
        2 => (true, false),
        4 => (false, true),
        6 => (true, true),
        1 | 5 => return Err(header.error("periodic problems (visits over several days) are not supported")),
        _ => return Err(header.error("site-dependent problems (customers tied to vehicle types) are not supported")),
    };
    let customers = customers.count("the number of customers", limits::CUSTOMERS)?;
    let depots = depots.count("the number of depots", if are_depots_last { limits::DEPOTS } else { 1 })?;
    let sizes = format!("{customers} customers and {depots} depots");
    let mut next = || lines.next().ok_or_else(|| header.error(format!("the file ends before its {sizes} are listed")));

    let mut listing = Listing::new();
    for start in 0..depots {
        let [duration, capacity] = next()?.fields(["longest duration", "capacity"])?;
        listing.add_vehicles(VehicleType {
            longest_duration: duration.limit("the longest duration")?.filter(|&longest| longest > 0.0),
            capacity: of_one_kind(capacity.limit("the capacity")?),
            start,
            ..VehicleType::new("").with_count(vehicle_count(count)?)
        });
    }
    for index in 0..customers + depots {
        let line = next()?;
        match if are_depots_last { index >= customers } else { index == 0 } {
            true => listing.add_depot(line, read_place(line, has_windows)?)?,
            false => listing.add_customer(line, read_place(line, has_windows)?)?,
        }
    }
    match lines.next() {
        Some(line) => Err(line.error(format!("the first line announces only {sizes}"))),
        None => Ok(listing),
    }
}

/// Number, x, y, service time, demand, visits, the length of a list of visiting patterns, the list, the window.
fn read_place(line: Line, has_windows: bool) -> Result<Customer> {
    let value = |index| {
        let missing = || line.error(format!("expected at least {} values, found {}", index + 1, line.words().count()));
        line.words().nth(index).map(|word| line.field(word)).ok_or_else(missing)
    };
    let (service, demand) = (value(3)?.amount("the service time")?, value(4)?.amount("the demand")?);
    let mut place = Customer { service, demand: demand.into(), ..place(value(0)?, value(1)?, value(2)?)? };
    if value(5).is_ok() && value(5)?.amount("the number of visits")? > 1.0 {
        return Err(line.error("visiting a customer more than once is not supported"));
    }
    if has_windows {
        let after_list = 7 + value(6)?.count("the number of visiting patterns", limits::DEPOTS)?;
        place.windows = (window(value(after_list)?, value(after_list + 1)?)?).into();
        if value(after_list + 2).is_ok() {
            return Err(line.error(format!("expected {} values, found {}", after_list + 2, line.words().count())));
        }
    }
    Ok(place)
}
