//! Which moves are tried for a customer.

use super::moves::{Move, Span};
use crate::solver::problem::Problem;
use crate::solver::search::Search;
use crate::solver::solution::Solution;
use crate::solver::tour::Tour;

/// The longest run that or-opt and cross exchange move.
const LONGEST_RUN: usize = 3;

/// The paper's `exchange`: the customer at `here` goes anywhere in tour `to`, or swaps with any of
/// its customers. A pair moves as one, and a whole route may change vehicle. Some moves that cannot
/// gain are left out.
#[inline]
pub(super) fn exchanges(
    problem: &Problem,
    solution: &Solution,
    here: (usize, usize),
    to: usize,
    mut found: impl FnMut(Move),
) {
    let (tour, start) = here;
    let (source, target) = (&solution.tours[tour], &solution.tours[to]);
    let node = source.node(start);
    if start == 1 && source.kind != target.kind {
        found(Move::Trade(Span { tour, start, len: source.len() }, Span { tour: to, start: 1, len: target.len() }));
    }
    if let Some(link) = problem.nodes[node].link {
        if link.is_pickup {
            found(Move::Pair { pickup: node, from: tour, to });
        }
        if tour != to {
            return;
        }
    }
    let one = Span { tour, start, len: 1 };
    // By the triangle inequality, no exchange gains with a stop that is farther away than this, plus
    // the two legs at that stop.
    let legs_at =
        |tour: &Tour, position: usize| tour.positions[position + 1].reach - tour.positions[position - 1].reach;
    let is_plain = source.kind == target.kind
        && source.len() > 1
        && problem.kinds[source.kind].end != problem.legs.nowhere()
        && !problem.has_passengers;
    let radius = if is_plain && tour != to {
        legs_at(source, start) / 2.0 + 4.0 * problem.legs.roughness
    } else {
        f64::INFINITY
    };
    let has_room = tour == to || target.demand() + problem.nodes[node].demand <= problem.kinds[target.kind].capacity;
    for position in 1..target.positions.len() {
        if tour != to && target.positions[position - 1].departure > problem.nodes[node].closes {
            break;
        }
        if radius.is_finite()
            && position <= target.len()
            && problem.legs.exceeds(node, target.node(position), radius + legs_at(target, position))
        {
            continue;
        }
        for len in usize::from(!has_room)..=1 {
            Move::trade(solution, one, Span { tour: to, start: position, len }).into_iter().for_each(&mut found);
        }
    }
}

/// Every kind of move that puts the customer at `here` right after, or right before, the one at `near`.
pub(super) fn joins(
    problem: &Problem,
    solution: &Solution,
    here: (usize, usize),
    near: (usize, usize),
    mut found: impl FnMut(Move),
) {
    let ((tour, start), (other, beside)) = (here, near);
    let mut trade = |a, b| Move::trade(solution, a, b).into_iter().for_each(&mut found);
    for len in 1..=LONGEST_RUN {
        for displaced in 0..=LONGEST_RUN {
            trade(Span { tour, start, len }, Span { tour: other, start: beside + 1, len: displaced });
        }
        if len <= start {
            trade(Span { tour, start: start + 1 - len, len }, Span { tour: other, start: beside, len: 0 });
        }
    }
    let tail = |tour: usize, start: usize| Span { tour, start, len: solution.tours[tour].len() + 1 - start };
    if tour != other {
        trade(tail(tour, start), tail(other, beside + 1));
    } else if start.abs_diff(beside) > 1 {
        let (first, len) = (start.min(beside), start.abs_diff(beside));
        found(Move::Reverse(Span { tour, start: first + 1, len }));
        found(Move::Reverse(Span { tour, start: first, len }));
    }
    let node = solution.tours[tour].node(start);
    if problem.nodes[node].link.is_some_and(|link| link.is_pickup) {
        found(Move::Pair { pickup: node, from: tour, to: other });
    }
}

/// A random move between a customer and one of its neighbours.
pub(super) fn random_move(search: &mut Search<'_>, choices: &mut Vec<Move>) -> Option<Move> {
    let problem = search.problem;
    let node = problem.depots + search.random.below(problem.legs.nowhere() - problem.depots);
    let here = search.solution.place(node)?;
    let neighbours = problem.neighbours(node);
    // Squaring favours the nearest.
    let near = *neighbours.get((search.random.unit().powi(2) * neighbours.len() as f64) as usize)?;
    choices.clear();
    joins(problem, &search.solution, here, search.solution.place(near)?, |choice| choices.push(choice));
    choices.get(search.random.below(choices.len())).copied()
}
