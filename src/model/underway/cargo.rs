//! Who carries what, found by replaying the logs.

use std::collections::BTreeMap;

use crate::model::{Activity, Instance, Load, Now, Plan, Route, Vehicle};

/// Goods on a vehicle.
#[derive(Clone, Copy)]
pub(super) struct Held {
    pub vehicle: Vehicle,
    pub since: f64,
}

/// What one vehicle carries.
#[derive(Clone, Default)]
pub(super) struct Hold {
    /// As it left, and after each logged call.
    pub loads: Vec<Load>,
    pub load: Load,
    /// The part of the load that comes off at the next depot: returns, and what could not be delivered.
    pub returns: Load,
    /// The last stop of this trip that handed anything back.
    pub collected_at: Option<usize>,
    /// Stops that it served without their goods.
    pub not_carried: Vec<usize>,
}

pub(crate) struct Cargo {
    /// By customer: its goods from the depot, and the load of the pair that it ends.
    pub(super) goods: Vec<Option<Held>>,
    pub(super) paired: Vec<Option<Held>>,
    /// By customer: whether it is in a log or has failed, and so is not to be planned.
    pub(super) is_settled: Vec<bool>,
    /// By route.
    pub(super) holds: Vec<Hold>,
    /// The vehicle that stands at each depot that marks a breakdown.
    pub(super) stranded: BTreeMap<usize, Vehicle>,
}

impl Cargo {
    pub fn of(day: &Instance, plan: &Plan, now: &Now) -> Self {
        let customers = day.customers.len();
        let mut cargo = Self {
            goods: vec![None; customers],
            paired: vec![None; customers],
            is_settled: vec![false; customers],
            holds: vec![Hold::default(); plan.routes.len()],
            stranded: plan.routes.iter().filter_map(|route| Some((route.stands_at()?, route.vehicle))).collect(),
        };
        // Goods change vehicles, so the calls of all routes are replayed in the order of time. Call 0 is the departure.
        let mut calls = Vec::new();
        for (index, log) in plan.routes.iter().enumerate().filter_map(|(index, route)| Some((index, route.history()?)))
        {
            let starts = log.departure.into_iter().chain(log.calls.iter().map(|call| call.start));
            calls.extend(starts.enumerate().map(|(call, start)| (start, index, call)));
        }
        calls.sort_by(|one, other| one.0.total_cmp(&other.0));
        for (_, index, call) in calls {
            cargo.replay(day, plan, now, index, call);
        }
        for (index, route) in plan.routes.iter().enumerate() {
            cargo.give_up_cancelled(day, now, index, route);
        }
        now.failed.iter().for_each(|&stop| cargo.is_settled[stop] = true);
        cargo
    }

    /// Whether a vehicle has anything on board that a customer waits for.
    pub fn is_laden(&self, vehicle: Vehicle) -> bool {
        self.goods.iter().chain(&self.paired).flatten().any(|held| held.vehicle == vehicle)
    }

    fn replay(&mut self, day: &Instance, plan: &Plan, now: &Now, index: usize, call: usize) {
        let route = &plan.routes[index];
        let Some(log) = route.history() else { return };
        let (activity, loaded, since) = match call.checked_sub(1) {
            Some(at) => (route.activities[at], &log.calls[at].loaded, log.calls[at].departure),
            None => (Activity::Reload(day.fleet[route.vehicle.type_index].start), &log.loaded, 0.0),
        };
        let held = Held { vehicle: route.vehicle, since };
        match activity {
            Activity::Stop(stop) => self.serve(day, index, stop, held, now.failed.contains(&stop)),
            Activity::Reload(depot) if let Some(&giver) = self.stranded.get(&depot) => {
                for &stop in loaded {
                    let (goods, paired) = (take(&mut self.goods[stop], giver), take(&mut self.paired[stop], giver));
                    self.goods[stop] = self.goods[stop].or(goods.then_some(held));
                    self.paired[stop] = self.paired[stop].or(paired.then_some(held));
                    self.holds[index].load = self.holds[index].load + amount(day, stop, goods, paired);
                }
            }
            Activity::Reload(_) => {
                self.give_up_cancelled(day, now, index, route);
                let hold = &mut self.holds[index];
                (hold.load, hold.collected_at) = (hold.load - std::mem::take(&mut hold.returns), None);
                for &stop in loaded {
                    self.goods[stop] = Some(held);
                    hold.load = hold.load + day.customers[stop].demand;
                }
            }
        }
        let hold = &mut self.holds[index];
        hold.loads.push(hold.load);
    }

    fn serve(&mut self, day: &Instance, index: usize, stop: usize, held: Held, has_failed: bool) {
        let (customer, hold) = (&day.customers[stop], &mut self.holds[index]);
        let (goods, paired) = (take(&mut self.goods[stop], held.vehicle), take(&mut self.paired[stop], held.vehicle));
        self.is_settled[stop] = true;
        if has_failed {
            hold.returns = hold.returns + amount(day, stop, goods, paired);
            return;
        }
        if (customer.demand.is_some() && !goods) || (customer.link.is_some_and(|link| !link.is_pickup) && !paired) {
            hold.not_carried.push(stop);
        }
        hold.load = hold.load - amount(day, stop, goods, paired) + customer.returns;
        if customer.returns.is_some() {
            (hold.returns, hold.collected_at) = (hold.returns + customer.returns, Some(stop));
        }
        if let Some(link) = customer.link.filter(|link| link.is_pickup) {
            (self.paired[link.partner], hold.load) = (Some(held), hold.load + link.load);
        }
    }

    /// The goods of stops that failed with no call there ride to the next depot.
    fn give_up_cancelled(&mut self, day: &Instance, now: &Now, index: usize, route: &Route) {
        let is_aboard = |held: Option<Held>| held.is_some_and(|held| held.vehicle == route.vehicle);
        for &stop in &now.failed {
            if !(is_aboard(self.goods[stop]) || is_aboard(self.paired[stop])) || route.serves(stop) {
                continue;
            }
            let (goods, paired) =
                (take(&mut self.goods[stop], route.vehicle), take(&mut self.paired[stop], route.vehicle));
            self.holds[index].returns = self.holds[index].returns + amount(day, stop, goods, paired);
        }
    }
}

/// Says whether they were on this vehicle.
fn take(goods: &mut Option<Held>, vehicle: Vehicle) -> bool {
    goods.take_if(|held| held.vehicle == vehicle).is_some()
}

/// A stop's goods from the depot, the load of its pair, or both.
pub(super) fn amount(day: &Instance, stop: usize, goods: bool, paired: bool) -> Load {
    let customer = &day.customers[stop];
    let pair = customer.link.filter(|_| paired).map_or_else(Load::default, |link| link.load);
    if goods { customer.demand + pair } else { pair }
}
