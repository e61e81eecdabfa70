use std::collections::BTreeMap;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex};

use proptest::prelude::*;

use super::*;
use crate::model::tests::random::repeatable;
use crate::model::{Customer, Depot, Instance, Plan, Report, Route, Vehicle, VehicleType};
use crate::solver::events::{Chooser, Insertion, Steering, Step};
use crate::solver::{Alpha, Bias, Improver, Iteration, Monitor, Named, Ranking, Settings, Start, solve, solve_from};
use crate::{samples, study};

fn record(setup: &Setup) -> Trace {
    Trace::record(setup.clone(), &AtomicBool::new(false)).unwrap()
}

fn sample(key: &str) -> Setup {
    let scenario = samples::by_key(key).unwrap().load();
    Setup::new(scenario.instance, Settings { objective: scenario.settings.objective, ..Settings::classic() })
}

fn insertions(trace: &Trace) -> impl Iterator<Item = (usize, &Insertion)> {
    trace.frames.iter().enumerate().filter_map(|(position, frame)| match &frame.step {
        Step::Insert(insertion) => Some((position, insertion)),
        _ => None,
    })
}

/// Generated instances and the samples with real fleets, with every improver, some from a plan
/// with a lock and a pin.
fn setups() -> impl Strategy<Value = Setup> {
    let generated =
        (1..16_usize, 0.0..1.0, 0.0..1.0, any::<u64>()).prop_map(|(customers, clustering, tightness, seed)| {
            let instance = study::generate(&study::Recipe { customers, clustering, tightness, seed });
            Setup::new(Arc::new(instance), Settings::classic())
        });
    let fleets =
        prop::sample::select(&["depots", "mixed-fleet", "returns", "pairs", "passengers"][..]).prop_map(sample);
    let starts = prop::option::of(prop::sample::select(&[Start::Afresh, Start::Improve, Start::FitIn][..]));
    let tuning =
        (prop::sample::select(Improver::NAMES), prop::sample::select(Ranking::NAMES), 1..5_usize, any::<u64>());
    let alpha = prop::option::of(prop_oneof![Just(Alpha::Reactive), (0.0..1.0).prop_map(Alpha::Fixed)]);
    let variants = prop::option::of((alpha, prop::sample::select(Bias::NAMES), any::<bool>(), 0..6_usize));
    (prop_oneof![3 => generated, 1 => fleets], tuning, 0..2_usize, starts, variants).prop_map(
        |(mut setup, tuning, mut iteration, start, variants)| {
            if let Some(start) = start {
                let once = Settings { iterations: Some(1), ..setup.settings.clone() };
                let mut plan = solve(&setup.instance, &once).unwrap().plan;
                plan.routes.truncate(2);
                plan.routes[0].locked = true;
                plan.pinned.extend(plan.routes.get(1).and_then(|route| route.stops().next()));
                (setup.plan, setup.start) = (Arc::new(plan), start);
            }
            let ((improver, _), (ranking, _), lambda, seed) = tuning;
            setup.settings = Settings { improver, ranking, lambda, seed, ..setup.settings };
            if let Some((alpha, (bias, _), relinks, later)) = variants {
                setup.settings = Settings { alpha, bias, relinks, improver: Improver::Exchange, ..setup.settings };
                iteration += later;
            }
            Setup { iteration, ..setup }
        },
    )
}

#[derive(Default)]
struct Results(Mutex<BTreeMap<usize, (Iteration, Plan)>>);

impl Monitor for Results {
    fn iteration_done(&self, iteration: Iteration, plan: &Plan) {
        self.0.lock().unwrap().insert(iteration.number, (iteration, plan.clone()));
    }
}

fn change_route(plan: &mut Plan, vehicle: Vehicle, from: &Route, to: &Route) {
    assert_eq!(&plan.route_or_empty(vehicle), from);
    plan.routes.retain(|route| route.vehicle != vehicle);
    plan.routes.push(to.clone());
    plan.tidy();
}

proptest! {
    #![proptest_config(repeatable(32))]

    #[test]
    fn replaying_a_trace_gives_exactly_the_solvers_plan(setup in setups()) {
        let (trace, results) = (record(&setup), Results::default());
        let settings = Settings { iterations: Some(setup.iteration + 1), ..setup.settings.clone() };
        solve_from(&setup.instance, &settings, &setup.plan, setup.start, &results).unwrap();
        let mut plan = trace.plan_at(0);
        for change in trace.frames.iter().flat_map(|frame| &frame.changes) {
            change_route(&mut plan, change.vehicle, &change.before, &change.after);
        }
        prop_assert_eq!(&plan, &trace.plan_at(trace.end()));
        match results.0.into_inner().unwrap().remove(&setup.iteration) {
            Some((iteration, solved)) => {
                prop_assert_eq!(plan, solved);
                prop_assert_eq!(trace.score_at(trace.built_at()), iteration.constructed);
                prop_assert_eq!(trace.score_at(trace.end()), iteration.improved);
            }
            None => prop_assert!(trace.problem.requests.is_empty()),
        }
    }

    #[test]
    fn back_then_forward_returns_the_same_state(setup in setups()) {
        let trace = record(&setup);
        for (position, frame) in trace.frames.iter().enumerate().rev().step_by(trace.end() / 50 + 1) {
            let later = trace.plan_at(position + 1);
            let mut plan = later.clone();
            frame.changes.iter().for_each(|change| change_route(&mut plan, change.vehicle, &change.after, &change.before));
            prop_assert_eq!(&plan, &trace.plan_at(position));
            prop_assert_eq!(Report::of(&setup.instance, &plan).score(setup.settings.objective), trace.score_at(position));
            frame.changes.iter().for_each(|change| change_route(&mut plan, change.vehicle, &change.before, &change.after));
            prop_assert_eq!(plan, later);
        }
    }

    #[test]
    fn the_shares_add_up_to_the_gain_and_the_changed_legs_to_each_step(setup in setups()) {
        let trace = record(&setup);
        let built = trace.score_at(trace.built_at()).headline();
        let shared: f64 = trace.shares().iter().map(|share| share.gain).sum();
        prop_assert!((built - shared - trace.score_at(trace.improved_at()).headline()).abs() < 1e-6);
        for (position, frame) in trace.frames.iter().enumerate() {
            let length = |legs: Vec<(usize, usize)>| legs.iter().map(|leg| setup.instance.distance(leg.0, leg.1)).sum::<f64>();
            let [removed, added] = changed_legs(&setup.instance, &frame.changes).map(length);
            prop_assert!((trace.score_at(position).distance - removed + added - frame.score.distance).abs() < 1e-6);
        }
    }

    #[test]
    fn each_place_has_a_price_or_an_obstacle_and_the_cheapest_is_the_solvers(mut setup in setups()) {
        setup.settings.improver = Improver::Exchange;
        let trace = record(&setup);
        for (position, insertion) in insertions(&trace) {
            let (plan, chosen) = (trace.plan_at(position), PricedPosition::from(&insertion.chosen));
            let places = trace.positions(&plan, chosen.customer, insertion.weights);
            for place in &places {
                prop_assert_ne!(place.price.is_some(), place.obstacle(&setup.instance, &plan).is_some());
                prop_assert!(place.price.is_none_or(|price| price.cost >= insertion.chosen.cost));
            }
            prop_assert!(places.contains(&chosen));
            prop_assert_eq!(&vec![chosen.change(&setup.instance, &plan)], &trace.frames[position].changes);
        }
    }
}

#[test]
fn the_worked_insertion_of_the_manual_has_its_costs() {
    let customer = |id, x, demand| Customer::new(id, x, 40.0).with_demand(demand).with_service(10.0);
    let with_k_closing_at = |closes| {
        let instance = Instance::builder("worked")
            .depot(Depot::new("0", 0.0, 0.0))
            .customer(customer("A", 0.0, 30.0).with_window(0.0, 200.0))
            .customer(customer("K", 30.0, 20.0).with_window(60.0, closes))
            .vehicles(VehicleType::new("Van").with_capacity(100.0));
        record(&Setup::new(Arc::new(instance.build().unwrap()), Settings::classic()))
    };
    let van = Vehicle { type_index: 0, number: 0 };
    let plan = Plan { routes: vec![Route::new(van, vec![0])], ..Plan::default() };
    let trace = with_k_closing_at(120.0);
    let places = trace.positions(&plan, 1, [0.8, 0.1, 0.1]);
    let costs: Vec<f64> = places.iter().map(|place| (place.price.unwrap().cost * 1e3).round()).collect();
    assert_eq!(costs, [810.0, 790.0]);
    assert_eq!(trace.earliest_starts(&Route::new(van, [1, 0])), [60.0, 100.0, 150.0]);

    // After A, K would start at 80.
    let trace = with_k_closing_at(70.0);
    let after_a = trace.positions(&plan, 1, [0.8, 0.1, 0.1])[1];
    let instance = &trace.setup.instance;
    assert_eq!(after_a.obstacle(instance, &plan).unwrap().describe(instance, van), "stop K is late by 10");
}

#[test]
fn steering_changes_its_insertion_and_nothing_before_it() {
    let mut setup = sample("small");
    let plain = record(&setup);
    let (position, insertion) = insertions(&plain).nth(4).unwrap();
    let outsider = insertion.ranked.last().unwrap().customer;
    *setup.steer(4) = Steering { tuning: Some((5, [0.0, 0.0, 1.0])), pick: Some(outsider) };
    let steered = record(&setup);
    assert_eq!(steered.frames[..position], plain.frames[..position]);
    let (_, insertion) = insertions(&steered).nth(4).unwrap();
    assert_eq!((insertion.chosen.customer, insertion.chooser, insertion.restricted), (outsider, Chooser::Student, 5));
    assert!(insertion.ranked.is_sorted_by_key(|candidate| candidate.terms[2]));
    assert_eq!((setup.tuning_at(3).0, setup.tuning_at(9).0), (3, 5));
}

#[test]
fn a_cancelled_recording_gives_no_trace() {
    assert!(Trace::record(sample("small"), &AtomicBool::new(true)).is_err());
}
