//! The first half of a step: taking strings of neighbouring customers off their routes, and now and
//! then changing what is left in a way that insertions alone could not.

use super::board::LOOSE;
use super::knobs::K;
use super::path::Stop;
use super::rebuild::Rebuilder;

/// How many missing requests one step tries to place.
const MOST_INVITED: usize = 10;
/// A route that a removal makes infeasible is emptied if it is no longer than this.
const LONGEST_EMPTIED: usize = 20;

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
        let longest = (planned as f64 / self.board.driven.max(1) as f64).clamp(K.shortest, K.longest);
        let strings = 1 + (self.random.unit() * (4.0 * K.removed / (1.0 + longest) - 1.0)) as usize;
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
        if removed > 1 && removed < len && random.unit() < K.split {
            spared = 1;
            while removed + spared < len && random.unit() > K.beta {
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

    fn loosen(&mut self, slot: usize, positions: std::ops::Range<usize>) {
        for position in positions {
            let node = self.board.paths[slot].stops[position].node();
            if self.board.slot_of[node] != LOOSE {
                let request = if self.terrain.has_pairs { self.terrain.problem.request_of(node) } else { node };
                self.board.loosen(request);
                self.loose.push(request);
            }
        }
    }

    fn twist(&mut self) -> bool {
        if self.cuts.is_empty() {
            return true;
        }
        let fleet = self.terrain.problem.first_anchor_kind();
        if self.cuts.len() > 1 && self.random.unit() < K.tails {
            let other = 1 + self.random.below(self.cuts.len() - 1);
            return self.swap_tails(self.cuts[0], self.cuts[other]);
        }
        let draw = self.random.unit();
        if draw < K.open {
            let (request, kind) = (self.loose[self.random.below(self.loose.len())], self.random.below(fleet));
            self.place_alone(request, kind);
        } else if draw < K.open + K.divide {
            return self.divide(self.cuts[0]);
        } else if draw < K.open + K.divide + K.dissolve {
            if self.board.paths[self.cuts[0].0].len() <= LONGEST_EMPTIED {
                self.empty(self.cuts[0].0);
            }
        } else if draw < K.open + K.divide + K.dissolve + K.reverse {
            return self.reverse(self.cuts[0]);
        } else if fleet > 1 && draw > 1.0 - K.rekind {
            let kind = self.random.below(fleet);
            return self.change_vehicle(self.cuts[0].0, kind);
        }
        true
    }

    /// Gives each of two routes what follows the other's gap. Without windows, half the time the
    /// two heads are joined instead, and the two tails.
    fn swap_tails(&mut self, (a, cut_a): (usize, usize), (b, cut_b): (usize, usize)) -> bool {
        let (terrain, first, second) = (self.terrain, &self.board.paths[a], &self.board.paths[b]);
        if first.is_empty() || second.is_empty() {
            return true;
        }
        let (head_a, tail_a) = first.stops[1..=first.len()].split_at(cut_a - 1);
        let (head_b, tail_b) = second.stops[1..=second.len()].split_at(cut_b - 1);
        let reaches = |from: &Stop, to: &Stop| from.departure + terrain.leg(from.node(), to.node()).1 <= to.latest;
        if terrain.is_timed
            && !(reaches(&first.stops[cut_a - 1], &second.stops[cut_b])
                && reaches(&second.stops[cut_b - 1], &first.stops[cut_a]))
        {
            return true;
        }
        let [one, two] = &mut self.lists;
        one.clear();
        two.clear();
        if !terrain.has_windows && self.random.below(2) == 0 {
            one.extend(head_a.iter().chain(head_b.iter().rev()).map(Stop::node));
            two.extend(tail_a.iter().rev().chain(tail_b).map(Stop::node));
        } else {
            one.extend(head_a.iter().chain(tail_b).map(Stop::node));
            two.extend(head_b.iter().chain(tail_a).map(Stop::node));
        }
        let kinds = [first.kind, second.kind];
        !(self.could_carry(0, kinds[0]) && self.could_carry(1, kinds[1])) || self.set_both([a, b], kinds)
    }

    /// Whether a vehicle of this kind, or a sibling, has room for one of the lists.
    fn could_carry(&self, list: usize, kind: usize) -> bool {
        let (terrain, kinds) = (self.terrain, &self.terrain.problem.kinds);
        let larger = terrain.siblings[kind].iter().rfind(|&&sibling| self.board.spare[sibling] > 0);
        let capacity = larger.map_or(0.0, |&sibling| kinds[sibling].capacity).max(kinds[kind].capacity);
        self.lists[list].iter().map(|&node| terrain.sites[node].demand).sum::<f64>() <= capacity
    }

    fn set_both(&mut self, slots: [usize; 2], kinds: [usize; 2]) -> bool {
        // Both are set whatever happens, since undoing finds a stop's slot again only in touched routes.
        let feasible = [0, 1].map(|side| self.board.set(slots[side], kinds[side], &self.lists[side])) == [true; 2];
        feasible && self.refit_overloaded()
    }

    /// Gives what follows the gap a vehicle of its own.
    fn divide(&mut self, (slot, cut): (usize, usize)) -> bool {
        let path = &self.board.paths[slot];
        let kind = path.kind;
        if cut == 1 || cut > path.len() || self.board.spare[kind] == 0 || self.board.driven >= self.most_routes {
            return true;
        }
        self.lists.iter_mut().for_each(Vec::clear);
        path.nodes().zip(1..).for_each(|(node, position)| self.lists[usize::from(position >= cut)].push(node));
        let new = self.board.open(kind);
        self.set_both([slot, new], [kind; 2])
    }

    /// Turns round the stops between the gap and some other leg.
    fn reverse(&mut self, (slot, cut): (usize, usize)) -> bool {
        let (path, nodes) = (&self.board.paths[slot], &mut self.lists[0]);
        let other = self.random.below(path.len() + 1);
        nodes.clear();
        nodes.extend(path.nodes());
        nodes[other.min(cut - 1)..other.max(cut - 1)].reverse();
        self.board.set(slot, path.kind, nodes)
    }

    /// Hands a route to another kind of vehicle. If none is idle, one of its routes is taken in trade.
    fn change_vehicle(&mut self, slot: usize, kind: usize) -> bool {
        let (paths, own) = (&self.board.paths, self.board.paths[slot].kind);
        if own == kind || paths[slot].is_empty() {
            return true;
        }
        let from = self.random.below(paths.len());
        let of_kind = |&other: &usize| paths[other].kind == kind && !paths[other].is_empty();
        let busy = self.board.spare[kind] == 0;
        let cut = self.cuts.iter().map(|cut| cut.0);
        let partner = busy.then(|| cut.chain(from..paths.len()).chain(0..from).find(of_kind)).flatten();
        self.lists.iter_mut().for_each(Vec::clear);
        self.lists[0].extend(paths[slot].nodes());
        match partner {
            Some(partner) => {
                self.lists[1].extend(paths[partner].nodes());
                self.lists.swap(0, 1);
                self.set_both([slot, partner], [own, kind])
            }
            None => busy || (self.board.set(slot, kind, &self.lists[0]) && self.shed(slot)),
        }
    }

    /// Finds a larger vehicle for each touched route that needs one, or else lightens it.
    fn refit_overloaded(&mut self) -> bool {
        (0..self.board.touched.len()).all(|index| {
            let slot = self.board.touched[index];
            let (path, kinds) = (&self.board.paths[slot], &self.terrain.problem.kinds);
            let holds = |&&kind: &&usize| kinds[kind].capacity >= path.demand && self.board.spare[kind] > 0;
            if path.excess > 0.0
                && let Some(&larger) = self.terrain.siblings[path.kind].iter().find(holds)
            {
                self.board.hand_over(slot, larger);
            }
            self.shed(slot)
        })
    }

    /// Takes stops off one end of a route until it is within its capacity.
    fn shed(&mut self, slot: usize) -> bool {
        let path = &self.board.paths[slot];
        if path.excess == 0.0 {
            return true;
        }
        let (len, mut excess, from_start) = (path.len(), path.excess, self.random.below(2) == 0);
        for count in 1..=len.min(LONGEST_EMPTIED) {
            let position = if from_start { count } else { len + 1 - count };
            excess -= self.terrain.sites[self.board.paths[slot].stops[position].node()].demand;
            self.loosen(slot, position..position + 1);
            if excess <= 0.0 {
                break;
            }
        }
        self.board.sweep(slot) && self.board.paths[slot].excess == 0.0
    }
}
