//! The searches.

mod classic;
mod evaluator;
pub(crate) mod events;
mod improve;
mod insertion;
mod intensive;
mod legs;
mod locks;
pub(crate) mod memory_steps;
mod problem;
mod random;
pub(crate) mod rebuild;
mod relaxations;
mod replanning;
mod run;
mod search;
mod search_route;
mod settings;
mod solution;
mod solve;
pub(crate) mod stopping;
#[cfg(test)]
mod tests;
pub(crate) mod trace;
mod vehicle_class;

pub(crate) use improve::NEIGHBOURHOODS;
pub(crate) use intensive::quenching_time;
pub(crate) use random::Random;
pub(crate) use run::{Iteration, Monitor};
pub(crate) use settings::{Alpha, Bias, Named, time_limit};
pub use settings::{Improver, Method, Ranking, Settings};
pub use solve::{Observer, Outcome, solve, solve_with};
pub(crate) use solve::{Start, solve_from};
