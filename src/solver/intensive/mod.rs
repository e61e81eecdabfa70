//! The intensive method: GRASP whose improvement is ruin and recreate under annealing, and whose
//! iterations learn from each other through an elite pool. `docs/intensive.md` describes it.

mod anneal;
mod board;
mod budget;
mod construction;
mod draft;
mod elite;
mod herald;
mod iteration;
mod path;
mod placing;
mod rebuild;
mod regions;
mod ruin;
mod scan;
mod sieve;
mod squeeze;
mod terrain;
#[cfg(test)]
mod tests;
mod twist;

use budget::Budget;
use draft::Draft;
use elite::{Elite, POOL_SIZE};
use herald::Herald;
use iteration::{Iteration, Outset};
use terrain::Terrain;

use super::run::Run;
use super::search::Random;
use crate::model::Objective;

/// A rough rate, for choosing between one long iteration and several. Limits are kept by the clock.
const STEPS_PER_SECOND: f64 = 250_000.0;
/// The length of an iteration, when iterations are counted.
const STEPS_PER_STOP: f64 = 200.0;
/// Its length when time is divided. The steps that annealing needs grow faster than the instance.
const STEPS_PER_SQUARED_STOP: f64 = 5.0;
/// With time for fewer iterations than this, a single long one does better.
const FEWEST_RECOMBINED: usize = 4;
/// Threads share the iterations of a larger instance, and take one each of a smaller one.
const MOST_STOPS_UNSHARED: usize = 400;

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
    fn new(run: &Run<'_>, stops: usize) -> Self {
        let size = stops as f64;
        let limit = run.time_limit.map_or(f64::INFINITY, |limit| limit.as_secs_f64());
        let deadline = limit - (0.01 + 3e-6 * size).min(0.1 * limit);
        let (rounds, lanes, steps) = match run.iteration_limit {
            Some(iterations) => {
                let lanes = if stops > MOST_STOPS_UNSHARED { 1 } else { run.threads };
                (iterations.div_ceil(lanes), lanes, size * STEPS_PER_STOP.min(10.0 * size))
            }
            None => {
                let steps = (deadline - run.elapsed().as_secs_f64()) * STEPS_PER_SECOND;
                let rounds = (steps / (STEPS_PER_SQUARED_STOP * size.max(30.0).powi(2))).min(1e9) as usize;
                if rounds * run.threads < FEWEST_RECOMBINED || rounds < 2 {
                    (1, 1, f64::INFINITY)
                } else {
                    (rounds, run.threads, f64::INFINITY)
                }
            }
        };
        let fresh_rounds = POOL_SIZE.div_ceil(lanes).min(rounds.div_ceil(3).max(2_usize.div_ceil(lanes)));
        Self { rounds, lanes, fresh_rounds, steps, deadline }
    }
}

pub(super) fn solve(run: &Run<'_>) {
    let problem = run.problem;
    let terrain = &Terrain::new(run.instance, problem);
    let start = Draft::of(problem, run.start);
    let agenda = Agenda::new(run, terrain.count_stops(&problem.requests));
    let mut elite = Elite::default();
    for round in 0..agenda.rounds {
        let now = run.elapsed().as_secs_f64();
        if round > 0 && (run.should_stop(0) || now >= agenda.deadline) {
            break;
        }
        let is_timed = run.iteration_limit.is_none();
        let mut share = if is_timed { 1.0 / (agenda.rounds - round) as f64 } else { 1.0 };
        if round == 0 && problem.objective == Objective::Vehicles {
            // Saving the last vehicle takes one long effort.
            share = share.max(0.7);
        }
        let budget = Budget { steps: agenda.steps, from: now, until: now + (agenda.deadline - now) * share };
        let first = round * agenda.lanes;
        let lanes = run.iteration_limit.map_or(agenda.lanes, |limit| agenda.lanes.min(limit - first));
        let drafts = run.on_threads(lanes, |lane| {
            let mut random = Random::new(run.settings.seed, (first + lane) as u64);
            let is_fresh = round < agenda.fresh_rounds || (elite.plans.len() < 2 && round % 2 == 0);
            let draft = if is_fresh { start.clone() } else { elite.recombine(terrain, &mut random) };
            let enough_routes = elite.plans.first().filter(|_| is_timed).map_or(0, |best| best.trips.len());
            let outset = Outset { draft, is_refined: !is_fresh, enough_routes };
            let herald = Herald::new(run, lane, first + lane);
            Iteration { terrain, herald, random, threads: run.threads / agenda.lanes }.run(outset, budget)
        });
        drafts.into_iter().for_each(|draft| elite.admit(terrain, draft));
    }
}
