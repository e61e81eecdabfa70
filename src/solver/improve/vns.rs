//! Variable neighbourhood search (Mladenović and Hansen, 1997): shake, descend, and shake harder each time
//! that fails.

use super::best::{keep_if_best, restore};
use super::descent::Descent;
use super::moves::Mover;
use super::neighbourhood::random_move;
use crate::solver::events::Motive;
use crate::solver::search::Search;

/// Neighbourhood k holds the plans that are k random moves away.
pub(crate) const NEIGHBOURHOODS: usize = 5;
/// Each round is a whole descent, so this many take about as long as the other improvers do.
const MOST_ROUNDS: usize = 40;
/// Under tight windows most random moves are infeasible.
const TRIES_PER_MOVE: usize = 200;

pub(super) fn vary_neighbourhoods(search: &mut Search<'_>, descent: &mut Descent) {
    descent.run(search);
    let (mut mover, mut choices) = (Mover::default(), Vec::new());
    let mut best = search.solution.snapshot();
    let mut neighbourhood = 1;
    for _ in 0..MOST_ROUNDS.min(search.solution.planned_stops()) {
        if search.watcher.should_stop() {
            break;
        }
        for _ in 0..neighbourhood {
            let feasible = (0..TRIES_PER_MOVE).find_map(|_| {
                let candidate = random_move(search, &mut choices)?;
                Some((candidate, mover.evaluate(search.problem, &search.solution, candidate, f64::INFINITY)?))
            });
            if let Some((candidate, change)) = feasible {
                mover.apply(search, candidate, change, || Motive::Vns { neighbourhood, shaking: true });
            }
        }
        descent.motive = Motive::Vns { neighbourhood, shaking: false };
        descent.run(search);
        if keep_if_best(search, &mut best) {
            neighbourhood = 1;
        } else {
            restore(search, &best);
            neighbourhood = neighbourhood % NEIGHBOURHOODS + 1;
        }
    }
    descent.motive = Motive::Descent;
}
