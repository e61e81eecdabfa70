//! The cheapest place for a request in one route.

use super::path::{Path, later};
use super::terrain::{Terrain, straight};
use crate::solver::judge::Judge;
use crate::solver::search::Random;

/// The chance of overlooking a place, which keeps recreation from always making the same choice.
const BLINK: f64 = 0.01;

#[derive(Clone, Copy)]
pub(super) struct Place {
    /// `None` for a new route.
    pub slot: Option<usize>,
    pub kind: usize,
    /// The positions that the request, and its delivery, go before.
    pub before: (usize, usize),
}

/// A route as it is offered to a request.
#[derive(Clone, Copy)]
pub(super) struct Offer<'p> {
    pub path: &'p Path,
    pub slot: Option<usize>,
    pub kind: usize,
    /// The first position that a single stop may go before.
    pub first: usize,
    /// What it costs before any detour: a vehicle, a larger vehicle, or an overload.
    pub surcharge: f64,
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
    #[inline]
    pub fn consider(&mut self, offer: Offer<'_>) {
        let terrain = self.terrain;
        match (terrain.stops_of(self.request).nth(1), terrain.blur) {
            (Some(delivery), _) => self.pair(&offer, delivery),
            (None, Some(blur)) if terrain.is_timed => self.sift::<true>(&offer, blur),
            (None, Some(blur)) => self.sift::<false>(&offer, blur),
            (None, None) => (offer.first..offer.path.stops.len()).for_each(|at| self.single(&offer, at)),
        }
    }

    /// The longest detour that could still win.
    #[inline]
    fn longest_detour(&self, offer: &Offer<'_>) -> f64 {
        (self.price - offer.surcharge) / self.terrain.problem.kinds[offer.kind].per_distance
    }

    /// Rules out most positions by straight lines between the positions stored in the route, which
    /// reads no table. Whatever is left is worked out exactly.
    #[inline]
    fn sift<const TIMED: bool>(&mut self, offer: &Offer<'_>, blur: f32) {
        let (terrain, mut stops) = (self.terrain, &offer.path.stops[..]);
        let site = &terrain.sites[self.request];
        if stops[stops.len() - 1].node() == terrain.problem.legs.nowhere() {
            self.single(offer, stops.len() - 1);
            stops = &stops[..stops.len() - 1];
        }
        let first =
            if TIMED { 1 + stops[1..].partition_point(|stop| stop.latest < site.opens + site.service) } else { 1 };
        let first = first.max(offer.first);
        let mut longest = self.longest_detour(offer);
        let mut before = &stops[first - 1];
        let mut there = f64::from(straight(before.flat, site.flat) - blur);
        for (after, at) in stops[first..].iter().zip(first..) {
            if TIMED && before.departure > site.closes {
                break;
            }
            let onward = f64::from(straight(after.flat, site.flat) - blur);
            let mut hopeful = there + onward - after.leg < longest;
            if TIMED {
                let start = later(before.departure + there * terrain.pace, site.opens);
                hopeful &= (start <= site.closes) & (start + site.service + onward * terrain.pace <= after.latest);
            }
            if hopeful {
                self.single(offer, at);
                longest = self.longest_detour(offer);
            }
            (before, there) = (after, onward);
        }
    }

    #[inline]
    fn single(&mut self, offer: &Offer<'_>, at: usize) {
        let (terrain, before, after) = (self.terrain, &offer.path.stops[at - 1], &offer.path.stops[at]);
        let site = &terrain.sites[self.request];
        let (there, onward) = (terrain.leg(before.node(), self.request), terrain.leg(self.request, after.node()));
        let start = later(before.departure + there.1, site.opens);
        if !terrain.is_timed || (start <= site.closes && start + site.service + onward.1 <= after.latest) {
            self.bid(offer, there.0 + onward.0 - after.leg, (at, at));
        }
    }

    fn pair(&mut self, offer: &Offer<'_>, delivery: usize) {
        let (terrain, stops, pickup) = (self.terrain, &offer.path.stops[..], self.request);
        let (from, to, nodes) = (&terrain.sites[pickup], &terrain.sites[delivery], &terrain.problem.nodes);
        let room = terrain.problem.kinds[offer.kind].capacity - nodes[pickup].link.map_or(0.0, |link| link.load);
        let mut load_before = offer.path.demand;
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
                        self.bid(offer, total, (at, delivery_at));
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
    #[inline]
    fn bid(&mut self, offer: &Offer<'_>, detour: f64, before: (usize, usize)) {
        let problem = self.terrain.problem;
        let mut price = offer.surcharge + problem.kinds[offer.kind].per_distance * detour;
        if price >= self.price || self.blinks.as_mut().is_some_and(|random| random.unit() < BLINK) {
            return;
        }
        if self.terrain.needs_judging {
            self.nodes.clear();
            self.nodes.extend(offer.path.nodes());
            for (stop, at) in self.terrain.stops_of(self.request).zip([before.0 - 1, before.1]) {
                self.nodes.insert(at, stop);
            }
            match self.judge.assess(problem, offer.kind, self.nodes) {
                Some(verdict) if verdict.cost - offer.path.cost < self.price => price = verdict.cost - offer.path.cost,
                _ => return,
            }
        }
        (self.price, self.best) = (price, Some(Place { slot: offer.slot, kind: offer.kind, before }));
    }
}
