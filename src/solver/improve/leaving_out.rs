//! Choosing which customers to leave out: those that matter least where not all fit, and those that cost
//! more than their prizes.

use super::best::smallest_gain;
use super::chain::with_request;
use crate::solver::events::Step;
use crate::solver::problem::Problem;
use crate::solver::search::Search;

pub(super) struct LeavingOut {
    /// By node. Each request is dropped for its cost only once, so that dropping and rescuing come to an end.
    was_dropped: Vec<bool>,
}

impl LeavingOut {
    pub fn new(problem: &Problem) -> Self {
        Self { was_dropped: vec![false; problem.nodes.len()] }
    }

    /// Makes one change, and says whether there was one to make.
    pub fn step(&mut self, search: &mut Search<'_>) -> bool {
        let problem = search.problem;
        let least = problem.requests.iter().map(|&request| problem.priority_rank(request)).min().unwrap_or(0);
        let mut urgent =
            search.solution.unplanned(problem).into_iter().filter(|&request| problem.priority_rank(request) > least);
        urgent.any(|request| !search.watcher.should_stop() && displace(search, request))
            || (least == 0 && (0..search.solution.routes.len()).any(|route| self.drop_unprofitable(search, route)))
    }

    /// Takes off the run of optional requests that costs most beyond its prizes. It may be the whole route.
    fn drop_unprofitable(&mut self, search: &mut Search<'_>, route: usize) -> bool {
        let (problem, requests) = (search.problem, search.requests(route));
        let (class, cost) = (search.solution.routes[route].class, search.solution.routes[route].cost);
        let (mut best, mut most) = (None, smallest_gain(search));
        for first in (0..requests.len()).take_while(|_| !search.watcher.should_stop()) {
            let (mut rest, mut prizes): (Vec<usize>, _) = (search.solution.routes[route].stops().collect(), 0.0);
            let run = requests[first..]
                .iter()
                .take_while(|&&request| problem.is_optional(request) && !self.was_dropped[request]);
            for (&request, last) in run.zip(first..) {
                rest.retain(|&stop| problem.request_of(stop) != request);
                problem.drop_empty_trips(&mut rest);
                prizes += problem.nodes[request].prize;
                let gain =
                    search.inserter.evaluator.cost(problem, class, &rest).map_or(0.0, |after| cost - after - prizes);
                if gain > most {
                    (best, most) = (Some((rest.clone(), &requests[first..=last])), gain);
                }
            }
        }
        let Some((rest, dropped)) = best else { return false };
        dropped.iter().for_each(|&request| self.was_dropped[request] = true);
        replace(search, route, &rest, dropped, None);
        true
    }
}

/// Puts a request in the place of others of one route, that together matter less.
fn displace(search: &mut Search<'_>, request: usize) -> bool {
    let problem = search.problem;
    let need = |request: usize| problem.nodes[request].need;
    let mut best: Option<(u64, usize, Vec<usize>, Vec<usize>)> = None;
    for route in 0..search.solution.routes.len() {
        let mut lesser = search.requests(route);
        lesser.retain(|&other| {
            problem.priority_rank(other) < problem.priority_rank(request) && problem.nodes[other].pin.is_none()
        });
        lesser.sort_by_key(|&other| need(other));
        // Any one of them, or else the first few.
        for gone in lesser.chunks(1).chain((2..=lesser.len()).map(|count| &lesser[..count])) {
            let lost: u64 = gone.iter().map(|&other| need(other)).sum();
            if lost < best.as_ref().map_or(need(request), |best| best.0) {
                let mut rest = search.solution.routes[route]
                    .stops()
                    .filter(|&stop| !gone.contains(&problem.request_of(stop)))
                    .collect();
                problem.drop_empty_trips(&mut rest);
                best = with_request(search, route, rest, request)
                    .map(|stops| (lost, route, stops, gone.to_vec()))
                    .or(best);
            }
        }
    }
    best.map(|(_, route, stops, gone)| replace(search, route, &stops, &gone, Some(request))).is_some()
}

fn replace(search: &mut Search<'_>, route: usize, stops: &[usize], gone: &[usize], in_favour_of: Option<usize>) {
    search.solution.set(search.problem, route, stops);
    search.announce(|search| Step::LeaveOut {
        customers: gone.iter().map(|&request| search.customer(request)).collect(),
        in_favour_of: in_favour_of.map(|request| search.customer(request)),
    });
}
