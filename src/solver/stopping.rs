//! When to stop: the chance that one more iteration beats the best, from a normal curve fitted to the
//! results so far, after Ribeiro, Rosseti and Souza (2013).

use crate::model::Score;

/// A curve through fewer results is too rough to stop on.
pub(crate) const LEAST_ITERATIONS: usize = 16;

/// The results so far, summed up.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Prospect {
    pub iterations: usize,
    pub best: Score,
    /// How many are level with the best in all but the headline figure. The curve is fitted to these.
    pub level: usize,
    pub mean: f64,
    /// The sum of squared deviations (Welford, 1962).
    squares: f64,
    /// Whether iterations build on each other, as relinked ones do.
    are_dependent: bool,
    /// How many have beaten all before them, and how many independent ones would have.
    new_bests: usize,
    usual_new_bests: f64,
}

impl Prospect {
    pub fn new(are_dependent: bool) -> Self {
        Self { are_dependent, ..Self::default() }
    }

    pub fn with(mut self, score: Score) -> Self {
        if self.iterations == 0 || score.beats(&self.best) {
            if !score.is_level_with(&self.best) {
                (self.level, self.mean, self.squares) = (0, 0.0, 0.0);
            }
            (self.best, self.new_bests) = (score, self.new_bests + 1);
        }
        self.usual_new_bests += self.ceiling();
        self.iterations += 1;
        if score.is_level_with(&self.best) {
            let deviation = score.headline() - self.mean;
            self.level += 1;
            self.mean += deviation / self.level as f64;
            self.squares += deviation * (score.headline() - self.mean);
        }
        self
    }

    /// The standard deviation, if there are two results to take it from.
    pub fn deviation(&self) -> Option<f64> {
        (self.level > 1).then(|| (self.squares.max(0.0) / (self.level - 1) as f64).sqrt())
    }

    /// The share of all results that the curve puts below the best.
    pub fn tail(&self) -> Option<f64> {
        let (deviation, lead) = (self.deviation()?, self.mean - self.best.headline());
        let below = if lead > 1e-7 + 1e-12 * self.mean { normal_tail(lead / deviation) } else { 0.0 };
        Some(below * self.level as f64 / self.iterations as f64)
    }

    /// Of n + 1 independent results, the last is the best with at most this chance, whatever their curve. Without
    /// it, a run that keeps finding the optimum would never stop.
    pub fn ceiling(&self) -> f64 {
        1.0 / (self.iterations + 1) as f64
    }

    /// How many times as often as independent iterations these have found a new best, if that counts.
    pub fn pace(&self) -> Option<f64> {
        Some(self.new_bests as f64 / self.usual_new_bests).filter(|&pace| self.are_dependent && pace > 1.0)
    }

    pub fn chance(&self) -> f64 {
        self.tail().map_or(self.ceiling(), |tail| tail.min(self.ceiling())) * self.pace().unwrap_or(1.0)
    }

    pub fn is_below(&self, least: f64) -> bool {
        self.iterations >= LEAST_ITERATIONS && self.chance() < least
    }
}

/// The chance of a standard normal value above `z ≥ 0`, to within 1e-7 (Abramowitz and Stegun, 26.2.17).
fn normal_tail(z: f64) -> f64 {
    let t = 1.0 / (1.0 + 0.231_641_9 * z);
    let terms = [1.330_274_429, -1.821_255_978, 1.781_477_937, -0.356_563_782, 0.319_381_53];
    terms.into_iter().fold(0.0, |sum, term| (sum + term) * t) * (-z * z / 2.0).exp() / std::f64::consts::TAU.sqrt()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::Objective;

    fn prospect(results: &[(usize, f64)]) -> Prospect {
        let score = |&(vehicles, distance): &(usize, f64)| Score {
            objective: Objective::Vehicles,
            vehicles,
            distance,
            ..Score::default()
        };
        results.iter().map(score).fold(Prospect::default(), Prospect::with)
    }

    #[test]
    fn the_tail_is_that_of_the_tables() {
        for (z, tail) in [(0.0, 0.5), (1.0, 0.158_655_3), (1.96, 0.024_997_9), (3.0, 0.001_349_9)] {
            assert!((normal_tail(z) - tail).abs() < 2e-7, "{z}");
        }
    }

    #[test]
    fn the_curve_is_fitted_to_the_plans_with_as_few_vehicles_as_the_best() {
        // 90, 100 and 110 put the best one deviation below the mean, and are three results of five.
        let prospect = prospect(&[(4, 70.0), (3, 100.0), (3, 90.0), (4, 60.0), (3, 110.0)]);
        assert_eq!((prospect.level, prospect.mean, prospect.deviation()), (3, 100.0, Some(10.0)));
        assert!((prospect.chance() - 0.6 * 0.158_655_3).abs() < 1e-6);
    }

    #[test]
    fn iterations_that_build_on_each_other_are_credited_with_their_pace() {
        let chance = |are_dependent, results: [f64; 3]| {
            let scores = results.map(|distance| Score { distance, ..Score::default() });
            scores.into_iter().fold(Prospect::new(are_dependent), Prospect::with).chance()
        };
        // Three new bests, where independent results would have had 1 + 1/2 + 1/3.
        let (falling, rising) = ([110.0, 100.0, 90.0], [90.0, 100.0, 110.0]);
        assert!((chance(true, falling) / chance(false, falling) - 18.0 / 11.0).abs() < 1e-9);
        assert_eq!(chance(true, rising), chance(false, rising));
    }

    #[test]
    fn a_best_that_keeps_coming_back_leaves_ever_less_chance() {
        assert_eq!(prospect(&[(1, 10.0), (1, 12.0)].repeat(50)).chance(), 1.0 / 101.0);
        assert_eq!(prospect(&[(1, 10.0); 3]).chance(), 0.0);
        assert!(!prospect(&[(1, 10.0); LEAST_ITERATIONS - 1]).is_below(0.5));
        assert!(prospect(&[(1, 10.0); LEAST_ITERATIONS]).is_below(0.001));
    }
}
