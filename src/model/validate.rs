//! What makes an instance well formed. Readers and editors add the place to each cause.

use std::collections::HashSet;
use std::fmt;

use super::fields::Record;
use super::{Customer, Depot, Instance, Point, Travel, VehicleType, Window, limits, words};
use crate::error::{Error, Result, quoted};

type Verdict = Result<(), String>;

/// A time, or an entry of a matrix.
fn verify_amount(what: fmt::Arguments<'_>, amount: f64) -> Verdict {
    let allowed = 0.0..=limits::MAGNITUDE;
    if allowed.contains(&amount) { Ok(()) } else { Err(format!("{what} {}", limits::complaint(amount, &allowed))) }
}

impl Instance {
    /// The limits of each field on its own. What relates two fields is checked by the callers.
    fn verify_fields<R: Record>(&self, record: &R) -> Verdict {
        R::fields(self).iter().try_for_each(|field| field.verify(field.get(record)))
    }

    pub(crate) fn verify_location(&self, Point { x, y }: Point) -> Verdict {
        self.verify_fields(&Depot::new("anywhere", x, y))
    }

    pub(crate) fn verify_window(&self, what: &str, window: Window) -> Verdict {
        for (end, time) in [("start", window.earliest), ("end", window.latest)] {
            time.map_or(Ok(()), |time| verify_amount(format_args!("the {end} of the {what}"), time))?;
        }
        if window.closes() < window.opens() {
            let (from, to) = (self.show_time(window.opens()), self.show_time(window.closes()));
            return Err(format!("the {what} ends ({to}) before it starts ({from})"));
        }
        Ok(())
    }

    pub(crate) fn verify_depot(&self, depot: &Depot) -> Verdict {
        self.verify_fields(depot)?;
        self.verify_window("depot's day", depot.hours)
    }

    pub(crate) fn verify_customer(&self, customer: &Customer) -> Verdict {
        self.verify_fields(customer)?;
        customer.link.iter().try_for_each(|link| self.verify_fields(link))?;
        self.verify_window("window", customer.window)
    }

    pub(crate) fn verify_vehicle(&self, vehicle: &VehicleType) -> Verdict {
        self.verify_fields(vehicle)?;
        self.verify_window("shift", vehicle.shift)
    }

    pub(crate) fn verify_base(&self, vehicle: &VehicleType) -> Verdict {
        // The first depot may be added after the fleet.
        match vehicle.start.max(vehicle.end_depot().unwrap_or(0)) < self.depots.len().max(1) {
            true => Ok(()),
            false => {
                Err(format!("its depot does not exist (the instance has {})", words::count(self.depots.len(), "depot")))
            }
        }
    }

    pub(crate) fn verify_sizes(&self) -> Verdict {
        let matrix_size = match &self.travel {
            Travel::Matrix(matrix) => matrix.rows.len(),
            Travel::Straight(_) => 0,
        };
        let sizes = [
            ("customers", self.customers.len(), limits::CUSTOMERS),
            ("depots", self.depots.len(), limits::DEPOTS),
            ("vehicle types", self.fleet.len(), limits::VEHICLE_TYPES),
            ("places in a matrix", matrix_size, limits::MATRIX_PLACES),
        ];
        match sizes.into_iter().find(|(_, size, limit)| size > limit) {
            Some((what, size, limit)) => Err(format!("{size} {what} is above the limit of {limit}")),
            None => Ok(()),
        }
    }

    pub(crate) fn verify_speed(&self) -> Verdict {
        match limits::SPEED.contains(&self.speed) {
            true => Ok(()),
            false => Err(format!(
                "the speed must be between {} and {}, not {}",
                limits::SPEED.start(),
                limits::SPEED.end(),
                self.speed
            )),
        }
    }

    fn verify_travel(&self) -> Verdict {
        self.verify_speed()?;
        let Travel::Matrix(matrix) = &self.travel else { return Ok(()) };
        let table = &matrix.table;
        for values in [Some(&table.distance), table.time.as_ref()].into_iter().flatten() {
            if matrix.rows.len() != self.node_count() || values.len() != table.size * table.size {
                return Err(format!(
                    "the matrix must have a row and a column for each of {} places",
                    self.node_count()
                ));
            }
            let allowed = |value: &f64| (0.0..=limits::MAGNITUDE).contains(value) || *value == f64::INFINITY;
            if let Some(cell) = values.iter().position(|value| !allowed(value)) {
                let (row, column) = (cell / table.size + 1, cell % table.size + 1);
                verify_amount(format_args!("the matrix entry in row {row}, column {column}"), values[cell])?;
            }
        }
        Ok(())
    }

    /// Everything that the check and the solver rely on. A draft may still lack a depot or a fleet.
    pub(crate) fn validate_draft(&self) -> Result<()> {
        self.verify_sizes().and_then(|()| self.verify_travel()).map_err(Error::new)?;
        let mut causes = Vec::new();
        let mut seen = HashSet::new();
        let mut note = |what: &'static str, id: &str, verdict: Verdict| {
            let repeated = !seen.insert((what, id.to_owned()));
            let cause = verdict.err().or_else(|| repeated.then(|| "listed twice".into()));
            causes.extend(cause.map(|cause| format!("{what} {}: {cause}", quoted(id))));
        };
        for depot in &self.depots {
            note("depot", &depot.id, self.verify_depot(depot));
        }
        for customer in &self.customers {
            note("customer", &customer.id, self.verify_customer(customer));
        }
        for vehicle in &self.fleet {
            note("vehicle type", &vehicle.name, self.verify_base(vehicle).and_then(|()| self.verify_vehicle(vehicle)));
        }
        if causes.is_empty() { Ok(()) } else { Err(Error::listing(causes)) }
    }

    /// Whether routes can be planned at all.
    pub(crate) fn verify_complete(&self) -> Result<()> {
        if self.depots.is_empty() {
            return Err(Error::new("there is no depot"));
        }
        if self.fleet.is_empty() {
            return Err(Error::new("there are no vehicles"));
        }
        Ok(())
    }
}
