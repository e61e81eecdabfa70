//! Which types of vehicle might serve each stop.

use super::obstacle::Prover;
use crate::model::Instance;

/// The types of vehicle that are not proven unable to serve a stop. Types 64 apart share a bit,
/// which can lose a proof but never make a false one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Suitability(u64);

impl Suitability {
    pub fn of_each(instance: &Instance, prover: &mut Prover<'_>) -> Vec<Self> {
        let of = |stop: usize| {
            let request = instance.request(stop);
            (0..instance.fleet.len()).fold(Self::default(), |types, type_index| {
                let suits = !types.includes(type_index) && prover.obstacles(&request, type_index).is_empty();
                Self(types.0 | u64::from(suits) << (type_index % 64))
            })
        };
        (0..instance.customers.len()).map(of).collect()
    }

    pub fn is_none(self) -> bool {
        self.0 == 0
    }

    pub fn includes(self, type_index: usize) -> bool {
        self.0 >> (type_index % 64) & 1 == 1
    }

    /// Whether some type suits, and only types among `others` do.
    pub fn is_within(self, others: Self) -> bool {
        !self.is_none() && self.0 & !others.0 == 0
    }
}
