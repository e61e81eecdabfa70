//! Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983): accept a loss with a chance that falls as
//! the plan cools.

use super::best::{keep_if_best, restore, smallest_gain};
use super::moves::Mover;
use super::neighbourhood::random_move;
use crate::solver::events::Motive;
use crate::solver::search::Search;
use crate::solver::search_route::SearchRoute;

/// Enough to settle, and few enough that an iteration on 100 customers takes a fraction of a second.
const TRIALS_PER_STOP: usize = 1_500;
/// The first and last temperatures, as shares of the cost of an average leg: at first a small detour is
/// often accepted, and at last hardly ever.
const HOTTEST: f64 = 0.5;
const COLDEST: f64 = 0.02;
/// A look at the clock costs as much as a trial.
const TRIALS_BETWEEN_POLLS: usize = 256;

pub(super) fn anneal(search: &mut Search<'_>) {
    let stops = search.solution.planned_stops();
    let leg_prices = |route: &SearchRoute| {
        let (class, legs) =
            (&search.problem.classes[route.class], route.positions.windows(2).filter(|_| !route.is_empty()));
        let time: f64 = legs.map(|leg| class.legs.time(leg[0].node, leg[1].node)).sum();
        class.least_price((route.distance(), time)) + class.per_duty * time
    };
    let driving = search.solution.routes.iter().map(leg_prices);
    let hottest = HOTTEST * driving.sum::<f64>() / stops.max(1) as f64;
    // A handful of customers has few plans, and a trace that a class can sit through.
    let trials = stops * TRIALS_PER_STOP.min(stops * stops);
    let cooling = (COLDEST / HOTTEST).powf(1.0 / trials.max(1) as f64);

    let (mut mover, mut choices) = (Mover::default(), Vec::new());
    let mut best = search.solution.snapshot();
    let noise = smallest_gain(search);
    let mut temperature = hottest;
    for trial in 0..trials {
        if trial % TRIALS_BETWEEN_POLLS == 0 && search.watcher.should_stop() {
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
