//! What a map knows of addresses, read once from an extract and then kept in the cache folder.

mod boundary;
mod build;
mod extract;
mod features;
mod interpolation;
mod localities;
mod lookup;
mod tables;

pub(super) use features::{Address, Features, House};
pub(crate) use lookup::Index;
pub(super) use tables::{Spot, TownId};
