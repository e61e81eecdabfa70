//! What makes an instance well formed. Readers and editors add the place to each cause.

use std::collections::HashSet;

use super::{Customer, Depot, Instance, Point, Space, Travel, VehicleType, Window, limits, words};
use crate::error::{Error, Result, quoted};

type Verdict = Result<(), String>;

/// A load, time or cost.
fn amount(what: &str, value: impl Into<Option<f64>>) -> Verdict {
    match value.into() {
        Some(value) if value.is_nan() => Err(format!("{what} is not a number")),
        Some(value) if value < 0.0 => Err(format!("{what} is negative ({value})")),
        Some(value) if value > limits::MAGNITUDE => Err(format!("{what} is above the limit of {}", limits::MAGNITUDE)),
        _ => Ok(()),
    }
}

fn present(what: &str, text: &str) -> Verdict {
    if text.trim().is_empty() { Err(format!("the {what} is empty")) } else { Ok(()) }
}

impl Instance {
    pub(crate) fn verify_location(&self, Point { x, y }: Point) -> Verdict {
        let axes = match self.space {
            Space::Geographic => [("latitude", y, 90.0), ("longitude", x, 180.0)],
            Space::Plane | Space::Sketch => [("x", x, limits::MAGNITUDE), ("y", y, limits::MAGNITUDE)],
        };
        match axes.into_iter().find(|(_, value, limit)| !(-limit..=*limit).contains(value)) {
            Some((axis, value, limit)) => Err(format!("{axis} {value} is out of range (-{limit} to {limit})")),
            None => Ok(()),
        }
    }

    pub(crate) fn verify_window(&self, what: &str, window: Window) -> Verdict {
        amount(&format!("the start of the {what}"), window.earliest)?;
        amount(&format!("the end of the {what}"), window.latest)?;
        if window.closes() < window.opens() {
            let (from, to) = (self.show_time(window.opens()), self.show_time(window.closes()));
            return Err(format!("the {what} ends ({to}) before it starts ({from})"));
        }
        Ok(())
    }

    pub(crate) fn verify_depot(&self, depot: &Depot) -> Verdict {
        present("id", &depot.id)?;
        self.verify_location(depot.location)?;
        self.verify_window("depot's day", depot.hours)
    }

    pub(crate) fn verify_customer(&self, customer: &Customer) -> Verdict {
        present("id", &customer.id)?;
        self.verify_location(customer.location)?;
        amount("the demand", customer.demand)?;
        amount("the load handed back", customer.returns)?;
        amount("the service time", customer.service)?;
        amount("the pair's load", customer.link.map(|link| link.load))?;
        amount("the longest ride", customer.link.and_then(|link| link.longest_ride))?;
        self.verify_window("window", customer.window)
    }

    pub(crate) fn verify_vehicle(&self, vehicle: &VehicleType) -> Verdict {
        present("name", &vehicle.name)?;
        amount("the capacity", vehicle.capacity)?;
        amount("the fixed cost", vehicle.fixed_cost)?;
        amount("the cost per distance", vehicle.distance_cost)?;
        amount("the longest duration", vehicle.longest_duration)?;
        amount("the longest distance", vehicle.longest_distance)?;
        if vehicle.count.is_some_and(|count| count > limits::VEHICLES) {
            return Err(format!("the count is above the limit of {} vehicles", limits::VEHICLES));
        }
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
        match (0.01..=1e6).contains(&self.speed) {
            true => Ok(()),
            false => Err(format!("the speed must be between 0.01 and 1000000, not {}", self.speed)),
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
                amount(&format!("the matrix entry in row {row}, column {column}"), values[cell])?;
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
