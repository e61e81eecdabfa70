//! Simulated annealing: accept a loss with a chance that falls as the plan cools.

use super::moves::Mover;
use super::neighbourhood::random_move;
use super::{keep_if_best, planned_stops, restore, smallest_gain};
use crate::solver::events::Motive;
use crate::solver::search::Search;

const TRIALS_PER_STOP: usize = 1_500;
/// The first and last temperatures, as shares of the cost of an average leg.
const HOTTEST: f64 = 0.5;
const COLDEST: f64 = 0.02;

pub(super) fn anneal(search: &mut Search<'_>) {
    let stops = planned_stops(search);
    let driving =
        search.solution.tours.iter().map(|tour| search.problem.kinds[tour.kind].per_distance * tour.distance());
    let hottest = HOTTEST * driving.sum::<f64>() / stops.max(1) as f64;
    // A handful of customers has few plans, and a trace that a class can sit through.
    let trials = stops * TRIALS_PER_STOP.min(stops * stops);
    let cooling = (COLDEST / HOTTEST).powf(1.0 / trials.max(1) as f64);

    let (mut mover, mut choices) = (Mover::default(), Vec::new());
    let mut best = search.solution.snapshot();
    let noise = smallest_gain(search);
    let mut temperature = hottest;
    for trial in 0..trials {
        if trial % 256 == 0 && search.watcher.should_stop() {
            break;
        }
        temperature *= cooling;
        let Some(candidate) = random_move(search, &mut choices) else { continue };
        // A loss Δ is under this limit with chance exp(−Δ / temperature).
        let limit = -temperature * (1.0 - search.random.unit()).ln();
        let change = mover.evaluate(search.problem, &search.solution, candidate, limit);
        if let Some(change) = change.filter(|change| change.abs() > noise) {
            let chance = (-change / temperature).exp().min(1.0);
            mover.apply(search, candidate, change, || Motive::Annealing { temperature, hottest, chance });
            keep_if_best(search, &mut best);
        }
    }
    restore(search, &best);
}
