//! The file that a command reads, with the flags on how to read it and how to travel.

use std::path::PathBuf;

use super::input::{Input, verify_complete};
use super::roads::{OpenRoads, RoadFlags};
use crate::error::Result;
use crate::formats;
use crate::note::Note;
use crate::scenario::Scenario;

#[derive(clap::Args)]
pub(super) struct Day {
    /// A scenario, a Solomon, VRPLIB, Li & Lim, Cordeau or VROOM file, or a table
    // Else it would stand under the heading of the flags that a command lists before these.
    #[arg(help_heading = None)]
    pub file: PathBuf,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    roads: RoadFlags,
}

impl Day {
    /// The file with the flags applied, every assumption made, and the name of its format. It may lack a depot.
    pub fn load_draft(&self) -> Result<(Scenario, Vec<Note>, &'static str)> {
        let opened = formats::open(&self.file)?;
        let format = opened.format();
        let read = self.input.interpret(opened, self.roads.roads.as_deref());
        read.map(|(scenario, notes)| (scenario, notes, format)).map_err(|error| error.in_file(&self.file))
    }

    /// Refuses a day on which no route can be planned.
    pub fn load(&self) -> Result<(Scenario, Vec<Note>)> {
        let (scenario, notes, _) = self.load_draft()?;
        verify_complete(&scenario.instance, &self.file).map(|()| (scenario, notes))
    }

    /// It is apart from loading since it is slow: a command first refuses what it can.
    pub fn measure_roads(&self, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<OpenRoads> {
        self.roads.apply(&self.input, scenario, notes)
    }
}
