//! The searches' last word on a route: the walk, over the search's own legs, priced by the objective.

use super::problem::Problem;
use crate::model::rules::reloads::drop_needless;
use crate::model::rules::{RuleSet, Stage};
use crate::model::{Activity, Totals, VehicleType, Walk};

/// Holds scratch space, so that an evaluation allocates nothing.
#[derive(Clone, Default)]
pub(crate) struct Evaluator {
    walk: Walk,
    activities: Vec<Activity>,
    totals: Totals,
}

/// What a feasible route adds to the objective, and the other measures that a search steers by.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Evaluation {
    pub cost: f64,
    pub work: f64,
    /// The part of the cost that more work might take the place of, such as paid waiting.
    pub surplus: f64,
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
            self.totals = Totals::default();
            return Some(0.0);
        }
        let class = &problem.classes[class];
        self.walk.used = problem.rules.without(const { RuleSet::at(Stage::Admission) });
        let totals =
            self.walk.test(|from, to| class.legs.leg(from, to), &problem.instance, class.vehicle, &self.activities)?;
        self.totals = totals;
        Some(class.cost(totals.distance) + problem.price_of(totals.charges))
    }

    /// What the route that was last priced costs in money, whatever the objective.
    pub fn money(&self, vehicles: &VehicleType) -> f64 {
        vehicles.route_cost(self.totals.distance, self.totals.charges)
    }

    pub fn evaluate(
        &mut self,
        problem: &Problem,
        class: usize,
        nodes: impl Iterator<Item = usize>,
    ) -> Option<Evaluation> {
        let cost = self.cost_of(problem, class, nodes)?;
        let (Totals { distance, driving, work, .. }, class) = (self.totals, &problem.classes[class]);
        let for_work = class.fixed
            + class.least_price((distance, driving))
            + class.per_service * (work - driving)
            + class.per_duty * work;
        Some(Evaluation { cost, work, surplus: (cost - for_work).max(0.0) })
    }

    /// For each leg of a feasible route, the most time that it could take, apart from breaks.
    pub fn leg_allowances(
        &mut self,
        problem: &Problem,
        class: usize,
        nodes: impl Iterator<Item = usize>,
        allowances: &mut Vec<f64>,
    ) {
        if self.cost_of(problem, class, nodes).is_some() && !self.activities.is_empty() {
            self.walk.timetable.leg_allowances(allowances);
        }
    }

    /// Takes out each reload that a route does as well without.
    pub fn tidy(&mut self, problem: &Problem, class: usize, nodes: &mut Vec<usize>) {
        if problem.has_reloads() {
            problem.drop_empty_trips(nodes);
            drop_needless(nodes, |node| problem.is_reload(node), |nodes| self.cost(problem, class, nodes));
        }
    }

    /// Whether some vehicle can serve the request on a route of its own.
    pub fn can_serve_alone(&mut self, problem: &Problem, request: usize) -> bool {
        let mut available = (0..problem.classes.len()).filter(|&class| problem.classes[class].count > 0);
        available.any(|class| self.cost_of(problem, class, problem.stops_of(request)).is_some())
    }
}
