//! Finding addresses in the window, and putting the doubtful ones right.

mod lookup;
mod pin;
mod review;
mod sources;

pub(super) use lookup::Lookup;
pub(super) use pin::Pin;
pub(super) use review::Review;
