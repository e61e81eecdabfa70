//! Breaking ties between vehicles. Where the objective does not mind which drives a route, the cheaper one does, and
//! then the smaller.

use super::search_data::SearchData;
use super::stored_plan::{StoredPlan, StoredRoute};
use crate::solver::evaluator::Evaluator;

/// What a route adds to the objective, what it costs in money, and the size of its vehicle. The first counts most.
type Terms = [f64; 3];

/// Hands routes to idle vehicles, and trades vehicles between two routes, for as long as that is better.
pub(super) fn settle(data: &SearchData<'_>, plan: &mut StoredPlan) {
    let (problem, mut evaluator) = (data.problem, Evaluator::default());
    // The classes after the fleet's types are single vehicles, with stops of their own.
    let types = problem.instance.fleet.len();
    if types < 2 || problem.balance_price > 0.0 {
        return;
    }
    let mut terms = |route: &StoredRoute, class: usize| -> Option<Terms> {
        let cost = evaluator.cost(problem, class, &route.stops)?;
        let money = evaluator.money(problem.vehicle_type(class));
        Some([cost, money, problem.classes[class].trip_capacity.min(f64::from(f32::MAX))])
    };
    let of_route = |route: &StoredRoute| {
        (0..types).map(|class| (route.class < types).then(|| terms(route, class)).flatten()).collect()
    };
    let table: Vec<Vec<Option<Terms>>> = plan.routes.iter().map(of_route).collect();
    let change = |route: usize, from: usize, to: usize| {
        let (old, new) = ((*table[route].get(from)?)?, (*table[route].get(to)?)?);
        Some(std::array::from_fn(|term| new[term] - old[term]))
    };
    let noise = plan.fitness(data).noise();
    let is_better = |change: &Terms| change.iter().find(|term| term.abs() > noise).is_some_and(|&term| term < 0.0);
    // Changes below the noise could add up to a circle, so the passes are counted.
    for _ in 0..types {
        let mut has_changed = false;
        for route in 0..plan.routes.len() {
            for class in 0..types {
                let own = plan.routes[route].class;
                let Some(alone) = change(route, own, class).filter(is_better) else { continue };
                let in_trade = |other: usize| {
                    let back: Terms = (plan.routes[other].class == class).then(|| change(other, class, own))??;
                    Some((other, std::array::from_fn(|term| alone[term] + back[term])))
                        .filter(|(_, both)| is_better(both))
                };
                if plan.spare[class] > 0 {
                    (plan.spare[class], plan.spare[own]) = (plan.spare[class] - 1, plan.spare[own] + 1);
                    (plan.routes[route].class, plan.cost) = (class, plan.cost + alone[0]);
                    has_changed = true;
                } else if let Some((other, both)) = (0..plan.routes.len()).find_map(in_trade) {
                    (plan.routes[route].class, plan.routes[other].class, plan.cost) = (class, own, plan.cost + both[0]);
                    has_changed = true;
                }
            }
        }
        if !has_changed {
            return;
        }
    }
}
