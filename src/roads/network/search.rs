//! Quickest paths from one place to many: Dijkstra's method, with buckets of about four seconds instead of a heap.

use std::ops::{Add, Sub};

use super::graph::{Adjacency, Step};
use super::streets::Lane;
use crate::roads::Leg;

/// Milliseconds in the high half and centimetres in the low half. One comparison then finds the quicker
/// path, or the shorter of two as quick, and sums are the same in whichever order they are made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Cost(u64);

impl Cost {
    pub const ZERO: Self = Self(0);
    /// No step is free, so that a path can be traced back without going round in circles.
    pub const LEAST: Self = Self(1);
    pub const UNREACHED: Self = Self(u64::MAX);

    pub fn new(minutes: f64, km: f64) -> Self {
        let [milliseconds, centimetres] = [minutes * 6e4, km * 1e5].map(|value| u64::from(value.round() as u32));
        Self(milliseconds << 32 | centimetres)
    }

    pub fn leg(self) -> Leg {
        match self {
            Self::UNREACHED => Leg::NO_WAY,
            Self(packed) => Leg::new((packed >> 32) as f64 / 1e3, f64::from(packed as u32) / 1e2),
        }
    }

    fn bucket(self) -> usize {
        (self.0 >> 44) as usize
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0.saturating_sub(other.0))
    }
}

/// A way between a place on a road and a vertex of the graph.
#[derive(Clone, Copy)]
pub(super) struct Gate {
    pub vertex: u32,
    pub cost: Cost,
    /// Nothing for a place that is at the junction itself.
    pub lane: Option<Lane>,
}

/// A vertex, and a cost at which it was reached.
type Entry = (u32, Cost);

/// The buckets form a ring: what is due on a later lap stays where it is.
const RING: usize = 1024;

pub(super) struct Search<'a> {
    adjacency: &'a Adjacency,
    costs: Vec<Cost>,
    ring: Vec<Vec<Entry>>,
}

impl<'a> Search<'a> {
    pub fn new(adjacency: &'a Adjacency) -> Self {
        Self { adjacency, costs: vec![Cost::UNREACHED; adjacency.vertex_count()], ring: vec![Vec::new(); RING] }
    }

    pub fn cost_of(&self, vertex: u32) -> Cost {
        self.costs[vertex as usize]
    }

    pub fn cost_through(&self, gate: &Gate) -> Cost {
        self.cost_of(gate.vertex) + gate.cost
    }

    pub fn least_cost(&self, gates: &[Gate]) -> Cost {
        gates.iter().map(|gate| self.cost_through(gate)).min().unwrap_or(Cost::UNREACHED)
    }

    /// Spreads from `starts` until the least cost of each goal is certain.
    pub fn run(&mut self, starts: &[Gate], mut goals: &[&[Gate]]) {
        self.costs.fill(Cost::UNREACHED);
        self.ring.iter_mut().for_each(Vec::clear);
        for gate in starts {
            self.costs[gate.vertex as usize] = gate.cost.min(self.cost_of(gate.vertex));
            self.ring[gate.cost.bucket() % RING].push((gate.vertex, gate.cost));
        }
        let mut waiting = starts.len();
        let (mut batch, mut later, mut bettered) = (Vec::new(), Vec::new(), Vec::new());
        for bucket in 0.. {
            while goals.first().is_some_and(|goal| self.least_cost(goal).bucket() < bucket) {
                goals = &goals[1..];
            }
            if goals.is_empty() || waiting == 0 {
                return;
            }
            // A short step lands in the same bucket, and may better a vertex already passed.
            while !self.ring[bucket % RING].is_empty() {
                batch.clear();
                std::mem::swap(&mut batch, &mut self.ring[bucket % RING]);
                later.extend(batch.extract_if(.., |(_, cost)| cost.bucket() > bucket));
                waiting -= batch.len();
                for &(vertex, cost) in self.relax(&mut batch, &mut bettered) {
                    self.ring[cost.bucket() % RING].push((vertex, cost));
                    waiting += 1;
                }
            }
            self.ring[bucket % RING].append(&mut later);
        }
    }

    /// Takes every step out of the batch's vertices, and gives the costs that this bettered.
    ///
    /// Nearly all of a matrix's time is spent here, waiting for memory. The loops write first and count after,
    /// because a branch that cannot be foreseen would keep those waits from overlapping.
    fn relax<'b>(&mut self, batch: &mut [Entry], bettered: &'b mut Vec<Entry>) -> &'b [Entry] {
        let mut current = 0;
        for index in 0..batch.len() {
            let (vertex, cost) = batch[index];
            batch[current] = (vertex, cost);
            current += usize::from(self.cost_of(vertex) == cost);
        }
        let steps: usize =
            batch[..current].iter().map(|&(vertex, _)| prefetched(self.adjacency.at(vertex)).len()).sum();
        bettered.resize(bettered.len().max(steps), (0, Cost::ZERO));
        let mut count = 0;
        for &(vertex, cost) in &batch[..current] {
            for step in self.adjacency.at(vertex) {
                let (offered, known) = (cost + step.cost, &mut self.costs[step.vertex as usize]);
                bettered[count] = (step.vertex, offered);
                count += usize::from(offered < *known);
                *known = offered.min(*known);
            }
        }
        &bettered[..count]
    }
}

/// Reads both ends of the steps, to bring them into the cache.
fn prefetched(steps: &[Step]) -> &[Step] {
    std::hint::black_box(steps.first().zip(steps.last()).map_or(0, |(first, last)| first.vertex ^ last.vertex));
    steps
}
