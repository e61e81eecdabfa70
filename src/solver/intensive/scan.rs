//! The cheapest position for a request, among the routes that it is offered.

use super::pair_scan::for_each_pair_position;
use super::reloading;
use super::search_data::SearchData;
use super::working_route::{Detour, WorkingRoute, charge, later};
use crate::model::rules::reloads::NewReload;
use crate::solver::evaluator::{Evaluation, Evaluator};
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
    /// What it costs before any detour: a vehicle, a larger vehicle, an overload, service, or imbalance.
    pub surcharge: f64,
    /// The part of that which no walk over the route would find.
    pub bias: f64,
    /// What a minute of excess time costs on it.
    pub lateness_price: f64,
    /// The first and the last position that the request may go before.
    pub first: usize,
    pub last: usize,
}

impl Offer {
    #[inline]
    pub fn of<const PLAIN: bool>(data: &SearchData<'_>, route: &WorkingRoute, slot: usize, request: usize) -> Self {
        if PLAIN {
            return Self {
                slot,
                class: route.class,
                surcharge: 0.0,
                bias: 0.0,
                lateness_price: f64::INFINITY,
                first: 1,
                last: route.stops.len() - 1,
            };
        }
        let (first, last) = route.positions_for(data, request);
        let surcharge = data.problem.classes[route.class].per_service * data.sites[request].service;
        Self { slot, class: route.class, surcharge, bias: 0.0, lateness_price: f64::INFINITY, first, last }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Placement {
    pub slot: usize,
    pub class: usize,
    /// The positions that the request, and its delivery, go before.
    pub before: (usize, usize),
    /// The legs to and from a single stop.
    pub detour: Option<Detour>,
    pub reload: Option<NewReload>,
}

/// What confirming positions by the walk takes, kept from request to request.
#[derive(Default)]
pub(super) struct Confirmation {
    /// A route is given up after so many of its positions have been refused.
    pub patience: usize,
    /// Of the route with the request in its best position, where insertions are walked.
    pub best: Option<Evaluation>,
    evaluator: Evaluator,
    nodes: Vec<usize>,
    /// The least price of each position that waits for the walk, and its offer's bias.
    waiting: Vec<(f64, f64, Placement)>,
    /// A slot for each position that was refused.
    refusals: Vec<usize>,
}

/// The search for one request's position.
pub(super) struct Scan<'s, const PLAIN: bool> {
    data: &'s SearchData<'s>,
    request: usize,
    /// The price to beat.
    pub price: f64,
    pub best: Option<Placement>,
    /// With none, no position is overlooked.
    pub blinks: Option<&'s mut Random>,
    confirmation: &'s mut Confirmation,
}

impl<'s, const PLAIN: bool> Scan<'s, PLAIN> {
    #[inline]
    pub fn new(
        data: &'s SearchData<'s>,
        request: usize,
        price: f64,
        blinks: Option<&'s mut Random>,
        confirmation: &'s mut Confirmation,
    ) -> Self {
        if !PLAIN {
            confirmation.refusals.clear();
        }
        Self { data, request, price, best: None, blinks, confirmation }
    }

    /// Tries every position of the offer.
    #[inline]
    pub fn consider(&mut self, route: &WorkingRoute, offer: &Offer) {
        let (data, request) = (self.data, self.request);
        let placement =
            |before, reload| Placement { slot: offer.slot, class: offer.class, before, detour: None, reload };
        if data.stops_of(request).count() > 1 {
            for_each_pair_position(data, route, offer.class, request, self.price - offer.surcharge, |price, before| {
                self.bid(offer, offer.surcharge + price, placement(before, None));
                self.price - offer.surcharge
            });
            // The price that this finds cuts short the scan of the next route.
            self.confirm(|_| route);
        } else if !PLAIN && data.has_reloads && data.problem.classes[offer.class].reloads {
            reloading::for_each_position(data, route, request, |added, at, reload| {
                self.bid(offer, self.least_price(route, offer, added), placement((at, at), reload));
            });
        } else {
            let site = &data.sites[request];
            for at in offer.first..offer.last + 1 {
                if data.is_timed && route.stops[at - 1].departure > site.closes {
                    break;
                }
                if !data.is_timed || route.stops[at].latest >= site.opens + site.service {
                    self.single(route, offer, at);
                }
            }
        }
    }

    #[inline(always)]
    pub fn single(&mut self, route: &WorkingRoute, offer: &Offer, at: usize) {
        let problem = self.data.problem;
        let legs = if PLAIN { &problem.legs } else { &problem.classes[route.class].legs };
        let detour @ Detour { there, onward } = route.detour(legs, self.request, at);
        let penalty = charge(offer.lateness_price, route.added_lateness(self.data, self.request, at, detour));
        let added = (there.0 + onward.0 - route.stops[at].leg, there.1 + onward.1 - route.stops[at].drive);
        let (slot, class) = (offer.slot, offer.class);
        let placement = Placement { slot, class, before: (at, at), detour: Some(detour), reload: None };
        self.bid(offer, self.least_price(route, offer, added) + penalty, placement);
    }

    /// The least that a single stop costs, which adds this distance and driving time.
    #[inline(always)]
    fn least_price(&self, route: &WorkingRoute, offer: &Offer, added: (f64, f64)) -> f64 {
        let class = &self.data.problem.classes[offer.class];
        if PLAIN || !self.data.pays_for_time {
            return offer.surcharge + class.per_distance * added.0;
        }
        let longer_day = class.per_duty * (added.1 + self.data.sites[self.request].service) - route.surplus;
        offer.surcharge + class.least_price(added) + later(longer_day, 0.0)
    }

    /// Takes a position that the slacks pass, if it is the cheapest so far. Where they do not decide, it
    /// waits for [`Self::confirm`].
    #[inline(always)]
    fn bid(&mut self, offer: &Offer, price: f64, placement: Placement) {
        if price >= self.price || self.blinks.as_mut().is_some_and(|random| random.unit() < BLINK) {
            return;
        }
        if !PLAIN && self.data.walks_insertions {
            self.confirmation.waiting.push((price, offer.bias, placement));
        } else {
            (self.price, self.best) = (price, Some(placement));
        }
    }

    /// Walks the waiting positions, the most hopeful first, for as long as one could win.
    #[inline(always)]
    pub fn confirm<'r>(&mut self, route_in: impl Fn(&Placement) -> &'r WorkingRoute) {
        while !PLAIN && !self.confirmation.waiting.is_empty() {
            let waiting = &mut self.confirmation.waiting;
            let first =
                (1..waiting.len()).fold(0, |first, next| if waiting[next].0 < waiting[first].0 { next } else { first });
            let (least, bias, placement) = waiting.swap_remove(first);
            if least >= self.price {
                return waiting.clear();
            }
            self.walk(route_in(&placement), bias, placement);
        }
    }

    fn walk(&mut self, route: &WorkingRoute, bias: f64, placement: Placement) {
        let (data, request, Placement { slot, class, before, detour, reload, .. }) =
            (self.data, self.request, placement);
        let Confirmation { patience, best, evaluator, nodes, waiting, refusals } = &mut *self.confirmation;
        let is_hopeless = |refusals: &[usize]| {
            slot != NEW_ROUTE && refusals.iter().filter(|&&other| other == slot).count() >= *patience
        };
        let has_time = |at: usize, detour: Option<Detour>| {
            detour.is_none_or(|detour| route.is_allowed_time(data, request, at, detour))
        };
        if is_hopeless(refusals) || !has_time(before.0, detour) {
            return;
        }
        nodes.clear();
        nodes.extend(route.nodes());
        for (stop, at) in data.stops_of(request).zip([before.0 - 1, before.1]) {
            nodes.insert(at, stop);
        }
        reload.into_iter().for_each(|reload| nodes.insert(reload.position(before.0 - 1), reload.depot));
        if let Some(evaluation) = evaluator.evaluate(data.problem, class, nodes.iter().copied()) {
            let price = evaluation.cost - route.cost + bias;
            if price < self.price {
                (self.price, self.best, *best) = (price, Some(placement), Some(evaluation));
            }
        } else if slot != NEW_ROUTE {
            refusals.push(slot);
            if data.has_loose_slacks && detour.is_some() && route.allowances.borrow().is_empty() {
                evaluator.leg_allowances(data.problem, route.class, route.nodes(), &mut route.allowances.borrow_mut());
            }
            let is_hopeless = is_hopeless(refusals);
            waiting
                .retain(|(.., other)| other.slot != slot || (!is_hopeless && has_time(other.before.0, other.detour)));
        }
    }
}
