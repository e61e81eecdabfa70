//! Building an instance in code.

use super::{Customer, Depot, Instance, Load, LoadKind, Matrix, Source, Space, Table, Travel, VehicleType};
use crate::error::{Error, ErrorKind};

/// Collects the parts of an [`Instance`], and checks them in [`build`](Self::build).
///
/// ```
/// use tournee::{Customer, Depot, Instance, VehicleType};
///
/// let instance = Instance::builder("a parcel and a passenger")
///     .depot(Depot::new("D", 0.0, 0.0))
///     .vehicles(VehicleType::new("van").with_capacity(4.0))
///     .customer(Customer::new("shop", 3.0, 4.0).with_demand(2.0))
///     .pair(Customer::new("home", 5.0, 0.0), Customer::new("clinic", 9.0, 3.0), 1.0, Some(20.0))
///     .build()?;
/// assert_eq!(instance.customers().len(), 3);
/// # Ok::<(), tournee::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct InstanceBuilder(pub(super) Instance);

impl Instance {
    /// Starts an instance on a plane, where driving time equals distance.
    pub fn builder(name: impl Into<String>) -> InstanceBuilder {
        InstanceBuilder(Self::empty(name))
    }
}

impl InstanceBuilder {
    /// Adds a depot.
    pub fn depot(mut self, depot: Depot) -> Self {
        self.0.depots.push(depot);
        self
    }

    /// Adds a customer.
    pub fn customer(mut self, mut customer: Customer) -> Self {
        // One cloned from another instance would point at a stranger.
        customer.link = None;
        self.0.customers.push(customer);
        self
    }

    /// Adds two customers that one vehicle serves in this order, carrying `load` between them. With
    /// a `longest_ride`, in minutes from leaving the pickup to the start of the delivery, the pair is a
    /// passenger.
    pub fn pair(self, pickup: Customer, delivery: Customer, load: f64, longest_ride: Option<f64>) -> Self {
        self.pair_with_loads(pickup, delivery, [load], longest_ride)
    }

    /// As [`pair`](Self::pair), with an amount of each kind of load.
    pub fn pair_with_loads<const KINDS: usize>(
        mut self,
        pickup: Customer,
        delivery: Customer,
        loads: [f64; KINDS],
        longest_ride: Option<f64>,
    ) -> Self {
        let first = self.0.customers.len();
        self.0.customers.extend([pickup, delivery]);
        self.0.link(first, first + 1, Load::of(loads), longest_ride);
        self
    }

    /// Names the next kind of load, such as "weight" in "kg". There may be eight. With none, there is one
    /// with no name. Amounts are arrays, with an entry for each kind. Where the number of kinds is known only at run
    /// time, pad them to eight: amounts with 0, and capacities with infinity.
    ///
    /// ```
    /// use tournee::{Customer, Depot, Instance, Settings, VehicleType};
    ///
    /// let fridge = VehicleType::new("van").with_capacities([900.0, 6.0]).with_skills(["fridge"]);
    /// let dairy = Customer::new("dairy", 30.0, 0.0).with_demands([400.0, 4.0]).with_skills(["fridge"]);
    /// let day = Instance::builder("chilled goods")
    ///     .load_kind("weight", "kg")
    ///     .load_kind("pallets", "")
    ///     .depot(Depot::new("D", 0.0, 0.0))
    ///     .vehicles(fridge.with_count(1).with_reloads([0], 15.0, None).with_break(30.0, [(60.0, 90.0)]))
    ///     .customer(dairy.with_windows([(0.0, 40.0), (300.0, 360.0)]))
    ///     .customer(Customer::new("grocer", 0.0, 30.0).with_demands([100.0, 4.0]))
    ///     .build()?;
    ///
    /// let mut settings = Settings::default();
    /// settings.iterations = Some(1);
    /// let report = tournee::solve(&day, &settings)?.report;
    /// // Eight pallets take two trips, so the two stops have a reload and the break between them.
    /// assert_eq!((report.distance, report.routes[0].activities().count()), (120.0, 4));
    /// # Ok::<(), tournee::Error>(())
    /// ```
    pub fn load_kind(mut self, name: impl Into<String>, unit: impl Into<String>) -> Self {
        self.0.load_kinds.push(LoadKind { name: name.into(), unit: unit.into() });
        self
    }

    /// Adds a vehicle type.
    pub fn vehicles(mut self, vehicles: VehicleType) -> Self {
        self.0.fleet.push(vehicles);
        self
    }

    /// Sets the distance driven in 60 minutes.
    pub fn speed(mut self, per_hour: f64) -> Self {
        self.0.speed = per_hour;
        self
    }

    /// Reads x as longitude and y as latitude, which gives great-circle kilometres, and times as
    /// minutes after midnight.
    pub fn geographic(mut self) -> Self {
        (self.0.space, self.0.clock) = (Space::Geographic, true);
        self
    }

    /// Replaces straight lines with square matrices, row by row, over the depots and then the
    /// customers. Without `times`, driving takes distance / speed. Infinity means that there is no way.
    pub fn matrix(mut self, distances: Vec<f64>, times: Option<Vec<f64>>) -> Self {
        let table = Table { size: distances.len().isqrt(), distance: distances, time: times };
        self.0.travel = Travel::Matrix(Matrix::new(table, Source::File));
        self
    }

    /// The finished instance.
    ///
    /// # Errors
    /// If there is no depot or no vehicle type, an id is repeated, or a value is out of range.
    pub fn build(self) -> Result<Instance, Error> {
        self.0.validate_draft().map_err(|error| error.of_kind(ErrorKind::Instance))?;
        self.0.verify_complete()?;
        Ok(self.0)
    }
}
