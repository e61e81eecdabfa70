//! The local search against the plain check, and against trying every move.

use super::between::Goal;
use super::moves::Move;
use super::search::WHOLE_ROUTE;
use super::{LocalSearch, Scales};
use crate::model::{Customer, Depot, Instance, Objective, Plan, Report, Rounding, VehicleType};
use crate::solver::Random;
use crate::solver::evaluator::Evaluator;
use crate::solver::intensive::penalties::Pricing;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::step::RuinAndRecreate;
use crate::solver::intensive::stored_plan::{StoredPlan, StoredRoute, to_plan};
use crate::solver::intensive::vector_block::LANES;
use crate::solver::intensive::working_plan::WorkingPlan;
use crate::solver::problem::Problem;

const CUSTOMERS: usize = 60;
const KINDS_OF_DAY: u64 = 24;

/// By its seed, with or without windows, a mixed fleet at two depots, and one-way roads, and in each rounding.
fn day(seed: u64) -> Instance {
    let mut random = Random::new(seed, 0);
    let [has_windows, is_mixed, has_matrix] = [1, 2, 4].map(|bit| seed & bit > 0);
    let mut builder = Instance::builder("day").depot(Depot::new("A", 50.0, 50.0)).depot(Depot::new("B", 20.0, 70.0));
    for id in 0..CUSTOMERS {
        let customer = Customer::new(id.to_string(), 100.0 * random.unit(), 100.0 * random.unit());
        let customer = customer.with_demand(1.0 + random.below(9) as f64).with_service(5.0);
        let opens = 150.0 + 300.0 * random.unit();
        builder = builder.customer(if has_windows { customer.with_window(opens, opens + 150.0) } else { customer });
    }
    builder = builder.vehicles(VehicleType::new("Van").with_capacity(40.0));
    if is_mixed {
        builder = builder
            .vehicles(VehicleType::new("Lorry").with_count(2).with_capacity(70.0).with_costs(10.0, 1.5))
            .vehicles(VehicleType::new("Other").with_count(3).with_capacity(40.0).with_depots(1, Some(1)));
    }
    let mut instance = builder.clone().build().unwrap();
    if has_matrix {
        let nodes = instance.node_count();
        let mut roads = || {
            (0..nodes * nodes)
                .map(|cell| instance.distance(cell / nodes, cell % nodes) * (1.0 + random.unit() / 5.0))
                .collect()
        };
        instance = builder.matrix(roads(), Some(roads())).build().unwrap();
    }
    instance.set_rounding([Rounding::EXACT, Rounding::NEAREST, Rounding::DIMACS][seed as usize / 8 % 3]);
    instance
}

/// A poor but feasible plan, which uses each class of vehicle.
fn rough_plan<'a>(data: &'a SearchData<'a>) -> WorkingPlan<'a> {
    let (problem, mut routes, mut evaluator) = (data.problem, Vec::<StoredRoute>::new(), Evaluator::default());
    for &stop in &problem.requests {
        let mut takes = |route: &&mut StoredRoute| {
            evaluator.cost(problem, route.class, &[&route.stops[..], &[stop]].concat()).is_some()
        };
        match routes.iter_mut().find(&mut takes) {
            Some(route) => route.stops.push(stop),
            None => routes.push(StoredRoute {
                class: [1, 2, 2].get(routes.len()).map_or(0, |class| class % problem.classes.len()),
                stops: vec![stop],
            }),
        }
    }
    WorkingPlan::new(data, &StoredPlan::unpriced(problem, routes))
}

/// What a move adds to the cost, if it leaves both routes feasible.
fn true_cost(plan: &mut WorkingPlan<'_>, tried: Move) -> Option<f64> {
    let slots = tried.make(&mut plan.routes, &mut Default::default());
    let is_feasible = slots.is_some_and(|slots| slots.iter().all(|&slot| !plan.routes[slot].excess.is_any()));
    let cost = plan.routes.change().0;
    plan.undo();
    is_feasible.then_some(cost)
}

/// Each move that puts a stop of the route beside a near neighbour on another route, or in its place.
fn every_move(plan: &WorkingPlan<'_>, slot: usize) -> Vec<Move> {
    let (routes, classes, mut moves) = (&plan.routes, &plan.data.problem.classes, Vec::new());
    for (stop, at) in routes[slot].nodes().zip(1..) {
        for &near in &plan.data.around(stop)[1..=LANES] {
            let Some(other) = routes.slot(near as usize).filter(|&other| other != slot) else { continue };
            let there = routes[other].position_of(near);
            moves.push(Move::Swap { stops: [(slot, at), (other, there)], gaps: [at, there] });
            for side in 0..2 {
                moves.push(Move::Relocate { stop: (slot, at), gap: (other, there - side) });
                moves.push(Move::Relocate { stop: (other, there), gap: (slot, at - side) });
                if classes[routes[slot].class].start == classes[routes[other].class].start {
                    moves
                        .push(Move::Cross { gaps: [(slot, at - side), (other, there + side - 1)], joins_heads: false });
                    let mirrored = Move::Cross { gaps: [(slot, at - side), (other, there - side)], joins_heads: true };
                    moves.extend((!plan.data.is_timed).then_some(mirrored));
                }
            }
        }
    }
    moves
}

#[test]
fn the_move_that_is_chosen_saves_what_it_promises_and_no_less_than_any_other() {
    let mut far_swaps = 0;
    for seed in 0..KINDS_OF_DAY {
        let problem = Problem::new(&day(seed), Objective::Cost, &Plan::default());
        let data = &SearchData::new(&problem);
        let (mut plan, mut made) = (rough_plan(data), 0);
        let scales = Scales::new(data, &plan.stored()).unwrap();
        for slot in (0..plan.routes.slots()).cycle().take(40) {
            let choice = LocalSearch::new(&plan, scales).look(&mut plan, slot, Goal::Descent, WHOLE_ROUTE);
            let costs = every_move(&plan, slot).into_iter().filter_map(|tried| true_cost(&mut plan, tried));
            let best = costs.fold(0.0, f64::min);
            let Some(chosen) = choice.chosen else {
                assert!(best > -0.02, "seed {seed}: {best} was missed");
                continue;
            };
            let cost = true_cost(&mut plan, chosen).unwrap_or_else(|| panic!("seed {seed}: {chosen:?} breaks a rule"));
            // The search does not count on the fixed cost of a route that it empties.
            let is_within = |figure: f64| [0.0, 10.0].iter().any(|fixed| (cost + fixed - figure).abs() < 0.02);
            assert!(is_within(choice.score.into()), "seed {seed}: {chosen:?} costs {cost}, not {}", choice.score);
            assert!(
                cost < best + 0.02 || cost < best + 10.0 && data.has_siblings,
                "seed {seed}: {cost} against {best}"
            );
            far_swaps += usize::from(matches!(chosen, Move::Swap { stops, gaps } if gaps != stops.map(|spot| spot.1)));
            chosen.make(&mut plan.routes, &mut Default::default());
            plan.keep();
            made += 1;
        }
        assert!(made > 20, "seed {seed}: {made}");
    }
    assert!(far_swaps > 10, "{far_swaps}");
}

#[test]
fn nearly_every_step_ends_on_a_whole_plan_that_the_plain_check_passes_at_the_same_cost() {
    for seed in 0..KINDS_OF_DAY {
        let instance = day(seed);
        let problem = Problem::new(&instance, Objective::Cost, &Plan::default());
        let data = &SearchData::new(&problem);
        let (mut plan, mut search) = (rough_plan(data), RuinAndRecreate::new(data, Random::new(seed, 1)));
        let (mut pricing, first, mut finished) = (Pricing::new(data, &plan.stored()), plan.routes.cost, 0);
        search.begin(&mut plan, &mut pricing);
        assert!(plan.has_local_search);
        for step in 0..100 {
            let centre = plan.centres[step % CUSTOMERS];
            let is_finished = search.ruin(&mut plan, centre, false) && search.recreate(&mut plan, 0.0, |_| true);
            finished += usize::from(is_finished);
            if is_finished && plan.change() < 5.0 {
                plan.keep()
            } else {
                search.undo(&mut plan)
            }
            let report = Report::of(&instance, &to_plan(&problem, &plan.stored().routes));
            assert!(report.is_feasible() && report.unserved.is_empty(), "seed {seed}, step {step}");
            assert!((report.cost - plan.routes.cost).abs() < 1e-6, "seed {seed}, step {step}");
        }
        assert!(
            finished > 80 && plan.routes.cost < 0.6 * first,
            "seed {seed}: {finished}, {}",
            plan.routes.cost / first
        );
    }
}

fn scales_of(instance: &Instance) -> Option<Scales> {
    let problem = Problem::new(instance, Objective::Distance, &Plan::default());
    let data = &SearchData::new(&problem);
    Scales::new(data, &rough_plan(data).stored())
}

#[test]
fn a_window_that_all_but_never_closes_blurs_no_other_and_a_huge_clock_is_left_to_the_exact_scan() {
    let with_window = |opens: f64| {
        let mut instance = day(1);
        instance.customers[0] = instance.customers[0].clone().with_window(opens, 7e7);
        scales_of(&instance)
    };
    assert!(with_window(0.0).unwrap().least_time < 0.01);
    assert!(with_window(3e7).is_none());
}

#[test]
fn a_matrix_with_one_huge_figure_is_left_to_the_exact_scan() {
    let suits = |huge: f64| {
        let plain = day(0);
        let nodes = plain.node_count();
        let leg = |cell: usize| if cell == 40 * nodes + 10 { huge } else { plain.distance(cell / nodes, cell % nodes) };
        let mut builder = Instance::builder("huge").vehicles(plain.fleet[0].clone());
        builder = plain.depots.iter().fold(builder, |builder, depot| builder.depot(depot.clone()));
        builder = plain.customers.iter().fold(builder, |builder, customer| builder.customer(customer.clone()));
        scales_of(&builder.matrix((0..nodes * nodes).map(leg).collect(), None).build().unwrap()).is_some()
    };
    assert_eq!([200.0, f64::INFINITY, 999_999.0].map(suits), [true, true, false]);
}
