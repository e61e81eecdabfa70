//! The first half of a step: taking strings of neighbouring customers off their routes.

use super::board::LOOSE;
use super::rebuild::Rebuilder;

/// About how many stops a step removes.
const REMOVED: f64 = 11.0;
/// The longest string, as a rule and in one step out of ten.
const LONGEST_STRING: [f64; 2] = [10.0, 30.0];
/// The chance that the run spared in the middle of a string grows by one more stop.
const SPARING: f64 = 0.9;
/// How many missing requests one step tries to place.
const MOST_INVITED: usize = 10;
/// A route that a removal makes infeasible is emptied if it is no longer than this.
pub(super) const LONGEST_EMPTIED: usize = 20;

impl Rebuilder<'_> {
    /// Starts a step around `centre`, and says whether every route is still feasible.
    pub fn ruin(&mut self, centre: usize, invite: bool) -> bool {
        self.loose.clear();
        self.invited.clear();
        self.left_out.clear();
        self.cuts.clear();
        if invite {
            self.invite(centre);
        }
        let planned = self.centres.len().saturating_sub(self.missing.len());
        let cap = LONGEST_STRING[usize::from(self.random.unit() < 0.1)];
        let longest = (planned as f64 / self.board.driven.max(1) as f64).clamp(3.0, cap);
        let strings = 1 + (self.random.unit() * (4.0 * REMOVED.max(longest * 0.7) / (1.0 + longest) - 1.0)) as usize;
        for &near in self.terrain.around(centre) {
            let Some(slot) = self.board.slot(near as usize).filter(|&slot| !self.board.is_touched(slot)) else {
                continue;
            };
            if !self.cut(slot, near, longest) {
                return false;
            }
            if self.cuts.len() == strings {
                break;
            }
        }
        self.twist()
    }

    /// Takes every stop off a route.
    pub fn empty(&mut self, slot: usize) {
        self.loosen(slot, 1..self.board.paths[slot].len() + 1);
        self.board.sweep(slot);
    }

    /// Adds the missing requests, or if they are many, those near the centre.
    fn invite(&mut self, centre: usize) {
        if self.missing.len() <= MOST_INVITED {
            self.invited.extend(&self.missing);
        } else {
            let near = self.terrain.around(centre).iter().map(|&near| near as usize);
            for near in near.filter(|&near| self.board.slot_of[near] == LOOSE).take(MOST_INVITED) {
                let request = self.terrain.problem.request_of(near);
                if !self.invited.contains(&request) {
                    self.invited.push(request);
                }
            }
        }
        self.loose.extend(&self.invited);
    }

    /// Removes a string that holds `node`, half the time sparing a run in its middle.
    fn cut(&mut self, slot: usize, node: u32, longest: f64) -> bool {
        let (path, random) = (&self.board.paths[slot], &mut self.random);
        let (len, position) = (path.len(), path.stops.iter().position(|stop| stop.node == node).unwrap_or(1));
        let removed = (1 + (random.unit() * longest.min(len as f64)) as usize).min(len);
        let mut spared = 0;
        if removed > 1 && removed < len && random.unit() < 0.5 {
            spared = 1;
            while removed + spared < len && random.unit() < SPARING {
                spared += 1;
            }
        }
        let span = removed + spared;
        let (lowest, highest) = ((position + 1).saturating_sub(span).max(1), position.min(len + 1 - span));
        let first = lowest + random.below(highest - lowest + 1);
        let head = if spared == 0 { removed } else { 1 + random.below(removed - 1) };
        self.loosen(slot, first..first + head);
        self.loosen(slot, first + head + spared..first + span);
        if !self.board.sweep(slot) {
            // Where a detour is quicker than the direct way, a removal can make a route late.
            if len > LONGEST_EMPTIED {
                return false;
            }
            self.empty(slot);
        }
        self.cuts.push((slot, first.min(self.board.paths[slot].len() + 1)));
        true
    }

    pub fn loosen(&mut self, slot: usize, positions: std::ops::Range<usize>) {
        for position in positions {
            let node = self.board.paths[slot].stops[position].node();
            if self.board.slot_of[node] != LOOSE {
                let request = if self.terrain.has_pairs { self.terrain.problem.request_of(node) } else { node };
                self.board.loosen(request);
                self.loose.push(request);
            }
        }
    }
}
