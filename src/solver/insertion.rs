//! Where a request fits in a route, and the three-term cost of putting it there, whose detour and delay go
//! back to Solomon's insertion heuristic (1987).

use super::evaluator::Evaluator;
use super::legs::FOREVER;
use super::problem::Problem;
use super::search_route::SearchRoute;
use crate::model::rules::reloads::NewReload;

/// A position for a request: before position `at`, and for a pair's delivery, before `delivery_at`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fit {
    pub at: usize,
    pub delivery_at: usize,
    pub reload: Option<NewReload>,
    /// Driving time added.
    pub detour: f64,
    pub added_distance: f64,
    /// How much later the next stop starts.
    pub delay: f64,
}

impl Fit {
    /// c1, c2 and c3, before weighting.
    pub fn terms(&self, problem: &Problem, route: &SearchRoute, request: usize) -> [f64; 3] {
        let capacity = problem.classes[route.class].capacity;
        let room = (capacity - route.peak_load - problem.nodes[request].size).max(0.0);
        let load = if capacity.is_finite() { room / capacity } else { 0.0 };
        [self.detour / problem.time_scale, load, self.delay / problem.time_scale]
    }

    /// The route's stops with the request in this position.
    pub fn write_stops(&self, problem: &Problem, route: &SearchRoute, request: usize, stops: &mut Vec<usize>) {
        stops.clear();
        stops.extend(route.stops());
        if let Some(delivery) = problem.partner(request) {
            stops.insert(self.delivery_at - 1, delivery);
        }
        stops.insert(self.at - 1, request);
        if let Some(reload) = self.reload {
            stops.insert(reload.position(self.at - 1), reload.depot);
        }
    }
}

pub(crate) fn weighted(terms: [f64; 3], weights: [f64; 3]) -> f64 {
    terms[0] * weights[0] + terms[1] * weights[1] + terms[2] * weights[2]
}

/// Calls `found` for each position that keeps every window and the load as far as the route's summaries
/// can tell. What they do not decide is left to the walk.
#[inline]
pub(super) fn for_each_fit(problem: &Problem, route: &SearchRoute, request: usize, mut found: impl FnMut(Fit)) {
    let (node, legs) = (&problem.nodes[request], &problem.classes[route.class].legs);
    let capacity = problem.classes[route.class].capacity;
    if route.demand() + node.demand > capacity || !problem.may_serve(route.class, request) {
        return;
    }
    // The leg that a new stop replaces; an empty route drives none.
    let replaced = |position: usize| {
        let (from, to) = (&route.positions[position - 1], &route.positions[position]);
        (if route.is_empty() { 0.0 } else { legs.time(from.node, to.node) }, to.reach - from.reach)
    };
    // Serves `stop` after `from`, then rejoins the route at `position`.
    let rejoin = |from: usize, clock: f64, stop: usize, position: usize| {
        let (node, next) = (&problem.nodes[stop], &route.positions[position]);
        let (there, onward) = (legs.time(from, stop), legs.time(stop, next.node));
        let arrival = (clock + there).max(node.opens) + node.service + onward;
        (clock + there <= node.closes && arrival <= next.latest).then(|| {
            let (time, distance) = replaced(position);
            let opens = if position > route.len() { 0.0 } else { problem.nodes[next.node].opens };
            Fit {
                at: position,
                delivery_at: position,
                reload: None,
                detour: there + onward - time,
                added_distance: legs.distance(from, stop) + legs.distance(stop, next.node) - distance,
                delay: arrival.max(opens) - next.start,
            }
        })
    };
    for at in 1..route.positions.len() {
        let before = &route.positions[at - 1];
        if before.departure > node.closes {
            break;
        }
        let Some(link) = node.link else {
            rejoin(before.node, before.departure, request, at).into_iter().for_each(&mut found);
            if problem.classes[route.class].reloads {
                with_reloads(problem, route, request, at).for_each(&mut found);
            }
            continue;
        };
        let arrival = before.departure + legs.time(before.node, request);
        if arrival > node.closes || before.load + link.load > capacity {
            continue;
        }
        let (mut here, mut clock) = (request, arrival.max(node.opens) + node.service);
        let (mut detour, mut added) = (legs.time(before.node, request), legs.distance(before.node, request));
        for delivery_at in at..route.positions.len() {
            if let Some(fit) = rejoin(here, clock, link.partner, delivery_at) {
                found(Fit { at, detour: detour + fit.detour, added_distance: added + fit.added_distance, ..fit });
            }
            let next = &route.positions[delivery_at];
            let passed = &problem.nodes[next.node];
            clock += legs.time(here, next.node);
            if delivery_at > route.len() || clock > passed.closes || next.load + link.load > capacity {
                break;
            }
            if delivery_at == at {
                let (time, distance) = replaced(at);
                detour += legs.time(request, next.node) - time;
                added += legs.distance(request, next.node) - distance;
            }
            (here, clock) = (next.node, clock.max(passed.opens) + passed.service);
        }
    }
}

/// The ways to put a single stop before position `at` along with a reload, that may be on time.
fn with_reloads(problem: &Problem, route: &SearchRoute, request: usize, at: usize) -> impl Iterator<Item = Fit> {
    let (vehicles, legs) = (problem.vehicle_type(route.class), &problem.classes[route.class].legs);
    let (before, next) = (&route.positions[at - 1], &route.positions[at]);
    let choices =
        NewReload::choices(vehicles, problem.is_reload(before.node), at > route.len() || problem.is_reload(next.node));
    choices.filter_map(move |reload| {
        let mut middle = [request; 2];
        middle[reload.position(0)] = reload.depot;
        let (mut distance, mut driving, mut clock, mut here) = (0.0, 0.0, before.departure, before.node);
        for node in middle.into_iter().chain([next.node]) {
            let ((length, time), call) = (legs.both(here, node), &problem.nodes[node]);
            (distance, driving, clock, here) = (distance + length, driving + time, clock + time, node);
            if node == request {
                clock = Some(clock).filter(|&arrival| arrival <= call.closes)?.max(call.opens) + call.service;
            }
        }
        (clock <= next.latest).then(|| Fit {
            at,
            delivery_at: at,
            reload: Some(reload),
            detour: driving - legs.time(before.node, next.node),
            added_distance: distance - (next.reach - before.reach),
            delay: (clock + vehicles.reload_time - next.start).max(0.0),
        })
    })
}

/// Finds feasible positions, and holds the scratch space that takes.
#[derive(Default)]
pub(crate) struct Inserter {
    pub evaluator: Evaluator,
    stops: Vec<usize>,
}

impl Inserter {
    /// Every feasible position.
    pub fn fits(&mut self, problem: &Problem, route: &SearchRoute, request: usize) -> Vec<Fit> {
        let mut fits = Vec::new();
        for_each_fit(problem, route, request, |fit| fits.push(fit));
        fits.retain(|fit| self.confirmed_cost(problem, route, request, fit).is_some());
        fits
    }

    /// The feasible position with the lowest W1·c1 + W2·c2 + W3·c3.
    pub fn greedy(
        &mut self,
        problem: &Problem,
        route: &SearchRoute,
        request: usize,
        weights: [f64; 3],
    ) -> Option<(f64, Fit)> {
        let mut best: Option<(f64, Fit)> = None;
        for_each_fit(problem, route, request, |fit| {
            let cost = weighted(fit.terms(problem, route, request), weights);
            if best.is_none_or(|(lowest, _)| cost < lowest)
                && self.confirmed_cost(problem, route, request, &fit).is_some()
            {
                best = Some((cost, fit));
            }
        });
        best
    }

    /// The feasible position that adds least to the objective, and how much.
    pub fn cheapest(&mut self, problem: &Problem, route: &SearchRoute, request: usize) -> Option<(f64, Fit)> {
        let mut best: Option<(f64, Fit)> = None;
        for_each_fit(problem, route, request, |fit| {
            let lowest = best.map_or(f64::INFINITY, |(added, _)| added);
            let at_least = problem.classes[route.class].cost(route.distance() + fit.added_distance) - route.cost;
            if at_least < lowest
                && let Some(cost) = self.confirmed_cost(problem, route, request, &fit)
                && cost - route.cost < lowest
            {
                best = Some((cost - route.cost, fit));
            }
        });
        best
    }

    /// What an idle vehicle's drive to the request costs per unit of capacity, which favours the nearest
    /// depot and the larger vehicle.
    pub fn opening_price(&mut self, problem: &Problem, idle: &SearchRoute, request: usize) -> Option<(f64, Fit)> {
        let (cost, fit) = self.cheapest(problem, idle, request)?;
        Some((cost / problem.classes[idle.class].trip_capacity.min(FOREVER), fit))
    }

    /// The route's cost with the request in place, if that is feasible.
    #[inline]
    fn confirmed_cost(&mut self, problem: &Problem, route: &SearchRoute, request: usize, fit: &Fit) -> Option<f64> {
        if !problem.needs_walk {
            return Some(problem.classes[route.class].cost(route.distance() + fit.added_distance));
        }
        fit.write_stops(problem, route, request, &mut self.stops);
        self.evaluator.cost(problem, route.class, &self.stops)
    }
}
