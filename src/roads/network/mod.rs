//! The road network of an OpenStreetMap extract, as a van may drive it.

mod extract;
mod graph;
mod search;
mod snap;
mod streets;
mod turns;
mod van;

use std::path::Path;

use rayon::prelude::*;
pub(crate) use van::Rank;

use super::Leg;
use super::progress::{Progress, Stage};
use crate::error::{Error, Result};
use crate::model::Point;
use extract::Extract;
use graph::Graph;
use search::{Cost, Gate, Search};
use snap::{Index, Spot};
use streets::{Lane, Streets};

/// A place this near the end of a road is at the junction, and may leave it by any road.
const AT_JUNCTION_KM: f64 = 0.001;

pub(crate) struct Network {
    streets: Streets,
    graph: Graph,
    index: Index,
    /// Whether each road is in the main network, and a van may stop on it.
    takes_stops: Vec<bool>,
}

/// Where a place meets the network.
struct Anchor {
    spot: Spot,
    exits: Vec<Gate>,
    entries: Vec<Gate>,
}

impl Network {
    pub fn read(path: &Path, progress: Progress<'_>) -> Result<Self> {
        Extract::read(path, progress)
            .and_then(|extract| Self::new(extract, progress))
            .map_err(|error| error.in_file(path))
    }

    fn new(extract: Extract, progress: Progress<'_>) -> Result<Self> {
        let stage = progress.stage("Joining the roads", 2);
        let streets = Streets::new(&extract);
        let forbidden = turns::forbidden_sequences(&streets, &extract.restrictions);
        drop(extract);
        stage.advance(1)?;
        let connect = || {
            let graph = Graph::new(&streets, &forbidden);
            (graph.main_roads(&streets), graph)
        };
        let ((is_main, graph), index) = rayon::join(connect, || Index::new(&streets));
        let takes_stops: Vec<bool> =
            streets.roads.iter().zip(is_main).map(|(road, is_main)| is_main && road.usage.allows_stopping).collect();
        if !takes_stops.contains(&true) {
            return Err(Error::new("the extract has no roads that a van can use"));
        }
        stage.advance(1)?;
        Ok(Self { streets, graph, index, takes_stops })
    }

    /// The roads that may cross the area between two corners, for drawing.
    pub fn streets_within(&self, corners: [Point; 2]) -> impl Iterator<Item = (Rank, &[Point])> {
        self.index.within(corners).map(|road| (self.streets.roads[road].usage.rank, self.streets.line(road)))
    }

    fn spot(&self, place: Point) -> Result<Spot> {
        self.index.nearest(&self.streets, &self.takes_stops, place).ok_or_else(|| Error::new("no road was found"))
    }

    /// Where the van stops for each place.
    pub(super) fn kerbs(&self, places: &[Point]) -> Result<Vec<Point>> {
        places.par_iter().map(|&place| Ok(self.spot(place)?.location)).collect()
    }

    fn anchor(&self, place: Point) -> Result<Anchor> {
        let (spot, streets, graph) = (self.spot(place)?, &self.streets, &self.graph);
        let is_at_start =
            |lane: &Lane| (spot.share - lane.start()).abs() * streets.roads[spot.road].km < AT_JUNCTION_KM;
        if let Some(lane) = Lane::both(spot.road).into_iter().find(is_at_start) {
            let gate = |vertex| Gate { vertex, cost: Cost::ZERO, lane: None };
            let entries: Vec<Gate> = graph.vertices_at(streets.tail(lane)).map(gate).collect();
            return Ok(Anchor { spot, exits: entries[..1].to_vec(), entries });
        }
        let (mut exits, mut entries) = (Vec::new(), Vec::new());
        for lane in streets.open_lanes(spot.road..spot.road + 1) {
            exits.push(Gate {
                vertex: graph.arrival(lane),
                cost: streets.cost(lane, lane.end() - spot.share),
                lane: Some(lane),
            });
            for vertex in graph.vertices_at(streets.tail(lane)) {
                let turn = graph.forward.at(vertex).iter().find(|step| step.lane == lane);
                let cost = turn
                    .map(|step| step.cost - streets.cost(lane, 1.0) + streets.cost(lane, spot.share - lane.start()));
                entries.extend(cost.map(|cost| Gate { vertex, cost, lane: Some(lane) }));
            }
        }
        Ok(Anchor { spot, exits, entries })
    }

    /// Of staying on the road that two spots share, if they do and its direction allows.
    fn direct_cost(&self, from: Spot, to: Spot) -> Cost {
        if from.road != to.road {
            return Cost::UNREACHED;
        }
        let ahead = to.share - from.share;
        let mut lanes = self.streets.open_lanes(from.road..from.road + 1);
        let lane = lanes.find(|lane| ahead * (lane.end() - lane.start()) >= 0.0);
        lane.map_or(Cost::UNREACHED, |lane| self.streets.cost(lane, ahead))
    }

    /// The quickest leg from each of `from` to each of `to`, row by row.
    pub(super) fn legs(&self, from: &[Point], to: &[Point], stage: &Stage<'_>) -> Result<Vec<Leg>> {
        let anchors = |places: &[Point]| places.par_iter().map(|&place| self.anchor(place)).collect::<Result<Vec<_>>>();
        let (from, to) = (anchors(from)?, anchors(to)?);
        let exits: Vec<&[Gate]> = from.iter().map(|anchor| anchor.exits.as_slice()).collect();
        let entries: Vec<&[Gate]> = to.iter().map(|anchor| anchor.entries.as_slice()).collect();
        // One search gives a whole row, or against the traffic a whole column.
        let by_rows = from.len() <= to.len();
        let (adjacency, starts, goals) =
            if by_rows { (&self.graph.forward, exits, entries) } else { (&self.graph.backward, entries, exits) };
        let line = |search: &mut Search<'_>, start: &&[Gate]| {
            search.run(start, &goals);
            stage.advance(goals.len())?;
            Ok(goals.iter().map(|goal| search.least_cost(goal)).collect())
        };
        let lines: Vec<Vec<Cost>> =
            starts.par_iter().map_init(|| Search::new(adjacency), line).collect::<Result<_>>()?;
        let leg = |(row, column): (usize, usize)| {
            let searched = if by_rows { lines[row][column] } else { lines[column][row] };
            searched.min(self.direct_cost(from[row].spot, to[column].spot)).leg()
        };
        Ok((0..from.len()).flat_map(|row| (0..to.len()).map(move |column| (row, column))).map(leg).collect())
    }

    /// The line of each leg, from kerb to kerb.
    pub(super) fn courses(&self, legs: &[[Point; 2]], stage: &Stage<'_>) -> Result<Vec<Vec<Point>>> {
        let course = |search: &mut Search<'_>, &[from, to]: &[Point; 2]| {
            stage.advance(1)?;
            Ok(self.course(search, &self.anchor(from)?, &self.anchor(to)?).unwrap_or_default())
        };
        legs.par_iter().map_init(|| Search::new(&self.graph.forward), course).collect()
    }

    fn course(&self, search: &mut Search<'_>, from: &Anchor, to: &Anchor) -> Option<Vec<Point>> {
        search.run(&from.exits, &[&to.entries]);
        let (searched, direct) = (search.least_cost(&to.entries), self.direct_cost(from.spot, to.spot));
        if direct <= searched {
            return (direct != Cost::UNREACHED)
                .then(|| self.streets.stretch(from.spot.road, from.spot.share, to.spot.share));
        }
        let entry = to.entries.iter().find(|gate| search.cost_through(gate) == searched)?;
        let mut stretches = Vec::from_iter(entry.lane.map(|lane| (lane, lane.start(), to.spot.share)));
        let mut vertex = entry.vertex;
        let exit = loop {
            let cost = search.cost_of(vertex);
            if let Some(exit) = from.exits.iter().find(|gate| gate.vertex == vertex && gate.cost == cost) {
                break exit;
            }
            let step =
                self.graph.backward.at(vertex).iter().find(|step| search.cost_of(step.vertex) + step.cost == cost)?;
            stretches.push((step.lane, step.lane.start(), step.lane.end()));
            vertex = step.vertex;
        };
        stretches.extend(exit.lane.map(|lane| (lane, from.spot.share, lane.end())));
        Some(
            stretches
                .into_iter()
                .rev()
                .flat_map(|(lane, start, end)| self.streets.stretch(lane.road(), start, end))
                .collect(),
        )
    }
}
