//! An instance, an objective and the planner's locks, compiled for the search.

use std::collections::{HashMap, HashSet};
use std::sync::OnceLock;

use super::legs::{FOREVER, Legs};
use super::locks::Locks;
use super::relaxations::decided_by_summaries;
use super::vehicle_class::VehicleClass;
use crate::model::rules::balance::BalancePrice;
use crate::model::rules::priority::Stakes;
use crate::model::rules::{Charges, RuleId, RuleSet, Stage};
use crate::model::{
    Activity, Instance, Objective, Plan, Route, TOLERANCE, Vehicle, VehicleType, Walk, drop_empty_trips,
};

/// A vehicle that counts weighs as much as this many drives to the farthest customer: more than any saving.
const DRIVES_PER_VEHICLE: f64 = 100.0;
/// Likewise, passengers' time as long as that drive weighs as much as this many vehicles.
const VEHICLES_PER_PASSENGER_DRIVE: f64 = 1e4;

/// What the quick filters read of a depot or a customer. Limits include the tolerance, and
/// loads are of the first kind.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Node {
    pub opens: f64,
    pub closes: f64,
    pub service: f64,
    pub demand: f64,
    pub load_change: f64,
    /// The most that this stop adds to the load on any leg.
    pub size: f64,
    pub link: Option<NodeLink>,
    /// The only class that may serve it.
    pub pin: Option<usize>,
    /// What leaving its request out loses: the priority and then the stops, in one number, or else a prize.
    pub need: u64,
    pub prize: f64,
}

/// One end of a pair.
#[derive(Clone, Copy, Debug)]
pub(crate) struct NodeLink {
    pub partner: usize,
    pub is_pickup: bool,
    pub load: f64,
}

#[derive(Clone)]
pub(crate) struct Problem {
    pub instance: Instance,
    /// The rules that it uses.
    pub rules: RuleSet,
    pub objective: Objective,
    /// By the first table, for telling near from far. A route goes by those of its class.
    pub legs: Legs,
    /// Customer `c` of the instance is node `depots + c`.
    pub depots: usize,
    pub nodes: Vec<Node>,
    /// The fleet's types in order, then each other vehicle with stops of its own, then one for each of `locks.anchors`.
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
    /// What a minute of imbalance adds to the objective.
    pub balance_price: f64,
    /// Whether the classic method's summaries leave anything for the walk to decide.
    pub needs_walk: bool,
    pub has_passengers: bool,
    /// Vehicles that are locked, pinned or distinct, which the other routes must not be numbered as.
    reserved: HashSet<Vehicle>,
    /// By node, a bit for each class, worked out when first asked for. Empty if every vehicle may serve every stop.
    admitted: Vec<OnceLock<Box<[u64]>>>,
    neighbours: Vec<OnceLock<Vec<usize>>>,
}

impl Problem {
    /// `current` gives the locked routes and pinned stops.
    pub fn new(instance: &Instance, objective: Objective, current: &Plan) -> Self {
        let depots = instance.depots.len();
        let legs = Legs::new(instance, 0);
        let locks = Locks::new(instance, current);
        let held = locks.frozen.iter().chain(&locks.anchors).map(|route| route.vehicle);
        let reserved = held.chain(instance.distinct_vehicles()).collect();
        let open = |customer: &usize| instance.request(*customer).iter().all(|&end| !locks.is_frozen[end]);
        let leading = |customer: &usize| instance.customers[*customer].link.is_none_or(|link| link.is_pickup);
        let requests = (0..instance.customers.len()).filter(leading).filter(open).map(|c| depots + c).collect();

        let mut bases: Vec<usize> =
            instance.fleet.iter().filter(|class| class.count_at_work() != Some(0)).map(|class| class.start).collect();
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
        let restricts = !locks.anchors.is_empty() || !rules.and(RuleSet::at(Stage::Admission)).is_empty();
        let balance = BalancePrice::of(instance);
        let balance_price = if objective == Objective::Cost { balance.cost } else { balance.distance };
        let mut problem = Self {
            balance_price,
            admitted: vec![OnceLock::new(); if restricts { instance.node_count() + 1 } else { 0 }],
            instance: instance.clone(),
            rules,
            objective,
            depots,
            nodes: nodes(instance),
            classes: Vec::new(),
            requests,
            time_scale,
            passenger_weight: if serves { VEHICLES_PER_PASSENGER_DRIVE * vehicle_weight / time_scale } else { 0.0 },
            needs_walk: restricts || balance_price > 0.0 || !rules.without(decided_by_summaries(instance)).is_empty(),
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

    fn add_classes(&mut self, instance: &Instance, vehicle_weight: f64) {
        let mut tables = HashMap::from([(0, self.legs.clone())]);
        let objective = self.objective;
        let mut class = |vehicle: Vehicle, count: usize| {
            let table = instance.fleet[vehicle.type_index].table;
            let legs = tables.entry(table).or_insert_with(|| Legs::new(instance, table));
            VehicleClass::new(instance, vehicle, count, legs, objective, vehicle_weight)
        };
        for (type_index, vehicles) in instance.fleet.iter().enumerate() {
            let taken = self
                .reserved
                .iter()
                .filter(|taken| taken.type_index == type_index && vehicles.has_number(taken.number));
            let count = vehicles.count.map_or(usize::MAX, |count| count - taken.count());
            let first = self.first_unreserved(Vehicle { type_index, number: 0 });
            self.classes.push(class(first, count));
        }
        let is_held = |vehicle: &Vehicle| {
            self.locks.frozen.iter().chain(&self.locks.anchors).any(|route| route.vehicle == *vehicle)
        };
        for vehicle in instance.distinct_vehicles().into_iter().filter(|own| !is_held(own) && instance.is_at_work(*own))
        {
            self.classes.push(class(vehicle, 1));
        }
        for anchor in &self.locks.anchors {
            for stop in anchor.stops().filter(|&stop| self.locks.is_held[stop]) {
                self.nodes[self.depots + stop].pin = Some(self.classes.len());
            }
            self.classes.push(class(anchor.vehicle, 1));
        }
    }

    /// A copy in which every class drives other legs. `change` is asked once for each table.
    pub fn with_legs(&self, change: impl Fn(&Legs) -> Legs) -> Self {
        let (mut copy, mut tables) = (self.clone(), HashMap::from([(0, change(&self.legs))]));
        copy.legs = tables[&0].clone();
        for (index, class) in copy.classes.iter_mut().enumerate() {
            let vehicles = self.vehicle_type(index);
            let table =
                tables.entry(vehicles.table).or_insert_with(|| change(&Legs::new(&self.instance, vehicles.table)));
            class.legs = table.at_speed(vehicles.speed_factor);
        }
        copy
    }

    pub fn vehicle_type(&self, class: usize) -> &VehicleType {
        &self.instance.fleet[self.classes[class].vehicle.type_index]
    }

    /// The class that stands for `locks.anchors[0]`; the others follow.
    pub fn first_anchor_class(&self) -> usize {
        self.classes.len() - self.locks.anchors.len()
    }

    /// The vehicle of this class that comes after `previous`, or its first.
    pub fn next_vehicle(&self, class: usize, previous: Option<Vehicle>) -> Vehicle {
        match previous.filter(|_| class < self.instance.fleet.len()) {
            Some(previous) => self.first_unreserved(Vehicle { number: previous.number + 1, ..previous }),
            None => self.classes[class].vehicle,
        }
    }

    fn first_unreserved(&self, mut from: Vehicle) -> Vehicle {
        while self.reserved.contains(&from) {
            from.number += 1;
        }
        from
    }

    /// The class that a vehicle drives in.
    pub fn class_of(&self, vehicle: Vehicle) -> usize {
        let mut individuals = self.instance.fleet.len()..self.classes.len();
        individuals.find(|&class| self.classes[class].vehicle == vehicle).unwrap_or(vehicle.type_index)
    }

    pub fn largest_capacity(&self) -> f64 {
        self.classes.iter().filter(|class| class.count > 0).map(|class| class.capacity).fold(0.0, f64::max)
    }

    #[inline]
    pub fn may_serve(&self, class: usize, node: usize) -> bool {
        self.admitted(node).is_none_or(|classes| classes[class / 64] >> (class % 64) & 1 == 1)
    }

    /// Whether some class may serve both.
    pub fn may_share_a_route(&self, one: usize, other: usize) -> bool {
        let both = self.admitted(one).zip(self.admitted(other));
        both.is_none_or(|(one, other)| one.iter().zip(other).any(|(one, other)| one & other != 0))
    }

    #[inline]
    fn admitted(&self, node: usize) -> Option<&[u64]> {
        Some(self.admitted.get(node)?.get_or_init(|| self.admissions(node)))
    }

    fn admissions(&self, node: usize) -> Box<[u64]> {
        let admits = |class: usize| {
            let by_rules = |customer| Walk::admits(&self.instance, self.classes[class].vehicle, customer);
            self.nodes[node].pin.is_none_or(|pin| pin == class) && node.checked_sub(self.depots).is_none_or(by_rules)
        };
        let mut bits = vec![0; self.classes.len().div_ceil(64)];
        (0..self.classes.len()).filter(|&class| admits(class)).for_each(|class| bits[class / 64] |= 1 << (class % 64));
        bits.into()
    }

    /// Whether a node in the middle of a route is a reload.
    #[inline]
    pub fn is_reload(&self, node: usize) -> bool {
        node < self.depots
    }

    pub fn has_reloads(&self) -> bool {
        self.rules.has(RuleId::Reloads)
    }

    #[inline]
    pub fn drop_empty_trips(&self, nodes: &mut Vec<usize>) {
        if self.has_reloads() {
            drop_empty_trips(nodes, |node| self.is_reload(node));
        }
    }

    /// 0 for an optional request, and otherwise one more than its priority.
    pub fn priority_rank(&self, request: usize) -> u64 {
        self.nodes[request].need.div_ceil(self.instance.customers.len() as u64 + 1)
    }

    /// Whether a request may be left out for its prize. One that is pinned may not.
    #[inline]
    pub fn is_optional(&self, request: usize) -> bool {
        self.nodes[request].need == 0 && self.nodes[request].pin.is_none()
    }

    /// What a route's charges add to the objective.
    #[inline]
    pub fn price_of(&self, Charges { cost, penalty, passenger_time }: Charges) -> f64 {
        self.passenger_weight * passenger_time + penalty + if self.objective == Objective::Cost { cost } else { 0.0 }
    }

    /// Whether it takes a walk to tell what a route adds to the objective.
    pub fn has_charges(&self) -> bool {
        !self.rules.and(RuleSet::CHARGING).is_empty() || self.balance_price > 0.0
    }

    #[inline]
    pub fn activity(&self, node: usize) -> Activity {
        node.checked_sub(self.depots).map_or(Activity::Reload(node), Activity::Stop)
    }

    /// The route of the plan that passes these nodes between its start and its end.
    pub fn route(&self, vehicle: Vehicle, nodes: impl Iterator<Item = usize>) -> Route {
        Route::of(vehicle, nodes.map(|node| self.activity(node)))
    }

    /// Without any reload that the vehicle may not make.
    pub fn nodes_of(&self, route: &Route) -> Vec<usize> {
        let depots = &self.instance.fleet[route.vehicle.type_index].reload_depots;
        let nodes = route.activities.iter().map(|activity| activity.node(&self.instance));
        nodes.filter(|node| !self.is_reload(*node) || depots.contains(node)).collect()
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
    let depots =
        instance.depots.iter().map(|depot| Node { opens: depot.hours.opens(), closes: FOREVER, ..Node::default() });
    let customers = instance.customers.iter().enumerate().map(|(index, customer)| {
        let (opens, closes) = customer.start_range();
        let link = customer.link.map(|link| NodeLink {
            partner: instance.node_of(link.partner),
            is_pickup: link.is_pickup,
            load: link.load[0],
        });
        let Stakes { priority, stops, prizes } = Stakes::of(instance, instance.request(index));
        Node {
            opens,
            closes: closes.min(FOREVER) + TOLERANCE,
            service: customer.service,
            demand: customer.demand[0],
            load_change: customer.load_change(0),
            size: customer.demand[0].max(customer.returns[0]) + link.map_or(0.0, |link| link.load),
            link,
            pin: None,
            need: priority as u64 * (instance.customers.len() as u64 + 1) + stops as u64,
            prize: prizes,
        }
    });
    depots.chain(customers).chain([Node::default()]).collect()
}
