//! The cheapest place for a request in one route.

use super::path::{Detour, Path, later};
use super::terrain::Terrain;
use crate::solver::judge::Judge;
use crate::solver::search::Random;

/// The chance of overlooking a place, which keeps recreation from always making the same choice.
const BLINK: f64 = 0.01;

/// The slot of a route that is yet to be opened.
pub(super) const NEW_ROUTE: usize = usize::MAX;

/// A route as it is offered to a request.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub slot: usize,
    pub kind: usize,
    /// What it costs before any detour: a vehicle, a larger vehicle, or an overload.
    pub surcharge: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub slot: usize,
    pub kind: usize,
    /// The positions that the request, and its delivery, go before.
    pub before: (usize, usize),
    /// The legs to and from a single stop.
    pub detour: Option<Detour>,
}

/// The search for one request's place, over as many routes as it is offered.
pub(super) struct Scan<'s> {
    pub terrain: &'s Terrain<'s>,
    pub request: usize,
    /// The price to beat.
    pub price: f64,
    pub best: Option<Place>,
    /// With none, no place is overlooked.
    pub blinks: Option<&'s mut Random>,
    pub judge: &'s mut Judge,
    pub nodes: &'s mut Vec<usize>,
}

impl Scan<'_> {
    /// Tries every position from `first` on.
    #[inline]
    pub fn consider(&mut self, path: &Path, offer: &Offer, first: usize) {
        match self.terrain.stops_of(self.request).nth(1) {
            Some(delivery) => self.pair(path, offer, delivery),
            None => (first..path.stops.len()).for_each(|at| self.single(path, offer, at)),
        }
    }

    /// The longest detour that could still win.
    #[inline]
    fn longest_detour(&self, offer: &Offer) -> f64 {
        (self.price - offer.surcharge) / self.terrain.problem.kinds[offer.kind].per_distance
    }

    #[inline(always)]
    pub fn single(&mut self, path: &Path, offer: &Offer, at: usize) {
        let detour = path.detour(self.terrain, self.request, at);
        if path.has_time_for(self.terrain, self.request, at, detour) {
            self.bid(path, offer, detour.there.0 + detour.onward.0 - path.stops[at].leg, (at, at), Some(detour));
        }
    }

    fn pair(&mut self, path: &Path, offer: &Offer, delivery: usize) {
        let (terrain, stops, pickup) = (self.terrain, &path.stops[..], self.request);
        let (from, to, nodes) = (&terrain.sites[pickup], &terrain.sites[delivery], &terrain.problem.nodes);
        let room = terrain.problem.kinds[offer.kind].capacity - nodes[pickup].link.map_or(0.0, |link| link.load);
        let mut load_before = path.demand;
        let mut longest = self.longest_detour(offer);
        for at in 1..stops.len() {
            let (before, after) = (&stops[at - 1], &stops[at]);
            if before.departure > from.closes {
                break;
            }
            load_before += nodes[before.node()].load_change;
            if load_before > room || (terrain.is_timed && after.latest < from.opens) {
                continue;
            }
            let there = terrain.leg(before.node(), pickup);
            let start = later(before.departure + there.1, from.opens);
            if start > from.closes {
                continue;
            }
            let (mut here, mut clock, mut load) = (pickup, start + from.service, load_before);
            let mut detour = there.0;
            for (next, delivery_at) in stops[at..].iter().zip(at..) {
                let (drop, onward) = (terrain.leg(here, delivery), terrain.leg(delivery, next.node()));
                let start = later(clock + drop.1, to.opens);
                if start <= to.closes && (!terrain.is_timed || start + to.service + onward.1 <= next.latest) {
                    let total = detour + drop.0 + onward.0 - next.leg;
                    if total < longest {
                        self.bid(path, offer, total, (at, delivery_at), None);
                        longest = self.longest_detour(offer);
                    }
                }
                let (leg, drive) =
                    if delivery_at == at { terrain.leg(pickup, next.node()) } else { (next.leg, next.drive) };
                let passed = &terrain.sites[next.node()];
                (detour, load) = (detour + (leg - next.leg), load + nodes[next.node()].load_change);
                if (terrain.is_timed && clock + drive > next.latest) || load > room || detour >= longest {
                    break;
                }
                (here, clock) = (next.node(), later(clock + drive, passed.opens) + passed.service);
                if clock > to.closes {
                    break;
                }
            }
        }
    }

    /// Takes a place that keeps the windows, if it is the cheapest so far and breaks nothing else.
    #[inline(always)]
    fn bid(&mut self, path: &Path, offer: &Offer, added: f64, before: (usize, usize), detour: Option<Detour>) {
        let problem = self.terrain.problem;
        let mut price = offer.surcharge + problem.kinds[offer.kind].per_distance * added;
        if price >= self.price || self.blinks.as_mut().is_some_and(|random| random.unit() < BLINK) {
            return;
        }
        if self.terrain.needs_judging {
            self.nodes.clear();
            self.nodes.extend(path.nodes());
            for (stop, at) in self.terrain.stops_of(self.request).zip([before.0 - 1, before.1]) {
                self.nodes.insert(at, stop);
            }
            match self.judge.assess(problem, offer.kind, self.nodes) {
                Some(verdict) if verdict.cost - path.cost < self.price => price = verdict.cost - path.cost,
                _ => return,
            }
        }
        (self.price, self.best) = (price, Some(Place { slot: offer.slot, kind: offer.kind, before, detour }));
    }
}
