//! Each field of a customer, pair, depot or vehicle type, described once.
//!
//! The grid, the spreadsheets, `inspect`, the check of limits and the search for what a format would lose all read
//! these descriptions, and name no field themselves unless they treat it specially.

// A member that `members!` binds and nothing describes must not compile.
#![deny(unused_variables)]

mod field;
mod fleet;
mod member;
pub(crate) mod notation;
mod places;
#[cfg(test)]
mod tests;
mod value;

pub(crate) use field::{Field, Record, Topic};
pub(crate) use value::{Unit, Value};
