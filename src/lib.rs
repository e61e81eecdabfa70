//! Vehicle routing with time windows, by GRASP.
//!
//! 1. Get an [`Instance`] from a file with [`read`], or from [`Instance::builder`]. The rules of a day are methods of
//!    [`Customer`], [`VehicleType`] and [`InstanceBuilder`].
//! 2. Get a [`Plan`] from [`solve`], from [`read_plan`], or from [`Plan::with_route`].
//! 3. [`check`] gives its [`Report`], with a [`Schedule`] for each route: activities, times, loads and violations.
//! 4. [`write()`] saves it, as data or as pages for drivers.
//!
//! Times are minutes. Customers, depots, vehicle types and kinds of load are known by their position, from 0, in the
//! order in which they were added. Every failure is an [`Error`].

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
#[cfg(test)]
mod fuzz;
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
mod temporary;

pub use cli::run_command_line;
pub use error::{Error, ErrorKind};
pub use formats::{read, read_plan};
pub use model::{
    Activity, BreakTaken, Customer, Depot, Instance, InstanceBuilder, Objective, Plan, Reload, Report, Rounding,
    Schedule, Scheduled, VehicleType, Violation, ViolationKind, Visit, check,
};
pub use output::write;
pub use solver::{Improver, Method, Observer, Outcome, Ranking, Settings, solve, solve_with};
