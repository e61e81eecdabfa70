//! How a proof is stopped, and how it tells of each better bound.

use std::cell::Cell;

/// The work was cut short: from outside, or by a limit on its memory.
#[derive(Debug)]
pub(super) struct Stopped;

pub(super) struct Watch<'a> {
    should_stop: &'a dyn Fn() -> bool,
    improved: &'a dyn Fn(f64),
    /// Every plan's cost is a whole number of these, if there is such a step.
    step: Option<f64>,
    best: Cell<Option<f64>>,
}

impl<'a> Watch<'a> {
    pub fn new(should_stop: &'a dyn Fn() -> bool, improved: &'a dyn Fn(f64), step: Option<f64>) -> Self {
        Self { should_stop, improved, step, best: Cell::new(None) }
    }

    pub fn go_on(&self) -> Result<(), Stopped> {
        if (self.should_stop)() { Err(Stopped) } else { Ok(()) }
    }

    /// Takes note that no plan costs less than this.
    pub fn proved(&self, bound: f64) {
        let bound = self.rounded_up(bound);
        if bound.is_finite() && bound > self.best().unwrap_or(0.0) {
            self.best.set(Some(bound));
            (self.improved)(bound);
        }
    }

    pub fn best(&self) -> Option<f64> {
        self.best.get()
    }

    /// The least cost that a plan can have from `bound` on.
    pub fn rounded_up(&self, bound: f64) -> f64 {
        self.step.map_or(bound, |step| ((bound - noise(bound)) / step).ceil() / step.recip().round())
    }
}

/// Two costs that differ by less are the same cost, summed in another order.
pub(super) fn noise(cost: f64) -> f64 {
    1e-9 * cost.abs().clamp(1.0, f64::MAX)
}

/// A sum that errs on the low side, by more than rounding can have added to its terms.
pub(super) fn cautious_sum(terms: impl IntoIterator<Item = f64>) -> f64 {
    let (sum, size) = terms.into_iter().fold((0.0, 0.0), |(sum, size), term: f64| (sum + term, size + term.abs()));
    if sum.is_finite() { sum - 2e-11 * size } else { sum }
}
