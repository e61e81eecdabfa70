//! The directed graph that searches run on.
//!
//! Most junctions are one vertex. Where it matters how the van came, a junction has a further vertex for
//! each history: the last lanes driven, as far back as they could still begin a forbidden sequence.

use std::collections::{BTreeSet, HashMap, HashSet};
use std::ops::Range;

use super::search::Cost;
use super::streets::{Lane, Streets, grouped, span};
use super::turns;

const U_TURN_MINUTES: f64 = 1.0;

#[derive(Clone, Copy)]
pub(super) struct Step {
    /// The vertex at the other end.
    pub vertex: u32,
    pub lane: Lane,
    pub cost: Cost,
}

/// The steps out of each vertex, or into each.
pub(super) struct Adjacency {
    first: Vec<u32>,
    steps: Vec<Step>,
}

impl Adjacency {
    fn new(steps: Vec<(u32, Step)>, vertices: usize) -> Self {
        let (first, steps) = grouped(steps, vertices);
        Self { first, steps }
    }

    pub fn vertex_count(&self) -> usize {
        self.first.len() - 1
    }

    pub fn at(&self, vertex: u32) -> &[Step] {
        &self.steps[span(&self.first, vertex)]
    }

    fn all(&self) -> impl Iterator<Item = (u32, Step)> {
        (0..self.vertex_count() as u32).flat_map(|vertex| self.at(vertex).iter().map(move |&step| (vertex, step)))
    }
}

pub(super) struct Graph {
    pub forward: Adjacency,
    pub backward: Adjacency,
    /// Of each junction. The first has no history.
    first_vertex: Vec<u32>,
    /// Where each lane leads a van that set off on it.
    arrivals: Vec<u32>,
}

impl Graph {
    pub fn new(streets: &Streets, forbidden: &HashSet<Vec<Lane>>) -> Self {
        let junctions = streets.junction_nodes.len();
        let watched = turns::watched_junctions(streets, forbidden);
        let entering = streets.open_lanes(0..streets.roads.len()).filter(|&lane| watched.contains(&streets.head(lane)));
        let beginnings = forbidden.iter().flat_map(|lanes| (1..lanes.len()).map(|length| lanes[..length].to_vec()));
        let histories: BTreeSet<Vec<Lane>> = entering.map(|lane| vec![lane]).chain(beginnings).collect();
        let plain = (0..junctions as u32).map(|junction| (junction, [].as_slice()));
        let with_history = histories.iter().map(|lanes| (streets.head(lanes[lanes.len() - 1]), lanes.as_slice()));
        let (first_vertex, vertices) = grouped(plain.chain(with_history).collect(), junctions);
        let vertex_of: HashMap<&[Lane], u32> =
            vertices.iter().copied().zip(0..).filter(|(lanes, _)| !lanes.is_empty()).collect();

        let arrival =
            |lane| vertex_of.get([lane].as_slice()).copied().unwrap_or(first_vertex[streets.head(lane) as usize]);
        let arrivals: Vec<u32> = (0..streets.roads.len()).flat_map(Lane::both).map(arrival).collect();
        let step = |history: &[Lane], lane: Lane| {
            let mut step =
                Step { vertex: arrivals[lane.index()], lane, cost: streets.cost(lane, 1.0).max(Cost::LEAST) };
            if let Some(&last) = history.last() {
                let driven = [history, &[lane]].concat();
                let mut endings = (0..history.len()).map(|start| &driven[start..]);
                if endings.clone().any(|ending| forbidden.contains(ending)) {
                    return None;
                }
                step.vertex = endings.find_map(|ending| vertex_of.get(ending).copied()).unwrap_or(step.vertex);
                if lane == last.opposite() {
                    step.cost = step.cost + Cost::new(U_TURN_MINUTES, 0.0);
                }
            }
            Some(step)
        };
        let mut steps = Vec::new();
        for junction in 0..junctions as u32 {
            for vertex in span(&first_vertex, junction) {
                let allowed = streets.leaving(junction).iter().filter_map(|&lane| step(vertices[vertex], lane));
                steps.extend(allowed.map(|step| (vertex as u32, step)));
            }
        }
        let forward = Adjacency::new(steps, vertices.len());
        let reversed = forward.all().map(|(vertex, step)| (step.vertex, Step { vertex, ..step })).collect();
        Self { backward: Adjacency::new(reversed, vertices.len()), forward, first_vertex, arrivals }
    }

    pub fn vertices_at(&self, junction: u32) -> Range<u32> {
        self.first_vertex[junction as usize]..self.first_vertex[junction as usize + 1]
    }

    pub fn arrival(&self, lane: Lane) -> u32 {
        self.arrivals[lane.index()]
    }

    /// Which roads are in the main network: the longest in which every road can be reached from every other.
    pub fn main_roads(&self, streets: &Streets) -> Vec<bool> {
        let component = self.components();
        let inner = || {
            let steps = self.forward.all().map(|(vertex, step)| (component[vertex as usize], step));
            steps.filter(|(own, step)| *own == component[step.vertex as usize])
        };
        let mut km = vec![0.0; component.len()];
        // A lane that several vertices lead into counts once.
        let mut counted = vec![false; self.arrivals.len()];
        for (own, step) in inner().filter(|(_, step)| !std::mem::replace(&mut counted[step.lane.index()], true)) {
            km[own as usize] += streets.roads[step.lane.road()].km;
        }
        let main = (0..km.len()).max_by(|&a, &b| km[a].total_cmp(&km[b]));
        let mut is_main = vec![false; streets.roads.len()];
        inner().filter(|(own, _)| Some(*own as usize) == main).for_each(|(_, step)| is_main[step.lane.road()] = true);
        is_main
    }

    /// Names each vertex's strongly connected component, by Kosaraju's two passes.
    fn components(&self) -> Vec<u32> {
        const NONE: u32 = u32::MAX;
        let count = self.forward.vertex_count();
        let (mut seen, mut finished) = (vec![false; count], Vec::with_capacity(count));
        let mut discover = |vertex: u32| !std::mem::replace(&mut seen[vertex as usize], true);
        let mut path = Vec::new();
        for root in 0..count as u32 {
            path.extend(discover(root).then(|| (root, self.forward.at(root).iter())));
            while let Some((vertex, steps)) = path.last_mut() {
                if let Some(step) = steps.find(|step| discover(step.vertex)) {
                    path.push((step.vertex, self.forward.at(step.vertex).iter()));
                } else {
                    finished.push(*vertex);
                    path.pop();
                }
            }
        }
        let (mut component, mut pending) = (vec![NONE; count], Vec::new());
        for root in finished.into_iter().rev() {
            pending.push(root);
            while let Some(vertex) = pending.pop() {
                if component[vertex as usize] == NONE {
                    component[vertex as usize] = root;
                    pending.extend(self.backward.at(vertex).iter().map(|step| step.vertex));
                }
            }
        }
        component
    }
}
