//! The flags on how to read a day, and how its vehicles travel.

use std::path::Path;

use super::input::{Input, verify_complete};
use super::roads::{OpenRoads, RoadFlags};
use crate::error::Result;
use crate::formats;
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
    /// The file with the flags applied, every assumption made, and the name of its format. It may lack a depot.
    pub fn load_draft(&self, file: &Path) -> Result<(Scenario, Vec<Note>, &'static str)> {
        let opened = formats::open(file)?;
        let format = opened.format();
        let read = self.input.interpret(opened, self.roads.roads.as_deref());
        read.map(|(scenario, notes)| (scenario, notes, format)).map_err(|error| error.in_file(file))
    }

    /// Refuses a day on which no route can be planned.
    pub fn load(&self, file: &Path) -> Result<(Scenario, Vec<Note>)> {
        let (scenario, notes, _) = self.load_draft(file)?;
        verify_complete(&scenario.instance, file).map(|()| (scenario, notes))
    }

    /// It is apart from loading since it is slow: a command first refuses what it can.
    pub fn measure_roads(&self, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<OpenRoads> {
        self.roads.apply(&self.input, scenario, notes)
    }
}
