//! Tests of the intensive method's parts, and of what it promises as a whole.

mod agenda;
mod filters;
mod lateness;
mod long_routes;
mod regions;

use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::cheapest_insertion::{CheapestInsertion, Reach};
use super::search_data::{SearchData, straight};
use super::step::RuinAndRecreate;
use super::stored_plan::{StoredPlan, to_plan};
use super::working_plan::WorkingPlan;
use crate::model::{Customer, Depot, Instance, Objective, Plan, Report, Rounding, Travel, VehicleType};
use crate::solver::events::Step;
use crate::solver::insertion::Inserter;
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;
use crate::solver::{Monitor, Outcome, Random, Ranking, Settings, Start, solve, solve_from};

const OBJECTIVES: [Objective; 4] = [Objective::Distance, Objective::Vehicles, Objective::Cost, Objective::Service];

/// Customers with demands on a 100 by 100 square, and as many vans as are needed.
fn scattered(customers: usize) -> Instance {
    let mut random = Random::new(7, 0);
    let mut builder = Instance::builder("scattered").depot(Depot::new("D", 50.0, 50.0));
    for id in 0..customers {
        let customer = Customer::new(id.to_string(), 100.0 * random.unit(), 100.0 * random.unit());
        builder = builder.customer(customer.with_demand(1.0 + random.below(9) as f64));
    }
    builder.vehicles(VehicleType::new("Van").with_capacity(50.0)).build().unwrap()
}

/// Has each feature of the model or not, by its seed.
fn medley(seed: u64) -> Instance {
    let mut random = Random::new(seed, 0);
    let [windows, returns, pairs, rides, limits, matrix, globe] = [(); 7].map(|()| random.below(3) == 0);
    let side = if globe { 0.6 } else { 60.0 };
    let mut builder = Instance::builder("medley");
    for id in ["A", "B"] {
        builder = builder.depot(Depot::new(id, side * random.unit(), 45.0 + side * random.unit() / 2.0));
    }
    let customer = |id: String, random: &mut Random| {
        let stop = Customer::new(id, side * random.unit(), 45.0 + side * random.unit() / 2.0).with_service(3.0);
        let opens = 200.0 * random.unit();
        if windows { stop.with_window(opens, opens + 120.0 * random.unit()) } else { stop }
    };
    let mut nodes = 2;
    for id in 0..16 {
        let stop = customer(format!("c{id}"), &mut random);
        let is_pair = pairs && id % 2 == 0;
        nodes += 1 + usize::from(is_pair);
        builder = match is_pair {
            true => builder.pair(stop, customer(format!("d{id}"), &mut random), 8.0, rides.then_some(70.0)),
            false if pairs && seed.is_multiple_of(2) => builder.customer(stop),
            false => {
                builder.customer(stop.with_demand(random.below(9) as f64).with_returns(if returns { 4.0 } else { 0.0 }))
            }
        };
    }
    for (id, end) in [Some(0), Some(0), Some(1), None].into_iter().enumerate() {
        let class = VehicleType::new(format!("v{id}")).with_count(random.below(3) + usize::from(id == 0));
        let class = class.with_capacity(10.0 + random.below(20) as f64).with_depots(0, end);
        let class = class.with_costs(random.below(40) as f64, random.below(3) as f64);
        builder = builder.vehicles(if limits {
            class.with_longest_duration(180.0).with_longest_distance(130.0)
        } else {
            class
        });
    }
    if matrix {
        let mut cell = |_| if random.below(12) == 0 { f64::INFINITY } else { 50.0 * random.unit() };
        let [distances, times] = [(); 2].map(|()| (0..nodes * nodes).map(&mut cell).collect());
        builder = builder.matrix(distances, Some(times));
    }
    let mut instance = if globe { builder.geographic() } else { builder }.build().unwrap();
    instance.set_rounding([Rounding::EXACT, Rounding::NEAREST, Rounding::DIMACS][seed as usize % 3]);
    instance
}

fn counted(iterations: usize, threads: usize) -> Settings {
    Settings { iterations: Some(iterations), threads: Some(threads), ..Settings::default() }
}

#[test]
fn no_leg_is_shorter_than_the_line_that_the_vector_scan_takes() {
    for instance in (0..40).map(medley) {
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let data = SearchData::new(&problem);
        let Some(blur) = data.blur else { continue };
        for (from, to) in (0..instance.node_count()).flat_map(|from| (0..from).map(move |to| (from, to))) {
            let line = straight(data.sites[from].flat, data.sites[to].flat) - blur;
            assert!(f64::from(line) <= instance.distance(from, to), "{from} to {to}");
        }
    }
}

/// Plans a request, and gives what the classic inserter would have paid for it and what was paid.
fn prices_by_both_methods(plan: &mut WorkingPlan<'_>, request: usize) -> (f64, f64) {
    let problem = plan.data.problem;
    let solution = Solution::from_plan(problem, &to_plan(problem, &plan.stored().routes));
    let prices = solution.routes.iter().filter_map(|route| Inserter::default().cheapest(problem, route, request));
    let expected = prices.map(|(price, _)| price).fold(f64::INFINITY, f64::min);
    let placed = CheapestInsertion::new(plan.data, usize::MAX).insert(
        plan,
        &mut Random::new(0, 0),
        request,
        f64::INFINITY,
        Reach::Thorough,
    );
    let price = placed.map_or(f64::INFINITY, |_| plan.change());
    plan.routes.keep();
    (expected, price)
}

#[test]
fn the_quick_scan_finds_the_same_price_as_the_classic_inserter() {
    // The scan's bounds take it that no detour is a short cut, which holds for exact lines.
    let medleys = (0..240).step_by(3).map(|seed| (seed, medley(seed)));
    for (seed, instance) in medleys.filter(|(_, instance)| matches!(instance.travel, Travel::Straight(_))) {
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let data = SearchData::new(&problem);
        let mut plan = WorkingPlan::new(&data, &StoredPlan::unpriced(&problem, Vec::new()));
        for &request in &problem.requests {
            let (expected, price) = prices_by_both_methods(&mut plan, request);
            // It can do better, by moving a full route to a larger vehicle.
            assert!(price <= expected + 1e-6, "seed {seed}: {price} against {expected}");
        }
    }
}

#[test]
fn the_vector_scan_finds_the_cheapest_place_in_long_routes_with_windows_and_limits() {
    let mut longest = 0;
    for seed in 0..24 {
        let mut random = Random::new(seed, 0);
        let mut instance = scattered(120);
        for customer in instance.customers.iter_mut().filter(|_| seed % 2 == 0) {
            let opens = 900.0 * random.unit();
            *customer = customer.clone().with_service(2.0).with_window(opens, opens + 400.0 * random.unit());
        }
        let van = VehicleType::new("Van").with_depots(0, (seed % 4 < 2).then_some(0));
        instance.fleet[0] = match seed % 3 {
            0 => van,
            1 => van.with_longest_duration(600.0),
            _ => van.with_longest_distance(450.0),
        };
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let data = SearchData::new(&problem);
        let mut plan = WorkingPlan::new(&data, &StoredPlan::unpriced(&problem, Vec::new()));
        for &request in &problem.requests {
            let (expected, price) = prices_by_both_methods(&mut plan, request);
            assert!(price == expected || (price - expected).abs() < 1e-3, "seed {seed}: {price} against {expected}");
        }
        longest = plan.stored().routes.iter().map(|route| route.stops.len()).fold(longest, usize::max);
    }
    assert!(longest > 45, "no route takes more than three blocks");
}

#[test]
fn kept_steps_agree_with_the_plain_check_and_undone_steps_leave_no_trace() {
    for (seed, instance) in (0..80).map(|seed| (seed, medley(seed))) {
        let problem = Problem::new(&instance, Objective::Cost, &Plan::default());
        let data = SearchData::new(&problem);
        let mut plan = WorkingPlan::new(&data, &StoredPlan::unpriced(&problem, Vec::new()));
        let mut search = RuinAndRecreate::new(&data, Random::new(seed, 0));
        for step in 0..200 {
            let before = plan.stored();
            let centre = plan.centres[step % plan.centres.len()];
            if search.ruin(&mut plan, centre, true)
                && search.recreate(&mut plan, f64::INFINITY, |_| false)
                && step % 3 != 0
            {
                plan.keep();
                let report = Report::of(&instance, &to_plan(&problem, &plan.stored().routes));
                assert_eq!(report.violations, [""; 0], "seed {seed}");
                assert_eq!(report.unserved.len() as u64, plan.unserved, "seed {seed}");
                assert!((report.cost - plan.routes.cost).abs() < 1e-6, "seed {seed}");
            } else {
                plan.undo();
                let after = plan.stored();
                assert_eq!((after.routes, after.spare), (before.routes, before.spare), "seed {seed}");
            }
        }
    }
}

#[test]
fn improving_keeps_pins_and_never_ends_worse() {
    for (seed, instance) in (0..12).map(|seed| (seed, medley(seed))) {
        let objective = OBJECTIVES[seed as usize % 4];
        let first = solve(&instance, &Settings { objective, iterations: Some(1), ..Settings::classic() }).unwrap();
        let mut plan = first.plan;
        plan.pinned = plan.routes.iter().take(2).filter_map(|route| route.stops().next()).collect();
        let settings = Settings { objective, ..counted(3, 2) };
        let improved = solve_from(&instance, &settings, &plan, Start::Improve, &()).unwrap();
        assert_eq!(improved.report.violations, [""; 0], "seed {seed}");
        assert!(!first.report.score(objective).beats(&improved.report.score(objective)), "seed {seed}");
        for route in plan.routes.iter().take(2) {
            assert!(
                improved.plan.route_of(route.vehicle).unwrap().serves(route.stops().next().unwrap()),
                "seed {seed}"
            );
        }
    }
}

#[test]
fn equal_settings_give_equal_plans_on_several_threads() {
    // The threads take an iteration each of the first, and share those of the second.
    for (customers, iterations) in [(30, 7), (410, 1)] {
        let instance = scattered(customers);
        let [first, second] = [(); 2].map(|()| solve(&instance, &counted(iterations, 3)).unwrap());
        assert!(first.report.is_feasible());
        assert_eq!((first.iterations, first.plan), (iterations, second.plan));
    }
}

#[test]
fn a_time_limit_that_is_over_at_once_still_gives_a_whole_plan() {
    let settings = Settings { time_limit: Some(Duration::from_nanos(1)), ..Settings::default() };
    assert!(solve(&scattered(2_500), &settings).unwrap().report.is_feasible());
}

#[test]
fn a_fleet_with_no_room_to_spare_serves_everyone() {
    let mut instance = scattered(40);
    let demand: f64 = instance.customers.iter().map(|customer| customer.demand[0]).sum();
    instance.fleet[0] = VehicleType::new("Van").with_count(7).with_capacity((demand / 7.0).ceil());
    assert!(solve(&instance, &counted(1, 1)).unwrap().report.is_feasible());
}

/// Listens to so many steps, and then asks for a stop.
struct Audience {
    steps: Mutex<Vec<(Step, Plan)>>,
    patience: AtomicUsize,
}

impl Monitor for Audience {
    fn should_stop(&self, _is_lead: bool) -> bool {
        !self.wants_step()
    }

    fn wants_step(&self) -> bool {
        self.patience.load(Relaxed) > 0
    }

    fn step(&self, step: Step, plan: Plan) {
        self.steps.lock().unwrap().push((step, plan));
        self.patience.fetch_sub(1, Relaxed);
    }
}

fn watch(instance: &Instance, settings: &Settings, steps: usize) -> (Vec<(Step, Plan)>, Outcome) {
    let audience = Audience { steps: Mutex::default(), patience: steps.into() };
    let outcome = solve_from(instance, settings, &Plan::default(), Start::Afresh, &audience).unwrap();
    (audience.steps.into_inner().unwrap(), outcome)
}

#[test]
fn a_listener_sees_each_stop_planned_and_then_whole_plans_until_it_asks_for_a_stop() {
    let instance = scattered(410);
    let (steps, outcome) = watch(&instance, &counted(1_000, 2), 430);
    for (number, (step, plan)) in steps.iter().enumerate() {
        let report = Report::of(&instance, plan);
        assert_eq!(report.violations, [""; 0]);
        assert_eq!(report.unserved.len(), 409_usize.saturating_sub(number));
        assert_eq!(matches!(step, Step::Rebuild { .. }), number >= 410);
    }
    assert_eq!((steps.len(), outcome.iterations), (430, 0));
    assert!(outcome.report.is_feasible());
}

#[test]
fn every_setting_of_the_construction_has_its_effect() {
    let instance = scattered(60);
    let constructed = |settings: Settings| watch(&instance, &settings, 60).0.pop().unwrap().1;
    let greedy = || Settings { lambda: 1, ..counted(1, 1) };
    let plain = constructed(greedy());
    assert_eq!(plain, constructed(Settings { seed: 2, ..greedy() }));
    assert_ne!(plain, constructed(Settings { lambda: 4, ..greedy() }));
    assert_ne!(plain, constructed(Settings { weights: [0.1, 0.9, 0.0], ..greedy() }));
    assert_ne!(plain, constructed(Settings { ranking: Ranking::Regret, ..greedy() }));
    assert_eq!(constructed(Settings { seed_routes: Some(12), ..greedy() }).routes.len(), 12);
}
