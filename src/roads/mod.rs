//! Road travel, from an OpenStreetMap extract or an OSRM server.

#[allow(dead_code, unused_imports)]
pub(crate) mod cache;
mod coverage;
mod network;
mod osrm;
#[allow(unused_imports)]
pub(crate) mod pbf;
#[cfg(any(test, feature = "benchmarks"))]
pub(crate) mod pbf_writer;
mod progress;
mod shapes;
#[cfg(test)]
pub(crate) mod tests;
pub(crate) mod web;

use std::path::Path;
use std::sync::Arc;

pub(crate) use coverage::FarStop;
pub(crate) use network::{Network, Rank};
pub(crate) use progress::Progress;
pub(crate) use shapes::{legs_without_shape, shapes_after_switch};

use crate::error::{Error, Result};
use crate::model::{Instance, Matrix, Point, Source, Space, Table, Travel, limits};
use osrm::{Patience, Server};
use progress::Stage;

#[derive(Clone, Copy, Debug, PartialEq)]
struct Leg {
    minutes: f64,
    km: f64,
}

impl Leg {
    const NO_WAY: Self = Self { minutes: f64::INFINITY, km: f64::INFINITY };
    const STAYING: Self = Self { minutes: 0.0, km: 0.0 };

    /// To a thousandth of a minute and to the metre, which keeps a saved matrix short.
    fn new(seconds: f64, metres: f64) -> Self {
        Self { minutes: (seconds / 0.06).round() / 1e3, km: metres.round() / 1e3 }
    }
}

enum Backend {
    Extract(Arc<Network>),
    Server(Server),
}

/// Answers questions about the roads.
pub(crate) struct Router {
    source: Source,
    backend: Backend,
}

pub(crate) struct Measured {
    pub matrix: Matrix,
    pub far_stops: Vec<FarStop>,
}

impl Router {
    pub fn from_extract(path: &Path, progress: Progress<'_>) -> Result<Self> {
        let backend = Backend::Extract(Arc::new(Network::read(path, progress)?));
        // In full, so that a saved scenario finds it from any folder.
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        Ok(Self { source: Source::Extract(path.to_string_lossy().into()), backend })
    }

    /// Sends nothing yet.
    pub fn from_server(address: &str) -> Result<Self> {
        Self::with_patience(address.trim(), Patience::USUAL)
    }

    fn with_patience(address: &str, patience: Patience) -> Result<Self> {
        Ok(Self { source: Source::Osrm(address.into()), backend: Backend::Server(Server::new(address, patience)?) })
    }

    /// For an extract that a scenario names in its own way.
    pub fn known_as(self, source: Source) -> Self {
        Self { source, ..self }
    }

    pub fn source(&self) -> &Source {
        &self.source
    }

    pub fn network(&self) -> Option<&Arc<Network>> {
        match &self.backend {
            Backend::Extract(network) => Some(network),
            Backend::Server(_) => None,
        }
    }

    /// The stops that are far from an extract's roads, with no leg measured. A server is not asked.
    pub fn far_stops(&self, instance: &Instance) -> Result<Vec<FarStop>> {
        let Some(network) = self.network() else { return Ok(Vec::new()) };
        let kerbs = network.kerbs(&Vec::from_iter(instance.locations()))?;
        Ok(coverage::far_stops(instance, &Vec::from_iter(0..kerbs.len()), &kerbs))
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
        let size = instance.node_count();
        let all = Vec::from_iter(0..size);
        let others: Vec<usize> = (0..size).filter(|node| nodes.binary_search(node).is_err()).collect();
        let stage = progress.stage("Measuring the legs", nodes.len() * (size + others.len()));
        let mut table = Table { size, distance: vec![0.0; size * size], time: None };
        let mut time = table.distance.clone();
        let mut write = |from: usize, to: usize, leg: Leg| {
            let leg = if from == to { Leg::STAYING } else { leg };
            (table.distance[from * size + to], time[from * size + to]) = (leg.km, leg.minutes);
        };
        for (from, to) in cells(&others, &others) {
            write(from, to, Leg { minutes: instance.time(from, to), km: instance.distance(from, to) });
        }
        let mut far_stops = Vec::new();
        for (from, to) in [(nodes, all.as_slice()), (&others, nodes)] {
            if !from.is_empty() && !to.is_empty() {
                let (legs, far) = self.block(instance, from, to, &stage, progress)?;
                cells(from, to).zip(legs).for_each(|((from, to), leg)| write(from, to, leg));
                far_stops.extend(far);
            }
        }
        table.time = Some(time);
        Ok(Measured { matrix: Matrix::new(table, self.source.clone()), far_stops })
    }

    /// The legs row by row, and which of `from` are far from a road.
    fn block(
        &self,
        instance: &Instance,
        from: &[usize],
        to: &[usize],
        stage: &Stage<'_>,
        progress: Progress<'_>,
    ) -> Result<(Vec<Leg>, Vec<FarStop>)> {
        let [starts, ends] = [from, to].map(|nodes| Vec::from_iter(nodes.iter().map(|&node| instance.location(node))));
        let judge = |kerbs: &[Point]| coverage::covered(coverage::far_stops(instance, from, kerbs), &self.source);
        match &self.backend {
            Backend::Extract(network) => {
                let far_stops = judge(&network.kerbs(&starts)?)?;
                Ok((network.legs(&starts, &ends, stage)?, far_stops))
            }
            Backend::Server(server) => {
                let (legs, kerbs) = server.legs(&starts, &ends, stage, progress)?;
                Ok((legs, judge(&kerbs)?))
            }
        }
    }

    /// A generous guess at how long the courses of one plan take, as a multiple of the time of its matrix.
    pub fn courses_per_matrix(&self, places: usize) -> f64 {
        match self.backend {
            Backend::Extract(_) => 0.25,
            // A leg takes a request, as does a whole block of the matrix.
            Backend::Server(_) => places as f64 / places.div_ceil(osrm::BLOCK_SIDE).max(1).pow(2) as f64,
        }
    }

    /// The line of each leg, from the place itself to the next. It is straight where there is no way.
    pub fn courses(&self, legs: &[[Point; 2]], progress: Progress<'_>) -> Result<Vec<Vec<Point>>> {
        let stage = progress.stage("Following the roads", legs.len());
        let lines = match &self.backend {
            Backend::Extract(network) => network.courses(legs, &stage)?,
            Backend::Server(server) => legs
                .iter()
                .map(|ends| stage.advance(1).and_then(|()| server.course(ends, progress)))
                .collect::<Result<_>>()?,
        };
        // About a decimetre, which keeps saved shapes short.
        let rounded = |point: Point| Point { x: (point.x * 1e6).round() / 1e6, y: (point.y * 1e6).round() / 1e6 };
        let joined = |(&[from, to], line): (&[Point; 2], Vec<Point>)| {
            let mut course: Vec<Point> = [from].into_iter().chain(line.into_iter().map(rounded)).collect();
            course.dedup();
            course.push(to);
            course
        };
        Ok(legs.iter().zip(lines).map(joined).collect())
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
