//! The flags for road travel.

use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::bar::with_bar;
use super::input::Input;
use super::print;
use crate::error::{Error, Result};
use crate::model::{Instance, Mode, Point, Profile, Source, Travel};
use crate::note::Note;
use crate::roads::{self, Courses, Router};
use crate::scenario::Scenario;

#[derive(clap::Args)]
#[command(next_help_heading = "Road travel")]
pub(super) struct RoadFlags {
    /// Drive on the roads of this OpenStreetMap extract, and find addresses on it; sample:orrenford is built in
    #[arg(long, value_name = "FILE.osm.pbf", conflicts_with = "osrm")]
    pub roads: Option<PathBuf>,
    /// Ask the OSRM server at this address for the roads; the stops' positions are sent to it
    #[arg(long, value_name = "URL")]
    osrm: Option<String>,
    #[command(flatten)]
    choices: Choices,
}

#[derive(clap::Args, Default, PartialEq)]
struct Choices {
    /// What every vehicle type is on the roads [default: van, unless the file says otherwise]
    #[arg(long, value_name = "van|car|lorry|bicycle|foot", value_parser = Mode::named)]
    profile: Option<Mode>,
    /// Of every vehicle type [default: the profile's]
    #[arg(long, value_name = "METRES")]
    vehicle_height: Option<f64>,
    /// Of every vehicle type [default: the profile's]
    #[arg(long, value_name = "METRES")]
    vehicle_width: Option<f64>,
    /// Of every vehicle type [default: the profile's]
    #[arg(long, value_name = "METRES")]
    vehicle_length: Option<f64>,
    /// Of every vehicle type, fully laden [default: the profile's]
    #[arg(long, value_name = "TONNES")]
    vehicle_weight: Option<f64>,
    /// Take no ferries
    #[arg(long)]
    no_ferries: bool,
    /// The longest walk from the road to a stop; one that is farther cannot be served [default: 500]
    #[arg(long, value_name = "METRES")]
    max_walk: Option<f64>,
    /// Keep out of an area, given by its corners or by two opposite corners of a box; repeatable
    #[arg(long, value_name = "LAT,LON;LAT,LON;…", value_parser = area, allow_hyphen_values = true)]
    avoid: Vec<Area>,
}

#[derive(Clone, PartialEq)]
struct Area(Vec<Point>);

fn area(text: &str) -> Result<Area, &'static str> {
    let corner = |text: &str| {
        let (latitude, longitude) = text.split_once(',')?;
        Some(Point { x: longitude.trim().parse().ok()?, y: latitude.trim().parse().ok()? })
    };
    let corners: Vec<Point> =
        text.split(';').map(corner).collect::<Option<_>>().ok_or("give each corner as LAT,LON, with ; between them")?;
    Ok(Area(match corners[..] {
        [one, other] => vec![one, Point { x: one.x, y: other.y }, other, Point { x: other.x, y: one.y }],
        _ => corners,
    }))
}

impl Choices {
    fn apply(&self, instance: &mut Instance) -> Result<()> {
        for profile in instance.fleet.iter_mut().map(|vehicles| &mut vehicles.profile) {
            // The measures of a lorry say nothing of the bicycle that takes its place.
            let own = self.profile.filter(|&mode| mode != profile.mode).map_or(*profile, Profile::of);
            *profile = Profile {
                mode: own.mode,
                height: self.vehicle_height.or(own.height),
                width: self.vehicle_width.or(own.width),
                length: self.vehicle_length.or(own.length),
                weight: self.vehicle_weight.or(own.weight),
            };
        }
        let options = &mut instance.road_options;
        options.allows_ferries &= !self.no_ferries;
        options.longest_walk = self.max_walk.unwrap_or(options.longest_walk);
        options.avoided.extend(self.avoid.iter().map(|area| area.0.clone()));
        instance.assign_tables();
        instance.validate_draft()
    }
}

/// The source of road travel in use, if any.
#[derive(Default)]
pub(super) struct OpenRoads {
    router: Option<Router>,
    /// A guess at how long [`Self::add_shapes`] takes.
    pub shaping_time: Duration,
}

impl RoadFlags {
    /// Gives the instance road travel, if a flag asks for it or changes what its travel was measured for.
    pub fn apply(&self, input: &Input, scenario: &mut Scenario, notes: &mut Vec<Note>) -> Result<OpenRoads> {
        let has_choices = self.choices != Choices::default();
        if has_choices {
            self.choices.apply(Arc::make_mut(&mut scenario.instance))?;
        }
        let instance = &scenario.instance;
        // The sample town is always at hand, so its routes can always be drawn along its streets.
        let must_renew = instance.is_in_sample_town()
            || (has_choices && instance.has_outdated_roads())
            || (input.keeps_roads() && instance.is_on_roads());
        let mut roads = OpenRoads { router: self.router(&scenario.instance, must_renew)?, ..OpenRoads::default() };
        if let Some(router) = &roads.router {
            let began = Instant::now();
            let matrix = with_bar(|progress| router.measure(&scenario.instance, progress))?;
            roads.shaping_time = began.elapsed().mul_f64(router.courses_per_matrix(scenario.instance.node_count()));
            input.disregard_speed(notes);
            let instance = Arc::make_mut(&mut scenario.instance);
            instance.travel = Travel::Matrix(matrix);
            instance.assign_tables();
        } else if has_choices && !scenario.instance.is_on_roads() {
            notes.push(Note::warning("The flags for road travel have no effect without --roads or --osrm."));
        }
        notes.extend(roads::far_stops(&scenario.instance).map(|(_, remark)| Note::assumption(remark)));
        notes.extend(roads::unknown_to_server(&scenario.instance).map(Note::warning));
        if scenario.instance.has_outdated_roads() {
            notes.push(Note::warning(
                "The roads were measured for other vehicles or choices: give --roads or --osrm to measure them again.",
            ));
        }
        Ok(roads)
    }

    fn router(&self, instance: &Instance, must_renew: bool) -> Result<Option<Router>> {
        let to_renew = instance.travel.source().filter(|_| must_renew);
        match (&self.roads, &self.osrm, to_renew) {
            (Some(path), ..) => {
                roads::verify_measurable(instance)?;
                with_bar(|progress| Router::from_extract(path, progress)).map(Some)
            }
            (None, Some(address), _) => Router::from_server(address).map(Some),
            (None, None, Some(Source::Extract(path))) => with_bar(|progress| roads::reopen(path, progress)).map(Some),
            // A server is never contacted because a file names it.
            (None, None, Some(_)) => {
                Err(Error::new("these flags need the roads to be measured again: give --osrm or --roads"))
            }
            (None, None, None) => Ok(None),
        }
    }
}

impl OpenRoads {
    /// Fetches the shapes of the plan's legs, before it is written.
    pub fn add_shapes(&self, scenario: &mut Scenario) -> Result<()> {
        let Some(router) = &self.router else { return Ok(()) };
        scenario.shapes = roads::shapes_after_switch(scenario);
        let legs = roads::legs_without_shape(&scenario.instance, &scenario.plan, &scenario.shapes);
        let Courses { lines, trouble } = with_bar(|progress| router.courses(&scenario.instance, &legs, progress))?;
        lines.into_iter().for_each(|(set, course)| scenario.shapes.insert(set, course));
        if let Some(cause) = trouble {
            print::to_stderr(&format!("warning: some legs are drawn straight, because {cause}"));
        }
        Ok(())
    }
}
