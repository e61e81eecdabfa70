//! What one vehicle does, in order.

use std::sync::Arc;

use super::{Instance, Log, Vehicle};

/// One thing that a [`Plan`](crate::Plan) has a vehicle do. Breaks are not planned: each route's schedule places them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Activity {
    /// Serving the customer at this position in [`Instance::customers`].
    Stop(usize),
    /// Loading again, at the depot at this position in [`Instance::depots`].
    // At the place of a breakdown, it is a transfer.
    Reload(usize),
}

impl Activity {
    #[inline]
    pub(crate) fn customer(self) -> Option<usize> {
        match self {
            Self::Stop(customer) => Some(customer),
            Self::Reload(_) => None,
        }
    }

    /// Where it happens.
    #[inline]
    pub(crate) fn node(self, instance: &Instance) -> usize {
        match self {
            Self::Stop(customer) => instance.node_of(customer),
            Self::Reload(depot) => depot,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Route {
    pub vehicle: Vehicle,
    pub activities: Vec<Activity>,
    /// No solve changes a locked route.
    pub locked: bool,
    /// On a day under way: how its first activities went.
    pub log: Option<Arc<Log>>,
}

impl Route {
    /// A route of stops alone.
    pub fn new(vehicle: Vehicle, stops: impl IntoIterator<Item = usize>) -> Self {
        Self::of(vehicle, stops.into_iter().map(Activity::Stop))
    }

    pub fn of(vehicle: Vehicle, activities: impl IntoIterator<Item = Activity>) -> Self {
        Self { vehicle, activities: activities.into_iter().collect(), locked: false, log: None }
    }

    /// The customers, in order.
    pub fn stops(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.activities.iter().filter_map(|activity| activity.customer())
    }

    pub fn is_empty(&self) -> bool {
        self.stops().next().is_none() && self.history().is_none()
    }

    /// Its log, once the vehicle has left.
    pub fn history(&self) -> Option<&Log> {
        self.log.as_deref().filter(|log| log.departure.is_some())
    }

    /// How many of its activities are history.
    pub fn logged(&self) -> usize {
        self.log.as_ref().map_or(0, |log| log.calls.len())
    }

    /// How many of its legs the vehicle has driven to their ends.
    pub fn legs_behind(&self, now: f64) -> usize {
        let arrivals =
            self.history().into_iter().flat_map(|log| log.calls.iter().map(|call| call.arrival).chain(log.end));
        arrivals.filter(|&arrival| arrival <= now).count()
    }

    /// The depot that marks where the vehicle broke down.
    pub fn stands_at(&self) -> Option<usize> {
        self.log.as_ref()?.stands_at
    }

    pub fn end_depot(&self, instance: &Instance) -> Option<usize> {
        self.stands_at().or(instance.fleet[self.vehicle.type_index].end_depot())
    }

    pub fn serves(&self, customer: usize) -> bool {
        self.activities.contains(&Activity::Stop(customer))
    }

    /// A trip that is left with no stop goes too.
    pub fn retain_stops(&mut self, mut stays: impl FnMut(usize) -> bool) {
        self.activities.retain(|activity| activity.customer().is_none_or(&mut stays));
        self.drop_empty_trips();
    }

    /// On a day under way a route may well start with a transfer, so that is left to its remainder.
    pub fn drop_empty_trips(&mut self) {
        if self.log.is_none() {
            drop_empty_trips(&mut self.activities, |activity| activity.customer().is_none());
        }
    }

    /// The nodes that the vehicle passes, with its depots.
    pub fn nodes<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = usize> + Clone + 'a {
        let vehicle_type = &instance.fleet[self.vehicle.type_index];
        let between = self.activities.iter().map(|activity| activity.node(instance));
        [vehicle_type.start].into_iter().chain(between).chain(self.end_depot(instance))
    }

    /// The two nodes of each leg. Leg `n` leads to activity `n`.
    pub fn legs<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = (usize, usize)> + 'a {
        self.nodes(instance).zip(self.nodes(instance).skip(1))
    }

    /// The distance and the driving time of so many of its first legs.
    pub fn travelled(&self, instance: &Instance, legs: usize) -> (f64, f64) {
        let vehicles = &instance.fleet[self.vehicle.type_index];
        let legs = self.legs(instance).take(legs).filter_map(|(from, to)| instance.leg_of(vehicles, from, to));
        legs.fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1))
    }
}

/// Takes out each reload that has no stop before it, or none after.
pub(crate) fn drop_empty_trips<T: Copy>(route: &mut Vec<T>, is_reload: impl Fn(T) -> bool) {
    let mut is_at_depot = true;
    route.retain(|&next| !(std::mem::replace(&mut is_at_depot, is_reload(next)) && is_at_depot));
    route.pop_if(|last| is_reload(*last));
}
