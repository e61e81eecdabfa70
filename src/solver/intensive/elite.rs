//! The best plans so far, from whose routes later iterations start.

use super::search_data::SearchData;
use super::stored_plan::{StoredPlan, StoredRoute};
use crate::solver::evaluator::Evaluator;
use crate::solver::problem::keep_smallest;
use crate::solver::random::Random;

/// A larger pool would take more fresh iterations to fill than a short run has.
pub(super) const POOL_SIZE: usize = 5;
/// Plans that differ in a smaller share of their legs count as one.
const LEAST_DIFFERENCE: f64 = 0.03;

/// Best first.
#[derive(Default)]
pub(super) struct Elite {
    pub plans: Vec<StoredPlan>,
}

impl Elite {
    /// A plan competes with one that is much like it, or else with the worst.
    pub fn admit(&mut self, data: &SearchData<'_>, plan: StoredPlan) {
        let beats = |other: &StoredPlan| plan.fitness(data).beats(other.fitness(data));
        let is_alike = |other: &StoredPlan| difference(data, &plan, other) < LEAST_DIFFERENCE;
        if self.plans.iter().any(|other| !beats(other) && is_alike(other)) {
            return;
        }
        self.plans.retain(|other| !is_alike(other));
        let rank = self.plans.iter().position(beats).unwrap_or(self.plans.len());
        self.plans.insert(rank, plan);
        self.plans.truncate(POOL_SIZE);
    }

    /// Selective route exchange (Nagata and Kobayashi, 2010): one plan's routes around some customer, and the
    /// routes of another plan that they leave mostly whole. The requests that neither brings are missing.
    pub fn recombine(&self, data: &SearchData<'_>, random: &mut Random) -> StoredPlan {
        let problem = data.problem;
        let first = random.below(self.plans.len()).min(random.below(self.plans.len()));
        let second = (first + 1 + random.below(self.plans.len() - 1)) % self.plans.len();
        let (receiver, donor) = (&self.plans[first], &self.plans[second]);
        let centre = problem.requests[random.below(problem.requests.len())];
        let nearness = |route: &StoredRoute| {
            route.stops.iter().map(|&stop| data.gap(centre, stop)).sum::<f64>() / route.stops.len() as f64
        };
        // Pinned stops stay with the receiver, which holds each on its vehicle.
        let is_pinned = |route: &StoredRoute| route.class >= problem.first_anchor_class();
        let mut given = donor
            .routes
            .iter()
            .zip(0..)
            .filter(|(route, _)| !is_pinned(route))
            .map(|(route, index)| (nearness(route), index))
            .collect();
        keep_smallest(&mut given, 1 + random.below(donor.routes.len().div_ceil(2)));

        let mut routes: Vec<StoredRoute> = given.iter().map(|&(_, index)| donor.routes[index].clone()).collect();
        let mut is_given = vec![false; problem.nodes.len()];
        routes.iter().flat_map(|route| &route.stops).for_each(|&stop| is_given[stop] = !problem.is_reload(stop));
        let rest = |route: &StoredRoute| {
            let mut stops = route.stops.iter().copied().filter(|&stop| !is_given[stop]).collect();
            problem.drop_empty_trips(&mut stops);
            StoredRoute { class: route.class, stops }
        };
        let mut rests: Vec<(f64, StoredRoute)> = receiver
            .routes
            .iter()
            .map(|route| (route.stops.len() as f64, rest(route)))
            .map(|(whole, rest)| (rest.stops.len() as f64 / whole, rest))
            .collect();
        rests.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut evaluator = Evaluator::default();
        for (share, rest) in rests {
            let is_idle =
                routes.iter().filter(|route| route.class == rest.class).count() < problem.classes[rest.class].count;
            let is_wanted = share > 0.0 && (is_pinned(&rest) || routes.len() < receiver.routes.len());
            if is_wanted && is_idle && evaluator.cost(problem, rest.class, &rest.stops).is_some() {
                routes.push(rest);
            } else if is_pinned(&rest) {
                return receiver.clone();
            }
        }
        StoredPlan::unpriced(problem, routes)
    }
}

/// The share of one plan's legs between customers that the other drives in neither direction.
fn difference(data: &SearchData<'_>, a: &StoredPlan, b: &StoredPlan) -> f64 {
    let mut next = vec![usize::MAX; data.sites.len()];
    a.routes.iter().flat_map(|route| route.stops.windows(2)).for_each(|leg| next[leg[0]] = leg[1]);
    let legs = b.routes.iter().flat_map(|route| route.stops.windows(2));
    legs.filter(|leg| next[leg[0]] != leg[1] && next[leg[1]] != leg[0]).count() as f64 / b.stops().max(1) as f64
}
