//! Ejection chains: empty a route by pushing each of its customers into another route, whose own
//! customer may have to move on to a third, and so on.

use std::collections::HashSet;

use super::{Descent, keep_if_best, restore};
use crate::solver::events::{Motive, MoveKind, Moved, Step};
use crate::solver::search::Search;

/// How many of the shortest routes are tried before giving up.
const ROUTES_TRIED: usize = 4;
const MOST_LINKS_TRIED: usize = 150;

/// A request that has been pushed out of `tour`, which is left with `stops`.
struct Link {
    request: usize,
    tour: usize,
    stops: Vec<usize>,
    pushed_by: Option<usize>,
}

pub(super) fn remove_routes(search: &mut Search<'_>, descent: &mut Descent) {
    descent.run(search);
    let mut best = search.solution.snapshot();
    'removing: loop {
        let tours = &search.solution.tours;
        let holds_pins = |tour: usize| tours[tour].kind >= search.problem.first_anchor_kind();
        let mut shortest: Vec<usize> =
            (0..tours.len()).filter(|&tour| !tours[tour].is_empty() && !holds_pins(tour)).collect();
        shortest.sort_by_key(|&tour| tours[tour].len());
        for tour in shortest.into_iter().take(ROUTES_TRIED) {
            if empty_route(search, tour) {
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

fn empty_route(search: &mut Search<'_>, tour: usize) -> bool {
    while !search.solution.tours[tour].is_empty() {
        let stops = search.solution.tours[tour].stops();
        let requests: Vec<usize> = stops.filter(|&stop| search.problem.request_of(stop) == stop).collect();
        if !requests.into_iter().any(|request| push_out(search, tour, request)) {
            return false;
        }
    }
    true
}

/// Looks breadth first for the shortest chain that takes `request` out of `tour`, and makes it.
fn push_out(search: &mut Search<'_>, tour: usize, request: usize) -> bool {
    let problem = search.problem;
    let without = |search: &Search<'_>, tour: usize, request: usize| -> Vec<usize> {
        search.solution.tours[tour].stops().filter(|&stop| problem.request_of(stop) != request).collect()
    };
    let stops = without(search, tour, request);
    if search.inserter.judge.assess(problem, search.solution.tours[tour].kind, &stops).is_none() {
        return false;
    }
    let mut links = vec![Link { request, tour, stops, pushed_by: None }];
    let mut pushed = HashSet::from([request]);
    let mut next = 0;
    while next < links.len().min(MOST_LINKS_TRIED) && !search.watcher.should_stop() {
        let chain: Vec<usize> = std::iter::successors(Some(next), |&link| links[link].pushed_by).collect();
        let used: Vec<usize> = chain.iter().map(|&link| links[link].tour).collect();
        let homeless = links[next].request;

        let open =
            search.solution.tours.iter().enumerate().filter(|(index, tour)| !tour.is_empty() && !used.contains(index));
        let homes = open.filter_map(|(index, tour)| Some((index, search.inserter.cheapest(problem, tour, homeless)?)));
        if let Some((home, (_, fit))) = homes.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) {
            search.insert(home, homeless, fit);
            make_chain(search, chain.iter().rev().map(|&link| &links[link]).collect());
            return true;
        }

        for victim in problem.neighbours(homeless).iter().map(|&near| problem.request_of(near)) {
            let Some((host, _)) = search.solution.place(victim) else { continue };
            if used.contains(&host) || pushed.contains(&victim) || problem.nodes[victim].pin.is_some() {
                continue;
            }
            let mut shortened = search.solution.tours[host].clone();
            let mut stops = without(search, host, victim);
            shortened.set(problem, &stops, &mut search.inserter.judge);
            let Some((_, fit)) = search.inserter.cheapest(problem, &shortened, homeless) else { continue };
            fit.write_stops(problem, &shortened, homeless, &mut stops);
            // On roads, taking the victim out can itself have made a stop late.
            if search.inserter.judge.assess(problem, shortened.kind, &stops).is_some() {
                pushed.insert(victim);
                links.push(Link { request: victim, tour: host, stops, pushed_by: Some(next) });
            }
        }
        next += 1;
    }
    false
}

fn make_chain(search: &mut Search<'_>, chain: Vec<&Link>) {
    for link in &chain {
        search.solution.set(search.problem, link.tour, &link.stops);
    }
    search.announce(|search| {
        let vehicle = |tour: usize| search.solution.tours[tour].vehicle;
        let new_home =
            |link: &&Link| Some((search.customer(link.request), vehicle(search.solution.place(link.request)?.0)));
        let links: Vec<_> = chain.iter().filter_map(new_home).collect();
        let runs = [links.iter().map(|&(customer, _)| customer).collect(), Vec::new()];
        Step::Move(Moved {
            kind: MoveKind::EjectionChain,
            runs,
            motive: Motive::Chain { emptying: vehicle(chain[0].tour), links },
        })
    });
}
