//! A proven lower bound on what any plan costs. `docs/bound.md` describes the method.

mod cuts;
mod enumeration;
mod forest;
mod generation;
mod labels;
mod master;
mod memory;
mod network;
mod partition;
mod proof;
mod scope;
mod simplex;
mod standing;
#[cfg(test)]
mod tests;
mod watch;

pub(crate) use proof::{USUAL_TIME, prove, prove_for};
pub(crate) use scope::{NoBound, relaxed_rules};
pub(crate) use standing::{Bound, Gap};
