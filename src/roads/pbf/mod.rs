//! OpenStreetMap's `.osm.pbf` files.

mod blob;
mod block;
mod elements;
mod reader;
mod wire;

pub(crate) use elements::{ElementType, Position, Relation, Tags, Way};
pub(crate) use reader::{Reader, read, seek};
