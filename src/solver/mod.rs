//! The searches.

mod classic;
mod evaluator;
pub(crate) mod events;
mod improve;
mod insertion;
mod intensive;
mod legs;
mod locks;
mod problem;
mod random;
pub(crate) mod rebuild;
mod relaxations;
mod run;
mod search;
mod search_route;
mod settings;
mod solution;
mod solve;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod vehicle_class;

pub(crate) use improve::NEIGHBOURHOODS;
pub(crate) use random::Random;
pub(crate) use run::{Iteration, Monitor};
pub use settings::{Improver, Method, Ranking, Settings};
pub(crate) use settings::{Named, time_limit};
pub use solve::{Observer, Outcome, solve, solve_with};
pub(crate) use solve::{Start, solve_from};
