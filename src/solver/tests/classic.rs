//! The classic method does what `docs/method.md` says.

use super::every_solver;
use crate::model::tests::random::Dice;
use crate::model::tests::{assert_close, instance_of, van};
use crate::model::{Customer, Objective, Plan, VehicleType};
use crate::solver::insertion::{Inserter, weighted};
use crate::solver::problem::Problem;
use crate::solver::search_route::SearchRoute;
use crate::solver::{Improver, Method, Settings, solve};

#[test]
fn the_worked_insertion_gives_the_figures_of_the_manual() {
    let a = Customer::new("A", 0.0, 40.0).with_demand(30.0).with_window(0.0, 200.0).with_service(10.0);
    let k = Customer::new("K", 30.0, 40.0).with_demand(20.0).with_window(60.0, 120.0).with_service(10.0);
    let instance = instance_of([VehicleType::new("van").with_capacity(100.0)], [a, k]);
    let problem = Problem::new(&instance, Objective::Distance, &Plan::default());
    let (a, k, weights) = (instance.node_of(0), instance.node_of(1), Settings::default().weights);
    let (mut inserter, mut route) = (Inserter::default(), SearchRoute::empty(&problem, 0, van(0)));
    route.set(&problem, &[a], &mut inserter.evaluator);

    let fits = inserter.fits(&problem, &route, k);
    assert_eq!(fits.len(), 2);
    for (fit, (terms, cost)) in fits.iter().zip([([0.8, 0.5, 1.2], 0.81), ([0.8, 0.5, 1.0], 0.79)]) {
        let actual = fit.terms(&problem, &route, k);
        actual.into_iter().zip(terms).for_each(|(actual, expected)| assert_close(actual, expected));
        assert_close(weighted(actual, weights), cost);
    }
    assert_eq!(inserter.greedy(&problem, &route, k, weights).unwrap().1, fits[1]);
}

#[test]
fn with_lambda_1_the_seed_makes_no_difference_and_with_3_it_does() {
    let mut differed = 0;
    for number in 0..10 {
        let instance = Dice::new(number).instance(25);
        let plan = |improver, lambda, seed| {
            let settings = Settings { improver, lambda, seed, iterations: Some(1), ..Settings::classic() };
            solve(&instance, &settings).unwrap().plan
        };
        // Annealing and VNS draw their own moves.
        for improver in [Improver::Exchange, Improver::Chains, Improver::Ejection, Improver::Tabu] {
            assert_eq!(plan(improver, 1, 1), plan(improver, 1, 2), "instance {number}, {improver:?}");
        }
        differed += usize::from(plan(Improver::Exchange, 3, 1) != plan(Improver::Exchange, 3, 2));
    }
    assert!(differed >= 5, "{differed}");
}

#[test]
fn the_plan_is_the_same_on_one_thread_and_on_two() {
    for seed in 0..4 {
        let instance = Dice::new(seed).instance(15);
        for settings in every_solver(seed).filter(|settings| settings.method == Method::Classic) {
            let plan = |threads| {
                solve(&instance, &Settings { threads: Some(threads), iterations: Some(5), ..settings.clone() })
                    .unwrap()
                    .plan
            };
            assert_eq!(plan(1), plan(2), "{}", super::case(&settings));
        }
    }
}
