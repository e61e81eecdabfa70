//! Seeded random instances and plans that mix every feature.

use proptest::test_runner::{Config, RngSeed};
use rand::{RngExt, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

use crate::model::{
    Activity, BackhaulOrder, Customer, Depot, Instance, LoadKind, Matrix, Plan, Rounding, Schedule, Source, Table,
    Travel, Vehicle, VehicleType, Window,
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
        customer.demand[0] = self.between(0, 25);
        customer.service = self.sometimes(2, 1, 10).unwrap_or(0.0);
        if self.one_in(2) {
            let opens = self.between(0, 200);
            let latest = (!self.one_in(6)).then(|| opens + self.between(0, 100));
            customer.windows = Window { earliest: (!self.one_in(6)).then_some(opens), latest }.into();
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
            capacity: std::array::from_fn(|kind| (kind == 0 && !self.one_in(5)).then(|| self.between(20, 90))),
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

    /// Half of them have only the rules of the benchmarks, which the quick filters decide by themselves.
    pub fn instance(&mut self, customers: usize) -> Instance {
        let mut instance = self.benchmark(customers);
        if self.one_in(2) {
            self.add_rules(&mut instance, 5);
        }
        instance
    }

    /// Has each rule of a working day once in so many times.
    pub fn working_day(&mut self, customers: usize, odds: usize) -> Instance {
        let mut instance = self.benchmark(customers);
        self.add_rules(&mut instance, odds);
        instance
    }

    fn add_rules(&mut self, instance: &mut Instance, odds: usize) {
        let [
            loads,
            windows,
            skills,
            assigned,
            breaks,
            reloads,
            releases,
            priorities,
            prizes,
            paid,
            rates,
            late,
            setup,
            limits,
        ] = [(); _].map(|()| self.one_in(odds));
        if loads {
            instance.load_kinds =
                ["kg", "m³"].map(|unit| LoadKind { name: format!("in {unit}"), unit: unit.into() }).into();
        }
        let has_tables = limits && matches!(instance.travel, Travel::Matrix(_));
        if let Travel::Matrix(matrix) = &mut instance.travel {
            matrix.more_tables.extend(has_tables.then(|| self.table(matrix.table.size).into()));
        }
        for vehicles in &mut instance.fleet {
            let mut new = vehicles.clone();
            new.capacity[1] = (loads && !self.one_in(4)).then(|| self.between(8, 25));
            new.skills.extend(["fridge", "gas"].into_iter().filter(|_| skills && !self.one_in(3)).map(String::from));
            for _ in 0..self.below(3) * usize::from(breaks) {
                let opens = self.between(10, 200);
                let windows = [(opens, opens + self.between(0, 50)), (opens + 70.0, opens + 80.0)];
                new = new.with_break(self.between(5, 30), windows.into_iter().take(1 + usize::from(self.one_in(4))));
            }
            if reloads && !self.one_in(4) {
                new.capacity[0] = Some(self.between(20, 40));
                new = new.with_reloads(
                    [self.below(instance.depots.len())],
                    self.between(0, 10),
                    self.one_in(3).then_some(1),
                );
            }
            if paid {
                new = new
                    .with_hourly_cost(self.between(0, 60))
                    .with_overtime(self.between(60, 200), self.between(60, 120));
            }
            if rates {
                new = new.with_rates(self.between(0, 90), self.between(0, 30));
            }
            if limits {
                (new.speed_factor, new.longest_driving) = ([0.5, 1.0, 2.0][self.below(3)], self.sometimes(2, 50, 200));
                new.table = self.below(1 + usize::from(has_tables));
            }
            *vehicles = new;
        }
        for index in 0..instance.customers.len() {
            let vehicle = Vehicle { type_index: self.below(instance.fleet.len()), number: self.below(2) };
            let (is_assigned, door) =
                (assigned && self.one_in(4) && instance.has_vehicle(vehicle), instance.customers[0].location);
            let customer = &mut instance.customers[index];
            customer.vehicle = is_assigned.then_some(vehicle);
            if loads {
                customer.demand[1] = if customer.demand.is_some() { self.between(0, 8) } else { 0.0 };
                customer.returns[1] = if customer.returns.is_some() { self.between(0, 8) } else { 0.0 };
            }
            if let Some(closes) = customer.windows.span().latest.filter(|_| windows && !self.one_in(3)) {
                let opens = closes + self.between(1, 80);
                customer.windows.set(1, Window::between(opens, opens + self.between(0, 50)));
            }
            customer
                .skills
                .extend(["fridge", "gas"].into_iter().filter(|_| skills && self.one_in(4)).map(String::from));
            customer.release = self.sometimes(2, 0, 90).filter(|_| releases);
            customer.priority = self.below(3) * usize::from(priorities);
            customer.prize = self.sometimes(2, 1, 150).filter(|_| prizes);
            if late && self.one_in(2) {
                (customer.most_late, customer.lateness_cost) = (self.between(1, 40), self.between(0, 3));
            }
            if setup {
                customer.setup = self.between(0, 8);
                customer.location = if self.one_in(3) { door } else { customer.location };
            }
        }
        if self.one_in(odds) {
            instance.policy.backhauls = [BackhaulOrder::Last, BackhaulOrder::LastAndNeverAlone][self.below(2)];
            let collects = instance.customers.iter_mut().filter(|customer| customer.returns.is_some());
            collects.filter(|_| !self.one_in(12)).for_each(|customer| customer.demand = 0.0.into());
        }
        instance.policy.balance = self.sometimes(odds, 1, 4).unwrap_or(0.0) / 4.0;
        instance.policy.takes_every_break = breaks && self.one_in(3);
        self.add_drivers(instance, odds);
        instance.validate_draft().unwrap();
    }

    /// Usual vehicles, and days off.
    fn add_drivers(&mut self, instance: &mut Instance, odds: usize) {
        let [usual, off] = [(); _].map(|()| self.one_in(odds));
        for index in (0..instance.customers.len()).filter(|_| usual) {
            let vehicle = Vehicle { type_index: self.below(instance.fleet.len()), number: self.below(3) };
            if instance.has_vehicle(vehicle) && !self.one_in(4) {
                let customer = &mut instance.customers[index];
                (customer.usual_vehicle, customer.change_cost) = (Some(vehicle), self.between(0, 40));
            }
        }
        for vehicles in instance.fleet.iter_mut().filter(|_| off) {
            let number = self.below(3);
            vehicles.off.extend(vehicles.has_number(number).then_some(number));
        }
    }

    fn benchmark(&mut self, customers: usize) -> Instance {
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
                .for_each(|customer| customer.returns[0] = self.sometimes(2, 1, 25).unwrap_or(0.0));
        }
        let (pairs, has_passengers) = (if self.one_in(2) { self.below(customers / 2 + 1) } else { 0 }, self.one_in(2));
        for pair in 0..pairs {
            let mut ends = [pair, customers - 1 - pair];
            ends.sort_by_key(|&end| instance.customers[end].start_range().1 as u64);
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
                let mut route = plan.route_or_empty(vehicle);
                let mut first = 0;
                for end in instance.request(stop) {
                    first += self.below(route.activities.len() + 1 - first) + 1;
                    route.activities.insert(first - 1, Activity::Stop(end));
                }
                if let Some(&depot) =
                    instance.fleet[vehicle.type_index].reload_depots.first().filter(|_| self.one_in(2))
                {
                    route.activities.insert(first - 1, Activity::Reload(depot));
                    route.retain_stops(|_| true);
                }
                if Schedule::of(instance, &route).violations.is_empty() {
                    plan.routes.retain(|other| other.vehicle != vehicle);
                    plan.routes.push(route);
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
