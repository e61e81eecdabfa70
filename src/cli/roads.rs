//! The flags for road travel.

use crate::error::Result;
use crate::scenario::Scenario;

#[derive(clap::Args)]
pub(super) struct RoadFlags {}

/// The source of road travel in use, if any.
pub(super) struct OpenRoads;

impl RoadFlags {
    /// Gives the instance road travel, if a flag asks for it.
    pub fn apply(&self, _scenario: &mut Scenario, _notes: &mut Vec<String>) -> Result<OpenRoads> {
        Ok(OpenRoads)
    }
}

impl OpenRoads {
    /// Fetches the shapes of the plan's legs, before it is written.
    pub fn add_shapes(&self, _scenario: &mut Scenario) -> Result<()> {
        Ok(())
    }
}
