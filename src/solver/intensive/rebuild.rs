//! The state of ruin and recreate, and its second half: putting requests back.

use super::board::Board;
use super::draft::{Draft, Worth};
use super::placing::{Placer, Reach};
use super::scan::{NEW_ROUTE, Place};
use super::terrain::Terrain;
use crate::solver::search::Random;

pub(super) struct Rebuilder<'a> {
    pub terrain: &'a Terrain<'a>,
    pub board: Board<'a>,
    pub random: Random,
    /// The requests on no route, as last kept.
    pub missing: Vec<usize>,
    /// How many stops those have.
    pub unserved: usize,
    /// The stops that a ruin may start from.
    pub centres: Vec<usize>,
    /// What a unit of demand above capacity costs. Infinity forbids it.
    pub overload_price: f64,
    pub first_overload_price: f64,
    pub most_routes: usize,
    /// What each route is let off its cost when a step is weighed.
    pub route_bonus: f64,
    /// The requests that this step has to place.
    pub loose: Vec<usize>,
    /// Those of them that were missing before it.
    pub invited: Vec<usize>,
    /// Those of them that found no place.
    pub left_out: Vec<usize>,
    /// The routes that this step cut, each with the position after its gap.
    pub cuts: Vec<(usize, usize)>,
    pub lists: [Vec<usize>; 2],
    pub placer: Placer,
    keyed: Vec<(f64, usize)>,
}

impl<'a> Rebuilder<'a> {
    pub fn new(terrain: &'a Terrain<'a>, draft: &Draft, random: Random) -> Self {
        Self {
            terrain,
            board: Board::new(terrain, draft),
            random,
            missing: draft.missing.clone(),
            unserved: terrain.count_stops(&draft.missing),
            centres: draft.trips.iter().flat_map(|trip| &trip.stops).chain(&draft.missing).copied().collect(),
            overload_price: f64::INFINITY,
            first_overload_price: f64::INFINITY,
            most_routes: usize::MAX,
            route_bonus: 0.0,
            loose: Vec::new(),
            invited: Vec::new(),
            left_out: Vec::new(),
            cuts: Vec::new(),
            lists: Default::default(),
            placer: Placer::new(terrain),
            keyed: Vec::new(),
        }
    }

    pub fn worth(&self) -> Worth {
        Worth { unserved: self.unserved, cost: self.board.cost }
    }

    pub fn draft(&self) -> Draft {
        self.board.draft(&self.missing)
    }

    /// What the step so far adds to the cost, overloads included.
    #[inline]
    pub fn change(&self) -> f64 {
        let (cost, excess) = self.board.change();
        let cost = cost - self.route_bonus * (self.board.driven as f64 - self.board.driven_as_kept as f64);
        if excess == 0.0 { cost } else { cost + self.overload_price * excess }
    }

    /// Puts the loose requests back one by one, each in its cheapest place. Gives up as soon as the
    /// step costs more than `limit`, or `is_lost` says so of the requests left out.
    pub fn recreate(&mut self, limit: f64, is_lost: impl Fn(&[usize], &[usize]) -> bool) -> bool {
        self.order_loose();
        let limit = limit + self.savings_in_reach();
        for index in 0..self.loose.len() {
            let request = self.loose[index];
            if self.board.slot(request).is_some() {
                continue;
            }
            let reach = if self.invited.is_empty() { Reach::Nearby } else { Reach::Thorough };
            let allowance = if limit.is_finite() { limit - self.change() } else { limit };
            if self.place(request, allowance, reach).is_none() {
                self.left_out.push(request);
                if self.terrain.pin(request).is_some() || is_lost(&self.left_out, &self.invited) {
                    return false;
                }
            }
        }
        self.refit();
        true
    }

    pub fn keep(&mut self) {
        self.board.keep();
        if self.invited.len() + self.left_out.len() > 0 {
            self.missing.retain(|request| !self.invited.contains(request));
            self.missing.extend(&self.left_out);
            self.unserved += self.terrain.count_stops(&self.left_out);
            self.unserved -= self.terrain.count_stops(&self.invited);
        }
    }

    pub fn undo(&mut self) {
        self.board.undo();
        self.invited.iter().for_each(|&request| self.board.loosen(request));
    }

    /// Puts a request in its cheapest place, if one costs less than `allowance`, and gives the slot.
    pub fn place(&mut self, request: usize, allowance: f64, reach: Reach) -> Option<usize> {
        let place = self.find_place(request, allowance, reach)?;
        let slot = if place.slot == NEW_ROUTE { self.board.open(place.kind) } else { place.slot };
        self.board.insert(request, Place { slot, ..place });
        Some(slot)
    }

    /// Where legs are missing, two requests may make a route although neither does alone.
    pub fn place_in_twos(&mut self, missing: &mut Vec<usize>) {
        let twos = missing.iter().flat_map(|&first| missing.iter().map(move |&second| [first, second]));
        for two in twos.filter(|[first, second]| first != second) {
            let are_missing = two.iter().all(|&request| self.board.slot(request).is_none());
            if are_missing && (0..self.terrain.problem.first_anchor_kind()).any(|kind| self.open_for(&two, kind)) {
                self.board.keep();
            }
        }
        missing.retain(|&request| self.board.slot(request).is_none());
    }

    /// Gives requests an idle vehicle of this kind, if it can serve them in this order.
    pub fn open_for(&mut self, requests: &[usize], kind: usize) -> bool {
        let mut stops = std::mem::take(&mut self.lists[0]);
        stops.clear();
        stops.extend(requests.iter().flat_map(|&request| self.terrain.stops_of(request)));
        let fits = self.board.spare[kind] > 0
            && self.board.driven < self.most_routes
            && self.board.judge.assess(self.terrain.problem, kind, &stops).is_some();
        if fits {
            let slot = self.board.open(kind);
            self.board.set(slot, kind, &stops);
        }
        self.lists[0] = stops;
        fits
    }

    /// Mostly the farthest from a depot first, and otherwise at random, by size, nearest first or by window.
    fn order_loose(&mut self) {
        let (terrain, random) = (self.terrain, &mut self.random);
        let rule = random.below(if terrain.is_timed { 28 } else { 22 });
        let mut key = |request: usize| match (rule, &terrain.sites[request]) {
            (0..4, _) => random.unit(),
            (4..8, _) => -terrain.problem.nodes[request].size - 1e-3 * random.unit(),
            (8..21, _) | (25.., _) => -terrain.depot_distance(request),
            (21, _) => terrain.depot_distance(request),
            (22, site) => site.closes - site.opens,
            (23, site) => site.opens,
            (24, site) => -site.closes,
        };
        self.keyed.clear();
        self.keyed.extend(self.loose.iter().map(|&request| (key(request), request)));
        self.keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        self.loose.iter_mut().zip(&self.keyed).for_each(|(request, keyed)| *request = keyed.1);
    }

    /// The idle sibling that would drive a route for least, and what that saves.
    fn better_vehicle(&self, slot: usize) -> Option<(usize, f64)> {
        let (path, kinds) = (&self.board.paths[slot], &self.terrain.problem.kinds);
        let price = |kind: usize| {
            let excess = path.demand - kinds[kind].capacity;
            kinds[kind].cost(path.distance) + if excess > 0.0 { self.overload_price * excess } else { 0.0 }
        };
        let idle = self.terrain.siblings[path.kind].iter().filter(|&&kind| self.board.spare[kind] > 0);
        let savings = idle.map(|&kind| (kind, price(path.kind) - price(kind)));
        savings.filter(|(_, saving)| *saving > 0.0 && !path.is_empty()).max_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The most that [`Self::refit`] could take off the step's cost.
    fn savings_in_reach(&self) -> f64 {
        self.board.touched.iter().filter_map(|&slot| self.better_vehicle(slot)).map(|(_, saving)| saving).sum()
    }

    fn refit(&mut self) {
        for index in 0..self.board.touched.len() {
            let slot = self.board.touched[index];
            if let Some((kind, _)) = self.better_vehicle(slot) {
                self.board.hand_over(slot, kind);
            }
        }
    }
}
