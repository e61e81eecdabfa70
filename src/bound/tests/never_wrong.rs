//! No bound, however early, is above a plan that exists.

use std::path::Path;

use super::prove_within;
use crate::bound::{Gap, NoBound};
use crate::model::rules::{RuleId, RuleSet};
use crate::model::tests::brute_force::best_score;
use crate::model::tests::random::Dice;
use crate::model::{Instance, Objective};
use crate::solver::{Named, Settings, solve};

/// With a vehicle more of each type, most days can be served in full.
fn roomy_day(seed: u64, customers: usize) -> Instance {
    let mut instance = Dice::new(seed).working_day(customers, 3);
    instance.fleet.iter_mut().for_each(|vehicles| vehicles.count = vehicles.count.map(|count| count + 1));
    instance
}

#[track_caller]
fn assert_rise_to_at_most(told: &[f64], cost: f64, case: &str) {
    assert!(told.is_sorted() && told.iter().all(|&bound| bound <= cost + 1e-6), "{case}: {told:?} and {cost}");
}

#[test]
fn with_every_rule_it_proves_what_brute_force_finds() {
    let (mut unproved, mut without_a_plan) = (RuleId::ALL.to_vec(), 0);
    for seed in 0..240 {
        let instance = roomy_day(seed, if seed % 16 == 0 { 5 } else { 1 + seed as usize % 4 });
        let objectives = [Objective::Distance, Objective::Cost, Objective::Service];
        for objective in objectives.into_iter().take(2 + usize::from(instance.has_passengers())) {
            let (best, case) = (best_score(&instance, objective), format!("seed {seed}, {objective:?}"));
            let (result, told) = prove_within(&instance, objective, usize::MAX);
            if best.unserved.stops > 0 {
                assert!(matches!(result, Err(NoBound::NoPlan(_))), "{case}: {result:?}");
                without_a_plan += 1;
                continue;
            }
            let bound = result.unwrap_or_else(|reason| panic!("{case}: {reason}"));
            assert_rise_to_at_most(&told, best.headline(), &case);
            assert!(bound.value <= best.headline() + 1e-6, "{case}");
            if bound.optimum.is_some() || instance.policy.balance == 0.0 {
                assert_eq!(bound.gap(&best), Some(Gap::Optimal), "{case}");
                unproved.retain(|&rule| !RuleSet::used_by(&instance).has(rule));
            }
        }
    }
    // Only a plan can bring these two in.
    unproved.retain(|rule| ![RuleId::Once, RuleId::Underway].contains(rule));
    assert_eq!(unproved, []);
    assert!(without_a_plan > 0);
}

/// These are large enough for paths to forget stops, and for cuts and branching.
#[test]
fn the_search_never_beats_the_bound() {
    let mut compared = 0;
    for seed in 0..40 {
        let (instance, objective) = (roomy_day(seed, 12), [Objective::Distance, Objective::Cost][seed as usize % 2]);
        let settings = Settings { objective, iterations: Some(3), threads: Some(1), ..Settings::classic() };
        let report = solve(&instance, &settings).unwrap().report;
        if report.is_feasible() {
            let ((result, told), score) = (prove_within(&instance, objective, 6_000), report.score(objective));
            assert_rise_to_at_most(&told, score.headline(), &format!("seed {seed}"));
            assert!(result.is_ok_and(|bound| bound.gap(&score).is_some()), "seed {seed}");
            compared += 1;
        }
    }
    assert!(compared >= 10, "{compared}");
}

#[test]
#[ignore = "needs ../shared"]
fn no_best_known_plan_beats_the_bound() {
    let folder = Path::new(concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/benchmarks"));
    let table = std::fs::read_to_string(folder.join("best_known.csv")).unwrap();
    let rows = Vec::from_iter(table.lines().skip(1));
    assert!(rows.len() >= 200);
    for row in rows {
        let [_, file, rounding, objective, _, cost] = row.split(',').collect::<Vec<_>>()[..] else { panic!("{row}") };
        let mut instance = crate::read(folder.join(file)).unwrap();
        instance.set_rounding(rounding.parse().unwrap());
        // A plan with the fewest vehicles is a plan, so the bound on distance holds for it too.
        let objective = Some(Objective::named(objective).unwrap()).filter(|&it| it != Objective::Vehicles);
        // Enough for the forest and a start on the routes, or on a large instance for a few forests.
        let turns = match instance.customers.len() {
            stops @ ..=250 => 380 * stops + if objective.is_some() { 4_000 } else { 0 },
            stops @ ..=2_000 => 16 * stops,
            stops => 4 * stops,
        };
        let (result, told) = prove_within(&instance, objective.unwrap_or_default(), turns);
        // The table has two decimals.
        let cost = cost.parse::<f64>().unwrap() + 0.005;
        assert_rise_to_at_most(&told, cost, row);
        assert!(result.as_ref().is_ok_and(|bound| bound.value <= cost), "{row}: {result:?}");
    }
}
