//! Keeping the best plan that an improver has seen, and going back to it.

use crate::solver::events::Step;
use crate::solver::search::Search;
use crate::solver::solution::Snapshot;

/// ε: a gain below this is rounding noise.
pub(super) fn smallest_gain(search: &Search<'_>) -> f64 {
    1e-6 + 1e-12 * search.solution.cost()
}

/// Keeps the present solution as `best` if it is better, and says whether it was.
pub(super) fn keep_if_best(search: &Search<'_>, best: &mut Snapshot) -> bool {
    let better = search.solution.cost() < best.cost - smallest_gain(search);
    if better {
        *best = search.solution.snapshot();
    }
    better
}

pub(super) fn restore(search: &mut Search<'_>, best: &Snapshot) {
    let before = search.solution.changes;
    search.solution.restore(search.problem, best);
    if search.solution.changes != before {
        search.announce(|_| Step::Restore);
    }
}
