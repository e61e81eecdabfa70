//! The outermost layer: it owns the document and the views, draws each frame, and runs the commands.

#[cfg(feature = "benchmarks")]
pub(crate) mod benchmark;
mod execute;
mod frame;
mod help;
mod launch;
mod menu;
mod notices;
mod state;

pub(crate) use launch::run;
#[cfg(test)]
pub(super) use state::App;
