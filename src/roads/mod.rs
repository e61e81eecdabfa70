//! Road travel, from an OpenStreetMap extract or an OSRM server.

pub(crate) mod basemap;
pub(crate) mod cache;
mod coverage;
mod extract;
mod geometry;
mod grouped;
mod leg;
mod map;
mod network;
mod osrm;
pub(crate) mod pbf;
#[cfg(any(test, feature = "benchmarks"))]
pub(crate) mod pbf_writer;
#[allow(dead_code)]
mod profile;
mod progress;
mod router;
mod shapes;
mod tags;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod web;
mod whereabouts;

pub(crate) use coverage::FarStop;
pub(crate) use progress::Progress;
pub(crate) use router::{Courses, Measured, Router, verify_measurable};
pub(crate) use shapes::{legs_without_shape, shapes_after_switch};
pub(crate) use whereabouts::reopen;
