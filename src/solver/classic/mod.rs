//! The classic method: Bourguiba's GRASP, as `docs/method.md` gives it, and the variants of `docs/variants.md`.

mod candidates;
mod construction;
mod cost_table;
mod elite;
mod iteration;
mod memory;
mod reactive;
mod rounds;
mod seeds;

pub(super) use rounds::{replay, solve};

/// Its table of costs grows with customers × routes, and its time faster still.
pub(crate) const MOST_CUSTOMERS: usize = 10_000;
