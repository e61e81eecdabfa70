//! Path relinking (Glover, 1997; in GRASP, Laguna and Martí, 1999): walk from a plan to a guide, through
//! feasible plans that have ever more of the guide's legs, and improve the best of them.

use std::collections::BTreeSet;

use super::best::restore;
use super::descent::Descent;
use super::linking::{KnownPrices, Linking};
use super::moves::Mover;
use super::outline::{Leg, Outline, OutlinedRoute};
use super::rescue::serve_left_out;
use crate::model::Score;
use crate::solver::events::{Motive, Step};
use crate::solver::memory_steps::{Member, Relink};
use crate::solver::search::Search;
use crate::solver::settings::Improver;
use crate::solver::solution::Snapshot;

/// The share of the path, at either end, whose plans are passed over: a descent would only lead back to that end.
const MARGIN: f64 = 0.1;

/// A plan on the path, so many steps from its start.
struct Waypoint {
    steps: usize,
    score: Score,
    plan: Snapshot,
}

/// Ends on the better of the plan that it began with and what the path led to. `members` describes the elite set,
/// of which `guide` is number `drawn`.
pub(crate) fn relink(search: &mut Search<'_>, improver: Improver, guide: &Outline, members: Vec<Member>, drawn: usize) {
    let problem = search.problem;
    let (own, own_score) = (search.solution.snapshot(), search.solution.score(problem));
    let guide = guide.facing(problem, &Outline::of(problem, &search.solution));
    search.announce(|_| Step::Relink(Relink::Guide { members, drawn, plan: guide.to_plan(problem).into() }));
    if let Some(Waypoint { steps, plan, .. }) = walk(search, &guide) {
        search.solution.restore(problem, &plan);
        search.announce(|_| Step::Relink(Relink::TurnBack { steps }));
        let mut descent = Descent::of(problem, improver);
        descent.run(search);
        serve_left_out(search, &mut descent);
        if search.solution.score(problem).beats(&own_score) {
            return;
        }
    }
    restore(search, &own);
}

/// Goes all the way to the guide. Gives the best plan that is well away from both ends, if there is one.
fn walk(search: &mut Search<'_>, guide: &Outline) -> Option<Waypoint> {
    let problem = search.problem;
    let missing_legs = |search: &Search<'_>| guide.legs_not_in(&Outline::of(problem, &search.solution));
    let (mut mover, mut best, mut missing) = (Mover::default(), None::<Waypoint>, missing_legs(search));
    let (length, mut known) = (missing.len(), KnownPrices::default());
    // A step gains a leg, unless it also makes a reload needless.
    for steps in 1..=length {
        if search.watcher.should_stop() {
            return best;
        }
        if !make_cheapest_link(search, &mut mover, &mut known, guide, &missing) && !adopt_cheapest_route(search, guide)
        {
            break;
        }
        missing = missing_legs(search);
        if (MARGIN..=1.0 - MARGIN).contains(&(missing.len() as f64 / length as f64)) {
            let score = search.solution.score(problem);
            if best.as_ref().is_none_or(|best| score.beats(&best.score)) {
                best = Some(Waypoint { steps, score, plan: search.solution.snapshot() });
            }
        }
    }
    arrive(search, guide);
    best
}

fn make_cheapest_link(
    search: &mut Search<'_>,
    mover: &mut Mover,
    known: &mut KnownPrices,
    guide: &Outline,
    missing: &[Leg],
) -> bool {
    let linking = Linking { problem: search.problem, solution: &search.solution, guide };
    let cheapest = linking.cheapest(missing, mover, known);
    if cfg!(test) {
        let afresh = linking.cheapest(missing, mover, &mut KnownPrices::default());
        let [kept, afresh] = [cheapest, afresh].map(|link| link.map_or(f64::MAX, |(.., change)| change));
        assert!((kept - afresh).abs() < 1e-6, "known prices gave {kept}, and new ones {afresh}");
    }
    let Some((chosen, leg, change)) = cheapest else { return false };
    mover.apply(search, chosen, change, || Motive::Relinking { leg });
    true
}

/// Where no move leads on, as with pairs, an idle vehicle takes a whole route of the guide's.
fn adopt_cheapest_route(search: &mut Search<'_>, guide: &Outline) -> bool {
    let lacking: Vec<_> = guide.routes.iter().filter(|route| !has_route(search, route)).collect();
    let adoptions = lacking.into_iter().filter_map(|route| Some((route, adoption(search, route)?)));
    let Some((route, (_, changes))) = adoptions.min_by(|a, b| a.1.0.total_cmp(&b.1.0)) else { return false };
    changes.iter().for_each(|(index, stops)| search.solution.set(search.problem, *index, stops));
    search.announce(|search| {
        let stops = route.stops().iter().filter(|&&stop| !search.problem.is_reload(stop));
        Step::Relink(Relink::Adopt(stops.map(|&stop| search.customer(stop)).collect()))
    });
    true
}

fn has_route(search: &Search<'_>, wanted: &OutlinedRoute) -> bool {
    search.solution.routes.iter().any(|route| wanted.is(route))
}

/// The new stops of the routes that change, by index.
type Changes = Vec<(usize, Vec<usize>)>;

/// What taking over a route would add to the routes' costs, if it can be done.
fn adoption(search: &mut Search<'_>, wanted: &OutlinedRoute) -> Option<(f64, Changes)> {
    let (problem, solution, evaluator) = (search.problem, &search.solution, &mut search.inserter.evaluator);
    let leaves = |stop: usize| !problem.is_reload(stop) && wanted.stops().contains(&stop);
    let (mut added, mut changes, mut idle) = (wanted.cost, Changes::new(), solution.spare(wanted.class));
    let holders: BTreeSet<usize> = wanted
        .stops()
        .iter()
        .filter(|&&stop| leaves(stop))
        .filter_map(|&stop| Some(solution.position(stop)?.0))
        .collect();
    for index in holders {
        let route = &solution.routes[index];
        let mut rest = route.stops().filter(|&stop| !leaves(stop)).collect();
        evaluator.tidy(problem, route.class, &mut rest);
        added += evaluator.cost(problem, route.class, &rest)? - route.cost;
        if rest.is_empty() && route.class == wanted.class {
            idle = Some(index);
        }
        changes.push((index, rest));
    }
    changes.push((idle?, wanted.stops().to_vec()));
    Some((added, changes))
}

/// Changes at once all that still differs.
fn arrive(search: &mut Search<'_>, guide: &Outline) {
    let (problem, before) = (search.problem, search.solution.changes);
    let lacking: Vec<_> = guide.routes.iter().filter(|route| !has_route(search, route)).collect();
    for index in 0..search.solution.routes.len() {
        let route = &search.solution.routes[index];
        if !route.is_empty() && !guide.routes.iter().any(|wanted| wanted.is(route)) {
            search.solution.set(problem, index, &[]);
        }
    }
    for route in lacking {
        let idle = search.solution.spare(route.class).expect("the guide has a vehicle for each of its routes");
        search.solution.set(problem, idle, route.stops());
    }
    if search.solution.changes != before {
        search.announce(|_| Step::Relink(Relink::Arrive));
    }
}
