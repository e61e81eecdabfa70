//! Which routes a request is offered, and the cheapest position among them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u32x16};

use super::scan::{Confirmation, NEW_ROUTE, Offer, Placement, Scan};
use super::search_data::SearchData;
use super::vector_scan::VectorScan;
use super::working_plan::WorkingPlan;
use super::working_route::WorkingRoute;
use super::working_routes::WorkingRoutes;
use crate::solver::random::Random;

/// With no more routes than this, a thorough search offers a request all of them.
const FEW_ROUTES: usize = 64;
/// As many as one vector holds.
const NEIGHBOURS_ASKED: usize = 16;
/// Once the time is up, only so many of a route's last stops are looked at.
const END_OF_ROUTE: usize = 100;

/// Which routes a request is offered, beside new ones and those that the step has touched.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// Those of its neighbours, overlooking a position now and then.
    Nearby,
    /// Those of its neighbours, or all if they are few.
    Thorough,
    /// This one, and of each route only the last stops.
    Only(Option<usize>),
}

/// Scratch space, so that a search allocates nothing.
pub(super) struct CheapestInsertion {
    /// An empty route of each class.
    blanks: Vec<WorkingRoute>,
    level: Level,
    slots: Vec<usize>,
    offers: Vec<Offer>,
    /// The offers of routes that have no room, but for an overload or a larger vehicle.
    overloading: Vec<Offer>,
    vector_scan: VectorScan,
    confirmation: Confirmation,
}

impl CheapestInsertion {
    /// A route is given up once the walk has refused `patience` of its positions.
    pub fn new(data: &SearchData<'_>, patience: usize) -> Self {
        let mut confirmation = Confirmation::default();
        confirmation.patience = patience;
        let blank = |class| {
            let mut route = WorkingRoute::default();
            route.set(data, class, &[]);
            route
        };
        let blanks = (0..data.problem.classes.len()).map(blank).collect();
        Self {
            blanks,
            level: Level::new(),
            slots: Vec::new(),
            offers: Vec::new(),
            overloading: Vec::new(),
            vector_scan: VectorScan::default(),
            confirmation,
        }
    }

    /// Lists the routes in reach that pass a test of their room.
    #[inline(always)]
    fn list_slots<S: Simd>(
        &mut self,
        simd: S,
        routes: &WorkingRoutes<'_>,
        neighbours: &[u32],
        reach: Reach,
        has_room: impl Fn(&usize) -> bool + Copy,
    ) {
        self.slots.clear();
        if reach == Reach::Thorough && routes.driven <= FEW_ROUTES {
            return self.slots.extend((0..routes.slots()).filter(has_room));
        }
        if let Reach::Only(slot) = reach {
            let untouched = slot.iter().filter(|&&slot| !routes.is_touched(slot));
            return self.slots.extend(routes.touched.iter().chain(untouched).copied().filter(has_room));
        }
        // Bits stand in for branches, none of which could be predicted.
        let nowhere = routes.slots() as u32;
        let (mut near, mut roomy) = ([nowhere; NEIGHBOURS_ASKED], 0);
        for (lane, (slot, &node)) in near.iter_mut().zip(neighbours).enumerate() {
            *slot = routes.slot_of[node as usize].min(nowhere);
            roomy |= u64::from(has_room(&(*slot as usize))) << lane;
        }
        let lanes = u32x16::load_array(simd, near);
        for &slot in &routes.touched {
            roomy &= !lanes.simd_eq(slot as u32).to_bitmask();
            if has_room(&slot) {
                self.slots.push(slot);
            }
        }
        while roomy != 0 {
            let slot = near[roomy.trailing_zeros() as usize];
            roomy &= !lanes.simd_eq(slot).to_bitmask();
            self.slots.push(slot as usize);
        }
    }

    /// Puts a request in its cheapest position, if one costs less than `allowance`, and gives the slot.
    #[inline]
    pub fn insert(
        &mut self,
        plan: &mut WorkingPlan<'_>,
        random: &mut Random,
        request: usize,
        allowance: f64,
        reach: Reach,
    ) -> Option<usize> {
        let placement = match plan.data.is_plain {
            true => dispatch!(self.level, simd => self.find::<_, true>(simd, plan, random, request, allowance, reach))?,
            false => {
                dispatch!(self.level, simd => self.find::<_, false>(simd, plan, random, request, allowance, reach))?
            }
        };
        let slot = if placement.slot == NEW_ROUTE { plan.routes.open(placement.class) } else { placement.slot };
        plan.routes.insert(request, Placement { slot, ..placement }, self.confirmation.best);
        Some(slot)
    }

    #[inline(always)]
    fn find<S: Simd, const PLAIN: bool>(
        &mut self,
        simd: S,
        plan: &mut WorkingPlan<'_>,
        random: &mut Random,
        request: usize,
        allowance: f64,
        reach: Reach,
    ) -> Option<Placement> {
        self.list_offers::<S, PLAIN>(simd, plan, request, allowance, reach);
        let (data, routes) = (plan.data, &mut plan.routes);
        let is_single = data.stops_of(request).count() == 1 && (PLAIN || !data.has_reloads);
        let mut scan = Scan::<PLAIN>::new(
            data,
            request,
            allowance,
            (reach == Reach::Nearby).then_some(random),
            &mut self.confirmation,
        );
        if is_single && !matches!(reach, Reach::Only(_)) {
            // The price that the routes with room give rules out most of those without.
            for offers in [&mut self.offers, &mut self.overloading] {
                offers.retain(|offer| offer.surcharge < scan.price || offer.surcharge == 0.0);
                if offers.is_empty() {
                    continue;
                }
                for offer in offers.iter() {
                    routes.lay_out(offer.slot);
                    let route = &routes[offer.slot];
                    if route.is_open(data) && offer.last > route.len() {
                        scan.single(route, offer, offer.last);
                        scan.confirm(|_| route);
                    }
                }
                self.vector_scan.bound::<S, PLAIN>(simd, data, request, routes, offers, scan.price);
                self.vector_scan.try_in_order(
                    simd,
                    scan.price,
                    offers,
                    #[inline(always)]
                    |offer, at| {
                        scan.single(&routes[offer.slot], offer, at);
                        scan.confirm(|_| &routes[offer.slot]);
                        scan.price
                    },
                );
            }
        } else {
            for offer in self.offers.iter().chain(&self.overloading) {
                let route = &routes[offer.slot];
                let skipped =
                    if matches!(reach, Reach::Only(_)) { route.len().saturating_sub(END_OF_ROUTE) } else { 0 };
                if offer.surcharge < scan.price {
                    scan.consider(route, &Offer { first: offer.first.max(1 + skipped), ..*offer });
                }
            }
            scan.confirm(|placement| &routes[placement.slot]);
        }
        if routes.driven < plan.most_routes && data.least_alone(request) < scan.price {
            scan.blinks = None;
            for class in data.pin(request).map_or(0..data.problem.first_anchor_class(), |pin| pin..pin + 1) {
                let (vehicle, blank) = (&data.problem.classes[class], &self.blanks[class]);
                if routes.spare[class] > 0
                    && data.sites[request].demand <= vehicle.capacity
                    && blank.has_room_for(data, class, request)
                {
                    let mut offer = Offer::of::<PLAIN>(data, blank, NEW_ROUTE, request);
                    offer.surcharge += vehicle.fixed;
                    if offer.surcharge < scan.price {
                        scan.consider(blank, &offer);
                    }
                }
            }
            scan.confirm(|placement| &self.blanks[placement.class]);
        }
        scan.best
    }

    /// The routes in reach, each with the price of making room in it.
    #[inline(always)]
    fn list_offers<S: Simd, const PLAIN: bool>(
        &mut self,
        simd: S,
        plan: &WorkingPlan<'_>,
        request: usize,
        allowance: f64,
        reach: Reach,
    ) {
        let &WorkingPlan { data, ref routes, .. } = plan;
        let (classes, demand) = (&data.problem.classes, data.sites[request].demand);
        let has_room = |&slot: &usize| {
            let (lack, price) =
                (demand - routes.room[slot], if data.has_siblings { 0.0 } else { routes.prices[slot].load });
            (lack <= 0.0) | (lack * price < allowance)
        };
        self.list_slots(simd, routes, &data.around(request)[1..], reach, has_room);
        self.offers.clear();
        self.overloading.clear();
        for &slot in &self.slots {
            let (route, prices, lack) = (&routes[slot], routes.prices[slot], demand - routes.room[slot]);
            let mut offer = Offer { lateness_price: prices.time, ..Offer::of::<PLAIN>(data, route, slot, request) };
            if lack > 0.0 {
                let mut price = prices.load * lack;
                if data.has_siblings
                    && let Some(larger) = routes.idle_sibling_for(slot, demand)
                {
                    let surcharge = classes[larger].cost(route.distance) - classes[route.class].cost(route.distance);
                    if surcharge < price {
                        (offer.class, price) = (larger, surcharge);
                    }
                }
                offer.surcharge += price;
                if offer.surcharge >= allowance {
                    continue;
                }
            }
            if !PLAIN && data.problem.balance_price > 0.0 {
                offer.bias = data.problem.balance_price * added_imbalance(plan, route.work);
                offer.surcharge += offer.bias;
            }
            if PLAIN || route.has_room_for(data, offer.class, request) {
                if lack > 0.0 { &mut self.overloading } else { &mut self.offers }.push(offer);
            }
        }
    }
}

/// What one more stop of average work would add to the imbalance, on a route with this much. It leaves out the
/// stop's own detour, or a short route would be paid for driving the long way round.
fn added_imbalance(plan: &WorkingPlan<'_>, work: f64) -> f64 {
    let mean = plan.routes.workloads.mean();
    let stop = mean * plan.routes.driven_as_kept as f64 / plan.centres.len().max(1) as f64;
    if mean > 0.0 { stop * (2.0 * (work - mean) + stop) / mean } else { 0.0 }
}
