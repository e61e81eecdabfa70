//! Phase 2: randomised greedy insertion, after the construction of Bourguiba (2007).

use super::candidates::{DESCRIBED, Rcl};
use super::cost_table::CostTable;
use super::seeds::open_route;
use crate::solver::events::Step;
use crate::solver::improve::Descent;
use crate::solver::search::Search;
use crate::solver::settings::Settings;

pub(super) fn construct(search: &mut Search<'_>, settings: &Settings, alpha: Option<f64>, free: Vec<usize>) {
    let mut free = CostTable::new(free, settings.normalised_weights());
    let mut rcl = Rcl::new(settings, alpha);
    let mut exchange = Descent::repair(search.problem);

    while free.find_best_positions(search) {
        if free.all_fit() {
            rcl.draw_and_insert(search, &mut free);
        } else {
            improve_partial_plan(search, &free, &mut exchange);
            open_route_for_farthest_misfit(search, &mut free);
        }
    }
}

fn improve_partial_plan(search: &mut Search<'_>, free: &CostTable, exchange: &mut Descent) {
    search.announce(|search| {
        let stuck = free.rows.iter().filter(|row| !row.fits()).take(DESCRIBED);
        Step::Stuck(stuck.map(|row| search.customer(row.request)).collect())
    });
    exchange.run(search);
}

/// With no vehicle left, the customer is given up.
fn open_route_for_farthest_misfit(search: &mut Search<'_>, free: &mut CostTable) {
    if !free.find_best_positions(search) {
        return;
    }
    let misfits = (0..free.rows.len()).filter(|&row| !free.rows[row].fits());
    let remoteness = |row: &usize| search.problem.depot_time(free.rows[*row].request);
    if let Some(farthest) = misfits.min_by(|a, b| remoteness(b).total_cmp(&remoteness(a))) {
        let request = free.rows.remove(farthest).request;
        let outcome = if open_route(search, request) { Step::Open } else { Step::GiveUp };
        search.announce(|search| outcome(search.customer(request)));
    }
}
