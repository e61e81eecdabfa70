//! The flags that tune the solver.

use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::error::{Error, Result};
use crate::model::Objective;
use crate::note::Note;
use crate::solver::{Alpha, Bias, Improver, Method, Named, Ranking, Settings, time_limit};

#[derive(clap::Args)]
#[command(next_help_heading = "Solver")]
pub(super) struct Tuning {
    /// The paper's GRASP, or the strongest search there is here [default: intensive]
    #[arg(long, value_parser = choice::<Method>(), ignore_case = true)]
    method: Option<Method>,
    /// What to minimise: distance; vehicles, then distance; cost; or passengers' time first [default: distance]
    #[arg(long, value_parser = choice::<Objective>(), ignore_case = true)]
    objective: Option<Objective>,
    /// Stop after this long, reading and writing included
    #[arg(long, value_name = "SECONDS", value_parser = seconds, allow_negative_numbers = true)]
    time: Option<Duration>,
    /// Stop after this many iterations
    #[arg(long, value_name = "N")]
    iterations: Option<usize>,
    /// The same seed, settings and --iterations give the same plan [default: 1]
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    /// How many threads search [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<usize>,
    /// The improvement phase of the classic method [default: exchange]
    #[arg(long, value_parser = choice::<Improver>(), ignore_case = true)]
    improve: Option<Improver>,
    /// The size of the restricted candidate list; 1 is purely greedy [default: 3]
    #[arg(long, value_name = "N")]
    lambda: Option<usize>,
    /// The weights of detour, load and delay, normalised to sum to 1 [default: 0.8,0.1,0.1]
    #[arg(long, value_name = "W1,W2,W3", value_parser = weights, allow_hyphen_values = true)]
    weights: Option<[f64; 3]>,
    /// How free customers are ranked [default: cheapest]
    #[arg(long, value_parser = choice::<Ranking>(), ignore_case = true)]
    ranking: Option<Ranking>,
    /// How many routes are seeded [default: total demand / capacity, rounded up, for classic; 1 for intensive]
    #[arg(long, value_name = "V")]
    seed_routes: Option<usize>,
    /// Classic: a candidate list by value in place of λ, from 0 (greedy) to 1 (random); reactive learns which
    #[arg(long, value_name = "A|reactive", value_parser = Alpha::parse, allow_negative_numbers = true)]
    alpha: Option<Alpha>,
    /// Classic: how much a draw from the candidate list favours its better ranks [default: random]
    #[arg(long, value_parser = choice::<Bias>(), ignore_case = true)]
    bias: Option<Bias>,
    /// Classic: keep an elite set, and search the path from each new plan to one of it
    #[arg(long, overrides_with = "no_relink")]
    relink: bool,
    /// Do not, though the scenario says so
    #[arg(long)]
    no_relink: bool,
    /// Classic: stop once one more iteration has less than this chance of a better plan, such as 0.01
    #[arg(long, value_name = "P", allow_negative_numbers = true)]
    stop_chance: Option<f64>,
}

impl Tuning {
    pub fn has_time_limit(&self) -> bool {
        self.time.is_some()
    }

    /// Overrides the settings that a flag was given for.
    pub fn apply(&self, settings: &mut Settings) -> Result<()> {
        // A limit given alone is the only limit, whatever a scenario had.
        if self.time.is_some() || self.iterations.is_some() || self.stop_chance.is_some() {
            (settings.time_limit, settings.iterations, settings.stop_chance) =
                (self.time, self.iterations, self.stop_chance);
        }
        settings.method = self.method.unwrap_or(settings.method);
        settings.objective = self.objective.unwrap_or(settings.objective);
        settings.seed = self.seed.unwrap_or(settings.seed);
        settings.threads = self.threads.or(settings.threads);
        settings.improver = self.improve.unwrap_or(settings.improver);
        settings.lambda = self.lambda.unwrap_or(settings.lambda);
        settings.weights = self.weights.unwrap_or(settings.weights);
        settings.ranking = self.ranking.unwrap_or(settings.ranking);
        settings.seed_routes = self.seed_routes.or(settings.seed_routes);
        settings.alpha = self.alpha.or(settings.alpha.filter(|_| self.lambda.is_none()));
        settings.bias = self.bias.unwrap_or(settings.bias);
        settings.relinks = self.relink || (settings.relinks && !self.no_relink);
        settings.validate()
    }

    /// A note on a flag that the chosen method has no use for.
    pub fn idle_flag(&self, settings: &Settings) -> Option<Note> {
        if settings.method == Method::Classic {
            return self.alpha.and(self.lambda).map(|_| Note::assumption("--lambda has no effect with --alpha."));
        }
        let flags = [
            ("--improve", self.improve.is_some()),
            ("--alpha", self.alpha.is_some()),
            ("--bias", self.bias.is_some()),
            ("--relink", self.relink),
            ("--stop-chance", self.stop_chance.is_some()),
        ];
        let idle = Vec::from_iter(flags.into_iter().filter_map(|(flag, is_given)| is_given.then_some(flag)));
        let verb = if idle.len() == 1 { "has" } else { "have" };
        (!idle.is_empty())
            .then(|| Note::assumption(format!("{} {verb} no effect without --method classic.", idle.join(", "))))
    }
}

pub(super) fn choice<T: Named + Send + Sync>() -> impl TypedValueParser<Value = T> {
    PossibleValuesParser::new(T::NAMES.iter().map(|(_, name)| *name)).try_map(|name| T::named(&name))
}

pub(super) fn seconds(text: &str) -> Result<Duration> {
    time_limit(text.parse().map_err(|_| Error::new("expected a number of seconds"))?)
}

fn weights(text: &str) -> Result<[f64; 3], &'static str> {
    let numbers: Option<Vec<f64>> = text.split(',').map(|weight| weight.trim().parse().ok()).collect();
    numbers.and_then(|numbers| numbers.try_into().ok()).ok_or("expected three numbers, as in 0.8,0.1,0.1")
}
