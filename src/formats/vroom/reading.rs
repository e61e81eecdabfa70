//! What is gathered while the entries of a file are read.

use std::collections::BTreeSet;

use super::document::{Json, Object};
use super::loads::Loads;
use super::matrices::Matrices;
use super::places::{Place, Places};
use super::warnings::Warnings;
use crate::error::Result;
use crate::model::limits;

#[derive(Default)]
pub(super) struct Reading<'a> {
    pub matrices: Matrices<'a>,
    pub places: Places,
    pub loads: Loads,
    pub warnings: Warnings,
    /// Each `type` that a vehicle has, and an empty one for those with none.
    pub vehicle_types: BTreeSet<String>,
    pub skills_held: usize,
}

impl Reading<'_> {
    /// By the keys of its coordinates and of its row.
    pub fn place(&self, object: &mut Object, keys: [&'static str; 2]) -> Result<Option<Place>> {
        Place::take(object, keys, self.matrices.are_given().then(|| self.matrices.size()))
    }

    pub fn skills(&mut self, object: &mut Object) -> Result<BTreeSet<String>> {
        let skills = object.take("skills", |list| list.list(limits::SKILLS_HELD, Json::whole))?.unwrap_or_default();
        self.skills_held += skills.len();
        if self.skills_held > limits::SKILLS_HELD {
            return Err(object.error(format!("the file lists more skills than the limit of {}", limits::SKILLS_HELD)));
        }
        Ok(skills.iter().map(u64::to_string).collect())
    }
}

pub(super) fn description(object: &mut Object) -> Result<String> {
    Ok(object.take("description", Json::text)?.unwrap_or_default())
}
