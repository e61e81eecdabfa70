//! Small days that defeat moving one stop at a time, each kind against an exact answer.

use crate::model::tests::brute_force::best_score;
use crate::model::tests::random::Dice;
use crate::model::{Customer, Depot, Instance, InstanceBuilder, Objective, Plan, Report, Route, Vehicle, VehicleType};
use crate::solver::{Settings, Start, solve, solve_from};

fn settings(seed: u64) -> Settings {
    Settings { seed, iterations: Some(4), threads: Some(1), ..Settings::default() }
}

fn day(fleet: impl IntoIterator<Item = VehicleType>, customers: impl IntoIterator<Item = Customer>) -> InstanceBuilder {
    let builder =
        fleet.into_iter().fold(Instance::builder("awkward").depot(Depot::new("D", 25.0, 25.0)), |builder, vehicles| {
            builder.vehicles(vehicles)
        });
    customers.into_iter().fold(builder, |builder, customer| builder.customer(customer))
}

fn scattered(dice: &mut Dice, count: usize) -> Vec<Customer> {
    (0..count).map(|id| Customer::new(id.to_string(), dice.between(0, 50), dice.between(0, 50))).collect()
}

fn one_van() -> [VehicleType; 1] {
    [VehicleType::new("Van").with_count(1)]
}

/// The shortest round trip through every node, by Held and Karp's recursion over all subsets.
fn shortest_tour(instance: &Instance) -> f64 {
    let nodes = instance.node_count();
    let mut least = vec![vec![f64::INFINITY; nodes]; 1 << nodes];
    least[1][0] = 0.0;
    for (seen, last) in (1..1_usize << nodes).flat_map(|seen| (0..nodes).map(move |last| (seen, last))) {
        for next in (0..nodes).filter(|next| seen >> next & 1 == 0) {
            let longer = least[seen][last] + instance.distance(last, next);
            least[seen | 1 << next][next] = longer.min(least[seen | 1 << next][next]);
        }
    }
    (1..nodes).map(|last| least[(1 << nodes) - 1][last] + instance.distance(last, 0)).fold(f64::INFINITY, f64::min)
}

#[test]
fn many_orders_at_each_door_cost_what_one_does() {
    for seed in 0..6 {
        let doors = scattered(&mut Dice::new(seed), 9);
        let orders =
            (0..9 * [4, 8, 14][seed as usize % 3]).map(|id| Customer { id: id.to_string(), ..doors[id % 9].clone() });
        let report =
            solve(&day(one_van(), orders).build().unwrap(), &Settings { iterations: Some(1), ..settings(seed) })
                .unwrap()
                .report;
        assert!((report.distance - shortest_tour(&day(one_van(), doors).build().unwrap())).abs() < 1e-6, "seed {seed}");
    }
}

#[test]
fn a_tie_between_vehicles_goes_to_the_cheaper_and_then_to_the_smaller() {
    for seed in 0..30 {
        let mut dice = Dice::new(seed);
        let mut offer = |name: &str| {
            let vehicles = VehicleType::new(name).with_count(1).with_capacity(10.0 * dice.between(1, 9));
            vehicles.with_costs(50.0 * dice.between(0, 1), dice.between(1, 2))
        };
        let fleet = ["a", "b", "c", "d"].map(&mut offer);
        let instance =
            day(fleet, scattered(&mut dice, 3).into_iter().map(|stop| stop.with_demand(3.0))).build().unwrap();
        let plan = solve(&instance, &settings(seed)).unwrap().plan;
        let [route] = &plan.routes[..] else { panic!("seed {seed}: one vehicle can serve all") };
        let terms = |type_index: usize| {
            let routes = vec![Route::new(Vehicle { type_index, number: 0 }, route.stops().collect::<Vec<_>>())];
            (Report::of(&instance, &Plan { routes, ..Plan::default() }).cost, instance.fleet[type_index].load_limit(0))
        };
        assert!((0..4).all(|other| terms(route.vehicle.type_index) <= terms(other)), "seed {seed}");
    }
}

#[test]
fn where_most_legs_are_missing_every_stop_is_served_by_the_shortest_tour() {
    for seed in 0..30 {
        let (mut dice, nodes) = (Dice::new(seed), 4 + seed as usize % 9);
        let mut ring: Vec<usize> = (0..nodes).collect();
        (1..nodes).for_each(|last| ring.swap(last, dice.below(last + 1)));
        let mut legs: Vec<f64> =
            (0..nodes * nodes).map(|_| dice.sometimes(6, 1, 40).unwrap_or(f64::INFINITY)).collect();
        for at in 0..nodes {
            (legs[ring[at] * nodes + ring[(at + 1) % nodes]], legs[at * nodes + at]) = (dice.between(1, 40), 0.0);
        }
        let instance = day(one_van(), scattered(&mut dice, nodes - 1)).matrix(legs, None).build().unwrap();
        let report = solve(&instance, &settings(seed)).unwrap().report;
        assert_eq!((report.is_feasible(), report.distance), (true, shortest_tour(&instance)), "seed {seed}");
    }
}

#[test]
fn where_detours_are_shorter_every_start_matches_brute_force() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let fleet = [0, 1].map(|id| {
            let mut vehicles =
                VehicleType::new(id.to_string()).with_count(1 + id).with_depots(0, dice.one_in(2).then_some(0));
            (vehicles.longest_duration, vehicles.longest_distance) =
                (dice.sometimes(2, 70, 120), dice.sometimes(2, 60, 100));
            vehicles
        });
        let mut customers = scattered(&mut dice, 5);
        for customer in &mut customers {
            let opens = dice.between(0, 90);
            *customer = customer.clone().with_service(3.0).with_window(opens, opens + dice.between(10, 90));
        }
        let [distances, times] =
            [(); 2].map(|()| (0..36).map(|cell| if cell % 7 == 0 { 0.0 } else { dice.between(1, 60) }).collect());
        let instance = day(fleet, customers).matrix(distances, Some(times)).build().unwrap();
        let best = best_score(&instance, Objective::Distance);
        let check = |from: &Plan, start: Start| {
            let outcome = solve_from(&instance, &settings(seed), from, start, &()).unwrap();
            assert!(!best.beats(&outcome.report.score(Objective::Distance)), "seed {seed}, {start:?}");
            outcome.plan
        };
        let mut optimum = check(&Plan::default(), Start::Afresh);
        check(&dice.plan(&instance), Start::Improve);
        // What is left of a route may be late or too long without its short cut.
        let short_cut = dice.below(5);
        optimum.routes.iter_mut().for_each(|route| route.retain_stops(|stop| stop != short_cut));
        check(&optimum, Start::Improve);
        check(&optimum, Start::FitIn);
    }
}
