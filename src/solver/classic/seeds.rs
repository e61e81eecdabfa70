//! Phase 1: one first customer for each vehicle.

use super::candidates::within_alpha;
use crate::solver::events::{Keyed, Seeding, Step};
use crate::solver::legs::FOREVER;
use crate::solver::problem::{Problem, keep_smallest};
use crate::solver::search::Search;
use crate::solver::settings::Settings;

pub(super) fn plant(search: &mut Search<'_>, settings: &Settings, alpha: Option<f64>, free: &mut Vec<usize>) {
    let problem = search.problem;
    let mut seeds: Vec<usize> = search.solution.routes.iter().filter_map(|route| route.stops().next()).collect();
    let wanted = settings.seed_routes.unwrap_or_else(|| routes_for_the_load(problem));
    let missing = wanted.saturating_sub(seeds.len()).min(free.len());
    let wanted = seeds.len() + missing;

    let mut far = sorted(free, |request| -problem.depot_time(request));
    let lambda = alpha
        .map_or(settings.lambda, |alpha| within_alpha(alpha, far.iter().map(|&request| -problem.depot_time(request))));
    let mut urgent = sorted(&far.split_off(missing), |request| urgency(problem, request));

    while seeds.len() < wanted && !far.is_empty() && !search.watcher.should_stop() {
        let gap = |request: usize| {
            let gaps = seeds.iter().map(|&seed| problem.legs.distance(seed, request));
            (request, gaps.fold(f64::INFINITY, f64::min))
        };
        let mut draw = |list: &[usize]| list[search.random.below(list.len().min(lambda))];
        let from_far = draw(&far);
        let finalists = (!seeds.is_empty() && !urgent.is_empty()).then(|| (gap(from_far), gap(draw(&urgent))));
        let chosen = finalists.filter(|(far, urgent)| urgent.1 > far.1).map_or(from_far, |(_, urgent)| urgent.0);

        let step = search.describe(|search| {
            let keyed = |(node, key): Keyed| (search.customer(node), key);
            let head = |list: &[usize], key: fn(&Problem, usize) -> f64| {
                let shown = list.iter().take(Seeding::shown(lambda));
                shown.map(|&node| keyed((node, key(problem, node)))).collect()
            };
            Step::Seed(Seeding {
                farthest: head(&far, Problem::depot_time),
                urgent: head(&urgent, urgency),
                lambda,
                finalists: finalists.map(|(far, urgent)| (keyed(far), keyed(urgent))),
                chosen: search.customer(chosen),
                number: (seeds.len() + 1, wanted),
            })
        });
        far.retain(|&request| request != chosen);
        urgent.retain(|&request| request != chosen);
        if open_route(search, chosen) {
            seeds.push(chosen);
            free.retain(|&request| request != chosen);
            search.report(step);
        }
    }
}

fn sorted(requests: &[usize], key: impl Fn(usize) -> f64) -> Vec<usize> {
    let mut keyed = requests.iter().map(|&request| (key(request), request)).collect();
    keep_smallest(&mut keyed, usize::MAX);
    keyed.into_iter().map(|(_, request)| request).collect()
}

/// ceil(total demand / Q), with the largest Q, and no more than the fleet has.
fn routes_for_the_load(problem: &Problem) -> usize {
    let stops = problem.requests.iter().flat_map(|&request| problem.stops_of(request));
    let demand: f64 = stops.map(|stop| problem.nodes[stop].demand).sum();
    let fleet = problem.classes.iter().fold(0, |sum: usize, class| sum.saturating_add(class.count));
    ((demand / problem.largest_capacity()).ceil() as usize).max(1).min(fleet)
}

/// b / t, with b counted from the start of the depot's day.
fn urgency(problem: &Problem, request: usize) -> f64 {
    let (closes, trip) = (problem.nodes[request].closes, problem.depot_time(request));
    if closes >= FOREVER || trip == 0.0 {
        return f64::INFINITY;
    }
    (closes - problem.nodes[problem.nearest_depot[request]].opens) / trip
}

/// Gives the request the idle vehicle with the lowest opening price.
pub(super) fn open_route(search: &mut Search<'_>, request: usize) -> bool {
    let problem = search.problem;
    let idle = search.solution.routes.iter().enumerate().filter(|(_, route)| route.is_empty());
    let offers = idle.filter_map(|(index, route)| {
        let (price, fit) = search.inserter.opening_price(problem, route, request)?;
        Some((price, index, fit))
    });
    let best = offers.min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, route, fit)| search.insert(route, request, fit)).is_some()
}
