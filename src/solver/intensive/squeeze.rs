//! Fitting every request into few routes: for a tight fleet, and for saving vehicles.
//!
//! Each request counts the steps that it has spent on no route. A step is kept if the requests that
//! it leaves out have been missing less, so the awkward ones are planned and the easy ones wait.

use super::budget::Budget;
use super::draft::Draft;
use super::herald::Herald;
use super::rebuild::Rebuilder;
use super::terrain::Terrain;

#[derive(Clone, Copy)]
pub(super) struct Goal {
    /// Routes are removed while there are more than this.
    pub routes: usize,
    /// What a step of absence is worth, in temperatures. With none, it outweighs any cost.
    pub pressure: Option<f64>,
}

/// The fewest routes that can carry what a plan serves.
pub(super) fn fewest_routes(terrain: &Terrain<'_>, draft: &Draft) -> usize {
    let kinds = terrain.problem.kinds.iter().filter(|kind| kind.count > 0);
    let capacity = kinds.map(|kind| kind.capacity).fold(0.0, f64::max);
    let demand: f64 = draft.trips.iter().flat_map(|trip| &trip.stops).map(|&stop| terrain.sites[stop].demand).sum();
    ((demand / capacity).ceil() as usize).max(1)
}

impl Rebuilder<'_> {
    /// Plans the missing requests, then removes routes. Gives the best of the plans with the fewest.
    pub fn squeeze(&mut self, herald: &mut Herald<'_>, budget: Budget, temperature: f64, goal: Goal) -> Draft {
        let Goal { routes, pressure } = goal;
        let terrain = self.terrain;
        let (mut best, mut worth) = (self.draft(), self.worth());
        let mut absences = vec![1_u64; terrain.sites.len()];
        let batch = self.steps_between_polls();
        for step in 0.. {
            if step % batch == 0 && (herald.should_stop() || budget.progress(step, herald.now()) >= 1.0) {
                break;
            }
            if self.missing.is_empty() && (self.board.driven <= routes || !self.give_up_route()) {
                break;
            }
            let limit = self.draw_limit(temperature);
            let pool = if self.random.below(2) == 0 { &self.missing } else { &self.centres };
            let centre = pool[self.random.below(pool.len())];
            let weight = |requests: &[usize]| requests.iter().map(|&request| absences[request]).sum::<u64>();
            let is_lost = |left_out: &[usize], invited: &[usize]| {
                left_out.len() >= invited.len() && weight(left_out) > weight(invited)
            };
            let is_kept = self.ruin(centre, true) && self.recreate(f64::INFINITY, is_lost) && {
                let relief = weight(&self.invited) as f64 - weight(&self.left_out) as f64;
                match pressure {
                    Some(pressure) => self.change() <= limit + pressure * temperature * relief,
                    None => self.left_out.len() < self.invited.len() || relief > 0.0 || self.change() <= limit,
                }
            };
            if is_kept {
                self.keep_and_show(herald);
            } else {
                self.undo();
            }
            if is_kept { &self.left_out } else { &self.invited }.iter().for_each(|&request| absences[request] += 1);
            let has_saved_a_route = self.missing.is_empty() && self.board.driven < best.trips.len();
            if is_kept && (has_saved_a_route || self.worth().beats(worth)) {
                (best, worth) = (self.draft(), self.worth());
                herald.offer(herald.now(), &best.trips);
            }
        }
        best
    }

    /// Empties the shortest route that holds no pin, and forbids opening another in its place.
    fn give_up_route(&mut self) -> bool {
        let (paths, fleet) = (&self.board.paths, self.terrain.problem.first_anchor_kind());
        let removable = (0..paths.len()).filter(|&slot| !paths[slot].is_empty() && paths[slot].kind < fleet);
        let Some(shortest) = removable.min_by_key(|&slot| paths[slot].len()) else { return false };
        self.loose.clear();
        self.invited.clear();
        self.empty(shortest);
        self.left_out.clone_from(&self.loose);
        self.keep();
        self.most_routes = self.board.driven;
        true
    }
}
