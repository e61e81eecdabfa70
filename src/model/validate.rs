//! What makes an instance well formed. Readers and editors add the place to each cause.

use std::collections::HashSet;
use std::fmt;

use super::fields::Record;
use super::{Customer, Depot, Instance, Load, Point, Travel, VehicleType, Window, Windows, limits, words};
use crate::error::{Error, ErrorKind, Result, quoted};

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
        let paired = customer.link.map_or_else(Load::default, |link| link.load);
        self.verify_load_kinds(|kind| {
            customer.demand[kind] != 0.0 || customer.returns[kind] != 0.0 || paired[kind] != 0.0
        })?;
        self.verify_windows("window", &customer.windows)
    }

    /// Apart from [`Self::verify_customer`], since a reader may come to the fleet later.
    pub(crate) fn verify_assignment(&self, customer: &Customer) -> Verdict {
        let ties = [("it is assigned to", customer.vehicle), ("it is usually served by", customer.usual_vehicle)];
        ties.into_iter().try_for_each(|(tie, vehicle)| match vehicle.filter(|&vehicle| !self.has_vehicle(vehicle)) {
            Some(vehicle) if vehicle.type_index < self.fleet.len() => {
                Err(format!("{tie} {}, which the fleet does not have", self.vehicle_name(vehicle)))
            }
            Some(_) => Err(format!("{tie} a type of vehicle that the fleet does not have")),
            None => Ok(()),
        })
    }

    fn verify_windows(&self, what: &str, windows: &Windows) -> Verdict {
        if windows.len() > limits::WINDOWS {
            return Err(format!("{} windows is above the limit of {}", windows.len(), limits::WINDOWS));
        }
        windows.iter().try_for_each(|&window| self.verify_window(what, window))
    }

    fn verify_load_kinds(&self, is_given: impl Fn(usize) -> bool) -> Verdict {
        match (self.load_count()..limits::LOAD_KINDS).rfind(|&kind| is_given(kind)) {
            Some(kind) => Err(format!("it has {} kinds of load, and the day has {}", kind + 1, self.load_count())),
            None => Ok(()),
        }
    }

    pub(crate) fn verify_vehicle(&self, vehicle: &VehicleType) -> Verdict {
        self.verify_fields(vehicle)?;
        self.verify_load_kinds(|kind| vehicle.capacity[kind].is_some())?;
        if let Some(number) = vehicle.off.last().filter(|&&number| !vehicle.has_number(number)) {
            return Err(format!("vehicle {} is marked off, and there are not so many", number.saturating_add(1)));
        }
        if vehicle.breaks.len() > limits::BREAKS {
            return Err(format!("{} breaks is above the limit of {}", vehicle.breaks.len(), limits::BREAKS));
        }
        for rest in &vehicle.breaks {
            verify_amount(format_args!("the length of a break"), rest.minutes)?;
            self.verify_windows("break's window", &rest.windows)?;
        }
        self.verify_window("shift", vehicle.shift)
    }

    pub(crate) fn verify_base(&self, vehicle: &VehicleType) -> Verdict {
        // The first depot may be added after the fleet.
        let mut depots = vehicle.reload_depots.iter().copied().chain([vehicle.start]).chain(vehicle.end_depot());
        match depots.all(|depot| depot < self.depots.len().max(1)) {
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

    /// Columns are told apart by their names.
    pub(crate) fn verify_load_names(&self) -> Verdict {
        if self.load_kinds.len() > limits::LOAD_KINDS {
            return Err(format!(
                "{} kinds of load is above the limit of {}",
                self.load_kinds.len(),
                limits::LOAD_KINDS
            ));
        }
        let mut seen = HashSet::new();
        match self.load_kinds.iter().find(|kind| !kind.name.is_empty() && !seen.insert(&kind.name)) {
            Some(kind) => Err(format!("another kind of load is called {}", quoted(&kind.name))),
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

    pub(crate) fn verify_policy(&self) -> Verdict {
        match (0.0..=1.0).contains(&self.policy.balance) {
            true => Ok(()),
            false => Err(format!("the balance must be from 0 to 1, not {}", self.policy.balance)),
        }
    }

    fn verify_travel(&self) -> Verdict {
        self.verify_speed()?;
        self.road_options.verify()?;
        let Travel::Matrix(matrix) = &self.travel else { return Ok(()) };
        let table = &matrix.table;
        for values in matrix.tables().flat_map(|table| [Some(&table.distance), table.time.as_ref()]).flatten() {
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
        self.verify_sizes()
            .and_then(|()| self.verify_load_names())
            .and_then(|()| self.verify_travel())
            .and_then(|()| self.verify_policy())
            .map_err(Error::new)?;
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
            note(
                "customer",
                &customer.id,
                self.verify_customer(customer).and_then(|()| self.verify_assignment(customer)),
            );
        }
        for vehicle in &self.fleet {
            note("vehicle type", &vehicle.name, self.verify_base(vehicle).and_then(|()| self.verify_vehicle(vehicle)));
        }
        if causes.is_empty() { Ok(()) } else { Err(Error::listing(causes)) }
    }

    /// Whether routes can be planned at all.
    pub(crate) fn verify_complete(&self) -> Result<()> {
        let lack = match (self.depots.is_empty(), self.fleet.is_empty()) {
            (true, _) => "there is no depot",
            (_, true) => "there are no vehicles",
            _ => return Ok(()),
        };
        Err(Error::new(lack).of_kind(ErrorKind::Instance))
    }
}
