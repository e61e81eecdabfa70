//! What one vehicle does, in order.

use super::{Instance, Vehicle};

/// One thing that a plan has a vehicle do. Breaks are not planned: the walk places them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Activity {
    /// Serving a customer.
    Stop(usize),
    /// Loading again, at a depot.
    Reload(usize),
}

impl Activity {
    #[inline]
    pub fn customer(self) -> Option<usize> {
        match self {
            Self::Stop(customer) => Some(customer),
            Self::Reload(_) => None,
        }
    }

    /// Where it happens.
    #[inline]
    pub fn node(self, instance: &Instance) -> usize {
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
}

impl Route {
    /// A route of stops alone.
    pub fn new(vehicle: Vehicle, stops: impl IntoIterator<Item = usize>) -> Self {
        Self::of(vehicle, stops.into_iter().map(Activity::Stop))
    }

    pub fn of(vehicle: Vehicle, activities: impl IntoIterator<Item = Activity>) -> Self {
        Self { vehicle, activities: activities.into_iter().collect(), locked: false }
    }

    /// The customers, in order.
    pub fn stops(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.activities.iter().filter_map(|activity| activity.customer())
    }

    pub fn is_empty(&self) -> bool {
        self.stops().next().is_none()
    }

    pub fn serves(&self, customer: usize) -> bool {
        self.activities.contains(&Activity::Stop(customer))
    }

    /// A trip that is left with no stop goes too.
    pub fn retain_stops(&mut self, mut stays: impl FnMut(usize) -> bool) {
        self.activities.retain(|activity| activity.customer().is_none_or(&mut stays));
        drop_empty_trips(&mut self.activities, |activity| activity.customer().is_none());
    }

    /// The nodes that the vehicle passes, with its depots.
    pub fn nodes<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = usize> + Clone + 'a {
        let vehicle_type = &instance.fleet[self.vehicle.type_index];
        let between = self.activities.iter().map(|activity| activity.node(instance));
        [vehicle_type.start].into_iter().chain(between).chain(vehicle_type.end_depot())
    }

    /// The two nodes of each leg. Leg `n` leads to activity `n`.
    pub fn legs<'a>(&'a self, instance: &'a Instance) -> impl Iterator<Item = (usize, usize)> + 'a {
        self.nodes(instance).zip(self.nodes(instance).skip(1))
    }
}

/// Takes out each reload that has no stop before it, or none after.
pub(crate) fn drop_empty_trips<T: Copy>(route: &mut Vec<T>, is_reload: impl Fn(T) -> bool) {
    let mut is_at_depot = true;
    route.retain(|&next| !(std::mem::replace(&mut is_at_depot, is_reload(next)) && is_at_depot));
    route.pop_if(|last| is_reload(*last));
}
