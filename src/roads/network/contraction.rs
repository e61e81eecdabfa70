//! Takes vertices out of a graph and adds shortcuts in their place, so that the costs between the rest stay the same:
//! Geisberger, Sanders, Schultes and Delling, "Contraction Hierarchies" (2008). Each round takes out many vertices
//! that are not neighbours, in parallel.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rayon::prelude::*;

use super::cost::{Adjacency, Cost, Step, reversed};
use super::search::task_size;
use crate::roads::grouped::Grouped;

/// A search for a way round a vertex gives up after so many vertices, when it only serves to rank the vertex, and when
/// the vertex is taken out. Giving up costs a needless shortcut, and never a wrong result.
const SETTLED_TO_RANK: usize = 30;
const SETTLED_TO_CONTRACT: usize = 200;
/// Trying out every vertex is most of the work, and what it finds changes slowly.
const ROUNDS_A_TRIAL: usize = 8;
/// How much the growth of the graph counts in a vertex's rank, beside its depth, which spreads the work evenly.
const GROWTH_WEIGHT: f32 = 20.0;
/// The work on a vertex grows with the square of its steps, so one with more than this many stays.
const MOST_STEPS: usize = 64;

#[derive(Clone, Copy)]
struct Vertex {
    /// Its number in the whole graph.
    original: u32,
    /// How many layers of vertices were taken out beneath it.
    depth: u16,
    /// The share of the ways through it that had no way round, when it was last tried.
    shortcut_share: f32,
}

/// The graph that is left.
pub(super) struct Remainder {
    pub forward: Adjacency,
    backward: Adjacency,
    vertices: Vec<Vertex>,
    rounds: usize,
}

/// The vertices that were taken out, by their numbers in the whole graph, with the steps that they then had.
#[derive(Default)]
pub(super) struct Contracted {
    pub vertices: Vec<u32>,
    pub forward: Adjacency,
    pub backward: Adjacency,
}

impl Remainder {
    pub fn new(graph: &Adjacency) -> Self {
        let mut forward = Adjacency::default();
        let mut steps = Vec::new();
        for vertex in 0..graph.count() {
            steps.extend(graph.at(vertex).iter().filter(|step| step.vertex != vertex));
            push_cheapest(&mut forward, &mut steps);
        }
        let vertices = (0..graph.count()).map(|original| Vertex { original, depth: 0, shortcut_share: 1.0 }).collect();
        Self { backward: reversed(&forward), forward, vertices, rounds: 0 }
    }

    /// The numbers in the whole graph of the vertices that are left.
    pub fn originals(&self) -> impl Iterator<Item = u32> {
        self.vertices.iter().map(|vertex| vertex.original)
    }

    fn neighbours(&self, vertex: u32) -> impl Iterator<Item = u32> {
        self.forward.at(vertex).iter().chain(self.backward.at(vertex)).map(|step| step.vertex)
    }

    /// The steps into a vertex and out of it, unless they are too many.
    fn degrees(&self, vertex: u32) -> Option<[f32; 2]> {
        let degrees = [&self.backward, &self.forward].map(|steps| steps.at(vertex).len());
        (degrees[0] + degrees[1] <= MOST_STEPS).then(|| degrees.map(|degree| degree as f32))
    }

    /// The lower, the sooner it goes.
    fn rank(&self, vertex: u32) -> f32 {
        let Vertex { depth, shortcut_share, .. } = self.vertices[vertex as usize];
        let growth = |[into, out]: [f32; 2]| shortcut_share * into * out / (into + out).max(1.0);
        self.degrees(vertex).map_or(f32::INFINITY, |degrees| GROWTH_WEIGHT * growth(degrees) + f32::from(depth))
    }

    fn in_parallel(&self) -> impl IndexedParallelIterator<Item = u32> + use<> {
        (0..self.forward.count()).into_par_iter().with_min_len(task_size(self.vertices.len()))
    }

    /// Takes out every vertex that ranks below all of its neighbours.
    pub fn contract_round(&mut self, contracted: &mut Contracted) {
        if self.rounds.is_multiple_of(ROUNDS_A_TRIAL) {
            let shares: Vec<f32> =
                self.in_parallel().map_init(|| WitnessSearch::new(self, &[]), WitnessSearch::shortcut_share).collect();
            self.vertices.iter_mut().zip(shares).for_each(|(vertex, share)| vertex.shortcut_share = share);
        }
        self.rounds += 1;
        let ranks: Vec<f32> = self.in_parallel().map(|vertex| self.rank(vertex)).collect();
        // Ties go by a scrambled number, as neighbours have numbers in a row and few would be the least.
        let order =
            |vertex: u32| (ranks[vertex as usize], self.vertices[vertex as usize].original.wrapping_mul(0x9e37_79b1));
        let goes = |vertex: u32| {
            ranks[vertex as usize].is_finite() && self.neighbours(vertex).all(|other| order(vertex) < order(other))
        };
        let is_going: Vec<bool> = self.in_parallel().map(goes).collect();
        let shortcuts = self.in_parallel().fold(
            || (WitnessSearch::new(self, &is_going), Vec::new()),
            |(mut search, mut found), vertex| {
                if is_going[vertex as usize] {
                    search.shortcuts(vertex, SETTLED_TO_CONTRACT, |from, step| found.push((from, step)));
                }
                (search, found)
            },
        );
        let shortcuts: Vec<Vec<(u32, Step)>> = shortcuts.map(|(_, found)| found).collect();
        let shortcuts = Grouped::by_key(self.forward.count(), shortcuts.iter().flatten().copied());
        self.take_out(&is_going, &shortcuts, contracted);
    }

    /// Numbers the rest anew, which keeps the searches of the next round within little memory.
    fn take_out(&mut self, is_going: &[bool], shortcuts: &Adjacency, contracted: &mut Contracted) {
        let all = 0..self.forward.count();
        for vertex in all.clone().filter(|&vertex| is_going[vertex as usize]) {
            let Vertex { original, depth, .. } = self.vertices[vertex as usize];
            let in_whole = |step: &Step| Step { vertex: self.vertices[step.vertex as usize].original, cost: step.cost };
            contracted.vertices.push(original);
            contracted.forward.push(self.forward.at(vertex).iter().map(in_whole));
            contracted.backward.push(self.backward.at(vertex).iter().map(in_whole));
            for step in self.forward.at(vertex).iter().chain(self.backward.at(vertex)) {
                let neighbour = &mut self.vertices[step.vertex as usize];
                neighbour.depth = neighbour.depth.max(depth.saturating_add(1));
            }
        }
        let numbers: Vec<u32> =
            is_going.iter().scan(0, |next, &goes| Some(std::mem::replace(next, *next + u32::from(!goes)))).collect();
        let (mut forward, mut steps) = (Adjacency::default(), Vec::new());
        self.backward = Adjacency::default();
        for vertex in all.filter(|&vertex| !is_going[vertex as usize]) {
            let kept = self
                .forward
                .at(vertex)
                .iter()
                .chain(shortcuts.at(vertex))
                .filter(|step| !is_going[step.vertex as usize]);
            steps.extend(kept.map(|step| Step { vertex: numbers[step.vertex as usize], cost: step.cost }));
            push_cheapest(&mut forward, &mut steps);
        }
        self.forward = forward;
        self.backward = reversed(&self.forward);
        let mut goes = is_going.iter();
        self.vertices.retain(|_| goes.next() == Some(&false));
    }
}

/// Adds a vertex with the cheapest of `steps` to each other vertex, and leaves them empty.
fn push_cheapest(adjacency: &mut Adjacency, steps: &mut Vec<Step>) {
    steps.sort_unstable_by_key(|step| (step.vertex, step.cost));
    steps.dedup_by_key(|step| step.vertex);
    adjacency.push(steps.drain(..));
}

/// Looks for ways round a vertex that are as good as those through it.
struct WitnessSearch<'a> {
    graph: &'a Remainder,
    /// Whether each vertex goes in this round. Empty while ranking.
    is_going: &'a [bool],
    costs: Vec<Cost>,
    touched: Vec<u32>,
    queue: BinaryHeap<Reverse<(Cost, u32)>>,
    /// The ways through the vertex that nothing has matched yet.
    unmatched: Vec<Step>,
}

impl<'a> WitnessSearch<'a> {
    fn new(graph: &'a Remainder, is_going: &'a [bool]) -> Self {
        let costs = vec![Cost::UNREACHED; graph.vertices.len()];
        Self { graph, is_going, costs, touched: Vec::new(), queue: BinaryHeap::new(), unmatched: Vec::new() }
    }

    fn shortcut_share(&mut self, vertex: u32) -> f32 {
        let (Some([into, out]), mut shortcuts) = (self.graph.degrees(vertex), 0.0) else { return 1.0 };
        self.shortcuts(vertex, SETTLED_TO_RANK, |_, _| shortcuts += 1.0);
        shortcuts / (into * out).max(1.0)
    }

    /// Hands over each shortcut that taking out `vertex` calls for, after the vertex that it leaves.
    fn shortcuts(&mut self, vertex: u32, most_settled: usize, mut add: impl FnMut(u32, Step)) {
        let graph = self.graph;
        for &Step { vertex: from, cost } in graph.backward.at(vertex) {
            let onward = graph.forward.at(vertex).iter().filter(|step| step.vertex != from);
            self.unmatched.extend(onward.map(|step| Step { vertex: step.vertex, cost: cost + step.cost }));
            self.go_round(from, vertex, most_settled);
            self.unmatched.drain(..).for_each(|step| add(from, step));
        }
    }

    fn go_round(&mut self, from: u32, avoided: u32, most_settled: usize) {
        self.touched.drain(..).for_each(|vertex| self.costs[vertex as usize] = Cost::UNREACHED);
        self.queue.clear();
        self.queue.push(Reverse((Cost::ZERO, from)));
        // At no cost, neither is ever stepped to.
        for vertex in [from, avoided] {
            self.costs[vertex as usize] = Cost::ZERO;
            self.touched.push(vertex);
        }
        let mut settled = 0;
        while let Some(bound) = self.unmatched.iter().map(|step| step.cost).max()
            && let Some(Reverse((cost, vertex))) = self.queue.pop()
            && cost < bound
            && settled < most_settled
        {
            if cost > self.costs[vertex as usize] {
                continue;
            }
            settled += 1;
            // A way through another vertex that goes must be strictly better, or each might count on the other.
            let cost = if self.is_going.get(vertex as usize) == Some(&true) { cost + Cost::LEAST } else { cost };
            for step in self.graph.forward.at(vertex) {
                let (offered, known) = (cost + step.cost, &mut self.costs[step.vertex as usize]);
                if offered < *known && offered <= bound {
                    *known = offered;
                    self.touched.push(step.vertex);
                    self.queue.push(Reverse((offered, step.vertex)));
                }
            }
            self.unmatched.retain(|step| self.costs[step.vertex as usize] > { step.cost });
        }
    }
}
