//! The dispatcher's controls for a day under way. A day that has no time set shows only the way to set one.

mod marks;
mod panel;
mod setting;

pub(super) use marks::{offer_for_vehicle, offer_marks};
pub(super) use panel::show;
pub(super) use setting::TimeSetting;
