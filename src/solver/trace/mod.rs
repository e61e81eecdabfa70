//! One iteration, recorded so that it can be stepped through in both directions.

#[allow(dead_code, reason = "Learn does not show it yet")]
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

pub(crate) use frame::{Change, Frame, changed_legs};
pub(crate) use gains::Share;
pub(crate) use positions::{Price, PricedPosition};
pub(crate) use recording::Trace;
pub(crate) use setup::Setup;
