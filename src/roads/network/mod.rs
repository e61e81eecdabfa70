//! The roads of a map as one vehicle may use them, and the quickest ways along them.

mod anchors;
mod components;
mod contraction;
mod cost;
mod courses;
mod graph;
mod hierarchy;
mod permits;
mod search;
mod snapping;
mod table;

pub(super) use anchors::{Anchor, Network};
pub(super) use courses::courses;
pub(super) use snapping::anchors;
pub(super) use table::{HierarchyPolicy, legs};
