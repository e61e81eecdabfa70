//! A plain timetable: one window for each call, a longest duration and longest rides.
//!
//! Ride and duration limits pull earlier stops later, so leaving as early as possible is not always
//! feasible when some other timetable is. These are difference constraints, and repeating a forward
//! pass until no limit pulls any more finds the earliest timetable that keeps them all, if any does.

use crate::model::TOLERANCE;

/// The departure, an activity, or the end of a route.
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

/// Works out the start of each call.
pub(super) struct Plain<'a> {
    pub calls: &'a [Call],
    pub starts: &'a mut Vec<f64>,
}

impl Plain<'_> {
    /// Starts each call as early as the limits allow, and says whether all of them can be kept.
    #[inline]
    pub fn solve(&mut self, longest_duration: Option<f64>) -> bool {
        self.start_early();
        let last = self.calls.len() - 1;
        // Each pass settles one more limit; needing more passes than limits means they contradict.
        let limits = 1 + self.calls.iter().filter(|call| call.ride.is_some()).count();
        for _ in 0..=limits {
            if self.calls.iter().zip(&*self.starts).any(|(call, start)| *start > call.closes + TOLERANCE) {
                return false;
            }
            let mut pulled = false;
            for call in 1..=last {
                let whole_route = longest_duration.filter(|_| call == last).map(|longest| (0, longest));
                let Some((from, longest)) = self.calls[call].ride.or(whole_route) else { continue };
                let excess = self.starts[call] - self.starts[from] - self.calls[from].service - longest;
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

    /// With no regard for rides and duration.
    pub fn start_early(&mut self) {
        self.starts.clear();
        self.starts.extend(self.calls.iter().map(|call| call.opens));
        self.push_forward();
    }

    /// Leaves as late as possible without ending later or dropping any passenger off later, and
    /// picks passengers up no earlier than they need to be.
    pub fn postpone(&mut self, pickups: &mut Vec<usize>) {
        let last = self.calls.len() - 1;
        let mut latest = self.starts[last];
        pickups.clear();
        for index in (0..last).rev() {
            let call = self.calls[index];
            let limit = if call.ride.is_some() { self.starts[index] } else { call.closes };
            latest = (latest - self.calls[index + 1].driving - call.service).min(limit).max(self.starts[index]);
            if let Some((pickup, _)) = call.ride {
                pickups.push(pickup);
            }
            if index == 0 || pickups.contains(&index) {
                self.starts[index] = latest;
            }
        }
        self.push_forward();
    }

    #[inline]
    fn push_forward(&mut self) {
        let mut leaves = self.starts[0] + self.calls[0].service;
        for (start, call) in self.starts.iter_mut().zip(self.calls).skip(1) {
            *start = start.max(leaves + call.driving);
            leaves = *start + call.service;
        }
    }
}
