//! Which moves are tried for a customer.

use super::moves::{Move, Span};
use crate::solver::problem::Problem;
use crate::solver::search::Search;
use crate::solver::search_route::SearchRoute;
use crate::solver::solution::Solution;

/// The longest run that or-opt (Or, 1976) and cross exchange (Taillard and others, 1997) move. Longer
/// ones seldom gain.
const LONGEST_RUN: usize = 3;

/// The bound on a gaining exchange rests on this many legs, each of which may have been rounded.
const LEGS_ROUNDED: f64 = 4.0;

/// The paper's `exchange`: the customer at `here` goes anywhere in route `to`, or swaps with any of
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
    let (route, start) = here;
    let (source, target) = (&solution.routes[route], &solution.routes[to]);
    let node = source.node(start);
    if start == 1 && source.class != target.class {
        found(Move::Trade(Span { route, start, len: source.len() }, Span { route: to, start: 1, len: target.len() }));
    }
    if let Some(link) = problem.nodes[node].link {
        if link.is_pickup {
            found(Move::Pair { pickup: node, from: route, to });
        }
        if route != to {
            return;
        }
    }
    let one = Span { route, start, len: 1 };
    // By the triangle inequality, no exchange gains with a stop that is farther away than this, plus
    // the two legs at that stop.
    let legs_at = |route: &SearchRoute, position: usize| {
        route.positions[position + 1].reach - route.positions[position - 1].reach
    };
    let is_plain = source.class == target.class
        && source.len() > 1
        && problem.classes[source.class].end != problem.legs.nowhere()
        && !problem.has_charges()
        && !problem.has_reloads();
    let radius = if is_plain && route != to {
        legs_at(source, start) / 2.0 + LEGS_ROUNDED * problem.legs.roughness
    } else {
        f64::INFINITY
    };
    let has_room =
        route == to || target.demand() + problem.nodes[node].demand <= problem.classes[target.class].capacity;
    for position in 1..target.positions.len() {
        if route != to && target.positions[position - 1].departure > problem.nodes[node].closes {
            break;
        }
        if radius.is_finite()
            && position <= target.len()
            && problem.legs.exceeds(node, target.node(position), radius + legs_at(target, position))
        {
            continue;
        }
        for len in usize::from(!has_room)..=1 {
            Move::trade(solution, one, Span { route: to, start: position, len }).into_iter().for_each(&mut found);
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
    let ((route, start), (other, beside)) = (here, near);
    let mut trade = |a, b| Move::trade(solution, a, b).into_iter().for_each(&mut found);
    for len in 1..=LONGEST_RUN {
        for displaced in 0..=LONGEST_RUN {
            trade(Span { route, start, len }, Span { route: other, start: beside + 1, len: displaced });
        }
        if len <= start {
            trade(Span { route, start: start + 1 - len, len }, Span { route: other, start: beside, len: 0 });
        }
    }
    let tail = |route: usize, start: usize| Span { route, start, len: solution.routes[route].len() + 1 - start };
    if route != other {
        trade(tail(route, start), tail(other, beside + 1));
    } else if start.abs_diff(beside) > 1 {
        let (first, len) = (start.min(beside), start.abs_diff(beside));
        found(Move::Reverse(Span { route, start: first + 1, len }));
        found(Move::Reverse(Span { route, start: first, len }));
    }
    let node = solution.routes[route].node(start);
    if problem.nodes[node].link.is_some_and(|link| link.is_pickup) {
        found(Move::Pair { pickup: node, from: route, to: other });
    }
}

/// A random move between a customer and one of its neighbours.
pub(super) fn random_move(search: &mut Search<'_>, choices: &mut Vec<Move>) -> Option<Move> {
    let problem = search.problem;
    let node = problem.depots + search.random.below(problem.legs.nowhere() - problem.depots);
    let here = search.solution.position(node)?;
    let neighbours = problem.neighbours(node);
    // Squaring favours the nearest.
    let near = *neighbours.get((search.random.unit().powi(2) * neighbours.len() as f64) as usize)?;
    choices.clear();
    joins(problem, &search.solution, here, search.solution.position(near)?, |choice| choices.push(choice));
    choices.get(search.random.below(choices.len())).copied()
}
