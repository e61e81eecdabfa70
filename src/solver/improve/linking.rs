//! The moves that give a plan a leg of its guide, and the cheapest of them.

use std::collections::HashMap;

use super::moves::{Move, Mover, Span};
use super::outline::{Leg, Outline};
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;

pub(super) struct Linking<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    pub guide: &'a Outline,
}

/// A move, the missing leg that it makes, and what it adds to the cost.
pub(super) type Link = (Move, Leg, f64);

/// A route, and a position in it.
type Place = (usize, usize);

/// A step changes two routes at most, so what was priced on the others still holds at the next.
#[derive(Default)]
pub(super) struct KnownPrices {
    /// For each leg, and each place that it could be made at: no move that makes it there is cheaper.
    floors: HashMap<Leg, Vec<f64>>,
    /// The solution's count of changes at the last pricing.
    priced_at: u64,
}

impl Linking<'_> {
    /// The first of the cheapest feasible moves that make one of these legs.
    pub fn cheapest(&self, missing: &[Leg], mover: &mut Mover, known: &mut KnownPrices) -> Option<Link> {
        let Self { problem, solution, .. } = *self;
        let priced_at = std::mem::replace(&mut known.priced_at, solution.changes);
        // Under balance, every price depends on every route.
        let is_changed = |route: usize| solution.routes[route].changed_at > priced_at || problem.balance_price > 0.0;
        let (mut best, mut lowest) = (None, f64::INFINITY);
        for &leg in missing {
            let floors = known.floors.entry(leg).or_default();
            let ends =
                self.places(leg.0, 0).flat_map(|tail| self.places(leg.1, usize::MAX).map(move |head| (tail, head)));
            for (index, (tail, head)) in ends.enumerate() {
                floors.resize(floors.len().max(index + 1), f64::NEG_INFINITY);
                let floor = &mut floors[index];
                // Routes that were left alone may well be again, so an exact price is worth its time.
                *floor = match is_changed(tail.0) || is_changed(head.0) {
                    true => lowest,
                    false if *floor < lowest => f64::INFINITY,
                    false => continue,
                };
                self.moves(leg, tail, head, |candidate| {
                    if let Some(change) = mover.evaluate(problem, solution, candidate, *floor) {
                        *floor = change;
                        if change < lowest {
                            (best, lowest) = (Some((candidate, leg, change)), change);
                        }
                    }
                });
            }
        }
        best
    }

    /// Calls `found` with each move that makes this leg between these places, and leaves more legs shared than before.
    /// What moves is a run of stops that the guide has too, two such runs, or the rest of a route.
    fn moves(&self, (from, to): Leg, (route, before): Place, (other, after): Place, mut found: impl FnMut(Move)) {
        let mut offer =
            |candidate: Option<Move>| candidate.filter(|&it| self.leads_closer(it)).into_iter().for_each(&mut found);
        let trade = |a, b| Move::trade(self.solution, a, b);
        let [tail_can_move, head_can_move] = [from, to].map(|node| !self.problem.is_reload(node));
        if head_can_move {
            for moved in self.runs_from(other, after) {
                offer(trade(moved, Span { route, start: before + 1, len: 0 }));
                self.runs_from(route, before + 1).into_iter().for_each(|displaced| offer(trade(moved, displaced)));
            }
        }
        if tail_can_move {
            for moved in self.runs_to(route, before) {
                offer(trade(moved, Span { route: other, start: after, len: 0 }));
                self.runs_to(other, after - 1).into_iter().for_each(|displaced| offer(trade(moved, displaced)));
            }
        }
        if tail_can_move && head_can_move && route == other {
            if before < after {
                for start in [before, before + 1] {
                    offer(Some(Move::Reverse(Span { route, start, len: after - before })));
                }
            } else if before == after + 1 {
                offer(Some(Move::Reverse(self.backward_run(route, after))));
            }
        }
    }

    /// A customer's place, or a depot's at one end of each route: position 0, or the last.
    fn places(&self, node: usize, end: usize) -> impl Iterator<Item = Place> {
        let is_depot = self.problem.is_reload(node);
        let routes = if is_depot { &self.solution.routes[..] } else { &[] };
        let ends = routes.iter().enumerate().map(move |(index, route)| (index, end.min(route.len() + 1)));
        let own = self.solution.position(node).filter(|_| !is_depot);
        ends.filter(move |&(route, position)| self.node(route, position) == node).chain(own)
    }

    fn node(&self, route: usize, position: usize) -> usize {
        self.solution.routes[route].node(position)
    }

    /// The leg that leads to a position.
    fn leg(&self, route: usize, position: usize) -> Leg {
        (self.node(route, position - 1), self.node(route, position))
    }

    fn runs_from(&self, route: usize, start: usize) -> [Span; 3] {
        let end = self.solution.routes[route].len() + 1;
        let cut_after =
            |first: usize| (first + 1..end).find(|&at| !self.guide.drives(self.leg(route, at))).unwrap_or(end);
        let cut = cut_after(start);
        [cut, cut_after(cut), end].map(|end| Span { route, start, len: end - start })
    }

    fn runs_to(&self, route: usize, last: usize) -> [Span; 3] {
        let cut_before = |end: usize| (2..end).rfind(|&at| !self.guide.drives(self.leg(route, at))).unwrap_or(1);
        let cut = cut_before(last + 1);
        [cut, cut_before(cut), 1].map(|start| Span { route, start, len: last + 1 - start })
    }

    /// The run around a position that the guide drives the other way.
    fn backward_run(&self, route: usize, position: usize) -> Span {
        let end = self.solution.routes[route].len() + 1;
        let is_cut = |&at: &usize| !self.guide.drives((self.node(route, at), self.node(route, at - 1)));
        let start = (2..=position).rfind(is_cut).unwrap_or(1);
        Span { route, start, len: (position + 1..end).find(is_cut).unwrap_or(end) - start }
    }

    fn leads_closer(&self, candidate: Move) -> bool {
        let shared = |leg: Leg| usize::from(self.guide.drives(leg));
        // The shared legs at the two ends of `place`, with `filling` in it.
        let at_ends = |place: Span, filling: Option<(usize, usize)>| {
            let (before, after) =
                (self.node(place.route, place.start - 1), self.node(place.route, place.start + place.len));
            filling.map_or(shared((before, after)), |(first, last)| shared((before, first)) + shared((last, after)))
        };
        let ends = |span: Span| {
            (span.len > 0)
                .then(|| (self.node(span.route, span.start), self.node(span.route, span.start + span.len - 1)))
        };
        let (after, before) = match candidate {
            Move::Trade(a, b) => (at_ends(a, ends(b)) + at_ends(b, ends(a)), at_ends(a, ends(a)) + at_ends(b, ends(b))),
            Move::Reverse(span) => {
                let turn = |(from, to): Leg| (to, from);
                let within = (span.start + 1..span.start + span.len).map(|position| self.leg(span.route, position));
                (
                    at_ends(span, ends(span).map(turn)) + within.clone().map(turn).map(shared).sum::<usize>(),
                    at_ends(span, ends(span)) + within.map(shared).sum::<usize>(),
                )
            }
            Move::Pair { .. } => (0, 0),
        };
        after > before
    }
}
