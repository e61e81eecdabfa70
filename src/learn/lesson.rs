//! The built-in lessons. Their text is in `assets/lessons/`, and every figure comes from a run.

use std::sync::LazyLock;
use std::sync::atomic::AtomicBool;

use serde::de::Error as _;
use serde::{Deserialize, Deserializer};

use super::Trial;
use crate::error::Result;
use crate::model::{Objective, words};
use crate::samples::{self, Sample};
use crate::solver::trace::Setup;
use crate::solver::{Improver, Iteration, Named, Settings};

pub(crate) static LESSONS: LazyLock<[Lesson; 5]> = LazyLock::new(|| {
    let texts = [
        include_str!("../../assets/lessons/greedy.ron"),
        include_str!("../../assets/lessons/lambda.ron"),
        include_str!("../../assets/lessons/weights.ron"),
        include_str!("../../assets/lessons/local-optima.ron"),
        include_str!("../../assets/lessons/vehicles.ron"),
    ];
    texts.map(|text| ron::from_str(text).expect("the tests read every built-in lesson"))
});

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Lesson {
    pub title: String,
    #[serde(deserialize_with = "sample")]
    pub sample: &'static Sample,
    pub introduction: String,
    /// Its answer is the option with the lowest `measure`.
    pub question: String,
    pub measure: Measure,
    pub iterations: usize,
    pub options: Vec<Choice>,
    /// The first of them answers the question.
    pub claims: Vec<Claim>,
    /// Something to try next in the step view.
    pub next: String,
}

/// An answer, with the settings that put it to the test.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Choice {
    pub label: String,
    lambda: Option<usize>,
    weights: Option<[f64; 3]>,
    #[serde(default, deserialize_with = "named")]
    improver: Improver,
    #[serde(default, deserialize_with = "named")]
    objective: Objective,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
pub(crate) enum Measure {
    /// The distance of the best plan.
    Best,
    /// The vehicles of the best plan.
    Vehicles,
    /// The mean distance after construction.
    MeanBuilt,
    /// The mean distance after improvement.
    MeanImproved,
    /// How many different distances the iterations ended on.
    Variety,
}

/// That one figure is below another. Each is a measure of an option, and goes into the text.
#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Claim {
    text: String,
    pub low: (Measure, usize),
    high: (Measure, usize),
}

fn sample<'de, D: Deserializer<'de>>(from: D) -> Result<&'static Sample, D::Error> {
    samples::by_key(&String::deserialize(from)?).ok_or_else(|| D::Error::custom("there is no such sample"))
}

fn named<'de, D: Deserializer<'de>, T: Named>(from: D) -> Result<T, D::Error> {
    T::named(&String::deserialize(from)?).map_err(D::Error::custom)
}

impl Lesson {
    /// The first iteration of an option, on the lesson's sample.
    pub fn setup(&self, option: usize, seed: u64) -> Setup {
        let (Choice { lambda, weights, improver, objective, .. }, usual) = (&self.options[option], Settings::classic());
        let (lambda, weights) = (lambda.unwrap_or(usual.lambda), weights.unwrap_or(usual.weights));
        let settings = Settings { lambda, weights, improver: *improver, objective: *objective, seed, ..usual };
        Setup::new(self.sample.load().instance, settings)
    }

    /// A trial of each option.
    pub fn run(&self, seed: u64, cancelled: &AtomicBool) -> Result<Vec<Trial>> {
        let trial = |option| Trial::run(&self.setup(option, seed), self.iterations, cancelled);
        (0..self.options.len()).map(trial).collect()
    }

    /// Whether no option did better than this one.
    pub fn is_answer(&self, option: usize, trials: &[Trial]) -> bool {
        trials.iter().all(|trial| self.measure.of(trial) >= self.measure.of(&trials[option]))
    }
}

impl Measure {
    /// Rounded as it is shown, so that no claim rests on a difference that nobody can see.
    pub fn of(self, trial: &Trial) -> f64 {
        let mean = |figure: fn(&Iteration) -> f64| trial.0.iter().map(figure).sum::<f64>() / trial.0.len() as f64;
        let exact = match self {
            Self::Best => trial.best().improved.distance,
            Self::Vehicles => trial.best().improved.vehicles as f64,
            Self::MeanBuilt => mean(|iteration| iteration.constructed.distance),
            Self::MeanImproved => mean(|iteration| iteration.improved.distance),
            Self::Variety => {
                let mut distances: Vec<f64> = trial.0.iter().map(|iteration| iteration.improved.distance).collect();
                distances.sort_by(f64::total_cmp);
                distances.dedup_by(|a, b| (*a - *b).abs() < 1e-6);
                distances.len() as f64
            }
        };
        (exact * 10.0).round() / 10.0
    }

    /// The iteration that stands for a trial: the nearest to a mean, or else the best.
    pub fn example(self, trial: &Trial) -> &Iteration {
        let figure = match self {
            Self::MeanBuilt => |iteration: &Iteration| iteration.constructed.distance,
            Self::MeanImproved => |iteration: &Iteration| iteration.improved.distance,
            _ => return trial.best(),
        };
        let mean = self.of(trial);
        let gap = |iteration: &Iteration| (figure(iteration) - mean).abs();
        trial.0.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).unwrap_or(trial.best())
    }

    pub fn example_name(self) -> &'static str {
        match self {
            Self::MeanBuilt => "typical, as built",
            Self::MeanImproved => "typical",
            _ => "best",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Best => "best",
            Self::Vehicles => "vehicles",
            Self::MeanBuilt => "mean built",
            Self::MeanImproved => "mean",
            Self::Variety => "results",
        }
    }
}

impl Claim {
    /// Its text with the figures, if it holds in these trials.
    pub fn finding(&self, trials: &[Trial]) -> Option<String> {
        let [low, high] = [self.low, self.high].map(|(measure, option)| measure.of(&trials[option]));
        (low < high)
            .then(|| self.text.replace("{low}", &words::number(low, 1)).replace("{high}", &words::number(high, 1)))
    }
}
