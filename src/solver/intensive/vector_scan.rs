//! Ruling out positions, fifteen at a time, in single precision. Neither a straight line nor a rough
//! matrix overstates a leg, so what passes is a bound on the price, and the few best are worked out exactly.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::rough_legs::Row;
use super::scan::Offer;
use super::search_data::SearchData;
use super::vector_block::{Block, GAPS, LANE_NUMBERS, LANES};
use super::working_routes::WorkingRoutes;

/// Shrinks a time by more than single precision can have added to it.
const GRACE: f32 = 1.0 - 1e-6;

/// The price of a minute's lateness where there may be none, and the least that any then costs.
const FORBIDDING: f32 = 1e32;
const FORBIDDEN: f32 = 1e20;

/// The least that each position of the offered routes could cost one request.
#[derive(Default)]
pub(super) struct VectorScan {
    bounds: Vec<[f32; LANES]>,
    /// For each row of bounds, its offer and the position of its first gap.
    origins: Vec<(usize, usize)>,
}

impl VectorScan {
    /// The blocks of the offered routes must be up to date.
    #[inline(always)]
    pub fn bound<S: Simd, const PLAIN: bool>(
        &mut self,
        simd: S,
        data: &SearchData<'_>,
        request: usize,
        routes: &WorkingRoutes<'_>,
        offers: &[Offer],
        to_beat: f64,
    ) {
        let (blur, to_beat) = (data.blur.unwrap_or_default(), (to_beat as f32).clamp(0.0, FORBIDDEN));
        let site = &data.sites[request];
        let [opens, closes, service] = [site.opens as f32, site.closes as f32, site.service as f32];
        self.bounds.clear();
        self.origins.clear();
        for (index, offer) in offers.iter().enumerate() {
            let (route, class) = (&routes[offer.slot], &data.problem.classes[offer.class]);
            let (pace, lateness_price) = (class.legs.pace as f32, (offer.lateness_price as f32).min(FORBIDDING));
            let rows = data.rough_legs.get(offer.class).map(|legs| legs.of(request));
            for (number, block) in route.blocks.iter().enumerate() {
                let at = 1 + number * GAPS;
                if data.is_timed && (block.departure[0] * GRACE - closes) * lateness_price > to_beat {
                    break;
                }
                if !PLAIN && (at > offer.last || at + GAPS <= offer.first) {
                    continue;
                }
                let leg = f32x16::load_array_ref(simd, &block.leg);
                let ([there, onward], [inward, outward], drive) = match rows {
                    None => {
                        let dx = f32x16::load_array_ref(simd, &block.x) - site.flat[0];
                        let dy = f32x16::load_array_ref(simd, &block.y) - site.flat[1];
                        let there = (dx * dx + dy * dy).sqrt() - blur;
                        let onward = there.rotate_elements_left::<1>();
                        ([there, onward], [there * pace, onward * pace], leg * pace)
                    }
                    Some((distances, times)) => {
                        let distances = look_up(simd, distances, block);
                        let [inward, outward] =
                            if let Some(times) = times { look_up(simd, times, block) } else { distances };
                        let slowness = class.legs.slowness as f32;
                        (distances, [inward * slowness, outward * slowness], f32x16::load_array_ref(simd, &block.drive))
                    }
                };
                let mut price = (there + onward - leg) * class.per_distance as f32 + offer.surcharge as f32;
                let delay = inward + outward - drive;
                if data.is_timed {
                    let outward = outward + service;
                    let (departure, latest) =
                        (f32x16::load_array_ref(simd, &block.departure), f32x16::load_array_ref(simd, &block.latest));
                    // The same sums as in `WorkingRoute::added_lateness`.
                    let start = (departure + inward).max(opens) * GRACE;
                    let arrival = start.min(closes) + outward * GRACE;
                    let mut lateness = (start - closes).max(0.0) + (arrival - latest).max(0.0);
                    if route.warp > 0.0 {
                        lateness -= (departure + drive - latest).max(0.0);
                    }
                    if data.has_limits {
                        let (span, before) = (route.span(), f32x16::load_array_ref(simd, &block.busy));
                        let back = (arrival + span.busy as f32 - before - drive).max(span.earliest_return as f32);
                        let away = ((latest - outward).min(closes) - inward - before).min(span.latest_departure as f32);
                        let busy = delay + (service + span.busy as f32);
                        let duration = (back * GRACE - away).max(busy) * GRACE;
                        lateness += (duration - class.longest_duration as f32).max(0.0)
                            - (route.excess.time - route.warp) as f32;
                    }
                    price += lateness * lateness_price;
                }
                if !PLAIN && data.pays_for_time {
                    price += delay * class.per_driving as f32
                        + ((delay + service) * class.per_duty as f32 - route.surplus as f32).max(0.0);
                }
                let mut fits = leg.simd_ge(0.0) & price.simd_lt(FORBIDDEN);
                if !PLAIN && (offer.first > at || offer.last < route.len() + 1) {
                    let positions = f32x16::load_array_ref(simd, &LANE_NUMBERS) + at as f32;
                    fits = fits & positions.simd_ge(offer.first as f32) & positions.simd_le(offer.last as f32);
                }
                self.bounds.push(fits.select(price, f32x16::splat(simd, f32::INFINITY)).to_array());
                self.origins.push((index, at));
            }
        }
    }

    /// Calls `try_position` with an offer and a position, most hopeful first, for as long as one could
    /// beat the price that it last gave.
    #[inline(always)]
    pub fn try_in_order<S: Simd>(
        &mut self,
        simd: S,
        mut price: f64,
        offers: &[Offer],
        mut try_position: impl FnMut(&Offer, usize) -> f64,
    ) {
        loop {
            let (mut least, mut rows) = (f32x16::splat(simd, f32::INFINITY), u32x16::splat(simd, 0));
            let mut second = least;
            for (bounds, row) in self.bounds.iter().zip(0..) {
                let bounds = f32x16::load_array_ref(simd, bounds);
                rows = bounds.simd_lt(least).select(u32x16::splat(simd, row), rows);
                second = second.min(bounds.max(least));
                least = least.min(bounds);
            }
            let bound = least.reduce_min();
            let lanes = least.simd_eq(bound).to_bitmask();
            if f64::from(bound) >= price || lanes == 0 {
                return;
            }
            let lane = lanes.trailing_zeros() as usize;
            let row = rows[lane] as usize;
            let (offer, first) = self.origins[row];
            price = try_position(&offers[offer], first + lane);
            let rivals =
                (least.simd_lt(price as f32).to_bitmask() & !(1 << lane)) | second.simd_lt(price as f32).to_bitmask();
            if rivals == 0 {
                return;
            }
            self.bounds[row][lane] = f32::INFINITY;
        }
    }
}

/// For each gap of a block, the legs to the row's stop and onward from it.
#[inline(always)]
fn look_up<S: Simd>(simd: S, row: &Row, block: &Block) -> [f32x16<S>; 2] {
    let [there, onward] = row.least(simd, &block.node);
    [there, onward.rotate_elements_left::<1>()]
}
