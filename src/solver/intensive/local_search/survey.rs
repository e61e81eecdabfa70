//! One stop and sixteen of its neighbours, a lane each, with the legs that a move between them would drive.

use fearless_simd::prelude::*;
use fearless_simd::{f32x8, f32x16};

use super::records::{Loads, Points, Record, Records, Times, Vehicles};
use super::scales::Scales;
use crate::solver::intensive::rough_legs::{RoughLegs, Row};
use crate::solver::intensive::search_data::SearchData;
use crate::solver::intensive::vector_block::LANES;

/// What every look at a stop reads.
#[derive(Clone, Copy)]
pub(super) struct View<'v, S: Simd> {
    pub simd: S,
    pub data: &'v SearchData<'v>,
    pub records: &'v Records,
    pub scales: &'v Scales,
}

/// A leg for each lane.
#[derive(Clone, Copy)]
pub(super) struct Leg<S: Simd> {
    pub distance: f32x16<S>,
    pub time: f32x16<S>,
}

/// `u` is the stop and `v` a neighbour. A `p` or an `s` before either makes it the predecessor or the successor.
pub(super) struct NewLegs<S: Simd> {
    pub u_v: Leg<S>,
    pub v_u: Leg<S>,
    pub u_sv: Leg<S>,
    pub pv_u: Leg<S>,
    pub v_su: Leg<S>,
    pub pu_v: Leg<S>,
    pub pv_su: Leg<S>,
    pub pu_sv: Leg<S>,
    pub pu_pv: Leg<S>,
    pub su_sv: Leg<S>,
}

pub(super) struct Survey<'v, S: Simd> {
    view: View<'v, S>,
    stop: usize,
    near: [u32; LANES],
    rows: [&'v Record; LANES],
}

impl<'v, S: Simd> Survey<'v, S> {
    /// Of the neighbours after the `skipped` nearest. The stop itself stands in for any that it lacks.
    #[inline(always)]
    pub fn new(view: View<'v, S>, stop: usize, skipped: usize) -> Self {
        let around = view.data.around(stop).get(1 + skipped..).unwrap_or_default();
        let near = match around.first_chunk() {
            Some(&near) => near,
            None => std::array::from_fn(|lane| around.get(lane).copied().unwrap_or(stop as u32)),
        };
        let mut rows = [&view.records.rows[stop]; LANES];
        for (row, &node) in rows.iter_mut().zip(&near) {
            *row = &view.records.rows[node as usize];
        }
        Self { view, stop, near, rows }
    }

    #[inline(always)]
    pub fn loads(&self) -> Loads<f32x16<S>> {
        self.transpose(|record| &record.loads).into()
    }

    #[inline(always)]
    pub fn points(&self) -> Points<f32x16<S>> {
        self.transpose(|record| &record.points).into()
    }

    #[inline(always)]
    pub fn times(&self) -> Times<f32x16<S>> {
        self.transpose(|record| &record.times).into()
    }

    #[inline(always)]
    pub fn vehicles(&self) -> Vehicles<f32x16<S>> {
        self.transpose(|record| &record.vehicles).into()
    }

    /// One neighbour's figures.
    #[inline(always)]
    pub fn lane(&self, lane: usize) -> (Loads<f32>, Points<f32>) {
        (self.rows[lane].loads.into(), self.rows[lane].points.into())
    }

    /// A day with a matrix is always timed.
    #[inline(always)]
    pub fn legs<const TIMED: bool>(&self) -> NewLegs<S> {
        if TIMED && let Some(table) = self.view.data.rough_legs.first() {
            return self.look_up(table);
        }
        let own = Points::from(self.view.records.rows[self.stop].points);
        let (view, [pu, u, su], [pv, v, sv]) = (self.view, own.in_order(), self.points().in_order());
        let u_v = view.line(u, v);
        NewLegs {
            u_v,
            v_u: u_v,
            u_sv: view.line(u, sv),
            pv_u: view.line(u, pv),
            v_su: view.line(su, v),
            pu_v: view.line(pu, v),
            pv_su: view.line(su, pv),
            pu_sv: view.line(pu, sv),
            pu_pv: view.line(pu, pv),
            su_sv: view.line(su, sv),
        }
    }

    #[inline(always)]
    fn look_up(&self, table: &RoughLegs) -> NewLegs<S> {
        let (view, links, v) = (self.view, &self.view.records.links, &self.near);
        let (mut pv, mut sv) = ([0; LANES], [0; LANES]);
        for lane in 0..LANES {
            [pv[lane], sv[lane]] = links[v[lane] as usize];
        }
        let [before, after] = links[self.stop];
        let (pu, u, su) = (table.of(before as usize), table.of(self.stop), table.of(after as usize));
        let [v_u, u_v] = view.both_ways(u, v);
        NewLegs {
            u_v,
            v_u,
            u_sv: view.both_ways(u, &sv)[1],
            pv_u: view.both_ways(u, &pv)[0],
            v_su: view.both_ways(su, v)[0],
            pu_v: view.both_ways(pu, v)[1],
            pv_su: view.both_ways(su, &pv)[0],
            pu_sv: view.both_ways(pu, &sv)[1],
            pu_pv: view.both_ways(pu, &pv)[1],
            su_sv: view.both_ways(su, &sv)[1],
        }
    }

    /// Turns a row of each neighbour into a vector of each figure.
    #[inline(always)]
    fn transpose(&self, row: impl Fn(&Record) -> &[f32; 8]) -> [f32x16<S>; 8] {
        let (simd, mut vectors) = (self.view.simd, [self.view.splat(0.0); 8]);
        for (vector, [one, other]) in vectors.iter_mut().zip(self.rows.as_chunks().0) {
            *vector = f32x8::load_array_ref(simd, row(one)).combine(f32x8::load_array_ref(simd, row(other)));
        }
        // Three times over, the even figures are parted from the odd.
        for _ in 0..3 {
            let mixed = vectors;
            for pair in 0..4 {
                (vectors[pair], vectors[pair + 4]) = mixed[2 * pair].deinterleave(mixed[2 * pair + 1]);
            }
        }
        vectors
    }
}

impl<S: Simd> View<'_, S> {
    #[inline(always)]
    pub fn splat(self, value: f32) -> f32x16<S> {
        f32x16::splat(self.simd, value)
    }

    /// Straight lines, rounded as the instance rounds them.
    #[inline(always)]
    pub fn line(self, from: [f32; 2], to: [f32x16<S>; 2]) -> Leg<S> {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let mut distance = (dx * dx + dy * dy).sqrt();
        if let Some(steps) = self.scales.rounding {
            distance = (distance * steps.per_unit + steps.lift).floor() * steps.size;
        }
        Leg { distance, time: distance * self.scales.pace }
    }

    /// The legs from these nodes to the rows' stop, and from it to them.
    #[inline(always)]
    fn both_ways(self, (distances, times): &(Row, Option<Row>), nodes: &[u32; LANES]) -> [Leg<S>; 2] {
        let [there, onward] = distances.nearest(self.simd, nodes);
        let [inward, outward] = if let Some(times) = times { times.nearest(self.simd, nodes) } else { [there, onward] };
        let pace = self.scales.pace;
        [Leg { distance: there, time: inward * pace }, Leg { distance: onward, time: outward * pace }]
    }
}

impl<S: Simd> Times<f32x16<S>> {
    #[inline(always)]
    pub fn splat(view: View<'_, S>, row: [f32; 8]) -> Self {
        let mut vectors = [view.splat(0.0); 8];
        for (vector, figure) in vectors.iter_mut().zip(row) {
            *vector = view.splat(figure);
        }
        vectors.into()
    }

    /// The time warp of a call at these stops, between a departure and a latest arrival.
    #[inline(always)]
    pub fn call(&self, departure: f32x16<S>, there: Leg<S>, onward: Leg<S>, latest: f32x16<S>) -> f32x16<S> {
        let start = (departure + there.time).max(self.opens);
        (start - self.closes).max(0.0) + onward.warp(start.min(self.closes) + self.service, latest)
    }
}

impl<S: Simd> Leg<S> {
    /// The time warp of driving it, between a departure and a latest arrival.
    #[inline(always)]
    pub fn warp(self, departure: f32x16<S>, latest: f32x16<S>) -> f32x16<S> {
        (departure + self.time - latest).max(0.0)
    }
}

impl<T: Copy> Points<T> {
    #[inline(always)]
    fn in_order(self) -> [[T; 2]; 3] {
        [[self.x_before, self.y_before], [self.x, self.y], [self.x_after, self.y_after]]
    }
}
