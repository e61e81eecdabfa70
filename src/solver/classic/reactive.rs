//! Reactive GRASP (Prais and Ribeiro, 2000): each iteration draws its α, and values that gave good plans
//! become likelier.

use crate::model::Score;
use crate::solver::memory_steps::AlphaOdds;

/// Closer together near 0, since a few remote customers stretch the range of costs. 0 itself would build one
/// plan over and over.
const ALPHAS: [f64; 6] = [0.02, 0.05, 0.1, 0.2, 0.5, 1.0];
/// δ: means differ by a few percent, which this turns into chances that differ severalfold.
const AMPLIFICATION: i32 = 10;

#[derive(Clone, Copy, Default)]
struct Tally {
    tries: usize,
    sum: f64,
    /// How many of its plans are level with the best in all but the headline figure.
    level: usize,
}

#[derive(Default)]
pub(super) struct Reactive {
    tallies: [Tally; ALPHAS.len()],
    best: Option<Score>,
}

impl Reactive {
    pub fn credit(&mut self, drawn: usize, score: Score) {
        let best = self.best.get_or_insert(score);
        if score.beats(best) && !score.is_level_with(&std::mem::replace(best, score)) {
            self.tallies.iter_mut().for_each(|tally| tally.level = 0);
        }
        let tally = &mut self.tallies[drawn];
        tally.tries += 1;
        tally.sum += score.headline();
        tally.level += usize::from(score.is_level_with(best));
    }

    /// A value that has not been tried counts as one of the best, so that it soon is.
    pub fn odds(&self) -> Vec<AlphaOdds> {
        let mean = |tally: &Tally| (tally.tries > 0).then(|| tally.sum / tally.tries as f64);
        let lowest = self.tallies.iter().filter_map(mean).fold(f64::INFINITY, f64::min);
        let merits = self.tallies.map(|tally| {
            let ratio = mean(&tally).filter(|&mean| mean > lowest).map_or(1.0, |mean| lowest / mean);
            ratio.powi(AMPLIFICATION) * (tally.level + 1) as f64 / (tally.tries + 1) as f64
        });
        let total: f64 = merits.iter().sum();
        let odds = |index: usize| {
            let tally = &self.tallies[index];
            AlphaOdds { alpha: ALPHAS[index], tries: tally.tries, mean: mean(tally), chance: merits[index] / total }
        };
        (0..ALPHAS.len()).map(odds).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::tests::assert_close;

    #[test]
    fn a_value_is_as_likely_as_its_plans_are_short_and_complete() {
        let mut reactive = Reactive::default();
        reactive.odds().iter().for_each(|odds| assert_close(odds.chance, 1.0 / 6.0));
        let mut incomplete = Score { distance: 100.0, ..Score::default() };
        incomplete.unserved.stops = 1;
        reactive.credit(2, incomplete);
        for (drawn, distance) in [(0, 90.0), (0, 110.0), (1, 110.0)] {
            reactive.credit(drawn, Score { distance, ..Score::default() });
        }
        let odds = reactive.odds();
        for (index, share) in [(1, (100.0_f64 / 110.0).powi(10)), (2, 0.5), (3, 1.0)] {
            assert_close(odds[index].chance / odds[0].chance, share);
        }
        assert_close(odds.iter().map(|odds| odds.chance).sum(), 1.0);
    }
}
