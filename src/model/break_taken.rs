//! A break, with its time and its place on a route.

/// A driver's break in a [`Schedule`](crate::Schedule).
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct BreakTaken {
    /// Which of its vehicle's breaks it is, from 0.
    pub index: usize,
    /// When the vehicle stops for it.
    pub arrival: f64,
    /// When it starts, after any wait.
    pub start: f64,
    /// When it ends.
    pub end: f64,
    /// The leg of the route that it falls on, and the share of that leg's driving that comes before it.
    pub(crate) leg: usize,
    pub(crate) share_driven: f64,
}

impl BreakTaken {
    /// Whether it falls part-way along its leg, and not at either end.
    pub(crate) fn is_on_the_way(&self) -> bool {
        self.share_driven > 0.0 && self.share_driven < 1.0
    }
}
