//! When each stop of one route starts, given windows, a longest duration and longest rides.
//!
//! Ride and duration limits pull earlier stops later, so leaving as early as possible is not always
//! feasible when some other timetable is. These are difference constraints, and repeating a forward
//! pass until no limit pulls any more finds the earliest timetable that keeps them all, if any does.

use super::TOLERANCE;

/// The departure, a stop, or the end of a route.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Call {
    pub opens: f64,
    pub closes: f64,
    pub service: f64,
    /// Driving time from the previous call.
    pub driving: f64,
    /// At a passenger's drop-off: the call of the pickup, and the longest ride.
    pub ride: Option<(usize, f64)>,
}

impl Call {
    /// With no limits yet.
    #[inline]
    pub fn new(driving: f64, service: f64) -> Self {
        Self { opens: 0.0, closes: f64::INFINITY, service, driving, ride: None }
    }
}

/// Reusable space for timing routes.
#[derive(Clone, Debug, Default)]
pub(crate) struct Timetable {
    pub calls: Vec<Call>,
    pub longest_duration: Option<f64>,
    pub starts: Vec<f64>,
    pickups: Vec<usize>,
}

impl Timetable {
    pub fn clear(&mut self) {
        self.calls.clear();
        self.longest_duration = None;
    }

    /// Starts each call as early as the limits allow, and says whether all of them can be kept.
    #[inline]
    pub fn solve(&mut self) -> bool {
        self.start_early();
        self.keep_limits()
    }

    /// Turns what [`Self::solve`] found into the times that are driven. Where the limits cannot be kept,
    /// those are what a driver would do with no regard for rides and duration, so that they show what breaks.
    pub fn settle(&mut self, is_kept: bool) {
        if !is_kept {
            self.start_early();
        }
        self.postpone();
    }

    pub fn leaves(&self, call: usize) -> f64 {
        self.starts[call] + self.calls[call].service
    }

    pub fn arrival(&self, call: usize) -> f64 {
        self.leaves(call - 1) + self.calls[call].driving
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

    fn start_early(&mut self) {
        self.starts.clear();
        self.starts.extend(self.calls.iter().map(|call| call.opens));
        self.push_forward();
    }

    fn push_forward(&mut self) {
        for call in 1..self.calls.len() {
            self.starts[call] = self.starts[call].max(self.arrival(call));
        }
    }

    fn keep_limits(&mut self) -> bool {
        let last = self.calls.len() - 1;
        // Each pass settles one more limit; needing more passes than limits means they contradict.
        let limits = 1 + self.calls.iter().filter(|call| call.ride.is_some()).count();
        for _ in 0..=limits {
            if self.calls.iter().zip(&self.starts).any(|(call, start)| *start > call.closes + TOLERANCE) {
                return false;
            }
            let mut pulled = false;
            for call in 1..=last {
                let whole_route = self.longest_duration.filter(|_| call == last).map(|longest| (0, longest));
                let limit = self.calls[call].ride.or(whole_route);
                let Some((from, longest)) = limit else { continue };
                let excess = self.ride_time(from, call) - longest;
                if excess > TOLERANCE {
                    self.starts[from] += excess;
                    pulled = true;
                }
            }
            if !pulled {
                return true;
            }
            self.push_forward();
        }
        false
    }

    /// Leaves as late as possible without ending later or dropping any passenger off later, and
    /// picks passengers up no earlier than they need to be.
    fn postpone(&mut self) {
        let last = self.calls.len() - 1;
        let mut latest = self.starts[last];
        self.pickups.clear();
        for index in (0..last).rev() {
            let call = self.calls[index];
            let limit = if call.ride.is_some() { self.starts[index] } else { call.closes };
            latest = (latest - self.calls[index + 1].driving - call.service).min(limit).max(self.starts[index]);
            if let Some((pickup, _)) = call.ride {
                self.pickups.push(pickup);
            }
            if index == 0 || self.pickups.contains(&index) {
                self.starts[index] = latest;
            }
        }
        self.push_forward();
    }
}
