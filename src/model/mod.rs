//! The problem and its plans, the rules, and the walk that holds every route against them.

mod builder;
mod check;
pub(crate) mod clock;
mod doubts;
pub(crate) mod fields;
mod fleet;
mod instance;
pub(crate) mod limits;
mod load;
mod objective;
mod places;
mod plan;
mod policy;
mod route;
pub(crate) mod rules;
mod schedule;
#[cfg(test)]
pub(crate) mod tests;
mod timetable;
mod travel;
mod validate;
mod walk;
mod window;
pub(crate) mod words;

pub use builder::InstanceBuilder;
pub use check::{Report, check};
pub use fleet::VehicleType;
pub(crate) use fleet::{Break, End, ListedVehicle, Vehicle};
pub use instance::Instance;
pub(crate) use instance::Space;
pub(crate) use limits::TOLERANCE;
pub(crate) use load::{Capacity, Load, LoadKind, of_one_kind};
pub use objective::Objective;
pub(crate) use objective::{Ranks, Score};
pub use places::{Customer, Depot};
pub(crate) use places::{Link, Point};
pub use plan::Plan;
pub(crate) use policy::{BackhaulOrder, Policy};
pub(crate) use route::{Activity, Route, drop_empty_trips};
pub(crate) use rules::{Breach, Violation};
pub use schedule::{BreakTaken, Reload, Schedule, Scheduled, Visit};
pub use travel::Rounding;
pub(crate) use travel::{Direction, Matrix, Source, Table, Travel};
pub(crate) use walk::{Totals, Walk};
pub(crate) use window::{Window, Windows};
