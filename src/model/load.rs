//! Goods, measured in up to eight ways at once.

use std::ops::{Add, Deref, DerefMut, Sub};

use super::limits::LOAD_KINDS;

/// One way to measure goods: weight in kg, say, or pallets. Either text may be empty.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct LoadKind {
    pub name: String,
    pub unit: String,
}

impl LoadKind {
    /// Above a column of the kind at this position: "Demand: weight (kg)", or with no name "Demand 2".
    pub fn heading(&self, stem: &str, position: usize) -> String {
        let which = match position {
            _ if !self.name.is_empty() => format!(": {}", self.name),
            0 => String::new(),
            _ => format!(" {}", position + 1),
        };
        if self.unit.is_empty() { format!("{stem}{which}") } else { format!("{stem}{which} ({})", self.unit) }
    }
}

/// An amount of each of the instance's kinds of load, and zeros after those.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Load([f64; LOAD_KINDS]);

/// The most of each kind that may be on board. `None` for no limit.
pub(crate) type Capacity = [Option<f64>; LOAD_KINDS];

pub(crate) fn of_one_kind(capacity: Option<f64>) -> Capacity {
    std::array::from_fn(|kind| capacity.filter(|_| kind == 0))
}

impl Load {
    pub fn of<const KINDS: usize>(amounts: [f64; KINDS]) -> Self {
        const { assert!(KINDS <= LOAD_KINDS, "there are at most eight kinds of load") };
        Self::from_fn(|kind| amounts.get(kind).copied().unwrap_or(0.0))
    }

    pub fn from_fn(amount: impl FnMut(usize) -> f64) -> Self {
        Self(std::array::from_fn(amount))
    }

    #[inline]
    pub fn is_some(&self) -> bool {
        self.0.iter().any(|&amount| amount != 0.0)
    }

    /// The larger amount of each kind.
    pub fn max(self, other: Self) -> Self {
        Self::from_fn(|kind| self[kind].max(other[kind]))
    }
}

/// An amount of the first kind.
impl From<f64> for Load {
    fn from(amount: f64) -> Self {
        Self::of([amount])
    }
}

impl Deref for Load {
    type Target = [f64; LOAD_KINDS];

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl DerefMut for Load {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl Add for Load {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::from_fn(|kind| self[kind] + other[kind])
    }
}

impl Sub for Load {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::from_fn(|kind| self[kind] - other[kind])
    }
}
