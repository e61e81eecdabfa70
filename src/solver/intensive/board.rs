//! The routes under search. Changes are tentative until they are kept or undone, at a cost that
//! depends only on the routes touched.

use super::draft::{Draft, Trip};
use super::path::{Path, later};
use super::scan::Place;
use super::terrain::Terrain;
use crate::solver::judge::Judge;

/// The slot of a stop that is on no route and may be planned.
pub(super) const LOOSE: u32 = u32::MAX - 1;
/// The slot of a stop that is locked, or another thread's.
const FOREIGN: u32 = u32::MAX;

pub(super) struct Board<'a> {
    terrain: &'a Terrain<'a>,
    /// By slot. An empty one holds no vehicle.
    pub paths: Vec<Path>,
    pub slot_of: Vec<u32>,
    /// By slot, the demand that each route has room for. An empty one has less than none, and so has
    /// one more entry at the end, which stands for every stop that is on no route.
    pub room: Vec<f64>,
    pub spare: Vec<usize>,
    /// How many routes are driven.
    pub driven: usize,
    pub driven_as_kept: usize,
    /// The slots changed since the last keep or undo.
    pub touched: Vec<usize>,
    /// The cost, and how many routes are overloaded, as last kept.
    pub cost: f64,
    pub overloaded: usize,
    pub judge: Judge,
    /// What the touched slots held, in the same order.
    originals: Vec<Path>,
    is_touched: Vec<bool>,
    vacant: Vec<usize>,
    nodes: Vec<usize>,
}

impl<'a> Board<'a> {
    pub fn new(terrain: &'a Terrain<'a>, draft: &Draft) -> Self {
        let mut board = Self {
            terrain,
            paths: Vec::new(),
            slot_of: vec![FOREIGN; terrain.sites.len()],
            room: vec![f64::NEG_INFINITY],
            spare: draft.spare.clone(),
            driven: 0,
            driven_as_kept: 0,
            touched: Vec::new(),
            cost: 0.0,
            overloaded: 0,
            judge: Judge::default(),
            originals: Vec::new(),
            is_touched: Vec::new(),
            vacant: Vec::new(),
            nodes: Vec::new(),
        };
        for trip in &draft.trips {
            board.spare[trip.kind] += 1;
            let slot = board.open(trip.kind);
            board.set(slot, trip.kind, &trip.stops);
            board.keep();
        }
        draft.missing.iter().for_each(|&request| board.loosen(request));
        board
    }

    /// The slot of a planned stop.
    #[inline]
    pub fn slot(&self, node: usize) -> Option<usize> {
        Some(self.slot_of[node]).filter(|&slot| slot < LOOSE).map(|slot| slot as usize)
    }

    #[inline]
    pub fn is_touched(&self, slot: usize) -> bool {
        self.is_touched[slot]
    }

    pub fn trip(&self, slot: usize) -> Trip {
        Trip { kind: self.paths[slot].kind, stops: self.paths[slot].nodes().collect() }
    }

    pub fn draft(&self, missing: &[usize]) -> Draft {
        let trips = (0..self.paths.len()).map(|slot| self.trip(slot)).filter(|trip| !trip.stops.is_empty()).collect();
        let cost = self.paths.iter().map(|path| path.cost).sum();
        Draft { trips, missing: missing.to_vec(), spare: self.spare.clone(), cost }
    }

    /// An empty route of this kind. It takes a vehicle once it has a stop.
    pub fn open(&mut self, kind: usize) -> usize {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.paths.push(Path::default());
            self.is_touched.push(false);
            self.room.push(f64::NEG_INFINITY);
            self.paths.len() - 1
        });
        self.set(slot, kind, &[]);
        slot
    }

    /// Marks a request for [`Self::sweep`].
    #[inline]
    pub fn loosen(&mut self, request: usize) {
        self.terrain.stops_of(request).for_each(|stop| self.slot_of[stop] = LOOSE);
    }

    /// Takes loosened stops off a route, and says whether what is left is feasible.
    pub fn sweep(&mut self, slot: usize) -> bool {
        self.begin_change(slot);
        let on_time = self.paths[slot].remove(self.terrain, |node| self.slot_of[node] == LOOSE);
        self.end_change(slot, self.terrain.needs_judging) && on_time
    }

    /// Replaces a route, and says whether it is feasible, leaving aside a plain excess of demand.
    pub fn set(&mut self, slot: usize, kind: usize, nodes: &[usize]) -> bool {
        self.begin_change(slot);
        nodes.iter().for_each(|&node| self.slot_of[node] = slot as u32);
        let on_time = self.paths[slot].set(self.terrain, kind, nodes);
        self.end_change(slot, self.terrain.has_ties) && on_time
    }

    /// The route's vehicle becomes one of the place's kind: its own or a sibling.
    #[inline]
    pub fn insert(&mut self, request: usize, Place { slot, kind, before: (at, delivery_at), detour }: Place) {
        self.begin_change(slot);
        self.paths[slot].kind = kind;
        for (stop, at) in self.terrain.stops_of(request).zip([at, delivery_at + 1]) {
            self.paths[slot].insert(self.terrain, at, stop, detour);
            self.slot_of[stop] = slot as u32;
        }
        if self.terrain.has_pairs && self.terrain.blur.is_none() {
            // Between its two insertions, the route may have had a leg with no way, which swamps sums.
            self.paths[slot].remove(self.terrain, |_| false);
        }
        self.end_change(slot, self.terrain.problem.passenger_weight > 0.0);
    }

    /// Hands a route to an idle sibling of its vehicle, if that keeps it feasible.
    pub fn hand_over(&mut self, slot: usize, kind: usize) {
        let before = self.paths[slot].kind;
        for kind in [kind, before] {
            self.begin_change(slot);
            self.paths[slot].kind = kind;
            if self.end_change(slot, self.terrain.has_ties) {
                return;
            }
        }
    }

    /// What the tentative changes add to the cost, and to the excess of demand.
    #[inline]
    pub fn change(&self) -> (f64, f64) {
        self.touched.iter().zip(&self.originals).fold((0.0, 0.0), |(cost, excess), (&slot, original)| {
            (cost + (self.paths[slot].cost - original.cost), excess + (self.paths[slot].excess - original.excess))
        })
    }

    pub fn keep(&mut self) {
        self.cost += self.change().0;
        for (&slot, original) in self.touched.iter().zip(&self.originals) {
            self.overloaded += usize::from(self.paths[slot].excess > 0.0);
            self.overloaded -= usize::from(original.excess > 0.0);
        }
        self.forget();
    }

    /// Requests that were missing before, and have been planned since, must be loosened again.
    pub fn undo(&mut self) {
        // A kind's count would dip below zero if one route took its vehicle back before another let go.
        (0..self.touched.len()).for_each(|index| self.release(self.touched[index]));
        for index in 0..self.touched.len() {
            let slot = self.touched[index];
            std::mem::swap(&mut self.paths[slot], &mut self.originals[index]);
            self.paths[slot].nodes().for_each(|node| self.slot_of[node] = slot as u32);
            self.claim(slot);
        }
        self.forget();
    }

    fn forget(&mut self) {
        self.driven_as_kept = self.driven;
        for slot in self.touched.drain(..) {
            self.is_touched[slot] = false;
            if self.paths[slot].is_empty() {
                self.vacant.push(slot);
            }
        }
    }

    #[inline]
    fn begin_change(&mut self, slot: usize) {
        if !std::mem::replace(&mut self.is_touched[slot], true) {
            if self.originals.len() == self.touched.len() {
                self.originals.push(Path::default());
            }
            self.originals[self.touched.len()].preserve(&mut self.paths[slot]);
            self.touched.push(slot);
        }
        self.release(slot);
    }

    /// Prices the route. If it is to be judged, says whether it passed.
    #[inline]
    fn end_change(&mut self, slot: usize, judged: bool) -> bool {
        self.claim(slot);
        let (problem, path) = (self.terrain.problem, &mut self.paths[slot]);
        let kind = &problem.kinds[path.kind];
        path.cost = if path.is_empty() { 0.0 } else { kind.cost(path.distance) };
        path.excess = (path.demand - kind.capacity).max(0.0);
        if !judged {
            return true;
        }
        self.nodes.clear();
        self.nodes.extend(path.nodes());
        self.judge.assess(problem, path.kind, &self.nodes).map(|verdict| path.cost = verdict.cost).is_some()
    }

    #[inline]
    fn release(&mut self, slot: usize) {
        if !self.paths[slot].is_empty() {
            self.spare[self.paths[slot].kind] += 1;
            self.driven -= 1;
            self.room[slot] = f64::NEG_INFINITY;
        }
    }

    #[inline]
    fn claim(&mut self, slot: usize) {
        let path = &self.paths[slot];
        if !path.is_empty() {
            self.room[slot] = later(self.terrain.problem.kinds[path.kind].capacity - path.demand, 0.0);
            self.spare[path.kind] -= 1;
            self.driven += 1;
        }
    }
}
