//! What the user can tune.

use std::ops::RangeInclusive;
use std::time::Duration;

use super::stopping::LEAST_ITERATIONS;
use crate::error::{Error, Result, quoted};
use crate::model::{Objective, words};

/// The default limits. A class can wait for so many classic iterations. The intensive method gains little
/// after a second for so many customers, and a planner will wait so many seconds.
const CLASSIC_ITERATIONS: usize = 100;
const CUSTOMERS_A_SECOND: u64 = 30;
const LONGEST_WAIT: u64 = 30;
/// A dispatcher has a driver on the phone, and most of the plan stands.
const CUSTOMERS_A_SECOND_UNDER_WAY: f64 = 150.0;

/// Which solver runs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The GRASP of Bourguiba (2007), for teaching.
    Classic,
    /// The strongest search there is here, for planning.
    #[default]
    Intensive,
}

/// The improvement phase of the classic method.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Improver {
    /// Move one customer or swap two, while that gains.
    #[default]
    Exchange,
    /// Also move, swap and reverse runs of customers.
    Chains,
    /// Empty whole routes by pushing customers on from route to route.
    Ejection,
    /// Simulated annealing.
    Annealing,
    /// Tabu search.
    Tabu,
    /// Variable neighbourhood search.
    Vns,
}

/// How free customers are ranked during construction.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Ranking {
    /// The cheapest insertion first.
    #[default]
    Cheapest,
    /// First the customer that loses most by missing its best route.
    Regret,
}

/// α: the RCL holds the customers within this share of the range from the best candidate to the worst.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Alpha {
    Fixed(f64),
    /// Drawn for each iteration, by how well each value has done.
    Reactive,
}

impl Alpha {
    pub fn parse(text: &str) -> Result<Self> {
        match text.trim().parse::<f64>() {
            Ok(alpha @ 0.0..=1.0) => Ok(Self::Fixed(alpha.abs())),
            _ if text.trim().eq_ignore_ascii_case("reactive") => Ok(Self::Reactive),
            _ => Err(Error::new(format!("α must be a number from 0 to 1, or reactive, not {}", quoted(text)))),
        }
    }

    pub fn label(self) -> String {
        match self {
            Self::Fixed(alpha) => format!("α = {}", words::number(alpha, 6)),
            Self::Reactive => "reactive α".into(),
        }
    }
}

/// How a draw from the RCL favours the better ranks (Bresina, 1996).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Bias {
    #[default]
    Random,
    Log,
    Linear,
    Polynomial,
    Exponential,
}

impl Bias {
    /// The chance of each rank in an RCL of this size.
    pub fn chances(self, size: usize) -> impl ExactSizeIterator<Item = f64> {
        let weight = move |index: usize| {
            let rank = (index + 1) as f64;
            match self {
                Self::Random => 1.0,
                Self::Log => 1.0 / rank.ln_1p(),
                Self::Linear => 1.0 / rank,
                Self::Polynomial => rank.powi(-2),
                Self::Exponential => (-rank).exp(),
            }
        };
        let total: f64 = (0..size).map(weight).sum();
        (0..size).map(move |index| weight(index) / total)
    }

    /// The weight of rank r.
    pub fn formula(self) -> &'static str {
        match self {
            Self::Random => "1",
            Self::Log => "1 / ln(r + 1)",
            Self::Linear => "1 / r",
            Self::Polynomial => "1 / r²",
            Self::Exponential => "exp(−r)",
        }
    }
}

/// A choice among a few, with the names that flags and scenarios use.
pub(crate) trait Named: Copy + PartialEq + 'static {
    const NAMES: &'static [(Self, &'static str)];

    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).map_or("", |(_, name)| name)
    }

    fn named(text: &str) -> Result<Self> {
        let found = Self::NAMES.iter().find(|(_, name)| name.eq_ignore_ascii_case(text.trim()));
        found.map(|(value, _)| *value).ok_or_else(|| {
            let names: Vec<&str> = Self::NAMES.iter().map(|(_, name)| *name).collect();
            Error::new(format!("{} is not one of {}", quoted(text), names.join(", ")))
        })
    }
}

impl Named for Method {
    const NAMES: &'static [(Self, &'static str)] = &[(Self::Classic, "classic"), (Self::Intensive, "intensive")];
}

impl Named for Improver {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Exchange, "exchange"),
        (Self::Chains, "chains"),
        (Self::Ejection, "ejection"),
        (Self::Annealing, "annealing"),
        (Self::Tabu, "tabu"),
        (Self::Vns, "vns"),
    ];
}

impl Named for Ranking {
    const NAMES: &'static [(Self, &'static str)] = &[(Self::Cheapest, "cheapest"), (Self::Regret, "regret")];
}

impl Named for Bias {
    const NAMES: &'static [(Self, &'static str)] = &[
        (Self::Random, "random"),
        (Self::Log, "log"),
        (Self::Linear, "linear"),
        (Self::Polynomial, "polynomial"),
        (Self::Exponential, "exponential"),
    ];
}

impl Named for Objective {
    const NAMES: &'static [(Self, &'static str)] =
        &[(Self::Distance, "distance"), (Self::Vehicles, "vehicles"), (Self::Cost, "cost"), (Self::Service, "service")];
}

/// How to solve. Start from `Settings::default()` and change what you need.
///
/// ```
/// use tournee::{Improver, Method, Objective, Ranking, Settings};
///
/// let mut settings = Settings::default();
/// (settings.method, settings.ranking, settings.improver) = (Method::Classic, Ranking::Regret, Improver::Tabu);
/// (settings.objective, settings.iterations) = (Objective::Vehicles, Some(20));
/// ```
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// Which solver runs.
    pub method: Method,
    /// The improvement phase of the classic method.
    pub improver: Improver,
    /// λ: each choice is drawn from this many best candidates. At least 1.
    pub lambda: usize,
    /// W1, W2 and W3: the weights of detour, load and delay. They are normalised to sum to 1.
    pub weights: [f64; 3],
    /// How free customers are ranked.
    pub ranking: Ranking,
    /// How many routes are seeded. By default the classic method takes total demand / capacity, rounded up,
    /// and the intensive method one.
    pub seed_routes: Option<usize>,
    /// Stop after this many iterations. With no time limit either, a default suits the method.
    pub iterations: Option<usize>,
    /// Stop after this long.
    pub time_limit: Option<Duration>,
    /// The seed of every random choice.
    pub seed: u64,
    /// By default, every core.
    pub threads: Option<usize>,
    /// What to minimise.
    pub objective: Objective,
    /// With it, the classic method's RCL goes by value, and λ is not used.
    pub(crate) alpha: Option<Alpha>,
    pub(crate) bias: Bias,
    /// Whether the classic method keeps an elite set, and relinks each plan with one of it.
    pub(crate) relinks: bool,
    /// The classic method stops once one more iteration has less than this chance of a better plan.
    pub(crate) stop_chance: Option<f64>,
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            method: Method::default(),
            improver: Improver::default(),
            lambda: 3,
            weights: [0.8, 0.1, 0.1],
            ranking: Ranking::default(),
            seed_routes: None,
            iterations: None,
            time_limit: None,
            seed: 1,
            threads: None,
            objective: Objective::default(),
            alpha: None,
            bias: Bias::default(),
            relinks: false,
            stop_chance: None,
        }
    }
}

impl Settings {
    pub(crate) const MOST_THREADS: usize = 256;
    pub(crate) const STOP_CHANCES: RangeInclusive<f64> = 1e-6..=0.5;

    pub(crate) fn classic() -> Self {
        Self { method: Method::Classic, ..Self::default() }
    }

    pub(crate) fn validate(&self) -> Result<()> {
        let counts = [
            ("λ (lambda)", Some(self.lambda)),
            ("the number of iterations", self.iterations),
            ("the number of seed routes", self.seed_routes),
            ("the number of threads", self.threads),
        ];
        if let Some((what, _)) = counts.into_iter().find(|(_, count)| *count == Some(0)) {
            return Err(Error::new(format!("{what} must be at least 1")));
        }
        if self.threads.is_some_and(|threads| threads > Self::MOST_THREADS) {
            return Err(Error::new(format!("the number of threads must be at most {}", Self::MOST_THREADS)));
        }
        if !self.weights.iter().all(|weight| (0.0..=1e9).contains(weight)) {
            return Err(Error::new("each weight must be a number from 0 to 1000000000"));
        }
        if self.weights.iter().sum::<f64>() == 0.0 {
            return Err(Error::new("the weights are all zero: at least one must be above 0"));
        }
        if let Some(Alpha::Fixed(alpha)) = self.alpha
            && !(0.0..=1.0).contains(&alpha)
        {
            return Err(Error::new(format!("α (alpha) must be from 0 to 1, not {alpha}")));
        }
        if let Some(chance) = self.stop_chance.filter(|chance| !Self::STOP_CHANCES.contains(chance)) {
            let (least, most) = Self::STOP_CHANCES.into_inner();
            return Err(Error::new(format!("the chance to stop at must be from {least} to {most}, not {chance}")));
        }
        Ok(())
    }

    /// The same, with the RCL, the draw and the loop of the paper.
    pub(crate) fn without_variants(&self) -> Self {
        Self { alpha: None, bias: Bias::default(), relinks: false, stop_chance: None, ..self.clone() }
    }

    pub(crate) fn has_variants(&self) -> bool {
        *self != self.without_variants()
    }

    /// "λ = 3", or the α that takes its place.
    pub(crate) fn rcl_label(&self) -> String {
        self.alpha.map_or_else(|| format!("λ = {}", self.lambda), Alpha::label)
    }

    /// Whether a classic iteration, or the end of the run, depends on the earlier iterations.
    pub(crate) fn has_memory(&self) -> bool {
        self.alpha == Some(Alpha::Reactive) || self.relinks || self.stop_chance.is_some()
    }

    pub(crate) fn normalised_weights(&self) -> [f64; 3] {
        let sum: f64 = self.weights.iter().sum();
        self.weights.map(|weight| weight / sum)
    }

    pub(crate) fn thread_count(&self) -> usize {
        self.threads.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from))
    }

    /// Shortens the time for planning a day under way again, unless iterations are counted.
    pub(crate) fn hurry(&mut self, customers: usize) {
        let brief =
            Duration::from_secs_f64((customers as f64 / CUSTOMERS_A_SECOND_UNDER_WAY).clamp(1.0, LONGEST_WAIT as f64));
        if self.iterations.is_none() {
            self.time_limit = Some(self.time_limit.map_or(brief, |limit| limit.min(brief)));
        }
    }

    /// The iteration and time limits in force: the user's, or a default if there is neither.
    pub(crate) fn limits(&self, customers: usize) -> (Option<usize>, Option<Duration>) {
        match (self.iterations, self.time_limit, self.method) {
            (None, None, Method::Classic) => {
                // After n iterations the chance is below 1 / n, so the stopping rule needs no more than these.
                let enough = |chance: f64| (chance.recip().ceil() as usize).max(LEAST_ITERATIONS);
                (Some(self.stop_chance.map_or(CLASSIC_ITERATIONS, enough)), None)
            }
            (None, None, Method::Intensive) => {
                (None, Some(Duration::from_secs((customers as u64 / CUSTOMERS_A_SECOND).clamp(1, LONGEST_WAIT))))
            }
            (iterations, time_limit, _) => (iterations, time_limit),
        }
    }
}

pub(crate) fn time_limit(seconds: f64) -> Result<Duration> {
    match seconds > 0.0 && seconds <= 1e9 {
        true => Ok(Duration::from_secs_f64(seconds)),
        false => {
            Err(Error::new(format!("the time limit must be above 0 and at most 1000000000 seconds, not {seconds}")))
        }
    }
}
