//! An ejection chain (Glover, 1996): a customer goes into a route, whose own customer moves on to another,
//! and so on.

use std::collections::HashSet;

use crate::solver::insertion::Fit;
use crate::solver::search::Search;

/// Each link is tried on every route, and a chain that is not found by then seldom is.
const MOST_LINKS_TRIED: usize = 150;

/// A request that needs a place.
struct Link {
    request: usize,
    /// The route that it is pushed out of, and the stops which that is left with.
    leaves: Option<(usize, Vec<usize>)>,
    pushed_by: Option<usize>,
}

/// Looks breadth first for the shortest chain that gives `request` a place, and makes it. Returns the
/// requests that moved, in order. One that is planned has to leave its route, and its chain opens none.
pub(super) fn push(search: &mut Search<'_>, request: usize) -> Option<Vec<usize>> {
    let problem = search.problem;
    let leaves = search.solution.position(request).map(|(route, _)| (route, search.without(route, request)));
    if let Some((route, stops)) = &leaves {
        search.inserter.evaluator.cost(problem, search.solution.routes[*route].class, stops)?;
    }
    let may_open_routes = leaves.is_none();
    let mut links = vec![Link { request, leaves, pushed_by: None }];
    let mut pushed = HashSet::from([request]);
    let mut next = 0;
    while next < links.len().min(MOST_LINKS_TRIED) && !search.watcher.should_stop() {
        let chain: Vec<&Link> =
            std::iter::successors(Some(&links[next]), |link| link.pushed_by.map(|by| &links[by])).collect();
        let used: Vec<usize> = chain.iter().filter_map(|link| Some(link.leaves.as_ref()?.0)).collect();
        let homeless = links[next].request;

        let routes = search.solution.routes.iter().enumerate();
        let open = routes.filter(|(index, route)| (may_open_routes || !route.is_empty()) && !used.contains(index));
        let homes =
            open.filter_map(|(index, route)| Some((index, search.inserter.cheapest(problem, route, homeless)?)));
        if let Some((home, (_, fit))) = homes.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) {
            return Some(make(search, &chain, home, fit));
        }

        for victim in problem.neighbours(homeless).iter().map(|&near| problem.request_of(near)) {
            let Some((holder, _)) = search.solution.position(victim) else { continue };
            if used.contains(&holder) || pushed.contains(&victim) || problem.nodes[victim].pin.is_some() {
                continue;
            }
            let others = search.without(holder, victim);
            if let Some(stops) = with_request(search, holder, others, homeless) {
                pushed.insert(victim);
                links.push(Link { request: victim, leaves: Some((holder, stops)), pushed_by: Some(next) });
            }
        }
        next += 1;
    }
    None
}

/// `stops` with `request` at its cheapest place among them, if the vehicle of `route` can drive that.
pub(super) fn with_request(
    search: &mut Search<'_>,
    route: usize,
    mut stops: Vec<usize>,
    request: usize,
) -> Option<Vec<usize>> {
    let problem = search.problem;
    let mut draft = search.solution.routes[route].clone();
    draft.set(problem, &stops, &mut search.inserter.evaluator);
    let (_, fit) = search.inserter.cheapest(problem, &draft, request)?;
    fit.write_stops(problem, &draft, request, &mut stops);
    // Finding a place takes it for granted that the other stops are on time, which they need not be.
    search.inserter.evaluator.cost(problem, draft.class, &stops).map(|_| stops)
}

/// `chain` starts with its last link, whose request goes to `home`.
fn make(search: &mut Search<'_>, chain: &[&Link], home: usize, fit: Fit) -> Vec<usize> {
    search.insert(home, chain[0].request, fit);
    for (route, stops) in chain.iter().rev().filter_map(|link| link.leaves.as_ref()) {
        search.solution.set(search.problem, *route, stops);
    }
    chain.iter().rev().map(|link| link.request).collect()
}
