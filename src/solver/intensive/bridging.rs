//! Planning on a matrix where many legs are missing. There a stop can seldom be taken out or put in, so annealing works
//! on a copy of the problem in which each missing leg is a bridge: allowed, and dearer than any plan without one.

use std::iter::once;

use super::annealing::anneal;
use super::budget::Budget;
use super::completion::complete;
use super::cooling::Cooling;
use super::penalties::Pricing;
use super::search_data::SearchData;
use super::step::RuinAndRecreate;
use super::stored_plan::StoredPlan;
use super::team::Team;
use super::working_plan::WorkingPlan;
use crate::solver::evaluator::Evaluator;
use crate::solver::legs::FOREVER;
use crate::solver::problem::Problem;

/// Bridging pays where this share of the legs is missing, between places that can be both reached and left.
const LEAST_MISSING: f64 = 0.05;
/// The first temperature, in bridges: hot enough to take one now and then.
const HOT: f64 = 0.4;

/// The problem with its bridges, and the length of one, if it needs them.
pub(super) fn bridged(problem: &Problem) -> Option<(Problem, f64)> {
    let (legs, nodes) = (&problem.legs, 0..problem.legs.nowhere());
    if legs.roughness.is_finite() {
        return None;
    }
    let exists = |from: usize, to: usize| from != to && legs.time(from, to) < FOREVER;
    let is_linked = |&node: &usize| {
        nodes.clone().any(|other| exists(node, other)) && nodes.clone().any(|other| exists(other, node))
    };
    let linked: Vec<usize> = nodes.clone().filter(is_linked).collect();
    let (mut missing, mut longest) = (0, 0.0_f64);
    for (from, to) in linked.iter().flat_map(|&from| linked.iter().map(move |&to| (from, to))) {
        if exists(from, to) {
            longest = longest.max(legs.distance(from, to));
        } else {
            missing += usize::from(from != to);
        }
    }
    let bridge = longest.max(1.0) * linked.len() as f64;
    (missing as f64 > LEAST_MISSING * linked.len().pow(2) as f64)
        .then(|| (problem.with_legs(|legs| legs.bridged(bridge)), bridge))
}

/// Gives the better of the plan and what annealing with bridges makes of it.
pub(super) fn anneal_over_bridges(
    team: &mut Team<'_>,
    plan: StoredPlan,
    budget: Budget,
    (bridged, bridge): (&SearchData<'_>, f64),
) -> StoredPlan {
    let (data, problem) = (team.data, bridged.problem);
    let tries = team.on_every_thread(|reporter, random| {
        let mut team = Team { data: bridged, reporter: reporter.muted(), random, threads: 1 };
        let whole = complete(&team, &plan);
        let dearest = problem.classes.iter().map(|class| class.per_distance).fold(0.0, f64::max);
        let cooling = Cooling::new(data, &plan, budget, 1, true);
        let cooling = Cooling {
            hot: cooling.hot.max(HOT * bridge * dearest),
            cold: cooling.cold.max(1e-3 * bridge * dearest / problem.nodes.len() as f64),
            route_bonus: 0.0,
            ..cooling
        };
        let (mut working, mut search) =
            (WorkingPlan::new(bridged, &whole), RuinAndRecreate::new(bridged, team.random.clone()));
        let best = anneal(&mut working, &mut search, &mut team.reporter, budget, cooling, &mut { Pricing::STRICT });
        without_bridges(data, best.unwrap_or(whole)).map(|plan| complete(&Team { data, ..team }, &plan))
    });
    StoredPlan::best_of(data, [plan].into_iter().chain(tries.into_iter().flatten()))
}

/// Takes off each route the shortest run of stops that leaves it feasible. A pinned stop may not go.
fn without_bridges(data: &SearchData<'_>, mut plan: StoredPlan) -> Option<StoredPlan> {
    /// Past this, trying every run takes too long.
    const LONGEST_RUN: usize = 12;
    let (problem, mut evaluator) = (data.problem, Evaluator::default());
    for route in &mut plan.routes {
        let (stops, len) = (&route.stops, route.stops.len());
        let runs = (1..len.min(LONGEST_RUN)).flat_map(|run| (0..=len - run).map(move |first| first..first + run));
        let rests = once(0..0)
            .chain(runs)
            .chain(once(0..len))
            .filter(|run| stops[run.clone()].iter().all(|&stop| data.pin(stop).is_none()));
        let mut rests = rests.map(|run| [&stops[..run.start], &stops[run.end..]].concat());
        route.stops = rests.find(|rest| evaluator.cost(problem, route.class, rest).is_some())?;
    }
    plan.routes.retain(|route| !route.stops.is_empty());
    Some(StoredPlan::unpriced(problem, plan.routes))
}
