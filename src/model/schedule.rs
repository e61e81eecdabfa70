//! One route as the walk finds it, written down activity by activity.

use super::rules::priority::Stakes;
use super::rules::rides::Ride;
use super::rules::{AnyBreach, Charges, capacity};
use super::{Activity, BreakTaken, Instance, Load, Route, TOLERANCE, Totals, Vehicle, VehicleType, Violation, Walk};

/// One stop of a [`Schedule`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Visit {
    /// The position in [`Instance::customers`].
    pub customer: usize,
    /// When the vehicle gets there, and any break on the way is over.
    pub arrival: f64,
    /// When setup and service start, after any wait.
    pub start: f64,
    /// When the vehicle leaves.
    pub departure: f64,
    /// What is on board as it leaves, of the first kind of load.
    pub load: f64,
    /// By how many minutes the start misses its window, whether or not that is allowed.
    pub late: f64,
    /// Of every kind.
    pub(crate) loads: Load,
    /// The part of the stay that is setup.
    pub(crate) setup: f64,
    /// The leg of the route that leads here.
    pub(crate) leg: usize,
    /// Whether the vehicle came, and could not serve it.
    pub(crate) has_failed: bool,
    load_count: usize,
}

impl Visit {
    /// What is on board as it leaves, of each kind of load.
    pub fn loads(&self) -> &[f64] {
        &self.loads[..self.load_count]
    }
}

/// A call at a depot in the middle of a [`Schedule`], to load again.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Reload {
    /// The position in [`Instance::depots`].
    pub depot: usize,
    /// When the vehicle gets there.
    pub arrival: f64,
    /// When loading starts, after any wait.
    pub start: f64,
    /// When the vehicle leaves.
    pub departure: f64,
    /// What is on board as it leaves.
    pub(crate) loads: Load,
    pub(crate) leg: usize,
    /// For a transfer: the vehicle that has broken down here.
    pub(crate) from: Option<Vehicle>,
    load_count: usize,
}

impl Reload {
    /// What is on board as it leaves, of each kind of load.
    pub fn loads(&self) -> &[f64] {
        &self.loads[..self.load_count]
    }

    /// What lists and files call it.
    pub(crate) fn kind(&self) -> &'static str {
        if self.from.is_some() { "transfer" } else { "reload" }
    }
}

/// One of the things that a vehicle does between its departure and its end.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Scheduled<'a> {
    /// Serving a customer.
    Stop(&'a Visit),
    /// Loading again.
    Reload(&'a Reload),
    /// Resting.
    Break(&'a BreakTaken),
}

impl Scheduled<'_> {
    /// When the vehicle gets there, when the activity starts, and when it ends.
    pub fn times(self) -> (f64, f64, f64) {
        match self {
            Self::Stop(visit) => (visit.arrival, visit.start, visit.departure),
            Self::Reload(reload) => (reload.arrival, reload.start, reload.departure),
            Self::Break(rest) => (rest.arrival, rest.start, rest.end),
        }
    }

    /// The leg that leads to it, or that a break falls on.
    pub(crate) fn leg(self) -> usize {
        match self {
            Self::Stop(Visit { leg, .. }) | Self::Reload(Reload { leg, .. }) | Self::Break(BreakTaken { leg, .. }) => {
                *leg
            }
        }
    }

    /// What is on board afterwards, unless it is a break.
    pub(crate) fn loads(self) -> Option<Load> {
        match self {
            Self::Stop(Visit { loads, .. }) | Self::Reload(Reload { loads, .. }) => Some(*loads),
            Self::Break(_) => None,
        }
    }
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
    /// The fixed cost, plus the costs of distance, time, lateness and changes of driver.
    pub cost: f64,
    /// The time spent driving.
    pub driving: f64,
    /// The time spent on driving, setup, service and reloading.
    pub work: f64,
    pub(crate) reloads: Vec<Reload>,
    pub(crate) breaks: Vec<BreakTaken>,
    /// What its stops would lose by being left out.
    pub(crate) served: Stakes,
    pub(crate) vehicle: Vehicle,
    pub(crate) start_load: Load,
    pub(crate) rides: Vec<Ride>,
    pub(crate) charges: Charges,
    pub(crate) violations: Vec<AnyBreach>,
    pub(crate) progress: Option<Box<Progress>>,
    load_count: usize,
}

/// What a schedule knows besides, on a day under way.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Progress {
    pub now: f64,
    pub has_left: bool,
    /// How many of its calls are in its log.
    pub logged: usize,
    /// The depot that marks where the vehicle broke down.
    pub stands_at: Option<usize>,
    /// For the departure and then each activity, the customers whose goods come on board there.
    pub loadings: Vec<Vec<usize>>,
}

impl Schedule {
    /// For many routes, keep a [`Walk`] and use [`Self::by`].
    pub(crate) fn of(instance: &Instance, route: &Route) -> Self {
        Self::by(&mut Walk::new(instance), instance, route)
    }

    pub(crate) fn by(walk: &mut Walk, instance: &Instance, route: &Route) -> Self {
        let vehicle_type = &instance.fleet[route.vehicle.type_index];
        let mut violations = Vec::new();
        let activities = if route.is_empty() { &[] } else { route.activities.as_slice() };
        let totals = walk.report(instance, route.vehicle, activities, |violation| violations.push(violation));
        let mut loads = vec![Load::default(); activities.len() + 1];
        for kind in 0..instance.load_count() {
            let mut calls = loads.iter_mut();
            capacity::on_board(instance, activities, kind, |amount| {
                calls.next().into_iter().for_each(|load| load[kind] = amount)
            });
        }
        let (opens, _) = instance.working_hours(vehicle_type);
        let mut schedule = Self {
            visits: Vec::with_capacity(activities.len()),
            departure: opens,
            end: opens,
            distance: 0.0,
            cost: 0.0,
            driving: 0.0,
            work: 0.0,
            reloads: Vec::new(),
            breaks: Vec::new(),
            served: Stakes::of(instance, route.stops()),
            vehicle: route.vehicle,
            start_load: loads[0],
            rides: Vec::new(),
            charges: Charges::default(),
            violations,
            progress: None,
            load_count: instance.load_count(),
        };
        if !activities.is_empty() {
            schedule.total(walk, vehicle_type, totals);
            schedule.record(walk, instance, activities, &loads[1..]);
        }
        schedule
    }

    /// Takes the figures of the route that `walk` has just driven.
    pub(super) fn total(&mut self, walk: &Walk, vehicles: &VehicleType, totals: Totals) {
        let Totals { distance, driving, work, charges } = totals;
        (self.distance, self.driving, self.work, self.charges) = (distance, driving, work, charges);
        self.cost = vehicles.route_cost(distance, charges);
        self.rides.clone_from(&walk.rules.rides.taken);
    }

    fn record(&mut self, walk: &Walk, instance: &Instance, activities: &[Activity], loads: &[Load]) {
        let timetable = &walk.timetable;
        (self.departure, self.end) = (timetable.starts[0], timetable.end());
        for (leg, (&activity, &loads)) in activities.iter().zip(loads).enumerate() {
            let call = leg + 1;
            let times = (timetable.arrival(call), timetable.starts[call], timetable.leaves(call));
            self.add_call(instance, (leg, activity), times, loads);
        }
        self.breaks.extend(timetable.breaks().map(|rest| {
            let share_driven = if rest.driven > 0.0 { rest.driven / timetable.calls[rest.call].driving } else { 0.0 };
            BreakTaken {
                index: rest.index,
                arrival: rest.arrival,
                start: rest.start,
                end: rest.end,
                leg: rest.call - 1,
                share_driven,
            }
        }));
    }

    /// Writes down the activity that a leg leads to, with its arrival, start and departure.
    pub(super) fn add_call(
        &mut self,
        instance: &Instance,
        (leg, activity): (usize, Activity),
        (arrival, start, departure): (f64, f64, f64),
        loads: Load,
    ) {
        let load_count = self.load_count;
        match activity {
            Activity::Reload(depot) => {
                self.reloads.push(Reload { depot, arrival, start, departure, loads, leg, from: None, load_count });
            }
            Activity::Stop(customer) => {
                let stop = &instance.customers[customer];
                self.visits.push(Visit {
                    customer,
                    arrival,
                    start,
                    departure,
                    load: loads[0],
                    late: stop.windows.lateness(start, 10.0 * TOLERANCE),
                    loads,
                    setup: stop.setup_within(departure - start),
                    leg,
                    has_failed: false,
                    load_count,
                });
            }
        }
    }

    /// The stops, reloads and breaks, in order.
    pub fn activities(&self) -> impl Iterator<Item = Scheduled<'_>> {
        let (breaks, reloads) = (self.breaks.iter().map(Scheduled::Break), self.reloads.iter().map(Scheduled::Reload));
        let mut all: Vec<_> = breaks.chain(reloads).chain(self.visits.iter().map(Scheduled::Stop)).collect();
        // The sort is stable, so a break stays before the call that its leg leads to.
        all.sort_by_key(|activity| activity.leg());
        all.into_iter()
    }

    /// What is on board at the departure, of each kind of load.
    pub fn start_loads(&self) -> &[f64] {
        &self.start_load[..self.load_count]
    }

    /// The rules that the route breaks. [`Report::violations`](crate::Report::violations) has those of all routes in
    /// words, in the same order.
    pub fn violations(&self) -> impl Iterator<Item = Violation> {
        self.violations.iter().copied().map(Violation::of)
    }

    /// The position in [`Instance::vehicle_types`] of the type that drives this route.
    pub fn vehicle_type(&self) -> usize {
        self.vehicle.type_index
    }

    /// Which vehicle of its type drives this route, from 0. Messages and exports count from 1.
    pub fn vehicle_number(&self) -> usize {
        self.vehicle.number
    }

    /// Whether the vehicle is in use. One that broke down on its first leg has no stop.
    pub(crate) fn is_driven(&self) -> bool {
        !self.visits.is_empty() || self.progress.as_ref().is_some_and(|progress| progress.has_left)
    }

    /// That of its type, or the place of its breakdown.
    pub(crate) fn end_depot(&self, instance: &Instance) -> Option<usize> {
        let stands_at = self.progress.as_ref().and_then(|progress| progress.stands_at);
        stands_at.or(instance.fleet[self.vehicle.type_index].end_depot())
    }

    /// The customers whose goods come on board at a call, in the order of their stops. Call 0 is the departure, and
    /// that of a reload is one more than its leg.
    pub(crate) fn loaded_at(&self, instance: &Instance, call: usize) -> Vec<usize> {
        if let Some(progress) = &self.progress {
            return progress.loadings[call].clone();
        }
        let onward = self.visits.iter().skip_while(|visit| visit.leg < call).zip(call..);
        let trip = onward.take_while(|(visit, leg)| visit.leg == *leg).map(|(visit, _)| visit.customer);
        trip.filter(|&stop| instance.customers[stop].demand.is_some()).collect()
    }

    /// The most of each kind that is ever on board.
    pub(crate) fn peak_load(&self) -> Load {
        let reloaded = self.reloads.iter().map(|reload| reload.loads);
        self.visits.iter().map(|visit| visit.loads).chain(reloaded).fold(self.start_load, Load::max)
    }

    pub(crate) fn waiting(&self) -> f64 {
        self.activities().map(Scheduled::times).fold(0.0, |sum, (arrival, start, _)| sum + start - arrival)
    }

    /// From the departure to the end: the time on duty.
    pub(crate) fn duration(&self) -> f64 {
        self.end - self.departure
    }
}
