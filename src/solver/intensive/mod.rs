//! The intensive method: GRASP whose improvement is ruin and recreate under annealing, and whose
//! iterations learn from each other through an elite pool. `docs/intensive.md` describes it.

mod annealing;
mod budget;
mod cheapest_insertion;
mod completion;
mod construction;
mod cooling;
mod elite;
mod fleet_minimisation;
mod iteration;
mod overloads;
mod pair_scan;
mod perturbation;
mod recording;
mod recreate;
mod regions;
mod reloading;
mod reporter;
mod ruin;
mod scan;
mod search_data;
mod shortage;
mod step;
mod stop;
mod stored_plan;
mod team;
#[cfg(test)]
mod tests;
mod totals;
mod vector_block;
mod vector_scan;
mod working_plan;
mod working_route;
mod working_routes;

use budget::Budget;
use elite::{Elite, POOL_SIZE};
use iteration::{Outset, iterate};
use reporter::Reporter;
use search_data::SearchData;
use stored_plan::StoredPlan;
use team::Team;

use super::random::Random;
use super::run::Run;
use crate::model::Objective;

/// The length of an iteration, when iterations are counted.
const STEPS_PER_STOP: f64 = 200.0;
/// A tiny instance has few plans, and needs only so many steps a stop for each of its stops.
const TINY_STEPS_PER_SQUARED_STOP: f64 = 10.0;
/// Its length when time is divided. The steps that annealing needs grow faster than the instance.
const STEPS_PER_SQUARED_STOP: f64 = 5.0;
/// An iteration on fewer stops than this is timed as if it had so many, since setting it up has a cost.
const SMALLEST_TIMED: f64 = 30.0;
/// With time for fewer iterations than this, a single long one does better.
const FEWEST_RECOMBINED: usize = 4;
/// Threads share the iterations of a larger instance, and take one each of a smaller one.
const MOST_STOPS_UNSHARED: usize = 400;
/// One round in this many starts afresh, until the elite pool is full. The rest gain more by recombining.
const FRESH_ODDS: usize = 3;
/// Saving the last vehicle takes one long effort, so the first round gets this share of the time.
const FIRST_SHARE_FOR_VEHICLES: f64 = 0.7;
/// The seconds left for checking and writing the plan: some in any case, some for each stop, and no more
/// than a share of the limit.
const CLOSING_SECONDS: f64 = 0.01;
const CLOSING_SECONDS_PER_STOP: f64 = 3e-6;
const MOST_CLOSING_SHARE: f64 = 0.1;

/// How a run is divided. Each round runs one iteration on each of `lanes` threads.
struct Agenda {
    rounds: usize,
    lanes: usize,
    /// The rounds that start afresh. Later ones start from the elite pool.
    fresh_rounds: usize,
    steps: f64,
    /// When the search has to end, to leave time for checking its plan.
    deadline: f64,
}

impl Agenda {
    fn new(run: &Run<'_>, steps_per_second: f64, stops: usize) -> Self {
        let size = stops as f64;
        let limit = run.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64());
        let deadline = limit - (CLOSING_SECONDS + CLOSING_SECONDS_PER_STOP * size).min(MOST_CLOSING_SHARE * limit);
        let (rounds, lanes, steps) = match run.iteration_limit {
            Some(iterations) => {
                let lanes = if stops > MOST_STOPS_UNSHARED { 1 } else { run.threads };
                (iterations.div_ceil(lanes), lanes, size * STEPS_PER_STOP.min(TINY_STEPS_PER_SQUARED_STOP * size))
            }
            None => {
                let steps = (deadline - run.elapsed().as_secs_f64()) * steps_per_second;
                let rounds = (steps / (STEPS_PER_SQUARED_STOP * size.max(SMALLEST_TIMED).powi(2))).min(1e9) as usize;
                if rounds * run.threads < FEWEST_RECOMBINED || rounds < 2 {
                    (1, 1, f64::INFINITY)
                } else {
                    (rounds, run.threads, f64::INFINITY)
                }
            }
        };
        let fresh_rounds = POOL_SIZE.div_ceil(lanes).min(rounds.div_ceil(FRESH_ODDS).max(2_usize.div_ceil(lanes)));
        Self { rounds, lanes, fresh_rounds, steps, deadline }
    }
}

pub(super) fn solve(run: &Run<'_>) {
    let problem = run.problem;
    let data = &SearchData::new(problem);
    let start = StoredPlan::of(problem, run.start);
    let agenda = Agenda::new(
        run,
        data.steps_per_second(),
        problem.requests.iter().flat_map(|&request| data.stops_of(request)).count(),
    );
    let mut elite = Elite::default();
    for round in 0..agenda.rounds {
        let now = run.elapsed().as_secs_f64();
        if round > 0 && (run.should_stop(0) || now >= agenda.deadline) {
            break;
        }
        let is_timed = run.iteration_limit.is_none();
        let mut share = if is_timed { 1.0 / (agenda.rounds - round) as f64 } else { 1.0 };
        if round == 0 && problem.objective == Objective::Vehicles {
            share = share.max(FIRST_SHARE_FOR_VEHICLES);
        }
        let budget = Budget { steps: agenda.steps, from: now, until: now + (agenda.deadline - now) * share };
        let first = round * agenda.lanes;
        let lanes = run.iteration_limit.map_or(agenda.lanes, |limit| agenda.lanes.min(limit - first));
        let plans = run.on_threads(lanes, |lane| {
            let mut random = Random::new(run.settings.seed, (first + lane) as u64);
            let is_fresh = round < agenda.fresh_rounds || (elite.plans.len() < 2 && round % 2 == 0);
            let plan = if is_fresh { start.clone() } else { elite.recombine(data, &mut random) };
            let enough_routes = elite.plans.first().filter(|_| is_timed).map_or(0, |best| best.routes.len());
            let outset = Outset { plan, is_refined: !is_fresh, enough_routes };
            let reporter = Reporter::new(run, lane, first + lane);
            iterate(Team { data, reporter, random, threads: run.threads / agenda.lanes }, outset, budget)
        });
        plans.into_iter().for_each(|plan| elite.admit(data, plan));
    }
}
