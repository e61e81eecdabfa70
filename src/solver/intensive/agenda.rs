//! How a run is divided into rounds. Each round runs one iteration on each of its lanes.

use super::budget::Budget;
use super::elite::POOL_SIZE;
use super::search_data::SearchData;
use crate::model::Objective;
use crate::solver::run::Run;

/// The length of an iteration, when iterations are counted.
const STEPS_PER_STOP: f64 = 200.0;
/// A tiny instance has few plans, and needs only so many steps a stop for each of its stops.
const TINY_STEPS_PER_SQUARED_STOP: f64 = 10.0;
/// Its length when time is divided. The steps that annealing needs grow faster than the instance.
const STEPS_PER_SQUARED_STOP: f64 = 5.0;
/// An iteration on fewer stops than this is timed as if it had so many, since setting it up has a cost.
const SMALLEST_TIMED: f64 = 30.0;
/// With time for fewer iterations than this, each had better start from the best plan than from two.
const FEWEST_RECOMBINED: f64 = 4.0;
/// Threads share the iterations of a larger instance, and take one each of a smaller one.
const MOST_STOPS_UNSHARED: usize = 400;
/// One round in this many starts afresh, until the elite pool is full. The rest gain more by recombining.
const FRESH_ODDS: usize = 3;
/// A hot plan is of no use to someone who stops the run, so rounds grow from a short first one. A plan that a local
/// search has been over is never far from good, and needs fewer of them.
const GROWTH: Growth = Growth { first_seconds: 1.0, factor: 4.0 };
const GROWTH_WITH_LOCAL_SEARCH: Growth = Growth { first_seconds: 5.0, factor: 8.0 };
/// Reheating gets this share of a round with so many times the steps that annealing needs. In a shorter round a
/// slower cooling gains more, and the share falls steeply.
const MOST_FOR_REHEATING: f64 = 0.4;
const AMPLE_FOR_REHEATING: f64 = 1.6;
/// Saving the last vehicle takes one long effort, so the first round gets this share of the time.
const FIRST_SHARE_FOR_VEHICLES: f64 = 0.7;
/// The seconds left for checking and writing the plan: some in any case, some for each stop, and no more
/// than a share of the limit.
const CLOSING_SECONDS: f64 = 0.01;
const CLOSING_SECONDS_PER_STOP: f64 = 3e-6;
const MOST_CLOSING_SHARE: f64 = 0.1;

/// The first round ends within so many seconds, and no later one more than `factor` times later than the one before.
#[derive(Clone, Copy)]
struct Growth {
    first_seconds: f64,
    factor: f64,
}

pub(super) struct Agenda {
    pub lanes: usize,
    /// The rounds that start afresh.
    pub fresh_rounds: usize,
    /// Whether later rounds start from two elite plans, or else from the best.
    pub recombines: bool,
    /// The number of rounds, if iterations are counted.
    pub rounds: Option<usize>,
    steps: f64,
    /// The seconds beyond which a slower cooling gains little.
    ample_seconds: f64,
    first_share: f64,
    growth: Growth,
    /// When the search has to end, to leave time for checking its plan.
    deadline: f64,
}

impl Agenda {
    pub fn new(run: &Run<'_>, data: &SearchData<'_>) -> Self {
        let stops = run.problem.requests.iter().flat_map(|&request| data.stops_of(request)).count();
        let size = stops as f64;
        let limit = run.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64());
        let deadline = limit - (CLOSING_SECONDS + CLOSING_SECONDS_PER_STOP * size).min(MOST_CLOSING_SHARE * limit);
        let ample_seconds = STEPS_PER_SQUARED_STOP * size.max(SMALLEST_TIMED).powi(2) / data.steps_per_second();
        let (rounds, lanes, recombines) = match run.iteration_limit {
            Some(iterations) => {
                let lanes = if stops > MOST_STOPS_UNSHARED { 1 } else { run.threads };
                (iterations.div_ceil(lanes), lanes, true)
            }
            None => match (deadline / ample_seconds).floor() {
                rounds if rounds < 2.0 || rounds * (run.threads as f64) < FEWEST_RECOMBINED => (1, 1, false),
                rounds => (rounds as usize, run.threads, true),
            },
        };
        let fresh_rounds = POOL_SIZE.div_ceil(lanes).min(rounds.div_ceil(FRESH_ODDS).max(2_usize.div_ceil(lanes)));
        let is_counted = run.iteration_limit.is_some();
        Self {
            lanes,
            fresh_rounds: if recombines { fresh_rounds } else { 1 },
            recombines,
            rounds: is_counted.then_some(rounds),
            steps: if is_counted {
                size * STEPS_PER_STOP.min(TINY_STEPS_PER_SQUARED_STOP * size)
            } else {
                f64::INFINITY
            },
            ample_seconds,
            first_share: match (run.problem.objective, recombines) {
                (Objective::Vehicles, true) => FIRST_SHARE_FOR_VEHICLES,
                (Objective::Vehicles, false) => 1.0,
                _ => 0.0,
            },
            growth: if data.suits_local_search { GROWTH_WITH_LOCAL_SEARCH } else { GROWTH },
            deadline,
        }
    }

    /// The share of a round that goes to reheating regions, after its iterations.
    pub fn share_for_reheating(&self, budget: Budget, threads: usize) -> f64 {
        let ampleness = (budget.until - budget.from) * threads as f64 / self.ample_seconds;
        if self.rounds.is_some() {
            0.0
        } else {
            MOST_FOR_REHEATING * (ampleness / AMPLE_FOR_REHEATING).min(1.0).powi(2)
        }
    }

    /// The budget of a round that begins now, unless the run is over.
    pub fn budget(&self, round: usize, now: f64) -> Option<Budget> {
        if round > 0 && now >= self.deadline || self.rounds == Some(round) {
            return None;
        }
        let mut until = self.deadline;
        if self.rounds.is_none() {
            while until > self.growth.first_seconds && until > now * self.growth.factor.powf(1.5) {
                until /= self.growth.factor;
            }
            if self.recombines {
                until = now + (until - now) / ((until - now) / self.ample_seconds).round().max(1.0);
            }
        }
        let least = if round == 0 && self.first_share > 0.0 { self.first_share * self.deadline } else { 0.0 };
        Some(Budget { steps: self.steps, from: now, until: until.max(least) })
    }
}
