//! The restricted candidate list (Feo and Resende, 1995): the λ best free customers, or those within α of
//! the best, and a draw from them.

use super::cost_table::{CostTable, Row};
use crate::solver::events::{Candidate, Chooser, Insertion, Regret, Step, Threshold};
use crate::solver::insertion::Fit;
use crate::solver::problem::keep_smallest;
use crate::solver::search::Search;
use crate::solver::settings::{Bias, Ranking, Settings};

/// The regret of a route where a customer does not fit: more than any sum of real costs.
const CLOSED_ROUTE: f64 = 1e6;
/// How many candidates a step describes: more than a screen shows.
pub(super) const DESCRIBED: usize = 30;

pub(super) struct Rcl {
    lambda: usize,
    alpha: Option<f64>,
    bias: Bias,
    ranking: Ranking,
    insertions: usize,
}

impl Rcl {
    pub fn new(settings: &Settings, alpha: Option<f64>) -> Self {
        Self { lambda: settings.lambda, alpha, bias: settings.bias, ranking: settings.ranking, insertions: 0 }
    }

    /// The last λ customers go in cheapest first. A student may change λ and the weights, or pick instead.
    pub fn draw_and_insert(&mut self, search: &mut Search<'_>, free: &mut CostTable) {
        let steering = search.watcher.steer(self.insertions);
        if let Some((lambda, weights)) = steering.tuning {
            self.lambda = lambda;
            free.reweigh(weights);
            if !free.find_best_positions(search) {
                return;
            }
        }
        let are_last = free.rows.len() <= if self.alpha.is_some() { 1 } else { self.lambda };
        let routes = search.solution.routes.iter().filter(|route| !route.is_empty()).count();
        let regret = |row: &Row| (self.ranking == Ranking::Regret && !are_last).then(|| row.regret(routes));

        let is_listening = search.watcher.is_listening();
        let mut ranked: Vec<_> = free.rows.iter().map(|row| rank(row, regret(row))).zip(0..).collect();
        let keys = ranked.iter().map(|&(key, _)| key);
        let threshold = self.alpha.filter(|_| is_listening).map(|alpha| threshold(alpha, keys.clone()));
        let restricted = if are_last { 1 } else { self.alpha.map_or(self.lambda, |alpha| within_alpha(alpha, keys)) };
        keep_smallest(&mut ranked, if is_listening { restricted.max(DESCRIBED) } else { restricted });
        // The draw is made even when a student picks, so that later draws stay the same.
        let (_, drawn) = ranked[match self.bias {
            Bias::Random => search.random.below(restricted),
            bias => search.random.by_chance(bias.chances(restricted)),
        }];
        let picked = steering.pick.map(|customer| search.problem.request_of(search.problem.depots + customer));
        let (chosen, chooser) = match free.rows.iter().position(|row| Some(row.request) == picked) {
            Some(row) => (row, Chooser::Student),
            None if are_last => (drawn, Chooser::Greed),
            None if self.alpha.is_none() && self.bias == Bias::Random => (drawn, Chooser::Chance),
            None => (drawn, Chooser::Draw { threshold, bias: self.bias }),
        };

        let weights = free.weights();
        let step = is_listening.then(|| {
            let mut describe = |row: usize| candidate(search, &free.rows[row], weights, regret(&free.rows[row]));
            let ranked = ranked.iter().take(DESCRIBED).map(|&(_, row)| describe(row)).collect();
            let (number, free, chosen) = (self.insertions, free.rows.len(), describe(chosen));
            Step::Insert(Insertion { number, ranked, restricted, free, weights, chosen, chooser })
        });
        let row = free.rows.remove(chosen);
        let fit = best_fit(search, &row, weights);
        search.insert(row.best_route, row.request, fit);
        search.report(step);
        self.insertions += 1;
    }
}

/// How many keys are within α of the range from the lowest. At 0 a tie is not left to chance, so that it is greedy.
pub(super) fn within_alpha(alpha: f64, keys: impl Iterator<Item = f64> + Clone) -> usize {
    let (lowest, highest) = range(keys.clone());
    if alpha == 0.0 { 1 } else { keys.filter(|key| key - lowest <= alpha * (highest - lowest)).count().max(1) }
}

fn range(keys: impl Iterator<Item = f64>) -> (f64, f64) {
    keys.fold((f64::INFINITY, f64::NEG_INFINITY), |(lowest, highest), key| (key.min(lowest), key.max(highest)))
}

fn threshold(alpha: f64, keys: impl Iterator<Item = f64> + Clone) -> Threshold {
    let ((lowest, highest), mut spread) = (range(keys.clone()), [0; Threshold::PARTS]);
    for key in keys {
        let part = (key - lowest) / (highest - lowest).max(f64::MIN_POSITIVE) * Threshold::PARTS as f64;
        spread[(part as usize).min(Threshold::PARTS - 1)] += 1;
    }
    Threshold { alpha, lowest, highest, spread }
}

/// The lowest comes first.
fn rank(row: &Row, regret: Option<Regret>) -> f64 {
    regret.map_or(row.best_cost, |regret| -(regret.closed_routes as f64 * CLOSED_ROUTE + regret.over_the_rest))
}

fn candidate(search: &mut Search<'_>, row: &Row, weights: [f64; 3], regret: Option<Regret>) -> Candidate {
    let fit = best_fit(search, row, weights);
    let route = &search.solution.routes[row.best_route];
    Candidate::new(search.problem, route, row.request, fit, row.best_cost, regret)
}

/// The table keeps costs alone, to stay small; the position is found again when it is needed.
fn best_fit(search: &mut Search<'_>, row: &Row, weights: [f64; 3]) -> Fit {
    let found = search.inserter.greedy(search.problem, &search.solution.routes[row.best_route], row.request, weights);
    found.expect("an up-to-date table only offers routes where the request fits").1
}
