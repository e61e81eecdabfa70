//! Which window each call uses, and on which leg each break falls.
//!
//! Breaks are taken in order, so all that matters at a call is the time and how many have been taken. A
//! pass forward over those states finds the earliest end, and a pass back the latest departure for it.

use std::ops::Range;

use super::calls::Call;
use super::hours::{GRACE, Hours, NOISE};
use crate::model::{TOLERANCE, Window, limits};

/// A time for each number of breaks taken.
type States = [f64; limits::BREAKS + 1];

/// How much is given up to find a timetable. Each is tried only if those before it find none.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Leniency {
    /// Nobody is late, and no break falls with a passenger on board.
    Strict,
    /// Calls start as early as they can, and late where that is allowed.
    LateIfNeeded,
    /// Allowed lateness may also serve a longest ride or duration, and passengers may wait through a break.
    Full,
    /// Each call's last window never closes, so that the times show what breaks.
    Broken,
}

#[derive(Clone)]
struct BreakToPlace {
    /// Its position among the vehicle's breaks.
    index: usize,
    minutes: f64,
    windows: Range<usize>,
    /// When its last window closes.
    due: f64,
}

/// A break on the leg that leads to `call`, in the window from `opens`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct PlacedBreak {
    pub index: usize,
    pub call: usize,
    pub minutes: f64,
    pub opens: f64,
}

#[derive(Clone, Default)]
pub(crate) struct Choices {
    /// The opening and closing of every window, of calls and of breaks.
    windows: Vec<(f64, f64)>,
    /// By call, where any has several windows. An empty range stands for the call's own two ends.
    call_windows: Vec<Range<usize>>,
    /// By call, where any may start late: by how much.
    lateness: Vec<f64>,
    /// The earliest due first.
    breaks: Vec<BreakToPlace>,
    takes_every_break: bool,
    /// By call, where there are breaks and rides: whether a passenger is on board on the way to it.
    is_occupied: Vec<bool>,
    latest: Vec<States>,
    pub(super) placed: Vec<PlacedBreak>,
}

impl Choices {
    pub(super) fn clear(&mut self) {
        self.windows.clear();
        self.call_windows.clear();
        self.lateness.clear();
        self.breaks.clear();
        self.placed.clear();
    }

    pub(super) fn are_none(&self) -> bool {
        self.windows.is_empty() && self.lateness.is_empty()
    }

    /// Calls must come in order.
    pub fn give_windows(&mut self, call: usize, windows: &[Window]) {
        let windows = self.store(windows);
        self.call_windows.resize(call, 0..0);
        self.call_windows.push(windows);
    }

    /// Calls must come in order.
    pub fn allow_lateness(&mut self, call: usize, minutes: f64) {
        self.lateness.resize(call, 0.0);
        self.lateness.push(minutes);
    }

    /// Unless `takes_every_break`, a break is not taken by a route that is off duty when it is due.
    pub fn add_break(&mut self, index: usize, minutes: f64, windows: &[Window], takes_every_break: bool) {
        let windows = self.store(if windows.is_empty() { &[Window { earliest: None, latest: None }] } else { windows });
        let due = self.windows[windows.clone()].iter().fold(0.0, |due, window| window.1.max(due));
        let position = self.breaks.partition_point(|other| other.due <= due);
        self.breaks.insert(position, BreakToPlace { index, minutes, windows, due });
        self.takes_every_break = takes_every_break;
    }

    pub(super) fn forget_breaks(&mut self) {
        self.breaks.clear();
    }

    fn store(&mut self, windows: &[Window]) -> Range<usize> {
        let first = self.windows.len();
        self.windows.extend(windows.iter().map(|window| (window.opens(), window.closes())));
        first..self.windows.len()
    }

    /// Notes where passengers ride, and gives the leniencies that could make a difference.
    pub(super) fn prepare(&mut self, calls: &[Call], is_limited: bool) -> impl Iterator<Item = Leniency> + use<> {
        self.is_occupied.clear();
        for (drop_off, call) in calls.iter().enumerate().filter(|_| !self.breaks.is_empty()) {
            if let Some((pickup, _)) = call.ride {
                self.is_occupied.resize(calls.len(), false);
                self.is_occupied[pickup + 1..=drop_off].fill(true);
            }
        }
        let may_be_late = !self.lateness.is_empty();
        let needs_full = (may_be_late && is_limited) || !self.is_occupied.is_empty();
        let tried = [(true, Leniency::Strict), (may_be_late, Leniency::LateIfNeeded), (needs_full, Leniency::Full)];
        tried.into_iter().filter_map(|(is_worth_trying, leniency)| is_worth_trying.then_some(leniency))
    }

    #[inline]
    fn allowed_lateness(&self, call: usize, leniency: Leniency) -> f64 {
        if leniency == Leniency::Strict { 0.0 } else { self.lateness.get(call).copied().unwrap_or(0.0) }
    }

    #[inline]
    fn opening_hours(&self, calls: &[Call], call: usize, leniency: Leniency) -> Hours<'_> {
        let several = self.call_windows.get(call).map_or(&[][..], |range| &self.windows[range.clone()]);
        let (span, late) = ((calls[call].opens, calls[call].closes), self.allowed_lateness(call, leniency));
        Hours { several, span, late, never_closes: leniency == Leniency::Broken }
    }

    #[inline]
    fn break_hours(&self, rest: &BreakToPlace) -> Hours<'_> {
        Hours { several: &self.windows[rest.windows.clone()], span: (0.0, rest.due), late: 0.0, never_closes: false }
    }

    #[inline]
    fn may_rest(&self, call: usize, leniency: Leniency) -> bool {
        leniency >= Leniency::Full || self.is_occupied.get(call) != Some(&true)
    }

    /// The earliest departure that owes none of the first so many breaks.
    #[inline]
    fn excused_from(&self, taken: usize) -> f64 {
        match taken.checked_sub(1) {
            None => 0.0,
            Some(_) if self.takes_every_break => f64::INFINITY,
            Some(last) => self.breaks[last].due,
        }
    }

    /// The latest end that owes no more than the first so many breaks.
    #[inline]
    fn excused_until(&self, taken: usize) -> f64 {
        match self.breaks.get(taken) {
            None => f64::INFINITY,
            Some(_) if self.takes_every_break => f64::NEG_INFINITY,
            Some(next) => next.due + GRACE,
        }
    }

    /// Calls `arrive` with each number of breaks that can have been taken by the end of a leg, and when that is.
    /// The time until a break may start is spent driving.
    #[inline]
    fn drive(&self, leaves: f64, driving: f64, taken: usize, may_rest: bool, mut arrive: impl FnMut(usize, f64)) {
        let (mut busy_until, mut rested_at) = (leaves + driving, leaves);
        arrive(taken, busy_until);
        for (rest, taken) in self.breaks[taken..].iter().zip(taken + 1..).take_while(|_| may_rest) {
            let Some((start, _)) = self.break_hours(rest).first_start(rested_at) else { return };
            (busy_until, rested_at) = (busy_until + rest.minutes, start + rest.minutes);
            arrive(taken, busy_until.max(rested_at));
        }
    }

    /// The earliest end of a route that leaves no earlier than `departure`, if it can keep every window.
    pub(super) fn earliest_end(&self, calls: &[Call], departure: f64, leniency: Leniency) -> Option<f64> {
        self.go_forward(calls, departure, leniency, |_, _| {})
    }

    /// For each leg, the most time that it could take, apart from breaks, with every window kept.
    pub(super) fn leg_allowances(&mut self, calls: &[Call], allowances: &mut Vec<f64>) {
        self.latest_departure(calls, f64::MAX, Leniency::Full);
        self.go_forward(calls, calls[0].opens, Leniency::Full, |call, leaves| {
            let mut most = f64::NEG_INFINITY;
            for taken in (0..=self.breaks.len()).filter(|&taken| leaves[taken].is_finite()) {
                let mut busy_until = leaves[taken];
                self.drive(leaves[taken], 0.0, taken, true, |arrives_with, arrival| {
                    busy_until += if arrives_with > taken { self.breaks[arrives_with - 1].minutes } else { 0.0 };
                    let latest = self.latest[call][arrives_with] + NOISE;
                    most = if arrival <= latest { most.max(latest - busy_until) } else { most };
                });
            }
            allowances.push(most);
        });
    }

    /// Calls `sets_out` with each call, and the earliest times of leaving for it.
    #[inline]
    fn go_forward(
        &self,
        calls: &[Call],
        departure: f64,
        leniency: Leniency,
        mut sets_out: impl FnMut(usize, &States),
    ) -> Option<f64> {
        let states = self.breaks.len() + 1;
        let mut leaves: States = [f64::INFINITY; _];
        (0..states).for_each(|taken| leaves[taken] = departure.max(self.excused_from(taken)));
        for call in 1..calls.len() {
            sets_out(call, &leaves);
            let (mut arrivals, may_rest): (States, _) = ([f64::INFINITY; _], self.may_rest(call, leniency));
            for taken in (0..states).filter(|&taken| leaves[taken].is_finite()) {
                self.drive(leaves[taken], calls[call].driving, taken, may_rest, |taken, time| {
                    arrivals[taken] = if time < arrivals[taken] { time } else { arrivals[taken] };
                });
            }
            let (hours, mut is_alive) = (self.opening_hours(calls, call, leniency), false);
            for taken in 0..states {
                let start =
                    Some(arrivals[taken]).filter(|time| time.is_finite()).and_then(|time| hours.first_start(time));
                leaves[taken] = start.map_or(f64::INFINITY, |(start, _)| start + calls[call].service);
                is_alive |= start.is_some();
            }
            if !is_alive {
                return None;
            }
        }
        let ends = (0..states).filter(|&taken| leaves[taken] <= self.excused_until(taken)).map(|taken| leaves[taken]);
        ends.reduce(f64::min).filter(|end| end.is_finite())
    }

    /// Notes the latest start of each call that still ends by `end`, and gives the latest departure.
    pub(super) fn latest_departure(&mut self, calls: &[Call], end: f64, leniency: Leniency) -> f64 {
        let (states, last) = (self.breaks.len() + 1, calls.len() - 1);
        let mut latest = std::mem::take(&mut self.latest);
        latest.clear();
        latest.resize(calls.len(), [f64::NEG_INFINITY; _]);
        let end = self.opening_hours(calls, last, leniency).last_start(end + 2.0 * NOISE);
        (0..states).for_each(|taken| latest[last][taken] = end.min(self.excused_until(taken)));
        for call in (0..last).rev() {
            let mut leave_by: States = [f64::NEG_INFINITY; _];
            for arrives_with in 0..states {
                let arrival = latest[call + 1][arrives_with];
                let (mut busy_from, mut rested_by) = (arrival - calls[call + 1].driving, arrival);
                leave_by[arrives_with] = leave_by[arrives_with].max(busy_from);
                for taken in (0..arrives_with).rev().take_while(|_| self.may_rest(call + 1, leniency)) {
                    let rest = &self.breaks[taken];
                    (busy_from, rested_by) =
                        (busy_from - rest.minutes, self.break_hours(rest).last_start(rested_by - rest.minutes));
                    leave_by[taken] = leave_by[taken].max(busy_from.min(rested_by));
                }
            }
            let hours = self.opening_hours(calls, call, leniency);
            (0..states).for_each(|taken| latest[call][taken] = hours.last_start(leave_by[taken] - calls[call].service));
        }
        let departures = (0..states).map(|taken| (latest[0][taken], self.excused_from(taken)));
        let departure =
            departures.filter(|(latest, earliest)| latest >= earliest).fold(0.0, |most, (time, _)| time.max(most));
        self.latest = latest;
        departure
    }

    /// Follows the latest starts from a departure, and writes what it chooses into `plain`, a copy of the calls.
    /// A break becomes part of its leg, and bounds the calls at either end.
    pub(super) fn choose(
        &mut self,
        calls: &[Call],
        departure: f64,
        leniency: Leniency,
        plain: &mut [Call],
    ) -> Option<()> {
        self.placed.clear();
        let leaves_with = |taken: usize| departure.max(self.excused_from(taken));
        let mut taken = (0..=self.breaks.len()).find(|&taken| leaves_with(taken) <= self.latest[0][taken] + NOISE)?;
        let mut leaves = leaves_with(taken);
        plain[0].opens = plain[0].opens.max(self.excused_from(taken));
        for call in 1..calls.len() {
            let (arrives_with, mut start, mut window) = self.choose_leg(calls, call, leaves, taken, leniency)?;
            let hours = self.opening_hours(calls, call, leniency);
            // A passenger is picked up in the last window that will do, which makes for the shortest ride.
            if !hours.several.is_empty()
                && calls[call..].iter().any(|later| later.ride.is_some_and(|ride| ride.0 == call))
            {
                let (_, last) = hours.first_start(self.latest[call][arrives_with] - NOISE).unwrap_or((start, window));
                (start, window) = if last.0 > start { (last.0, last) } else { (start, window) };
            }
            let closes = match leniency {
                Leniency::Full => window.1 + hours.late,
                _ if start > window.1 + GRACE => start,
                _ => window.1,
            };
            (plain[call].opens, plain[call].closes) = (window.0, closes);

            let (mut rested_at, mut earliest_rested, mut resting) = (leaves, 0.0_f64, 0.0);
            for position in taken..arrives_with {
                let rest @ &BreakToPlace { index, minutes, .. } = &self.breaks[position];
                let (start, (opens, closes)) = self.break_hours(rest).first_start(rested_at)?;
                plain[call - 1].closes = plain[call - 1].closes.min(closes - resting - calls[call - 1].service);
                (rested_at, earliest_rested, resting) =
                    (start + minutes, earliest_rested.max(opens) + minutes, resting + minutes);
                self.placed.push(PlacedBreak { index, call, minutes, opens });
            }
            (plain[call].opens, plain[call].driving) = (window.0.max(earliest_rested), calls[call].driving + resting);
            (leaves, taken) = (start + calls[call].service, arrives_with);
        }
        let end = &mut plain[calls.len() - 1];
        end.closes = end.closes.min(self.excused_until(taken));
        Some(())
    }

    /// How many breaks have been taken by this call, when it starts, and in which window. A break is put off
    /// for as long as later waiting might hold it, and is otherwise taken at the first stop where it may be.
    fn choose_leg(
        &self,
        calls: &[Call],
        call: usize,
        leaves: f64,
        taken: usize,
        leniency: Leniency,
    ) -> Option<(usize, f64, (f64, f64))> {
        let hours = self.opening_hours(calls, call, leniency);
        let mut chosen: Option<(usize, f64, (f64, f64))> = None;
        self.drive(leaves, calls[call].driving, taken, self.may_rest(call, leniency), |arrives_with, arrival| {
            let latest = self.latest[call][arrives_with];
            let Some((start, window)) = hours.first_start(arrival).filter(|&(start, _)| start <= latest + NOISE) else {
                return;
            };
            let is_better = chosen.is_none_or(|(_, first_start, _)| {
                let is_open = self
                    .break_hours(&self.breaks[arrives_with - 1])
                    .first_start(leaves)
                    .is_some_and(|(at, _)| at == leaves);
                let has_no_slack = leniency == Leniency::Strict && start >= latest - TOLERANCE;
                call < calls.len() - 1 && (start <= first_start + NOISE || (is_open && has_no_slack))
            });
            if is_better {
                chosen = Some((arrives_with, start, window));
            }
        });
        chosen
    }
}
