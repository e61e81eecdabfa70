//! One iteration, recorded so that it can be stepped through in both directions.

mod annealing;
mod frame;
mod gains;
mod past;
mod positions;
mod recorder;
mod recording;
mod setup;
#[cfg(test)]
mod tests;

pub(crate) use annealing::{Annealing, Fate};
pub(crate) use frame::{Change, Frame, changed_legs, legs_not_in};
pub(crate) use gains::Share;
pub(crate) use positions::{Price, PricedPosition};
pub(crate) use recording::Trace;
pub(crate) use setup::Setup;
