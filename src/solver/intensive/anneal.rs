//! Ruin and recreate under simulated annealing.

use super::budget::Budget;
use super::draft::{Draft, Worth};
use super::herald::Herald;
use super::rebuild::Rebuilder;
use super::terrain::Terrain;
use crate::solver::events::Step;

/// How many steps pass between adjustments of the price of an overload.
const PRICING_PERIOD: u64 = 128;
/// The steps allowed for getting rid of overloads at the end.
const MOST_SETTLING_STEPS: u64 = 2_000;
/// Overloads open ways between tightly packed plans. In a larger plan some route would always be
/// overloaded, unless the price were too high to be of use.
pub(super) const MOST_STOPS_WITH_OVERLOADS: usize = 400;
/// The share of routes that may be overloaded at first without raising the price. It falls to none.
const TOLERATED_OVERLOADS: f64 = 0.1;
/// The price is steered so that this share of the steps ends within the tolerated overloads.
const SHARE_WITHIN: f64 = 0.3;

/// The first and last temperatures. A step that costs this much more is kept with chance 1/e.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cooling {
    pub hot: f64,
    pub cold: f64,
    /// Above this temperature no route is added.
    pub opening: f64,
    /// What each route is let off its cost, in temperatures.
    pub route_bonus: f64,
}

impl Cooling {
    pub fn at(self, progress: f64) -> f64 {
        self.hot * (self.cold / self.hot).powf(progress)
    }
}

/// The best plan seen, kept up to date by copying only the routes that have changed since.
struct Record {
    /// Its trips are by slot, so some are empty.
    draft: Draft,
    worth: Worth,
    stale: Vec<usize>,
    is_stale: Vec<bool>,
    is_offered: bool,
}

impl Record {
    fn new(rebuilder: &Rebuilder<'_>) -> Self {
        let slots = rebuilder.board.paths.len();
        let (stale, is_stale) = ((0..slots).collect(), vec![true; slots]);
        let mut record = Self { draft: Draft::default(), worth: Worth::default(), stale, is_stale, is_offered: true };
        record.update(rebuilder);
        record
    }

    fn note_changes(&mut self, rebuilder: &Rebuilder<'_>) {
        self.is_stale.resize(rebuilder.board.paths.len(), false);
        let fresh = rebuilder.board.touched.iter().filter(|&&slot| !std::mem::replace(&mut self.is_stale[slot], true));
        self.stale.extend(fresh);
    }

    fn update(&mut self, rebuilder: &Rebuilder<'_>) {
        let board = &rebuilder.board;
        self.draft.trips.resize_with(board.paths.len(), Default::default);
        for slot in self.stale.drain(..) {
            let trip = &mut self.draft.trips[slot];
            trip.kind = board.paths[slot].kind;
            trip.stops.clear();
            trip.stops.extend(board.paths[slot].nodes());
            self.is_stale[slot] = false;
        }
        self.draft.missing.clone_from(&rebuilder.missing);
        self.draft.spare.clone_from(&board.spare);
        (self.draft.cost, self.worth, self.is_offered) = (board.cost, rebuilder.worth(), false);
    }
}

/// What a unit of demand above capacity costs at first: infinity, where that may not be tried.
pub(super) fn first_overload_price(terrain: &Terrain<'_>, draft: &Draft) -> f64 {
    let demand: f64 = draft.trips.iter().flat_map(|trip| &trip.stops).map(|&stop| terrain.sites[stop].demand).sum();
    let price = 2.0 * draft.cost / demand;
    let allowed = !terrain.has_ties && draft.missing.is_empty() && draft.stops() <= MOST_STOPS_WITH_OVERLOADS;
    if allowed && price > 0.0 { price } else { f64::INFINITY }
}

impl Rebuilder<'_> {
    /// Gives the best plan seen. The board may be left with overloads.
    pub fn anneal(&mut self, herald: &mut Herald<'_>, budget: Budget, cooling: Cooling) -> Draft {
        let mut record = Record::new(self);
        let (mut steps, mut feasible_steps, mut settling) = (0, 0, 0);
        let (batch, routes) = (self.steps_between_polls(), self.board.driven);
        while !self.centres.is_empty() && !herald.should_stop() {
            let now = herald.now();
            let progress = budget.progress(steps, now).min(1.0);
            if progress == 1.0 {
                settling += batch;
                if self.board.overloaded == 0 || settling > MOST_SETTLING_STEPS {
                    break;
                }
            }
            record.is_offered = record.is_offered || herald.offer(now, &record.draft.trips);
            let temperature = cooling.at(progress);
            self.most_routes = if temperature > cooling.opening { routes } else { usize::MAX };
            self.route_bonus = cooling.route_bonus * temperature;
            let tolerated = (TOLERATED_OVERLOADS * self.board.driven as f64 * (0.9 - progress)) as usize;
            for _ in 0..batch {
                if self.step(temperature) {
                    record.note_changes(self);
                    self.keep_and_show(herald);
                    if self.board.overloaded == 0 && self.worth().beats(record.worth) {
                        record.update(self);
                    }
                } else {
                    self.undo();
                }
                feasible_steps += u64::from(self.board.overloaded <= tolerated);
            }
            steps += batch;
            if steps % PRICING_PERIOD == 0 && self.overload_price.is_finite() {
                let within = std::mem::take(&mut feasible_steps) as f64 / PRICING_PERIOD as f64;
                let factor = if settling > 0 { 1.5 } else { 1.0 + 0.05 * (SHARE_WITHIN - within) };
                let first = self.first_overload_price;
                self.overload_price = (self.overload_price * factor).clamp(first * 1e-3, first * 1e3);
            }
        }
        record.draft.trips.retain(|trip| !trip.stops.is_empty());
        record.draft
    }

    /// A power of two that keeps polls about a millisecond apart at most.
    pub fn steps_between_polls(&self) -> u64 {
        let has_long_routes = self.centres.len() > 500 * self.board.driven;
        if self.terrain.has_pairs || self.terrain.needs_judging || has_long_routes { 1 } else { 16 }
    }

    pub fn keep_and_show(&mut self, herald: &Herald<'_>) {
        let before = self.worth();
        self.keep();
        let changed = before.beats(self.worth()) || self.worth().beats(before);
        if changed && self.board.overloaded == 0 && herald.is_listening() {
            let stops = self.loose.iter().flat_map(|&request| self.terrain.stops_of(request));
            let removed = stops.map(|node| node - self.terrain.problem.depots).collect();
            herald.show(Step::Rebuild { removed }, &self.draft().trips);
        }
    }

    /// The most that a step may cost and still be kept.
    pub fn draw_limit(&mut self, temperature: f64) -> f64 {
        -temperature * (1.0 - self.random.unit()).ln()
    }

    /// Ruins and recreates, and says whether the result is to be kept.
    fn step(&mut self, temperature: f64) -> bool {
        let terrain = self.terrain;
        let limit = self.draw_limit(temperature);
        let centre = self.centres[self.random.below(self.centres.len())];
        let invite = !self.missing.is_empty() && self.random.below(3) == 0;
        if !self.ruin(centre, invite) {
            return false;
        }
        // Serving one more stop is worth any cost.
        let cutoff = if self.invited.is_empty() { limit } else { f64::INFINITY };
        self.recreate(cutoff, |left_out, invited| terrain.count_stops(left_out) > terrain.count_stops(invited))
            && (terrain.count_stops(&self.left_out) < terrain.count_stops(&self.invited) || self.change() <= limit)
    }
}
