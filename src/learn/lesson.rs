//! A lesson: a question, the settings that put each answer to the test, and what is claimed of their runs.

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use super::measure::Measure;
use super::race::Race;
use super::trial::Trial;
use crate::bound::{Bound, prove};
use crate::error::{Error, Result};
use crate::model::{Instance, Objective, words};
use crate::note::Note;
use crate::solver::trace::Setup;
use crate::solver::{Iteration, Settings};

/// A proof is ended by how often it has asked whether to stop, and not by the clock, so that a lesson comes out the
/// same on any computer. This many are a few seconds.
const TURNS_OF_A_PROOF: usize = 120_000;

#[derive(Debug)]
pub(crate) struct Lesson {
    pub title: String,
    pub instance: Arc<Instance>,
    pub introduction: String,
    /// Its answer is the option with the lowest `measure`.
    pub question: String,
    pub measure: Measure,
    pub iterations: usize,
    /// That of its first run.
    pub seed: u64,
    pub race: Option<Race>,
    pub options: Vec<Choice>,
    pub claims: Vec<Claim>,
    /// Something to try next in the step view.
    pub next: String,
    /// What reading its file took for granted.
    pub assumption: Option<Note>,
}

/// An answer, with the settings that put it to the test.
#[derive(Debug)]
pub(crate) struct Choice {
    pub label: String,
    pub(super) settings: Settings,
    /// How many searches run side by side in a race.
    pub(super) cores: usize,
}

/// That one figure, taken so many `times`, is below another. Each is a measure of an option.
#[derive(Debug)]
pub(crate) struct Claim {
    pub(super) text: String,
    pub low: (Measure, usize),
    pub(super) high: (Measure, usize),
    pub(super) times: f64,
}

impl Lesson {
    /// The first iteration of an option.
    pub fn setup(&self, option: usize, seed: u64) -> Setup {
        Setup::new(self.instance.clone(), Settings { seed, ..self.options[option].settings.clone() })
    }

    pub fn iterations_of(&self, option: usize) -> usize {
        self.options[option].settings.iterations.unwrap_or(self.iterations)
    }

    /// A trial of each option.
    pub fn run(&self, seed: u64, cancelled: &AtomicBool) -> Result<Vec<Trial>> {
        let longest = (0..self.options.len()).map(|option| self.iterations_of(option)).max().unwrap_or(0);
        let trial = |(option, choice): (usize, &Choice)| {
            let (setup, iterations) = (self.setup(option, seed), self.iterations_of(option));
            let run_race = |race: Race| race.run(&setup, choice.cores, iterations, longest, cancelled);
            Ok(Trial { waits: self.race.map(run_race).transpose()?, ..Trial::run(&setup, iterations, cancelled)? })
        };
        let mut trials: Vec<Trial> = self.options.iter().enumerate().map(trial).collect::<Result<_>>()?;
        if self.measures().any(Measure::needs_bound) {
            let objective = |option: usize| self.options[option].settings.objective;
            for option in 0..trials.len() {
                trials[option].bound = match (0..option).find(|&earlier| objective(earlier) == objective(option)) {
                    Some(earlier) => trials[earlier].bound,
                    None => Some(self.bound(objective(option), cancelled)?),
                };
            }
        }
        Ok(trials)
    }

    /// That of its question, and those of its claims.
    fn measures(&self) -> impl Iterator<Item = Measure> {
        self.claims.iter().flat_map(|claim| [claim.low.0, claim.high.0]).chain([self.measure])
    }

    fn bound(&self, objective: Objective, cancelled: &AtomicBool) -> Result<Bound> {
        let turns = Cell::new(0);
        let should_stop = || turns.replace(turns.get() + 1) >= TURNS_OF_A_PROOF || cancelled.load(Relaxed);
        let result = prove(&self.instance, objective, &should_stop, &|_| {});
        result.map_err(|reason| Error::new(format!("the lesson needs a bound, and there is none: {reason}")))
    }

    /// Whether no option did better than this one.
    pub fn is_answer(&self, option: usize, trials: &[Trial]) -> bool {
        trials.iter().all(|trial| self.measure.of(trial) >= self.measure.of(&trials[option]))
    }

    /// The labels of the options that did best.
    pub fn answers(&self, trials: &[Trial]) -> Vec<&str> {
        let best = (0..trials.len()).filter(|&option| self.is_answer(option, trials));
        best.map(|option| self.options[option].label.as_str()).collect()
    }

    /// A plan that leaves stops out is shorter for it, which no figure shows.
    pub fn caveat(&self, trials: &[Trial]) -> Option<String> {
        let counts_built = self.measures().any(|measure| measure == Measure::MeanBuilt);
        let leaves_out =
            |it: &Iteration| it.improved.unserved.stops > 0 || (counts_built && it.constructed.unserved.stops > 0);
        let is_short = |trial: &Trial| trial.iterations.iter().any(leaves_out);
        let short = self.options.iter().zip(trials).filter(|(_, trial)| is_short(trial));
        let labels: Vec<&str> = short.map(|(option, _)| option.label.as_str()).collect();
        (!labels.is_empty())
            .then(|| format!("Some plans of {} leave stops out, which flatters their figures.", labels.join(" and ")))
    }
}

impl Claim {
    /// What a text may hold in braces, in the order of [`Self::figures`].
    pub(super) const FIGURES: [&str; 3] = ["{low}", "{high}", "{ratio}"];

    pub fn figures(&self, trials: &[Trial]) -> [f64; 3] {
        let [low, high] = [self.low, self.high].map(|(measure, option)| measure.of(&trials[option]));
        [low, high, high / low]
    }

    /// Its text with the figures, if it holds in these trials.
    pub fn finding(&self, trials: &[Trial]) -> Option<String> {
        let figures @ [low, high, _] = self.figures(trials);
        let shown = |figure: f64| if figure.is_finite() { words::number(figure, 1) } else { "∞".into() };
        let fill = |text: String, (name, figure)| text.replace(name, &shown(figure));
        (low * self.times < high).then(|| Self::FIGURES.into_iter().zip(figures).fold(self.text.clone(), fill))
    }
}
