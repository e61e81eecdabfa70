//! Ruling out positions, fifteen at a time, by straight lines in single precision. A line never
//! overstates a leg, so what passes is a bound on the price, and the few best are worked out exactly.

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, u32x16};

use super::path::{Path, Stop};
use super::scan::Offer;
use super::terrain::Terrain;

const LANES: usize = 16;
/// A block shares its last stop with the next block.
const GAPS: usize = LANES - 1;
/// Shrinks a time by more than single precision can have added to it.
const GRACE: f32 = 1.0 - 1e-6;

/// A run of a route's stops, with a column for each field.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub(super) struct Block {
    x: [f32; LANES],
    y: [f32; LANES],
    /// The distance to the next stop, or less than zero where there is no gap to fill.
    leg: [f32; LANES],
    departure: [f32; LANES],
    /// The latest arrival at the next stop.
    latest: [f32; LANES],
    busy: [f32; LANES],
}

impl Block {
    /// Lays out the gaps between these stops.
    #[inline]
    pub fn fill(blocks: &mut Vec<Self>, stops: &[Stop], terrain: &Terrain<'_>) {
        blocks.resize((stops.len() - 1).div_ceil(GAPS), Self::default());
        for (block, first) in blocks.iter_mut().zip((0..).step_by(GAPS)) {
            let stops = &stops[first..stops.len().min(first + LANES)];
            block.leg = [-1.0; LANES];
            [block.x[0], block.y[0]] = stops[0].flat;
            let gaps = || (0..GAPS).zip(stops.iter().zip(&stops[1..]));
            if terrain.is_timed {
                for (lane, (before, after)) in gaps() {
                    ([block.x[lane + 1], block.y[lane + 1]], block.leg[lane]) = (after.flat, after.leg as f32);
                    (block.departure[lane], block.latest[lane]) = (before.departure as f32, after.latest as f32);
                    block.busy[lane] = before.busy as f32;
                }
            } else {
                for (lane, (_, after)) in gaps() {
                    ([block.x[lane + 1], block.y[lane + 1]], block.leg[lane]) = (after.flat, after.leg as f32);
                }
            }
        }
    }
}

/// The least that each position of the offered routes could cost one request.
#[derive(Default)]
pub(super) struct Sieve {
    bounds: Vec<[f32; LANES]>,
    /// For each row of bounds, its offer and the position of its first gap.
    origins: Vec<(usize, usize)>,
}

impl Sieve {
    /// The blocks of the offered routes must be up to date.
    #[inline(always)]
    pub fn bound<S: Simd>(
        &mut self,
        simd: S,
        terrain: &Terrain<'_>,
        blur: f32,
        request: usize,
        paths: &[Path],
        offers: &[Offer],
    ) {
        let site = &terrain.sites[request];
        let [opens, closes, service, pace] =
            [site.opens as f32, site.closes as f32, site.service as f32, terrain.pace as f32];
        self.bounds.clear();
        self.origins.clear();
        for (index, offer) in offers.iter().enumerate() {
            let (path, kind) = (&paths[offer.slot], &terrain.problem.kinds[offer.kind]);
            let mut at = 1;
            for block in &path.blocks {
                let dx = f32x16::load_array_ref(simd, &block.x) - site.flat[0];
                let dy = f32x16::load_array_ref(simd, &block.y) - site.flat[1];
                let there = (dx * dx + dy * dy).sqrt() - blur;
                let onward = there.rotate_elements_left::<1>();
                let leg = f32x16::load_array_ref(simd, &block.leg);
                let detour = there + onward - leg;
                let mut fits = leg.simd_ge(0.0);
                if terrain.is_timed {
                    let (inward, outward) = (there * pace, onward * pace + service);
                    let latest = f32x16::load_array_ref(simd, &block.latest);
                    let start = (f32x16::load_array_ref(simd, &block.departure) + inward).max(opens);
                    let arrival = (start + outward) * GRACE;
                    fits = fits & (start * GRACE).simd_le(closes) & arrival.simd_le(latest);
                    if terrain.has_limits {
                        // The same sums as in `Path::has_time_for`.
                        let (span, before) = (path.span(), f32x16::load_array_ref(simd, &block.busy));
                        let back = (arrival + span.busy as f32 - before - leg * pace).max(span.earliest_return as f32);
                        let away = ((latest - outward).min(closes) - inward - before).min(span.latest_departure as f32);
                        let busy = detour * pace + (service + span.busy as f32);
                        let duration = (back * GRACE - away).max(busy) * GRACE;
                        fits &= duration.simd_le(kind.longest_duration as f32);
                    }
                }
                let price = detour * kind.per_distance as f32 + offer.surcharge as f32;
                self.bounds.push(fits.select(price, f32x16::splat(simd, f32::INFINITY)).to_array());
                self.origins.push((index, at));
                at += GAPS;
            }
        }
    }

    /// Calls `try_place` with an offer and a position, most hopeful first, for as long as one could
    /// beat the price that it last gave.
    #[inline(always)]
    pub fn try_in_order<S: Simd>(
        &mut self,
        simd: S,
        mut price: f64,
        offers: &[Offer],
        mut try_place: impl FnMut(&Offer, usize) -> f64,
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
            price = try_place(&offers[offer], first + lane);
            let rivals =
                (least.simd_lt(price as f32).to_bitmask() & !(1 << lane)) | second.simd_lt(price as f32).to_bitmask();
            if rivals == 0 {
                return;
            }
            self.bounds[row][lane] = f32::INFINITY;
        }
    }
}
