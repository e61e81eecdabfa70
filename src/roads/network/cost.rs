//! What the searches add up.

use std::ops::Add;

use bytemuck::{Pod, Zeroable};

use crate::roads::grouped::Grouped;
use crate::roads::leg::Leg;

/// Milliseconds in the high half and centimetres in the low half. One comparison then finds the quicker path, or
/// the shorter of two as quick. Sums are the same in whichever order they are made, so every method of search gives
/// the very same table.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Pod, Zeroable)]
#[repr(transparent)]
pub(super) struct Cost(u64);

impl Cost {
    pub const ZERO: Self = Self(0);
    /// No step is free, so that a path can be traced back without going round in circles.
    pub const LEAST: Self = Self(1);
    pub const UNREACHED: Self = Self(u64::MAX);

    pub fn new(milliseconds: f64, centimetres: f64) -> Self {
        let [milliseconds, centimetres] = [milliseconds, centimetres].map(|value| u64::from((value + 0.5) as u32));
        Self(milliseconds << 32 | centimetres)
    }

    pub fn milliseconds(self) -> u32 {
        (self.0 >> 32) as u32
    }

    pub fn centimetres(self) -> u32 {
        self.0 as u32
    }

    pub fn leg(self) -> Leg {
        match self {
            Self::UNREACHED => Leg::NO_WAY,
            _ => Leg::new(f64::from(self.milliseconds()) / 1e3, f64::from(self.centimetres()) / 1e2),
        }
    }
}

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0.saturating_add(other.0))
    }
}

/// A vertex, and the cost of going to it or coming from it. It is packed because searches wait mostly for memory.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C, packed(4))]
pub(super) struct Step {
    pub vertex: u32,
    pub cost: Cost,
}

/// The steps out of each vertex, or into each.
pub(super) type Adjacency = Grouped<Step>;

/// The steps into each vertex from those out of each, or the other way round.
pub(super) fn reversed(adjacency: &Adjacency) -> Adjacency {
    let turned = |vertex| adjacency.at(vertex).iter().map(move |step| (step.vertex, Step { vertex, cost: step.cost }));
    Grouped::by_key(adjacency.count(), (0..adjacency.count()).flat_map(turned))
}
