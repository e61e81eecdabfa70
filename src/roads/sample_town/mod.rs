//! Orrenford, an invented town whose map is built into the program.

mod layout;
mod survey;
#[cfg(test)]
mod tests;

pub(crate) use survey::{TOWN, open_extract};
