//! Where a stop or a pair could go in one route.
//!
//! A quick estimate puts the places in order and rules out those that cannot fit. Only the plain
//! check says that one does.

use super::trial::{HOPELESS, Trial, by_rank, overload_in_minutes};
use crate::model::{Instance, Objective, Schedule, TOLERANCE, Vehicle, Violation};

/// How many stops the plain check may drive in the search of one route.
const MOST_DRIVEN: usize = 100_000;
/// A pair has places by the square of the route's length. Past this, only the best pickups are tried.
const MOST_PAIR_PLACES: usize = 100_000;

/// The departure, a stop, or the end of the route as it stands.
#[derive(Clone, Copy, Default)]
struct Position {
    /// An open route ends nowhere.
    node: Option<usize>,
    opens: f64,
    service: f64,
    /// The latest start here, and the latest that also suits every later stop.
    closes: f64,
    latest: f64,
    /// The earliest departure.
    leaves: f64,
    /// The leg that leads here.
    distance: f64,
    time: f64,
    /// The load on leaving, and the highest up to then and from then on.
    load: f64,
    peak_before: f64,
    peak_after: f64,
}

/// A place before the stop at `at`, and for a pair's delivery, before the one at `delivery_at`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Place {
    at: usize,
    delivery_at: usize,
    pub added_distance: f64,
    /// At least how late the new stops would be.
    pub own_lateness: f64,
    /// At least how badly all else would be broken, in minutes.
    pub strain: f64,
}

impl Place {
    pub fn miss(&self) -> f64 {
        self.own_lateness + self.strain
    }
}

/// A drive along the route with new stops in it, as far as `here`.
#[derive(Clone, Copy)]
struct Walk {
    here: Option<usize>,
    clock: f64,
    added_distance: f64,
    added_time: f64,
    own_lateness: f64,
    others_lateness: f64,
}

/// A route that is to take more stops.
pub(super) struct Host<'a> {
    instance: &'a Instance,
    pub stops: Vec<usize>,
    pub schedule: Schedule,
    /// A route that is already broken may take a stop that makes it no worse.
    pub tolerated: Vec<Violation>,
    positions: Vec<Position>,
    /// Driving and service.
    busy: f64,
}

impl<'a> Host<'a> {
    pub fn new(instance: &'a Instance, vehicle: Vehicle, stops: Vec<usize>) -> Self {
        let schedule = Schedule::of(instance, vehicle, &stops);
        let kind = &instance.fleet[vehicle.kind];
        let (leaves, closes) = instance.working_hours(kind);
        let load = schedule.start_load;
        let mut positions = vec![Position { node: Some(kind.start), leaves, load, ..Position::default() }];
        positions.extend(schedule.visits.iter().map(|visit| {
            let (node, customer) = (Some(instance.node_of(visit.customer)), &instance.customers[visit.customer]);
            let (opens, closes) = (customer.window.opens(), customer.window.closes());
            Position { node, opens, closes, service: customer.service, load: visit.load, ..Position::default() }
        }));
        positions.push(Position { node: kind.end_depot(), closes, ..Position::default() });

        positions[0].peak_before = load;
        for index in 1..positions.len() {
            let (before, this) = (positions[index - 1], &mut positions[index]);
            if !stops.is_empty() {
                (this.distance, this.time) = leg(instance, before.node, this.node).unwrap_or_default();
            }
            let start = (before.leaves + this.time).max(this.opens);
            (this.closes, this.leaves) = (this.closes.max(start), start + this.service);
            (this.latest, this.peak_before) = (this.closes, before.peak_before.max(this.load));
        }
        for index in (0..=stops.len()).rev() {
            let (next, this) = (positions[index + 1], &mut positions[index]);
            this.latest = this.closes.min(next.latest - next.time - this.service);
            this.peak_after = next.peak_after.max(this.load);
        }
        let busy = positions.iter().map(|position| position.time + position.service).sum();
        Self { instance, stops, tolerated: schedule.violations.clone(), schedule, positions, busy }
    }

    pub fn vehicle(&self) -> Vehicle {
        self.schedule.vehicle
    }

    /// Every place for one stop, or for a pair with its pickup first.
    pub fn places(&self, request: &[usize]) -> Vec<Place> {
        let ends = self.stops.len() + 1;
        let served_at = |at: usize| {
            let (here, clock) = (self.positions[at].node, self.positions[at].leaves);
            let walk =
                Walk { here, clock, added_distance: 0.0, added_time: 0.0, own_lateness: 0.0, others_lateness: 0.0 };
            self.serve(walk, request[0])
        };
        let customers = &self.instance.customers;
        let demand: f64 = request.iter().map(|&stop| customers[stop].demand).sum();
        let returns: f64 = request.iter().map(|&stop| customers[stop].returns).sum();
        let peak_outside = |at: usize, delivery_at: usize| {
            (self.positions[at].peak_before + demand).max(self.positions[delivery_at].peak_after + returns)
        };
        let mut places: Vec<Place> =
            (0..ends).map(|at| self.rejoin(served_at(at), at, at, peak_outside(at, at))).collect();
        let &[pickup, delivery] = request else { return places };

        places.sort_by(|a, b| a.miss().total_cmp(&b.miss()).then(a.added_distance.total_cmp(&b.added_distance)));
        let on_board = demand + customers[pickup].load_change();
        let mut pair_places = Vec::new();
        for &Place { at, .. } in places.iter().take(MOST_PAIR_PLACES.div_ceil(ends)) {
            let (mut walk, mut peak_between) = (served_at(at), 0.0_f64);
            for delivery_at in at..ends {
                peak_between = peak_between.max(self.positions[delivery_at].load + on_board);
                let peak = peak_between.max(peak_outside(at, delivery_at));
                pair_places.push(self.rejoin(self.serve(walk, delivery), at, delivery_at, peak));
                let next = &self.positions[delivery_at + 1];
                walk = self.drive_on(walk, next);
                walk.others_lateness = walk.others_lateness.max(walk.clock - next.closes);
                walk.clock = walk.clock.max(next.opens) + next.service;
            }
        }
        pair_places
    }

    pub fn try_place(&self, request: &[usize], place: &Place) -> Trial {
        let mut stops = self.stops.clone();
        stops.splice(place.delivery_at..place.delivery_at, request[1..].iter().copied());
        stops.insert(place.at, request[0]);
        self.try_stops(stops)
    }

    pub fn try_stops(&self, stops: Vec<usize>) -> Trial {
        Trial::of(self.instance, self.vehicle(), stops, &self.tolerated)
    }

    /// How many places the plain check may try.
    pub fn most_trials(&self) -> usize {
        (MOST_DRIVEN / (self.stops.len() + 1)).max(8)
    }

    /// The best `count` places that fit, best first. If none does, the nearest miss.
    pub fn best_fits(&self, request: &[usize], objective: Objective, count: usize) -> Result<Vec<Trial>, Box<Trial>> {
        let mut places = self.places(request);
        places.sort_by(|a, b| a.miss().total_cmp(&b.miss()).then(a.added_distance.total_cmp(&b.added_distance)));
        // Within one route, only passengers' time can make a longer way the better one.
        let enough = if objective == Objective::Service { usize::MAX } else { count };
        let promising = places.iter().take_while(|place| place.miss() == 0.0).take(self.most_trials());
        let mut fits: Vec<Trial> =
            promising.map(|place| self.try_place(request, place)).filter(Trial::fits).take(enough).collect();
        if fits.is_empty() {
            let mut nearest = self.try_place(request, &places[0]);
            for trial in places[1..].iter().take(7).map(|place| self.try_place(request, place)) {
                if trial.miss(self.instance) < nearest.miss(self.instance) {
                    nearest = trial;
                }
            }
            return if nearest.fits() { Ok(vec![nearest]) } else { Err(Box::new(nearest)) };
        }
        fits.sort_by(|a, b| by_rank(&a.added(&self.schedule, objective), &b.added(&self.schedule, objective)));
        fits.truncate(count);
        Ok(fits)
    }

    fn drive(&self, mut walk: Walk, to: Option<usize>) -> Walk {
        let (distance, time) = leg(self.instance, walk.here, to).unwrap_or_else(|| {
            walk.others_lateness = HOPELESS;
            (0.0, 0.0)
        });
        walk.added_distance += distance;
        walk.added_time += time;
        Walk { here: to, clock: walk.clock + time, ..walk }
    }

    /// Drives to a position of the route, in place of the leg that led there.
    fn drive_on(&self, walk: Walk, next: &Position) -> Walk {
        let walk = self.drive(walk, next.node);
        Walk { added_distance: walk.added_distance - next.distance, added_time: walk.added_time - next.time, ..walk }
    }

    fn serve(&self, walk: Walk, stop: usize) -> Walk {
        let customer = &self.instance.customers[stop];
        let mut walk = self.drive(walk, Some(self.instance.node_of(stop)));
        walk.own_lateness += over(walk.clock, customer.window.closes());
        walk.clock = walk.clock.max(customer.window.opens()) + customer.service;
        walk.added_time += customer.service;
        walk
    }

    fn rejoin(&self, walk: Walk, at: usize, delivery_at: usize, peak_load: f64) -> Place {
        let (kind, next) = (&self.instance.fleet[self.vehicle().kind], &self.positions[delivery_at + 1]);
        let walk = self.drive_on(walk, next);
        let (distance, duration) = (self.schedule.distance, self.schedule.end - self.schedule.departure);
        let limit = |limit: Option<f64>, now: f64| limit.map_or(f64::INFINITY, |limit| limit.max(now));
        let overload = over(peak_load, limit(kind.capacity, self.positions[0].peak_after));
        let strain = over(walk.others_lateness.max(walk.clock - next.latest), 0.0)
            + overload_in_minutes(overload, kind.load_limit())
            + over(distance + walk.added_distance, limit(kind.longest_distance, distance)) * self.instance.pace()
            + over(self.busy + walk.added_time, limit(kind.longest_duration, duration));
        Place { at, delivery_at, added_distance: walk.added_distance, own_lateness: walk.own_lateness, strain }
    }
}

fn leg(instance: &Instance, from: Option<usize>, to: Option<usize>) -> Option<(f64, f64)> {
    from.zip(to).map_or(Some((0.0, 0.0)), |(from, to)| instance.leg(from, to))
}

/// By how much a limit is passed beyond any doubt from rounding, or 0.
pub(super) fn over(value: f64, limit: f64) -> f64 {
    if value - limit > 10.0 * TOLERANCE + value * 1e-13 { value - limit } else { 0.0 }
}
