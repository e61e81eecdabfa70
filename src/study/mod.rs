//! Repeated runs and their statistics.

mod bounds;
mod design;
mod findings;
mod finished;
mod generator;
pub(crate) mod plot;
mod record;
mod runner;
mod statistics;
mod sweep;
mod tables;
#[cfg(test)]
mod tests;

pub(crate) use design::{Study, Subject};
pub(crate) use findings::Findings;
pub(crate) use generator::{Recipe, generate};
pub(crate) use record::{Progress, Record};
pub(crate) use sweep::Sweep;
pub(crate) use tables::{Cell, Table};
