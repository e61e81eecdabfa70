//! The desk on a day under way: what the dispatcher reports, and what follows from it.

mod changes;
mod event;
mod logging;
mod marks;
mod stranding;

pub(crate) use changes::{Changes, dangers};
pub(crate) use event::Event;
