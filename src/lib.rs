//! Vehicle routing with time windows, by GRASP.

#![forbid(unsafe_code)]
#![warn(missing_docs)]
// Much of the crate serves the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]

mod addresses;
#[cfg(feature = "gui")]
mod app;
#[cfg(feature = "benchmarks")]
#[doc(hidden)]
pub mod benchmarks;
mod bound;
mod cli;
mod desk;
mod drawing;
mod error;
mod export;
mod formats;
mod learn;
mod model;
mod note;
mod output;
mod palette;
mod panic_guard;
mod roads;
mod samples;
mod scenario;
mod solver;
mod study;

pub use cli::run_command_line;
pub use error::Error;
pub use formats::{read, read_plan};
pub use model::{
    BreakTaken, Customer, Depot, Instance, InstanceBuilder, Objective, Plan, Reload, Report, Rounding, Schedule,
    Scheduled, VehicleType, Visit, check,
};
pub use output::write;
pub use solver::{Improver, Method, Observer, Outcome, Ranking, Settings, solve, solve_with};
