//! One iteration: construction, then fleet minimisation and serving the most where those count, then annealing.

use super::annealing::anneal;
use super::budget::Budget;
use super::completion::complete;
use super::construction::construct;
use super::cooling::{Cooling, leg_costs};
use super::fleet_minimisation::{Goal, fewest_routes, minimise_fleet};
use super::overloads::{MOST_STOPS_WITH_OVERLOADS, OverloadPricing, first_overload_price};
use super::regions::anneal_by_region;
use super::search_data::SearchData;
use super::shortage;
use super::step::RuinAndRecreate;
use super::stored_plan::{StoredPlan, to_plan};
use super::team::Team;
use super::working_plan::WorkingPlan;
use crate::model::Objective;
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
/// Closing spare routes is a bet, so it gets a small share and a gentle pressure. No route is then opened
/// until the plan has cooled this far, when only those that pay come back.
const SHARE_FOR_SPARE_ROUTES: f64 = 0.1;
const GENTLE_PRESSURE: f64 = 0.3;
const REOPENING_PROGRESS: f64 = 0.55;
/// With more routes than this for each that the load needs, something other than load is ending them.
const MOST_ROUTES_PER_NEEDED: f64 = 1.25;

/// What an iteration starts from.
pub(super) struct Outset {
    pub plan: StoredPlan,
    /// Whether its routes are good already, and are not to be melted down.
    pub is_refined: bool,
    /// If vehicles count, the number of routes at which to stop saving more.
    pub enough_routes: usize,
}

pub(super) fn iterate(mut team: Team<'_>, outset: Outset, mut budget: Budget) -> StoredPlan {
    let (data, threads, mut is_refined) = (team.data, team.threads, outset.is_refined);
    let constructed = construct(data, &team.reporter, &mut team.random, outset.plan);
    let mut plan = complete(&team, &constructed);
    let constructed = to_plan(data.problem, &plan.routes);
    team.reporter.offer(team.reporter.now(), &plan.routes);
    team.reporter.enter(Phase::Improvement);
    let part = |team: &Team<'_>, budget: Budget, share: f64| budget.share(share, team.reporter.now());

    let saves_vehicles = match data.problem.objective {
        Objective::Vehicles => true,
        Objective::Service => !data.problem.has_passengers,
        Objective::Distance | Objective::Cost => false,
    };
    let routes = if saves_vehicles { fewest_routes(data, &plan).max(outset.enough_routes) } else { usize::MAX };
    if data.need(&plan.missing) > 0 || plan.routes.len() > routes {
        let share = if saves_vehicles { SHARE_FOR_VEHICLES } else { SHARE_FOR_MISSING };
        let own = part(&team, budget, share);
        plan = fit_into_fleet(&mut team, plan, own, Goal { routes, pressure: None });
        budget.steps *= 1.0 - share;
    }
    if !hopeful(data, &plan).0.is_empty() && !plan.routes.is_empty() {
        let own = part(&team, budget, SHARE_FOR_SHORTAGE);
        plan = serve_most(&mut team, &plan, own, outset.is_refined);
        budget.steps *= 1.0 - SHARE_FOR_SHORTAGE;
        is_refined = true;
    }

    // The temperature follows the cost of a leg, which a rough plan overstates.
    if !is_refined {
        let cooling = Cooling::new(data, &plan, budget, threads, true);
        let mut brief = part(&team, budget, SHARE_FOR_TIDYING);
        brief.steps = brief.steps.min(TIDYING_STEPS_PER_STOP * plan.stops() as f64);
        plan = improve(&mut team, plan, brief, Cooling { hot: cooling.cold, route_bonus: 0.0, ..cooling });
    }
    let mut cooling = Cooling::new(data, &plan, part(&team, budget, 1.0), threads, is_refined);
    let fewest = fewest_routes(data, &plan);
    if !saves_vehicles && !is_refined && has_routes_to_spare(&plan, fewest) {
        let own = part(&team, budget, SHARE_FOR_SPARE_ROUTES);
        plan = fit_into_fleet(&mut team, plan, own, Goal { routes: fewest, pressure: Some(GENTLE_PRESSURE) });
        cooling.opening = cooling.at(REOPENING_PROGRESS);
    }
    let rest = part(&team, budget, 1.0);
    plan = improve(&mut team, plan, rest, cooling);
    if !plan.missing.is_empty() {
        plan = complete(&team, &plan);
    }
    team.reporter.run.finish_iteration(team.reporter.iteration, &constructed, to_plan(data.problem, &plan.routes));
    plan
}

fn fit_into_fleet(team: &mut Team<'_>, mut plan: StoredPlan, budget: Budget, goal: Goal) -> StoredPlan {
    let data = team.data;
    let temperature = FLEET_TEMPERATURE * leg_costs(data, &plan).0;
    let (hopeful, hopeless) = hopeful(data, &plan);
    plan.missing = hopeful;
    let tries = team.on_every_thread(|mut reporter, random| {
        let (mut plan, mut search) = (WorkingPlan::new(data, &plan), RuinAndRecreate::new(data, random));
        minimise_fleet(&mut plan, &mut search, &mut reporter, budget, temperature, goal)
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
        let (mut plan, mut search) = (WorkingPlan::new(data, plan), RuinAndRecreate::new(data, random));
        plan.worths = &worths;
        anneal(&mut plan, &mut search, &mut reporter, budget, cooling, OverloadPricing::new(f64::INFINITY))
    });
    StoredPlan::best_of(data, tries)
}

fn improve(team: &mut Team<'_>, plan: StoredPlan, budget: Budget, cooling: Cooling) -> StoredPlan {
    let price = first_overload_price(team.data, &plan);
    if team.reporter.should_stop() {
        return plan;
    }
    if team.threads > 1 {
        return anneal_by_region(team, plan, budget, cooling, price);
    }
    let (mut plan, mut search) =
        (WorkingPlan::new(team.data, &plan), RuinAndRecreate::new(team.data, team.random.clone()));
    plan.overload_price = price;
    let best = anneal(&mut plan, &mut search, &mut team.reporter, budget, cooling, OverloadPricing::new(price));
    team.random = search.random;
    best
}

/// Whether routes are nearly full, yet more than the load needs. Annealing opens a route readily, but
/// with no overloads to pass through, it seldom closes a full one.
fn has_routes_to_spare(plan: &StoredPlan, fewest: usize) -> bool {
    let most = (fewest as f64 * MOST_ROUTES_PER_NEEDED) as usize;
    plan.stops() > MOST_STOPS_WITH_OVERLOADS
        && plan.missing.is_empty()
        && (fewest + 1..=most).contains(&plan.routes.len())
}
