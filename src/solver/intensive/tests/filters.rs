//! Every quick filter, held against the walk, with every rule switched on at random.

use std::collections::BTreeSet;

use fearless_simd::{Level, dispatch};

use crate::model::Objective;
use crate::model::tests::random::Dice;
use crate::solver::evaluator::Evaluator;
use crate::solver::insertion::for_each_fit;
use crate::solver::intensive::pair_scan::for_each_pair_position;
use crate::solver::intensive::reloading::for_each_position;
use crate::solver::intensive::scan::Offer;
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::stored_plan::StoredPlan;
use crate::solver::intensive::vector_scan::VectorScan;
use crate::solver::intensive::working_route::WorkingRoute;
use crate::solver::intensive::working_routes::WorkingRoutes;
use crate::solver::problem::Problem;
use crate::solver::search_route::SearchRoute;
use crate::solver::solution::Solution;

/// The positions that a request, and its delivery, go before.
type Positions = BTreeSet<(usize, usize)>;

fn by_walk(problem: &Problem, route: &SearchRoute, request: usize) -> Positions {
    let end = route.len() + 1;
    let latest_delivery = |at: usize| if problem.partner(request).is_some() { end } else { at };
    let all = (1..=end).flat_map(|at| (at..=latest_delivery(at)).map(move |delivery_at| (at, delivery_at)));
    let fits = |&(at, delivery_at): &(usize, usize)| {
        let mut nodes: Vec<usize> = route.stops().collect();
        nodes.splice(delivery_at - 1..delivery_at - 1, problem.partner(request));
        nodes.insert(at - 1, request);
        Evaluator::default().cost(problem, route.class, &nodes).is_some()
    };
    all.filter(fits).collect()
}

fn by_summaries(problem: &Problem, route: &SearchRoute, request: usize) -> Positions {
    let mut passed = Positions::new();
    for_each_fit(problem, route, request, |fit| {
        passed.extend(fit.reload.is_none().then_some((fit.at, fit.delivery_at)))
    });
    passed
}

fn by_slacks(data: &SearchData<'_>, route: &WorkingRoute, request: usize) -> Positions {
    let mut passed = Positions::new();
    if route.demand + data.sites[request].demand > data.problem.classes[route.class].capacity
        || !route.has_room_for(data, route.class, request)
    {
        return passed;
    }
    if data.problem.partner(request).is_some() {
        for_each_pair_position(data, route, route.class, request, f64::INFINITY, |_, before| {
            passed.insert(before);
            f64::INFINITY
        });
    } else if data.problem.classes[route.class].reloads {
        for_each_position(data, route, request, |_, at, reload| passed.extend(reload.is_none().then_some((at, at))));
    } else {
        Evaluator::default().leg_allowances(
            data.problem,
            route.class,
            route.nodes(),
            &mut route.allowances.borrow_mut(),
        );
        let fits = |&at: &usize| {
            let detour = route.detour(&data.problem.classes[route.class].legs, request, at);
            route.added_lateness(data, request, at, detour) <= 0.0
                && (!data.has_loose_slacks || route.is_allowed_time(data, request, at, detour))
        };
        let (first, last) = route.positions_for(data, request);
        passed.extend((first..=last).filter(fits).map(|at| (at, at)));
    }
    passed
}

/// `None` where the vector scan is not used.
fn by_vector_scan(
    data: &SearchData<'_>,
    routes: &mut WorkingRoutes<'_>,
    slot: usize,
    request: usize,
) -> Option<Positions> {
    if data.problem.partner(request).is_some() || data.has_reloads {
        return None;
    }
    routes.lay_out(slot);
    let route = &routes[slot];
    // It leaves the last position of an open route to the slacks.
    let mut passed = Positions::from_iter(route.is_open(data).then_some((route.len() + 1, route.len() + 1)));
    let (mut scan, offers) = (VectorScan::default(), [Offer::of::<false>(data, route, slot, request)]);
    dispatch!(Level::new(), simd => {
        scan.bound::<_, false>(simd, data, request, routes, &offers, f64::INFINITY);
        scan.try_in_order(simd, f64::INFINITY, &offers, |_, at| {
            passed.insert((at, at));
            f64::INFINITY
        });
    });
    Some(passed)
}

#[test]
fn no_filter_refuses_what_the_walk_allows_and_each_decides_what_it_declares() {
    let (mut allowed, mut exact) = (0, [0; 3]);
    for seed in 0..4_000 {
        let mut dice = Dice::new(seed);
        let instance = dice.instance(10);
        let mut plan = dice.plan(&instance);
        let free = instance.request(dice.below(10));
        plan.routes.iter_mut().for_each(|route| route.retain_stops(|stop| !free.contains(&stop)));
        let problem = &Problem::new(&instance, Objective::Cost, &plan);
        let (data, solution) = (&SearchData::new(problem), Solution::from_plan(problem, &plan));
        let mut routes = WorkingRoutes::new(data, &StoredPlan::of(problem, &solution));
        for (slot, route) in solution.routes.iter().filter(|route| !route.is_empty()).enumerate() {
            for request in solution.unplanned(problem) {
                let truth = by_walk(problem, route, request);
                let filters = [
                    ("summaries", Some(by_summaries(problem, route, request)), !problem.needs_walk),
                    ("slacks", Some(by_slacks(data, &routes[slot], request)), !data.walks_insertions),
                    ("vector scan", by_vector_scan(data, &mut routes, slot, request), false),
                ];
                for (index, (name, passed, decides)) in filters.into_iter().enumerate() {
                    let Some(passed) = passed else { continue };
                    assert!(passed.is_superset(&truth), "seed {seed}: the {name} refuse too much");
                    assert!(!decides || passed == truth, "seed {seed}: the {name} decide less than they declare");
                    exact[index] += usize::from(decides);
                }
                allowed += truth.len();
            }

            let mut nodes: Vec<usize> = route.stops().collect();
            let (one, other) = (dice.below(nodes.len()), dice.below(nodes.len()));
            nodes.swap(one, other);
            let mut reordered = WorkingRoute::default();
            let passes = reordered.set(data, route.class, &nodes) && reordered.excess.time == 0.0;
            let truth = Evaluator::default().cost(problem, route.class, &nodes).is_some();
            assert!(passes == truth || (passes && data.walks_reorderings), "seed {seed}: a reordered route");
            exact[2] += usize::from(!data.walks_reorderings);
        }
    }
    assert!(allowed > 2_000 && exact.iter().all(|&cases| cases > 100), "{allowed}, {exact:?}");
}
