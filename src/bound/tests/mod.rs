mod cases;
mod never_wrong;

use std::cell::{Cell, RefCell};

use super::{Bound, NoBound, prove};
use crate::model::{Instance, Objective};

/// The result, and every bound that was told on the way. The work is counted, so it is the same on any machine.
fn prove_within(instance: &Instance, objective: Objective, turns: usize) -> (Result<Bound, NoBound>, Vec<f64>) {
    let (taken, told) = (Cell::new(0), RefCell::new(Vec::new()));
    let should_stop = || taken.replace(taken.get() + 1) >= turns;
    let result = prove(instance, objective, &should_stop, &|bound| told.borrow_mut().push(bound));
    assert!(taken.get() <= turns.saturating_add(1), "it went on after it was told to stop");
    (result, told.into_inner())
}

fn proved(instance: &Instance, objective: Objective) -> Result<Bound, NoBound> {
    prove_within(instance, objective, usize::MAX).0
}
