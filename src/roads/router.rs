//! Answers questions about the roads, from whichever source.

use std::path::Path;
use std::sync::Arc;

use super::basemap::BaseMap;
use super::cache::ExtractCache;
use super::coverage::{self, FarStop};
use super::extract::Extract;
use super::leg::Leg;
use super::osrm::{self, Patience, Server};
use super::profile::{Profile, RoadOptions};
use super::progress::Progress;
use crate::error::{Error, Result};
use crate::model::{Instance, Matrix, Point, Source, Space, Table, Travel, limits};

pub(super) enum Backend {
    Extract(Extract, Arc<BaseMap>),
    Server(Server),
}

pub(crate) struct Router {
    source: Source,
    pub(super) backend: Backend,
    pub(super) profile: Profile,
    pub(super) options: RoadOptions,
}

pub(crate) struct Measured {
    pub matrix: Matrix,
    pub far_stops: Vec<FarStop>,
}

/// The lines that were found, each from the place itself to the next, and why any others were not.
pub(crate) struct Courses {
    pub lines: Vec<Vec<Point>>,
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
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Ok(Self::new(Source::Extract(path.to_string_lossy().into()), Backend::Extract(extract, base_map)))
    }

    fn new(source: Source, backend: Backend) -> Self {
        Self { source, backend, profile: Profile::default(), options: RoadOptions::default() }
    }

    /// Sends nothing yet.
    pub fn from_server(address: &str) -> Result<Self> {
        Self::with_patience(address.trim(), Patience::USUAL)
    }

    pub(super) fn with_patience(address: &str, patience: Patience) -> Result<Self> {
        Ok(Self::new(Source::Osrm(address.into()), Backend::Server(Server::new(address, patience)?)))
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

    /// The stops that are far from an extract's roads, with no leg measured. A server is not asked.
    pub fn far_stops(&self, instance: &Instance) -> Result<Vec<FarStop>> {
        match self.backend {
            Backend::Extract(..) => Ok(self.measure_nodes(instance, &[], Progress::unwatched())?.far_stops),
            Backend::Server(_) => Ok(Vec::new()),
        }
    }

    /// Measures every leg.
    pub fn measure(&self, instance: &Instance, progress: Progress<'_>) -> Result<Measured> {
        self.measure_nodes(instance, &Vec::from_iter(0..instance.node_count()), progress)
    }

    /// Measures only the rows and columns of the places that were added or moved, and keeps the rest.
    pub fn measure_estimated(&self, instance: &Instance, progress: Progress<'_>) -> Result<Measured> {
        match &instance.travel {
            Travel::Matrix(matrix) => self.measure_nodes(instance, &Vec::from_iter(matrix.estimated()), progress),
            Travel::Straight(_) => self.measure(instance, progress),
        }
    }

    /// `nodes` are in order.
    fn measure_nodes(&self, instance: &Instance, nodes: &[usize], progress: Progress<'_>) -> Result<Measured> {
        verify_measurable(instance)?;
        let (size, places) = (instance.node_count(), Vec::from_iter(instance.locations()));
        let all = Vec::from_iter(0..size);
        let others: Vec<usize> = (0..size).filter(|node| nodes.binary_search(node).is_err()).collect();
        let blocks = [[nodes, all.as_slice()], [&others, nodes]]
            .into_iter()
            .filter(|block| block.iter().all(|side| !side.is_empty()));
        let walk = |node: usize, kerb: Option<Point>| {
            kerb.map_or(f64::INFINITY, |kerb| (places[node].great_circle_km(kerb) * 1e3).round())
        };
        let (mut walks, mut driven) = (vec![0.0; size], Vec::new());
        match &self.backend {
            Backend::Extract(extract, _) => {
                let mut placed = extract.place(instance, self.profile, &self.options, progress)?;
                for (node, anchor) in placed.anchors.iter_mut().enumerate() {
                    walks[node] = walk(node, anchor.as_ref().map(|anchor| anchor.kerb()));
                    anchor.take_if(|_| node >= instance.depots.len() && walks[node] > self.options.longest_walk);
                }
                coverage::verify_depots(instance, &walks, "the extract").map_err(|error| extract.blame(error))?;
                for [from, to] in blocks.clone() {
                    driven.extend(placed.legs(from, to, progress)?);
                }
            }
            Backend::Server(server) => {
                for block in blocks.clone() {
                    let (legs, kerbs) = server.legs(&places, block, "", progress)?;
                    block[0].iter().zip(kerbs).for_each(|(&node, kerb)| walks[node] = walk(node, kerb));
                    driven.extend(legs);
                }
                coverage::verify_depots(instance, &walks, "the OSRM server's map")?;
            }
        }
        let walking = |node: usize| match walks[node] {
            _ if node < instance.depots.len() => 0.0,
            metres if metres > self.options.longest_walk => f64::INFINITY,
            metres => metres / RoadOptions::WALKING_KMH * 3.6,
        };
        let mut table = Table { size, distance: vec![0.0; size * size], time: None };
        let mut time = table.distance.clone();
        let mut write = |from: usize, to: usize, leg: Leg| {
            (table.distance[from * size + to], time[from * size + to]) = (leg.km, leg.minutes);
        };
        for (from, to) in cells(&others, &others) {
            write(from, to, Leg { minutes: instance.time(from, to), km: instance.distance(from, to) });
        }
        for ((from, to), leg) in blocks.flat_map(|[from, to]| cells(from, to)).zip(driven) {
            let seconds = leg.minutes * 60.0 + walking(from) + walking(to);
            let leg = match seconds.is_finite() {
                _ if from == to => Leg::STAYING,
                true if places[from] == places[to] => Leg::STAYING,
                true => Leg::new(seconds, leg.km * 1e3),
                false => Leg::NO_WAY,
            };
            write(from, to, leg);
        }
        table.time = Some(time);
        let far_stops = coverage::far_stops(instance, &walks, self.profile.mode, &self.options);
        Ok(Measured { matrix: Matrix::new(table, self.source.clone()), far_stops })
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

    /// For legs between nodes. A line is straight where there is no way.
    pub fn courses(&self, instance: &Instance, legs: &[[usize; 2]], progress: Progress<'_>) -> Result<Courses> {
        let ends = Vec::from_iter(legs.iter().map(|leg| leg.map(|node| instance.location(node))));
        let stage = || progress.stage("Following the roads", legs.len());
        let (lines, trouble) = match &self.backend {
            Backend::Extract(extract, _) => {
                let lines = extract.place(instance, self.profile, &self.options, progress)?.courses(legs, &stage())?;
                (lines.into_iter().map(Some).collect(), None)
            }
            Backend::Server(server) => server.courses(&ends, "", &stage(), progress)?,
        };
        // About a decimetre, which keeps saved shapes short.
        let rounded = |point: Point| Point { x: (point.x * 1e6).round() / 1e6, y: (point.y * 1e6).round() / 1e6 };
        let joined = |([from, to], line): ([Point; 2], Option<Vec<Point>>)| {
            let mut course: Vec<Point> = [from].into_iter().chain(line?.into_iter().map(rounded)).collect();
            course.dedup();
            course.push(to);
            Some(course)
        };
        Ok(Courses { lines: ends.into_iter().zip(lines).filter_map(joined).collect(), trouble })
    }
}

/// Refuses an instance that cannot have road travel, before any long work.
pub(crate) fn verify_measurable(instance: &Instance) -> Result<()> {
    if instance.space != Space::Geographic {
        return Err(Error::new("road travel needs places with a latitude and a longitude, and these have none"));
    }
    match instance.node_count() {
        places if places > limits::MATRIX_PLACES => {
            Err(Error::new(format!("{places} places is above the limit of {} for road travel", limits::MATRIX_PLACES)))
        }
        _ => Ok(()),
    }
}

fn cells(rows: &[usize], columns: &[usize]) -> impl Iterator<Item = (usize, usize)> {
    rows.iter().flat_map(move |&row| columns.iter().map(move |&column| (row, column)))
}
