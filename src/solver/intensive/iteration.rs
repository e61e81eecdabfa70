//! One iteration: construction, then fleet minimisation and serving the most where those count, then annealing,
//! and a search of its own for long routes.

use super::annealing::{anneal, quench};
use super::bridging::anneal_over_bridges;
use super::budget::Budget;
use super::completion::complete;
use super::construction::construct;
use super::cooling::{Cooling, leg_costs};
use super::fleet_minimisation::{close_a_route, fewest_routes, minimise_fleet};
use super::long_routes::{long_share, reorder};
use super::penalties::Pricing;
use super::regions::anneal_by_region;
use super::search_data::SearchData;
use super::shortage;
use super::step::RuinAndRecreate;
use super::stored_plan::{StoredPlan, to_plan};
use super::team::Team;
use super::vehicle_choice;
use super::working_plan::WorkingPlan;
use crate::solver::evaluator::Evaluator;
use crate::solver::events::Phase;

/// The shares of an iteration that fleet minimisation may take. A vehicle that counts outweighs any
/// distance, so it gets most; a stop that does not fit soon may never fit.
const SHARE_FOR_VEHICLES: f64 = 0.65;
const SHARE_FOR_MISSING: f64 = 0.3;
/// If stops are still missing, serving more of them outweighs any cost, so it gets most of what is left. It ends
/// this many times warmer than annealing does, since the last savings are left to that.
const SHARE_FOR_SHORTAGE: f64 = 0.7;
const SHORTAGE_WARMTH: f64 = 4.0;
/// In legs: warm enough to move, and cool enough to keep the routes compact, which leaves them room.
const FLEET_TEMPERATURE: f64 = 0.3;
/// The cold spell that tidies a new plan takes at most this share of the iteration, and so many steps a stop.
const SHARE_FOR_TIDYING: f64 = 0.05;
const TIDYING_STEPS_PER_STOP: f64 = 10.0;
/// With this chance, a plan of elite routes that has one to spare does without it, until it has cooled this far.
const CLOSING_CHANCE: f64 = 0.3;
const REOPENING_PROGRESS: f64 = 0.45;
/// With more routes than this for each that the load needs, something other than load is ending them.
const MOST_ROUTES_PER_NEEDED: f64 = 1.35;
/// Where legs are missing, annealing over bridges gets this share.
const SHARE_FOR_BRIDGES: f64 = 0.6;
/// The shares for the order of long routes: where there is little else to decide, and where there are several.
const SHARE_FOR_ONE_ROUTE: f64 = 0.9;
const SHARE_FOR_LONG_ROUTES: f64 = 0.3;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    /// The pinned stops, or the plan to be improved.
    Start,
    /// The routes of two elite plans. They are good already, and are not to be melted down.
    Elite,
    /// The best plan so far, which needs neither construction nor tidying.
    Best,
}

/// What an iteration starts from.
pub(super) struct Outset {
    pub plan: StoredPlan,
    pub origin: Origin,
    /// If vehicles count, the number of routes at which to stop saving more.
    pub enough_routes: usize,
}

pub(super) fn iterate(
    mut team: Team<'_>,
    outset: Outset,
    mut budget: Budget,
    bridges: Option<(&SearchData<'_>, f64)>,
) -> StoredPlan {
    let (data, Outset { plan, origin, enough_routes }) = (team.data, outset);
    let plan = if origin == Origin::Best { plan } else { construct(data, &team.reporter, &mut team.random, plan) };
    let mut plan = complete(&team, &plan);
    let constructed = to_plan(data.problem, &plan.routes);
    team.reporter.offer(team.reporter.now(), &plan.routes);
    team.reporter.enter(Phase::Improvement);

    if let Some(bridges) = bridges {
        let own = budget.take(SHARE_FOR_BRIDGES, team.reporter.now());
        plan = anneal_over_bridges(&mut team, plan, own, bridges);
    }
    let routes = if data.saves_vehicles() { fewest_routes(data, &plan).max(enough_routes) } else { usize::MAX };
    if data.need(&plan.missing) > 0 || plan.routes.len() > routes {
        let share = if data.saves_vehicles() { SHARE_FOR_VEHICLES } else { SHARE_FOR_MISSING };
        let own = budget.take(share, team.reporter.now());
        plan = fit_into_fleet(&mut team, plan, own, routes);
    }
    let is_short = !hopeful(data, &plan).0.is_empty() && !plan.routes.is_empty();
    if is_short {
        let own = budget.take(SHARE_FOR_SHORTAGE, team.reporter.now());
        plan = serve_most(&mut team, &plan, own, origin == Origin::Elite);
    } else if origin == Origin::Start {
        plan = tidy(&mut team, plan, budget);
    }
    plan = cool(&mut team, plan, budget, origin, is_short || origin == Origin::Elite);
    if !plan.missing.is_empty() {
        plan = complete(&team, &plan);
    }
    vehicle_choice::settle(data, &mut plan);
    team.reporter.run.finish_iteration(team.reporter.iteration, &constructed, to_plan(data.problem, &plan.routes));
    plan
}

/// A brief cold spell. The temperature follows the cost of a leg, which a rough plan overstates.
fn tidy(team: &mut Team<'_>, plan: StoredPlan, budget: Budget) -> StoredPlan {
    let cooling = Cooling::new(team.data, &plan, budget, team.threads, true);
    let mut brief = budget.share(SHARE_FOR_TIDYING, team.reporter.now());
    brief.steps = brief.steps.min(TIDYING_STEPS_PER_STOP * plan.stops() as f64);
    let cold = Cooling { hot: cooling.cold, route_bonus: 0.0, ..cooling };
    improve(team, &plan, brief, cold, Pricing::STRICT).unwrap_or(plan)
}

/// Anneals the plan, and then puts its long routes in order.
fn cool(team: &mut Team<'_>, plan: StoredPlan, budget: Budget, origin: Origin, is_refined: bool) -> StoredPlan {
    let (data, mut budget) = (team.data, budget.share(1.0, team.reporter.now()));
    let (mut cooling, pricing) =
        (Cooling::new(data, &plan, budget, team.threads, is_refined), Pricing::new(data, &plan));
    let for_order =
        long_share(data, &plan) * if plan.routes.len() == 1 { SHARE_FOR_ONE_ROUTE } else { SHARE_FOR_LONG_ROUTES };
    let (own, mut from) = (budget.take(1.0 - for_order, budget.from), plan.clone());
    if origin == Origin::Elite && has_a_route_to_spare(data, &plan) && team.random.unit() < CLOSING_CHANCE {
        let mut working = WorkingPlan::new(data, &plan);
        close_a_route(&mut working, &mut RuinAndRecreate::new(data, team.random.clone()), pricing);
        (from, cooling.opening) = (working.stored(), cooling.at(REOPENING_PROGRESS));
    }
    let annealed = improve(team, &from, own, cooling, pricing);
    let plan = StoredPlan::best_of(data, [plan].into_iter().chain(annealed));
    if for_order == 0.0 {
        return plan;
    }
    let rest = budget.share(1.0, team.reporter.now());
    let tries =
        team.on_every_thread(|mut reporter, mut random| reorder(data, &mut reporter, &mut random, plan.clone(), rest));
    StoredPlan::best_of(data, tries)
}

fn fit_into_fleet(team: &mut Team<'_>, mut plan: StoredPlan, budget: Budget, routes: usize) -> StoredPlan {
    let data = team.data;
    let temperature = FLEET_TEMPERATURE * leg_costs(data, &plan).0;
    let (hopeful, hopeless) = hopeful(data, &plan);
    plan.missing = hopeful;
    let tries = team.on_every_thread(|mut reporter, random| {
        let (mut plan, mut search) = (WorkingPlan::new(data, &plan), RuinAndRecreate::new(data, random));
        minimise_fleet(&mut plan, &mut search, &mut reporter, budget, temperature, routes)
    });
    let mut best = StoredPlan::best_of(data, tries);
    best.missing.extend(hopeless);
    best
}

/// The missing requests that are worth an effort, and the rest: those that are optional, or that no vehicle can
/// serve alone, would only hold the others up.
fn hopeful(data: &SearchData<'_>, plan: &StoredPlan) -> (Vec<usize>, Vec<usize>) {
    let mut evaluator = Evaluator::default();
    plan.missing
        .iter()
        .partition(|&&request| !data.problem.is_optional(request) && evaluator.can_serve_alone(data.problem, request))
}

fn serve_most(team: &mut Team<'_>, plan: &StoredPlan, budget: Budget, is_refined: bool) -> StoredPlan {
    let data = team.data;
    let worths = shortage::worths(data, plan, leg_costs(data, plan).0);
    let cooling = Cooling::new(data, plan, budget, 1, is_refined);
    let cooling = Cooling { cold: cooling.cold * SHORTAGE_WARMTH, route_bonus: 0.0, ..cooling };
    let tries = team.on_every_thread(|mut reporter, random| {
        let (mut working, mut search) = (WorkingPlan::new(data, plan), RuinAndRecreate::new(data, random));
        working.worths = &worths;
        anneal(&mut working, &mut search, &mut reporter, budget, cooling, &mut { Pricing::STRICT })
            .unwrap_or_else(|| plan.clone())
    });
    StoredPlan::best_of(data, tries)
}

fn improve(
    team: &mut Team<'_>,
    plan: &StoredPlan,
    budget: Budget,
    cooling: Cooling,
    mut pricing: Pricing,
) -> Option<StoredPlan> {
    if team.reporter.should_stop() {
        return None;
    }
    if team.threads > 1 {
        return anneal_by_region(team, plan.clone(), budget, cooling, pricing);
    }
    let (mut working, mut search) =
        (WorkingPlan::new(team.data, plan), RuinAndRecreate::new(team.data, team.random.clone()));
    let best = anneal(&mut working, &mut search, &mut team.reporter, budget, cooling, &mut pricing);
    let quenched = quench(&mut working, &mut search, &team.reporter, budget, cooling, &mut pricing);
    team.random = search.random;
    StoredPlan::better_of(team.data, best, quenched)
}

/// Whether routes are nearly full, yet more than the load needs.
fn has_a_route_to_spare(data: &SearchData<'_>, plan: &StoredPlan) -> bool {
    let fewest = fewest_routes(data, plan);
    let most = (fewest as f64 * MOST_ROUTES_PER_NEEDED) as usize;
    plan.missing.is_empty() && (fewest + 1..=most).contains(&plan.routes.len())
}
