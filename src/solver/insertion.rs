//! Where a request fits in a tour, and the three-term cost of putting it there.

use super::judge::Judge;
use super::problem::Problem;
use super::tour::Tour;

/// A place for a request: before position `at`, and for a pair's delivery, before `delivery_at`.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Fit {
    pub at: usize,
    pub delivery_at: usize,
    /// Driving time added.
    pub detour: f64,
    pub added_distance: f64,
    /// How much later the next stop starts.
    pub delay: f64,
}

impl Fit {
    /// c1, c2 and c3, before weighting.
    pub fn terms(&self, problem: &Problem, tour: &Tour, request: usize) -> [f64; 3] {
        let capacity = problem.kinds[tour.kind].capacity;
        let room = (capacity - tour.peak_load - problem.nodes[request].size).max(0.0);
        let load = if capacity.is_finite() { room / capacity } else { 0.0 };
        [self.detour / problem.time_scale, load, self.delay / problem.time_scale]
    }

    /// The tour's stops with the request in this place.
    pub fn write_stops(&self, problem: &Problem, tour: &Tour, request: usize, stops: &mut Vec<usize>) {
        stops.clear();
        stops.extend(tour.stops());
        if let Some(delivery) = problem.partner(request) {
            stops.insert(self.delivery_at - 1, delivery);
        }
        stops.insert(self.at - 1, request);
    }
}

pub(crate) fn weighted(terms: [f64; 3], weights: [f64; 3]) -> f64 {
    terms[0] * weights[0] + terms[1] * weights[1] + terms[2] * weights[2]
}

/// Calls `found` for each place that keeps every window and the load as far as the tour's summaries
/// can tell. With side constraints, each still has to be judged.
#[inline]
fn for_each_fit(problem: &Problem, tour: &Tour, request: usize, mut found: impl FnMut(Fit)) {
    let (node, legs) = (&problem.nodes[request], &problem.legs);
    let capacity = problem.kinds[tour.kind].capacity;
    if tour.demand() + node.demand > capacity {
        return;
    }
    // The leg that a new stop replaces; an empty tour drives none.
    let replaced = |position: usize| {
        let (from, to) = (&tour.positions[position - 1], &tour.positions[position]);
        (if tour.is_empty() { 0.0 } else { legs.time(from.node, to.node) }, to.reach - from.reach)
    };
    // Serves `stop` after `from`, then rejoins the tour at `position`.
    let rejoin = |from: usize, clock: f64, stop: usize, position: usize| {
        let (node, next) = (&problem.nodes[stop], &tour.positions[position]);
        let (there, onward) = (legs.time(from, stop), legs.time(stop, next.node));
        let arrival = (clock + there).max(node.opens) + node.service + onward;
        (clock + there <= node.closes && arrival <= next.latest).then(|| {
            let (time, distance) = replaced(position);
            let opens = if position > tour.len() { 0.0 } else { problem.nodes[next.node].opens };
            Fit {
                at: position,
                delivery_at: position,
                detour: there + onward - time,
                added_distance: legs.distance(from, stop) + legs.distance(stop, next.node) - distance,
                delay: arrival.max(opens) - next.start,
            }
        })
    };
    for at in 1..tour.positions.len() {
        let before = &tour.positions[at - 1];
        if before.departure > node.closes {
            break;
        }
        let Some(link) = node.link else {
            rejoin(before.node, before.departure, request, at).into_iter().for_each(&mut found);
            continue;
        };
        let arrival = before.departure + legs.time(before.node, request);
        if arrival > node.closes || before.load + link.load > capacity {
            continue;
        }
        let (mut here, mut clock) = (request, arrival.max(node.opens) + node.service);
        let (mut detour, mut added) = (legs.time(before.node, request), legs.distance(before.node, request));
        for delivery_at in at..tour.positions.len() {
            if let Some(fit) = rejoin(here, clock, link.partner, delivery_at) {
                found(Fit { at, detour: detour + fit.detour, added_distance: added + fit.added_distance, ..fit });
            }
            let next = &tour.positions[delivery_at];
            let passed = &problem.nodes[next.node];
            clock += legs.time(here, next.node);
            if delivery_at > tour.len() || clock > passed.closes || next.load + link.load > capacity {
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

/// Finds feasible places, and holds the scratch space that takes.
#[derive(Default)]
pub(crate) struct Inserter {
    pub judge: Judge,
    stops: Vec<usize>,
}

impl Inserter {
    /// Every feasible place.
    pub fn fits(&mut self, problem: &Problem, tour: &Tour, request: usize) -> Vec<Fit> {
        let mut fits = Vec::new();
        for_each_fit(problem, tour, request, |fit| fits.push(fit));
        fits.retain(|fit| self.confirmed_cost(problem, tour, request, fit).is_some());
        fits
    }

    /// The feasible place with the lowest W1·c1 + W2·c2 + W3·c3.
    pub fn greedy(&mut self, problem: &Problem, tour: &Tour, request: usize, weights: [f64; 3]) -> Option<(f64, Fit)> {
        let mut best: Option<(f64, Fit)> = None;
        for_each_fit(problem, tour, request, |fit| {
            let cost = weighted(fit.terms(problem, tour, request), weights);
            if best.is_none_or(|(lowest, _)| cost < lowest)
                && self.confirmed_cost(problem, tour, request, &fit).is_some()
            {
                best = Some((cost, fit));
            }
        });
        best
    }

    /// The feasible place that adds least to the objective, and how much.
    pub fn cheapest(&mut self, problem: &Problem, tour: &Tour, request: usize) -> Option<(f64, Fit)> {
        let mut best: Option<(f64, Fit)> = None;
        for_each_fit(problem, tour, request, |fit| {
            let lowest = best.map_or(f64::INFINITY, |(added, _)| added);
            let at_least = problem.kinds[tour.kind].cost(tour.distance() + fit.added_distance) - tour.cost;
            if at_least < lowest
                && let Some(cost) = self.confirmed_cost(problem, tour, request, &fit)
                && cost - tour.cost < lowest
            {
                best = Some((cost - tour.cost, fit));
            }
        });
        best
    }

    /// The tour's cost with the request in place, if that is feasible.
    #[inline]
    fn confirmed_cost(&mut self, problem: &Problem, tour: &Tour, request: usize, fit: &Fit) -> Option<f64> {
        if !problem.has_side_constraints {
            return Some(problem.kinds[tour.kind].cost(tour.distance() + fit.added_distance));
        }
        fit.write_stops(problem, tour, request, &mut self.stops);
        self.judge.assess(problem, tour.kind, &self.stops).map(|verdict| verdict.cost)
    }
}
