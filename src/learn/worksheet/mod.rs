//! Questions for pencil and paper on one iteration of the classic method, with their answers.

mod building;
mod improving;
mod question;
mod sheet;
#[cfg(test)]
mod tests;

pub(crate) use question::{Question, Table};
pub(crate) use sheet::Worksheet;
