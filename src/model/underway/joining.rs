//! The schedules of a day under way: each log, and after it the walk of the route's rest.
//!
//! The whole route is then held against the day's own rules at those times, so that the check does not rest on the
//! remainder's sums of what is left.

use super::outset::Outset;
use super::remainder::{Origin, Remainder, Rest};
use crate::model::rules::backhauls::EarlyCollection;
use crate::model::rules::breaks::MissedBreak;
use crate::model::rules::capacity::overloads;
use crate::model::rules::pairs::BrokenPair;
use crate::model::rules::priority::Stakes;
use crate::model::rules::reloads::BadReload;
use crate::model::rules::rides::LongRide;
use crate::model::rules::underway::OutOfReach;
use crate::model::rules::ways::NoWay;
use crate::model::rules::{RuleId, RuleSet, assignment::WrongVehicle};
use crate::model::{
    Activity, AnyBreach, Breach, BreakTaken, Instance, Load, Plan, Progress, Role, Route, Schedule, Scheduled, Walk,
};

/// The rules that take every reload for the end of a trip, or that the timetable settles. Only the rest of a route can be
/// held against them.
const ONLY_FOR_THE_REST: RuleSet = RuleSet::of(&[
    RuleId::Assignment,
    RuleId::Capacity,
    RuleId::Pairs,
    RuleId::Backhauls,
    RuleId::Reloads,
    RuleId::Ways,
    RuleId::Breaks,
]);

/// One for each route, or `None` if the day is not under way.
pub(in crate::model) fn schedules(day: &Instance, plan: &Plan) -> Option<Vec<Schedule>> {
    let remainder = Remainder::of(day, plan)?;
    let mut onward = Walk::new(&remainder.instance);
    let mut whole = Walk::under(RuleSet::used_by(day).without(ONLY_FOR_THE_REST));
    let each = plan.routes.iter().enumerate().map(|(index, route)| {
        let mut joiner = Joiner::new(&remainder, index, Schedule::by(&mut whole, day, &Route::new(route.vehicle, [])));
        joiner.add_history();
        let goes_on = route.activities.len() > route.logged() || route.history().is_some_and(|log| log.end.is_none());
        if let Some(rest) = remainder.rest_of(route).filter(|_| goes_on) {
            joiner.add_rest(&rest, &Schedule::by(&mut onward, &remainder.instance, &rest.route));
        }
        joiner.finish(&mut whole)
    });
    Some(each.collect())
}

struct Joiner<'a> {
    remainder: &'a Remainder<'a>,
    index: usize,
    route: &'a Route,
    outset: Option<&'a Outset>,
    schedule: Schedule,
    /// By call.
    loadings: Vec<Vec<usize>>,
}

impl<'a> Joiner<'a> {
    fn new(remainder: &'a Remainder<'a>, index: usize, schedule: Schedule) -> Self {
        let route = &remainder.whole.routes[index];
        let outset = remainder.outsets.get(&route.vehicle).map(|(outset, _)| outset);
        Self { remainder, index, route, outset, schedule, loadings: vec![Vec::new(); route.activities.len() + 1] }
    }

    fn add_history(&mut self) {
        let (day, hold) = (self.remainder.day, &self.remainder.cargo.holds[self.index]);
        let Some(log) = self.route.history() else { return };
        (self.schedule.departure, self.schedule.end) = (log.departure.unwrap_or(0.0), log.last_moment());
        self.schedule.start_load = hold.loads[0];
        self.loadings[0].clone_from(&log.loaded);
        for (leg, (call, &loads)) in log.calls.iter().zip(&hold.loads[1..]).enumerate() {
            self.add_call(leg, (call.arrival, call.start, call.departure), loads);
            self.loadings[leg + 1].clone_from(&call.loaded);
        }
        let breaks = day.fleet[self.route.vehicle.type_index].breaks.len();
        self.schedule.breaks.extend(log.breaks.iter().filter(|rest| rest.index < breaks).cloned());
        let not_carried = hold.not_carried.iter().map(|&stop| AnyBreach::Underway(OutOfReach::NotCarried(stop)));
        self.schedule.violations.extend(not_carried);
    }

    fn add_call(&mut self, leg: usize, times: (f64, f64, f64), loads: Load) {
        let (remainder, activity) = (self.remainder, self.route.activities[leg]);
        self.schedule.add_call(remainder.day, (leg, activity), times, loads);
        match (activity, self.schedule.reloads.last_mut(), self.schedule.visits.last_mut()) {
            (Activity::Reload(depot), Some(reload), _) => reload.from = remainder.cargo.stranded.get(&depot).copied(),
            (Activity::Stop(stop), _, Some(visit)) if remainder.now.failed.contains(&stop) => {
                (visit.has_failed, visit.late) = (true, 0.0);
            }
            _ => {}
        }
    }

    fn add_rest(&mut self, rest: &Rest, onward: &Schedule) {
        let remainder = self.remainder;
        let loaded = |call: usize| -> Vec<usize> {
            let orders = onward.loaded_at(&remainder.instance, call).into_iter();
            orders.filter_map(|order| remainder.order_of_the_day(order)).collect()
        };
        if self.outset.is_none() {
            (self.schedule.departure, self.schedule.start_load) = (onward.departure, onward.start_load);
            self.loadings[0] = loaded(0);
        }
        // The leg of the whole route that the vehicle is on.
        let mut leg = self.route.logged();
        for activity in onward.activities() {
            let loads = activity.loads().unwrap_or_default();
            let origin =
                if let Scheduled::Stop(visit) = activity { Some(remainder.origins[visit.customer]) } else { None };
            match (activity, origin) {
                (Scheduled::Break(taken), _) => {
                    let index = self.outset.map_or(taken.index, |outset| outset.owed[taken.index].0);
                    self.schedule.breaks.push(BreakTaken { index, leg, ..*taken });
                }
                (_, Some(Origin::Outset)) => leg = self.go_on(activity.times().2, loads, loaded(0)),
                (_, origin) => {
                    let at = rest.positions[activity.leg()];
                    match self.schedule.reloads.last_mut().filter(|transfer| transfer.leg == at) {
                        Some(transfer) => transfer.loads = loads,
                        None => self.add_call(at, activity.times(), loads),
                    }
                    match origin {
                        Some(Origin::Transfer { customer, .. }) => self.loadings[at + 1].push(customer),
                        Some(_) => {}
                        None => self.loadings[at + 1] = loaded(activity.leg() + 1),
                    }
                    leg = at + 1;
                }
            }
        }
        self.schedule.end = onward.end;
        let violations: Vec<AnyBreach> = onward.violations.iter().filter_map(|&own| self.translated(own)).collect();
        self.schedule.violations.extend(violations);
    }

    /// Does any loading at the outset, and gives the leg that leads on from it.
    fn go_on(&mut self, leaves: f64, loads: Load, loaded: Vec<usize>) -> usize {
        let (day, mut calls) = (self.remainder.day, self.route.logged());
        let Some(outset) = self.outset else { return calls };
        self.schedule.breaks.extend_from_slice(&outset.idle_breaks);
        if outset.is_home() {
            let arrival = outset.idle_breaks.last().map_or(self.schedule.end, |rest| rest.end);
            let start = leaves - day.fleet[self.route.vehicle.type_index].reload_time;
            self.add_call(calls, (arrival, start.max(arrival), leaves), loads);
            self.schedule.violations.extend(outset.kept_in_by.map(BadReload::NotAllowed).map(AnyBreach::Reloads));
            calls += 1;
        }
        if let Some(reload) = self.schedule.reloads.last_mut().filter(|_| outset.can_load) {
            (reload.loads, self.loadings[calls]) = (loads, loaded);
        }
        calls
    }

    /// In the day's own terms, unless the walk of the whole route finds it too.
    fn translated(&self, violation: AnyBreach) -> Option<AnyBreach> {
        let remainder = self.remainder;
        let (instance, origins) = (&remainder.instance, &remainder.origins);
        let stop = |customer: usize| match origins[customer] {
            Origin::Order(customer) | Origin::Transfer { customer, .. } => Some(customer),
            Origin::Outset => remainder.cargo.holds[self.index].collected_at,
        };
        let not_carried = |customer| Some(AnyBreach::Underway(OutOfReach::NotCarried(stop(customer)?)));
        let is_fetched = |customer| instance.role(instance.request(customer)[0]) == Role::Transfer;
        Some(match violation {
            AnyBreach::Underway(breach) => not_carried(breach.customer()?)?,
            AnyBreach::Assignment(WrongVehicle { customer, .. }) if instance.role(customer) == Role::Aboard => {
                not_carried(customer)?
            }
            AnyBreach::Assignment(WrongVehicle { customer, assigned }) => AnyBreach::Assignment(WrongVehicle {
                customer: remainder.order_of_the_day(customer)?,
                assigned: remainder.vehicle_of_the_day(assigned),
            }),
            AnyBreach::Pairs(broken) if is_fetched(broken.customer()?) => not_carried(broken.customer()?)?,
            AnyBreach::Pairs(BrokenPair::Apart(end)) => AnyBreach::Pairs(BrokenPair::Apart(stop(end)?)),
            AnyBreach::Pairs(BrokenPair::DeliveryFirst(end)) => AnyBreach::Pairs(BrokenPair::DeliveryFirst(stop(end)?)),
            AnyBreach::Rides(LongRide { pickup, time }) if is_fetched(pickup) => {
                AnyBreach::Rides(LongRide { pickup: remainder.day.request(stop(pickup)?)[0], time })
            }
            AnyBreach::Backhauls(EarlyCollection { collection, delivery }) => AnyBreach::Backhauls(EarlyCollection {
                collection: stop(collection)?,
                delivery: delivery.and_then(stop),
            }),
            AnyBreach::Ways(NoWay { from, to }) => {
                AnyBreach::Ways(NoWay { from: remainder.nodes[from], to: remainder.nodes[to] })
            }
            AnyBreach::Breaks(MissedBreak(index)) => {
                AnyBreach::Breaks(MissedBreak(self.outset.map_or(index, |outset| outset.owed[index].0)))
            }
            AnyBreach::Reloads(_) => violation,
            _ => return None,
        })
    }

    fn finish(self, walk: &mut Walk) -> Schedule {
        let Self { remainder: Remainder { day, now, .. }, route, mut schedule, loadings, .. } = self;
        let vehicles = &day.fleet[route.vehicle.type_index];
        let (has_left, stands_at) = (route.history().is_some(), route.stands_at());
        schedule.progress =
            Some(Box::new(Progress { now: now.time, has_left, logged: route.logged(), stands_at, loadings }));
        if route.is_empty() {
            return schedule;
        }
        let calls = schedule.activities().filter(|activity| !matches!(activity, Scheduled::Break(_)));
        let stays = calls.map(Scheduled::times).map(|(_, start, end)| (start, end - start));
        let times = Vec::from_iter([(schedule.departure, 0.0)].into_iter().chain(stays).chain([(schedule.end, 0.0)]));
        let has_failed = |violation: &AnyBreach| violation.customer().is_some_and(|stop| now.failed.contains(&stop));
        let totals = walk.report_as_timed(day, route, &times, |violation| {
            schedule.violations.extend(Some(violation).filter(|violation| !has_failed(violation)));
        });
        let overloads = overloads(vehicles, schedule.peak_load());
        schedule.violations.extend(overloads.map(AnyBreach::Capacity));
        schedule.served = Stakes::of(day, route.stops());
        schedule.total(walk, vehicles, totals);
        schedule
    }
}
