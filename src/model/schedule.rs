//! One route, driven stop by stop.

use std::collections::HashMap;

use super::{Call, Instance, TOLERANCE, Timetable, Vehicle, Violation};

/// One stop of a [`Schedule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The position in [`Instance::customers`].
    pub customer: usize,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// When service starts, after any wait.
    pub start: f64,
    /// When the vehicle leaves.
    pub departure: f64,
    /// What is on board as it leaves.
    pub load: f64,
}

/// How one passenger fares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ride {
    pub pickup: usize,
    /// From the start of the pickup's window, if it has one.
    pub wait: f64,
    pub time: f64,
    /// Beyond driving there directly.
    pub extra: f64,
}

/// The vehicle, times, loads and cost of one route. Times are minutes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Schedule {
    /// The stops, in order.
    pub visits: Vec<Visit>,
    /// When the vehicle leaves: as late as it can without ending later.
    pub departure: f64,
    /// When the route ends.
    pub end: f64,
    /// The distance driven.
    pub distance: f64,
    /// The fixed cost plus the cost of the distance.
    pub cost: f64,
    pub(crate) vehicle: Vehicle,
    pub(crate) start_load: f64,
    pub(crate) rides: Vec<Ride>,
    pub(crate) violations: Vec<Violation>,
}

impl Schedule {
    pub(crate) fn of(instance: &Instance, vehicle: Vehicle, stops: &[usize]) -> Self {
        let kind = &instance.fleet[vehicle.kind];
        let mut schedule = Self {
            visits: Vec::with_capacity(stops.len()),
            departure: instance.working_hours(kind).0,
            end: instance.working_hours(kind).0,
            distance: 0.0,
            cost: 0.0,
            vehicle,
            start_load: stops.iter().fold(0.0, |sum, &stop| sum + instance.customers[stop].demand),
            rides: Vec::new(),
            violations: Vec::new(),
        };
        if !stops.is_empty() {
            let mut timetable = schedule.drive(instance, stops);
            timetable.settle(kind.longest_duration.unwrap_or(f64::INFINITY));
            schedule.record(instance, stops, &timetable);
            schedule.check_limits(instance);
            schedule.cost = kind.fixed_cost + kind.distance_cost * schedule.distance;
        }
        schedule
    }

    /// The position in [`Instance::vehicle_types`] of the type that drives this route.
    pub fn vehicle_type(&self) -> usize {
        self.vehicle.kind
    }

    /// Which vehicle of its type drives this route, from 0. Messages and exports count from 1.
    pub fn vehicle_number(&self) -> usize {
        self.vehicle.number
    }

    pub(crate) fn peak_load(&self) -> f64 {
        self.visits.iter().map(|visit| visit.load).fold(self.start_load, f64::max)
    }

    pub(crate) fn waiting(&self) -> f64 {
        self.visits.iter().fold(0.0, |sum, visit| sum + visit.start - visit.arrival)
    }

    pub(crate) fn passenger_time(&self) -> f64 {
        self.rides.iter().fold(0.0, |sum, ride| sum + ride.wait + ride.extra)
    }

    /// Adds up the distance, and lists the calls to be timed.
    fn drive(&mut self, instance: &Instance, stops: &[usize]) -> Timetable {
        let kind = &instance.fleet[self.vehicle.kind];
        let path: Vec<usize> = instance.path(self.vehicle.kind, stops).collect();
        let mut driving = vec![0.0; stops.len() + 1];
        for (leg, time) in path.windows(2).zip(&mut driving) {
            if let Some((distance, minutes)) = instance.leg(leg[0], leg[1]) {
                self.distance += distance;
                *time = minutes;
            } else {
                self.violations.push(Violation::NoWay { from: leg[0], to: leg[1] });
            }
        }

        let paired = stops.iter().zip(1..).filter(|(stop, _)| instance.customers[**stop].link.is_some());
        let call_of: HashMap<usize, usize> = paired.map(|(&stop, call)| (stop, call)).collect();
        let (opens, closes) = instance.working_hours(kind);
        let mut timetable = Timetable::default();
        timetable.calls.push(Call::terminus(opens, f64::INFINITY, 0.0));
        for (position, &stop) in stops.iter().enumerate() {
            let customer = &instance.customers[stop];
            let mut ride = None;
            match customer.link.map(|link| (link, call_of.get(&link.partner))) {
                Some((_, None)) => self.violations.push(Violation::PairApart { customer: stop }),
                Some((link, Some(&pickup))) if !link.is_pickup && pickup <= position => {
                    ride = link.longest_ride.map(|longest| (pickup, longest));
                }
                Some((link, _)) if !link.is_pickup => self.violations.push(Violation::DeliveryFirst { delivery: stop }),
                _ => {}
            }
            let (window, service) = (customer.window, customer.service);
            timetable.calls.push(Call {
                opens: window.opens(),
                closes: window.closes(),
                service,
                driving: driving[position],
                ride,
            });
        }
        timetable.calls.push(Call::terminus(0.0, closes, driving[stops.len()]));
        timetable
    }

    fn record(&mut self, instance: &Instance, stops: &[usize], timetable: &Timetable) {
        (self.departure, self.end) = (timetable.starts[0], timetable.starts[stops.len() + 1]);
        let mut load = self.start_load;
        for (&stop, call) in stops.iter().zip(1..) {
            let customer = &instance.customers[stop];
            let start = timetable.starts[call];
            load += customer.load_change();
            let (arrival, departure) = (timetable.arrival(call), start + customer.service);
            self.visits.push(Visit { customer: stop, arrival, start, departure, load });
            if let Some(by) = excess(start, customer.window.latest) {
                self.violations.push(Violation::Late { customer: stop, by });
            }
            if let Some((pickup_call, longest)) = timetable.calls[call].ride {
                let pickup = stops[pickup_call - 1];
                let time = timetable.ride_time(pickup_call, call);
                let ready = instance.customers[pickup].window.earliest;
                let wait = ready.map_or(0.0, |ready| timetable.starts[pickup_call] - ready);
                let extra = (time - instance.time(instance.node_of(pickup), instance.node_of(stop))).max(0.0);
                self.rides.push(Ride { pickup, wait, time, extra });
                self.violations.extend(excess(time, Some(longest)).map(|by| Violation::LongRide { pickup, by }));
            }
        }
    }

    fn check_limits(&mut self, instance: &Instance) {
        let kind = &instance.fleet[self.vehicle.kind];
        let load = self.peak_load();
        if excess(load, kind.capacity).is_some() {
            self.violations.insert(0, Violation::Overload { load, capacity: kind.load_limit() });
        }
        let broken = [
            excess(self.end, Some(instance.working_hours(kind).1)).map(|by| Violation::LateEnd { by }),
            excess(self.end - self.departure, kind.longest_duration).map(|by| Violation::TooLong { by }),
            excess(self.distance, kind.longest_distance).map(|by| Violation::TooFar { by }),
        ];
        self.violations.extend(broken.into_iter().flatten());
    }
}

/// The search works to `TOLERANCE`; judging a little more loosely keeps the two from disagreeing
/// over the order of a sum.
fn excess(value: f64, limit: Option<f64>) -> Option<f64> {
    Some(value - limit?).filter(|&by| by > 4.0 * TOLERANCE + value * 1e-14)
}
