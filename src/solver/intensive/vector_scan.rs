//! Ruling out positions, fifteen at a time, by straight lines in single precision. A line never
//! overstates a leg, so what passes is a bound on the price, and the few best are worked out exactly.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::scan::Offer;
use super::search_data::SearchData;
use super::vector_block::{GAPS, LANES};
use super::working_routes::WorkingRoutes;

/// Shrinks a time by more than single precision can have added to it.
const GRACE: f32 = 1.0 - 1e-6;

const LANE_NUMBERS: [f32; LANES] =
    [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 7.0, 8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0, 15.0];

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
        blur: f32,
        request: usize,
        routes: &WorkingRoutes<'_>,
        offers: &[Offer],
    ) {
        let site = &data.sites[request];
        let [opens, closes, service] = [site.opens as f32, site.closes as f32, site.service as f32];
        self.bounds.clear();
        self.origins.clear();
        for (index, offer) in offers.iter().enumerate() {
            let (route, class) = (&routes[offer.slot], &data.problem.classes[offer.class]);
            let (pace, rate) = match PLAIN {
                true => (data.pace as f32, class.per_distance as f32),
                false => (class.legs.pace as f32, class.least_price((1.0, class.legs.pace)) as f32),
            };
            for (number, block) in route.blocks.iter().enumerate() {
                let at = 1 + number * GAPS;
                if data.is_timed && block.departure[0] * GRACE > closes {
                    break;
                }
                if !PLAIN && (at > offer.last || at + GAPS <= offer.first) {
                    continue;
                }
                let dx = f32x16::load_array_ref(simd, &block.x) - site.flat[0];
                let dy = f32x16::load_array_ref(simd, &block.y) - site.flat[1];
                let there = (dx * dx + dy * dy).sqrt() - blur;
                let onward = there.rotate_elements_left::<1>();
                let leg = f32x16::load_array_ref(simd, &block.leg);
                let detour = there + onward - leg;
                let mut fits = leg.simd_ge(0.0);
                if data.is_timed {
                    let (inward, outward) = (there * pace, onward * pace + service);
                    let latest = f32x16::load_array_ref(simd, &block.latest);
                    let start = (f32x16::load_array_ref(simd, &block.departure) + inward).max(opens);
                    let arrival = (start + outward) * GRACE;
                    fits = fits & (start * GRACE).simd_le(closes) & arrival.simd_le(latest);
                    if data.has_limits {
                        // The same sums as in `WorkingRoute::has_time_for`.
                        let (span, before) = (route.span(), f32x16::load_array_ref(simd, &block.busy));
                        let back = (arrival + span.busy as f32 - before - leg * pace).max(span.earliest_return as f32);
                        let away = ((latest - outward).min(closes) - inward - before).min(span.latest_departure as f32);
                        let busy = detour * pace + (service + span.busy as f32);
                        let duration = (back * GRACE - away).max(busy) * GRACE;
                        fits &= duration.simd_le(class.longest_duration as f32);
                    }
                }
                let mut price = detour * rate + offer.surcharge as f32;
                if !PLAIN && class.per_duty > 0.0 {
                    price += ((detour * pace + service) * class.per_duty as f32 - route.surplus as f32).max(0.0);
                }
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
