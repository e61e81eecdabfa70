//! Writing a plan or an instance, in the format that the file's name asks for.

mod arrivals;
mod cells;
mod each_driver;
pub(crate) mod figures;
mod instance;
pub(crate) mod json;
mod path;
mod plan;
#[cfg(test)]
mod road_tests;
mod spreadsheets;
mod stop_list;
mod tables;
#[cfg(test)]
mod tests;
pub(crate) mod vroom;

pub(crate) use each_driver::write_route;
pub(crate) use instance::{verify_instance_path, write_instance};
pub(crate) use path::{extension, is_same_file, verify_spares_input};
pub use plan::write;
pub(crate) use plan::{verify_result_path, write_result, write_review};
