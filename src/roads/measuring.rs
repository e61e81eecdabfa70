//! Makes a matrix from the legs that are driven and the walks from the road, measuring no more than it must.

use std::sync::Arc;

use super::leg::Leg;
use crate::error::{Error, Result};
use crate::model::{Instance, Matrix, Point, Profile, RoadBasis, RoadOptions, Source, Space, Table, Travel, limits};

/// Refuses an instance that cannot have road travel, before any long work.
pub(crate) fn verify_measurable(instance: &Instance) -> Result<()> {
    if instance.space != Space::Geographic {
        return Err(Error::new("road travel needs places with a latitude and a longitude, and these have none"));
    }
    let sizes = [
        (instance.node_count(), "places", limits::MATRIX_PLACES),
        (instance.profiles().len(), "kinds and sizes of vehicle", limits::ROAD_PROFILES),
        (instance.node_count().pow(2) * instance.profiles().len(), "legs for all profiles", limits::MATRIX_LEGS),
    ];
    match sizes.into_iter().find(|(size, _, limit)| size > limit) {
        Some((size, what, limit)) => {
            Err(Error::new(format!("{size} {what} is above the limit of {limit} for road travel")))
        }
        None => Ok(()),
    }
}

pub(super) fn matrix(instance: &Instance, source: &Source, drafts: Vec<Draft<'_>>) -> Matrix {
    let mut basis = RoadBasis { options: instance.road_options.clone(), ..RoadBasis::default() };
    let mut tables = Vec::new();
    for draft in drafts {
        tables.push(draft.table);
        basis.profiles.push(draft.profile);
        basis.walks.push(draft.walks);
    }
    let first = Matrix::new(tables.remove(0), source.clone());
    Matrix { more_tables: tables.into_iter().map(Arc::new).collect(), basis: Arc::new(basis), ..first }
}

/// One profile's table, while it is being measured.
pub(super) struct Draft<'a> {
    instance: &'a Instance,
    profile: Profile,
    table: Table,
    /// Whether the legs between two such nodes are those that the instance has already.
    is_kept: Vec<bool>,
    /// In metres, for each node.
    pub walks: Vec<f64>,
}

impl<'a> Draft<'a> {
    pub fn new(instance: &'a Instance, profile: Profile, may_keep: bool) -> Self {
        let size = instance.node_count();
        let table = Table { size, distance: vec![0.0; size * size], time: Some(vec![0.0; size * size]) };
        let mut draft = Self { instance, profile, table, is_kept: vec![false; size], walks: vec![0.0; size] };
        if let Travel::Matrix(matrix) = &instance.travel
            && may_keep
            && matrix.basis.options == instance.road_options
            && let Some(table) = matrix.basis.profiles.iter().position(|&own| own == profile)
        {
            let kept = Vec::from_iter((0..size).filter_map(|node| Some((node, matrix.walk(table, node)?))));
            for &(from, walk) in &kept {
                (draft.is_kept[from], draft.walks[from]) = (true, walk);
                for &(to, _) in &kept {
                    let (km, minutes) = instance.travel_by(table, from, to);
                    draft.write(from, to, Leg { minutes, km });
                }
            }
        }
        draft
    }

    /// A place that is now served from another road is measured again, though it has not moved. That happens when a
    /// depot moves to another network.
    pub fn set_kerb(&mut self, node: usize, kerb: Option<Point>) {
        let metres =
            kerb.map_or(f64::INFINITY, |kerb| (self.instance.location(node).great_circle_km(kerb) * 1e3).round());
        self.is_kept[node] &= std::mem::replace(&mut self.walks[node], metres) == metres;
    }

    /// In seconds, one way. It is infinite for a stop that is too far. A vehicle waits at its depot, so that has none.
    pub fn walking_time(&self, node: usize) -> f64 {
        match self.walks[node] {
            _ if node < self.instance.depots.len() => 0.0,
            metres if metres > self.instance.road_options.longest_walk => f64::INFINITY,
            metres => RoadOptions::walking_minutes(metres) * 60.0,
        }
    }

    /// The rows and the columns of each part of the table that is to be measured.
    pub fn blocks(&self) -> Vec<[Vec<usize>; 2]> {
        let all = 0..self.instance.node_count();
        let (kept, new): (Vec<usize>, Vec<usize>) = all.clone().partition(|&node| self.is_kept[node]);
        let blocks = [[new.clone(), all.collect()], [kept, new]];
        blocks.into_iter().filter(|block| block.iter().all(|nodes| !nodes.is_empty())).collect()
    }

    /// Takes the legs of a block, from kerb to kerb and row by row, once every kerb is known.
    pub fn add(&mut self, [rows, columns]: &[Vec<usize>; 2], legs: Vec<Leg>) {
        let cells = rows.iter().flat_map(|&from| columns.iter().map(move |&to| (from, to)));
        for ((from, to), driven) in cells.zip(legs) {
            let seconds = self.walking_time(from) + driven.minutes * 60.0 + self.walking_time(to);
            let leg = match seconds.is_finite() {
                _ if from == to => Leg::STAYING,
                // Two orders at one door share the walk.
                true if self.instance.location(from) == self.instance.location(to) => Leg::STAYING,
                true => Leg::new(seconds, driven.km * 1e3),
                false => Leg::NO_WAY,
            };
            self.write(from, to, leg);
        }
    }

    fn write(&mut self, from: usize, to: usize, leg: Leg) {
        let cell = from * self.table.size + to;
        self.table.distance[cell] = leg.km;
        self.table.time.iter_mut().for_each(|times| times[cell] = leg.minutes);
    }
}
