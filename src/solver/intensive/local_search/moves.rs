//! The moves between routes, and how they are ranked.

use crate::solver::intensive::working_routes::WorkingRoutes;

/// A slot, and a position or a gap on its route. Positions count from 1, and a gap has the number of the stop before it.
pub(super) type Spot = (usize, usize);

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// A stop goes into a gap of another route.
    Relocate { stop: Spot, gap: Spot },
    /// Each of two routes gives up a stop, and takes the other's into a gap: SWAP* (Vidal, 2022).
    Swap { stops: [Spot; 2], gaps: [usize; 2] },
    /// 2-opt*: two routes trade what follows their gaps. Or else their heads are joined, and their tails.
    Cross { gaps: [Spot; 2], joins_heads: bool },
    /// The stops between two gaps get an idle vehicle.
    Detach { slot: usize, gaps: [usize; 2], class: usize },
    /// A route gets a larger vehicle.
    Enlarge { slot: usize, class: usize },
}

impl Move {
    /// The routes that it changes, of those that there are.
    pub fn slots(self) -> [usize; 2] {
        match self {
            Self::Relocate { stop, gap } => [stop.0, gap.0],
            Self::Swap { stops: spots, .. } | Self::Cross { gaps: spots, .. } => spots.map(|(slot, _)| slot),
            Self::Detach { slot, .. } | Self::Enlarge { slot, .. } => [slot; 2],
        }
    }

    /// Gives the slots that have changed, unless a route has no way, or another move has taken the idle vehicle. `lists` are scratch space.
    pub fn make(self, routes: &mut WorkingRoutes<'_>, lists: &mut [Vec<usize>; 2]) -> Option<[usize; 2]> {
        let mut slots = self.slots();
        if let Self::Detach { class, .. } | Self::Enlarge { class, .. } = self
            && routes.spare[class] == 0
        {
            return None;
        }
        if let Self::Detach { class, .. } = self {
            slots[1] = routes.open(class);
        }
        for (list, slot) in lists.iter_mut().zip(slots) {
            list.clear();
            list.extend(routes[slot].nodes());
        }
        let [one, other] = lists;
        match self {
            Self::Relocate { stop, gap } => other.insert(gap.1, one.remove(stop.1 - 1)),
            Self::Swap { stops, gaps } => {
                std::mem::swap(&mut one[stops[0].1 - 1], &mut other[stops[1].1 - 1]);
                shift(one, stops[0].1, gaps[0]);
                shift(other, stops[1].1, gaps[1]);
            }
            Self::Cross { gaps: [(_, ours), (_, mut theirs)], joins_heads } => {
                if joins_heads {
                    other.reverse();
                    theirs = other.len() - theirs;
                }
                let end = one.len();
                one.extend(other.drain(theirs..));
                other.extend(one.drain(ours..end));
            }
            Self::Detach { gaps: [first, last], .. } => other.extend(one.drain(first..last)),
            Self::Enlarge { slot, class } => return routes.set(slot, class, one).then_some(slots),
        }
        // Both are set whatever happens, since undoing finds a stop's slot again only in touched routes.
        let passes = [0, 1].map(|side| routes.set(slots[side], routes[slots[side]].class, &lists[side]));
        (passes == [true; 2]).then_some(slots)
    }
}

/// Moves the stop at a position into a gap of the same list.
pub(super) fn shift(nodes: &mut [usize], position: usize, gap: usize) {
    if gap < position { nodes[gap..position].rotate_right(1) } else { nodes[position - 1..gap].rotate_left(1) }
}

/// The best move so far. One that saves has its cost for a score, and any other its cost for each unit of excess that it
/// takes away. The lower the better.
#[derive(Clone, Copy)]
pub(super) struct Choice {
    pub score: f32,
    pub chosen: Option<Move>,
}

impl Choice {
    #[inline]
    pub fn would_take(&self, cost: f32, relief: f32) -> bool {
        score(cost, relief) < self.score
    }

    #[inline]
    pub fn consider(&mut self, cost: f32, relief: f32, offer: Move) {
        if self.would_take(cost, relief) {
            *self = Self { score: score(cost, relief), chosen: Some(offer) };
        }
    }
}

#[inline]
fn score(cost: f32, relief: f32) -> f32 {
    if cost < 0.0 { cost } else { cost / relief }
}
