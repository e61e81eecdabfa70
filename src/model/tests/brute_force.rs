//! Every plan of a tiny instance, judged by the plain check.

use crate::model::{Instance, Objective, Plan, Report, Route, Schedule, Score, Vehicle};

/// Every route that breaks nothing, on the first vehicle of each type, whether or not the fleet has it.
pub(crate) fn feasible_routes(instance: &Instance) -> Vec<Route> {
    let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
    for stop in 0..instance.customers.len() {
        let with_stop = |order: &Vec<usize>| {
            (0..=order.len()).map(|at| [&order[..at], &[stop], &order[at..]].concat()).collect::<Vec<_>>()
        };
        orders.extend(orders.iter().flat_map(with_stop).collect::<Vec<_>>());
    }
    let vehicles = (0..instance.fleet.len()).map(|kind| Vehicle { type_index: kind, number: 0 });
    let routes = vehicles.flat_map(|vehicle| orders[1..].iter().map(move |stops| Route::new(vehicle, stops.clone())));
    routes.filter(|route| Schedule::of(instance, route).violations.is_empty()).collect()
}

pub(crate) fn best_score(instance: &Instance, objective: Objective) -> Score {
    let score =
        |routes: &[Route]| Report::of(instance, &Plan { routes: routes.to_vec(), ..Plan::default() }).score(objective);
    let members = |route: &Route| route.stops().map(|stop| 1 << stop).sum::<usize>();
    // The best order for each type and each set of stops.
    let mut best_orders = std::collections::BTreeMap::<(usize, usize), Route>::new();
    for route in feasible_routes(instance) {
        let best = best_orders.entry((members(&route), route.vehicle.type_index)).or_insert_with(|| route.clone());
        if score(std::slice::from_ref(&route)).beats(&score(std::slice::from_ref(best))) {
            *best = route;
        }
    }
    let mut plans: Vec<(usize, Vec<Route>)> = vec![(0, Vec::new())];
    for ((members, kind), route) in best_orders {
        let extended = plans.iter().filter(|(served, _)| served & members == 0).filter_map(|(served, routes)| {
            let number = routes.iter().filter(|route| route.vehicle.type_index == kind).count();
            let route = Route::new(Vehicle { type_index: kind, number }, route.stops().collect::<Vec<_>>());
            instance.fleet[kind].has_number(number).then(|| (served | members, [routes.as_slice(), &[route]].concat()))
        });
        plans.extend(extended.collect::<Vec<_>>());
    }
    let scores = plans.iter().map(|(_, routes)| score(routes));
    scores.fold(score(&[]), |best, score| if score.beats(&best) { score } else { best })
}
