//! No solve moves anything that is locked or pinned.

use super::{case, every_solver};
use crate::model::tests::random::Dice;
use crate::model::{Instance, Plan, Vehicle};
use crate::solver::{Start, solve_from};

fn vehicles(instance: &Instance, plan: &Plan) -> Vec<Option<Vehicle>> {
    let placements = plan.placements(instance.customers.len());
    placements.into_iter().map(|place| place.map(|(route, _)| plan.routes[route].vehicle)).collect()
}

/// Solves from every start with every solver, and returns how many violations the results have.
fn solve_and_compare(instance: &Instance, plan: &Plan, seed: u64) -> usize {
    let before = vehicles(instance, plan);
    let starts = [Start::Afresh, Start::Improve, Start::FitIn].into_iter().cycle().skip(seed as usize % 3);
    let mut violations = 0;
    for (settings, start) in every_solver(seed).zip(starts) {
        let case = format!("{start:?}, {}", case(&settings));
        let outcome = solve_from(instance, &settings, plan, start, &()).unwrap();
        for route in plan.routes.iter().filter(|route| route.locked) {
            assert_eq!(outcome.plan.route_of(route.vehicle), Some(route), "{case}");
        }
        for (stop, after) in vehicles(instance, &outcome.plan).into_iter().enumerate() {
            if plan.pinned.contains(&stop) || (start == Start::FitIn && before[stop].is_some()) {
                assert_eq!(after, before[stop], "stop {stop}, {case}");
            }
        }
        assert_eq!(outcome.plan.pinned, plan.pinned, "{case}");
        let is_misuse =
            |violation: &&String| violation.contains("more than once") || violation.contains("no such vehicle");
        assert_eq!(outcome.report.violations.iter().find(is_misuse), None, "{case}");
        violations += outcome.report.violations.len();
    }
    violations
}

#[test]
fn locks_and_pins_hold_and_a_sound_plan_stays_sound() {
    for seed in 300..345 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(12);
        let mut plan = dice.plan(&instance);
        dice.hold(&mut plan);
        assert_eq!(solve_and_compare(&instance, &plan, seed), 0, "seed {seed}");
    }
}

#[test]
fn locks_and_pins_hold_on_routes_that_the_planner_has_broken() {
    let mut violations = 0;
    for seed in 400..430 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(12);
        let mut plan = dice.plan(&instance);
        let routes = plan.routes.len();
        for _ in 0..routes.min(3) {
            let (from, to) = (dice.below(routes), dice.below(routes));
            let stop = plan.routes[from].activities.pop();
            plan.routes[to].activities.splice(0..0, stop);
        }
        plan.tidy();
        dice.hold(&mut plan);
        violations += solve_and_compare(&instance, &plan, seed);
    }
    assert!(violations > 0);
}
