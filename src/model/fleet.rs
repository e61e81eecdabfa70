//! Vehicle types, and the identity of one vehicle.

use super::Window;

/// Where a route ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum End {
    Start,
    Depot(usize),
    /// An open route: the day ends at the last stop.
    LastStop,
}

/// A number of identical vehicles.
///
/// ```
/// let vans = tournee::VehicleType::new("Van").with_count(3).with_capacity(800.0).with_shift(480.0, 1020.0);
/// assert_eq!(vans.name(), "Van");
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct VehicleType {
    pub(crate) name: String,
    /// `None` for as many as are needed.
    pub(crate) count: Option<usize>,
    pub(crate) capacity: Option<f64>,
    pub(crate) fixed_cost: f64,
    pub(crate) distance_cost: f64,
    pub(crate) shift: Window,
    pub(crate) longest_duration: Option<f64>,
    pub(crate) longest_distance: Option<f64>,
    pub(crate) most_stops: Option<usize>,
    pub(crate) start: usize,
    pub(crate) end: End,
}

impl VehicleType {
    /// As many vehicles as are needed, with no limits, based at the first depot, at a cost of 1
    /// per unit of distance.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            count: None,
            capacity: None,
            fixed_cost: 0.0,
            distance_cost: 1.0,
            shift: Window::default(),
            longest_duration: None,
            longest_distance: None,
            most_stops: None,
            start: 0,
            end: End::Start,
        }
    }

    /// How many there are.
    #[must_use]
    pub fn with_count(mut self, count: usize) -> Self {
        self.count = Some(count);
        self
    }

    /// The most that may be on board on any leg.
    #[must_use]
    pub fn with_capacity(mut self, capacity: f64) -> Self {
        self.capacity = Some(capacity);
        self
    }

    /// The cost of using one at all, and per unit of distance.
    #[must_use]
    pub fn with_costs(mut self, fixed: f64, per_distance: f64) -> Self {
        (self.fixed_cost, self.distance_cost) = (fixed, per_distance);
        self
    }

    /// A route starts no earlier than `starts` and ends no later than `ends`.
    #[must_use]
    pub fn with_shift(mut self, starts: f64, ends: f64) -> Self {
        self.shift = Window::between(starts, ends);
        self
    }

    /// The longest time from departure to the end of the route.
    #[must_use]
    pub fn with_longest_duration(mut self, minutes: f64) -> Self {
        self.longest_duration = Some(minutes);
        self
    }

    /// The longest distance of one route.
    #[must_use]
    pub fn with_longest_distance(mut self, distance: f64) -> Self {
        self.longest_distance = Some(distance);
        self
    }

    /// The depots where routes start and end, by the order in which they were added, from 0. With
    /// no `end`, a route ends at its last stop.
    #[must_use]
    pub fn with_depots(mut self, start: usize, end: Option<usize>) -> Self {
        self.start = start;
        self.end = match end {
            Some(depot) if depot == start => End::Start,
            Some(depot) => End::Depot(depot),
            None => End::LastStop,
        };
        self
    }

    /// The name, unique in the fleet.
    pub fn name(&self) -> &str {
        &self.name
    }

    pub(crate) fn end_depot(&self) -> Option<usize> {
        match self.end {
            End::Start => Some(self.start),
            End::Depot(depot) => Some(depot),
            End::LastStop => None,
        }
    }

    pub(crate) fn load_limit(&self) -> f64 {
        self.capacity.unwrap_or(f64::INFINITY)
    }

    pub(crate) fn has_number(&self, number: usize) -> bool {
        self.count.is_none_or(|count| number < count)
    }
}

/// One vehicle: its type's position in the fleet, and its number within the type, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Vehicle {
    pub type_index: usize,
    pub number: usize,
}
