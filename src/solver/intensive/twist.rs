//! Changes to ruined routes that insertions alone could not make. The gaps leave them slack in time
//! and load, and recreation mends the seams.

use super::path::Stop;
use super::rebuild::Rebuilder;
use super::ruin::LONGEST_EMPTIED;

impl Rebuilder<'_> {
    /// Makes one such change or none, and says whether every route is still feasible.
    pub fn twist(&mut self) -> bool {
        let Some(&gap @ (slot, _)) = self.cuts.first() else { return true };
        let fleet = self.terrain.problem.first_anchor_kind();
        // Out of a thousand steps.
        match self.random.below(1_000) {
            0..400 if self.cuts.len() > 1 => {
                let other = self.cuts[1 + self.random.below(self.cuts.len() - 1)];
                self.swap_tails(gap, other)
            }
            400..408 => {
                let (request, kind) = (self.loose[self.random.below(self.loose.len())], self.random.below(fleet));
                self.open_for(&[request], kind);
                true
            }
            408..416 => self.divide(gap),
            416..420 if self.board.paths[slot].len() <= LONGEST_EMPTIED => {
                self.empty(slot);
                true
            }
            420..425 => self.reverse(gap),
            425..500 if fleet > 1 => {
                let kind = self.random.below(fleet);
                self.change_vehicle(slot, kind)
            }
            _ => true,
        }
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
