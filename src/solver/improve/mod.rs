//! Phase 3: the improvers of the classic method.

mod annealing;
mod best;
mod chain;
mod descent;
mod ejection;
mod leaving_out;
mod linking;
mod moves;
mod neighbourhood;
mod outline;
mod relinking;
mod rescue;
mod tabu;
mod vns;

pub(super) use descent::Descent;
pub(super) use outline::Outline;
pub(super) use relinking::relink;
pub(crate) use vns::NEIGHBOURHOODS;

use super::search::Search;
use super::settings::Improver;

pub(super) fn improve(search: &mut Search<'_>, improver: Improver) {
    let mut descent = Descent::of(search.problem, improver);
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
