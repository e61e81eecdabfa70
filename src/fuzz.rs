//! What the seeded fuzz tests share. Each has `fuzz` in its path. `docs/architecture.md` says how to ask for a long run.

use std::panic::{AssertUnwindSafe, catch_unwind};

use rand::SeedableRng;

pub(crate) type Random = rand_xoshiro::Xoshiro256PlusPlus;

/// A long run goes on after a failure, so that one fault does not hide the next.
const MOST_FAILURES: usize = 5;

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |text| text.parse().unwrap_or_else(|_| panic!("{name} must be a whole number")))
}

/// Each round has the next seed, and says whether its input got past the reader. At least `least_share` of them
/// must, or the damage reaches little.
pub(crate) fn run(usual_rounds: u64, least_share: f64, round: impl Fn(&mut Random) -> bool) {
    let (first, rounds) = (setting("TOURNEE_FUZZ_SEED", 0), usual_rounds * setting("TOURNEE_FUZZ_TIMES", 1));
    let (mut accepted, mut failures) = (0, Vec::new());
    for seed in first..first + rounds {
        match catch_unwind(AssertUnwindSafe(|| round(&mut Random::seed_from_u64(seed)))) {
            Ok(is_accepted) => accepted += u64::from(is_accepted),
            Err(_) => failures.push(seed),
        }
        if failures.len() == MOST_FAILURES {
            break;
        }
    }
    assert!(failures.is_empty(), "these seeds fail, and TOURNEE_FUZZ_SEED starts from one: {failures:?}");
    assert!(accepted as f64 >= least_share * rounds as f64, "only {accepted} of {rounds} got past the reader");
}

/// Prints a round's input if the round panics while this is held.
pub(crate) struct ShownOnFailure<'a>(pub &'a str);

impl Drop for ShownOnFailure<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            eprintln!("The input was:\n{}", self.0);
        }
    }
}
