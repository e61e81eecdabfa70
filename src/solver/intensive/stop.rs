//! One position of a working route, with its slacks.

use super::search_data::SearchData;

/// The start, a customer or the end.
#[derive(Clone, Copy, Default)]
pub(super) struct Stop {
    pub node: u32,
    pub flat: [f32; 2],
    /// The distance from the stop before.
    pub leg: f64,
    /// The driving time from the stop before.
    pub drive: f64,
    /// The earliest that the vehicle can leave.
    pub departure: f64,
    /// The latest arrival that keeps this and every later stop on time.
    pub latest: f64,
    /// The driving and service from the start until leaving here, where durations are limited.
    pub busy: f64,
}

impl Stop {
    #[inline]
    pub fn node(&self) -> usize {
        self.node as usize
    }

    #[inline]
    pub fn at(data: &SearchData<'_>, node: usize) -> Self {
        Self { node: node as u32, flat: data.sites[node].flat, ..Self::default() }
    }
}
