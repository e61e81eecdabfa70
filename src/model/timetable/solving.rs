//! The timetable that the rules fill in, and the search for times that keep it.

use super::calls::{Call, Plain};
use super::choices::{Choices, Leniency, PlacedBreak};
use crate::model::TOLERANCE;

/// How many departures are tried for a shorter day. Each after the first gives up a window for a later one.
const MOST_DEPARTURES: usize = 8;

/// Reusable space for timing routes.
#[derive(Clone, Default)]
pub(crate) struct Timetable {
    pub calls: Vec<Call>,
    pub choices: Choices,
    pub longest_duration: Option<f64>,
    /// Whether a route that ends later is better, if it is shorter.
    pub is_paid: bool,
    pub starts: Vec<f64>,
    /// The calls, once the choices are made.
    plain: Vec<Call>,
    pickups: Vec<usize>,
}

/// When a break is taken, on the leg that leads to `call`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct TimedBreak {
    pub index: usize,
    pub call: usize,
    /// When the vehicle stops driving, and how much of the leg's driving time is then behind it.
    pub arrival: f64,
    pub driven: f64,
    pub start: f64,
    pub end: f64,
}

impl Timetable {
    pub fn clear(&mut self) {
        self.calls.clear();
        self.choices.clear();
        (self.longest_duration, self.is_paid) = (None, false);
    }

    /// Whether every limit can be kept. It is quicker than [`Self::solve`], and leaves no times.
    #[inline]
    pub fn can_be_kept(&mut self) -> bool {
        if self.choices.are_none() {
            Plain { calls: &self.calls, starts: &mut self.starts }.solve(self.longest_duration)
        } else if self.is_limited() {
            self.solve()
        } else {
            self.choices.earliest_end(&self.calls, self.calls[0].opens, Leniency::Full).is_some()
        }
    }

    /// Fills `starts`, and says whether they keep every limit. The route ends as early as it can, and then
    /// leaves as late as it can.
    pub fn solve(&mut self) -> bool {
        if self.choices.are_none() {
            let mut plain = Plain { calls: &self.calls, starts: &mut self.starts };
            let is_kept = plain.solve(self.longest_duration);
            plain.postpone(&mut self.pickups);
            return is_kept;
        }
        let is_limited = self.is_limited();
        self.choices.prepare(&self.calls, is_limited).any(|leniency| self.solve_with(leniency))
    }

    /// For a route that cannot keep every limit: what a driver would do with no regard for rides and
    /// duration, so that the times show what breaks.
    pub fn show_what_breaks(&mut self) {
        let opens = self.calls[0].opens;
        if self.choices.are_none() {
            self.plain.clone_from(&self.calls);
        } else if self.choose(opens, Leniency::Broken).is_none() {
            self.choices.forget_breaks();
            self.choose(opens, Leniency::Broken);
        }
        let mut plain = Plain { calls: &self.plain, starts: &mut self.starts };
        plain.start_early();
        plain.postpone(&mut self.pickups);
    }

    /// For each leg, the most time that it could take, apart from breaks. Rides and duration are left aside.
    pub fn leg_allowances(&mut self, allowances: &mut Vec<f64>) {
        allowances.clear();
        self.choices.leg_allowances(&self.calls, allowances);
    }

    fn is_limited(&self) -> bool {
        self.longest_duration.is_some() || self.calls.iter().any(|call| call.ride.is_some())
    }

    fn solve_with(&mut self, leniency: Leniency) -> bool {
        let (mut departure, mut best) = (self.calls[0].opens, None::<(f64, f64)>);
        for _ in 0..MOST_DEPARTURES {
            let Some(latest) = self.choose(departure, leniency) else { break };
            let is_kept = self.time_the_choices();
            let busy: f64 = self.plain.iter().map(|call| call.driving + call.service).sum();
            // With no waiting left, a later departure gains nothing.
            let is_shortest = self.duration() <= busy + TOLERANCE;
            if is_kept && best.is_none_or(|(shortest, _)| self.duration() < shortest - TOLERANCE) {
                if is_shortest || !self.is_paid {
                    return true;
                }
                best = Some((self.duration(), departure));
            } else if is_shortest {
                break;
            }
            departure = latest + TOLERANCE;
        }
        best.is_some_and(|(_, departure)| self.choose(departure, leniency).is_some() && self.time_the_choices())
    }

    /// Makes the choices that end earliest from this departure on, and gives the latest departure for that end.
    fn choose(&mut self, departure: f64, leniency: Leniency) -> Option<f64> {
        self.plain.clone_from(&self.calls);
        self.choices.placed.clear();
        let end = self.choices.earliest_end(&self.calls, departure, leniency)?;
        let latest = self.choices.latest_departure(&self.calls, end, leniency);
        // Where lateness is allowed, leaving late would use it up for nothing.
        let is_punctual = matches!(leniency, Leniency::Strict | Leniency::Full);
        let leaves = if is_punctual { departure.max(latest - TOLERANCE) } else { departure };
        self.choices.choose(&self.calls, leaves, leniency, &mut self.plain)?;
        Some(latest.max(departure))
    }

    fn time_the_choices(&mut self) -> bool {
        let mut plain = Plain { calls: &self.plain, starts: &mut self.starts };
        let is_kept = plain.solve(self.longest_duration);
        if !is_kept {
            plain.start_early();
        }
        plain.postpone(&mut self.pickups);
        is_kept
    }

    pub fn leaves(&self, call: usize) -> f64 {
        self.starts[call] + self.calls[call].service
    }

    /// When the driving to a call, and any break on the way, is over.
    pub fn arrival(&self, call: usize) -> f64 {
        let driving = self.calls[call].driving;
        let last_break = self.breaks().filter(|rest| rest.call == call).last();
        last_break.map_or(self.leaves(call - 1) + driving, |rest| rest.end + driving - rest.driven)
    }

    pub fn end(&self) -> f64 {
        self.starts[self.calls.len() - 1]
    }

    pub fn duration(&self) -> f64 {
        self.end() - self.starts[0]
    }

    /// From leaving the pickup to the start of the drop-off.
    pub fn ride_time(&self, pickup: usize, drop_off: usize) -> f64 {
        self.starts[drop_off] - self.starts[pickup] - self.calls[pickup].service
    }

    /// In order. Each starts as soon on its leg as it may.
    pub fn breaks(&self) -> impl Iterator<Item = TimedBreak> {
        self.choices.placed.iter().scan(
            None,
            |last: &mut Option<TimedBreak>, &PlacedBreak { index, call, minutes, opens }| {
                let on_this_leg = last.filter(|last| last.call == call);
                let (free, driven) = on_this_leg.map_or((self.leaves(call - 1), 0.0), |last| (last.end, last.driven));
                let start = free.max(opens);
                let driving = (start - free).min(self.calls[call].driving - driven);
                *last = Some(TimedBreak {
                    index,
                    call,
                    arrival: free + driving,
                    driven: driven + driving,
                    start,
                    end: start + minutes,
                });
                *last
            },
        )
    }
}
