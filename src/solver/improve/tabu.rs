//! Tabu search (Glover, 1989): always make the best move, even a loss, but leave recently moved customers
//! alone.

use super::best::{keep_if_best, restore, smallest_gain};
use super::descent::Descent;
use super::moves::Mover;
use super::neighbourhood::joins;
use crate::solver::events::Motive;
use crate::solver::search::Search;

/// Each step tries every customer, so steps and neighbours are few. A small instance needs fewer steps still.
const MOST_STEPS: usize = 150;
const STEPS_PER_STOP: usize = 3;
const NEIGHBOURS_TRIED: usize = 8;
/// A moved customer waits one step for so many stops, within bounds: long enough to leave a local optimum,
/// and short enough to leave most customers free.
const STOPS_PER_STEP_OF_TENURE: usize = 6;
const SHORTEST_TENURE: usize = 2;
const LONGEST_TENURE: usize = 12;

pub(super) fn search_with_tabu_list(search: &mut Search<'_>, descent: &mut Descent) {
    descent.run(search);
    let problem = search.problem;
    let stops = search.solution.planned_stops();
    let tenure = (stops / STOPS_PER_STEP_OF_TENURE).clamp(SHORTEST_TENURE, LONGEST_TENURE);
    let noise = smallest_gain(search);
    let mut free_at = vec![0; problem.nodes.len()];
    let mut mover = Mover::default();
    let mut best = search.solution.snapshot();

    for step in 0..MOST_STEPS.min(STEPS_PER_STOP * stops) {
        if search.watcher.should_stop() {
            break;
        }
        let solution = &search.solution;
        let to_beat_best = best.cost - solution.cost() - noise;
        let (mut chosen, mut lowest) = (None, f64::INFINITY);
        for node in problem.depots..problem.legs.nowhere() {
            let Some(here) = solution.position(node) else { continue };
            for near in
                problem.neighbours(node).iter().take(NEIGHBOURS_TRIED).filter_map(|&near| solution.position(near))
            {
                joins(problem, solution, here, near, |candidate| {
                    let change = mover.evaluate(problem, solution, candidate, lowest);
                    let Some(change) = change.filter(|change| change.abs() > noise) else { return };
                    let is_tabu =
                        candidate.runs(problem, solution).iter().flatten().any(|&moved| free_at[moved] > step);
                    if !is_tabu || change < to_beat_best {
                        (chosen, lowest) = (Some((candidate, is_tabu)), change);
                    }
                });
            }
        }
        let Some((chosen, aspired)) = chosen else { continue };
        let runs = chosen.runs(problem, solution);
        mover.apply(search, chosen, lowest, || {
            let waiting = free_at.iter().enumerate().filter(|(_, free)| **free > step);
            Motive::Tabu { list: waiting.map(|(node, free)| (node - problem.depots, free - step)).collect(), aspired }
        });
        // Holding a run's ends is enough to stop the move from being undone.
        for &end in runs.iter().flat_map(|run| run.first().into_iter().chain(run.last())) {
            free_at[end] = step + 1 + tenure;
        }
        keep_if_best(search, &mut best);
    }
    restore(search, &best);
}
