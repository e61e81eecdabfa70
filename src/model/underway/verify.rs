//! What makes the history of a plan well formed. All else in this module relies on it.

use std::collections::HashSet;

use crate::model::{Activity, Instance, Log, Now, Plan, Route, limits};

/// Times in a log are sums, taken in various orders.
const SLACK: f64 = 1e-4;

type Verdict = Result<(), String>;

impl Plan {
    /// Refuses a plan that serves a stop twice or uses a vehicle twice, of which no history can be told.
    pub(crate) fn verify_single(&self, day: &Instance) -> Verdict {
        let (mut vehicles, mut stops) = (HashSet::new(), HashSet::new());
        if let Some(route) = self.routes.iter().find(|route| !vehicles.insert(route.vehicle)) {
            return Err(format!("{} has two routes", day.vehicle_name(route.vehicle)));
        }
        match self.routes.iter().flat_map(Route::stops).find(|&stop| !stops.insert(stop)) {
            Some(stop) => Err(format!("{} is served more than once", day.customers[stop].mention())),
            None => Ok(()),
        }
    }

    pub(crate) fn verify_history(&self, day: &Instance) -> Verdict {
        let Some(now) = &self.now else {
            let has_log = self.routes.iter().any(|route| route.log.is_some());
            return if has_log { Err("a route has a log, but the plan has no `now`".into()) } else { Ok(()) };
        };
        self.verify_single(day)?;
        let times = [now.time, now.transfer_time].into_iter().chain(now.told.values().map(|&(_, start)| start));
        verify_times(times.chain(now.out_of_service.values().copied()))?;
        if let Some((&vehicle, _)) = now.out_of_service.iter().find(|(_, since)| **since > now.time) {
            return Err(format!("{} is out of service since a time that is yet to come", day.vehicle_name(vehicle)));
        }
        for (_, link) in day.pairs().filter(|(pickup, _)| now.failed.contains(pickup)) {
            if !now.failed.contains(&link.partner) {
                return Err(format!("{} must fail, since its pickup has", day.customers[link.partner].mention()));
            }
        }
        self.routes.iter().try_for_each(|route| {
            verify_route(day, route, now).map_err(|cause| format!("{}: {cause}", day.vehicle_name(route.vehicle)))
        })
    }
}

fn verify_route(day: &Instance, route: &Route, now: &Now) -> Verdict {
    let log = route.log.as_deref().cloned().unwrap_or_default();
    verify_log(&log)?;
    let rest = route.activities.get(log.calls.len()..).ok_or("its log is longer than its route")?;
    if let Some(stop) = rest.iter().filter_map(|activity| activity.customer()).find(|stop| now.failed.contains(stop)) {
        return Err(format!("{} has failed, and is not tried again", day.customers[stop].mention()));
    }
    let is_out_of_service = now.out_of_service.contains_key(&route.vehicle);
    let home = day.fleet[route.vehicle.type_index].end_depot().filter(|_| log.end.is_some());
    match rest.first() {
        Some(_) if is_out_of_service => Err("it is out of service, and can do nothing more".into()),
        _ if log.stands_at.is_some() && !is_out_of_service => Err("it stands still, but is not out of service".into()),
        _ if is_out_of_service && log.departure.is_some() && log.end.is_none() => {
            Err("it is out of service, but its log has no end".into())
        }
        Some(&next) if home.is_some_and(|home| next != Activity::Reload(home)) => {
            Err("it has gone home, and must reload there before it does more".into())
        }
        _ => Ok(()),
    }
}

fn verify_log(log: &Log) -> Verdict {
    if log.departure.is_none() && *log != (Log { free: log.free, ..Log::default() }) {
        return Err("its log does not say when it left".into());
    }
    let calls = log.calls.iter().flat_map(|call| [call.arrival, call.start, call.departure]);
    let in_order = Vec::from_iter(log.departure.into_iter().chain(calls).chain(log.end));
    let breaks = log.breaks.iter().flat_map(|rest| [rest.arrival, rest.start, rest.end]);
    verify_times(in_order.iter().copied().chain(breaks).chain([log.free]))?;
    let starts_in_order = log.departure.into_iter().chain(log.calls.iter().map(|call| call.start)).is_sorted();
    let is_in_order = starts_in_order && in_order.is_sorted_by(|earlier, later| *earlier <= later + SLACK);
    if !is_in_order || (log.departure.is_some() && log.free + SLACK < log.last_moment()) {
        return Err("the times of its log are not in order".into());
    }
    let is_on_route = |leg: usize, share: f64| leg <= log.calls.len() && (0.0..=1.0 + SLACK).contains(&share);
    match log.breaks.iter().all(|rest| is_on_route(rest.leg, rest.share_driven)) {
        true => Ok(()),
        false => Err("a break of its log is on no leg that it has begun".into()),
    }
}

fn verify_times(mut times: impl Iterator<Item = f64>) -> Verdict {
    let allowed = 0.0..=limits::MAGNITUDE;
    match times.find(|time| !allowed.contains(time)) {
        Some(time) => Err(format!("a time {}", limits::complaint(time, &allowed))),
        None => Ok(()),
    }
}
