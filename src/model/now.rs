//! What has happened, on a day that is under way.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::{BreakTaken, Vehicle};

/// The time of a day under way, and what is known beside the [`Log`] of each route.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Now {
    pub time: f64,
    /// Stops that were not served, and are not tried again. One is on a route only if the vehicle went there.
    pub failed: BTreeSet<usize>,
    /// Each with the time since when.
    pub out_of_service: BTreeMap<Vehicle, f64>,
    /// How long it takes to move goods from one vehicle to another.
    pub transfer_time: f64,
    /// Each stop's vehicle and start, as drivers and customers last heard of them. The steps of Undo share it.
    pub told: Arc<BTreeMap<usize, (Vehicle, f64)>>,
}

impl Now {
    /// In minutes. A customer whose time moves by less need not be rung.
    pub const WORTH_A_CALL: f64 = 15.0;
}

/// What a vehicle has done, with the call that it is driving to. No solve or move changes it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Log {
    /// `None` until it has left.
    pub departure: Option<f64>,
    /// The customers whose goods it left with.
    pub loaded: Vec<usize>,
    /// One for each of the first activities of its route.
    pub calls: Vec<LoggedCall>,
    pub breaks: Vec<BreakTaken>,
    /// The earliest that it can go on.
    pub free: f64,
    /// When its route ends, once it is on the last leg. It may still be sent out again.
    pub end: Option<f64>,
    /// The depot that marks where it broke down.
    pub stands_at: Option<usize>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LoggedCall {
    pub arrival: f64,
    pub start: f64,
    pub departure: f64,
    /// At a reload or a transfer: the customers whose goods it takes on.
    pub loaded: Vec<usize>,
}

impl LoggedCall {
    pub fn has_begun(&self, now: f64) -> bool {
        has_begun(self.start, self.departure, now)
    }
}

/// What takes no time has begun once it is over.
pub(super) fn has_begun(start: f64, end: f64, now: f64) -> bool {
    start < now || end <= now
}

impl Log {
    /// When the last thing in it is over.
    pub fn last_moment(&self) -> f64 {
        let ends = self.calls.iter().map(|call| call.departure).chain(self.breaks.iter().map(|rest| rest.end));
        ends.chain(self.departure).chain(self.end).fold(0.0, f64::max)
    }
}
