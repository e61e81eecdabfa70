//! Reading and writing files.

pub(crate) mod convert;
mod cordeau;
mod disk;
pub(crate) mod json;
mod li_lim;
mod listing;
pub(crate) mod next_day;
mod open;
mod recognise;
pub(crate) mod scenario;
pub(crate) mod sketch;
pub(crate) mod sol;
mod solomon;
pub(crate) mod table;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod text;
pub(crate) mod vroom;
mod vrplib;

pub(crate) use disk::{has_extension, read_bytes, verify_writable, write_atomically};
pub(crate) use open::{Opened, open, open_plan};
pub use open::{read, read_plan};
