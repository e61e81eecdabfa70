//! An oracle for a day under way. It follows each consignment through the schedules as they are shown, and knows nothing
//! of logs or of the remainder.

use std::collections::HashMap;

use crate::model::{Instance, Load, Report, Schedule, Scheduled, Vehicle, Window};

const SLACK: f64 = 1e-4;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Consignment {
    /// From a depot to this stop.
    Goods(usize),
    /// From its pickup to this stop.
    Paired(usize),
    /// From this stop to a depot.
    Returns(usize),
}

struct Replay<'a> {
    day: &'a Instance,
    report: &'a Report,
    carriers: HashMap<Consignment, Vehicle>,
}

/// Panics unless every stop gets what its vehicle carries, and every load is what is on board.
pub(super) fn follow_the_goods(day: &Instance, report: &Report) {
    let mut replay = Replay { day, report, carriers: HashMap::new() };
    let mut events = Vec::new();
    for route in report.driven() {
        events.push((route.departure, route, None));
        events.extend(route.activities().map(|activity| (activity.times().1, route, Some(activity))));
    }
    events.sort_by(|one, other| one.0.total_cmp(&other.0));
    for (_, route, activity) in events {
        replay.play(route, activity);
        let Some(shown) = activity.map_or(Some(route.start_load), Scheduled::loads) else { continue };
        let load = replay.load(route.vehicle);
        assert!((0..day.load_count()).all(|kind| (load[kind] - shown[kind]).abs() < SLACK), "{load:?} at {activity:?}");
    }
}

impl Replay<'_> {
    fn play(&mut self, route: &Schedule, activity: Option<Scheduled<'_>>) {
        let (day, vehicle) = (self.day, route.vehicle);
        match activity {
            None => self.load_at_a_depot(route, 0),
            Some(Scheduled::Reload(reload)) if let Some(giver) = reload.from => {
                let broken = self.report.routes.iter().find(|route| route.vehicle == giver).unwrap();
                assert_eq!(broken.end_depot(day), Some(reload.depot));
                for stop in route.loaded_at(day, reload.leg + 1) {
                    let mut moved = vec![Consignment::Goods(stop), Consignment::Paired(stop)];
                    moved.retain(|goods| self.carriers.get(goods) == Some(&giver));
                    assert!(!moved.is_empty(), "nothing for stop {stop} is on {giver:?}");
                    self.carriers.extend(moved.into_iter().map(|goods| (goods, vehicle)));
                }
            }
            Some(Scheduled::Reload(reload)) => {
                let is_ahead = |stop| route.visits.iter().any(|visit| visit.customer == stop && visit.leg > reload.leg);
                let failed = &self.report.failed;
                self.carriers.retain(|&goods, &mut carrier| match goods {
                    _ if carrier != vehicle => true,
                    Consignment::Returns(_) => false,
                    Consignment::Goods(stop) | Consignment::Paired(stop) => !failed.contains(&stop) || is_ahead(stop),
                });
                self.load_at_a_depot(route, reload.leg + 1);
            }
            Some(Scheduled::Stop(visit)) if !visit.has_failed => {
                let (stop, customer) = (visit.customer, &day.customers[visit.customer]);
                if customer.demand.is_some() {
                    assert_eq!(self.carriers.remove(&Consignment::Goods(stop)), Some(vehicle), "the goods of {stop}");
                }
                match customer.link {
                    Some(link) if link.is_pickup => {
                        _ = self.carriers.insert(Consignment::Paired(link.partner), vehicle)
                    }
                    Some(_) => {
                        assert_eq!(self.carriers.remove(&Consignment::Paired(stop)), Some(vehicle), "pair {stop}")
                    }
                    None => {}
                }
                self.carriers.insert(Consignment::Returns(stop), vehicle);
            }
            Some(_) => {}
        }
    }

    fn load_at_a_depot(&mut self, route: &Schedule, call: usize) {
        for stop in route.loaded_at(self.day, call) {
            assert_eq!(self.carriers.insert(Consignment::Goods(stop), route.vehicle), None, "{stop} is loaded twice");
        }
    }

    fn load(&self, vehicle: Vehicle) -> Load {
        let customers = &self.day.customers;
        let aboard = self.carriers.iter().filter(|(_, carrier)| **carrier == vehicle).map(|(goods, _)| match *goods {
            Consignment::Goods(stop) => customers[stop].demand,
            Consignment::Paired(stop) => customers[stop].link.unwrap().load,
            Consignment::Returns(stop) => customers[stop].returns,
        });
        aboard.fold(Load::default(), |sum, load| sum + load)
    }
}

/// Panics unless a route that is said to break nothing has the time for its legs, and keeps the limits of its whole day.
pub(super) fn follow_the_clock(day: &Instance, route: &Schedule) {
    let vehicles = &day.fleet[route.vehicle.type_index];
    let (mut here, mut free, mut distance, mut rested) = (vehicles.start, route.departure, 0.0, 0.0);
    let mut drive = |to: usize, free: f64, arrival: f64| {
        let (length, time) = day.leg_of(vehicles, std::mem::replace(&mut here, to), to).unwrap();
        assert!(arrival + SLACK >= free + time, "at node {to} by {arrival}, from {free}");
        distance += length;
    };
    for activity in route.activities() {
        let (arrival, start, end) = activity.times();
        let node = match activity {
            Scheduled::Stop(visit) => {
                let stop = &day.customers[visit.customer];
                let is_open = |window: &Window| {
                    window.opens() <= start + SLACK && start <= window.closes() + stop.most_late + SLACK
                };
                assert!(stop.windows.is_empty() || stop.windows.iter().any(is_open), "{visit:?}");
                assert!(end + SLACK >= start + stop.service && stop.skills.is_subset(&vehicles.skills), "{visit:?}");
                day.node_of(visit.customer)
            }
            Scheduled::Reload(reload) => reload.depot,
            Scheduled::Break(_) => {
                rested += end - start;
                continue;
            }
        };
        drive(node, free + std::mem::take(&mut rested), arrival);
        free = end;
    }
    if route.end_depot(day) != vehicles.end_depot() {
        return;
    }
    vehicles.end_depot().into_iter().for_each(|depot| drive(depot, free + rested, route.end));
    let is_within = |value: f64, limit: Option<f64>| limit.is_none_or(|limit| value <= limit + SLACK);
    assert!((distance - route.distance).abs() < SLACK && is_within(distance, vehicles.longest_distance));
    assert!(
        is_within(route.end - route.departure, vehicles.longest_duration)
            && is_within(route.end, vehicles.shift.latest)
    );
    assert!((0..day.load_count()).all(|kind| is_within(route.peak_load()[kind], vehicles.capacity[kind])));
    for (index, rest) in vehicles.breaks.iter().enumerate() {
        let (due, taken) = (rest.windows.span().closes(), route.breaks.iter().filter(|it| it.index == index).count());
        assert!(
            taken == 1 || (taken == 0 && (due < route.departure + 0.01 || due > route.end - 0.01)),
            "break {index}"
        );
    }
}
