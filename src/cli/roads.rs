//! The flags for road travel.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::bar::with_bar;
use super::input::Input;
use super::print;
use crate::error::Result;
use crate::model::Travel;
use crate::note::Note;
use crate::roads::{self, Courses, Router};
use crate::scenario::Scenario;

#[derive(clap::Args)]
#[command(next_help_heading = "Road travel")]
pub(super) struct RoadFlags {
    /// Drive on the roads of this OpenStreetMap extract, and find addresses on it
    #[arg(long, value_name = "FILE.osm.pbf", conflicts_with = "osrm")]
    pub roads: Option<PathBuf>,
    /// Ask the OSRM server at this address for the roads; the stops' positions are sent to it
    #[arg(long, value_name = "URL")]
    osrm: Option<String>,
}

/// The source of road travel in use, if any.
#[derive(Default)]
pub(super) struct OpenRoads {
    router: Option<Router>,
    /// A guess at how long [`Self::add_shapes`] takes.
    pub shaping_time: Duration,
}

impl RoadFlags {
    /// Gives the instance road travel, if a flag asks for it.
    pub fn apply(&self, input: &Input, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<OpenRoads> {
        let router = match (&self.roads, &self.osrm) {
            (Some(path), _) => {
                roads::verify_measurable(&scenario.instance)?;
                with_bar(|progress| Router::from_extract(path, progress))?
            }
            (None, Some(address)) => Router::from_server(address)?,
            (None, None) => return Ok(OpenRoads::default()),
        };
        let began = Instant::now();
        let measured = with_bar(|progress| router.measure(&scenario.instance, progress))?;
        let shaping_time = began.elapsed().mul_f64(router.courses_per_matrix(scenario.instance.node_count()));
        input.disregard_speed(notes);
        notes.extend(measured.far_stops.iter().map(|stop| Note::assumption(stop.to_string())));
        Arc::make_mut(&mut scenario.instance).travel = Travel::Matrix(measured.matrix);
        Ok(OpenRoads { router: Some(router), shaping_time })
    }
}

impl OpenRoads {
    /// Fetches the shapes of the plan's legs, before it is written.
    pub fn add_shapes(&self, scenario: &mut Scenario) -> Result<()> {
        let Some(router) = &self.router else { return Ok(()) };
        scenario.shapes = roads::shapes_after_switch(scenario);
        let legs = roads::legs_without_shape(&scenario.instance, &scenario.plan, &scenario.shapes);
        let Courses { lines, trouble } = with_bar(|progress| router.courses(&scenario.instance, &legs, progress))?;
        lines.into_iter().for_each(|course| scenario.shapes.insert(course));
        trouble
            .iter()
            .for_each(|cause| print::to_stderr(&format!("warning: some legs are drawn straight, because {cause}")));
        Ok(())
    }
}
