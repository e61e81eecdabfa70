//! Every plan of a tiny instance, as the check finds it.

use std::collections::{BTreeMap, BTreeSet};

use crate::model::{Activity, Instance, Objective, Plan, Report, Route, Schedule, Score, Vehicle, Walk};

/// The first of its type that no rule tells from the others. It stands for all such, whether or not the fleet has it.
fn unassigned(assigned: &BTreeSet<Vehicle>, type_index: usize, skipped: usize) -> Vehicle {
    (0..)
        .map(|number| Vehicle { type_index, number })
        .filter(|vehicle| !assigned.contains(vehicle))
        .nth(skipped)
        .unwrap()
}

/// Every route that breaks nothing, with every choice of reloads, on each vehicle that differs from the others.
pub(crate) fn feasible_routes(instance: &Instance) -> Vec<Route> {
    let mut orders: Vec<Vec<usize>> = vec![Vec::new()];
    for stop in 0..instance.customers.len() {
        let with_stop = |order: &Vec<usize>| {
            (0..=order.len()).map(|at| [&order[..at], &[stop], &order[at..]].concat()).collect::<Vec<_>>()
        };
        orders.extend(orders.iter().flat_map(with_stop).collect::<Vec<_>>());
    }
    let (assigned, mut walk, mut feasible) = (instance.distinct_vehicles(), Walk::new(instance), Vec::new());
    for vehicle in
        (0..instance.fleet.len()).map(|type_index| unassigned(&assigned, type_index, 0)).chain(assigned.iter().copied())
    {
        for order in &orders[1..] {
            let mut routes = vec![Route::new(vehicle, order.clone())];
            for at in (1..order.len()).rev() {
                let with_reload = |(route, &depot): (&Route, &usize)| {
                    Route::of(
                        vehicle,
                        [&route.activities[..at], &[Activity::Reload(depot)], &route.activities[at..]].concat(),
                    )
                };
                let depots = &instance.fleet[vehicle.type_index].reload_depots;
                routes.extend(
                    routes
                        .iter()
                        .flat_map(|route| depots.iter().map(move |depot| (route, depot)))
                        .map(with_reload)
                        .collect::<Vec<_>>(),
                );
            }
            feasible.extend(
                routes.into_iter().filter(|route| Schedule::by(&mut walk, instance, route).violations.is_empty()),
            );
        }
    }
    feasible
}

pub(crate) fn best_score(instance: &Instance, objective: Objective) -> Score {
    let score =
        |routes: &[Route]| Report::of(instance, &Plan { routes: routes.to_vec(), ..Plan::default() }).score(objective);
    let members = |route: &Route| route.stops().map(|stop| 1 << stop).sum::<usize>();
    // The best route for each vehicle and set of stops. Under balance a worse one may do better, by its work.
    let mut best_routes = BTreeMap::<(usize, Vehicle, u64), (Score, Route)>::new();
    for route in feasible_routes(instance) {
        let own = score(std::slice::from_ref(&route));
        let work = if instance.policy.balance > 0.0 { own.workloads.mean().to_bits() } else { 0 };
        let best = best_routes.entry((members(&route), route.vehicle, work)).or_insert_with(|| (own, route.clone()));
        if own.beats(&best.0) {
            *best = (own, route);
        }
    }
    let assigned = instance.distinct_vehicles();
    let mut plans: Vec<(usize, Vec<Route>)> = vec![(0, Vec::new())];
    for ((members, vehicle, _), (_, route)) in best_routes {
        let extended = plans.iter().filter(|(served, _)| served & members == 0).filter_map(|(served, routes)| {
            let is_alike =
                |other: &&Route| other.vehicle.type_index == vehicle.type_index && !assigned.contains(&other.vehicle);
            let next = unassigned(&assigned, vehicle.type_index, routes.iter().filter(is_alike).count());
            let vehicle = if assigned.contains(&vehicle) { vehicle } else { next };
            let is_free = instance.has_vehicle(vehicle) && routes.iter().all(|other| other.vehicle != vehicle);
            is_free.then(|| (served | members, [routes.as_slice(), &[Route { vehicle, ..route.clone() }]].concat()))
        });
        plans.extend(extended.collect::<Vec<_>>());
    }
    let scores = plans.iter().map(|(_, routes)| score(routes));
    scores.fold(score(&[]), |best, score| if score.beats(&best) { score } else { best })
}
