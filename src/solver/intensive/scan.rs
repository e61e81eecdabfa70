//! The cheapest position for a request in one route.

use super::search_data::SearchData;
use super::working_route::{Detour, WorkingRoute, later};
use crate::solver::evaluator::Evaluator;
use crate::solver::random::Random;

/// SISR's blink: the chance of overlooking a position, which keeps recreation from always making the same choice.
const BLINK: f64 = 0.01;

/// The slot of a route that is yet to be opened.
pub(super) const NEW_ROUTE: usize = usize::MAX;

/// A route as it is offered to a request.
#[derive(Clone, Copy)]
pub(super) struct Offer {
    pub slot: usize,
    pub class: usize,
    /// What it costs before any detour: a vehicle, a larger vehicle, or an overload.
    pub surcharge: f64,
}

#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub slot: usize,
    pub class: usize,
    /// The positions that the request, and its delivery, go before.
    pub before: (usize, usize),
    /// The legs to and from a single stop.
    pub detour: Option<Detour>,
}

/// The search for one request's position, over as many routes as it is offered.
pub(super) struct Scan<'s> {
    pub data: &'s SearchData<'s>,
    pub request: usize,
    /// The price to beat.
    pub price: f64,
    pub best: Option<Placement>,
    /// With none, no position is overlooked.
    pub blinks: Option<&'s mut Random>,
    pub evaluator: &'s mut Evaluator,
    pub nodes: &'s mut Vec<usize>,
}

impl Scan<'_> {
    /// Tries every position from `first` on.
    #[inline]
    pub fn consider(&mut self, route: &WorkingRoute, offer: &Offer, first: usize) {
        match self.data.stops_of(self.request).nth(1) {
            Some(_) => {
                for_each_pair_position(
                    self.data,
                    route,
                    offer.class,
                    self.request,
                    self.longest_detour(offer),
                    |added, before| {
                        self.bid(route, offer, added, before, None);
                        self.longest_detour(offer)
                    },
                );
            }
            None => (first..route.stops.len()).for_each(|at| self.single(route, offer, at)),
        }
    }

    /// The longest detour that could still win.
    #[inline]
    fn longest_detour(&self, offer: &Offer) -> f64 {
        (self.price - offer.surcharge) / self.data.problem.classes[offer.class].per_distance
    }

    #[inline(always)]
    pub fn single(&mut self, route: &WorkingRoute, offer: &Offer, at: usize) {
        let detour = route.detour(self.data, self.request, at);
        if route.has_time_for(self.data, self.request, at, detour) {
            self.bid(route, offer, detour.there.0 + detour.onward.0 - route.stops[at].leg, (at, at), Some(detour));
        }
    }

    /// Takes a position that keeps the windows, if it is the cheapest so far and breaks nothing else.
    #[inline(always)]
    fn bid(&mut self, route: &WorkingRoute, offer: &Offer, added: f64, before: (usize, usize), detour: Option<Detour>) {
        let problem = self.data.problem;
        let mut price = offer.surcharge + problem.classes[offer.class].per_distance * added;
        if price >= self.price || self.blinks.as_mut().is_some_and(|random| random.unit() < BLINK) {
            return;
        }
        if self.data.walks_insertions {
            self.nodes.clear();
            self.nodes.extend(route.nodes());
            for (stop, at) in self.data.stops_of(self.request).zip([before.0 - 1, before.1]) {
                self.nodes.insert(at, stop);
            }
            match self.evaluator.cost(problem, offer.class, self.nodes) {
                Some(cost) if cost - route.cost < self.price => price = cost - route.cost,
                _ => return,
            }
        }
        (self.price, self.best) = (price, Some(Placement { slot: offer.slot, class: offer.class, before, detour }));
    }
}

/// Calls `found` with the added distance and the two positions, for each that keeps the windows and the
/// load and adds less than `longest`. It answers with the next `longest`.
#[inline]
pub(super) fn for_each_pair_position(
    data: &SearchData<'_>,
    route: &WorkingRoute,
    class: usize,
    pickup: usize,
    mut longest: f64,
    mut found: impl FnMut(f64, (usize, usize)) -> f64,
) {
    let (stops, delivery) = (&route.stops[..], data.problem.partner(pickup).unwrap_or(pickup));
    let (from, to, nodes) = (&data.sites[pickup], &data.sites[delivery], &data.problem.nodes);
    let room = data.problem.classes[class].capacity - nodes[pickup].link.map_or(0.0, |link| link.load);
    let mut load_before = route.demand;
    for at in 1..stops.len() {
        let (before, after) = (&stops[at - 1], &stops[at]);
        if before.departure > from.closes {
            break;
        }
        load_before += nodes[before.node()].load_change;
        if load_before > room || (data.is_timed && data.is_metric && after.latest < from.opens) {
            continue;
        }
        let there = data.leg(before.node(), pickup);
        let start = later(before.departure + there.1, from.opens);
        if start > from.closes {
            continue;
        }
        let (mut here, mut clock, mut load) = (pickup, start + from.service, load_before);
        let mut detour = there.0;
        for (next, delivery_at) in stops[at..].iter().zip(at..) {
            let (drop, onward) = (data.leg(here, delivery), data.leg(delivery, next.node()));
            let start = later(clock + drop.1, to.opens);
            if start <= to.closes && (!data.is_timed || start + to.service + onward.1 <= next.latest) {
                let total = detour + drop.0 + onward.0 - next.leg;
                if total < longest {
                    longest = found(total, (at, delivery_at));
                }
            }
            let (leg, drive) = if delivery_at == at { data.leg(pickup, next.node()) } else { (next.leg, next.drive) };
            let passed = &data.sites[next.node()];
            (detour, load) = (detour + (leg - next.leg), load + nodes[next.node()].load_change);
            // Where the delivery may be a short cut, only this stop's own window is sure to be missed.
            let latest = if data.is_metric { next.latest } else { passed.closes };
            if (data.is_timed && clock + drive > latest) || load > room || detour >= longest {
                break;
            }
            (here, clock) = (next.node(), later(clock + drive, passed.opens) + passed.service);
            if clock > to.closes {
                break;
            }
        }
    }
}
