//! The first bound, which any size allows: without its depot legs, a plan is a spanning forest of the stops.
//!
//! Two things that a forest forgets are priced back in, by subgradient steps. Each stop has two legs, as in Held and
//! Karp's bound for one tour. And a ring around the depots is crossed twice by each trip that the stops beyond it need.

use super::scope::{Haulage, Tariff, lenient};
use super::watch::{Stopped, Watch, cautious_sum};
use crate::model::{Instance, Objective, Point, Space, Travel, VehicleType};

/// Each round starts from the best prices so far, so that a large instance has a fair bound early.
const STEPS_OF_ROUNDS: [usize; 4] = [12, 60, 300, 1500];
/// With more stops, the legs are measured anew in each step, to save memory.
const MOST_STOPS_IN_A_TABLE: usize = 4_000;
/// Neighbouring rings share a price.
const BANDS: usize = 12;

/// What one stop costs at least, whichever vehicle serves it.
struct Stop {
    location: Point,
    /// The leg from a depot, with the use of the vehicle, and the leg back.
    first: f64,
    last: f64,
    /// Of leaving it out, less what serving it costs.
    prize: f64,
    earliest_departure: f64,
    latest_arrival: f64,
}

/// The circle just inside one stop.
struct Ring {
    stop: usize,
    band: usize,
    /// How much further out it is than the ring before.
    width: f64,
    least_crossings: f64,
}

#[derive(Clone)]
struct Prices {
    of_stops: Vec<f64>,
    /// For each unit of a ring's width.
    of_bands: [f64; BANDS],
}

/// The cheapest forest at some prices.
struct Cheapest {
    bound: f64,
    /// Between two stops, or a stop and a depot.
    legs: Vec<(usize, Option<usize>)>,
    left_out: Vec<usize>,
}

pub(super) struct Forest<'a> {
    instance: &'a Instance,
    /// For each table of travel, the least tariff and the least factor on the time of those that go by it.
    tables: Vec<(usize, Tariff, f64)>,
    stops: Vec<Stop>,
    rings: Vec<Ring>,
    /// Empty, or the cheaper direction between each two stops.
    legs: Vec<f64>,
    pace: f64,
    /// What serving every stop costs.
    serving: f64,
    fewest_trips: usize,
    most_trips: usize,
}

impl<'a> Forest<'a> {
    pub fn new(instance: &'a Instance, objective: Objective, watch: &Watch<'_>) -> Result<Self, Stopped> {
        let count = instance.customers.len();
        let fleet = Vec::from_iter(instance.fleet.iter().map(|vehicles| (vehicles, Tariff::of(vehicles, objective))));
        let mut tables: Vec<(usize, Tariff, f64)> = Vec::new();
        for &(vehicles, tariff) in &fleet {
            match tables.iter_mut().find(|(table, ..)| *table == vehicles.table) {
                None => tables.push((vehicles.table, tariff, vehicles.speed_factor.recip())),
                Some((_, least, slowness)) => {
                    least.distance = least.distance.min(tariff.distance);
                    least.driving = least.driving.min(tariff.driving);
                    *slowness = slowness.min(vehicles.speed_factor.recip());
                }
            }
        }
        let rate = fleet.iter().map(|(_, tariff)| tariff.serving).fold(f64::INFINITY, f64::min);
        let stops = (0..count).map(|stop| watch.go_on().map(|()| Stop::of(instance, &fleet, stop, rate)));
        let stops = stops.collect::<Result<Vec<_>, _>>()?;
        let trips =
            |vehicles: &VehicleType| vehicles.count_at_work().filter(|_| !vehicles.may_reload()).unwrap_or(count);
        let mut haulage = Haulage::of_no_stops(instance);
        (0..count).for_each(|stop| haulage.add(stop));
        let mut forest = Self {
            instance,
            tables,
            rings: rings(instance, &stops),
            stops,
            legs: Vec::new(),
            pace: instance.pace(),
            serving: instance.customers.iter().map(|customer| rate * customer.service).sum(),
            fewest_trips: haulage.trips() as usize,
            most_trips: instance.fleet.iter().map(trips).sum(),
        };
        if count <= MOST_STOPS_IN_A_TABLE {
            let mut legs = Vec::with_capacity(count * count);
            for one in 0..count {
                watch.go_on()?;
                legs.extend((0..count).map(|other| forest.measure(one, other)));
            }
            forest.legs = legs;
        }
        Ok(forest)
    }

    /// Gives the best bound, which is infinite if there is no plan. A hasty search leaves out the longest round.
    pub fn bound(&self, is_hasty: bool, watch: &Watch<'_>) -> Result<f64, Stopped> {
        let count = self.stops.len();
        let mut best = (f64::NEG_INFINITY, Prices { of_stops: vec![0.0; count], of_bands: [0.0; BANDS] });
        let usual_leg = self.cheapest(&best.1, watch).inspect(|plain| watch.proved(plain.bound))?.bound / count as f64;
        if usual_leg == f64::INFINITY {
            return Ok(f64::INFINITY);
        }
        // Where trips are many, most of their length is the way out and back.
        best.1.of_bands.fill(if self.fewest_trips > 1 { 0.8 } else { 0.0 });
        for steps in &STEPS_OF_ROUNDS[..STEPS_OF_ROUNDS.len() - usize::from(is_hasty)] {
            let (mut prices, mut drift) = (best.1.clone(), vec![0.0; count]);
            for step in 0..*steps {
                let cheapest = self.cheapest(&prices, watch)?;
                watch.proved(cheapest.bound);
                if cheapest.bound > best.0 {
                    best = (cheapest.bound, prices.clone());
                }
                let length = 0.3 * 0.01_f64.powf(step as f64 / *steps as f64);
                self.step_bands(&mut prices, &cheapest, length);
                for ((price, drift), lack) in prices.of_stops.iter_mut().zip(&mut drift).zip(cheapest.lacking(count)) {
                    *drift = 0.5 * (*drift + lack.clamp(-2.0, 2.0));
                    *price += length * usual_leg * *drift;
                }
            }
        }
        Ok(best.0)
    }

    /// The cheaper direction.
    #[inline]
    fn measure(&self, one: usize, other: usize) -> f64 {
        let (instance, here, there) = (self.instance, &self.stops[one], &self.stops[other]);
        let mut least = f64::INFINITY;
        for &(table, tariff, slowness) in &self.tables {
            let travel = |from, to| instance.travel_by(table, instance.node_of(from), instance.node_of(to));
            let (out, back) = match (&instance.travel, instance.space) {
                // The customers of a large instance are too large for the processor's cache, and their stops are not.
                (Travel::Straight(rounding), Space::Plane) => {
                    let distance = rounding.apply(here.location.straight_distance(there.location));
                    ((distance, distance * self.pace), (distance, distance * self.pace))
                }
                _ => (travel(one, other), travel(other, one)),
            };
            for (from, to, (distance, time)) in [(here, there, out), (there, here, back)] {
                let (time, cost) = (time * slowness, tariff.of_leg((distance, time * slowness)));
                // With no way, the cost is infinite or not a number.
                if from.earliest_departure + time <= to.latest_arrival && cost < least {
                    least = cost;
                }
            }
        }
        least
    }

    fn cheapest(&self, prices: &Prices, watch: &Watch<'_>) -> Result<Cheapest, Stopped> {
        let count = self.stops.len();
        // The price of all the rings between the depots and each stop.
        let (mut heights, mut height) = (vec![0.0; count], 0.0);
        let mut terms = vec![self.serving];
        for ring in &self.rings {
            height += prices.of_bands[ring.band] * ring.width;
            heights[ring.stop] = height;
            terms.push(prices.of_bands[ring.band] * ring.width * ring.least_crossings);
        }
        terms.extend(prices.of_stops.iter().map(|price| 2.0 * price));

        let mut tree = self.spanning_tree(&prices.of_stops, &heights, watch)?;
        tree.sort_by(|a, b| a.0.total_cmp(&b.0));
        let ranked = |cost: &dyn Fn(usize) -> f64| {
            let mut each = Vec::from_iter((0..count).map(|stop| (cost(stop), stop)));
            each.sort_by(|a, b| a.0.total_cmp(&b.0));
            each
        };
        let firsts = ranked(&|stop| self.stops[stop].first - heights[stop] - prices.of_stops[stop]);
        let lasts = ranked(&|stop| self.stops[stop].last - heights[stop] - prices.of_stops[stop]);
        let prizes = ranked(&|stop| self.stops[stop].prize - 2.0 * prices.of_stops[stop]);

        // Each trip, and each stop left out, is a part of the forest, and each part after the first saves a leg.
        let (mut trips, mut skipped) = (self.fewest_trips, 0);
        if trips > self.most_trips.min(count) {
            return Ok(Cheapest { bound: f64::INFINITY, legs: Vec::new(), left_out: Vec::new() });
        }
        while trips + skipped < count {
            let saved = (trips + skipped).checked_sub(1).map_or(f64::INFINITY, |cut| tree[count - 2 - cut].0);
            let trip = if trips < self.most_trips { firsts[trips].0 + lasts[trips].0 } else { f64::INFINITY };
            match prizes[skipped].0 {
                prize if prize.min(trip) >= saved && trips + skipped > 0 => break,
                prize if prize <= trip => skipped += 1,
                _ => trips += 1,
            }
        }
        let (tree, prizes) = (&tree[..count - trips - skipped], &prizes[..skipped]);
        let depot_legs = || firsts[..trips].iter().chain(&lasts[..trips]);
        terms.extend(tree.iter().map(|leg| leg.0).chain(depot_legs().chain(prizes).map(|(cost, _)| *cost)));
        let between = tree.iter().map(|&(_, one, other)| (one, Some(other)));
        Ok(Cheapest {
            bound: cautious_sum(terms),
            legs: between.chain(depot_legs().map(|&(_, stop)| (stop, None))).collect(),
            left_out: prizes.iter().map(|&(_, stop)| stop).collect(),
        })
    }

    /// By Prim's method. Legs of infinite cost join what no way does.
    fn spanning_tree(
        &self,
        prices: &[f64],
        heights: &[f64],
        watch: &Watch<'_>,
    ) -> Result<Vec<(f64, usize, usize)>, Stopped> {
        let count = self.stops.len();
        let mut outside = Vec::from_iter((1..count).map(|stop| (f64::INFINITY, stop, 0)));
        let (mut tree, mut newest) = (Vec::with_capacity(count), 0);
        while !outside.is_empty() {
            watch.go_on()?;
            let row = self.legs.get(newest * count..(newest + 1) * count);
            let mut nearest = (f64::INFINITY, 0);
            for (index, (least, stop, from)) in outside.iter_mut().enumerate() {
                let leg = row.map_or_else(|| self.measure(newest, *stop), |row| row[*stop]);
                let cost = leg - (heights[newest] - heights[*stop]).abs() - prices[newest] - prices[*stop];
                if cost < *least {
                    (*least, *from) = (cost, newest);
                }
                if *least < nearest.0 {
                    nearest = (*least, index);
                }
            }
            let joined = outside.swap_remove(nearest.1);
            tree.push(joined);
            newest = joined.1;
        }
        Ok(tree)
    }

    /// Raises the price of the bands that are crossed too seldom, and lowers that of the others.
    fn step_bands(&self, prices: &mut Prices, cheapest: &Cheapest, length: f64) {
        let mut ring_of = vec![0; self.stops.len()];
        self.rings.iter().zip(1..).for_each(|(ring, number)| ring_of[ring.stop] = number);
        let mut changes = vec![0.0; self.rings.len() + 1];
        for &(one, other) in &cheapest.legs {
            let (one, other) = (ring_of[one], other.map_or(0, |other| ring_of[other]));
            changes[one.min(other)] += 1.0;
            changes[one.max(other)] -= 1.0;
        }
        let (mut needed, mut made, mut crossings) = ([0.0; BANDS], [0.0; BANDS], 0.0);
        for (ring, change) in self.rings.iter().zip(changes) {
            crossings += change;
            needed[ring.band] += ring.width * ring.least_crossings;
            made[ring.band] += ring.width * crossings;
        }
        for (band, price) in prices.of_bands.iter_mut().enumerate() {
            let lack = (needed[band] - made[band]) / (needed[band] + made[band]).max(f64::MIN_POSITIVE);
            *price = (*price + 0.5 * length * lack).max(0.0);
        }
    }
}

impl Cheapest {
    /// How many legs each stop has too few.
    fn lacking(&self, count: usize) -> Vec<f64> {
        let mut lacks = vec![2.0; count];
        self.legs.iter().flat_map(|&(one, other)| other.into_iter().chain([one])).for_each(|stop| lacks[stop] -= 1.0);
        self.left_out.iter().for_each(|&stop| lacks[stop] -= 2.0);
        lacks
    }
}

impl Stop {
    /// Each trip counts as a route, so a vehicle that reloads may start one with no cost for its use.
    fn of(instance: &Instance, fleet: &[(&VehicleType, Tariff)], stop: usize, serving_rate: f64) -> Self {
        let (customer, node) = (&instance.customers[stop], instance.node_of(stop));
        let (mut first, mut last) = (f64::INFINITY, f64::INFINITY);
        for &(vehicles, tariff) in fleet {
            let cost = |from, to| instance.leg_of(vehicles, from, to).map_or(f64::INFINITY, |leg| tariff.of_leg(leg));
            first = first.min(tariff.fixed + cost(vehicles.start, node));
            last = last.min(vehicles.end_depot().map_or(0.0, |depot| cost(node, depot)));
            for &depot in vehicles.reload_depots.iter().filter(|_| vehicles.may_reload()) {
                (first, last) = (first.min(cost(depot, node)), last.min(cost(node, depot)));
            }
        }
        let prize = if instance.is_optional(stop) { customer.prize.unwrap_or(0.0) } else { f64::INFINITY };
        let (opens, closes) = customer.start_range();
        Self {
            location: customer.location,
            first,
            last,
            prize: prize - serving_rate * customer.service,
            earliest_departure: opens + customer.service,
            latest_arrival: lenient(closes),
        }
    }
}

/// From the depots outwards. The bound holds whatever the radii are.
fn rings(instance: &Instance, stops: &[Stop]) -> Vec<Ring> {
    let radius = |stop: usize| Some(stops[stop].first.min(stops[stop].last)).filter(|it| it.is_finite()).unwrap_or(0.0);
    let mut order = Vec::from_iter(0..stops.len());
    order.sort_by(|&a, &b| radius(a).total_cmp(&radius(b)));
    let mut beyond = Haulage::of_no_stops(instance);
    let mut rings = Vec::from_iter(order.iter().enumerate().rev().map(|(rank, &stop)| {
        beyond.add(stop);
        let width = radius(stop) - rank.checked_sub(1).map_or(0.0, |inner| radius(order[inner]));
        Ring { stop, band: rank * BANDS / stops.len(), width, least_crossings: 2.0 * beyond.trips() }
    }));
    rings.reverse();
    rings
}
