//! Phase 3: the improvers of the classic method.

mod annealing;
mod chain;
mod descent;
mod ejection;
mod moves;
mod neighbourhood;
mod rescue;
mod tabu;
mod vns;

pub(super) use descent::Descent;
pub(crate) use vns::NEIGHBOURHOODS;

use super::events::Step;
use super::search::Search;
use super::settings::Improver;
use super::solution::Snapshot;

pub(super) fn improve(search: &mut Search<'_>, improver: Improver) {
    let mut descent = match improver {
        Improver::Exchange | Improver::Ejection => Descent::exchange(search.problem),
        _ => Descent::chains(search.problem),
    };
    match improver {
        Improver::Exchange | Improver::Chains => {}
        Improver::Ejection => ejection::remove_routes(search, &mut descent),
        Improver::Annealing => annealing::anneal(search),
        Improver::Tabu => tabu::search_with_tabu_list(search, &mut descent),
        Improver::Vns => vns::vary_neighbourhoods(search, &mut descent),
    }
    descent.run(search);
    rescue::serve_left_out(search, &mut descent);
}

/// ε: a gain below this is rounding noise.
fn smallest_gain(search: &Search<'_>) -> f64 {
    1e-6 + 1e-12 * search.solution.cost()
}

/// Keeps the present solution as `best` if it is better, and says whether it was.
fn keep_if_best(search: &Search<'_>, best: &mut Snapshot) -> bool {
    let better = search.solution.cost() < best.cost - smallest_gain(search);
    if better {
        *best = search.solution.snapshot();
    }
    better
}

fn restore(search: &mut Search<'_>, best: &Snapshot) {
    let before = search.solution.changes;
    search.solution.restore(search.problem, best);
    if search.solution.changes != before {
        search.announce(|_| Step::Restore);
    }
}

fn planned_stops(search: &Search<'_>) -> usize {
    search.solution.tours.iter().map(|tour| tour.len()).sum()
}
