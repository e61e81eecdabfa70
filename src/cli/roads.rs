//! The flags for road travel.

use std::path::PathBuf;
use std::sync::Arc;

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::error::Result;
use crate::model::Travel;
use crate::roads::{self, Progress, Router};
use crate::scenario::{Scenario, Shapes};

#[derive(clap::Args)]
#[command(next_help_heading = "Road travel")]
pub(super) struct RoadFlags {
    /// Drive on the roads of this OpenStreetMap extract
    #[arg(long, value_name = "FILE.osm.pbf", conflicts_with = "osrm")]
    roads: Option<PathBuf>,
    /// Ask the OSRM server at this address for the roads; the stops' positions are sent to it
    #[arg(long, value_name = "URL")]
    osrm: Option<String>,
}

/// The source of road travel in use, if any.
pub(super) struct OpenRoads(Option<Router>);

impl RoadFlags {
    /// Gives the instance road travel, if a flag asks for it.
    pub fn apply(&self, scenario: &mut Scenario, notes: &mut Vec<String>) -> Result<OpenRoads> {
        let router = match (&self.roads, &self.osrm) {
            (Some(path), _) => {
                roads::verify_measurable(&scenario.instance)?;
                with_bar(|progress| Router::from_extract(path, progress))?
            }
            (None, Some(address)) => Router::from_server(address)?,
            (None, None) => return Ok(OpenRoads(None)),
        };
        let measured = with_bar(|progress| router.measure(&scenario.instance, progress))?;
        notes.retain(|note| !note.to_lowercase().starts_with("no speed is given"));
        notes.extend(measured.far_stops.iter().map(ToString::to_string));
        Arc::make_mut(&mut scenario.instance).travel = Travel::Matrix(measured.matrix);
        scenario.shapes = Shapes::default();
        Ok(OpenRoads(Some(router)))
    }
}

impl OpenRoads {
    /// Fetches the shapes of the plan's legs, before it is written.
    pub fn add_shapes(&self, scenario: &mut Scenario) -> Result<()> {
        let Some(router) = &self.0 else { return Ok(()) };
        let legs = roads::legs_without_shape(&scenario.instance, &scenario.plan, &scenario.shapes);
        with_bar(|progress| router.courses(&legs, progress))?
            .into_iter()
            .for_each(|course| scenario.shapes.insert(course));
        Ok(())
    }
}

/// The bar is drawn only on a terminal.
fn with_bar<T>(work: impl FnOnce(Progress<'_>) -> T) -> T {
    const STEPS: u64 = 1000;
    let style =
        ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%").unwrap_or_else(|_| ProgressStyle::default_bar());
    let bar = ProgressBar::new(STEPS).with_style(style).with_finish(ProgressFinish::AndClear);
    let report = |stage: &'static str, share: f32| {
        bar.set_message(stage);
        bar.set_position((share * STEPS as f32) as u64);
    };
    work(Progress { report: &report, ..Progress::unwatched() })
}
