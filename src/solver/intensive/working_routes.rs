//! The routes under search. Changes are tentative until they are kept or undone, at a cost that
//! depends only on the routes touched.

use std::ops::Index;

use super::scan::Placement;
use super::search_data::SearchData;
use super::stored_plan::{StoredPlan, StoredRoute};
use super::working_route::{Excess, WorkingRoute, charge, later};
use crate::model::rules::balance::Workloads;
use crate::model::rules::reloads::NewReload;
use crate::solver::evaluator::{Evaluation, Evaluator};

/// The slot of a stop that is on no route and may be planned.
const REMOVED: u32 = u32::MAX - 1;
/// The slot of a stop that is locked, or another thread's.
const FOREIGN: u32 = u32::MAX;

pub(super) struct WorkingRoutes<'a> {
    data: &'a SearchData<'a>,
    /// By slot. An empty one holds no vehicle.
    slots: Vec<WorkingRoute>,
    pub slot_of: Vec<u32>,
    /// By slot, the demand that each route has room for. An empty one has less than none, and so has
    /// one more entry at the end, which stands for every stop that is on no route.
    pub room: Vec<f64>,
    /// By slot, what each excess costs, with one more entry likewise.
    pub prices: Vec<Excess>,
    /// Those of a route that is opened.
    pub new_prices: Excess,
    pub spare: Vec<usize>,
    /// How many routes are driven.
    pub driven: usize,
    pub driven_as_kept: usize,
    /// The slots changed since the last keep or undo.
    pub touched: Vec<usize>,
    /// The cost, and how many routes have an excess, as last kept.
    pub cost: f64,
    pub in_excess: usize,
    /// As last kept, where balance counts.
    pub workloads: Workloads,
    pub evaluator: Evaluator,
    /// What the touched slots held, in the same order.
    originals: Vec<WorkingRoute>,
    is_touched: Vec<bool>,
    vacant: Vec<usize>,
}

impl Index<usize> for WorkingRoutes<'_> {
    type Output = WorkingRoute;

    #[inline]
    fn index(&self, slot: usize) -> &WorkingRoute {
        &self.slots[slot]
    }
}

impl<'a> WorkingRoutes<'a> {
    pub fn new(data: &'a SearchData<'a>, plan: &StoredPlan) -> Self {
        let mut routes = Self {
            data,
            slots: Vec::new(),
            slot_of: vec![FOREIGN; data.sites.len()],
            room: vec![f64::NEG_INFINITY],
            prices: vec![Excess::FORBIDDEN],
            new_prices: Excess::FORBIDDEN,
            spare: plan.spare.clone(),
            driven: 0,
            driven_as_kept: 0,
            touched: Vec::new(),
            cost: 0.0,
            in_excess: 0,
            workloads: Workloads::default(),
            evaluator: Evaluator::default(),
            originals: Vec::new(),
            is_touched: Vec::new(),
            vacant: Vec::new(),
        };
        for route in &plan.routes {
            routes.spare[route.class] += 1;
            let slot = routes.open(route.class);
            routes.set(slot, route.class, &route.stops);
            routes.keep();
        }
        plan.missing.iter().for_each(|&request| routes.mark_removed(request));
        routes
    }

    pub fn slots(&self) -> usize {
        self.slots.len()
    }

    #[inline]
    pub fn is_removed(&self, node: usize) -> bool {
        self.slot_of[node] == REMOVED
    }

    /// Brings a route's blocks up to date for the vector scan.
    #[inline]
    pub fn lay_out(&mut self, slot: usize) {
        self.slots[slot].lay_out(self.data);
    }

    /// The smallest idle sibling of a route's vehicle that has room for this much more.
    #[inline]
    pub fn idle_sibling_for(&self, slot: usize, demand: f64) -> Option<usize> {
        let (route, classes) = (&self.slots[slot], &self.data.problem.classes);
        let holds = |&class: &usize| classes[class].capacity >= route.demand + demand && self.spare[class] > 0;
        self.data.siblings[route.class].iter().copied().find(holds)
    }

    /// The slot of a planned stop.
    #[inline]
    pub fn slot(&self, node: usize) -> Option<usize> {
        Some(self.slot_of[node]).filter(|&slot| slot < REMOVED).map(|slot| slot as usize)
    }

    #[inline]
    pub fn is_touched(&self, slot: usize) -> bool {
        self.is_touched[slot]
    }

    fn stored_route(&self, slot: usize) -> StoredRoute {
        StoredRoute { class: self.slots[slot].class, stops: self.slots[slot].nodes().collect() }
    }

    pub fn stored(&self, missing: &[usize]) -> StoredPlan {
        let routes =
            (0..self.slots.len()).map(|slot| self.stored_route(slot)).filter(|route| !route.stops.is_empty()).collect();
        let imbalance = self.data.problem.balance_price * self.workloads.imbalance();
        let cost = self.slots.iter().map(|route| route.cost).sum::<f64>() + imbalance;
        StoredPlan { routes, missing: missing.to_vec(), spare: self.spare.clone(), cost }
    }

    /// An empty route of this class. It takes a vehicle once it has a stop.
    pub fn open(&mut self, class: usize) -> usize {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(WorkingRoute::default());
            self.is_touched.push(false);
            self.room.push(f64::NEG_INFINITY);
            self.prices.push(self.new_prices);
            self.slots.len() - 1
        });
        self.prices[slot] = self.new_prices;
        self.set(slot, class, &[]);
        slot
    }

    /// Marks a request for [`Self::drop_removed`].
    #[inline]
    pub fn mark_removed(&mut self, request: usize) {
        self.data.stops_of(request).for_each(|stop| self.slot_of[stop] = REMOVED);
    }

    /// Takes marked stops off a route, and says whether what is left is feasible.
    pub fn drop_removed(&mut self, slot: usize) -> bool {
        self.begin_change(slot);
        let passes = self.slots[slot].remove(self.data, |node| self.slot_of[node] == REMOVED);
        self.end_change(slot, self.data.walks_insertions) && passes && self.may_be_so_late(slot)
    }

    /// Replaces a route, and says whether it is feasible, leaving aside a plain excess of demand.
    pub fn set(&mut self, slot: usize, class: usize, nodes: &[usize]) -> bool {
        self.begin_change(slot);
        nodes.iter().for_each(|&node| self.slot_of[node] = slot as u32);
        let route = &mut self.slots[slot];
        let mut passes = route.set(self.data, class, nodes);
        if self.data.has_reloads {
            passes = route.remove(self.data, |_| false)
                && nodes.iter().all(|&node| self.data.problem.may_serve(class, node));
        }
        passes &= self.may_be_so_late(slot);
        self.end_change(slot, passes && self.data.walks_reorderings) && passes
    }

    #[inline]
    fn may_be_so_late(&self, slot: usize) -> bool {
        self.slots[slot].excess.time == 0.0 || self.prices[slot].time.is_finite()
    }

    /// The route's vehicle becomes one of the placement's class: its own or a sibling.
    #[inline]
    pub fn insert(&mut self, request: usize, placement: Placement, evaluation: Option<Evaluation>) {
        let Placement { slot, class, before: (at, delivery_at), detour, reload } = placement;
        self.begin_change(slot);
        self.slots[slot].class = class;
        for (stop, at) in self.data.stops_of(request).zip([at, delivery_at + 1]) {
            self.slots[slot].insert(self.data, at, stop, detour);
            self.slot_of[stop] = slot as u32;
        }
        if let Some(reload) = reload {
            self.insert_reload(slot, at, reload);
        }
        if (self.data.has_pairs || reload.is_some()) && self.data.blur.is_none() {
            // Between its two insertions, the route may have had a leg with no way, which swamps sums.
            self.slots[slot].remove(self.data, |_| false);
        }
        self.end_change(slot, false);
        if let Some(evaluation) = evaluation {
            self.note(slot, evaluation);
        }
    }

    #[cold]
    fn insert_reload(&mut self, slot: usize, at: usize, reload: NewReload) {
        self.slots[slot].insert(self.data, reload.position(at), reload.depot, None);
    }

    /// Hands a route to an idle sibling of its vehicle, if that keeps it feasible.
    pub fn hand_over(&mut self, slot: usize, class: usize) {
        let before = self.slots[slot].class;
        for class in [class, before] {
            self.begin_change(slot);
            self.slots[slot].class = class;
            let is_within = self.data.sums.as_ref().is_none_or(|sums| self.slots[slot].totals.are_within(sums, class));
            if self.end_change(slot, self.data.walks_reorderings) && is_within {
                return;
            }
        }
    }

    /// What the tentative changes add to the cost, and to the penalties for excess.
    #[inline(always)]
    pub fn change(&self) -> (f64, f64) {
        let price = self.data.problem.balance_price;
        let imbalance = if price > 0.0 {
            price * (self.tentative_workloads().imbalance() - self.workloads.imbalance())
        } else {
            0.0
        };
        self.touched.iter().zip(&self.originals).fold((imbalance, 0.0), |(cost, penalty), (&slot, original)| {
            let (route, prices) = (&self.slots[slot], self.prices[slot]);
            let added = charge(prices.load, route.excess.load - original.excess.load)
                + charge(prices.time, route.excess.time - original.excess.time);
            (cost + (route.cost - original.cost), penalty + added)
        })
    }

    fn tentative_workloads(&self) -> Workloads {
        let changes = self.touched.iter().zip(&self.originals);
        changes.fold(self.workloads, |workloads, (&slot, original)| {
            workloads.with(original.workload(), self.slots[slot].workload())
        })
    }

    pub fn keep(&mut self) {
        self.cost += self.change().0;
        if self.data.problem.balance_price > 0.0 {
            self.workloads = self.tentative_workloads();
        }
        for (&slot, original) in self.touched.iter().zip(&self.originals) {
            self.in_excess += usize::from(self.slots[slot].excess.is_any());
            self.in_excess -= usize::from(original.excess.is_any());
        }
        self.forget();
    }

    /// Requests that were missing before, and have been planned since, must be marked again.
    pub fn undo(&mut self) {
        // A class's count would dip below zero if one route took its vehicle back before another let go.
        (0..self.touched.len()).for_each(|index| self.release(self.touched[index]));
        for index in 0..self.touched.len() {
            let slot = self.touched[index];
            std::mem::swap(&mut self.slots[slot], &mut self.originals[index]);
            self.slots[slot].nodes().for_each(|node| self.slot_of[node] = slot as u32);
            self.claim(slot);
        }
        self.forget();
    }

    fn forget(&mut self) {
        self.driven_as_kept = self.driven;
        for slot in self.touched.drain(..) {
            self.is_touched[slot] = false;
            if self.slots[slot].is_empty() {
                self.vacant.push(slot);
            }
        }
    }

    #[inline]
    fn begin_change(&mut self, slot: usize) {
        if !std::mem::replace(&mut self.is_touched[slot], true) {
            if self.originals.len() == self.touched.len() {
                self.originals.push(WorkingRoute::default());
            }
            self.originals[self.touched.len()].preserve(&mut self.slots[slot]);
            self.touched.push(slot);
        }
        self.release(slot);
    }

    /// Prices the route. If it is to be walked, says whether it passed.
    #[inline]
    fn end_change(&mut self, slot: usize, is_walked: bool) -> bool {
        self.claim(slot);
        let (problem, route) = (self.data.problem, &mut self.slots[slot]);
        let class = &problem.classes[route.class];
        route.cost = if route.is_empty() { 0.0 } else { class.cost(route.distance) };
        route.excess.load = (route.demand - class.capacity).max(0.0);
        if !is_walked {
            return true;
        }
        self.evaluator
            .evaluate(problem, route.class, route.nodes())
            .map(|evaluation| self.note(slot, evaluation))
            .is_some()
    }

    #[inline]
    fn note(&mut self, slot: usize, Evaluation { cost, work, surplus, .. }: Evaluation) {
        let route = &mut self.slots[slot];
        (route.cost, route.work, route.surplus) = (cost, work, surplus);
    }

    #[inline]
    fn release(&mut self, slot: usize) {
        if !self.slots[slot].is_empty() {
            self.spare[self.slots[slot].class] += 1;
            self.driven -= 1;
            self.room[slot] = f64::NEG_INFINITY;
        }
    }

    #[inline]
    fn claim(&mut self, slot: usize) {
        let route = &self.slots[slot];
        if !route.is_empty() {
            self.room[slot] = later(self.data.problem.classes[route.class].capacity - route.demand, 0.0);
            self.spare[route.class] -= 1;
            self.driven += 1;
        }
    }
}
