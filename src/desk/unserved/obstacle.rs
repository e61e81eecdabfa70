//! Proofs that a type of vehicle cannot serve a stop, whatever else it does.

use std::mem::discriminant;

use super::reach::{Measure, Reach};
use crate::desk::insertion::over;
use crate::model::{Instance, VehicleType, words};

/// Each holds the least that is needed, and the limit that this passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Obstacle {
    TooHeavy(f64, f64),
    NoWay { from: usize, to: usize },
    Unreachable { stop: usize, arrival: f64, closes: f64 },
    LongRide(f64, f64),
    NoWayBack(f64, f64),
    TooLong(f64, f64),
    TooFar(f64, f64),
}

pub(super) fn obstacles(instance: &Instance, reach: &mut Reach<'_>, request: &[usize], kind: usize) -> Vec<Obstacle> {
    let kind = &instance.fleet[kind];
    let mut found = Vec::new();
    let mut load: f64 = request.iter().map(|&stop| instance.customers[stop].demand).sum();
    let mut peak = load;
    for &stop in request {
        load += instance.customers[stop].load_change();
        peak = peak.max(load);
    }
    if over(peak, kind.load_limit()) > 0.0 {
        found.push(Obstacle::TooHeavy(peak, kind.load_limit()));
    }
    // Shortest ways take a search, which is needless when the direct trip works.
    if !on_the_way(instance, request, kind, |measure, from, to| reach.direct(measure, from, to)).is_empty() {
        found.extend(on_the_way(instance, request, kind, |measure, from, to| reach.least(measure, from, to)));
    }
    found
}

fn on_the_way(
    instance: &Instance,
    request: &[usize],
    kind: &VehicleType,
    mut least: impl FnMut(Measure, usize, usize) -> f64,
) -> Vec<Obstacle> {
    let mut found = Vec::new();
    let mut note = |obstacle: Obstacle| found.extend((obstacle.excess() > 0.0).then_some(obstacle));
    let (opens, closes) = instance.working_hours(kind);
    let (mut here, mut clock, mut duration, mut distance) = (kind.start, opens, 0.0, 0.0);
    let mut latest_departure = f64::INFINITY;
    let stops = request.iter().map(|&stop| (instance.node_of(stop), Some(stop)));
    for (node, stop) in stops.chain(kind.end_depot().map(|depot| (depot, None))) {
        let mut time = least(Measure::Time, here, node);
        if time == f64::INFINITY {
            return vec![Obstacle::NoWay { from: here, to: node }];
        }
        if kind.longest_distance.is_some() {
            distance += least(Measure::Distance, here, node);
        }
        (here, clock) = (node, clock + time);
        if let Some(stop) = stop {
            let customer = &instance.customers[stop];
            note(Obstacle::Unreachable { stop, arrival: clock, closes: customer.window.closes() });
            // Between the two ends of a pair, the windows may force a wait.
            time = time.max(customer.window.opens() - latest_departure);
            if let Some(longest) = customer.link.filter(|link| !link.is_pickup).and_then(|link| link.longest_ride) {
                note(Obstacle::LongRide(time, longest));
            }
            clock = clock.max(customer.window.opens()) + customer.service;
            latest_departure = customer.window.closes() + customer.service;
            duration += customer.service;
        }
        duration += time;
    }
    note(Obstacle::NoWayBack(clock, closes));
    note(Obstacle::TooLong(duration, kind.longest_duration.unwrap_or(f64::INFINITY)));
    note(Obstacle::TooFar(distance, kind.longest_distance.unwrap_or(f64::INFINITY)));
    found
}

impl Obstacle {
    fn excess(self) -> f64 {
        match self {
            Self::NoWay { .. } => f64::INFINITY,
            Self::Unreachable { arrival: least, closes: limit, .. }
            | Self::TooHeavy(least, limit)
            | Self::LongRide(least, limit)
            | Self::NoWayBack(least, limit)
            | Self::TooLong(least, limit)
            | Self::TooFar(least, limit) => over(least, limit),
        }
    }

    fn heading(self) -> &'static str {
        match self {
            Self::TooHeavy(..) => "too heavy for any vehicle",
            Self::NoWay { .. } => "cut off",
            Self::Unreachable { .. } => "unreachable in its window",
            Self::LongRide(..) => "the ride cannot be short enough",
            Self::NoWayBack(..) => "no way back before closing",
            Self::TooLong(..) => "too long a trip for any vehicle",
            Self::TooFar(..) => "too far for any vehicle",
        }
    }

    fn describe(self, instance: &Instance, request: &[usize], kind: usize) -> String {
        let kind = &instance.fleet[kind];
        let name = &kind.name;
        // Rounding must not make the two figures read the same.
        let apart = |show: &dyn Fn(f64) -> String, least: f64, limit: f64| match (show(least), show(limit)) {
            (least, limit) if least == limit => (format!("just over {least}"), limit),
            figures => figures,
        };
        let times = |least, limit| apart(&|time| instance.show_time(time), least, limit);
        let durations = |least, limit| apart(&|minutes| instance.show_duration(minutes), least, limit);
        match self {
            Self::TooHeavy(load, capacity) => {
                let (load, capacity) = apart(&|load| words::number(load, 3), load, capacity);
                format!("its load is {load}, and the capacity of {name} is {capacity}")
            }
            Self::NoWay { from, to } => {
                format!("no way leads from {} to {}", instance.node_id(from), instance.node_id(to))
            }
            Self::Unreachable { stop, arrival, closes } => {
                let (arrival, closes) = times(arrival, closes);
                let place = if request == [stop] { "it".into() } else { instance.customers[stop].mention() };
                format!("{place} closes at {closes}, and {name} cannot be there before {arrival}")
            }
            Self::LongRide(least, longest) => {
                let (least, longest) = durations(least, longest);
                format!("the ride takes at least {least}, and may take {longest}")
            }
            Self::NoWayBack(end, closes) => {
                let limit = if kind.shift.closes() == closes { "its shift ends" } else { "the depot closes" };
                let (end, closes) = times(end, closes);
                format!("{name} cannot end its route before {end}, and {limit} at {closes}")
            }
            Self::TooLong(least, longest) => {
                let (least, longest) = durations(least, longest);
                format!("the trip takes at least {least}, and the longest duration of {name} is {longest}")
            }
            Self::TooFar(least, longest) => {
                let (least, longest) = apart(&|distance| instance.show_distance(distance), least, longest);
                format!("the trip is at least {least}, and the longest distance of {name} is {longest}")
            }
        }
    }
}

/// Why no type can serve a request. A cause is said of the whole fleet only if it holds for every type.
pub(super) fn reason(instance: &Instance, reach: &mut Reach<'_>, request: &[usize]) -> String {
    let by_kind: Vec<_> = (0..instance.fleet.len()).map(|kind| obstacles(instance, reach, request, kind)).collect();
    let mut shared: Vec<String> = Vec::new();
    let mut causes = by_kind[0].clone();
    causes.dedup_by_key(|cause| discriminant(cause));
    for cause in causes {
        let alike = |found: &Vec<Obstacle>| found.iter().copied().find(|own| discriminant(own) == discriminant(&cause));
        let each: Option<Vec<Obstacle>> = by_kind.iter().map(alike).collect();
        let mildest = each.into_iter().flatten().zip(0..).min_by(|(a, _), (b, _)| a.excess().total_cmp(&b.excess()));
        shared
            .extend(mildest.map(|(own, kind)| format!("{}: {}", own.heading(), own.describe(instance, request, kind))));
    }
    if !shared.is_empty() {
        return shared.join("; ");
    }
    const MOST_NAMED: usize = 4;
    let each =
        by_kind.iter().zip(0..).filter_map(|(found, kind)| Some(found.first()?.describe(instance, request, kind)));
    let more = if by_kind.len() > MOST_NAMED { "; and so on" } else { "" };
    format!("no type of vehicle suits it: {}{more}", each.take(MOST_NAMED).collect::<Vec<_>>().join("; "))
}
