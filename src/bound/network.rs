//! The relaxed problem of one class of vehicles: where it may go, and what each leg costs and uses up at least.
//!
//! Its nodes are the customers, then the depots where it may reload, then its start and its end.

use super::scope::{Tariff, lenient};
use super::watch::{Stopped, Watch};
use crate::model::rules::backhauls;
use crate::model::{Activity, BackhaulOrder, Instance, Objective, Vehicle, VehicleType, Walk};

/// Of all classes together, which bounds their memory.
const MOST_LEGS: usize = 10_000_000;

#[derive(Clone, Copy)]
pub(super) struct Leg {
    /// Infinite if no route can have the leg. Like the time, it includes the service at the node that is left.
    pub cost: f64,
    pub time: f64,
    /// Of the one limit on a route that is followed.
    pub spent: f64,
}

const NO_LEG: Leg = Leg { cost: f64::INFINITY, time: f64::INFINITY, spent: 0.0 };

/// A node, as a path that runs one way meets it.
#[derive(Clone, Default)]
pub(super) struct Site {
    /// By their openings. There are none if these vehicles cannot serve it.
    pub windows: Vec<(f64, f64)>,
    /// Of the one kind of load that is followed.
    pub unloads: f64,
    pub loads: f64,
    pub is_reload: bool,
}

impl Site {
    /// With time running backwards, a delivery is a collection.
    fn mirrored(&self) -> Self {
        let mut windows = Vec::from_iter(self.windows.iter().map(|&(opens, closes)| (-closes, -opens)));
        windows.sort_by(|a, b| a.0.total_cmp(&b.0));
        Self { windows, unloads: self.loads, loads: self.unloads, is_reload: self.is_reload }
    }

    /// A trip's peak load, and what it has collected.
    #[inline]
    fn load_after(&self, peak: f64, collected: f64) -> (f64, f64) {
        let collected = collected + self.loads;
        if self.is_reload { (0.0, 0.0) } else { (collected.max(peak + self.unloads), collected) }
    }

    pub fn closes(&self) -> f64 {
        self.windows.iter().map(|window| window.1).fold(f64::NEG_INFINITY, f64::max)
    }
}

/// What a path has used up.
#[derive(Clone, Copy, Default)]
pub(super) struct Usage {
    /// The earliest start at its last node.
    pub time: f64,
    /// On its last trip: the most on board so far, and what it has collected.
    pub peak: f64,
    pub collected: f64,
    pub spent: f64,
}

impl Usage {
    pub fn at_first(site: &Site) -> Self {
        Self { time: site.windows[0].0, ..Self::default() }
    }

    #[inline]
    pub fn is_within(&self, other: &Self) -> bool {
        (self.time <= other.time)
            & (self.peak <= other.peak)
            & (self.collected <= other.collected)
            & (self.spent <= other.spent)
    }
}

pub(super) struct Network {
    /// These are alike in everything, so the first stands for all.
    pub vehicles: Vec<Vehicle>,
    pub customers: usize,
    pub reload_depots: Vec<usize>,
    pub forward: Vec<Site>,
    pub backward: Vec<Site>,
    /// The least time spent at each node.
    pub services: Vec<f64>,
    pub kind: usize,
    pub capacity: f64,
    /// Where windows end every path, the load is left out until some route overloads: far more paths then dominate.
    pub follows_load: bool,
    pub allowance: f64,
    legs: Vec<Leg>,
}

impl Network {
    /// One for each class of vehicles, unless they would take too much memory.
    pub fn of_each_class(instance: &Instance, objective: Objective, watch: &Watch<'_>) -> Result<Vec<Self>, Stopped> {
        let classes = classes(instance);
        let nodes = |class: &Vec<Vehicle>| {
            instance.customers.len() + instance.fleet[class[0].type_index].reload_depots.len() + 2
        };
        if classes.iter().map(|class| nodes(class).pow(2)).sum::<usize>() > MOST_LEGS {
            return Err(Stopped);
        }
        let services = Vec::from_iter((0..instance.customers.len()).map(|stop| least_service(instance, stop)));
        classes.into_iter().map(|class| Self::new(instance, objective, class, &services, watch)).collect()
    }

    fn new(
        instance: &Instance,
        objective: Objective,
        class: Vec<Vehicle>,
        services: &[f64],
        watch: &Watch<'_>,
    ) -> Result<Self, Stopped> {
        let vehicles = &instance.fleet[class[0].type_index];
        let reload_depots = if vehicles.may_reload() { vehicles.reload_depots.clone() } else { Vec::new() };
        let admitted = Vec::from_iter((0..services.len()).map(|stop| admits(instance, class[0], stop)));
        let kind = tightest_kind(instance, vehicles, &admitted);
        let mut forward = sites(instance, vehicles, &reload_depots, kind);
        forward.iter_mut().zip(&admitted).filter(|(_, is_in)| !**is_in).for_each(|(site, _)| site.windows.clear());
        let mut network = Self {
            vehicles: class,
            customers: services.len(),
            backward: forward.iter().map(Site::mirrored).collect(),
            forward,
            services: [services, &vec![vehicles.reload_time; reload_depots.len()], &[0.0; 2]].concat(),
            reload_depots,
            kind,
            capacity: lenient(vehicles.load_limit(kind)),
            follows_load: true,
            allowance: f64::INFINITY,
            legs: Vec::new(),
        };
        network.lay_legs(instance, Tariff::of(vehicles, objective), watch)?;
        Ok(network)
    }

    fn lay_legs(&mut self, instance: &Instance, tariff: Tariff, watch: &Watch<'_>) -> Result<(), Stopped> {
        let vehicles = &instance.fleet[self.vehicles[0].type_index];
        let mut travels = Vec::with_capacity(self.size().pow(2));
        for from in 0..self.size() {
            watch.go_on()?;
            travels.extend((0..self.size()).map(|to| {
                let is_admitted = [from, to].iter().all(|&node| !self.forward[node].windows.is_empty());
                self.travel(instance, from, to).filter(|_| is_admitted && self.may_follow(instance, from, to))
            }));
        }
        let limit = self.tightest_limit(vehicles, &travels);
        self.allowance = limit.map_or(f64::INFINITY, |(_, most)| lenient(most));
        // Where time forbids nothing, following it would only keep paths from dominating each other.
        let is_timed = self.forward.iter().any(|site| site.closes().is_finite()) || instance.has_passengers();
        let legs = travels.iter().enumerate().map(|(cell, travel)| {
            let (from, to) = (cell / self.size(), cell % self.size());
            let (travel, service) = ((*travel)?, self.services[from]);
            let at_node = match instance.customers.get(from) {
                Some(stop) => {
                    tariff.serving * service + tariff.penalties * instance.cost_of_change(stop, self.vehicles[0])
                }
                None if from == self.start() => tariff.fixed,
                None => tariff.reloading * service,
            };
            let leg = Leg {
                cost: tariff.of_leg(travel) + at_node,
                time: if is_timed { service + travel.1 } else { 0.0 },
                spent: limit.map_or(0.0, |(limit, _)| limit.spent(travel, service, to < self.customers)),
            };
            let alone = self.extend(&Usage::default(), &Leg { time: 0.0, spent: 0.0, ..leg }, &self.forward[from]);
            self.extend(&alone?, &leg, &self.forward[to]).map(|_| leg)
        });
        self.legs = legs.map(|leg| leg.unwrap_or(NO_LEG)).collect();
        let time_comes_first =
            self.last_closing() < self.forward[self.end()].closes() || !self.reload_depots.is_empty();
        self.follows_load = !(time_comes_first && self.ends_in_time(&travels));
        Ok(())
    }

    fn travel(&self, instance: &Instance, from: usize, to: usize) -> Option<(f64, f64)> {
        let vehicles = &instance.fleet[self.vehicles[0].type_index];
        let place = |node: usize| match node {
            _ if node == self.start() => Some(vehicles.start),
            _ if node == self.end() => vehicles.end_depot(),
            _ => Some(self.activity(node).node(instance)),
        };
        place(to).map_or(Some((0.0, 0.0)), |to| instance.leg_of(vehicles, place(from)?, to))
    }

    /// Whether the order of two nodes is allowed. No trip is empty.
    fn may_follow(&self, instance: &Instance, from: usize, to: usize) -> bool {
        let (before, after) = (instance.customers.get(from), instance.customers.get(to));
        let order = instance.policy.backhauls;
        let role = |customer| backhauls::role(order, customer);
        let collects_too_early = match (before.map(role), after.map(role)) {
            (Some((_, true)), Some((true, _))) => order != BackhaulOrder::Mixed,
            (None, Some((false, true))) => order == BackhaulOrder::LastAndNeverAlone,
            _ => false,
        };
        let breaks_a_pair = match (before.and_then(|it| it.link), after.and_then(|it| it.link)) {
            (Some(link), _) if link.is_pickup => to == self.end(),
            (Some(link), _) => link.partner == to,
            (None, link) => from == self.start() && link.is_some_and(|link| !link.is_pickup),
        };
        let is_a_leg = from != to && from != self.end() && to != self.start() && before.or(after).is_some();
        is_a_leg && !collects_too_early && !breaks_a_pair
    }

    /// For each stop, the least that a leg on to another spends.
    fn least_spent(&self, limit: Limit, travels: &[Option<(f64, f64)>]) -> impl Iterator<Item = f64> {
        let rows = travels.chunks(self.size()).zip(&self.services).take(self.customers);
        rows.filter_map(move |(row, &service)| {
            row[..self.customers].iter().flatten().map(|&travel| limit.spent(travel, service, true)).reduce(f64::min)
        })
    }

    /// Whether steps of at least these sizes reach a limit before a path has gone round very often.
    fn soon_reach(&self, limit: f64, steps: impl Iterator<Item = f64>) -> bool {
        limit < 4.0 * self.customers as f64 * steps.fold(f64::INFINITY, f64::min)
    }

    fn last_closing(&self) -> f64 {
        self.forward[..self.customers].iter().map(Site::closes).fold(0.0, f64::max)
    }

    fn ends_in_time(&self, travels: &[Option<(f64, f64)>]) -> bool {
        let day = self.last_closing() - self.forward[self.start()].windows[0].0;
        self.soon_reach(day, self.least_spent(Limit::Duration, travels))
    }

    /// The limit that the usual route meets first. Where nothing else ends a path, its number of stops must.
    fn tightest_limit(&self, vehicles: &VehicleType, travels: &[Option<(f64, f64)>]) -> Option<(Limit, f64)> {
        let given = [
            (Limit::Stops, vehicles.most_stops.map(|most| most as f64)),
            (Limit::Distance, vehicles.longest_distance),
            (Limit::Driving, vehicles.longest_driving),
            (Limit::Duration, vehicles.longest_duration),
        ];
        let tightness = |&(limit, most): &(Limit, f64)| self.least_spent(limit, travels).sum::<f64>() / lenient(most);
        let given = given.into_iter().filter_map(|(limit, most)| Some((limit, most?)));
        given.max_by(|a, b| tightness(a).total_cmp(&tightness(b))).or_else(|| {
            let loads = self.forward[..self.customers].iter().map(|site| site.unloads + site.loads);
            let fills_up = self.reload_depots.is_empty() && self.soon_reach(self.capacity, loads);
            (!fills_up && !self.ends_in_time(travels)).then_some((Limit::Stops, self.customers as f64))
        })
    }

    #[inline]
    pub fn size(&self) -> usize {
        self.forward.len()
    }

    #[inline]
    pub fn start(&self) -> usize {
        self.size() - 2
    }

    #[inline]
    pub fn end(&self) -> usize {
        self.size() - 1
    }

    #[inline]
    pub fn leg(&self, from: usize, to: usize) -> &Leg {
        &self.legs[from * self.size() + to]
    }

    /// Of a node between the start and the end.
    pub fn activity(&self, node: usize) -> Activity {
        node.checked_sub(self.customers).map_or(Activity::Stop(node), |at| Activity::Reload(self.reload_depots[at]))
    }

    /// Of the route through these nodes.
    pub fn cost(&self, nodes: &[u16]) -> f64 {
        let all = || [self.start()].into_iter().chain(nodes.iter().map(|&node| node.into())).chain([self.end()]);
        all().zip(all().skip(1)).map(|(from, to)| self.leg(from, to).cost).sum()
    }

    pub fn is_overloaded(&self, nodes: &[u16]) -> bool {
        let mut load = (0.0, 0.0);
        nodes.iter().any(|&node| {
            load = self.forward[usize::from(node)].load_after(load.0, load.1);
            load.0 > self.capacity
        })
    }

    /// With one more leg and the site that it leads to, unless that passes a limit.
    #[inline]
    pub fn extend(&self, usage: &Usage, leg: &Leg, site: &Site) -> Option<Usage> {
        let (arrival, spent) = (usage.time + leg.time, usage.spent + leg.spent);
        let &(opens, _) = site.windows.iter().find(|window| arrival <= window.1)?;
        let (peak, collected) =
            if self.follows_load { site.load_after(usage.peak, usage.collected) } else { (0.0, 0.0) };
        (peak <= self.capacity && spent <= self.allowance).then(|| Usage {
            time: arrival.max(opens),
            peak,
            collected,
            spent,
        })
    }

    /// Whether a leg can lead from a path out of the start to a path that was grown back from the end.
    #[inline]
    pub fn can_join(&self, head: &Usage, leg: &Leg, tail: &Usage) -> bool {
        (head.time + leg.time <= -tail.time)
            & (head.peak + tail.collected <= self.capacity)
            & (head.collected + tail.peak <= self.capacity)
            & (head.spent + leg.spent + tail.spent <= self.allowance)
    }
}

#[derive(Clone, Copy)]
enum Limit {
    Stops,
    Distance,
    Driving,
    Duration,
}

impl Limit {
    fn spent(self, (distance, driving): (f64, f64), service: f64, leads_to_a_stop: bool) -> f64 {
        match self {
            Self::Stops => f64::from(leads_to_a_stop),
            Self::Distance => distance,
            Self::Driving => driving,
            Self::Duration => service + driving,
        }
    }
}

/// A vehicle that a rule tells apart is a class of its own. No plan needs more vehicles than it has stops.
fn classes(instance: &Instance) -> Vec<Vec<Vehicle>> {
    let named = instance.distinct_vehicles();
    let of_type = |type_index| {
        let all = (0..).map(|number| Vehicle { type_index, number }).take_while(|&it| instance.has_vehicle(it));
        Vec::from_iter(all.filter(|vehicle| !named.contains(vehicle)).take(instance.customers.len()))
    };
    let alone = named.iter().filter(|&&vehicle| instance.is_at_work(vehicle)).map(|&vehicle| vec![vehicle]);
    let classes = (0..instance.fleet.len()).map(of_type).chain(alone);
    classes.filter(|class| !class.is_empty()).collect()
}

fn admits(instance: &Instance, vehicle: Vehicle, stop: usize) -> bool {
    let (customer, vehicles) = (&instance.customers[stop], &instance.fleet[vehicle.type_index]);
    let fits = |kind: usize| customer.demand[kind].max(customer.returns[kind]) <= lenient(vehicles.load_limit(kind));
    (0..instance.load_count()).all(fits) && Walk::admits(instance, vehicle, stop)
}

/// Setup counts only where no other node could save it.
fn least_service(instance: &Instance, stop: usize) -> f64 {
    let (customer, node) = (&instance.customers[stop], instance.node_of(stop));
    let is_shared = || (0..instance.node_count()).any(|other| other != node && instance.is_same_place(other, node));
    customer.service + if customer.setup > 0.0 && !is_shared() { customer.setup } else { 0.0 }
}

fn tightest_kind(instance: &Instance, vehicles: &VehicleType, admitted: &[bool]) -> usize {
    let customers = || instance.customers.iter().zip(admitted).filter_map(|(it, &is_in)| is_in.then_some(it));
    let fills = |&kind: &usize| {
        let total: f64 = customers().map(|it| it.demand[kind] + it.returns[kind] + it.load_change(kind).abs()).sum();
        total / lenient(vehicles.load_limit(kind))
    };
    (0..instance.load_count()).max_by(|a, b| fills(a).total_cmp(&fills(b))).unwrap_or(0)
}

fn sites(instance: &Instance, vehicles: &VehicleType, reload_depots: &[usize], kind: usize) -> Vec<Site> {
    let (day_starts, day_ends) = instance.working_hours(vehicles);
    let open = |opens: f64, closes: f64| Site { windows: vec![(opens, lenient(closes))], ..Site::default() };
    let stops = instance.customers.iter().map(|customer| {
        let dropped_off_by = customer.link.filter(|link| !link.is_pickup).and_then(|link| {
            let pickup = &instance.customers[link.partner];
            Some(pickup.start_range().1 + pickup.setup + pickup.service + link.longest_ride?)
        });
        let each = (0..customer.windows.len().max(1)).map(|index| customer.windows.at(index)).map(|window| {
            let closes = (window.closes() + customer.most_late).min(dropped_off_by.unwrap_or(day_ends)).min(day_ends);
            (window.opens().max(customer.release.unwrap_or(0.0)), lenient(closes))
        });
        let mut windows = Vec::from_iter(each.filter(|(opens, closes)| opens <= closes));
        windows.sort_by(|a, b| a.0.total_cmp(&b.0));
        Site { windows, unloads: customer.demand[kind], loads: customer.returns[kind], is_reload: false }
    });
    let reloads = reload_depots.iter().map(|&depot| instance.depots[depot].hours);
    let reloads = reloads.map(|hours| Site { is_reload: true, ..open(hours.opens(), hours.closes()) });
    stops.chain(reloads).chain([open(day_starts, f64::INFINITY), open(0.0, day_ends)]).collect()
}
