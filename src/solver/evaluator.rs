//! The searches' last word on a route: the walk, over the search's own legs, priced by the objective.

use super::problem::Problem;
use crate::model::{Activity, Walk};

/// Holds scratch space, so that an evaluation allocates nothing.
#[derive(Clone, Default)]
pub(crate) struct Evaluator {
    walk: Walk,
    activities: Vec<Activity>,
}

impl Evaluator {
    /// What a route adds to the objective, if it is feasible. `nodes` leaves out its start and its end.
    #[inline]
    pub fn cost(&mut self, problem: &Problem, class: usize, nodes: &[usize]) -> Option<f64> {
        self.cost_of(problem, class, nodes.iter().copied())
    }

    pub fn cost_of(&mut self, problem: &Problem, class: usize, nodes: impl Iterator<Item = usize>) -> Option<f64> {
        self.activities.clear();
        for node in nodes {
            if !problem.may_serve(class, node) {
                return None;
            }
            self.activities.push(problem.activity(node));
        }
        if self.activities.is_empty() {
            return Some(0.0);
        }
        let class = &problem.classes[class];
        self.walk.used = problem.rules;
        let totals = self.walk.test(
            |from, to| problem.legs.leg(from, to),
            &problem.instance,
            class.vehicle,
            &self.activities,
        )?;
        Some(class.cost(totals.distance) + problem.price_of(totals.charges))
    }

    /// Whether some vehicle can serve the request on a route of its own.
    pub fn can_serve_alone(&mut self, problem: &Problem, request: usize) -> bool {
        let mut available = (0..problem.classes.len()).filter(|&class| problem.classes[class].count > 0);
        available.any(|class| self.cost_of(problem, class, problem.stops_of(request)).is_some())
    }
}
