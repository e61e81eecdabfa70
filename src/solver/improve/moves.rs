//! The moves that every improver shares: how each is priced, tested and made.

use std::ops::Range;

use crate::solver::events::{Motive, MoveKind, Moved, Step};
use crate::solver::insertion::Inserter;
use crate::solver::problem::Problem;
use crate::solver::search::Search;
use crate::solver::search_route::{Position, SearchRoute};
use crate::solver::solution::Solution;

/// Consecutive customers of a route. With none, it is the gap before `start`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Span {
    pub route: usize,
    pub start: usize,
    pub len: usize,
}

impl Span {
    fn end(self) -> usize {
        self.start + self.len
    }

    fn range(self) -> Range<usize> {
        self.start..self.end()
    }

    pub fn nodes(self, solution: &Solution) -> impl DoubleEndedIterator<Item = usize> + Clone {
        solution.routes[self.route].nodes(self.range())
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Move {
    /// Two spans change places. This is relocate, swap, or-opt, 2-opt*, cross exchange and a change
    /// of vehicle, by their lengths.
    Trade(Span, Span),
    /// 2-opt.
    Reverse(Span),
    /// A pair goes from its route to the best places in another, or in the same.
    Pair { pickup: usize, from: usize, to: usize },
}

impl Move {
    /// `None` if a span runs past its route, or the two touch.
    #[inline]
    pub fn trade(solution: &Solution, a: Span, b: Span) -> Option<Self> {
        let within = |span: Span| span.end() <= solution.routes[span.route].len() + 1;
        let apart = a.route != b.route || a.end() < b.start || b.end() < a.start;
        (apart && within(a) && within(b)).then_some(Self::Trade(a, b))
    }

    /// The customers that leave their place.
    pub fn runs(self, problem: &Problem, solution: &Solution) -> [Vec<usize>; 2] {
        let customers = |span: Span| span.nodes(solution).filter(|&node| !problem.is_reload(node)).collect();
        match self {
            Self::Trade(a, b) => [customers(a), customers(b)],
            Self::Reverse(span) => [customers(span), Vec::new()],
            Self::Pair { pickup, .. } => [[pickup].into_iter().chain(problem.partner(pickup)).collect(), Vec::new()],
        }
    }

    fn kind(self, solution: &Solution) -> MoveKind {
        let len = |span: Span| solution.routes[span.route].len();
        match self {
            Self::Reverse(_) => MoveKind::TwoOpt,
            Self::Pair { .. } => MoveKind::RelocatePair,
            Self::Trade(a, b) if a.len == len(a) && b.len == len(b) => MoveKind::ChangeVehicle,
            Self::Trade(a, b) => match (a.len.max(b.len), a.len.min(b.len)) {
                (1, 0) => MoveKind::Relocate,
                (1, 1) => MoveKind::Swap,
                _ if a.end() > len(a) && b.end() > len(b) && a.route != b.route => MoveKind::TwoOptStar,
                (_, 0) => MoveKind::OrOpt,
                _ => MoveKind::CrossExchange,
            },
        }
    }

    fn routes(self) -> (usize, Option<usize>) {
        let (first, second) = match self {
            Self::Trade(a, b) => (a.route, b.route),
            Self::Reverse(span) => (span.route, span.route),
            Self::Pair { from, to, .. } => (from, to),
        };
        (first, Some(second).filter(|&second| second != first))
    }
}

/// Prices and makes moves, and holds the scratch space that takes.
#[derive(Default)]
pub(super) struct Mover {
    inserter: Inserter,
    /// The stops of the one or two routes after the move.
    drafts: [Vec<usize>; 2],
}

impl Mover {
    /// The change in the objective, if the move is feasible and the change is under `limit`.
    #[inline]
    pub fn evaluate(&mut self, problem: &Problem, solution: &Solution, candidate: Move, limit: f64) -> Option<f64> {
        if let Move::Trade(a, b) = candidate
            && summaries_bound(problem, solution, a, b)
        {
            if a.route != b.route && !(might_take(problem, solution, a, b) && might_take(problem, solution, b, a)) {
                return None;
            }
            // Charges are left out here, so this is the least that the change can be.
            let change = trade_change(problem, solution, a, b);
            if change - most_saved(problem, solution, a, b) >= limit {
                return None;
            }
            if a.route != b.route {
                let on_time = |out: Span, into: Span| {
                    solution.routes[out.route].stays_on_time(problem, out.range(), into.nodes(solution))
                };
                if !(on_time(a, b) && on_time(b, a)) {
                    return None;
                }
                if !problem.needs_walk {
                    return Some(change);
                }
            }
        }
        self.walk(problem, solution, candidate).filter(|&change| change < limit)
    }

    fn walk(&mut self, problem: &Problem, solution: &Solution, candidate: Move) -> Option<f64> {
        if let Move::Reverse(span) = candidate
            && !solution.routes[span.route].stays_on_time(problem, span.range(), span.nodes(solution).rev())
        {
            return None;
        }
        self.draft(problem, solution, candidate)?;
        let (first, second) = candidate.routes();
        let before = solution.workloads();
        let (mut change, mut after) = (0.0, before);
        for (route, stops) in [first].into_iter().chain(second).zip(&self.drafts) {
            let route = &solution.routes[route];
            let evaluation = self.inserter.evaluator.evaluate(problem, route.class, stops.iter().copied())?;
            change += evaluation.cost - route.cost;
            after = after.with(route.workload(), (!stops.is_empty()).then_some(evaluation.work));
        }
        Some(change + problem.balance_price * (after.imbalance() - before.imbalance()))
    }

    fn draft(&mut self, problem: &Problem, solution: &Solution, candidate: Move) -> Option<()> {
        let [first, second] = &mut self.drafts;
        first.clear();
        first.extend(solution.routes[candidate.routes().0].stops());
        let among_stops = |span: Span| span.start - 1..span.end() - 1;
        let put =
            |stops: &mut Vec<usize>, out: Span, into: Span| drop(stops.splice(among_stops(out), into.nodes(solution)));
        match candidate {
            Move::Reverse(span) => first[among_stops(span)].reverse(),
            Move::Trade(a, b) if a.route == b.route => {
                let (early, late) = if a.start < b.start { (a, b) } else { (b, a) };
                put(first, late, early);
                put(first, early, late);
            }
            Move::Trade(a, b) => {
                second.clear();
                second.extend(solution.routes[b.route].stops());
                put(first, a, b);
                put(second, b, a);
            }
            Move::Pair { pickup, from, to } => {
                first.retain(|&stop| problem.request_of(stop) != pickup);
                problem.drop_empty_trips(first);
                let mut shortened;
                let (target, stops) = if from == to {
                    shortened = solution.routes[from].clone();
                    shortened.set(problem, first, &mut self.inserter.evaluator);
                    (&shortened, first)
                } else {
                    (&solution.routes[to], second)
                };
                self.inserter.cheapest(problem, target, pickup)?.1.write_stops(problem, target, pickup, stops);
            }
        }
        let (first, second) = candidate.routes();
        for (route, stops) in [first].into_iter().chain(second).zip(&mut self.drafts) {
            self.inserter.evaluator.tidy(problem, solution.routes[route].class, stops);
        }
        Some(())
    }

    /// Makes a move for which [`Self::evaluate`] gave `change`.
    pub fn apply(&mut self, search: &mut Search<'_>, chosen: Move, change: f64, motive: impl FnOnce() -> Motive) {
        let problem = search.problem;
        let step = search.describe(|search| {
            let runs = chosen
                .runs(problem, &search.solution)
                .map(|run| run.iter().map(|&node| search.customer(node)).collect());
            Step::Move(Moved { kind: chosen.kind(&search.solution), runs, motive: motive() })
        });
        let before = cfg!(debug_assertions).then(|| search.solution.cost());
        self.draft(problem, &search.solution, chosen);
        let (first, second) = chosen.routes();
        for (route, stops) in [first].into_iter().chain(second).zip(&self.drafts) {
            search.solution.set(problem, route, stops);
        }
        if let Some(before) = before {
            let actual = search.solution.cost() - before;
            assert!(
                (actual - change).abs() <= 1e-6 + 1e-9 * before,
                "{chosen:?} predicted {change}, and made {actual}"
            );
        }
        search.report(step);
    }
}

/// Whether the two routes' sums of distance can be traded.
#[inline(always)]
fn summaries_bound(problem: &Problem, solution: &Solution, a: Span, b: Span) -> bool {
    let [one, other] = [a, b].map(|span| solution.routes[span.route].class);
    one == other || problem.classes[one].legs.is_as_long_as(&problem.classes[other].legs)
}

/// The most that a trade can gain beyond its two routes' own legs: all of the imbalance, and reloads that
/// become needless.
#[inline(always)]
fn most_saved(problem: &Problem, solution: &Solution, a: Span, b: Span) -> f64 {
    if !problem.needs_walk {
        return 0.0;
    }
    let reloading = |span: Span| {
        let (route, class) = (&solution.routes[span.route], &problem.classes[solution.routes[span.route].class]);
        let reloads = route.positions.windows(3).filter(|three| class.reloads && problem.is_reload(three[1].node));
        let detour =
            |three: &[Position]| three[2].reach - three[0].reach - class.legs.distance(three[0].node, three[2].node);
        class.per_distance * reloads.map(detour).fold(0.0, f64::max)
    };
    problem.balance_price * solution.workloads().imbalance() + reloading(a) + reloading(b)
}

/// How much longer the route of `out` gets with `into` in its place.
#[inline(always)]
fn added_distance(problem: &Problem, solution: &Solution, out: Span, into: Span) -> f64 {
    let route = &solution.routes[out.route];
    let legs = &problem.classes[route.class].legs;
    let (before, after) = (&route.positions[out.start - 1], &route.positions[out.end()]);
    let bridge = if into.len == 0 {
        legs.distance(before.node, after.node)
    } else {
        let source = &solution.routes[into.route].positions;
        let (first, last) = (&source[into.start], &source[into.end() - 1]);
        legs.distance(before.node, first.node) + (last.reach - first.reach) + legs.distance(last.node, after.node)
    };
    bridge - (after.reach - before.reach)
}

#[inline]
fn trade_change(problem: &Problem, solution: &Solution, a: Span, b: Span) -> f64 {
    let (added_a, added_b) = (added_distance(problem, solution, a, b), added_distance(problem, solution, b, a));
    let change = |route: &SearchRoute, stops: usize, added: f64| {
        (if stops == 0 { 0.0 } else { problem.classes[route.class].cost(route.distance() + added) }) - route.cost
    };
    let (route_a, route_b) = (&solution.routes[a.route], &solution.routes[b.route]);
    if a.route == b.route {
        return change(route_a, route_a.len(), added_a + added_b);
    }
    change(route_a, route_a.len() + b.len - a.len, added_a) + change(route_b, route_b.len() + a.len - b.len, added_b)
}

/// Whether the route of `out` has room for `into`, from another route, in its place, and would be on time
/// if driving took none. This rules out most moves before any leg is measured.
#[inline(always)]
fn might_take(problem: &Problem, solution: &Solution, out: Span, into: Span) -> bool {
    let demand = |span: Span| {
        let positions = &solution.routes[span.route].positions;
        positions[span.end() - 1].delivered - positions[span.start - 1].delivered
    };
    let route = &solution.routes[out.route];
    route.demand() - demand(out) + demand(into) <= problem.classes[route.class].capacity
        && (into.len == 0 || {
            let first = &problem.nodes[solution.routes[into.route].node(into.start)];
            route.positions[out.start - 1].departure <= first.closes && first.opens <= route.positions[out.end()].latest
        })
}
