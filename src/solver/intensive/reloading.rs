//! Finding a position in a route of several trips, where a stop may also bring a reload with it.

use super::search_data::SearchData;
use super::working_route::{WorkingRoute, later};
use crate::model::rules::reloads::NewReload;

/// The stops of a trip before some position.
#[derive(Clone, Copy)]
struct Head {
    load: f64,
    /// The latest of their release times, and the latest that the trip can leave for their windows.
    release: f64,
    leave_by: f64,
    /// The driving and service since the depot, and when the last of them is done if nothing waits for a release.
    busy: f64,
    done: f64,
}

impl Head {
    fn at_depot(ready: f64) -> Self {
        Self { load: 0.0, release: 0.0, leave_by: f64::INFINITY, busy: 0.0, done: ready }
    }

    /// When the last of them is done, if the trip also carries an order with this release time.
    #[inline]
    fn done_with(self, release: f64) -> f64 {
        if release > self.leave_by { f64::INFINITY } else { later(self.done, later(self.release, release) + self.busy) }
    }
}

/// Calls `found` with the added distance and driving time, the position, and any new reload, for each way to
/// insert a single stop that keeps the windows, the release times and the first kind of demand.
#[inline]
pub(super) fn for_each_position(
    data: &SearchData<'_>,
    route: &WorkingRoute,
    request: usize,
    mut found: impl FnMut((f64, f64), usize, Option<NewReload>),
) {
    let (problem, stops, site) = (data.problem, &route.stops[..], &data.sites[request]);
    let (class, vehicles) = (&problem.classes[route.class], problem.vehicle_type(route.class));
    let (room, end) = (class.trip_capacity - site.demand, stops.len() - 1);
    let release_of = |node: usize| data.releases[node];
    let (mut first, mut ready) = (1, class.opens);
    while first <= end && room >= 0.0 {
        let last = (first..end).find(|&position| problem.is_reload(stops[position].node())).unwrap_or(end);
        let trip = || stops[first..last].iter().map(|stop| stop.node());
        let load: f64 = trip().map(|node| data.sites[node].demand).sum();
        let release = trip().map(release_of).fold(release_of(request), later);
        let mut head = Head::at_depot(ready);
        for at in first..=last {
            let (before, after) = (&stops[at - 1], &stops[at]);
            if head.done > site.closes {
                return;
            }
            // When the vehicle leaves the new stop, if it can start there in time.
            let serve = |arrival: f64| {
                if arrival <= site.closes { later(arrival, site.opens) + site.service } else { f64::INFINITY }
            };
            let mut offer = |legs: &[(f64, f64)], reload| {
                found(
                    legs.iter().fold((-after.leg, -after.drive), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1)),
                    at,
                    reload,
                );
            };
            if after.latest >= site.opens || !data.is_metric {
                let (there, onward) = (class.legs.both(before.node(), request), class.legs.both(request, after.node()));
                if load <= room && serve(head.done_with(release) + there.1) + onward.1 <= after.latest {
                    offer(&[there, onward], None);
                }
                for reload in NewReload::choices(vehicles, at == first, at == last) {
                    if reload.is_before && load - head.load <= room {
                        let (back, out) =
                            (class.legs.both(before.node(), reload.depot), class.legs.both(reload.depot, request));
                        let leaves = later(head.done_with(0.0) + back.1 + vehicles.reload_time, release_of(request));
                        if serve(leaves + out.1) + onward.1 <= after.latest {
                            offer(&[back, out, onward], Some(reload));
                        }
                    } else if !reload.is_before && head.load <= room {
                        let (back, out) =
                            (class.legs.both(request, reload.depot), class.legs.both(reload.depot, after.node()));
                        let done = serve(head.done_with(release_of(request)) + there.1);
                        if done + back.1 + vehicles.reload_time + out.1 <= after.latest {
                            offer(&[there, back, out], Some(reload));
                        }
                    }
                }
            }
            if at == last {
                ready = head.done_with(0.0) + after.drive + vehicles.reload_time;
            } else {
                let passed = &data.sites[after.node()];
                head = Head {
                    load: head.load + passed.demand,
                    release: later(head.release, release_of(after.node())),
                    leave_by: head.leave_by.min(passed.closes - head.busy - after.drive),
                    busy: head.busy + after.drive + passed.service,
                    done: later(head.done + after.drive, passed.opens) + passed.service,
                };
            }
        }
        first = last + 1;
    }
}

/// The position of a reload, from this one on, whose two trips would fit into one by the first kind of demand.
pub(super) fn next_spare_reload(data: &SearchData<'_>, route: &WorkingRoute, from: usize) -> Option<usize> {
    let (mut earlier_load, mut load, mut reload) = (0.0, 0.0, None);
    for (stop, position) in route.stops[1..].iter().zip(1..) {
        if position <= route.len() && !data.problem.is_reload(stop.node()) {
            load += data.sites[stop.node()].demand;
        } else if reload >= Some(from) && earlier_load + load <= data.problem.classes[route.class].trip_capacity {
            return reload;
        } else {
            (earlier_load, load, reload) = (load, 0.0, Some(position));
        }
    }
    None
}
