//! Why a stop is unserved, and what would get it served.

mod explanation;
mod obstacle;
mod reach;
mod remedy;
mod shortage;
mod splitting;
mod suitability;
mod survey;
mod underway;
mod walking;

pub(crate) use explanation::{Explanation, IMPOSSIBLE, NOT_PLACED_YET, explain_unserved, impossible_customers};
#[cfg(test)]
pub(super) use explanation::{FLEET_TOO_SMALL, OPTIONAL};
