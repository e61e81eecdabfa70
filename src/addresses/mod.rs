//! Finds typed addresses: in the user's address book, on a map extract, and if asked, at a Nominatim server.

mod book;
mod dictionary;
mod finder;
mod found;
mod house_number;
mod index;
mod name;
mod nominatim;
mod search;
#[cfg(test)]
pub(crate) mod tests;
mod text;
mod vocabulary;

pub(crate) use book::AddressBook;
pub(crate) use finder::{Findings, Sources};
pub(crate) use found::{Candidate, Found, Match};
