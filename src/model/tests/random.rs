//! Seeded random instances and plans that mix every feature.

use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{
    Customer, Depot, Instance, Matrix, Plan, Rounding, Route, Schedule, Source, Table, Travel, Vehicle, VehicleType,
    Window,
};

/// The same cases in every run, so that a failure comes from a change and not from chance.
pub(crate) fn repeatable(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub(crate) struct Dice(Xoshiro256PlusPlus);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0.random_range(0..bound)
    }

    /// A whole number, so that limits are often met exactly.
    pub fn between(&mut self, low: usize, high: usize) -> f64 {
        self.0.random_range(low..=high) as f64
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn sometimes(&mut self, odds: usize, low: usize, high: usize) -> Option<f64> {
        self.one_in(odds).then(|| self.between(low, high))
    }

    pub fn customer(&mut self, id: String) -> Customer {
        let mut customer = Customer::new(id, self.between(0, 60), self.between(0, 60));
        customer.demand = self.between(0, 25);
        customer.service = self.sometimes(2, 1, 10).unwrap_or(0.0);
        if self.one_in(2) {
            let opens = self.between(0, 200);
            let latest = (!self.one_in(6)).then(|| opens + self.between(0, 100));
            customer.window = Window { earliest: (!self.one_in(6)).then_some(opens), latest };
        }
        customer
    }

    pub fn depot(&mut self, id: String) -> Depot {
        let hours = Window { earliest: self.sometimes(3, 0, 30), latest: self.sometimes(2, 200, 400) };
        Depot { hours, ..Depot::new(id, self.between(0, 60), self.between(0, 60)) }
    }

    pub fn vehicle_type(&mut self, name: String, depots: usize, most: usize) -> VehicleType {
        let start = self.below(depots);
        let end = [None, Some(self.below(depots)), Some(start), Some(start)][self.below(4)];
        VehicleType {
            count: (!self.one_in(6)).then(|| self.below(most) + usize::from(!self.one_in(8))),
            capacity: (!self.one_in(5)).then(|| self.between(20, 90)),
            shift: Window { earliest: self.sometimes(4, 0, 60), latest: self.sometimes(4, 150, 350) },
            longest_duration: self.sometimes(4, 60, 220),
            longest_distance: self.sometimes(4, 60, 220),
            most_stops: self.one_in(6).then(|| 1 + self.below(5)),
            ..VehicleType::new(name).with_costs(self.between(0, 50), self.between(1, 3)).with_depots(start, end)
        }
    }

    /// Directed, far from the triangle inequality, and with some legs missing.
    pub fn table(&mut self, size: usize) -> Table {
        let has_gaps = self.one_in(2);
        let values = |dice: &mut Self| {
            let mut leg = || if has_gaps && dice.one_in(8) { f64::INFINITY } else { dice.between(0, 70) };
            (0..size * size).map(|cell| if cell % (size + 1) == 0 { 0.0 } else { leg() }).collect()
        };
        Table { size, distance: values(self), time: self.one_in(2).then(|| values(self)) }
    }

    pub fn instance(&mut self, customers: usize) -> Instance {
        let mut instance = Instance::empty("random");
        let (depots, kinds) = (1 + self.below(3), 1 + self.below(3));
        instance.depots = (0..depots).map(|number| self.depot(format!("D{number}"))).collect();
        let most = 2 + customers / 5;
        instance.fleet = ["van", "truck", "bike"][..kinds]
            .iter()
            .map(|&name| self.vehicle_type(name.into(), depots, most))
            .collect();
        instance.customers = (1..=customers).map(|number| self.customer(number.to_string())).collect();
        if self.one_in(2) {
            instance
                .customers
                .iter_mut()
                .for_each(|customer| customer.returns = self.sometimes(2, 1, 25).unwrap_or(0.0));
        }
        let (pairs, has_passengers) = (if self.one_in(2) { self.below(customers / 2 + 1) } else { 0 }, self.one_in(2));
        for pair in 0..pairs {
            let mut ends = [pair, customers - 1 - pair];
            ends.sort_by_key(|&end| instance.customers[end].window.closes() as u64);
            let longest_ride = (has_passengers && !self.one_in(4)).then(|| self.between(30, 110));
            instance.link(ends[0], ends[1], self.between(0, 20), longest_ride);
        }
        instance.speed = [60.0, 60.0, 45.0, 100.0][self.below(4)];
        instance.travel = match self.below(6) {
            0 | 1 => Travel::Straight(Rounding::EXACT),
            2 => Travel::Straight([Rounding::NEAREST, Rounding::DIMACS][self.below(2)]),
            _ => Travel::Matrix(Matrix::new(self.table(depots + customers), Source::File)),
        };
        instance.validate_draft().unwrap();
        instance
    }

    /// Puts each request in one of a few random places, if one of them breaks nothing.
    pub fn plan(&mut self, instance: &Instance) -> Plan {
        let mut plan = Plan::default();
        for stop in (0..instance.customers.len()).filter(|&stop| instance.request(stop)[0] == stop) {
            for _ in 0..6 {
                let driven = plan.routes.iter().map(|route| route.vehicle);
                let vehicles: Vec<Vehicle> = driven.chain(plan.idle_vehicles(instance)).collect();
                let Some(&vehicle) = vehicles.get(self.below(vehicles.len().max(1))) else { break };
                let mut stops = plan.route_of(vehicle).map_or_else(Vec::new, |route| route.stops().collect::<Vec<_>>());
                let mut first = 0;
                for end in instance.request(stop) {
                    first += self.below(stops.len() + 1 - first) + 1;
                    stops.insert(first - 1, end);
                }
                if Schedule::of(instance, &Route::new(vehicle, stops.clone())).violations.is_empty() {
                    plan.routes.retain(|route| route.vehicle != vehicle);
                    plan.routes.push(Route::new(vehicle, stops));
                    break;
                }
            }
        }
        plan.tidy();
        plan
    }

    /// Locks some routes and pins some stops.
    pub fn hold(&mut self, plan: &mut Plan) {
        for route in &mut plan.routes {
            route.locked = self.one_in(4);
            plan.pinned.extend(route.stops().filter(|_| self.one_in(4)));
        }
    }
}
