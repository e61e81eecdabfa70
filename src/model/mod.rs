//! The problem and its plans, the rules, and the walk that holds every route against them.

mod builder;
mod check;
pub(crate) mod clock;
pub(crate) mod fields;
mod fleet;
mod instance;
pub(crate) mod limits;
mod objective;
mod places;
mod plan;
mod route;
pub(crate) mod rules;
mod schedule;
#[cfg(test)]
pub(crate) mod tests;
mod timetable;
mod travel;
mod validate;
mod walk;
pub(crate) mod words;

pub use builder::InstanceBuilder;
pub use check::{Report, check};
pub use fleet::VehicleType;
pub(crate) use fleet::{End, Vehicle};
pub use instance::Instance;
pub(crate) use instance::Space;
pub(crate) use limits::TOLERANCE;
pub use objective::Objective;
pub(crate) use objective::{Ranks, Score};
pub use places::{Customer, Depot};
pub(crate) use places::{Link, Point, Window};
pub use plan::Plan;
pub(crate) use route::{Activity, Route};
pub(crate) use rules::{Breach, Violation};
pub use schedule::{Schedule, Visit};
pub use travel::Rounding;
pub(crate) use travel::{Direction, Matrix, Source, Table, Travel};
pub(crate) use walk::Walk;
