//! VROOM's JSON: its input as a day, and its output as a plan. `docs/vroom.md` says what each key becomes.

mod day;
mod document;
mod ids;
mod loads;
mod matrices;
mod places;
mod plan;
mod reading;
mod tasks;
mod times;
mod vehicles;
mod warnings;

pub(super) use day::read;
pub(crate) use ids::{Ids, TaskKind};
pub(crate) use matrices::{METRES_A_KM, estimated_km};
pub(crate) use places::ANYWHERE;
pub(super) use plan::read as read_plan;
pub(crate) use times::SECONDS_A_MINUTE;
