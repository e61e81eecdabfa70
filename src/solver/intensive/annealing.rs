//! Ruin and recreate under simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983).

use super::budget::Budget;
use super::cooling::Cooling;
use super::penalties::Pricing;
use super::recording;
use super::reporter::Reporter;
use super::step::{RuinAndRecreate, draw_limit, keep_and_show};
use super::stored_plan::{Fitness, StoredPlan};
use super::working_plan::WorkingPlan;

/// The steps allowed past the budget for getting rid of any excess: a few milliseconds' worth.
const MOST_SETTLING_STEPS: u64 = 2_000;
/// One step in this many tries to insert missing requests that are worth any cost. Such a step cannot end early, so it is slow.
const INVITATION_ODDS: usize = 3;
/// A step with a local search takes about as long as this many without, and counts as so many.
const STEPS_PER_SEARCHED_STEP: u64 = 20;
/// A quench takes this share of the time so far, and no more seconds than a person minds waiting after Stop.
const QUENCHING_SHARE: f64 = 0.2;
const LONGEST_QUENCH: f64 = 0.3;

/// Gives the best feasible plan seen, if any. `plan` may have an excess, before and after.
pub(super) fn anneal(
    plan: &mut WorkingPlan<'_>,
    search: &mut RuinAndRecreate,
    reporter: &mut Reporter<'_>,
    budget: Budget,
    cooling: Cooling,
    pricing: &mut Pricing,
) -> Option<StoredPlan> {
    let mut best = BestSeen::new(plan);
    let (mut steps, mut settling) = (0, 0);
    search.begin(plan, pricing);
    let (batch, routes) = (plan.steps_between_polls(), plan.routes.driven);
    let watcher = recording::begin_spell(reporter);
    while !plan.centres.is_empty() && !reporter.should_stop() {
        let now = reporter.now();
        let spent = budget.progress(steps, now).min(1.0);
        let progress = cooling.progress(spent);
        if spent == 1.0 {
            settling += batch;
            if plan.routes.in_excess == 0 || progress < 1.0 || settling > MOST_SETTLING_STEPS {
                break;
            }
        }
        best.is_offered = best.is_offered || reporter.offer(now, &best.plan.routes);
        let temperature = cooling.at(progress);
        plan.most_routes = if temperature > cooling.opening { routes } else { usize::MAX };
        plan.route_bonus = if plan.has_local_search { 0.0 } else { cooling.route_bonus * temperature };
        pricing.adjust(&mut plan.routes, plan.centres.len(), steps, progress);
        for _ in 0..batch {
            if let Some(watcher) = watcher {
                recording::begin_step(plan, watcher, temperature);
            }
            let is_kept = step(plan, search, temperature, pricing.draws());
            if let Some(watcher) = watcher {
                recording::end_step(plan, watcher, is_kept);
            }
            if is_kept {
                best.note_changes(plan);
                keep_and_show(plan, reporter);
                if plan.routes.in_excess == 0 && best.fitness.is_none_or(|best| plan.fitness().beats(best)) {
                    best.update(plan);
                }
            } else {
                search.undo(plan);
            }
        }
        steps += if plan.has_local_search { batch * STEPS_PER_SEARCHED_STEP } else { batch };
    }
    best.plan.routes.retain(|route| !route.stops.is_empty());
    best.fitness.map(|_| best.plan)
}

/// The most seconds that a run goes on for, when it is asked to stop after so many.
pub(crate) fn quenching_time(seconds: f64) -> f64 {
    (QUENCHING_SHARE * seconds).min(LONGEST_QUENCH)
}

/// If the run was stopped during a timed cooling, goes through the rest of it in a moment, from the plan as it was left.
pub(super) fn quench(
    plan: &mut WorkingPlan<'_>,
    search: &mut RuinAndRecreate,
    reporter: &Reporter<'_>,
    budget: Budget,
    cooling: Cooling,
    pricing: &mut Pricing,
) -> Option<StoredPlan> {
    let now = reporter.now();
    let progress = budget.progress(0, now);
    if budget.steps.is_finite() || progress >= 1.0 {
        return None;
    }
    let until = budget.until.min(now + quenching_time(now));
    let (budget, cooling) = (Budget { from: now, until, ..budget }, Cooling { stage: (progress, 1.0), ..cooling });
    anneal(plan, search, &mut reporter.clone().finishing(), budget, cooling, pricing)
}

/// Ruins and recreates, and says whether the result is to be kept.
fn step(plan: &mut WorkingPlan<'_>, search: &mut RuinAndRecreate, temperature: f64, draws: usize) -> bool {
    let limit = draw_limit(&mut search.random, temperature);
    let mut draw = || plan.centres[search.random.below(plan.centres.len())];
    let mut centre = draw();
    for _ in 1..if plan.routes.in_excess > 0 { draws } else { 1 } {
        if plan.routes.slot(centre).is_some_and(|slot| plan.routes[slot].excess.is_any()) {
            break;
        }
        centre = draw();
    }
    recording::note_draws(plan, centre, limit);
    let invite = !plan.missing.is_empty() && (!plan.worths.is_empty() || search.random.below(INVITATION_ODDS) == 0);
    if !search.ruin(plan, centre, invite) {
        return false;
    }
    // Serving one more stop is worth any cost.
    let cutoff = if plan.need(&plan.invited) == 0 { limit } else { f64::INFINITY };
    let served = |plan: &WorkingPlan<'_>| plan.need(&plan.invited).cmp(&plan.need(&plan.left_out));
    search.recreate(plan, cutoff, |plan| served(plan).is_lt()) && (served(plan).is_gt() || plan.change() <= limit)
}

/// The best plan seen, kept up to date by copying only the routes that have changed since.
struct BestSeen {
    /// Its routes are by slot, so some are empty.
    plan: StoredPlan,
    /// `None` until a feasible plan has been seen.
    fitness: Option<Fitness>,
    stale: Vec<usize>,
    is_stale: Vec<bool>,
    is_offered: bool,
}

impl BestSeen {
    fn new(plan: &WorkingPlan<'_>) -> Self {
        let slots = plan.routes.slots();
        let (stale, is_stale) = ((0..slots).collect(), vec![true; slots]);
        let mut best = Self { plan: StoredPlan::default(), fitness: None, stale, is_stale, is_offered: true };
        if plan.routes.in_excess == 0 {
            best.update(plan);
        }
        best
    }

    fn note_changes(&mut self, plan: &WorkingPlan<'_>) {
        self.is_stale.resize(plan.routes.slots(), false);
        let fresh = plan.routes.touched.iter().filter(|&&slot| !std::mem::replace(&mut self.is_stale[slot], true));
        self.stale.extend(fresh);
    }

    fn update(&mut self, plan: &WorkingPlan<'_>) {
        let routes = &plan.routes;
        self.plan.routes.resize_with(routes.slots(), Default::default);
        for slot in self.stale.drain(..) {
            let stored = &mut self.plan.routes[slot];
            stored.class = routes[slot].class;
            stored.stops.clear();
            stored.stops.extend(routes[slot].nodes());
            self.is_stale[slot] = false;
        }
        self.plan.missing.clone_from(&plan.missing);
        self.plan.spare.clone_from(&routes.spare);
        (self.plan.cost, self.fitness, self.is_offered) = (routes.cost, Some(plan.fitness()), false);
    }
}
