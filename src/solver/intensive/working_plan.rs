//! A plan in the middle of ruin and recreate: its routes, the requests on none, and what a step costs.

use std::ops::Range;

use super::reloading::next_spare_reload;
use super::search_data::SearchData;
use super::stored_plan::{Fitness, StoredPlan};
use super::working_route::charge;
use super::working_routes::WorkingRoutes;
use crate::solver::rebuild::Rebuild;

pub(super) struct WorkingPlan<'a> {
    pub data: &'a SearchData<'a>,
    pub routes: WorkingRoutes<'a>,
    /// The requests on no route, as last kept.
    pub missing: Vec<usize>,
    /// Their need, and their prizes.
    pub unserved: u64,
    forgone: f64,
    /// The stops that a ruin may start from.
    pub centres: Vec<usize>,
    /// By node, the most that serving a request may cost. Empty if that is infinite for all.
    pub worths: &'a [f64],
    pub most_routes: usize,
    /// Whether a local search ends each step, and takes away any excess.
    pub has_local_search: bool,
    /// What each route is let off its cost when a step is weighed.
    pub route_bonus: f64,
    /// The requests that this step has to insert.
    pub removed: Vec<usize>,
    /// Those of them that were missing before it.
    pub invited: Vec<usize>,
    /// Those of them that found no position.
    pub left_out: Vec<usize>,
    /// The step so far, if somebody watches.
    pub record: Option<Box<Rebuild>>,
    nodes: Vec<usize>,
}

impl<'a> WorkingPlan<'a> {
    pub fn new(data: &'a SearchData<'a>, plan: &StoredPlan) -> Self {
        Self {
            data,
            routes: WorkingRoutes::new(data, plan),
            missing: plan.missing.clone(),
            unserved: data.need(&plan.missing),
            forgone: data.prizes(&plan.missing),
            centres: plan
                .routes
                .iter()
                .flat_map(|route| &route.stops)
                .chain(&plan.missing)
                .copied()
                .filter(|&node| !data.problem.is_reload(node))
                .collect(),
            worths: &data.worths,
            most_routes: usize::MAX,
            has_local_search: false,
            route_bonus: 0.0,
            removed: Vec::new(),
            invited: Vec::new(),
            left_out: Vec::new(),
            record: None,
            nodes: Vec::new(),
        }
    }

    pub fn fitness(&self) -> Fitness {
        Fitness { unserved: self.unserved, cost: self.routes.cost + self.forgone }
    }

    pub fn stored(&self) -> StoredPlan {
        self.routes.stored(&self.missing)
    }

    /// What the step so far adds to the cost, penalties included. Each invited request counts as if
    /// its worth were won, until it is left out.
    #[inline(always)]
    pub fn change(&self) -> f64 {
        let (cost, penalty) = self.routes.change();
        let cost = cost + penalty - self.route_bonus * (self.routes.driven as f64 - self.routes.driven_as_kept as f64);
        let worth = |requests: &[usize]| {
            requests.iter().map(|&request| self.worth(request)).filter(|worth| worth.is_finite()).sum::<f64>()
        };
        if self.worths.is_empty() { cost } else { cost + worth(&self.left_out) - worth(&self.invited) }
    }

    #[inline]
    pub fn worth(&self, request: usize) -> f64 {
        self.worths.get(request).copied().unwrap_or(f64::INFINITY)
    }

    /// The need of those of these requests that are worth any cost.
    #[inline]
    pub fn need(&self, requests: &[usize]) -> u64 {
        let priceless = requests.iter().filter(|&&request| self.worth(request).is_infinite());
        priceless.map(|&request| self.data.problem.nodes[request].need).sum()
    }

    pub fn begin_step(&mut self) {
        self.removed.clear();
        self.invited.clear();
        self.left_out.clear();
    }

    pub fn keep(&mut self) {
        self.routes.keep();
        if self.invited.len() + self.left_out.len() > 0 {
            self.missing.retain(|&request| self.routes.is_removed(request));
            self.missing.extend(self.left_out.iter().filter(|request| !self.invited.contains(request)));
            self.unserved = self.unserved + self.data.need(&self.left_out) - self.data.need(&self.invited);
            self.forgone += self.data.prizes(&self.left_out) - self.data.prizes(&self.invited);
        }
    }

    pub fn undo(&mut self) {
        self.routes.undo();
        self.invited.iter().for_each(|&request| self.routes.mark_removed(request));
    }

    /// Marks the requests at these positions, for [`WorkingRoutes::drop_removed`].
    pub fn remove(&mut self, slot: usize, positions: Range<usize>) {
        for position in positions {
            let node = self.routes[slot].stops[position].node();
            if !self.routes.is_removed(node) && !self.data.problem.is_reload(node) {
                let request = self.data.request_of(node);
                self.routes.mark_removed(request);
                self.removed.push(request);
            }
        }
    }

    /// Takes every stop off a route.
    pub fn empty(&mut self, slot: usize) {
        self.remove(slot, 1..self.routes[slot].len() + 1);
        self.routes.drop_removed(slot);
    }

    /// Takes out each reload that a route can do without, at no more cost.
    pub fn drop_spare_reloads(&mut self, slot: usize) {
        let mut from = 1;
        while let Some(position) = next_spare_reload(self.data, &self.routes[slot], from) {
            let (class, cost) = (self.routes[slot].class, self.routes[slot].cost);
            self.nodes.clear();
            self.nodes.extend(self.routes[slot].nodes());
            self.nodes.remove(position - 1);
            if self.routes.evaluator.cost(self.data.problem, class, &self.nodes).is_some_and(|after| after <= cost) {
                self.routes.set(slot, class, &self.nodes);
            } else {
                from = position + 1;
            }
        }
    }

    /// The idle sibling that would drive a route for least, and what that saves.
    #[inline]
    pub fn cheaper_vehicle(&self, slot: usize) -> Option<(usize, f64)> {
        let (route, classes) = (&self.routes[slot], &self.data.problem.classes);
        let price = |class: usize| {
            let excess = (route.demand - classes[class].capacity).max(0.0);
            classes[class].cost(route.distance) + charge(self.routes.prices[slot].load, excess)
        };
        // Before a local search an overload costs next to nothing, so it must not decide.
        let holds = |&&class: &&usize| !self.has_local_search || route.demand <= classes[class].capacity;
        let idle = self.data.siblings[route.class].iter().filter(|&&class| self.routes.spare[class] > 0);
        let savings = idle.filter(holds).map(|&class| (class, price(route.class) - price(class)));
        savings.filter(|(_, saving)| *saving > 0.0 && !route.is_empty()).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    pub fn may_open(&self, class: usize) -> bool {
        self.routes.spare[class] > 0 && self.routes.driven < self.most_routes
    }

    /// Gives requests an idle vehicle of this class, if it can serve them in this order.
    pub fn open_for(&mut self, requests: &[usize], class: usize) -> bool {
        self.nodes.clear();
        self.nodes.extend(requests.iter().flat_map(|&request| self.data.stops_of(request)));
        let fits = self.may_open(class) && self.routes.evaluator.cost(self.data.problem, class, &self.nodes).is_some();
        if fits {
            let slot = self.routes.open(class);
            self.routes.set(slot, class, &self.nodes);
        }
        fits
    }

    /// A power of two that keeps looks at the clock about a millisecond apart at most.
    pub fn steps_between_polls(&self) -> u64 {
        /// A step on a route of this many stops is slow enough to be timed by itself.
        const LONG_ROUTE: usize = 500;
        const QUICK_STEPS: u64 = 16;
        let has_long_routes = self.centres.len() > LONG_ROUTE * self.routes.driven;
        let is_slow = self.has_local_search || self.data.has_pairs || self.data.walks_insertions || has_long_routes;
        if is_slow { 1 } else { QUICK_STEPS }
    }
}
