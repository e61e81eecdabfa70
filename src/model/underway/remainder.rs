//! The rest of a day under way, as an instance and a plan of their own, and the way back from them.
//!
//! Each vehicle that is out becomes a type of its own, whose route starts with a stop pinned to where and when it is
//! free. Goods aboard bind their stop to their vehicle. Goods on a vehicle that has broken down make their stop the
//! end of a pair that starts where it stands. The day's own depots and types keep their positions.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::cargo::{Cargo, Held, amount};
use super::outset::Outset;
use crate::model::{
    Activity, Customer, Depot, Instance, ListedVehicle, Load, Log, Now, Part, Plan, Role, Route, StandIns, Travel,
    Vehicle, VehicleType, Window, Windows, limits,
};

/// What a customer of the remainder stands for. Customers here are the day's.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Order(usize),
    Transfer { customer: usize, depot: usize },
    Outset,
}

pub(crate) struct Remainder<'a> {
    pub instance: Instance,
    pub plan: Plan,
    pub(super) day: &'a Instance,
    pub(super) whole: &'a Plan,
    pub(super) now: &'a Now,
    pub(super) cargo: Cargo,
    pub(super) origins: Vec<Origin>,
    /// The day's node for each of its own.
    pub(super) nodes: Vec<usize>,
    /// Each with the customer that stands for it.
    pub(super) outsets: BTreeMap<Vehicle, (Outset, usize)>,
    /// The day's vehicle for each type after the day's own.
    singled_out: Vec<Vehicle>,
    /// The type of each of those.
    own_types: BTreeMap<Vehicle, usize>,
    /// By the day's customers.
    orders: Vec<Option<usize>>,
    stand_ins: StandIns,
}

/// A route of the remainder, and for each of its activities, the position in the whole route of what it stands for.
pub(super) struct Rest {
    pub route: Route,
    pub positions: Vec<usize>,
}

impl<'a> Remainder<'a> {
    /// `None` if the day is not under way.
    pub fn of(day: &'a Instance, whole: &'a Plan) -> Option<Self> {
        let now = whole.now.as_deref()?;
        let mut remainder = Self {
            instance: day.without_customers(),
            plan: Plan::default(),
            day,
            whole,
            now,
            cargo: Cargo::of(day, whole, now),
            origins: Vec::new(),
            nodes: (0..day.depots.len()).collect(),
            outsets: BTreeMap::new(),
            singled_out: Vec::new(),
            own_types: BTreeMap::new(),
            orders: vec![None; day.customers.len()],
            stand_ins: StandIns { parts: Vec::new(), starts_loaded: vec![false; day.fleet.len()] },
        };
        remainder.add_fleet();
        remainder.add_outsets();
        remainder.add_orders();
        remainder.finish();
        Some(remainder)
    }

    fn add_fleet(&mut self) {
        let (day, whole, now) = (self.day, self.whole, self.now);
        for vehicles in &mut self.instance.fleet {
            vehicles.shift.earliest = Some(vehicles.shift.opens().max(now.time));
        }
        for vehicle in now.out_of_service.keys() {
            self.instance.fleet[vehicle.type_index].off.insert(vehicle.number);
        }
        let breakdowns = whole.breakdown_depots();
        let is_depot = |depot: usize| !breakdowns.contains(&depot);
        for route in whole.routes.iter().filter(|route| !now.out_of_service.contains_key(&route.vehicle)) {
            let Some(log) = route.log.as_deref() else { continue };
            if log.departure.is_some() {
                let outset = Outset::of(day, route, log, now, is_depot);
                let (start, place) = (self.instance.depots.len(), day.location(outset.node));
                self.instance.depots.push(Depot::new(day.node_id(outset.node), place.x, place.y));
                self.nodes.push(outset.node);
                self.single_out(
                    route.vehicle,
                    outset.vehicle_type(day, (route, log), start, is_depot),
                    !outset.can_load,
                );
                self.outsets.insert(route.vehicle, (outset, 0));
            } else if log.free > now.time {
                let mut held_up = self.instance.fleet[route.vehicle.type_index].clone();
                held_up.shift.earliest = Some(held_up.shift.opens().max(log.free));
                self.single_out(route.vehicle, held_up, false);
            }
        }
    }

    /// The one vehicle of the new type keeps its name.
    fn single_out(&mut self, vehicle: Vehicle, own: VehicleType, starts_loaded: bool) {
        let listed = ListedVehicle { id: own.shown_number(vehicle.number), description: String::new() };
        let drivers = self.day.driver(vehicle).into_iter().map(String::from).collect();
        self.instance.fleet[vehicle.type_index].off.insert(vehicle.number);
        self.own_types.insert(vehicle, self.instance.fleet.len());
        self.instance.fleet.push(VehicleType { count: Some(1), roster: vec![listed], drivers, off: [].into(), ..own });
        self.stand_ins.starts_loaded.push(starts_loaded);
        self.singled_out.push(vehicle);
    }

    fn add_outsets(&mut self) {
        let whole = self.whole;
        for (index, route) in whole.routes.iter().enumerate() {
            let (vehicle, next) = (Some(self.vehicle(route.vehicle)), self.origins.len());
            let Some((outset, customer)) = self.outsets.get_mut(&route.vehicle) else { continue };
            *customer = next;
            let (node, windows) = (outset.node, Window::between(outset.free, outset.free).into());
            let hold = &self.cargo.holds[index];
            let returns = if outset.can_load { Load::default() } else { hold.returns };
            let part = Part {
                role: Role::Outset,
                load_change: hold.load - hold.returns + returns,
                returns,
                delivers: !outset.can_load,
                collects: !outset.can_load && hold.collected_at.is_some(),
            };
            let name = format!("where {} is", self.day.vehicle_name(route.vehicle));
            self.add(Customer { name, windows, vehicle, ..self.stand_in(node) }, node, Origin::Outset, part);
        }
    }

    fn add_orders(&mut self) {
        let day = self.day;
        let places = self.cargo.stranded.iter().map(|(&depot, &vehicle)| (vehicle, depot)).collect();
        for stop in 0..day.customers.len() {
            if !self.cargo.is_settled[stop] {
                self.add_order(stop, &places);
            }
        }
        for (pickup, link) in day.pairs() {
            if let (Some(pickup), Some(delivery)) = (self.orders[pickup], self.orders[link.partner]) {
                self.instance.link(pickup, delivery, link.load, link.longest_ride);
            }
        }
    }

    /// `places` has the depot at which each broken vehicle stands.
    fn add_order(&mut self, stop: usize, places: &BTreeMap<Vehicle, usize>) {
        let (day, customer) = (self.day, &self.day.customers[stop]);
        let (goods, paired) = (self.cargo.goods[stop].filter(|_| customer.demand.is_some()), self.cargo.paired[stop]);
        // A stop ends one pair at most, so the goods of one whose own pair has not begun cannot be fetched.
        let can_be_fetched = customer.link.is_none_or(|link| self.cargo.is_settled[link.partner]);
        let place = |held: Option<Held>| places.get(&held?.vehicle).copied().filter(|_| can_be_fetched);
        let (goods_at, paired_at) = (place(goods), place(paired));
        let (goods_aboard, pair_aboard) =
            (goods.filter(|_| goods_at.is_none()), paired.filter(|_| paired_at.is_none()));
        let carrier = pair_aboard.or(goods_aboard).map(|held| held.vehicle);
        let assigned = customer.vehicle.filter(|vehicle| !self.now.out_of_service.contains_key(vehicle));
        let mut own = Customer {
            demand: if goods.is_some() { Load::default() } else { customer.demand },
            vehicle: carrier.or(assigned).map(|vehicle| self.vehicle(vehicle)),
            usual_vehicle: customer.usual_vehicle.map(|vehicle| self.vehicle(vehicle)),
            prize: customer.prize.filter(|_| paired.is_none()),
            link: None,
            ..customer.clone()
        };
        let longest_ride = customer.link.and_then(|link| link.longest_ride).filter(|_| paired.is_some());
        if let Some(longest) = longest_ride {
            // A passenger is not left on board for the sake of another stop.
            own.priority = limits::PRIORITY;
            pair_aboard.into_iter().for_each(|boarded| start_by(&mut own, boarded.since + longest));
        }
        let part = Part {
            role: if carrier.is_some() { Role::Aboard } else { Role::Order },
            load_change: Load::default() - amount(day, stop, goods_aboard.is_some(), pair_aboard.is_some()),
            delivers: goods.is_some(),
            ..Part::default()
        };
        let (vehicle, order) = (own.vehicle, self.add(own, day.node_of(stop), Origin::Order(stop), part));
        self.orders[stop] = Some(order);
        if let Some(depot) = paired_at.or(goods_at) {
            let name = format!("the transfer for {}", customer.mention());
            let pickup = Customer { name, setup: self.now.transfer_time, vehicle, ..self.stand_in(depot) };
            let part = Part { role: Role::Transfer, ..Part::default() };
            let pickup = self.add(pickup, depot, Origin::Transfer { customer: stop, depot }, part);
            let load = amount(day, stop, goods_at.is_some(), paired_at.is_some());
            self.instance.link(pickup, order, load, longest_ride.filter(|_| paired_at.is_some()));
        }
    }

    fn stand_in(&self, node: usize) -> Customer {
        let place = self.day.location(node);
        Customer::new(self.day.node_id(node), place.x, place.y)
    }

    fn add(&mut self, customer: Customer, node: usize, origin: Origin, part: Part) -> usize {
        self.instance.customers.push(customer);
        self.nodes.push(node);
        self.origins.push(origin);
        self.stand_ins.parts.push(part);
        self.origins.len() - 1
    }

    fn finish(&mut self) {
        if let Travel::Matrix(matrix) = &mut self.instance.travel {
            matrix.rows = self.nodes.iter().map(|&node| matrix.rows[node]).collect();
            matrix.clear_diagonal();
        }
        // The work so far is not in this instance, and evening out the rest alone would only unsettle the plan.
        self.instance.policy.balance = 0.0;
        let stand_ins = std::mem::take(&mut self.stand_ins);
        let is_plain = self.outsets.is_empty() && stand_ins.parts.iter().all(|part| *part == Part::default());
        self.instance.stand_ins = (!is_plain).then(|| Arc::new(stand_ins));
        let routes = self.whole.routes.iter().filter_map(|route| Some(self.rest_of(route)?.route));
        let pinned = self.whole.pinned.iter().filter_map(|&stop| self.orders[stop]);
        let pinned = pinned.chain(self.outsets.values().map(|(_, customer)| *customer)).collect();
        self.plan = Plan { routes: routes.collect(), pinned, now: None };
    }

    /// The vehicle that stands for one of the day's.
    pub fn vehicle(&self, vehicle: Vehicle) -> Vehicle {
        self.own_types.get(&vehicle).map_or(vehicle, |&type_index| Vehicle { type_index, number: 0 })
    }

    pub fn vehicle_of_the_day(&self, vehicle: Vehicle) -> Vehicle {
        vehicle.type_index.checked_sub(self.day.fleet.len()).map_or(vehicle, |own| self.singled_out[own])
    }

    /// The customer that stands for one of the day's, unless that is history.
    pub fn order(&self, stop: usize) -> Option<usize> {
        self.orders.get(stop).copied().flatten()
    }

    /// The day's customer, unless this one stands for something else.
    pub fn order_of_the_day(&self, customer: usize) -> Option<usize> {
        if let Origin::Order(stop) = self.origins[customer] { Some(stop) } else { None }
    }

    /// Where a position in a whole route falls in its rest, unless that is in the past.
    pub fn position(&self, vehicle: Vehicle, index: usize) -> Option<usize> {
        let route = self.whole.route_or_empty(vehicle);
        let Rest { positions, .. } = self.rest_of(&route).filter(|_| index >= route.logged())?;
        let outset = usize::from(self.outsets.contains_key(&vehicle));
        Some(positions.partition_point(|&position| position < index).max(outset))
    }

    /// `None` for a vehicle that is out of service.
    pub(super) fn rest_of(&self, route: &Route) -> Option<Rest> {
        if self.now.out_of_service.contains_key(&route.vehicle) {
            return None;
        }
        let (mut first, mut activities) = (route.logged(), Vec::new());
        if let Some((outset, customer)) = self.outsets.get(&route.vehicle) {
            activities.push((Activity::Stop(*customer), first));
            first +=
                usize::from(outset.is_home() && route.activities.get(first) == Some(&Activity::Reload(outset.node)));
        }
        for (at, &activity) in route.activities.iter().enumerate().skip(first) {
            let own: Vec<Activity> = match activity {
                Activity::Stop(stop) => self.orders[stop].into_iter().map(Activity::Stop).collect(),
                Activity::Reload(_) => match self.pickups(&route.activities[at..]) {
                    none if none.is_empty() => vec![activity],
                    pickups => pickups,
                },
            };
            activities.extend(own.into_iter().map(|own| (own, at)));
        }
        let (activities, positions): (Vec<_>, _) = activities.into_iter().unzip();
        let route = Route { locked: route.locked, ..Route::of(self.vehicle(route.vehicle), activities) };
        Some(Rest { route, positions })
    }

    /// What the first of these activities fetches, if it is a transfer: the goods for the stops up to the next there.
    fn pickups(&self, onward: &[Activity]) -> Vec<Activity> {
        let stops = onward[1..].iter().take_while(|&&next| next != onward[0]).filter_map(|next| next.customer());
        let pickups = stops.filter_map(|stop| Some(self.instance.customers[self.orders[stop]?].link?.partner));
        let is_here = |&pickup: &usize| matches!(self.origins[pickup], Origin::Transfer { depot, .. } if onward[0] == Activity::Reload(depot));
        pickups.filter(is_here).map(Activity::Stop).collect()
    }

    /// The plan of the whole day, with `rest` after its history.
    pub fn joined(&self, rest: &Plan) -> Plan {
        let so_far = |route: &Route| Route {
            activities: route.activities[..route.logged()].into(),
            locked: false,
            ..route.clone()
        };
        let mut routes: BTreeMap<Vehicle, Route> =
            self.whole.routes.iter().map(|route| (route.vehicle, so_far(route))).collect();
        for own in &rest.routes {
            let vehicle = self.vehicle_of_the_day(own.vehicle);
            let route = routes.entry(vehicle).or_insert_with(|| Route::new(vehicle, []));
            route.log.get_or_insert_with(|| Arc::new(Log::default()));
            route.locked = own.locked;
            let onward = self.activities_of_the_day(own);
            if let Some((outset, _)) = self.outsets.get(&vehicle).filter(|_| !onward.is_empty()) {
                route.activities.extend(outset.is_home().then_some(Activity::Reload(outset.node)));
            }
            route.activities.extend(onward);
        }
        let planned: BTreeSet<usize> = rest.routes.iter().flat_map(Route::stops).collect();
        let pinned = rest.pinned.intersection(&planned).filter_map(|&stop| self.order_of_the_day(stop)).collect();
        let mut plan = Plan { routes: routes.into_values().collect(), pinned, now: self.whole.now.clone() };
        plan.tidy();
        plan
    }

    /// With no call that loads for nobody.
    fn activities_of_the_day(&self, route: &Route) -> Vec<Activity> {
        let mut tidied = route.clone();
        tidied.retain_stops(|_| true);
        let each = tidied.activities.into_iter().filter_map(|activity| match activity.customer() {
            None => Some(activity),
            Some(customer) => match self.origins[customer] {
                Origin::Order(stop) => Some(Activity::Stop(stop)),
                Origin::Transfer { depot, .. } => Some(Activity::Reload(depot)),
                Origin::Outset => None,
            },
        });
        let all: Vec<Activity> = each.collect();
        let is_needed = |&at: &usize| match all[at] {
            Activity::Reload(depot) if self.cargo.stranded.contains_key(&depot) => !self.pickups(&all[at..]).is_empty(),
            Activity::Reload(_) => all[at..].iter().any(|later| later.customer().is_some()),
            Activity::Stop(_) => true,
        };
        (0..all.len()).filter(is_needed).map(|at| all[at]).collect()
    }

    /// Keeps vehicles that were to make one trip from making more for a mere saving. Unless the goods of a stop that is `waiting`
    /// for a place are at a depot, they do not call there, and unless `work_waits`, those that have ended stay in.
    pub fn spare_single_trips(&mut self, waiting: &[usize], work_waits: bool) {
        let goods_wait = waiting.iter().any(|&stop| self.instance.customers[stop].demand.is_some());
        for (&vehicle, (outset, _)) in &self.outsets {
            let own = self.vehicle(vehicle);
            let route = self.plan.route_or_empty(own);
            let vehicles = &mut self.instance.fleet[own.type_index];
            if self.day.fleet[vehicle.type_index].reload_depots.is_empty() {
                if !goods_wait && route.activities.iter().all(|activity| activity.customer().is_some()) {
                    vehicles.reload_depots.clear();
                }
                if !work_waits && outset.has_ended && route.activities.len() == 1 {
                    vehicles.most_stops = Some(0);
                }
            }
        }
    }
}

/// Closes a customer's windows by `deadline`, allowed lateness and all. If none opens by then, they stay as they are.
fn start_by(customer: &mut Customer, deadline: f64) {
    let windows = (0..customer.windows.len().max(1)).map(|index| customer.windows.at(index));
    let in_time = windows.filter(|window| window.opens() <= deadline + limits::TOLERANCE);
    let cut = |window: Window| Window { latest: Some(window.closes().min(deadline).max(window.opens())), ..window };
    let windows: Windows = in_time.map(cut).collect();
    if !windows.is_empty() {
        customer.most_late = customer.most_late.min(deadline - windows.span().closes()).max(0.0);
        customer.windows = windows;
    }
}
