//! Vehicle types, and the identity of one vehicle.

use std::collections::BTreeSet;

use super::{Capacity, Load, Profile, Window, Windows};

/// Where a route ends.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum End {
    Start,
    Depot(usize),
    /// An open route: the day ends at the last stop.
    LastStop,
}

/// A rest that a driver takes once a day.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Break {
    pub minutes: f64,
    /// For its start.
    pub windows: Windows,
    /// What its file calls it, if anything.
    pub id: Option<u64>,
    pub description: String,
}

/// What a file that lists its vehicles one by one calls one of them.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct ListedVehicle {
    pub id: u64,
    pub description: String,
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
    /// The first vehicles of the type, by their numbers, if their file gave them ids.
    pub(crate) roster: Vec<ListedVehicle>,
    /// Who drives the first vehicles, by their numbers. A name may be empty.
    pub(crate) drivers: Vec<String>,
    /// The numbers of those that are off for the day.
    pub(crate) off: BTreeSet<usize>,
    pub(crate) capacity: Capacity,
    pub(crate) fixed_cost: f64,
    pub(crate) distance_cost: f64,
    pub(crate) shift: Window,
    pub(crate) longest_duration: Option<f64>,
    pub(crate) longest_distance: Option<f64>,
    pub(crate) most_stops: Option<usize>,
    pub(crate) start: usize,
    pub(crate) end: End,
    pub(crate) skills: BTreeSet<String>,
    pub(crate) breaks: Vec<Break>,
    /// With none, it makes one trip.
    pub(crate) reload_depots: Vec<usize>,
    pub(crate) reload_time: f64,
    pub(crate) most_reloads: Option<usize>,
    /// For each hour on duty, and for each past `overtime_after` minutes in its place.
    pub(crate) hourly_cost: f64,
    pub(crate) overtime_after: Option<f64>,
    pub(crate) overtime_cost: f64,
    /// For each hour of driving, and of setup and service.
    pub(crate) driving_cost: f64,
    pub(crate) task_cost: f64,
    pub(crate) speed_factor: f64,
    pub(crate) longest_driving: Option<f64>,
    pub(crate) profile: Profile,
    /// Which table of a matrix it travels by. Where there is no such table, it takes the first.
    pub(crate) table: usize,
}

impl VehicleType {
    /// As many vehicles as are needed, with no limits, based at the first depot, at a cost of 1
    /// per unit of distance.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            count: None,
            roster: Vec::new(),
            drivers: Vec::new(),
            off: BTreeSet::new(),
            capacity: Capacity::default(),
            fixed_cost: 0.0,
            distance_cost: 1.0,
            shift: Window::default(),
            longest_duration: None,
            longest_distance: None,
            most_stops: None,
            start: 0,
            end: End::Start,
            skills: BTreeSet::new(),
            breaks: Vec::new(),
            reload_depots: Vec::new(),
            reload_time: 0.0,
            most_reloads: None,
            hourly_cost: 0.0,
            overtime_after: None,
            overtime_cost: 0.0,
            driving_cost: 0.0,
            task_cost: 0.0,
            speed_factor: 1.0,
            longest_driving: None,
            profile: Profile::default(),
            table: 0,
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
        self.capacity[0] = Some(capacity);
        self
    }

    /// The most of each [kind of load](crate::InstanceBuilder::load_kind) that may be on board. Infinity is no limit.
    #[must_use]
    pub fn with_capacities<const KINDS: usize>(mut self, capacities: [f64; KINDS]) -> Self {
        let limits = Load::of(capacities);
        self.capacity =
            std::array::from_fn(|kind| (kind < KINDS && limits[kind] != f64::INFINITY).then_some(limits[kind]));
        self
    }

    /// The cost of using one at all, and per unit of distance. Only [`Objective::Cost`](crate::Objective::Cost) heeds them.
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

    pub(crate) fn load_limit(&self, kind: usize) -> f64 {
        self.capacity[kind].unwrap_or(f64::INFINITY)
    }

    /// The number that people know a vehicle by: its id, or else it counts on from the highest of those.
    pub(crate) fn shown_number(&self, number: usize) -> u64 {
        let counted_on = || self.highest_id().wrapping_add((number - self.roster.len()) as u64).wrapping_add(1);
        self.roster.get(number).map_or_else(counted_on, |listed| listed.id)
    }

    pub(crate) fn number_shown_as(&self, shown: u64) -> Option<usize> {
        self.roster.iter().position(|listed| listed.id == shown).or_else(|| {
            let past_the_roster = u32::try_from(shown.checked_sub(self.highest_id())?.checked_sub(1)?).ok()?;
            Some(self.roster.len() + past_the_roster as usize)
        })
    }

    fn highest_id(&self) -> u64 {
        self.roster.iter().map(|listed| listed.id).max().unwrap_or(0)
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
