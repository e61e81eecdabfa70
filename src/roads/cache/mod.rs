//! The cache folder, and the prepared forms of extracts that are kept in it.

mod extract;
mod folder;
mod stored;

pub(crate) use extract::ExtractCache;
pub(crate) use folder::{folder, prune};
pub(crate) use stored::{Input, Output, Stored};
