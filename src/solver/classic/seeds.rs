//! Phase 1: one first customer for each vehicle.

use crate::solver::events::{Keyed, Seeding, Step};
use crate::solver::insertion::{Fit, Inserter};
use crate::solver::legs::FOREVER;
use crate::solver::problem::{Problem, keep_smallest};
use crate::solver::search::Search;
use crate::solver::settings::Settings;
use crate::solver::tour::Tour;

pub(super) fn plant(search: &mut Search<'_>, settings: &Settings, free: &mut Vec<usize>) {
    let problem = search.problem;
    let mut seeds: Vec<usize> = search.solution.tours.iter().filter_map(|tour| tour.stops().next()).collect();
    let wanted = settings.seed_routes.unwrap_or_else(|| routes_for_the_load(problem));
    let missing = wanted.saturating_sub(seeds.len()).min(free.len());
    let wanted = seeds.len() + missing;

    let mut far = sorted(free, |request| -depot_time(problem, request));
    let mut urgent = sorted(&far.split_off(missing), |request| urgency(problem, request));

    while seeds.len() < wanted && !far.is_empty() && !search.watcher.should_stop() {
        let gap = |request: usize| {
            let gaps = seeds.iter().map(|&seed| problem.legs.distance(seed, request));
            (request, gaps.fold(f64::INFINITY, f64::min))
        };
        let mut draw = |list: &[usize]| list[search.random.below(list.len().min(settings.lambda))];
        let from_far = draw(&far);
        let finalists = (!seeds.is_empty() && !urgent.is_empty()).then(|| (gap(from_far), gap(draw(&urgent))));
        let chosen = finalists.filter(|(far, urgent)| urgent.1 > far.1).map_or(from_far, |(_, urgent)| urgent.0);

        let step = search.describe(|search| {
            let keyed = |(node, key): Keyed| (search.customer(node), key);
            let head = |list: &[usize], key: fn(&Problem, usize) -> f64| {
                let shown = list.iter().take(settings.lambda.clamp(6, 50));
                shown.map(|&node| keyed((node, key(problem, node)))).collect()
            };
            Step::Seed(Seeding {
                farthest: head(&far, depot_time),
                urgent: head(&urgent, urgency),
                lambda: settings.lambda,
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
    let available = || problem.kinds.iter().filter(|kind| kind.count > 0);
    let capacity = available().map(|kind| kind.capacity).fold(0.0, f64::max);
    let stops = problem.requests.iter().flat_map(|&request| [Some(request), problem.partner(request)]).flatten();
    let demand: f64 = stops.map(|stop| problem.nodes[stop].demand).sum();
    let fleet = available().fold(0, |sum: usize, kind| sum.saturating_add(kind.count));
    ((demand / capacity).ceil() as usize).max(1).min(fleet)
}

pub(crate) fn depot_time(problem: &Problem, request: usize) -> f64 {
    problem.legs.time(problem.nearest_depot[request], request)
}

/// b / t, with b counted from the start of the depot's day.
fn urgency(problem: &Problem, request: usize) -> f64 {
    let (closes, trip) = (problem.nodes[request].closes, depot_time(problem, request));
    if closes >= FOREVER || trip == 0.0 {
        return f64::INFINITY;
    }
    (closes - problem.nodes[problem.nearest_depot[request]].opens) / trip
}

pub(crate) fn can_be_served_alone(search: &mut Search<'_>, request: usize) -> bool {
    let problem = search.problem;
    let stops: Vec<usize> = [request].into_iter().chain(problem.partner(request)).collect();
    (0..problem.kinds.len())
        .any(|kind| problem.kinds[kind].count > 0 && search.inserter.judge.assess(problem, kind, &stops).is_some())
}

/// What an idle vehicle's trip to the request costs per unit of capacity, which favours the nearest
/// depot and the larger vehicle.
pub(crate) fn opening_price(
    problem: &Problem,
    inserter: &mut Inserter,
    idle: &Tour,
    request: usize,
) -> Option<(f64, Fit)> {
    let (cost, fit) = inserter.cheapest(problem, idle, request)?;
    Some((cost / problem.kinds[idle.kind].capacity.min(FOREVER), fit))
}

/// Gives the request the idle vehicle with the lowest [`opening_price`].
pub(super) fn open_route(search: &mut Search<'_>, request: usize) -> bool {
    let problem = search.problem;
    let idle = search.solution.tours.iter().enumerate().filter(|(_, tour)| tour.is_empty());
    let offers = idle.filter_map(|(index, tour)| {
        let (price, fit) = opening_price(problem, &mut search.inserter, tour, request)?;
        Some((price, index, fit))
    });
    let best = offers.min_by(|a, b| a.0.total_cmp(&b.0));
    best.map(|(_, tour, fit)| search.insert(tour, request, fit)).is_some()
}
