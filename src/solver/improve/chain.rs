//! An ejection chain: a customer goes into a route, whose own customer moves on to another, and so on.

use std::collections::HashSet;

use crate::solver::insertion::Fit;
use crate::solver::search::Search;

const MOST_LINKS_TRIED: usize = 150;

/// A request that needs a place.
struct Link {
    request: usize,
    /// The tour that it is pushed out of, and the stops which that is left with.
    leaves: Option<(usize, Vec<usize>)>,
    pushed_by: Option<usize>,
}

/// Looks breadth first for the shortest chain that gives `request` a place, and makes it. Returns the
/// requests that moved, in order. One that is planned has to leave its tour, and its chain opens none.
pub(super) fn push(search: &mut Search<'_>, request: usize) -> Option<Vec<usize>> {
    let problem = search.problem;
    let leaves = search.solution.place(request).map(|(tour, _)| (tour, without(search, tour, request)));
    if let Some((tour, stops)) = &leaves {
        search.inserter.judge.assess(problem, search.solution.tours[*tour].kind, stops)?;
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

        let tours = search.solution.tours.iter().enumerate();
        let open = tours.filter(|(index, tour)| (may_open_routes || !tour.is_empty()) && !used.contains(index));
        let homes = open.filter_map(|(index, tour)| Some((index, search.inserter.cheapest(problem, tour, homeless)?)));
        if let Some((home, (_, fit))) = homes.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) {
            return Some(make(search, &chain, home, fit));
        }

        for victim in problem.neighbours(homeless).iter().map(|&near| problem.request_of(near)) {
            let Some((host, _)) = search.solution.place(victim) else { continue };
            if used.contains(&host) || pushed.contains(&victim) || problem.nodes[victim].pin.is_some() {
                continue;
            }
            let others = without(search, host, victim);
            if let Some(stops) = with_request(search, host, others, homeless) {
                pushed.insert(victim);
                links.push(Link { request: victim, leaves: Some((host, stops)), pushed_by: Some(next) });
            }
        }
        next += 1;
    }
    None
}

/// `stops` with `request` at its cheapest place among them, if the vehicle of `tour` can drive that.
pub(super) fn with_request(
    search: &mut Search<'_>,
    tour: usize,
    mut stops: Vec<usize>,
    request: usize,
) -> Option<Vec<usize>> {
    let problem = search.problem;
    let mut draft = search.solution.tours[tour].clone();
    draft.set(problem, &stops, &mut search.inserter.judge);
    let (_, fit) = search.inserter.cheapest(problem, &draft, request)?;
    fit.write_stops(problem, &draft, request, &mut stops);
    // Finding a place takes it for granted that the other stops are on time, which they need not be.
    search.inserter.judge.assess(problem, draft.kind, &stops).map(|_| stops)
}

fn without(search: &Search<'_>, tour: usize, request: usize) -> Vec<usize> {
    search.solution.tours[tour].stops().filter(|&stop| search.problem.request_of(stop) != request).collect()
}

/// `chain` starts with its last link, whose request goes to `home`.
fn make(search: &mut Search<'_>, chain: &[&Link], home: usize, fit: Fit) -> Vec<usize> {
    search.insert(home, chain[0].request, fit);
    for (tour, stops) in chain.iter().rev().filter_map(|link| link.leaves.as_ref()) {
        search.solution.set(search.problem, *tour, stops);
    }
    chain.iter().rev().map(|link| link.request).collect()
}
