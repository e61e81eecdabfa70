//! Randomised greedy construction, one route at a time, among the neighbours of its stops.

use super::reporter::Reporter;
use super::search_data::SearchData;
use super::stored_plan::{StoredPlan, StoredRoute};
use crate::solver::events::{Candidate, Chooser, Insertion, Phase, Regret, Seeding, Step};
use crate::solver::insertion::{Fit, Inserter};
use crate::solver::problem::keep_smallest;
use crate::solver::random::Random;
use crate::solver::search_route::SearchRoute;
use crate::solver::settings::Ranking;

/// How many candidates a short route ranks. A long one ranks fewer, to keep the work per stop level.
const CANDIDATES: usize = 24;
const POSITIONS_PER_INSERTION: usize = 400;
/// Each insertion costs a walk over its route, so beyond this the rest is left to plain insertion.
const LONGEST_ROUTE: usize = 400;
/// How many free requests are looked through when a route has run out of neighbours.
const MOST_SEARCHED: usize = 3_000;
/// How many of those are then ranked, where windows will rule out most.
const CANDIDATES_UNDER_WINDOWS: usize = 8 * CANDIDATES;
/// After each insertion, the worst one in this many candidates makes way for a neighbour of the new stop.
const RENEWED_ODDS: usize = 4;
/// Past this share of its capacity, it is the load that is ending a route, and not the windows.
pub(super) const NEARLY_FULL: f64 = 0.7;

struct Ranked {
    request: usize,
    fit: Fit,
    cost: f64,
    /// What it would cost more to serve the request on a route of its own.
    regret: Option<f64>,
}

struct Construction<'c, 'a> {
    data: &'c SearchData<'a>,
    reporter: &'c Reporter<'a>,
    random: &'c mut Random,
    plan: StoredPlan,
    /// The free requests, the farthest from its depot last. Planned ones are dropped now and then.
    far: Vec<usize>,
    is_free: Vec<bool>,
    free: usize,
    /// For each request, the last route that it was a candidate for.
    seen_by: Vec<usize>,
    inserter: Inserter,
    insertions: usize,
}

/// Extends the routes of `start`, and adds more. What is still missing fitted none as it was built.
pub(super) fn construct<'a>(
    data: &SearchData<'a>,
    reporter: &Reporter<'a>,
    random: &mut Random,
    start: StoredPlan,
) -> StoredPlan {
    let problem = data.problem;
    let mut far = start.missing.iter().map(|&request| (problem.depot_time(request), request)).collect();
    keep_smallest(&mut far, usize::MAX);
    let mut is_free = vec![false; problem.nodes.len()];
    start.missing.iter().for_each(|&request| is_free[request] = true);
    let mut construction = Construction {
        data,
        reporter,
        random,
        free: start.missing.len(),
        plan: start,
        far: far.into_iter().map(|(_, request)| request).collect(),
        is_free,
        seen_by: vec![usize::MAX; problem.nodes.len()],
        inserter: Inserter::default(),
        insertions: 0,
    };
    construction.run();
    let Construction { mut plan, is_free, .. } = construction;
    plan.missing.retain(|&request| is_free[request]);
    plan
}

impl Construction<'_, '_> {
    fn run(&mut self) {
        self.reporter.enter(Phase::Seeds);
        let seeds = self.reporter.run.settings.seed_routes.unwrap_or(1);
        while self.plan.routes.len() < seeds && self.open(Some(seeds)) {}
        self.reporter.enter(Phase::Construction);
        let mut route = 0;
        while (route < self.plan.routes.len() || self.open(None)) && self.grow(route) {
            route += 1;
        }
    }

    /// Starts a route with one of the λ farthest requests, as one of so many seeds or because the
    /// routes so far are full.
    fn open(&mut self, seeds: Option<usize>) -> bool {
        let (problem, lambda) = (self.data.problem, self.reporter.run.settings.lambda);
        self.far.retain(|&request| self.is_free[request]);
        let idle = (0..problem.first_anchor_class()).filter(|&class| self.plan.spare[class] > 0);
        let blanks: Vec<SearchRoute> =
            idle.map(|class| SearchRoute::empty(problem, class, problem.classes[class].vehicle)).collect();
        while !self.far.is_empty() && !blanks.is_empty() && !self.reporter.should_stop() {
            let listed = self.far.iter().rev().take(Seeding::shown(lambda));
            let farthest = listed.map(|&request| (request - problem.depots, problem.depot_time(request))).collect();
            let request = self.far.remove(self.far.len() - 1 - self.random.below(lambda.min(self.far.len())));
            let priced =
                |route: &SearchRoute| Some((self.inserter.opening_price(problem, route, request)?.0, route.class));
            let Some((_, class)) = blanks.iter().filter_map(priced).min_by(|a, b| a.0.total_cmp(&b.0)) else {
                continue;
            };
            self.plan.spare[class] -= 1;
            self.plan.routes.push(StoredRoute { class, stops: self.data.stops_of(request).collect() });
            (self.is_free[request], self.free) = (false, self.free - 1);
            if self.reporter.is_listening() {
                let (chosen, planted) = (request - problem.depots, self.plan.routes.len());
                let seeding = |seeds| Seeding {
                    farthest,
                    urgent: Vec::new(),
                    lambda,
                    finalists: None,
                    chosen,
                    number: (planted, seeds),
                };
                self.reporter.show(seeds.map(seeding).map_or(Step::Open(chosen), Step::Seed), &self.plan.routes);
            }
            return true;
        }
        false
    }

    /// Inserts into one route until nothing near it fits. Says whether construction is to go on.
    fn grow(&mut self, index: usize) -> bool {
        let (problem, settings) = (self.data.problem, self.reporter.run.settings);
        let class = self.plan.routes[index].class;
        let mut route = SearchRoute::empty(problem, class, problem.classes[class].vehicle);
        route.set(problem, &self.plan.routes[index].stops, &mut self.inserter.evaluator);
        let (mut waiting, mut ranked) = (Vec::new(), Vec::new());
        route.stops().for_each(|stop| self.enlist(stop, index, &mut waiting));
        let mut has_searched = false;
        while self.free > 0 {
            if self.reporter.should_stop() || route.len() >= LONGEST_ROUTE {
                return false;
            }

            let wanted = (POSITIONS_PER_INSERTION / route.len()).clamp(2, CANDIDATES).max(settings.lambda);
            ranked = ranked.iter().filter_map(|old: &Ranked| self.rank(&route, old.request)).collect();
            while ranked.len() < wanted
                && let Some(request) = waiting.pop()
            {
                ranked.extend(self.rank(&route, request));
            }
            if ranked.is_empty() {
                if std::mem::replace(&mut has_searched, true) || !self.is_worth_filling(&route) {
                    break;
                }
                waiting = self.search_farther(&route, index);
                continue;
            }
            let request = self.insert_one(index, &mut route, &mut ranked);
            waiting.extend(
                ranked
                    .drain((wanted - wanted.div_ceil(RENEWED_ODDS)).min(ranked.len())..)
                    .map(|dropped| dropped.request),
            );
            self.enlist(request, index, &mut waiting);
            has_searched = false;
        }
        true
    }

    /// Where vehicles cost nothing and windows end a route before its load does, many short routes are
    /// the better start: annealing merges routes more readily than it splits them.
    fn is_worth_filling(&self, route: &SearchRoute) -> bool {
        let class = &self.data.problem.classes[route.class];
        !self.data.has_windows || class.fixed > 0.0 || route.demand() > NEARLY_FULL * class.capacity
    }

    /// Adds a stop's free neighbours, so that the closest is taken first.
    fn enlist(&mut self, stop: usize, index: usize, waiting: &mut Vec<usize>) {
        for &near in self.data.around(stop).iter().take(CANDIDATES).rev() {
            let request = self.data.problem.request_of(near as usize);
            if self.is_free[request] && std::mem::replace(&mut self.seen_by[request], index) != index {
                waiting.push(request);
            }
        }
    }

    /// Free requests that the route has room for and has not tried, the closest last.
    fn search_farther(&mut self, route: &SearchRoute, index: usize) -> Vec<usize> {
        let (data, middle) = (self.data, route.node(route.len().div_ceil(2)));
        let room = data.problem.classes[route.class].capacity - route.demand();
        let untried = self.far.iter().rev().take(MOST_SEARCHED).copied().filter(|&request| {
            self.is_free[request] && self.seen_by[request] != index && data.sites[request].demand <= room
        });
        let mut gaps = untried.map(|request| (data.gap(middle, request), request)).collect();
        keep_smallest(&mut gaps, if data.has_windows { CANDIDATES_UNDER_WINDOWS } else { CANDIDATES });
        gaps.iter().for_each(|&(_, request)| self.seen_by[request] = index);
        gaps.into_iter().rev().map(|(_, request)| request).collect()
    }

    fn rank(&mut self, route: &SearchRoute, request: usize) -> Option<Ranked> {
        let (problem, settings) = (self.data.problem, self.reporter.run.settings);
        let weights = settings.normalised_weights();
        let (cost, fit) = self.inserter.greedy(problem, route, request, weights)?;
        let alone = || weights[0] * 2.0 * problem.depot_time(request) / problem.time_scale;
        Some(Ranked { request, fit, cost, regret: (settings.ranking == Ranking::Regret).then(|| alone() - cost) })
    }

    /// Draws one of the λ best candidates, and inserts it.
    fn insert_one(&mut self, index: usize, route: &mut SearchRoute, ranked: &mut Vec<Ranked>) -> usize {
        let (problem, settings) = (self.data.problem, self.reporter.run.settings);
        let key = |ranked: &Ranked| ranked.regret.map_or(ranked.cost, |regret| -regret);
        ranked.sort_by(|a, b| key(a).total_cmp(&key(b)));
        let restricted = settings.lambda.min(ranked.len());
        let drawn = self.random.below(restricted);
        let step = self.reporter.is_listening().then(|| {
            let same_class = self.plan.routes[..=index].iter().filter(|other| other.class == route.class);
            let vehicle = same_class.fold(None, |previous, _| Some(problem.next_vehicle(route.class, previous)));
            let describe = |ranked: &Ranked| {
                let regret = ranked.regret.map(|over_the_rest| Regret { closed_routes: 0, over_the_rest });
                let candidate = Candidate::new(problem, route, ranked.request, ranked.fit, ranked.cost, regret);
                Candidate { vehicle: vehicle.unwrap_or(route.vehicle), ..candidate }
            };
            Step::Insert(Insertion {
                number: self.insertions,
                ranked: ranked.iter().take(CANDIDATES).map(describe).collect(),
                restricted,
                free: self.free,
                weights: settings.normalised_weights(),
                chosen: describe(&ranked[drawn]),
                chooser: Chooser::Chance,
            })
        });
        let Ranked { request, fit, .. } = ranked.remove(drawn);
        let stops = &mut self.plan.routes[index].stops;
        fit.write_stops(problem, route, request, stops);
        route.set(problem, stops, &mut self.inserter.evaluator);
        (self.is_free[request], self.free, self.insertions) = (false, self.free - 1, self.insertions + 1);
        if let Some(step) = step {
            self.reporter.show(step, &self.plan.routes);
        }
        request
    }
}
