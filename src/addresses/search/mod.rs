//! Finds a typed address in an index. Every run of its words is tried as the street, the words around that run are
//! read as number, town and postcode, and the reading that explains the most is placed.

mod choice;
mod fit;
mod placing;
mod reading;

pub(crate) use choice::search;
