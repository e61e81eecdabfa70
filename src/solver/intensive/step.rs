//! One step of ruin and recreate, after SISR: Christiaens and Vanden Berghe (2020), "Slack induction by
//! string removals for vehicle routing problems".

use super::local_search::LocalSearch;
use super::penalties::Pricing;
use super::perturbation::Perturbation;
use super::recording;
use super::recreate::Recreate;
use super::reporter::Reporter;
use super::ruin::StringRemoval;
use super::search_data::SearchData;
use super::working_plan::WorkingPlan;
use crate::solver::events::Step;
use crate::solver::random::Random;
use crate::solver::rebuild::Stage;

pub(super) struct RuinAndRecreate {
    pub random: Random,
    removal: StringRemoval,
    perturbation: Perturbation,
    recreate: Recreate,
    local_search: Option<LocalSearch>,
}

impl RuinAndRecreate {
    pub fn new(data: &SearchData<'_>, random: Random) -> Self {
        Self {
            random,
            removal: StringRemoval::default(),
            perturbation: Perturbation::default(),
            recreate: Recreate::new(data),
            local_search: None,
        }
    }

    /// Sets the prices for the steps to come, and whether a local search ends them.
    pub fn begin(&mut self, plan: &mut WorkingPlan<'_>, pricing: &mut Pricing) {
        pricing.begin(&mut plan.routes);
        self.local_search = pricing.local_search.map(|scales| LocalSearch::new(plan, scales));
        plan.has_local_search = self.local_search.is_some();
    }

    /// Starts a step around `centre`, and says whether every route is still feasible. With `invite`, the
    /// step also tries to insert missing requests.
    #[inline]
    pub fn ruin(&mut self, plan: &mut WorkingPlan<'_>, centre: usize, invite: bool) -> bool {
        plan.begin_step();
        let is_feasible = self.removal.run(plan, &mut self.random, centre, invite);
        recording::note(plan, Stage::Ruined);
        let is_feasible = is_feasible && self.perturbation.run(plan, &mut self.random, &self.removal.cuts);
        recording::note(plan, Stage::Perturbed);
        is_feasible
    }

    /// Ends the step. Gives up as soon as it costs more than `limit`, or `is_lost` says so.
    #[inline]
    pub fn recreate(
        &mut self,
        plan: &mut WorkingPlan<'_>,
        limit: f64,
        is_lost: impl Fn(&WorkingPlan<'_>) -> bool,
    ) -> bool {
        match &mut self.local_search {
            // The search may win back any loss.
            Some(search) => self.recreate.run(plan, &mut self.random, f64::INFINITY, |_| true) && search.run(plan),
            None => self.recreate.run(plan, &mut self.random, limit, is_lost),
        }
    }

    #[inline]
    pub fn undo(&mut self, plan: &mut WorkingPlan<'_>) {
        match &mut self.local_search {
            Some(search) => search.undo(plan),
            None => plan.undo(),
        }
    }
}

/// The most that a step may cost and still be kept. A loss Δ is under it with chance exp(−Δ / temperature).
pub(super) fn draw_limit(random: &mut Random, temperature: f64) -> f64 {
    -temperature * (1.0 - random.unit()).ln()
}

pub(super) fn keep_and_show(plan: &mut WorkingPlan<'_>, reporter: &Reporter<'_>) {
    let before = plan.fitness();
    plan.keep();
    let changed = before.beats(plan.fitness()) || plan.fitness().beats(before);
    if changed && plan.routes.in_excess == 0 && reporter.is_listening() {
        let stops = plan.removed.iter().flat_map(|&request| plan.data.stops_of(request));
        let removed = stops.map(|node| node - plan.data.problem.depots).collect();
        reporter.show(Step::Rebuild { removed }, &plan.stored().routes);
    }
}
