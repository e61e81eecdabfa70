//! The time and distance from one place to another.

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Leg {
    pub minutes: f64,
    pub km: f64,
}

impl Leg {
    pub const NO_WAY: Self = Self { minutes: f64::INFINITY, km: f64::INFINITY };
    pub const STAYING: Self = Self { minutes: 0.0, km: 0.0 };

    /// To a thousandth of a minute and to the metre, which keeps a saved matrix short.
    pub fn new(seconds: f64, metres: f64) -> Self {
        Self { minutes: (seconds / 0.06).round() / 1e3, km: metres.round() / 1e3 }
    }
}
