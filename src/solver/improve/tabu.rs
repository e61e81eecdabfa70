//! Tabu search: always make the best move, even a loss, but leave recently moved customers alone.

use super::moves::Mover;
use super::neighbourhood::joins;
use super::{Descent, keep_if_best, planned_stops, restore, smallest_gain};
use crate::solver::events::Motive;
use crate::solver::search::Search;

const MOST_STEPS: usize = 150;
const NEIGHBOURS_TRIED: usize = 8;

pub(super) fn search_with_tabu_list(search: &mut Search<'_>, descent: &mut Descent) {
    descent.run(search);
    let problem = search.problem;
    let stops = planned_stops(search);
    let tenure = (stops / 6).clamp(2, 12);
    let noise = smallest_gain(search);
    let mut free_at = vec![0; problem.nodes.len()];
    let mut mover = Mover::default();
    let mut best = search.solution.snapshot();

    for step in 0..MOST_STEPS.min(3 * stops) {
        if search.watcher.should_stop() {
            break;
        }
        let solution = &search.solution;
        let to_beat_best = best.cost - solution.cost() - noise;
        let (mut chosen, mut lowest) = (None, f64::INFINITY);
        for node in problem.depots..problem.legs.nowhere() {
            let Some(here) = solution.place(node) else { continue };
            for near in problem.neighbours(node).iter().take(NEIGHBOURS_TRIED).filter_map(|&near| solution.place(near))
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
