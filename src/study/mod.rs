//! Repeated runs and their statistics.

mod generator;

pub(crate) use generator::{Recipe, generate};
