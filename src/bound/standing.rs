//! A bound, and how a plan stands against it.

use std::fmt;

use super::watch::noise;
use crate::model::{Objective, Score, words};

/// No plan that serves every stop and breaks no rule has a smaller [`Score::headline`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bound {
    pub value: f64,
    /// The score of a best plan, once one is found and proved.
    pub optimum: Option<Score>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Gap {
    Optimal,
    /// In percent, above an optimum that is not known.
    AtMost(f64),
    /// In percent, above the known optimum.
    Exactly(f64),
}

impl Bound {
    pub fn at(value: f64) -> Self {
        Self { value, optimum: None }
    }

    /// `None` for a plan that the bound says nothing of: one that leaves a stop unserved, or breaks a rule.
    pub fn gap(&self, score: &Score) -> Option<Gap> {
        let (excess, noise) = (score.headline() - self.value, 2.0 * noise(self.value));
        if score.broken > 0 || score.unserved.stops > 0 || excess < -noise {
            return None;
        }
        // Under `service`, vehicles and distance decide between plans of the same passenger time.
        let wins_ties = score.objective != Objective::Service || self.optimum.is_some_and(|best| !best.beats(score));
        let percent = if excess > noise { 100.0 * excess / self.value } else { 0.0 };
        match self.optimum {
            _ if excess <= noise && wins_ties => Some(Gap::Optimal),
            Some(_) => Some(Gap::Exactly(percent)),
            None => Some(Gap::AtMost(percent)),
        }
    }

    /// A plan that costs no more than the bound shows it to be the optimum.
    pub fn reached_by(self, score: Score) -> Self {
        if self.gap(&score) == Some(Gap::Optimal) { Self { optimum: Some(score), ..self } } else { self }
    }

    /// It is never rounded up, unless it is the optimum.
    pub fn rounded(&self, decimals: i32) -> f64 {
        let scale = 10.0_f64.powi(decimals);
        match self.optimum {
            Some(_) => (self.value * scale).round() / scale,
            None => ((self.value + noise(self.value)) * scale).floor() / scale,
        }
    }

    pub fn shown(&self) -> String {
        words::number(if self.optimum.is_some() { self.value } else { self.rounded(2) }, 2)
    }
}

impl Gap {
    /// Of a plan that has none.
    pub const NONE: &str = "no gap, since it leaves a stop unserved or breaks a rule";

    /// "at most 1.8 %".
    pub fn amount(self) -> String {
        match self {
            Self::AtMost(_) => format!("at most {} %", words::number(self.rounded(), 1)),
            Self::Optimal | Self::Exactly(_) => format!("{} %", words::nonzero(self.percent())),
        }
    }

    /// In percent, to one decimal. A limit is never rounded down.
    pub fn rounded(self) -> f64 {
        let tenths = 10.0 * self.percent();
        (if matches!(self, Self::AtMost(_)) { tenths.ceil() } else { tenths.round() }) / 10.0
    }

    pub fn percent(self) -> f64 {
        match self {
            Self::Optimal => 0.0,
            Self::AtMost(percent) | Self::Exactly(percent) => percent,
        }
    }
}

impl fmt::Display for Gap {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Optimal => f.write_str("optimal"),
            _ if !self.percent().is_finite() => f.write_str("above the optimum, which is 0"),
            _ => write!(f, "{} above the optimum", self.amount()),
        }
    }
}
