//! Quickest paths from one place to many: Dijkstra's method, with a bucket for each second instead of a heap.

use std::ops::{Add, Sub};

use super::graph::Adjacency;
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
        (self.0 >> 42) as usize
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

/// The buckets form a ring: what is due on a later lap stays where it is.
const RING: usize = 1024;

pub(super) struct Search<'a> {
    adjacency: &'a Adjacency,
    costs: Vec<Cost>,
    ring: Vec<Vec<(u32, Cost)>>,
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
        let mut waiting: usize = starts.iter().map(|gate| self.offer(gate.vertex, gate.cost)).sum();
        let (mut batch, mut later) = (Vec::new(), Vec::new());
        for bucket in 0.. {
            while goals.first().is_some_and(|goal| self.least_cost(goal).bucket() < bucket) {
                goals = &goals[1..];
            }
            if goals.is_empty() || waiting == 0 {
                return;
            }
            // A step of under a second lands in the same bucket, and may better a vertex already passed.
            while !self.ring[bucket % RING].is_empty() {
                std::mem::swap(&mut batch, &mut self.ring[bucket % RING]);
                waiting -= batch.len();
                batch.retain(|&(vertex, cost)| self.cost_of(vertex) == cost);
                for (vertex, cost) in batch.drain(..) {
                    if cost.bucket() > bucket {
                        later.push((vertex, cost));
                        continue;
                    }
                    for step in self.adjacency.at(vertex) {
                        waiting += self.offer(step.vertex, cost + step.cost);
                    }
                }
            }
            waiting += later.len();
            self.ring[bucket % RING].append(&mut later);
        }
    }

    /// How many entries this adds to the ring.
    fn offer(&mut self, vertex: u32, cost: Cost) -> usize {
        let is_better = cost < self.cost_of(vertex);
        if is_better {
            self.costs[vertex as usize] = cost;
            self.ring[cost.bucket() % RING].push((vertex, cost));
        }
        usize::from(is_better)
    }
}
