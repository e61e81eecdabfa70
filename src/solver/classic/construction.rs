//! Phase 2: randomised greedy insertion.

use super::cost_table::{CostTable, Row};
use super::seeds::{depot_time, open_route};
use crate::solver::events::{Candidate, Chooser, Insertion, Step};
use crate::solver::improve::Descent;
use crate::solver::insertion::Fit;
use crate::solver::problem::keep_smallest;
use crate::solver::search::Search;
use crate::solver::settings::{Ranking, Settings};

/// The regret of a route where a customer does not fit: more than any sum of real costs.
const CLOSED_ROUTE: f64 = 1e6;
/// How many candidates a step describes.
const DESCRIBED: usize = 30;

pub(super) fn construct(search: &mut Search<'_>, settings: &Settings, free: Vec<usize>) {
    let mut table = CostTable::new(free, settings.normalised_weights());
    let mut repair = Descent::repair(search.problem);
    let mut lambda = settings.lambda;
    let mut insertions = 0;
    while !table.rows.is_empty() && table.update(search) {
        if !table.rows.iter().all(Row::fits) {
            make_room(search, &mut table, &mut repair);
            continue;
        }
        let steering = search.watcher.steer(insertions);
        if let Some((new_lambda, weights)) = steering.tuning {
            lambda = new_lambda;
            table.reweigh(weights);
            if !table.update(search) {
                return;
            }
        }
        let picked = steering.pick.map(|customer| search.problem.request_of(search.problem.depots + customer));
        insert_one(search, &mut table, settings.ranking, lambda, picked, insertions);
        insertions += 1;
    }
}

/// Improves the partial plan. If a customer still fits nowhere, the farthest opens a route.
fn make_room(search: &mut Search<'_>, table: &mut CostTable, repair: &mut Descent) {
    search.announce(|search| {
        let stuck = table.rows.iter().filter(|row| !row.fits()).take(DESCRIBED);
        Step::Stuck(stuck.map(|row| search.customer(row.request)).collect())
    });
    repair.run(search);
    if !table.update(search) {
        return;
    }
    let stuck = (0..table.rows.len()).filter(|&row| !table.rows[row].fits());
    let trip = |row: &usize| depot_time(search.problem, table.rows[*row].request);
    if let Some(farthest) = stuck.min_by(|a, b| trip(b).total_cmp(&trip(a))) {
        let request = table.rows.remove(farthest).request;
        let outcome = if open_route(search, request) { Step::Open } else { Step::GiveUp };
        search.announce(|search| outcome(search.customer(request)));
    }
}

fn insert_one(
    search: &mut Search<'_>,
    table: &mut CostTable,
    ranking: Ranking,
    lambda: usize,
    picked: Option<usize>,
    number: usize,
) {
    let free = table.rows.len();
    let last_few = free <= lambda;
    let restricted = if last_few { 1 } else { lambda };
    let routes = search.solution.tours.iter().filter(|tour| !tour.is_empty()).count();
    let regret = |row: &Row| (ranking == Ranking::Regret && !last_few).then(|| row.regret(routes));
    let key = |row: &Row| {
        regret(row).map_or(row.best_cost, |regret| -(regret.closed_routes as f64 * CLOSED_ROUTE + regret.over_the_rest))
    };

    let listening = search.watcher.is_listening();
    let mut ranked = table.rows.iter().map(key).zip(0..).collect();
    keep_smallest(&mut ranked, if listening { restricted.max(DESCRIBED) } else { restricted });
    // The draw is made even when a student picks, so that later draws stay the same.
    let drawn = ranked[search.random.below(restricted)].1;
    let (chosen, chooser) = match picked.and_then(|request| table.rows.iter().position(|row| row.request == request)) {
        Some(row) => (row, Chooser::Student),
        None => (drawn, if last_few { Chooser::Greed } else { Chooser::Chance }),
    };

    let weights = table.weights();
    let step = listening.then(|| {
        let mut candidate = |row: &Row| {
            let fit = best_fit(search, row, weights);
            let tour = &search.solution.tours[row.best_tour];
            Candidate {
                customer: search.customer(row.request),
                vehicle: tour.vehicle,
                before: (fit.at - 1, fit.delivery_at - 1),
                terms: fit.terms(search.problem, tour, row.request),
                cost: row.best_cost,
                regret: regret(row),
            }
        };
        let ranked = ranked.iter().take(DESCRIBED).map(|&(_, row)| candidate(&table.rows[row])).collect();
        Step::Insert(Insertion {
            number,
            ranked,
            restricted,
            free,
            weights,
            chosen: candidate(&table.rows[chosen]),
            chooser,
        })
    });
    let row = table.rows.remove(chosen);
    let fit = best_fit(search, &row, weights);
    search.insert(row.best_tour, row.request, fit);
    search.report(step);
}

/// The table keeps costs alone, to stay small; the position is found again when it is needed.
fn best_fit(search: &mut Search<'_>, row: &Row, weights: [f64; 3]) -> Fit {
    let found = search.inserter.greedy(search.problem, &search.solution.tours[row.best_tour], row.request, weights);
    found.expect("an up-to-date table only offers tours where the request fits").1
}
