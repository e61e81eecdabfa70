//! A random stream that stays the same from release to release, which the algorithms behind `rand`'s
//! ranges and shuffles do not promise.

use rand::{Rng as _, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

#[derive(Clone)]
pub(crate) struct Random(Xoshiro256PlusPlus);

impl Random {
    /// One of many independent streams for a seed.
    pub fn new(seed: u64, stream: u64) -> Self {
        let base = Xoshiro256PlusPlus::seed_from_u64(seed).next_u64();
        Self(Xoshiro256PlusPlus::seed_from_u64(base ^ stream))
    }

    /// From `0..count`.
    #[inline]
    pub fn below(&mut self, count: usize) -> usize {
        ((u128::from(self.0.next_u64()) * count as u128) >> 64) as usize
    }

    /// From `0.0..1.0`.
    #[inline]
    pub fn unit(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1_u64 << 53) as f64
    }

    /// The index of one of the chances, which sum to 1.
    pub fn by_chance(&mut self, chances: impl ExactSizeIterator<Item = f64>) -> usize {
        let (mut left, last) = (self.unit(), chances.len() - 1);
        let mut passed = chances.map(|chance| {
            left -= chance;
            left < 0.0
        });
        passed.position(|has_passed| has_passed).unwrap_or(last)
    }

    /// One of the choices, each as often as its weight.
    #[inline]
    pub fn weighted<T: Copy>(&mut self, choices: &[(T, usize)]) -> T {
        let mut drawn = self.below(choices.iter().map(|(_, weight)| weight).sum());
        let mut index = 0;
        while drawn >= choices[index].1 {
            (drawn, index) = (drawn - choices[index].1, index + 1);
        }
        choices[index].0
    }
}
