//! The flags on how to read a day, and how its vehicles travel.

use std::path::Path;

use super::input::Input;
use super::roads::{OpenRoads, RoadFlags};
use crate::error::Result;
use crate::note::Note;
use crate::scenario::Scenario;

#[derive(clap::Args)]
pub(super) struct DayFlags {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    roads: RoadFlags,
}

impl DayFlags {
    pub fn load_draft(&self, file: &Path) -> Result<(Scenario, Vec<Note>, &'static str)> {
        self.input.load_draft(file, self.roads.roads.as_deref())
    }

    pub fn load(&self, file: &Path) -> Result<(Scenario, Vec<Note>)> {
        self.input.load(file, self.roads.roads.as_deref())
    }

    /// It is apart from loading since it is slow: a command first refuses what it can.
    pub fn measure_roads(&self, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<OpenRoads> {
        self.roads.apply(&self.input, scenario, notes)
    }
}
