//! A day under way. Its history is compiled away, as locks are: the rest of the day is an instance like any other.

mod cargo;
mod joining;
mod outset;
mod remainder;
mod verify;

pub(crate) use cargo::Cargo;
pub(super) use joining::schedules;
pub(crate) use remainder::Remainder;
