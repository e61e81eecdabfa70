//! Answers questions about the roads, from whichever source.

use std::path::Path;
use std::sync::Arc;

use super::basemap::BaseMap;
use super::cache::ExtractCache;
use super::coverage::verify_depots;
use super::extract::Extract;
use super::measuring::{self, Draft, verify_measurable};
use super::osrm::{self, Patience, Server};
use super::progress::Progress;
use crate::error::{Error, Result};
use crate::model::{Instance, Matrix, Point, Profile, Source};
use crate::scenario::{RoadLeg, ShapeSet};

pub(super) enum Backend {
    Extract(Extract, Arc<BaseMap>),
    Server(Server),
}

pub(crate) struct Router {
    source: Source,
    pub(super) backend: Backend,
}

/// The lines that were found, each from the place itself to the next, and why any others were not.
pub(crate) struct Courses {
    pub lines: Vec<(ShapeSet, Vec<Point>)>,
    pub trouble: Option<Error>,
}

impl Router {
    pub fn from_extract(path: &Path, progress: Progress<'_>) -> Result<Self> {
        Self::with_cache(path, ExtractCache::open(path, progress)?, progress)
    }

    pub fn with_cache(path: &Path, cache: ExtractCache, progress: Progress<'_>) -> Result<Self> {
        let extract = Extract::open(path, cache, progress)?;
        let base_map = Arc::new(BaseMap::new(extract.map.clone()));
        // In full, so that a saved scenario finds it from any folder.
        let path =
            std::path::absolute(path).ok().filter(|_| !Source::is_sample_map(path)).unwrap_or_else(|| path.into());
        Ok(Self {
            source: Source::Extract(path.to_string_lossy().into()),
            backend: Backend::Extract(extract, base_map),
        })
    }

    /// Sends nothing yet.
    pub fn from_server(address: &str) -> Result<Self> {
        Self::with_patience(address.trim(), Patience::USUAL)
    }

    pub(super) fn with_patience(address: &str, patience: Patience) -> Result<Self> {
        Ok(Self { source: Source::Osrm(address.into()), backend: Backend::Server(Server::new(address, patience)?) })
    }

    /// For an extract that a scenario names in its own way.
    pub fn known_as(self, source: Source) -> Self {
        Self { source, ..self }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn base_map(&self) -> Option<&Arc<BaseMap>> {
        match &self.backend {
            Backend::Extract(_, base_map) => Some(base_map),
            Backend::Server(_) => None,
        }
    }

    /// Measures every leg, for each profile in the fleet.
    pub fn measure(&self, instance: &Instance, progress: Progress<'_>) -> Result<Matrix> {
        self.matrix(instance, false, progress)
    }

    /// Measures only what edits have put out of date, and keeps the rest.
    pub fn catch_up(&self, instance: &Instance, progress: Progress<'_>) -> Result<Matrix> {
        self.matrix(instance, true, progress)
    }

    fn matrix(&self, instance: &Instance, may_keep: bool, progress: Progress<'_>) -> Result<Matrix> {
        verify_measurable(instance)?;
        let drafts = match &self.backend {
            Backend::Extract(extract, _) => {
                let measured = |profile| {
                    let mut draft = Draft::new(instance, profile, may_keep);
                    let mut placed = extract.place(instance, profile, progress)?;
                    for (node, anchor) in placed.anchors.iter_mut().enumerate() {
                        draft.set_kerb(node, anchor.as_ref().map(|anchor| anchor.kerb()));
                        anchor.take_if(|_| draft.walking_time(node).is_infinite());
                    }
                    verify_depots(instance, &draft.walks, "the extract").map_err(|error| extract.blame(error))?;
                    for block in draft.blocks() {
                        draft.add(&block, placed.legs(&block[0], &block[1], progress)?);
                    }
                    Ok(draft)
                };
                instance.profiles().into_iter().map(measured).collect::<Result<_>>()?
            }
            // A server has one profile, its own.
            Backend::Server(server) => {
                let (mut draft, places) =
                    (Draft::new(instance, Profile::default(), may_keep), Vec::from_iter(instance.locations()));
                let (blocks, mut driven) = (draft.blocks(), Vec::new());
                for [rows, columns] in &blocks {
                    let (legs, kerbs) = server.legs(&places, [rows, columns], server_options(instance), progress)?;
                    rows.iter().zip(kerbs).for_each(|(&node, kerb)| draft.set_kerb(node, kerb));
                    driven.push(legs);
                }
                verify_depots(instance, &draft.walks, "the OSRM server's map")?;
                blocks.iter().zip(driven).for_each(|(block, legs)| draft.add(block, legs));
                vec![draft]
            }
        };
        Ok(measuring::matrix(instance, &self.source, drafts))
    }

    /// A generous guess at how long the courses of one plan take, as a multiple of the time of its matrix.
    pub fn courses_per_matrix(&self, places: usize) -> f64 {
        match self.backend {
            Backend::Extract(..) => 0.25,
            // By the number of requests.
            Backend::Server(_) => {
                (2 * places.div_ceil(osrm::LEGS_A_REQUEST)) as f64
                    / places.div_ceil(osrm::BLOCK_SIDE).max(1).pow(2) as f64
            }
        }
    }

    /// A line is straight where there is no way.
    pub fn courses(&self, instance: &Instance, legs: &[RoadLeg], progress: Progress<'_>) -> Result<Courses> {
        let (mut courses, mut left) = (Courses { lines: Vec::new(), trouble: None }, legs.to_vec());
        while let Some(&first) = left.first() {
            let (profile, set) =
                (instance.measured_profile(first.type_index), ShapeSet::of(instance, first.type_index));
            let alike = left.extract_if(.., |leg| instance.measured_profile(leg.type_index) == profile);
            let nodes: Vec<[usize; 2]> = alike.map(|leg| leg.nodes).collect();
            let ends = Vec::from_iter(nodes.iter().map(|leg| leg.map(|node| instance.location(node))));
            let stage = || progress.stage("Following the roads", nodes.len());
            let (lines, trouble) = match &self.backend {
                Backend::Extract(extract, _) => {
                    let lines = extract.place(instance, profile, progress)?.courses(&nodes, &stage())?;
                    (lines.into_iter().map(Some).collect(), None)
                }
                Backend::Server(server) => server.courses(&ends, server_options(instance), &stage(), progress)?,
            };
            courses
                .lines
                .extend(ends.into_iter().zip(lines).filter_map(|(ends, line)| Some((set, door_to_door(ends, line?)))));
            courses.trouble = courses.trouble.or(trouble);
        }
        Ok(courses)
    }
}

fn server_options(instance: &Instance) -> &'static str {
    if instance.road_options.allows_ferries { "" } else { "&exclude=ferry" }
}

/// What an OSRM server knows nothing of, if the day has any of it.
pub(crate) fn unknown_to_server(instance: &Instance) -> Option<&'static str> {
    let has_own_ways = instance.profiles() != [Profile::default()] || !instance.road_options.avoided.is_empty();
    (has_own_ways && matches!(instance.travel.source(), Some(Source::Osrm(_)))).then_some(
        "an OSRM server routes every vehicle by its own profile: the vehicles' profiles and sizes, and the areas to avoid, need a map extract",
    )
}

fn door_to_door([from, to]: [Point; 2], line: Vec<Point>) -> Vec<Point> {
    // About a decimetre, which keeps saved shapes short.
    let rounded = |point: Point| Point { x: (point.x * 1e6).round() / 1e6, y: (point.y * 1e6).round() / 1e6 };
    let mut course: Vec<Point> = [from].into_iter().chain(line.into_iter().map(rounded)).collect();
    course.dedup();
    course.push(to);
    course
}
