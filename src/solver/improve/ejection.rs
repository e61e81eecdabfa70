//! Ejection chains that empty a route, by pushing each of its customers into the others.

use super::best::{keep_if_best, restore};
use super::chain;
use super::descent::Descent;
use crate::solver::events::{Motive, MoveKind, Moved, Step};
use crate::solver::search::Search;

/// How many of the shortest routes are tried before giving up.
const ROUTES_TRIED: usize = 4;

pub(super) fn remove_routes(search: &mut Search<'_>, descent: &mut Descent) {
    descent.run(search);
    let mut best = search.solution.snapshot();
    'removing: loop {
        let routes = &search.solution.routes;
        let holds_pins = |route: usize| routes[route].class >= search.problem.first_anchor_class();
        let mut shortest: Vec<usize> =
            (0..routes.len()).filter(|&route| !routes[route].is_empty() && !holds_pins(route)).collect();
        shortest.sort_by_key(|&route| routes[route].len());
        for route in shortest.into_iter().take(ROUTES_TRIED) {
            if empty_route(search, route) {
                descent.run(search);
                if keep_if_best(search, &mut best) {
                    continue 'removing;
                }
            }
            restore(search, &best);
        }
        return;
    }
}

fn empty_route(search: &mut Search<'_>, route: usize) -> bool {
    while !search.solution.routes[route].is_empty() {
        let requests = search.requests(route);
        let Some(moved) = requests.into_iter().find_map(|request| chain::push(search, request)) else { return false };
        search.announce(|search| describe(search, route, &moved));
    }
    true
}

fn describe(search: &Search<'_>, emptying: usize, moved: &[usize]) -> Step {
    let vehicle = |route: usize| search.solution.routes[route].vehicle;
    let new_home = |&request: &usize| Some((search.customer(request), vehicle(search.solution.position(request)?.0)));
    let links = moved.iter().filter_map(new_home).collect();
    Step::Move(Moved {
        kind: MoveKind::EjectionChain,
        runs: [moved.iter().map(|&request| search.customer(request)).collect(), Vec::new()],
        motive: Motive::Chain { emptying: vehicle(emptying), links },
    })
}
