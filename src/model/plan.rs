//! Which vehicle serves which customers, in what order.

use std::collections::{BTreeMap, BTreeSet, HashSet};
use std::sync::Arc;

use super::{Activity, Instance, Now, Route, Vehicle};
use crate::error::{Error, ErrorKind, Result};

/// The routes for one [`Instance`]. [`check`](crate::check) gives their cost and schedule.
///
/// The default plan has no routes.
///
/// ```
/// # use tournee::{Customer, Depot, Instance, Plan, VehicleType};
/// # let instance = Instance::builder("one stop").depot(Depot::new("D", 0.0, 0.0)).vehicles(VehicleType::new("van"));
/// # let instance = instance.customer(Customer::new("a", 3.0, 4.0)).build()?;
/// assert_eq!(tournee::check(&instance, &Plan::default())?.unserved, [0]);
/// # Ok::<(), tournee::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Plan {
    pub(crate) routes: Vec<Route>,
    /// Customers that stay on their present vehicle in every solve.
    pub(crate) pinned: BTreeSet<usize>,
    /// Set once the day is under way.
    pub(crate) now: Option<Arc<Now>>,
}

impl Plan {
    /// Adds a route for one vehicle: by its type's position in the fleet, and its number within the type, both from 0.
    /// A trip or a route with no stop is left out. The route may break any rule: [`check`](crate::check) says which.
    ///
    /// ```
    /// use tournee::{Activity, Customer, Depot, Instance, Plan, VehicleType, ViolationKind};
    ///
    /// let day = Instance::builder("one shop")
    ///     .depot(Depot::new("D", 0.0, 0.0))
    ///     .vehicles(VehicleType::new("van"))
    ///     .customer(Customer::new("shop", 30.0, 0.0).with_window(0.0, 20.0))
    ///     .build()?;
    /// let report = tournee::check(&day, &Plan::default().with_route(0, 0, [Activity::Stop(0)]))?;
    /// let late = report.routes[0].violations().next().unwrap();
    /// assert_eq!((late.kind, late.customer, late.excess), (ViolationKind::Window, Some(0), Some(10.0)));
    /// # Ok::<(), tournee::Error>(())
    /// ```
    #[must_use]
    pub fn with_route(
        mut self,
        vehicle_type: usize,
        number: usize,
        activities: impl IntoIterator<Item = Activity>,
    ) -> Self {
        let mut route = Route::of(Vehicle { type_index: vehicle_type, number }, activities);
        route.drop_empty_trips();
        self.routes.extend(Some(route).filter(|route| !route.is_empty()));
        self
    }

    /// Drops empty routes and puts the rest in the order of the fleet.
    pub(crate) fn tidy(&mut self) {
        self.routes.retain(|route| !route.is_empty());
        self.routes.sort_by_key(|route| route.vehicle);
    }

    /// Keeps the first visit to each customer. Only a plan read from a file can have more.
    pub(crate) fn drop_repeats(&mut self, instance: &Instance) {
        let mut seen = vec![false; instance.customers.len()];
        for route in &mut self.routes {
            route.retain_stops(|stop| !std::mem::replace(&mut seen[stop], true));
        }
    }

    /// Each customer's route, and its position among that route's stops.
    pub(crate) fn placements(&self, customers: usize) -> Vec<Option<(usize, usize)>> {
        let mut placements = vec![None; customers];
        for (index, route) in self.routes.iter().enumerate() {
            for (position, customer) in route.stops().enumerate() {
                placements[customer] = Some((index, position));
            }
        }
        placements
    }

    pub(crate) fn route_of(&self, vehicle: Vehicle) -> Option<&Route> {
        self.routes.iter().find(|route| route.vehicle == vehicle)
    }

    pub(crate) fn route_or_empty(&self, vehicle: Vehicle) -> Route {
        self.route_of(vehicle).cloned().unwrap_or_else(|| Route::new(vehicle, []))
    }

    /// Whether a stop is in a log or has failed, so that no plan can move it.
    pub(crate) fn is_settled(&self, stop: usize) -> bool {
        let is_logged = |route: &Route| route.activities[..route.logged()].contains(&Activity::Stop(stop));
        self.now.as_ref().is_some_and(|now| now.failed.contains(&stop) || self.routes.iter().any(is_logged))
    }

    /// The vehicle that broke down where this depot is.
    pub(crate) fn stranded_at(&self, depot: usize) -> Option<Vehicle> {
        self.now.as_ref()?;
        self.routes.iter().find(|route| route.stands_at() == Some(depot)).map(|route| route.vehicle)
    }

    /// The depots that only mark where a vehicle broke down.
    pub(crate) fn breakdown_depots(&self) -> BTreeSet<usize> {
        self.routes.iter().filter_map(Route::stands_at).collect()
    }

    /// One unused vehicle of each type that has any left, and each unused one that has stops of its own.
    pub(crate) fn idle_vehicles(&self, instance: &Instance) -> Vec<Vehicle> {
        if instance.depots.is_empty() {
            return Vec::new();
        }
        let out_of_service = self.now.iter().flat_map(|now| now.out_of_service.keys().copied());
        let used: HashSet<Vehicle> = self.routes.iter().map(|route| route.vehicle).chain(out_of_service).collect();
        let first_unused = |type_index: usize| {
            let mut vehicles =
                instance.fleet[type_index].numbers_not_off().map(|number| Vehicle { type_index, number });
            vehicles.find(|vehicle| !used.contains(vehicle))
        };
        let mut idle = instance.distinct_vehicles();
        idle.extend((0..instance.fleet.len()).filter_map(first_unused));
        idle.into_iter().filter(|&vehicle| !used.contains(&vehicle) && instance.is_at_work(vehicle)).collect()
    }

    /// Whether a route must stay on its vehicle.
    pub(crate) fn is_tied(&self, route: &Route, instance: &Instance) -> bool {
        let is_bound = |stop: usize| self.pinned.contains(&stop) || instance.customers[stop].vehicle.is_some();
        route.locked || route.stops().any(is_bound)
    }

    /// Hands routes round among identical vehicles, so that each keeps as many of its stops in
    /// `earlier` as it can, and with them its name and colour.
    pub(crate) fn renumber_like(&mut self, earlier: &Self, instance: &Instance) {
        let before = earlier.placements(instance.customers.len());
        let mut claims = Vec::new();
        for (index, route) in self.routes.iter().enumerate() {
            let has_preference = |stop: usize| instance.preferred_vehicle(&instance.customers[stop]).is_some();
            if self.is_tied(route, instance) || route.stops().any(has_preference) {
                claims.push((usize::MAX, index, route.vehicle));
                continue;
            }
            let mut shared = BTreeMap::new();
            for (old_route, _) in route.stops().filter_map(|stop| before[stop]) {
                *shared.entry(earlier.routes[old_route].vehicle).or_insert(0) += 1;
            }
            shared.retain(|&old, _| old.type_index == route.vehicle.type_index && instance.is_at_work(old));
            claims.extend(shared.into_iter().map(|(vehicle, stops)| (stops, index, vehicle)));
        }
        claims.sort_by_key(|&(stops, ..)| std::cmp::Reverse(stops));
        let mut taken = HashSet::new();
        let mut settled = vec![false; self.routes.len()];
        for (_, index, vehicle) in claims {
            if !settled[index] && taken.insert(vehicle) {
                (self.routes[index].vehicle, settled[index]) = (vehicle, true);
            }
        }
        taken.extend(instance.vehicles_off());
        let mut next_number = vec![0; instance.fleet.len()];
        for (route, _) in self.routes.iter_mut().zip(settled).filter(|(_, settled)| !settled) {
            let number = &mut next_number[route.vehicle.type_index];
            while !taken.insert(Vehicle { number: *number, ..route.vehicle }) {
                *number += 1;
            }
            route.vehicle.number = *number;
        }
        self.tidy();
    }

    /// Refuses a plan that names stops or vehicle types that `instance` lacks.
    pub(crate) fn verify_for(&self, instance: &Instance) -> Result<()> {
        let known = |stop: usize| stop < instance.customers.len();
        let drivable = |&Route { vehicle, .. }: &Route| {
            vehicle.type_index < instance.fleet.len()
                && u32::try_from(vehicle.number).is_ok()
                && !instance.depots.is_empty()
        };
        let exists = |activity: &Activity| match *activity {
            Activity::Stop(stop) => known(stop),
            Activity::Reload(depot) => depot < instance.depots.len(),
        };
        let fits = self.routes.iter().all(|route| drivable(route) && route.activities.iter().all(exists));
        match fits && self.pinned.iter().copied().all(known) {
            true => Ok(()),
            false => Err(Error::new("the plan was made for another instance").of_kind(ErrorKind::Plan)),
        }
    }
}
