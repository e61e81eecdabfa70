//! Chained Lin–Kernighan (Martin, Otto and Felten, 1991) for a tour with symmetric lengths. Each link of a chain is a
//! 3-opt move, as in Helsgaun (2000), whose names t1 to t6 for the ends of the legs are used here.

use std::collections::VecDeque;

use super::tour::Tour;
use crate::solver::random::Random;

/// A chain that has not paid after so many moves seldom does.
const LONGEST_CHAIN: usize = 8;
/// A kick cuts the tour at cities that are this many random hops apart: far enough not to be undone at once.
const HOPS: usize = 5;

pub(super) struct LinKernighan<L> {
    pub tour: Tour,
    length: L,
    /// By city, those that a new leg may lead to, and its length, nearest first.
    candidates: Vec<Vec<(usize, f64)>>,
    /// A gain below this is rounding.
    noise: f64,
    /// The cities whose legs have changed since they were last looked at.
    queue: VecDeque<usize>,
    is_queued: Vec<bool>,
    chain: Vec<Move>,
}

/// Drops t1–t2, t3–t4 and t5–t6, and adds t2–t3, t4–t5 and t6–t1. Where t4, t5 and t6 are one city, it is a 2-opt move.
type Move = [usize; 6];

impl<L: Fn(usize, usize) -> f64> LinKernighan<L> {
    pub fn new(length: L, candidates: Vec<Vec<(usize, f64)>>, noise: f64) -> Self {
        let cities = candidates.len();
        let (queue, is_queued) = ((0..cities).collect(), vec![true; cities]);
        Self { tour: Tour::new(cities), length, candidates, noise, queue, is_queued, chain: Vec::new() }
    }

    /// Makes every chain that pays, from the cities that have changed, and gives the gain.
    pub fn descend(&mut self) -> f64 {
        let mut gained = 0.0;
        while let Some(t1) = self.queue.pop_front() {
            self.is_queued[t1] = false;
            gained += [true, false]
                .into_iter()
                .find_map(|forward| self.try_chain(t1, self.tour.next(t1, forward)))
                .unwrap_or(0.0);
        }
        gained
    }

    /// Swaps stretches of the tour by a double bridge, which no chain can do, and descends. Undoes both if that loses
    /// more than `limit`. Gives the gain.
    pub fn kick(&mut self, random: &mut Random, limit: f64) -> f64 {
        self.tour.keep();
        let start = random.below(self.candidates.len());
        let mut ends = [start; 4].map(|city| {
            let hop = |city: usize, _| {
                self.candidates[city].get(random.below(self.candidates[city].len())).map_or(city, |near| near.0)
            };
            let city = (0..HOPS).fold(city, hop);
            // A leg that must stay has a length below zero.
            if (self.length)(city, self.tour.next(city, true)) < 0.0 { self.tour.next(city, true) } else { city }
        });
        ends.sort_by_key(|&city| self.tour.position(city));
        if ends.windows(2).any(|two| two[0] == two[1]) {
            return 0.0;
        }
        let ([a, b, c, d], [after_a, after_b, after_c, after_d]) = (ends, ends.map(|city| self.tour.next(city, true)));
        let total = |legs: [(usize, usize); 4]| legs.into_iter().map(|(from, to)| (self.length)(from, to)).sum::<f64>();
        let loss = total([(a, after_c), (d, after_b), (c, after_a), (b, after_d)])
            - total([(a, after_a), (b, after_b), (c, after_c), (d, after_d)]);
        for (outside, first, last) in [(a, after_a, d), (a, d, after_c), (d, c, after_b), (c, b, after_a)] {
            self.tour.reverse(outside, first, last);
        }
        [a, after_a, b, after_b, c, after_c, d, after_d].into_iter().for_each(|city| self.enqueue(city));
        let gain = self.descend() - loss;
        if -gain > limit {
            self.tour.undo_to(0);
            return 0.0;
        }
        gain
    }

    fn enqueue(&mut self, city: usize) {
        if !std::mem::replace(&mut self.is_queued[city], true) {
            self.queue.push_back(city);
        }
    }

    /// Makes moves from the leg t1–t2 until closing the tour pays. If it never does, the tour is left as it was.
    fn try_chain(&mut self, t1: usize, mut t2: usize) -> Option<f64> {
        let (mark, mut gain) = (self.tour.changes(), (self.length)(t1, t2));
        self.chain.clear();
        while let Some((open_gain, next)) = self.best_move(t1, t2, gain) {
            (gain, t2) = (open_gain, next[5]);
            let closed_gain = gain - (self.length)(t2, t1);
            self.chain.push(next);
            if closed_gain > self.noise {
                self.make(next);
                (0..self.chain.len()).for_each(|link| self.chain[link].into_iter().for_each(|city| self.enqueue(city)));
                return Some(closed_gain);
            }
            if self.chain.len() == LONGEST_CHAIN {
                break;
            }
            self.make(next);
        }
        self.tour.undo_to(mark);
        None
    }

    /// The first move that pays, or else the one with the most gain before the tour is closed, and that gain.
    fn best_move(&self, t1: usize, t2: usize, gain: f64) -> Option<(f64, Move)> {
        let (tour, length) = (&self.tour, &self.length);
        let forward = tour.next(t1, true) == t2;
        let pays = |gain: f64, last: usize| gain - length(last, t1) > self.noise;
        let new_legs = |from: usize, gain: f64| {
            let present = [true, false].map(|side| tour.next(from, side));
            let gains = self.candidates[from].iter().map(move |&(to, length)| (to, gain - length));
            gains.take_while(|&(_, gain)| gain > 0.0).filter(move |(to, _)| !present.contains(to))
        };
        let mut best: Option<(f64, Move)> = None;
        for (t3, gain) in new_legs(t2, gain) {
            for closes in [true, false] {
                let t4 = tour.next(t3, forward != closes);
                let gain = gain + length(t3, t4);
                if closes && pays(gain, t4) {
                    return Some((gain, [t1, t2, t3, t4, t4, t4]));
                }
                for (t5, gain) in new_legs(t4, gain) {
                    let sides: &[bool] = match (closes, tour.is_between(t2, t5, t3, forward)) {
                        (true, false) => &[false],
                        (true, true) => &[true],
                        (false, true) => &[true, false],
                        (false, false) => &[],
                    };
                    for t6 in
                        sides.iter().map(|&side| tour.next(t5, side == forward)).filter(|&t6| t6 != t1 && t5 != t1)
                    {
                        let (gain, found) = (gain + length(t5, t6), [t1, t2, t3, t4, t5, t6]);
                        if pays(gain, t6) {
                            return Some((gain, found));
                        }
                        let can_go_on = || self.candidates[t6].first().is_some_and(|&(_, nearest)| gain > nearest);
                        if best.is_none_or(|(most, _)| gain > most) && can_go_on() && !self.has_added(t5, t6) {
                            best = Some((gain, found));
                        }
                    }
                }
            }
        }
        best
    }

    fn has_added(&self, one: usize, other: usize) -> bool {
        let legs = self.chain.iter().flat_map(|&[_, t2, t3, t4, t5, _]| [(t2, t3), (t4, t5)]);
        legs.into_iter().any(|leg| leg == (one, other) || leg == (other, one))
    }

    fn make(&mut self, [t1, t2, t3, t4, t5, t6]: Move) {
        let tour = &mut self.tour;
        let forward = tour.next(t1, true) == t2;
        if tour.next(t4, forward) == t3 {
            tour.reverse(t1, t2, t4);
            tour.reverse(t1, t4, t6);
        } else if tour.next(t6, forward) == t5 {
            tour.reverse(t1, t2, t6);
            tour.reverse(t2, t5, t3);
        } else {
            tour.reverse(t1, t2, t3);
            tour.reverse(t1, t3, t6);
            tour.reverse(t3, t5, t2);
        }
    }
}
