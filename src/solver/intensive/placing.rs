//! Which routes a request is offered, and the cheapest place among them.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, u32x16};

use super::board::Board;
use super::path::Path;
use super::rebuild::Rebuilder;
use super::scan::{NEW_ROUTE, Offer, Place, Scan};
use super::sieve::Sieve;
use super::terrain::Terrain;

/// With no more routes than this, a thorough search offers a request all of them.
const FEW_ROUTES: usize = 64;
const NEIGHBOURS_ASKED: usize = 16;
const END_OF_ROUTE: usize = 100;

/// Which routes a request is offered, beside new ones and those that the step has touched.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// Those of its neighbours, overlooking a place now and then.
    Nearby,
    /// Those of its neighbours, or all if they are few.
    Thorough,
    /// This one, and of each route only the last stops.
    Only(Option<usize>),
}

/// Scratch space, so that a search allocates nothing.
pub(super) struct Placer {
    /// An empty route of each kind.
    blanks: Vec<Path>,
    level: Level,
    slots: Vec<usize>,
    offers: Vec<Offer>,
    sieve: Sieve,
}

impl Placer {
    pub fn new(terrain: &Terrain<'_>) -> Self {
        let blank = |kind| {
            let mut path = Path::default();
            path.set(terrain, kind, &[]);
            path
        };
        let blanks = (0..terrain.problem.kinds.len()).map(blank).collect();
        Self { blanks, level: Level::new(), slots: Vec::new(), offers: Vec::new(), sieve: Sieve::default() }
    }

    /// Lists the routes in reach that have this much room.
    #[inline(always)]
    fn list_slots<S: Simd>(&mut self, simd: S, board: &Board<'_>, neighbours: &[u32], reach: Reach, room: f64) {
        let has_room = |slot: &usize| board.room[*slot] >= room;
        self.slots.clear();
        if reach == Reach::Thorough && board.driven <= FEW_ROUTES {
            return self.slots.extend((0..board.paths.len()).filter(has_room));
        }
        if let Reach::Only(slot) = reach {
            let untouched = slot.iter().filter(|&&slot| !board.is_touched(slot));
            return self.slots.extend(board.touched.iter().chain(untouched).copied().filter(has_room));
        }
        // Bits stand in for branches, none of which could be predicted.
        let nowhere = board.paths.len() as u32;
        let (mut near, mut roomy) = ([nowhere; NEIGHBOURS_ASKED], 0);
        for (lane, (slot, &node)) in near.iter_mut().zip(neighbours).enumerate() {
            *slot = board.slot_of[node as usize].min(nowhere);
            roomy |= u64::from(has_room(&(*slot as usize))) << lane;
        }
        let lanes = u32x16::load_array(simd, near);
        for &slot in &board.touched {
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
}

impl Rebuilder<'_> {
    /// The cheapest place that costs less than `allowance`.
    #[inline]
    pub fn find_place(&mut self, request: usize, allowance: f64, reach: Reach) -> Option<Place> {
        dispatch!(self.placer.level, simd => self.find_place_with(simd, request, allowance, reach))
    }

    #[inline(always)]
    fn find_place_with<S: Simd>(&mut self, simd: S, request: usize, allowance: f64, reach: Reach) -> Option<Place> {
        self.list_offers(simd, request, allowance, reach);
        let Self { terrain, board, placer, .. } = self;
        let blur = terrain.blur.filter(|_| !matches!(reach, Reach::Only(_)) && terrain.stops_of(request).count() == 1);
        let mut scan = Scan {
            terrain,
            request,
            price: allowance,
            best: None,
            blinks: (reach == Reach::Nearby).then_some(&mut self.random),
            judge: &mut board.judge,
            nodes: &mut self.lists[0],
        };
        for offer in &placer.offers {
            let path = &mut board.paths[offer.slot];
            if blur.is_some() {
                path.lay_out(terrain);
                if path.is_open(terrain) {
                    scan.single(path, offer, path.len() + 1);
                }
            } else if offer.surcharge < scan.price {
                let skipped = if matches!(reach, Reach::Only(_)) { path.len().saturating_sub(END_OF_ROUTE) } else { 0 };
                scan.consider(path, offer, 1 + skipped);
            }
        }
        if let Some(blur) = blur {
            placer.sieve.bound(simd, terrain, blur, request, &board.paths, &placer.offers);
            placer.sieve.try_in_order(
                simd,
                scan.price,
                &placer.offers,
                #[inline(always)]
                |offer, at| {
                    scan.single(&board.paths[offer.slot], offer, at);
                    scan.price
                },
            );
        }
        if board.driven < self.most_routes && terrain.least_alone(request) < scan.price {
            scan.blinks = None;
            for kind in terrain.pin(request).map_or(0..terrain.problem.first_anchor_kind(), |pin| pin..pin + 1) {
                let vehicle = &terrain.problem.kinds[kind];
                let offer = Offer { slot: NEW_ROUTE, kind, surcharge: vehicle.fixed };
                if board.spare[kind] > 0
                    && terrain.sites[request].demand <= vehicle.capacity
                    && offer.surcharge < scan.price
                {
                    scan.consider(&placer.blanks[kind], &offer, 1);
                }
            }
        }
        scan.best
    }

    /// The routes in reach, each with the price of making room in it.
    #[inline(always)]
    fn list_offers<S: Simd>(&mut self, simd: S, request: usize, allowance: f64, reach: Reach) {
        let Self { terrain, board, placer, overload_price, .. } = self;
        let (kinds, demand, pin) = (&terrain.problem.kinds, terrain.sites[request].demand, terrain.pin(request));
        let room = match (terrain.has_siblings, overload_price.is_finite()) {
            (true, _) => 0.0,
            (false, true) => (demand - allowance.max(0.0) / *overload_price).max(0.0),
            (false, false) => demand,
        };
        placer.list_slots(simd, board, &terrain.around(request)[1..], reach, room);
        placer.offers.clear();
        for &slot in &placer.slots {
            let path = &board.paths[slot];
            let mut offer = Offer { slot, kind: path.kind, surcharge: 0.0 };
            if room < demand {
                let lack = demand - board.room[slot];
                offer.surcharge = if lack > 0.0 { *overload_price * lack } else { 0.0 };
                let holds = |&&kind: &&usize| kinds[kind].capacity >= path.demand + demand && board.spare[kind] > 0;
                if terrain.has_siblings
                    && lack > 0.0
                    && let Some(&larger) = terrain.siblings[path.kind].iter().find(holds)
                {
                    let surcharge = kinds[larger].cost(path.distance) - kinds[path.kind].cost(path.distance);
                    if surcharge < offer.surcharge {
                        (offer.kind, offer.surcharge) = (larger, surcharge);
                    }
                }
                if offer.surcharge >= allowance {
                    continue;
                }
            }
            if pin.is_none_or(|pin| pin == path.kind) {
                placer.offers.push(offer);
            }
        }
    }
}
