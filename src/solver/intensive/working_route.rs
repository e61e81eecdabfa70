//! One route in the layout that ruin and recreate works on, with the slacks that test an insertion in
//! constant time (Savelsbergh, 1992).

use std::cell::RefCell;

use super::search_data::SearchData;
use super::stop::Stop;
use super::totals::Totals;
use super::vector_block::Block;
use crate::model::{TOLERANCE, Window};
use crate::solver::legs::{FOREVER, Legs};

/// A drive from one stop to another by way of a third.
#[derive(Clone, Copy)]
pub(super) struct Detour {
    /// The distance and the driving time of each leg.
    pub there: (f64, f64),
    pub onward: (f64, f64),
}

/// How far a route is over its limits, or what a unit of each costs.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Excess {
    /// Of the first kind.
    pub load: f64,
    /// The time warp, and the minutes over the longest duration.
    pub time: f64,
}

impl Excess {
    /// As prices.
    pub const FORBIDDEN: Self = Self { load: f64::INFINITY, time: f64::INFINITY };

    #[inline]
    pub fn is_any(self) -> bool {
        self.load + self.time > 0.0
    }
}

/// What an amount costs at a price, which may be infinite.
#[inline(always)]
pub(super) fn charge(price: f64, amount: f64) -> f64 {
    if amount == 0.0 { 0.0 } else { price * amount }
}

/// What a route's shortest duration follows from.
pub(super) struct Span {
    pub busy: f64,
    pub earliest_return: f64,
    pub latest_departure: f64,
}

impl Span {
    fn duration(&self) -> f64 {
        later(self.busy, self.earliest_return - self.latest_departure)
    }
}

#[derive(Default)]
pub(super) struct WorkingRoute {
    pub class: usize,
    /// With the start and the end.
    pub stops: Vec<Stop>,
    pub demand: f64,
    pub distance: f64,
    /// The minutes that the clock would have to be put back, to keep every window (Nagata, Bräysy and Dullaert, 2010).
    pub warp: f64,
    /// What the route adds to the objective. Its owner sets this, and the excess load.
    pub cost: f64,
    pub excess: Excess,
    /// As in its evaluation, where routes are walked for their charges.
    pub work: f64,
    pub surplus: f64,
    pub totals: Totals,
    /// For each leg, the most time that it could take by the walk. It is empty until a walk has refused a
    /// position that the slacks let through, so that a route with time to spare never pays for it.
    pub allowances: RefCell<Vec<f64>>,
    /// The stops as the vector scan reads them, if `is_laid_out`.
    pub blocks: Vec<Block>,
    is_laid_out: bool,
}

impl WorkingRoute {
    /// The number of customers and reloads, which are at positions `1..=len`.
    #[inline]
    pub fn len(&self) -> usize {
        self.stops.len().saturating_sub(2)
    }

    #[inline]
    pub fn is_empty(&self) -> bool {
        self.stops.len() <= 2
    }

    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = usize> + Clone {
        self.stops.get(1..=self.len()).unwrap_or_default().iter().map(Stop::node)
    }

    /// Of a stop that is on it.
    #[inline]
    pub fn position_of(&self, node: u32) -> usize {
        self.stops.iter().position(|stop| stop.node == node).unwrap_or(1)
    }

    /// Copies a route that is about to change, and takes its blocks and allowances, which would be out of date.
    #[inline]
    pub fn preserve(&mut self, other: &mut Self) {
        let Self {
            class,
            stops,
            demand,
            distance,
            warp,
            cost,
            excess,
            work,
            surplus,
            totals,
            allowances,
            blocks,
            is_laid_out,
        } = other;
        (self.class, self.demand, self.distance, self.cost, self.excess) = (*class, *demand, *distance, *cost, *excess);
        (self.warp, self.work, self.surplus, self.is_laid_out) = (*warp, *work, *surplus, *is_laid_out);
        self.stops.clone_from(stops);
        self.totals.copy_from(totals);
        std::mem::swap(&mut self.blocks, blocks);
        std::mem::swap(&mut self.allowances, allowances);
        other.forget_layout();
    }

    #[inline]
    fn forget_layout(&mut self) {
        self.is_laid_out = false;
        self.allowances.get_mut().clear();
    }

    /// `None` for a vehicle that is not in use.
    #[inline]
    pub fn workload(&self) -> Option<f64> {
        (!self.is_empty()).then_some(self.work)
    }

    /// Whether its sums leave room for a stop, the first kind of demand aside.
    #[inline]
    pub fn has_room_for(&self, data: &SearchData<'_>, class: usize, node: usize) -> bool {
        data.problem.may_serve(class, node)
            && data.sums.as_ref().is_none_or(|sums| self.totals.have_room(sums, class, node))
    }

    /// The first and the last position that a single stop may go before.
    #[inline]
    pub fn positions_for(&self, data: &SearchData<'_>, node: usize) -> (usize, usize) {
        let (first, last) = data.sums.as_ref().map_or((1, usize::MAX), |sums| self.totals.positions(sums, node));
        (first, last.min(self.len() + 1))
    }

    /// Whether a single stop may fit before position `at`, as far as the allowances tell.
    #[inline]
    pub fn is_allowed_time(
        &self,
        data: &SearchData<'_>,
        node: usize,
        at: usize,
        Detour { there, onward }: Detour,
    ) -> bool {
        let Some(&allowance) = self.allowances.borrow().get(at - 1) else { return true };
        let (before, after, customer) =
            (&self.stops[at - 1], &self.stops[at], &data.problem.instance.customers[node - data.problem.depots]);
        // At one door with a neighbour, the two may share a setup.
        if there.1 == 0.0 || onward.1 == 0.0 {
            return true;
        }
        let (arrival, stay) = (before.departure + there.1, customer.setup + customer.service);
        let fits = |window: &Window| {
            arrival <= window.closes() + customer.most_late + TOLERANCE
                && window.opens() + stay + onward.1 <= after.latest
        };
        there.1 + stay + onward.1 <= allowance + TOLERANCE
            && (customer.windows.is_empty() || customer.windows.iter().any(fits))
    }

    /// Brings the blocks up to date. The last gap of an open route is left out of them.
    #[inline]
    pub fn lay_out(&mut self, data: &SearchData<'_>) {
        if !std::mem::replace(&mut self.is_laid_out, true) {
            let placed = self.stops.len() - usize::from(self.is_open(data));
            Block::fill(&mut self.blocks, &self.stops[..placed], data);
        }
    }

    #[inline]
    pub fn is_open(&self, data: &SearchData<'_>) -> bool {
        data.problem.classes[self.class].end == data.problem.legs.nowhere()
    }

    #[inline]
    pub fn span(&self) -> Span {
        let [first, last, end] = [1, self.stops.len() - 2, self.stops.len() - 1].map(|position| &self.stops[position]);
        Span {
            busy: last.busy + end.drive,
            earliest_return: last.departure + end.drive,
            latest_departure: first.latest - first.drive,
        }
    }

    #[inline(always)]
    pub fn detour(&self, legs: &Legs, node: usize, at: usize) -> Detour {
        Detour { there: legs.both(self.stops[at - 1].node(), node), onward: legs.both(node, self.stops[at].node()) }
    }

    /// What a customer before position `at` adds to the excess time. It is infinite past the longest distance.
    #[inline(always)]
    pub fn added_lateness(
        &self,
        data: &SearchData<'_>,
        node: usize,
        at: usize,
        Detour { there, onward }: Detour,
    ) -> f64 {
        if !data.is_timed {
            return 0.0;
        }
        let (site, before, after) = (&data.sites[node], &self.stops[at - 1], &self.stops[at]);
        let (due, outward) = (later(before.departure + there.1, site.opens), site.service + onward.1);
        let start = earlier(due, site.closes);
        let present = if self.warp > 0.0 { self.warp_before(at) } else { 0.0 };
        let warp = (due - start) + later(start + outward - after.latest, 0.0) - present;
        if !data.has_limits {
            return warp;
        }
        let (old, class) = (self.span(), &data.problem.classes[self.class]);
        let new = Span {
            busy: old.busy + there.1 + outward - after.drive,
            earliest_return: later(old.earliest_return, start + outward + (old.busy - before.busy - after.drive)),
            latest_departure: earlier(
                old.latest_departure,
                earlier(after.latest - outward, site.closes) - there.1 - before.busy,
            ),
        };
        if self.distance + there.0 + onward.0 - after.leg > class.longest_distance {
            return f64::INFINITY;
        }
        warp + later(new.duration() - class.longest_duration, 0.0) - (self.excess.time - self.warp)
    }

    /// Says whether the slacks pass the route, leaving aside its excess.
    pub fn set(&mut self, data: &SearchData<'_>, class: usize, nodes: &[usize]) -> bool {
        let vehicle = &data.problem.classes[class];
        self.class = class;
        self.stops.clear();
        self.stops.push(Stop { departure: vehicle.opens, ..Stop::at(data, vehicle.start) });
        self.stops.extend(nodes.iter().map(|&node| Stop::at(data, node)));
        self.stops.push(Stop { latest: vehicle.closes, ..Stop::at(data, vehicle.end) });
        (1..self.stops.len()).for_each(|position| self.join(data, position));
        self.total(data) && nodes.iter().all(|&node| data.problem.may_serve(class, node))
    }

    /// Drops the customers that are to go, and any trip that they leave empty. Says whether the slacks pass the rest,
    /// leaving aside its excess.
    pub fn remove(&mut self, data: &SearchData<'_>, goes: impl Fn(usize) -> bool) -> bool {
        let (mut kept, mut after_gap) = (1, false);
        let end = self.stops.len() - 1;
        for position in 1..=end {
            if position < end && goes(self.stops[position].node()) {
                after_gap = true;
                continue;
            }
            self.stops[kept] = self.stops[position];
            if std::mem::take(&mut after_gap) {
                self.join(data, kept);
            }
            kept += 1;
        }
        self.stops.truncate(kept);
        if data.has_reloads {
            self.drop_empty_trips(data);
        }
        self.total(data)
    }

    fn drop_empty_trips(&mut self, data: &SearchData<'_>) {
        for position in (1..=self.len()).rev() {
            let is_depot = |at: usize| at > self.len() || data.problem.is_reload(self.stops[at].node());
            if is_depot(position) && (is_depot(position + 1) || position == 1) {
                self.stops.remove(position);
                self.join(data, position);
            }
        }
    }

    /// Puts a customer or a reload before position `at`.
    #[inline(always)]
    pub fn insert(&mut self, data: &SearchData<'_>, at: usize, node: usize, detour: Option<Detour>) {
        let Detour { there, onward } =
            detour.unwrap_or_else(|| self.detour(&data.problem.classes[self.class].legs, node, at));
        self.distance += there.0 + onward.0 - self.stops[at].leg;
        (self.stops[at].leg, self.stops[at].drive) = onward;
        self.stops.insert(at, Stop { leg: there.0, drive: there.1, ..Stop::at(data, node) });
        self.demand += data.sites[node].demand;
        if let Some(sums) = &data.sums {
            self.totals.insert(sums, node, at);
        }
        self.forget_layout();
        if data.is_timed {
            let warp = self.retime(data, at, at);
            self.warp = if self.warp > 0.0 { self.count_warp(data) } else { warp };
            self.note_excess_time(data);
        }
    }

    #[inline(always)]
    fn join(&mut self, data: &SearchData<'_>, position: usize) {
        let (leg, drive) = data.leg(self.class, self.stops[position - 1].node(), self.stops[position].node());
        (self.stops[position].leg, self.stops[position].drive) = (leg, drive);
    }

    fn total(&mut self, data: &SearchData<'_>) -> bool {
        self.forget_layout();
        let nodes = self.stops[1..self.stops.len() - 1].iter().map(Stop::node);
        let sums_pass = data
            .sums
            .as_ref()
            .is_none_or(|sums| self.totals.set(sums, nodes) && self.totals.are_within(sums, self.class));
        if self.is_empty() {
            // An idle vehicle drives nowhere, even if its two depots differ.
            (self.stops[1].leg, self.stops[1].drive, self.distance, self.demand) = (0.0, 0.0, 0.0, 0.0);
            (self.warp, self.excess.time) = (0.0, 0.0);
            return true;
        }
        let add = |(distance, demand), stop: &Stop| (distance + stop.leg, demand + data.sites[stop.node()].demand);
        (self.distance, self.demand) = self.stops.iter().fold((0.0, 0.0), add);
        if !data.is_timed {
            return sums_pass;
        }
        self.warp = self.retime(data, 1, self.len());
        self.note_excess_time(data);
        // A leg with no way has no price.
        sums_pass
            && self.warp < FOREVER
            && (!data.has_limits || self.distance <= data.problem.classes[self.class].longest_distance)
    }

    /// By how much the leg to this position misses the latest arrival there.
    #[inline(always)]
    pub fn warp_before(&self, at: usize) -> f64 {
        later(self.stops[at - 1].departure + self.stops[at].drive - self.stops[at].latest, 0.0)
    }

    #[inline]
    fn count_warp(&self, data: &SearchData<'_>) -> f64 {
        let end = self.stops.len() - 1;
        let late = |leg: &[Stop]| {
            let site = &data.sites[leg[1].node()];
            later(later(leg[0].departure + leg[1].drive, site.opens) - site.closes, 0.0)
        };
        self.stops[..end].windows(2).map(late).sum::<f64>() + self.warp_before(end)
    }

    #[inline]
    fn note_excess_time(&mut self, data: &SearchData<'_>) {
        self.excess.time = self.warp;
        if data.has_limits {
            self.excess.time += later(self.span().duration() - data.problem.classes[self.class].longest_duration, 0.0);
        }
    }

    /// Recomputes the times of `first..=last`, and beyond them as far as anything changes. Gives the time warp that it meets.
    #[inline]
    fn retime(&mut self, data: &SearchData<'_>, first: usize, last: usize) -> f64 {
        let end = self.stops.len() - 1;
        if data.has_limits {
            let mut busy = self.stops[first - 1].busy;
            for stop in &mut self.stops[first..end] {
                busy += stop.drive + data.sites[stop.node()].service;
                stop.busy = busy;
            }
        }
        let (mut clock, mut warp) = (self.stops[first - 1].departure, 0.0);
        for (stop, position) in self.stops[first..end].iter_mut().zip(first..) {
            let site = &data.sites[stop.node()];
            let due = later(clock + stop.drive, site.opens);
            clock = due + site.service;
            if due > site.closes {
                (clock, warp) = (site.closes + site.service, warp + (due - site.closes));
            }
            if position > last && clock == stop.departure {
                break;
            }
            stop.departure = clock;
        }
        let mut leave_by = self.stops[last + 1].latest - self.stops[last + 1].drive;
        for (index, stop) in self.stops[1..=last].iter_mut().enumerate().rev() {
            let site = &data.sites[stop.node()];
            let latest = earlier(later(leave_by - site.service, site.opens), site.closes);
            if index + 1 < first && latest == stop.latest {
                break;
            }
            (stop.latest, leave_by) = (latest, latest - stop.drive);
        }
        warp + self.warp_before(end)
    }
}

/// `f64::max` without its care for NaN, which triples its cost.
#[inline(always)]
pub(super) fn later<T: PartialOrd>(a: T, b: T) -> T {
    if a > b { a } else { b }
}

#[inline(always)]
fn earlier(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}
