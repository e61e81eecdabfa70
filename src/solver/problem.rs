//! An instance, an objective and the planner's locks, compiled for the search.

use std::collections::HashSet;
use std::sync::OnceLock;

use super::legs::{FOREVER, Legs};
use super::locks::Locks;
use super::relaxations::decided_by_summaries;
use crate::model::rules::{Charges, RuleSet};
use crate::model::{Activity, Instance, Link, Objective, Plan, Route, TOLERANCE, Vehicle};

/// A vehicle that counts weighs as much as this many drives to the farthest customer: more than any saving.
const DRIVES_PER_VEHICLE: f64 = 100.0;
/// Likewise, passengers' time as long as that drive weighs as much as this many vehicles.
const VEHICLES_PER_PASSENGER_DRIVE: f64 = 1e4;

/// What the quick filters read of a depot or a customer. Limits here and in [`VehicleClass`] include the tolerance.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub opens: f64,
    pub closes: f64,
    pub service: f64,
    pub demand: f64,
    pub load_change: f64,
    /// The most that this stop adds to the load on any leg.
    pub size: f64,
    /// Its partner is a node.
    pub link: Option<Link>,
    /// The only class that may serve it.
    pub pin: Option<usize>,
}

/// Interchangeable vehicles. A vehicle with pinned stops is a class of its own.
#[derive(Clone, Debug)]
pub(crate) struct VehicleClass {
    /// The first of them.
    pub vehicle: Vehicle,
    pub count: usize,
    pub capacity: f64,
    pub start: usize,
    pub end: usize,
    pub opens: f64,
    pub closes: f64,
    pub longest_duration: f64,
    pub longest_distance: f64,
    /// What using one adds to the objective.
    pub fixed: f64,
    /// What a unit of distance adds to the objective.
    pub per_distance: f64,
}

impl VehicleClass {
    #[inline]
    pub fn cost(&self, distance: f64) -> f64 {
        self.fixed + self.per_distance * distance
    }
}

pub(crate) struct Problem {
    pub instance: Instance,
    /// The rules that it uses.
    pub rules: RuleSet,
    pub objective: Objective,
    pub legs: Legs,
    /// Customer `c` of the instance is node `depots + c`.
    pub depots: usize,
    pub nodes: Vec<Node>,
    pub classes: Vec<VehicleClass>,
    /// What there is to plan: each single customer, and each pair by its pickup.
    pub requests: Vec<usize>,
    pub locks: Locks,
    /// Each node's nearest depot that has vehicles.
    pub nearest_depot: Vec<usize>,
    /// T: the longest driving time to a customer from its nearest depot.
    pub time_scale: f64,
    /// What a minute of passengers' time adds to the objective.
    pub passenger_weight: f64,
    /// Whether the classic method's summaries leave anything for the walk to decide.
    pub needs_walk: bool,
    pub has_passengers: bool,
    /// Vehicles that are locked or pinned, which the other routes must not be numbered as.
    reserved: HashSet<Vehicle>,
    neighbours: Vec<OnceLock<Vec<usize>>>,
}

impl Problem {
    /// `current` gives the locked routes and pinned stops.
    pub fn new(instance: &Instance, objective: Objective, current: &Plan) -> Self {
        let depots = instance.depots.len();
        let legs = Legs::new(instance);
        let locks = Locks::new(instance, current);
        let reserved = locks.frozen.iter().chain(&locks.anchors).map(|route| route.vehicle).collect();
        let open = |customer: &usize| instance.request(*customer).iter().all(|&end| !locks.is_frozen[end]);
        let leading = |customer: &usize| instance.customers[*customer].link.is_none_or(|link| link.is_pickup);
        let requests = (0..instance.customers.len()).filter(leading).filter(open).map(|c| depots + c).collect();

        let mut bases: Vec<usize> =
            instance.fleet.iter().filter(|class| class.has_number(0)).map(|class| class.start).collect();
        bases.sort_unstable();
        bases.dedup();
        let nearest = |node| bases.iter().copied().min_by(|&a, &b| legs.time(a, node).total_cmp(&legs.time(b, node)));
        let nearest_depot: Vec<usize> = (0..instance.node_count()).map(|node| nearest(node).unwrap_or(0)).collect();
        let longest = |measure: fn(&Legs, usize, usize) -> f64| {
            let trips = (depots..instance.node_count()).map(|node| measure(&legs, nearest_depot[node], node));
            trips.filter(|&trip| trip > 0.0 && trip < FOREVER).reduce(f64::max).unwrap_or(1.0)
        };
        let time_scale = longest(Legs::time);
        let vehicle_weight = DRIVES_PER_VEHICLE * longest(Legs::distance);
        let has_passengers = instance.has_passengers();
        let serves = objective == Objective::Service && has_passengers;

        let rules = RuleSet::used_by(instance);
        let mut problem = Self {
            instance: instance.clone(),
            rules,
            objective,
            depots,
            nodes: nodes(instance),
            classes: Vec::new(),
            requests,
            time_scale,
            passenger_weight: if serves { VEHICLES_PER_PASSENGER_DRIVE * vehicle_weight / time_scale } else { 0.0 },
            needs_walk: !locks.anchors.is_empty() || !rules.without(decided_by_summaries(instance)).is_empty(),
            has_passengers,
            reserved,
            neighbours: vec![OnceLock::new(); instance.node_count()],
            nearest_depot,
            legs,
            locks,
        };
        problem.add_classes(instance, vehicle_weight);
        problem
    }

    /// The fleet's types in order, then one class for each of `locks.anchors`.
    fn add_classes(&mut self, instance: &Instance, vehicle_weight: f64) {
        for (index, vehicles) in instance.fleet.iter().enumerate() {
            let (opens, closes) = instance.working_hours(vehicles);
            let (fixed, per_distance) = match self.objective {
                Objective::Distance => (0.0, 1.0),
                Objective::Vehicles | Objective::Service => (vehicle_weight, 1.0),
                Objective::Cost => (vehicles.fixed_cost, vehicles.distance_cost),
            };
            let taken =
                self.reserved.iter().filter(|taken| taken.type_index == index && vehicles.has_number(taken.number));
            self.classes.push(VehicleClass {
                vehicle: Vehicle { type_index: index, number: 0 },
                count: vehicles.count.map_or(usize::MAX, |count| count - taken.count()),
                capacity: vehicles.load_limit() + TOLERANCE,
                start: vehicles.start,
                end: vehicles.end_depot().unwrap_or(self.legs.nowhere()),
                opens,
                closes: closes.min(FOREVER) + TOLERANCE,
                longest_duration: vehicles.longest_duration.unwrap_or(f64::INFINITY) + TOLERANCE,
                longest_distance: vehicles.longest_distance.unwrap_or(f64::INFINITY) + TOLERANCE,
                fixed,
                per_distance,
            });
        }
        for anchor in &self.locks.anchors {
            for stop in anchor.stops().filter(|&stop| self.locks.is_held[stop]) {
                self.nodes[self.depots + stop].pin = Some(self.classes.len());
            }
            self.classes.push(VehicleClass {
                vehicle: anchor.vehicle,
                count: 1,
                ..self.classes[anchor.vehicle.type_index].clone()
            });
        }
    }

    /// The class that stands for `locks.anchors[0]`; the others follow.
    pub fn first_anchor_class(&self) -> usize {
        self.classes.len() - self.locks.anchors.len()
    }

    /// The vehicle of this class that comes after `previous`, or its first.
    pub fn next_vehicle(&self, class: usize, previous: Option<Vehicle>) -> Vehicle {
        let mut vehicle = self.classes[class].vehicle;
        if class < self.first_anchor_class() {
            vehicle.number = previous.map_or(0, |previous| previous.number + 1);
            while self.reserved.contains(&vehicle) {
                vehicle.number += 1;
            }
        }
        vehicle
    }

    /// The class that a vehicle drives in.
    pub fn class_of(&self, vehicle: Vehicle) -> usize {
        let mut anchors = self.first_anchor_class()..self.classes.len();
        anchors.find(|&class| self.classes[class].vehicle == vehicle).unwrap_or(vehicle.type_index)
    }

    pub fn largest_capacity(&self) -> f64 {
        self.classes.iter().filter(|class| class.count > 0).map(|class| class.capacity).fold(0.0, f64::max)
    }

    #[inline]
    pub fn may_serve(&self, class: usize, node: usize) -> bool {
        self.locks.anchors.is_empty() || self.nodes[node].pin.is_none_or(|pin| pin == class)
    }

    /// What a route's charges add to the objective.
    #[inline]
    pub fn price_of(&self, Charges { passenger_time }: Charges) -> f64 {
        self.passenger_weight * passenger_time
    }

    /// Whether a route can cost more than its vehicle and its distance.
    pub fn has_charges(&self) -> bool {
        !self.rules.and(RuleSet::CHARGING).is_empty()
    }

    #[inline]
    pub fn activity(&self, node: usize) -> Activity {
        Activity::Stop(node - self.depots)
    }

    /// The route of the plan that passes these nodes between its start and its end.
    pub fn route(&self, vehicle: Vehicle, nodes: impl Iterator<Item = usize>) -> Route {
        Route::of(vehicle, nodes.map(|node| self.activity(node)))
    }

    pub fn nodes_of(&self, route: &Route) -> Vec<usize> {
        route.activities.iter().map(|activity| activity.node(&self.instance)).collect()
    }

    /// The driving time from the nearest depot.
    pub fn depot_time(&self, node: usize) -> f64 {
        self.legs.time(self.nearest_depot[node], node)
    }

    /// The one or two stops of a request.
    pub fn stops_of(&self, request: usize) -> impl Iterator<Item = usize> + use<> {
        [request].into_iter().chain(self.partner(request))
    }

    #[inline]
    pub fn partner(&self, node: usize) -> Option<usize> {
        self.nodes[node].link.map(|link| link.partner)
    }

    /// The request that a customer's node is part of.
    pub fn request_of(&self, node: usize) -> usize {
        self.nodes[node].link.filter(|link| !link.is_pickup).map_or(node, |link| link.partner)
    }

    /// The closest other customers, closest first, worked out when first asked for.
    pub fn neighbours(&self, node: usize) -> &[usize] {
        /// As in granular tabu search (Toth and Vigo, 2003): a good move seldom joins customers farther apart.
        const NEIGHBOURS: usize = 20;
        self.neighbours[node].get_or_init(|| {
            let gap = |other| (self.legs.distance(node, other).min(self.legs.distance(other, node)), other);
            let mut others: Vec<_> =
                (self.depots..self.legs.nowhere()).filter(|&other| other != node).map(gap).collect();
            keep_smallest(&mut others, NEIGHBOURS);
            others.iter().map(|&(_, other)| other).collect()
        })
    }
}

/// Sorts, and keeps only the first `count`. Ties go to the lower index.
pub(super) fn keep_smallest(keyed: &mut Vec<(f64, usize)>, count: usize) {
    let order = |a: &(f64, usize), b: &(f64, usize)| a.0.total_cmp(&b.0).then(a.1.cmp(&b.1));
    if count < keyed.len() {
        keyed.select_nth_unstable_by(count, order);
        keyed.truncate(count);
    }
    keyed.sort_unstable_by(order);
}

fn nodes(instance: &Instance) -> Vec<Node> {
    let depots = instance.depots.iter().map(|depot| Node { opens: depot.hours.opens(), ..Node::default() });
    let customers = instance.customers.iter().map(|customer| Node {
        opens: customer.window.opens(),
        closes: customer.window.closes().min(FOREVER) + TOLERANCE,
        service: customer.service,
        demand: customer.demand,
        load_change: customer.load_change(),
        size: customer.demand.max(customer.returns) + customer.link.map_or(0.0, |link| link.load),
        link: customer.link.map(|link| Link { partner: instance.node_of(link.partner), ..link }),
        pin: None,
    });
    depots.chain(customers).chain([Node::default()]).collect()
}
