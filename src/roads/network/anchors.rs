//! How a point on a road is joined to the graph.

use std::sync::Arc;

use super::components::Components;
use super::cost::{Cost, Step};
use super::graph::{Graph, Phase};
use super::permits::Permits;
use crate::error::{Error, Result};
use crate::model::{Point, Profile, RoadOptions};
use crate::roads::map::{Lane, Map};
use crate::roads::tags::Passage;

/// A place this near the end of a road is at the junction, and may leave it by any road.
const AT_JUNCTION_CENTIMETRES: f64 = 100.0;

/// The roads of a map for one profile.
pub(crate) struct Network {
    pub(super) graph: Graph,
    components: Components,
}

/// A position on a road.
#[derive(Clone, Copy)]
pub(super) struct Spot {
    pub road: u32,
    /// Of the road's length.
    pub share: f64,
    pub location: Point,
}

/// The steps between a spot and the graph, each with its lane. A spot at a junction has no lanes.
#[derive(Default)]
pub(super) struct Links {
    pub steps: Vec<Step>,
    pub lanes: Vec<Lane>,
}

impl Links {
    fn add(&mut self, vertex: u32, cost: Cost, lane: Option<Lane>) {
        self.steps.push(Step { vertex, cost });
        self.lanes.extend(lane);
    }
}

/// Where a vehicle stops for a place.
pub(crate) struct Anchor {
    pub(super) spot: Spot,
    pub(super) exits: Links,
    pub(super) entries: Links,
    pub(super) component: u32,
}

impl Anchor {
    pub fn kerb(&self) -> Point {
        self.spot.location
    }
}

impl Network {
    pub fn new(map: Arc<Map>, profile: Profile, options: &RoadOptions) -> Result<Self> {
        let graph = Graph::new(Permits::new(map, profile, options));
        let components = Components::new(&graph);
        if components.is_empty() {
            return Err(Error::new(format!("the extract has no roads that {} can use", profile.mode.traveller())));
        }
        Ok(Self { graph, components })
    }

    pub(super) fn permits(&self) -> &Permits {
        &self.graph.turns.permits
    }

    /// Nothing where a vehicle could not both come and go.
    pub(super) fn anchor(&self, spot: Spot) -> Option<Anchor> {
        let (turns, permits, streets) = (&self.graph.turns, self.permits(), self.permits().streets());
        let (mut exits, mut entries) = (Links::default(), Links::default());
        if let Some(junction) = self.public_junction_at(spot) {
            exits.add(turns.vertices_at(junction).start, Cost::ZERO, None);
            let public = turns.vertices_at(junction).filter(|&vertex| turns.phase(vertex) != Phase::Arriving);
            public.for_each(|vertex| entries.add(vertex, Cost::ZERO, None));
        } else {
            for lane in Lane::both(spot.road).into_iter().filter(|&lane| permits.is_open(lane)) {
                if permits.is_clear(spot.road, spot.share, lane.end()) {
                    exits.add(turns.after_setting_off(lane)?, permits.cost(lane, lane.end() - spot.share), Some(lane));
                }
                if permits.is_clear(spot.road, lane.start(), spot.share) {
                    for (vertex, turn) in
                        turns.vertices_at(streets.tail(lane)).filter_map(|it| Some((it, turns.turn(it, lane)?)))
                    {
                        entries.add(vertex, turn.cost + permits.cost(lane, spot.share - lane.start()), Some(lane));
                    }
                }
            }
        }
        let component = self.components.serving(&entries.steps, &exits.steps)?;
        Some(Anchor { spot, exits, entries, component })
    }

    fn public_junction_at(&self, spot: Spot) -> Option<u32> {
        let (permits, streets) = (self.permits(), self.permits().streets());
        let centimetres = f64::from(streets.road(spot.road).centimetres);
        let is_at_start = |lane: &Lane| (spot.share - lane.start()).abs() * centimetres < AT_JUNCTION_CENTIMETRES;
        let junction = streets.tail(Lane::both(spot.road).into_iter().find(is_at_start)?);
        let is_public = permits.leaving(junction).any(|lane| !permits.is_private(lane.road()));
        (is_public && permits.passage(junction) == Passage::Open).then_some(junction)
    }

    /// Of staying on the road that two anchors share, if they do and its direction allows.
    pub(super) fn direct_cost(&self, from: &Anchor, to: &Anchor) -> Cost {
        let (from, to, permits) = (from.spot, to.spot, self.permits());
        if from.road != to.road || !permits.is_clear(from.road, from.share, to.share) {
            return Cost::UNREACHED;
        }
        let ahead = to.share - from.share;
        let leads_there = |lane: &Lane| permits.is_open(*lane) && ahead * (lane.end() - lane.start()) >= 0.0;
        Lane::both(from.road).into_iter().find(leads_there).map_or(Cost::UNREACHED, |lane| permits.cost(lane, ahead))
    }
}
