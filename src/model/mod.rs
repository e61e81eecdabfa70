//! The problem and its plans, and the plain check that judges every plan.

mod builder;
mod check;
pub(crate) mod clock;
mod fleet;
mod instance;
pub(crate) mod limits;
mod objective;
mod places;
mod plan;
mod schedule;
#[cfg(test)]
pub(crate) mod tests;
mod timetable;
mod travel;
mod validate;
mod violation;
pub(crate) mod words;

pub use builder::InstanceBuilder;
pub use check::{Report, check};
pub use fleet::VehicleType;
pub(crate) use fleet::{End, Vehicle};
pub use instance::Instance;
pub(crate) use instance::Space;
pub use objective::Objective;
pub(crate) use objective::Score;
pub use places::{Customer, Depot};
pub(crate) use places::{Link, Point, Window};
pub use plan::Plan;
pub(crate) use plan::Route;
pub use schedule::{Schedule, Visit};
pub(crate) use timetable::{Call, Timetable};
pub use travel::Rounding;
pub(crate) use travel::{Direction, Matrix, Source, Table, Travel};
pub(crate) use violation::Violation;

/// By how much a limit may be passed before it counts as broken, to absorb rounding in sums.
pub(crate) const TOLERANCE: f64 = 1e-7;
