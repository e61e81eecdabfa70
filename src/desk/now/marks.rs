//! Where the day departs from its plan: a stop is done early or fails, or a vehicle is late.

use std::sync::Arc;

use super::logging::{keep_what_has_begun, leaving};
use crate::desk::names::Verdict;
use crate::model::{Activity, Instance, Log, LoggedCall, Now, Plan, Report, Route, Vehicle};

/// The stop is over by now. One that had not begun becomes its vehicle's last call, and those before it are still to do.
pub(super) fn done(instance: &Instance, plan: &mut Plan, now: &mut Now, stop: usize) -> Verdict {
    let (customer, time) = (&instance.customers[stop], now.time);
    let (index, at) = find(plan, stop).ok_or_else(|| format!("{} is on no route", customer.mention()))?;
    let report = Report::of(instance, plan);
    let (route, schedule) = (&mut plan.routes[index], &report.routes[index]);
    let pickup = instance.request(stop)[0];
    now.failed.remove(&stop);
    if now.failed.contains(&pickup) {
        return Err(format!("the pickup of {} has failed", customer.mention()));
    }
    if let Some(link) = customer.link.filter(|link| link.is_pickup && !route.serves(link.partner)) {
        now.failed.remove(&link.partner);
    }
    if route.history().and_then(|log| log.calls.get(at)).is_some_and(|call| call.has_begun(time)) {
        cut_short(log_of(route), at, time);
        return Ok(());
    }
    let stay = customer.setup + customer.service;
    let vehicles = &instance.fleet[route.vehicle.type_index];
    let (_, drive) = instance.leg_of(vehicles, vehicles.start, instance.node_of(stop)).unwrap_or_default();
    let mut log =
        route.history().cloned().unwrap_or_else(|| leaving(instance, schedule, (time - stay - drive).max(0.0)));
    keep_what_has_begun(&mut log, time);
    let next = log.calls.len();
    let is_needed = |before: &Activity| before.customer().is_none_or(|before| before == pickup);
    if route.activities[next..at].iter().any(is_needed) {
        let name = instance.vehicle_name(route.vehicle);
        return Err(format!("{name} has yet to load what it brings to {}", customer.mention()));
    }
    log.calls.iter_mut().for_each(|call| call.departure = call.departure.min(time));
    log.breaks.iter_mut().for_each(|rest| rest.end = rest.end.min(time));
    let start = log.last_moment().max(time - stay);
    log.calls.push(LoggedCall { arrival: start, start, departure: time, loaded: Vec::new() });
    log.free = time;
    route.activities[next..=at].rotate_right(1);
    route.log = Some(Arc::new(log));
    Ok(())
}

/// Its goods ride back to the depot. A pair fails as a whole, unless its pickup has begun.
pub(super) fn failed(instance: &Instance, plan: &mut Plan, now: &mut Now, stop: usize) -> Verdict {
    let has_begun = |plan: &Plan, stop: usize| {
        let call = find(plan, stop).and_then(|(index, at)| plan.routes[index].history()?.calls.get(at));
        call.is_some_and(|call| call.has_begun(now.time))
    };
    let mut stops = vec![stop];
    match instance.customers[stop].link {
        Some(link) if !has_begun(plan, link.partner) => stops.push(link.partner),
        Some(link) if link.is_pickup && !now.failed.contains(&link.partner) => {
            let [pickup, delivery] = [stop, link.partner].map(|end| instance.customers[end].mention());
            return Err(format!("what was picked up at {pickup} has been delivered to {delivery}"));
        }
        _ => {}
    }
    for (index, at) in Vec::from_iter(stops.iter().filter_map(|&stop| find(plan, stop))) {
        if at < plan.routes[index].logged() {
            cut_short(log_of(&mut plan.routes[index]), at, now.time);
        }
    }
    now.failed.extend(stops);
    Ok(())
}

/// All that the vehicle has not begun comes so much later, less any waiting that it was to do.
pub(super) fn late(instance: &Instance, plan: &mut Plan, now: &Now, vehicle: Vehicle, minutes: f64) -> Verdict {
    let name = instance.vehicle_name(vehicle);
    let index = plan.routes.iter().position(|route| route.vehicle == vehicle);
    let index = index.ok_or_else(|| format!("{name} has no route"))?;
    let schedule = Report::of(instance, plan).routes.swap_remove(index);
    if now.out_of_service.contains_key(&vehicle) || schedule.end < now.time {
        return Err(format!("{name} has ended its day"));
    }
    let route = &mut plan.routes[index];
    let bound_for = route.activities[..route.logged()].last().and_then(|activity| activity.customer());
    let log = log_of(route);
    let waiting: f64 = log.breaks.iter().map(|rest| (rest.start - rest.arrival.max(now.time)).max(0.0)).sum();
    let delay = (minutes - waiting).max(0.0);
    match (log.end.as_mut().filter(|end| **end >= now.time), log.calls.last_mut()) {
        _ if log.departure.is_none() => log.free = schedule.departure + minutes,
        (Some(end), _) => (*end, log.free) = (*end + delay, log.free + delay),
        (None, Some(call)) if !call.has_begun(now.time) => {
            call.arrival += delay;
            let ready = call.start.max(call.arrival);
            let customer = bound_for.filter(|stop| !now.failed.contains(stop)).map(|stop| &instance.customers[stop]);
            let start = customer.map_or(ready, |stop| stop.windows.first_start(ready, stop.most_late));
            (call.start, call.departure) = (start, call.departure + start - call.start);
            log.free = log.free.max(call.departure);
        }
        _ => log.free = log.free.max(now.time) + minutes,
    }
    Ok(())
}

/// A stop's route, and its position among that route's activities.
fn find(plan: &Plan, stop: usize) -> Option<(usize, usize)> {
    let position = |route: &Route| route.activities.iter().position(|&activity| activity == Activity::Stop(stop));
    plan.routes.iter().enumerate().find_map(|(index, route)| Some((index, position(route)?)))
}

fn log_of(route: &mut Route) -> &mut Log {
    Arc::make_mut(route.log.get_or_insert_default())
}

/// Ends a logged call now, or on arrival, unless it is over already.
fn cut_short(log: &mut Log, at: usize, now: f64) {
    let call = &mut log.calls[at];
    let end = call.arrival.max(now);
    if call.departure > end {
        (call.start, call.departure) = (call.start.min(end), end);
        if log.end.is_none() {
            log.free = log.last_moment();
        }
    }
}
