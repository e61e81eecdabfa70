//! Orrenford, an invented town whose map is built into the program.

mod layout;
mod survey;

pub(crate) use survey::open_extract;
