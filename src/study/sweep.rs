//! The one setting that a study varies.

use crate::error::{Error, Result, quoted};
use crate::model::{Objective, words};
use crate::solver::{Alpha, Bias, Improver, Named, Settings};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) enum Sweep {
    /// Only the seed changes.
    #[default]
    Nothing,
    Lambda(Vec<usize>),
    /// Every W1, W2 and W3 that sum to 1 in this many equal steps.
    Weights(usize),
    Improver(Vec<Improver>),
    /// Distance, and vehicles first: the two ends of their front.
    Objective,
    Alpha(Vec<Alpha>),
    Bias(Vec<Bias>),
    /// Without path relinking, and with it.
    Relinking,
    StopChance(Vec<f64>),
}

/// One value of the setting.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Variant {
    AsGiven,
    Lambda(usize),
    Weights([f64; 3]),
    Improver(Improver),
    Objective(Objective),
    Alpha(Alpha),
    Bias(Bias),
    Relinking(bool),
    StopChance(f64),
}

impl Sweep {
    pub const USUAL_LAMBDAS: &str = "1, 2, 3, 5, 10";
    pub const USUAL_ALPHAS: &str = "0, 0.1, 0.3, 1, reactive";
    pub const USUAL_STOP_CHANCES: &str = "0.05, 0.02, 0.01, 0.005";
    /// From 0 to 1 for each weight, which makes 21 mixes.
    pub const USUAL_STEPS: usize = 5;
    /// 66 mixes, each of which is run with every seed.
    pub const MOST_STEPS: usize = 10;

    /// Reads `lambda`, `lambda=1,3,5`, `weights=4`, `improve=tabu,vns`, `objective` and the like.
    pub fn parse(text: &str) -> Result<Self> {
        let (name, values) = text.split_once('=').map_or((text, None), |(name, values)| (name, Some(values)));
        match (name.trim(), values) {
            ("lambda", values) => Self::of_lambdas(values.unwrap_or(Self::USUAL_LAMBDAS)),
            ("weights", None) => Ok(Self::Weights(Self::USUAL_STEPS)),
            ("weights", Some(steps)) => match steps.trim().parse() {
                Ok(steps @ 1..=Self::MOST_STEPS) => Ok(Self::Weights(steps)),
                _ => Err(Error::new(format!(
                    "the weights take from 1 to {} steps, not {}",
                    Self::MOST_STEPS,
                    quoted(steps)
                ))),
            },
            ("improve", None) => Ok(Self::Improver(Improver::NAMES.iter().map(|(improver, _)| *improver).collect())),
            ("improve", Some(names)) => list(names, Improver::named).map(Self::Improver),
            ("objective", None) => Ok(Self::Objective),
            ("objective", Some(_)) => {
                Err(Error::new("a sweep of the objective takes no values: it tries distance and vehicles"))
            }
            ("alpha", values) => Self::of_alphas(values.unwrap_or(Self::USUAL_ALPHAS)),
            ("bias", None) => Ok(Self::of_every_bias()),
            ("bias", Some(names)) => list(names, Bias::named).map(Self::Bias),
            ("relink", None) => Ok(Self::Relinking),
            ("relink", Some(_)) => Err(Error::new("a sweep of relinking takes no values: it tries without and with")),
            ("stop-chance", values) => Self::of_stop_chances(values.unwrap_or(Self::USUAL_STOP_CHANCES)),
            _ => Err(Error::new(format!(
                "{} is not one of lambda, weights, improve, objective, alpha, bias, relink, stop-chance",
                quoted(name)
            ))),
        }
    }

    pub fn of_lambdas(text: &str) -> Result<Self> {
        let lambda = |text: &str| match text.parse() {
            Ok(lambda @ 1..) => Ok(lambda),
            _ => Err(Error::new(format!("λ must be a whole number from 1 up, not {}", quoted(text)))),
        };
        list(text, lambda).map(Self::Lambda)
    }

    pub fn of_alphas(text: &str) -> Result<Self> {
        list(text, Alpha::parse).map(Self::Alpha)
    }

    pub fn of_every_bias() -> Self {
        Self::Bias(Bias::NAMES.iter().map(|(bias, _)| *bias).collect())
    }

    pub fn of_stop_chances(text: &str) -> Result<Self> {
        let chance = |text: &str| {
            let chance =
                text.parse().map_err(|_| Error::new(format!("{} is not a chance, such as 0.01", quoted(text))))?;
            Settings { stop_chance: Some(chance), ..Settings::classic() }.validate().map(|()| chance)
        };
        list(text, chance).map(Self::StopChance)
    }

    /// Whether only the classic method has this setting.
    pub fn needs_classic(&self) -> bool {
        !matches!(self, Self::Nothing | Self::Objective)
    }

    pub fn variants(&self) -> Vec<Variant> {
        match *self {
            Self::Nothing => vec![Variant::AsGiven],
            Self::Lambda(ref lambdas) => lambdas.iter().copied().map(Variant::Lambda).collect(),
            Self::Improver(ref improvers) => improvers.iter().copied().map(Variant::Improver).collect(),
            Self::Objective => [Objective::Distance, Objective::Vehicles].map(Variant::Objective).into(),
            Self::Alpha(ref alphas) => alphas.iter().copied().map(Variant::Alpha).collect(),
            Self::Bias(ref biases) => biases.iter().copied().map(Variant::Bias).collect(),
            Self::Relinking => [false, true].map(Variant::Relinking).into(),
            Self::StopChance(ref chances) => chances.iter().copied().map(Variant::StopChance).collect(),
            Self::Weights(steps) => {
                let shares =
                    (0..=steps).flat_map(|rest| (0..=rest).map(move |delay| [steps - rest, rest - delay, delay]));
                shares.map(|shares| Variant::Weights(shares.map(|share| share as f64 / steps as f64))).collect()
            }
        }
    }
}

/// The distinct values in a list, in the order given.
fn list<T: PartialEq>(text: &str, read: impl Fn(&str) -> Result<T>) -> Result<Vec<T>> {
    let mut values = Vec::new();
    for piece in text.split([',', ';', ' ']).filter(|piece| !piece.is_empty()) {
        let value = read(piece)?;
        if !values.contains(&value) {
            values.push(value);
        }
    }
    if values.is_empty() { Err(Error::new("give at least one value to try")) } else { Ok(values) }
}

impl Variant {
    pub fn applied_to(self, settings: &Settings) -> Settings {
        let mut settings = settings.clone();
        match self {
            Self::AsGiven => {}
            Self::Lambda(lambda) => (settings.lambda, settings.alpha) = (lambda, None),
            Self::Weights(weights) => settings.weights = weights,
            Self::Improver(improver) => settings.improver = improver,
            Self::Objective(objective) => settings.objective = objective,
            Self::Alpha(alpha) => settings.alpha = Some(alpha),
            Self::Bias(bias) => settings.bias = bias,
            Self::Relinking(relinks) => settings.relinks = relinks,
            Self::StopChance(chance) => settings.stop_chance = Some(chance),
        }
        settings
    }

    pub fn label(self) -> String {
        match self {
            Self::AsGiven => "as given".into(),
            Self::Lambda(lambda) => format!("λ = {lambda}"),
            Self::Weights(weights) => format!("W = {}", weights.map(|weight| words::number(weight, 2)).join(", ")),
            Self::Improver(improver) => improver.name().into(),
            Self::Objective(objective) => objective.name().into(),
            Self::Alpha(alpha) => alpha.label(),
            Self::Bias(bias) => bias.name().into(),
            Self::Relinking(relinks) => if relinks { "relinking" } else { "no relinking" }.into(),
            Self::StopChance(chance) => format!("stop below {} %", words::number(100.0 * chance, 4)),
        }
    }
}
