//! When each call of one route starts.
//!
//! With one window a call and no breaks, [`calls`] finds that. Otherwise [`choices`] first picks a window
//! for each call and a leg for each break, which leaves such a plain timetable.

mod calls;
mod choices;
mod hours;
mod solving;

pub(crate) use calls::Call;
pub(crate) use solving::Timetable;
