//! The moves that give a plan a leg of its guide.

use super::moves::{Move, Span};
use super::outline::{Leg, Outline};
use crate::solver::problem::Problem;
use crate::solver::solution::Solution;

pub(super) struct Linking<'a> {
    pub problem: &'a Problem,
    pub solution: &'a Solution,
    pub guide: &'a Outline,
}

impl Linking<'_> {
    /// Calls `found` with each move that makes this leg and leaves more legs shared than before.
    /// What moves is a run of stops that the guide has too, two such runs, or the rest of a route.
    pub fn moves(&self, (from, to): Leg, mut found: impl FnMut(Move)) {
        let mut offer =
            |candidate: Option<Move>| candidate.filter(|&it| self.leads_closer(it)).into_iter().for_each(&mut found);
        let trade = |a, b| Move::trade(self.solution, a, b);
        let (tail, head) = (self.place(from), self.place(to));
        if let Some((route, start)) = head {
            for (other, before) in self.places(from, 0) {
                for moved in self.runs_from(route, start) {
                    offer(trade(moved, Span { route: other, start: before + 1, len: 0 }));
                    self.runs_from(other, before + 1).into_iter().for_each(|displaced| offer(trade(moved, displaced)));
                }
            }
        }
        if let Some((route, last)) = tail {
            for (other, after) in self.places(to, usize::MAX) {
                for moved in self.runs_to(route, last) {
                    offer(trade(moved, Span { route: other, start: after, len: 0 }));
                    self.runs_to(other, after - 1).into_iter().for_each(|displaced| offer(trade(moved, displaced)));
                }
            }
        }
        if let Some(((route, one), (_, other))) = tail.zip(head).filter(|(tail, head)| tail.0 == head.0) {
            if one < other {
                [one, one + 1]
                    .into_iter()
                    .for_each(|start| offer(Some(Move::Reverse(Span { route, start, len: other - one }))));
            } else if one == other + 1 {
                offer(Some(Move::Reverse(self.backward_run(route, other))));
            }
        }
    }

    fn place(&self, node: usize) -> Option<(usize, usize)> {
        self.solution.position(node).filter(|_| !self.problem.is_reload(node))
    }

    /// A customer's place, or a depot's at one end of each route: position 0, or the last.
    fn places(&self, node: usize, end: usize) -> impl Iterator<Item = (usize, usize)> {
        let routes = if self.problem.is_reload(node) { &self.solution.routes[..] } else { &[] };
        let ends = routes.iter().enumerate().map(move |(index, route)| (index, end.min(route.len() + 1)));
        ends.filter(move |&(route, position)| self.node(route, position) == node).chain(self.place(node))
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
