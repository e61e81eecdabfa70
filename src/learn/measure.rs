//! The figures that a lesson can ask about and make claims on.

use super::race::Waits;
use super::trial::Trial;
use crate::bound::Gap;
use crate::solver::{Iteration, Named};

/// A plan counts by the headline figure of its objective.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Measure {
    Best,
    /// The vehicles of the best plan.
    Vehicles,
    /// After construction.
    MeanBuilt,
    /// At the end of an iteration.
    MeanImproved,
    /// How many different figures the iterations ended on.
    Variety,
    /// The mean number of iterations until a race reaches its target.
    Wait,
    /// The percentage of a race's runs that never do.
    Missed,
    /// The proven lower bound.
    Bound,
    /// The percentage by which the best plan is above it.
    Gap,
}

impl Named for Measure {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Best, "best"),
        (Self::Vehicles, "vehicles"),
        (Self::MeanBuilt, "mean built"),
        (Self::MeanImproved, "mean"),
        (Self::Variety, "results"),
        (Self::Wait, "wait"),
        (Self::Missed, "missed"),
        (Self::Bound, "bound"),
        (Self::Gap, "gap"),
    ];
}

fn built(iteration: &Iteration) -> f64 {
    iteration.constructed.headline()
}

fn improved(iteration: &Iteration) -> f64 {
    iteration.improved.headline()
}

impl Measure {
    pub fn needs_race(self) -> bool {
        matches!(self, Self::Wait | Self::Missed)
    }

    pub fn needs_bound(self) -> bool {
        matches!(self, Self::Bound | Self::Gap)
    }

    /// What follows its figure.
    pub fn unit(self) -> &'static str {
        if matches!(self, Self::Missed | Self::Gap) { " %" } else { "" }
    }

    /// Rounded as it is shown, so that no claim rests on a difference that nobody can see.
    pub fn of(self, trial: &Trial) -> f64 {
        let Trial { iterations, waits, bound } = trial;
        let mean = |figure: fn(&Iteration) -> f64| iterations.iter().map(figure).sum::<f64>() / iterations.len() as f64;
        let exact = match self {
            Self::Best => improved(trial.best()),
            Self::Vehicles => trial.best().improved.vehicles as f64,
            Self::MeanBuilt => mean(built),
            Self::MeanImproved => mean(improved),
            Self::Variety => {
                let mut figures: Vec<f64> = iterations.iter().map(improved).collect();
                figures.sort_by(f64::total_cmp);
                figures.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
                figures.len() as f64
            }
            Self::Wait => waits.as_ref().map_or(0.0, Waits::mean),
            Self::Missed => waits.as_ref().map_or(0.0, |waits| 100.0 - waits.percent_within(waits.longest)),
            Self::Bound => bound.map_or(0.0, |bound| bound.rounded(1)),
            Self::Gap => bound.and_then(|bound| bound.gap(&trial.best().improved)).map_or(f64::INFINITY, Gap::rounded),
        };
        (exact * 10.0).round() / 10.0
    }

    /// The iteration that stands for a trial: the nearest to a mean, or else the best.
    pub fn example(self, trial: &Trial) -> &Iteration {
        let figure = match self {
            Self::MeanBuilt => built,
            Self::MeanImproved => improved,
            _ => return trial.best(),
        };
        let mean = self.of(trial);
        let gap = |iteration: &Iteration| (figure(iteration) - mean).abs();
        trial.iterations.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(trial.best())
    }

    pub fn example_name(self) -> &'static str {
        match self {
            Self::MeanBuilt => "typical, as built",
            Self::MeanImproved => "typical",
            _ => "best",
        }
    }
}
