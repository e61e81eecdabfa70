//! Randomised greedy construction, one route at a time, among the neighbours of its stops.

use super::draft::{Draft, Trip};
use super::herald::Herald;
use super::terrain::Terrain;
use crate::solver::classic::{depot_time, opening_price};
use crate::solver::events::{Candidate, Chooser, Insertion, Phase, Regret, Seeding, Step};
use crate::solver::insertion::{Fit, Inserter};
use crate::solver::problem::keep_smallest;
use crate::solver::search::Random;
use crate::solver::settings::Ranking;
use crate::solver::tour::Tour;

/// How many candidates a short route ranks. A long one ranks fewer, to keep the work per stop level.
const CANDIDATES: usize = 24;
const POSITIONS_PER_INSERTION: usize = 400;
/// Each insertion costs a walk over its route, so beyond this the rest is left to plain insertion.
const LONGEST_ROUTE: usize = 400;
/// How many free requests are looked through when a route has run out of neighbours.
const MOST_SEARCHED: usize = 3_000;

struct Ranked {
    request: usize,
    fit: Fit,
    cost: f64,
    /// What it would cost more to serve the request by a trip of its own.
    regret: Option<f64>,
}

struct Construction<'c, 'a> {
    terrain: &'c Terrain<'a>,
    herald: &'c Herald<'a>,
    random: &'c mut Random,
    draft: Draft,
    /// The free requests, the farthest from its depot last. Planned ones are dropped now and then.
    far: Vec<usize>,
    is_free: Vec<bool>,
    free: usize,
    /// For each request, the last trip that it was a candidate for.
    seen_by: Vec<usize>,
    inserter: Inserter,
    insertions: usize,
}

/// Extends the trips of `start`, and adds more. What is still missing fitted none as it was built.
pub(super) fn construct<'a>(terrain: &Terrain<'a>, herald: &Herald<'a>, random: &mut Random, start: Draft) -> Draft {
    let problem = terrain.problem;
    let mut far = start.missing.iter().map(|&request| (depot_time(problem, request), request)).collect();
    keep_smallest(&mut far, usize::MAX);
    let mut is_free = vec![false; problem.nodes.len()];
    start.missing.iter().for_each(|&request| is_free[request] = true);
    let mut construction = Construction {
        terrain,
        herald,
        random,
        free: start.missing.len(),
        draft: start,
        far: far.into_iter().map(|(_, request)| request).collect(),
        is_free,
        seen_by: vec![usize::MAX; problem.nodes.len()],
        inserter: Inserter::default(),
        insertions: 0,
    };
    construction.run();
    let Construction { mut draft, is_free, .. } = construction;
    draft.missing.retain(|&request| is_free[request]);
    draft
}

impl Construction<'_, '_> {
    fn run(&mut self) {
        self.herald.enter(Phase::Seeds);
        let seeds = self.herald.run.settings.seed_routes.unwrap_or(1);
        while self.draft.trips.len() < seeds && self.open(Some(seeds)) {}
        self.herald.enter(Phase::Construction);
        let mut trip = 0;
        while (trip < self.draft.trips.len() || self.open(None)) && self.grow(trip) {
            trip += 1;
        }
    }

    /// Starts a trip with one of the λ farthest requests, as one of so many seeds or because the
    /// trips so far are full.
    fn open(&mut self, seeds: Option<usize>) -> bool {
        let (problem, lambda) = (self.terrain.problem, self.herald.run.settings.lambda);
        self.far.retain(|&request| self.is_free[request]);
        let idle = (0..problem.first_anchor_kind()).filter(|&kind| self.draft.spare[kind] > 0);
        let blanks: Vec<Tour> = idle.map(|kind| Tour::empty(problem, kind, problem.kinds[kind].vehicle)).collect();
        while !self.far.is_empty() && !blanks.is_empty() && !self.herald.should_stop() {
            let listed = self.far.iter().rev().take(lambda.clamp(6, 50));
            let farthest = listed.map(|&request| (request - problem.depots, depot_time(problem, request))).collect();
            let request = self.far.remove(self.far.len() - 1 - self.random.below(lambda.min(self.far.len())));
            let priced = |tour: &Tour| Some((opening_price(problem, &mut self.inserter, tour, request)?.0, tour.kind));
            let Some((_, kind)) = blanks.iter().filter_map(priced).min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
            self.draft.spare[kind] -= 1;
            self.draft.trips.push(Trip { kind, stops: self.terrain.stops_of(request).collect() });
            (self.is_free[request], self.free) = (false, self.free - 1);
            if self.herald.is_listening() {
                let (chosen, planted) = (request - problem.depots, self.draft.trips.len());
                let seeding = |seeds| Seeding {
                    farthest,
                    urgent: Vec::new(),
                    lambda,
                    finalists: None,
                    chosen,
                    number: (planted, seeds),
                };
                self.herald.show(seeds.map(seeding).map_or(Step::Open(chosen), Step::Seed), &self.draft.trips);
            }
            return true;
        }
        false
    }

    /// Inserts into one trip until nothing near it fits. Says whether construction is to go on.
    fn grow(&mut self, trip: usize) -> bool {
        let (problem, settings) = (self.terrain.problem, self.herald.run.settings);
        let kind = self.draft.trips[trip].kind;
        let mut tour = Tour::empty(problem, kind, problem.kinds[kind].vehicle);
        tour.set(problem, &self.draft.trips[trip].stops, &mut self.inserter.judge);
        let (mut waiting, mut ranked) = (Vec::new(), Vec::new());
        tour.stops().for_each(|stop| self.enlist(stop, trip, &mut waiting));
        let mut has_searched = false;
        while self.free > 0 {
            if self.herald.should_stop() || tour.len() >= LONGEST_ROUTE {
                return false;
            }

            let wanted = (POSITIONS_PER_INSERTION / tour.len()).clamp(2, CANDIDATES).max(settings.lambda);
            ranked = ranked.iter().filter_map(|old: &Ranked| self.rank(&tour, old.request)).collect();
            while ranked.len() < wanted
                && let Some(request) = waiting.pop()
            {
                ranked.extend(self.rank(&tour, request));
            }
            if ranked.is_empty() {
                if std::mem::replace(&mut has_searched, true) || !self.is_worth_filling(&tour) {
                    break;
                }
                waiting = self.search_farther(&tour, trip);
                continue;
            }
            let request = self.insert_one(trip, &mut tour, &mut ranked);
            // The worst makes way for a neighbour of the new stop.
            waiting.extend(ranked.drain((wanted * 3 / 4).min(ranked.len())..).map(|dropped| dropped.request));
            self.enlist(request, trip, &mut waiting);
            has_searched = false;
        }
        true
    }

    /// Where vehicles cost nothing and windows end a route before its load does, many short routes are
    /// the better start: annealing merges routes more readily than it splits them.
    fn is_worth_filling(&self, tour: &Tour) -> bool {
        let kind = &self.terrain.problem.kinds[tour.kind];
        !self.terrain.has_windows || kind.fixed > 0.0 || tour.demand() > 0.7 * kind.capacity
    }

    /// Adds a stop's free neighbours, so that the closest is taken first.
    fn enlist(&mut self, stop: usize, trip: usize, waiting: &mut Vec<usize>) {
        for &near in self.terrain.around(stop).iter().take(CANDIDATES).rev() {
            let request = self.terrain.problem.request_of(near as usize);
            if self.is_free[request] && std::mem::replace(&mut self.seen_by[request], trip) != trip {
                waiting.push(request);
            }
        }
    }

    /// Free requests that the trip has room for and has not tried, the closest last.
    fn search_farther(&mut self, tour: &Tour, trip: usize) -> Vec<usize> {
        let (terrain, middle) = (self.terrain, tour.node(tour.len().div_ceil(2)));
        let room = terrain.problem.kinds[tour.kind].capacity - tour.demand();
        let untried = self.far.iter().rev().take(MOST_SEARCHED).copied().filter(|&request| {
            self.is_free[request] && self.seen_by[request] != trip && terrain.sites[request].demand <= room
        });
        let mut gaps = untried.map(|request| (terrain.gap(middle, request), request)).collect();
        keep_smallest(&mut gaps, if terrain.has_windows { 8 * CANDIDATES } else { CANDIDATES });
        gaps.iter().for_each(|&(_, request)| self.seen_by[request] = trip);
        gaps.into_iter().rev().map(|(_, request)| request).collect()
    }

    fn rank(&mut self, tour: &Tour, request: usize) -> Option<Ranked> {
        let (problem, settings) = (self.terrain.problem, self.herald.run.settings);
        let weights = settings.normalised_weights();
        let (cost, fit) = self.inserter.greedy(problem, tour, request, weights)?;
        let alone = || weights[0] * 2.0 * depot_time(problem, request) / problem.time_scale;
        Some(Ranked { request, fit, cost, regret: (settings.ranking == Ranking::Regret).then(|| alone() - cost) })
    }

    /// Draws one of the λ best candidates, and inserts it.
    fn insert_one(&mut self, trip: usize, tour: &mut Tour, ranked: &mut Vec<Ranked>) -> usize {
        let (problem, settings) = (self.terrain.problem, self.herald.run.settings);
        let key = |ranked: &Ranked| ranked.regret.map_or(ranked.cost, |regret| -regret);
        ranked.sort_by(|a, b| key(a).total_cmp(&key(b)));
        let restricted = settings.lambda.min(ranked.len());
        let drawn = self.random.below(restricted);
        let step = self.herald.is_listening().then(|| {
            let same_kind = self.draft.trips[..=trip].iter().filter(|other| other.kind == tour.kind);
            let vehicle = same_kind.fold(None, |previous, _| Some(problem.next_vehicle(tour.kind, previous)));
            let describe = |ranked: &Ranked| Candidate {
                customer: ranked.request - problem.depots,
                vehicle: vehicle.unwrap_or(tour.vehicle),
                before: (ranked.fit.at - 1, ranked.fit.delivery_at - 1),
                terms: ranked.fit.terms(problem, tour, ranked.request),
                cost: ranked.cost,
                regret: ranked.regret.map(|over_the_rest| Regret { closed_routes: 0, over_the_rest }),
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
        let stops = &mut self.draft.trips[trip].stops;
        fit.write_stops(problem, tour, request, stops);
        tour.set(problem, stops, &mut self.inserter.judge);
        (self.is_free[request], self.free, self.insertions) = (false, self.free - 1, self.insertions + 1);
        if let Some(step) = step {
            self.herald.show(step, &self.draft.trips);
        }
        request
    }
}
