//! Passing through late and overloaded plans.

use super::scattered;
use crate::model::{Instance, Objective, Plan, Report, TOLERANCE};
use crate::solver::Random;
use crate::solver::intensive::penalties::Pricing;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::step::RuinAndRecreate;
use crate::solver::intensive::stored_plan::{StoredPlan, StoredRoute, to_plan};
use crate::solver::intensive::working_plan::WorkingPlan;
use crate::solver::intensive::working_route::WorkingRoute;
use crate::solver::problem::Problem;

fn with_windows(customers: usize, random: &mut Random) -> Instance {
    let mut instance = scattered(customers);
    for customer in &mut instance.customers {
        let opens = 80.0 + 200.0 * random.unit();
        *customer = customer.clone().with_service(5.0).with_window(opens, opens + 60.0 * random.unit());
    }
    instance
}

/// Drives the route, putting the clock back at each window that has closed.
fn time_warp(instance: &Instance, nodes: impl Iterator<Item = usize>) -> f64 {
    let (mut here, mut clock, mut warp) = (0, 0.0_f64, 0.0);
    for node in nodes {
        let customer = &instance.customers[node - 1];
        let (opens, closes) = customer.start_range();
        let due = (clock + instance.distance(here, node) * instance.pace()).max(opens);
        warp += (due - closes - TOLERANCE).max(0.0);
        (here, clock) = (node, due.min(closes + TOLERANCE) + customer.service);
    }
    warp
}

#[test]
fn the_slacks_know_how_much_time_warp_an_insertion_adds_even_to_a_late_route() {
    for seed in 0..30 {
        let mut random = Random::new(seed, 0);
        let instance = with_windows(12, &mut random);
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let (data, mut route) = (&SearchData::new(&problem), WorkingRoute::default());
        route.set(data, 0, &[1]);
        for node in 2..=12 {
            let (at, before) = (1 + random.below(route.len() + 1), route.warp);
            let added = route.added_lateness(data, node, at, route.detour(&problem.legs, node, at));
            route.insert(data, at, node, None);
            let truth = time_warp(&instance, route.nodes());
            assert!((route.warp - truth).abs() < 1e-6 && (before + added - truth).abs() < 1e-6, "seed {seed}");
        }
        assert!(route.warp > 0.0, "seed {seed}");
    }
}

#[test]
fn a_plan_counts_as_feasible_just_when_the_plain_check_passes_it() {
    let mut seen = [0; 2];
    for seed in 0..6 {
        let mut random = Random::new(seed, 0);
        let mut instance = with_windows(40, &mut random);
        instance.fleet[0].longest_duration = (seed % 2 == 0).then_some(190.0);
        let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
        let data = &SearchData::new(&problem);
        let alone = problem.requests.iter().map(|&stop| StoredRoute { class: 0, stops: vec![stop] }).collect();
        let mut plan = WorkingPlan::new(data, &StoredPlan::unpriced(&problem, alone));
        let (mut pricing, mut search) = (Pricing::new(data, &plan.stored()), RuinAndRecreate::new(data, random));
        pricing.begin(&mut plan.routes);
        for step in 0..400 {
            pricing.adjust(&mut plan.routes, 10, step, step as f64 / 400.0);
            let centre = plan.centres[step as usize % 40];
            if search.ruin(&mut plan, centre, false) && search.recreate(&mut plan, 20.0, |_| true) {
                plan.keep()
            } else {
                plan.undo()
            }
            let passes = Report::of(&instance, &to_plan(&problem, &plan.stored().routes)).is_feasible();
            assert_eq!(plan.routes.in_excess == 0, passes, "seed {seed}, step {step}");
            seen[usize::from(passes)] += 1;
        }
    }
    assert!(seen.iter().all(|&steps| steps > 100), "{seen:?}");
}
