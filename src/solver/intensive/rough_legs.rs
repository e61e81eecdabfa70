//! A matrix in sixteen bits a figure, for the vector scans. One read gives a leg in both directions, and the table
//! stays in the cache.

use std::sync::OnceLock;

use fearless_simd::prelude::*;
use fearless_simd::{f32x16, i32x16, u32x16};

use crate::solver::legs::{FOREVER, Legs};

const MOST_UNITS: f64 = u16::MAX as f64;

/// The legs between one stop and every node, rounded down to whole units.
pub(super) struct Row {
    /// By node: the leg from it in the low half, and the leg to it in the high half.
    cells: Box<[u32]>,
    pub unit: f32,
}

impl Row {
    fn new(nodes: usize, stop: usize, measure: impl Fn(usize, usize) -> f64) -> Self {
        let legs = || (0..nodes).map(|node| [measure(node, stop), measure(stop, node)]);
        let longest = legs().flatten().filter(|&leg| leg < FOREVER).fold(1e-9, f64::max);
        let unit = (longest / MOST_UNITS) as f32;
        // One unit less covers what single precision adds.
        let units = |leg: f64| (leg / f64::from(unit) - 1.0).clamp(0.0, MOST_UNITS) as u32;
        Self { cells: legs().map(|[there, onward]| units(there) | units(onward) << u16::BITS).collect(), unit }
    }

    /// No more than the legs from these nodes, and to them.
    #[inline(always)]
    pub fn least<S: Simd>(&self, simd: S, nodes: &[u32; 16]) -> [f32x16<S>; 2] {
        let last = self.cells.len().checked_sub(1).expect("there is a depot");
        let mut cells = [0; 16];
        for (cell, &node) in cells.iter_mut().zip(nodes) {
            *cell = self.cells[(node as usize).min(last)];
        }
        let cells = u32x16::load_array(simd, cells);
        let (there, onward) = (cells & u32::from(u16::MAX), cells >> u16::BITS);
        [
            f32x16::float_from(there.bitcast::<i32x16<S>>()) * self.unit,
            f32x16::float_from(onward.bitcast::<i32x16<S>>()) * self.unit,
        ]
    }

    /// The same legs, to within half a unit either way.
    #[inline(always)]
    pub fn nearest<S: Simd>(&self, simd: S, nodes: &[u32; 16]) -> [f32x16<S>; 2] {
        let ([there, onward], lost) = (self.least(simd, nodes), 1.5 * self.unit);
        [there + lost, onward + lost]
    }
}

/// One table's rows, each worked out when first asked for.
pub(super) struct RoughLegs {
    legs: Legs,
    rows: Vec<OnceLock<(Row, Option<Row>)>>,
}

impl RoughLegs {
    pub fn new(legs: &Legs) -> Self {
        Self { legs: legs.clone(), rows: (0..legs.nowhere()).map(|_| OnceLock::new()).collect() }
    }

    /// The distances, and the driving times if they differ from those, before any change of speed.
    #[inline]
    pub fn of(&self, stop: usize) -> &(Row, Option<Row>) {
        self.rows[stop].get_or_init(|| {
            let (legs, nodes) = (&self.legs, self.legs.nowhere() + 1);
            let times = || Row::new(nodes, stop, |from, to| legs.time(from, to) / legs.slowness);
            (Row::new(nodes, stop, |from, to| legs.distance(from, to)), legs.has_times_of_its_own().then(times))
        })
    }
}
