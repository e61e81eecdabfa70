//! Road travel, from an OpenStreetMap extract or an OSRM server.

pub(crate) mod basemap;
pub(crate) mod cache;
mod coverage;
mod extract;
mod geometry;
mod grouped;
mod leg;
mod map;
mod measuring;
mod network;
mod osrm;
pub(crate) mod pbf;
pub(crate) mod pbf_writer;
mod progress;
mod router;
pub(crate) mod sample_town;
mod shapes;
mod tags;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod web;
mod whereabouts;

pub(crate) use coverage::far_stops;
pub(crate) use measuring::verify_measurable;
pub(crate) use progress::Progress;
pub(crate) use router::{Courses, Router, unknown_to_server};
pub(crate) use shapes::{legs_without_shape, shapes_after_switch};
pub(crate) use whereabouts::{find_nearby, relative_path, reopen};
