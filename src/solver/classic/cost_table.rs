//! The cheapest insertion of each free customer in each route, kept up to date route by route.

use crate::solver::events::Regret;
use crate::solver::search::Search;

pub(super) struct Row {
    pub request: usize,
    /// By tour; infinite where the request does not fit.
    costs: Vec<f64>,
    pub best_tour: usize,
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
        let row = |request| Row { request, costs: Vec::new(), best_tour: 0, best_cost: f64::INFINITY };
        Self { rows: free.into_iter().map(row).collect(), weights, updated_at: 0 }
    }

    pub fn weights(&self) -> [f64; 3] {
        self.weights
    }

    pub fn reweigh(&mut self, weights: [f64; 3]) {
        (self.weights, self.updated_at) = (weights, 0);
    }

    /// Recomputes the costs of the routes that changed. Says whether it was allowed to finish.
    pub fn update(&mut self, search: &mut Search<'_>) -> bool {
        let tours = &search.solution.tours;
        let changed: Vec<usize> = (0..tours.len()).filter(|&tour| tours[tour].changed_at > self.updated_at).collect();
        for rows in self.rows.chunks_mut(256) {
            if search.watcher.should_stop() {
                return false;
            }
            for row in rows {
                row.costs.resize(tours.len(), f64::INFINITY);
                for &index in &changed {
                    let tour = Some(&tours[index]).filter(|tour| !tour.is_empty());
                    let found =
                        tour.and_then(|tour| search.inserter.greedy(search.problem, tour, row.request, self.weights));
                    row.costs[index] = found.map_or(f64::INFINITY, |(cost, _)| cost);
                }
                let costs = &row.costs;
                let cheaper = |a: &usize, b: &usize| costs[*a].total_cmp(&costs[*b]).then(a.cmp(b));
                let best = match costs.get(row.best_tour).is_some_and(|&cost| cost <= row.best_cost) {
                    true => changed.iter().copied().chain([row.best_tour]).min_by(cheaper),
                    false => (0..costs.len()).min_by(cheaper),
                };
                if let Some(best) = best {
                    (row.best_tour, row.best_cost) = (best, costs[best]);
                }
            }
        }
        self.updated_at = search.solution.changes;
        true
    }
}
