//! The cheapest insertion of each free customer in each route, kept up to date route by route.

use crate::solver::events::Regret;
use crate::solver::search::Search;

/// Keeps looks at the clock rare, and a stop prompt.
const ROWS_BETWEEN_POLLS: usize = 256;

pub(super) struct Row {
    pub request: usize,
    /// By route; infinite where the request does not fit.
    costs: Vec<f64>,
    pub best_route: usize,
    pub best_cost: f64,
}

impl Row {
    pub fn fits(&self) -> bool {
        self.best_cost.is_finite()
    }

    pub fn regret(&self, routes: usize) -> Regret {
        let open = self.costs.iter().filter(|cost| cost.is_finite());
        let (count, sum) = open.fold((0, 0.0), |(count, sum), cost| (count + 1, sum + cost - self.best_cost));
        Regret { closed_routes: routes - count, over_the_rest: sum }
    }
}

pub(super) struct CostTable {
    pub rows: Vec<Row>,
    weights: [f64; 3],
    /// The solution's count of changes when the table was last right.
    updated_at: u64,
}

impl CostTable {
    pub fn new(free: Vec<usize>, weights: [f64; 3]) -> Self {
        let row = |request| Row { request, costs: Vec::new(), best_route: 0, best_cost: f64::INFINITY };
        Self { rows: free.into_iter().map(row).collect(), weights, updated_at: 0 }
    }

    pub fn weights(&self) -> [f64; 3] {
        self.weights
    }

    pub fn reweigh(&mut self, weights: [f64; 3]) {
        (self.weights, self.updated_at) = (weights, 0);
    }

    pub fn all_fit(&self) -> bool {
        self.rows.iter().all(Row::fits)
    }

    /// Recomputes the costs of the routes that changed. Says whether construction goes on: whether any
    /// customer is free, and no stop was asked for.
    pub fn find_best_positions(&mut self, search: &mut Search<'_>) -> bool {
        let routes = &search.solution.routes;
        let changed: Vec<usize> =
            (0..routes.len()).filter(|&route| routes[route].changed_at > self.updated_at).collect();
        for rows in self.rows.chunks_mut(ROWS_BETWEEN_POLLS) {
            if search.watcher.should_stop() {
                return false;
            }
            for row in rows {
                row.costs.resize(routes.len(), f64::INFINITY);
                for &index in &changed {
                    let route = Some(&routes[index]).filter(|route| !route.is_empty());
                    let found = route
                        .and_then(|route| search.inserter.greedy(search.problem, route, row.request, self.weights));
                    row.costs[index] = found.map_or(f64::INFINITY, |(cost, _)| cost);
                }
                let costs = &row.costs;
                let cheaper = |a: &usize, b: &usize| costs[*a].total_cmp(&costs[*b]).then(a.cmp(b));
                let best = match costs.get(row.best_route).is_some_and(|&cost| cost <= row.best_cost) {
                    true => changed.iter().copied().chain([row.best_route]).min_by(cheaper),
                    false => (0..costs.len()).min_by(cheaper),
                };
                if let Some(best) = best {
                    (row.best_route, row.best_cost) = (best, costs[best]);
                }
            }
        }
        self.updated_at = search.solution.changes;
        !self.rows.is_empty()
    }
}
