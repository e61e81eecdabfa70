//! What holds for every plan, on random instances that mix every feature.

use std::time::Instant;

use super::{case, every_solver};
use crate::model::tests::brute_force::best_score;
use crate::model::tests::random::Dice;
use crate::model::tests::{east, instance_of, plan_of};
use crate::model::{Objective, Plan, Report, Route, Schedule, VehicleType};
use crate::solver::problem::Problem;
use crate::solver::run::Run;
use crate::solver::solution::Solution;
use crate::solver::{Method, Settings, solve, solve_with};

#[test]
fn every_plan_passes_the_plain_check_and_leaves_out_no_stop_that_an_idle_vehicle_could_serve() {
    let (mut served, mut unserved) = (0, 0);
    for seed in 0..60 {
        let instance = Dice::new(seed).instance(2 + seed as usize % 15);
        for settings in every_solver(seed) {
            let outcome = solve(&instance, &settings).unwrap();
            assert_eq!(outcome.report.violations, [""; 0], "{}", case(&settings));
            for vehicle in outcome.plan.idle_vehicles(&instance) {
                for &stop in outcome.report.unserved.iter().filter(|&&stop| !instance.is_optional(stop)) {
                    let alone = Schedule::of(&instance, &Route::new(vehicle, instance.request(stop)));
                    assert!(!alone.violations.is_empty(), "{vehicle:?} could serve {stop}: {}", case(&settings));
                }
            }
            unserved += outcome.report.unserved.len();
            served += instance.customers.len() - outcome.report.unserved.len();
        }
    }
    assert!(unserved > 0 && served > 2 * unserved, "{served} served, {unserved} unserved");
}

#[test]
fn improving_a_plan_never_makes_it_worse() {
    for seed in 100..130 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(12);
        let mut plan = dice.plan(&instance);
        // Each solver starts from the last one's plan, which is ever harder to beat.
        for settings in every_solver(seed) {
            let before = Report::of(&instance, &plan).score(settings.objective);
            let outcome = solve_with(&instance, &settings, Some(&plan), &()).unwrap();
            assert_eq!(outcome.report.violations, [""; 0], "{}", case(&settings));
            assert!(!before.beats(&outcome.report.score(settings.objective)), "{}", case(&settings));
            plan = outcome.plan;
        }
    }
}

#[test]
fn tiny_instances_match_brute_force_for_every_objective() {
    const INSTANCES: usize = 80;
    let mut classic_missed = Vec::new();
    for seed in (200..).take(INSTANCES) {
        let instance = Dice::new(seed).instance(3 + seed as usize % 3);
        let solvers: Vec<_> = every_solver(seed).map(|settings| Settings { iterations: Some(4), ..settings }).collect();
        let best = best_score(&instance, solvers[0].objective);
        let mut classic_found_it = false;
        for settings in solvers {
            let found = solve(&instance, &settings).unwrap().report.score(settings.objective);
            assert!(!found.beats(&best), "{}", case(&settings));
            if settings.method == Method::Classic {
                classic_found_it |= !best.beats(&found);
            } else {
                assert!(!best.beats(&found), "{}", case(&settings));
            }
        }
        classic_missed.extend((!classic_found_it).then_some(seed));
    }
    assert!(classic_missed.len() <= INSTANCES / 8, "{classic_missed:?}");
}

#[test]
fn a_plan_that_breaks_a_rule_never_takes_the_place_of_one_that_does_not() {
    // One van is shorter than two, and serves more than one, but carries 12 of 10.
    let stops = [east("a", 10.0), east("b", 11.0)].map(|stop| stop.with_demand(6.0));
    let instance = instance_of([VehicleType::new("van").with_capacity(10.0)], stops);
    let (problem, settings) = (Problem::new(&instance, Objective::Distance, &Plan::default()), Settings::default());
    let start = Solution::anchored(&problem);
    for sound in [plan_of(&[&[0], &[1]]), plan_of(&[&[0]])] {
        let run = Run::new(&instance, &problem, &settings, &start, &(), Instant::now());
        run.offer(1, &sound);
        run.offer(0, &plan_of(&[&[0, 1]]));
        assert_eq!(run.into_result().0, sound);
    }
}
