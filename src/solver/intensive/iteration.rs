//! One iteration: construction, then saving routes where that counts, then annealing.

use super::anneal::{Cooling, MOST_STOPS_WITH_OVERLOADS, first_overload_price};
use super::budget::Budget;
use super::construction::construct;
use super::draft::{Draft, to_plan};
use super::herald::Herald;
use super::placing::Reach;
use super::rebuild::Rebuilder;
use super::squeeze::{Goal, fewest_routes};
use super::terrain::Terrain;
use crate::model::Objective;
use crate::solver::events::{Phase, Step};
use crate::solver::judge::Judge;
use crate::solver::search::Random;

/// With more requests missing than this, trying every two of them together takes too long.
const MOST_MATCHED: usize = 30;
/// Temperatures, in costs of an average leg: the first for a new plan, the first for one made of
/// elite routes, the last for both, and the one at which routes are saved.
const HOT: f64 = 1.6;
const WARM: f64 = 0.4;
const COLD: f64 = 0.025;
const SQUEEZING: f64 = 0.3;
/// In temperatures. Under windows a hot plan sheds routes that a cool one would want, and cannot get back.
const ROUTE_BONUS: f64 = 3.0;

pub(super) struct Iteration<'a> {
    pub terrain: &'a Terrain<'a>,
    pub herald: Herald<'a>,
    pub random: Random,
    /// How many threads work on this iteration.
    pub threads: usize,
}

/// What an iteration starts from.
pub(super) struct Outset {
    pub draft: Draft,
    /// Whether its routes are good already, and are not to be melted down.
    pub is_refined: bool,
    /// If vehicles count, the number of routes at which to stop saving more.
    pub enough_routes: usize,
}

impl<'a> Iteration<'a> {
    pub fn run(mut self, outset: Outset, mut budget: Budget) -> Draft {
        let terrain = self.terrain;
        let constructed = construct(terrain, &self.herald, &mut self.random, outset.draft);
        let mut draft = self.complete(&constructed);
        let constructed = to_plan(terrain.problem, &draft.trips);
        self.herald.offer(self.herald.now(), &draft.trips);
        self.herald.enter(Phase::Improvement);

        let saves_vehicles = match terrain.problem.objective {
            Objective::Vehicles => true,
            Objective::Service => !terrain.problem.has_passengers,
            Objective::Distance | Objective::Cost => false,
        };
        let routes = if saves_vehicles { fewest_routes(terrain, &draft).max(outset.enough_routes) } else { usize::MAX };
        if !draft.missing.is_empty() || draft.trips.len() > routes {
            let share = if saves_vehicles { 0.65 } else { 0.3 };
            draft = self.squeeze(draft, budget.share(share, self.herald.now()), Goal { routes, pressure: None });
            budget.steps *= 1.0 - share;
        }

        // The temperature follows the cost of a leg, which a rough plan overstates.
        if !outset.is_refined {
            let cooling = self.cooling(&draft, budget, true);
            let mut brief = budget.share(0.05, self.herald.now());
            brief.steps = brief.steps.min(10.0 * draft.stops() as f64);
            draft = self.anneal(draft, brief, Cooling { hot: cooling.cold, route_bonus: 0.0, ..cooling });
        }
        let mut cooling = self.cooling(&draft, budget.share(1.0, self.herald.now()), outset.is_refined);
        let fewest = fewest_routes(terrain, &draft);
        if !saves_vehicles && !outset.is_refined && has_routes_to_spare(&draft, fewest) {
            let goal = Goal { routes: fewest, pressure: Some(0.3) };
            draft = self.squeeze(draft, budget.share(0.1, self.herald.now()), goal);
            // Once the plan is cooler, only the routes that pay are opened again.
            cooling.opening = cooling.at(0.55);
        }
        let budget = budget.share(1.0, self.herald.now());
        draft = self.anneal(draft, budget, cooling);
        if !draft.missing.is_empty() {
            draft = self.complete(&draft);
        }
        self.herald.run.finish_iteration(self.herald.iteration, &constructed, to_plan(terrain.problem, &draft.trips));
        draft
    }

    /// Runs `work` on each of the iteration's threads, each with a random stream of its own.
    pub fn on_every_thread<T: Send>(&mut self, work: impl Fn(Herald<'a>, Random) -> T + Sync) -> Vec<T> {
        let (seed, herald) = (self.random.below(usize::MAX) as u64, &self.herald);
        herald.run.on_threads(self.threads, |helper| {
            work(herald.on_thread(herald.thread + helper), Random::new(seed, helper as u64))
        })
    }

    /// Puts each missing request wherever it fits. Once the time is up it looks only at the last
    /// route, which still gives a whole plan at once.
    fn complete(&self, draft: &Draft) -> Draft {
        let (terrain, herald) = (self.terrain, &self.herald);
        let mut rebuilder = Rebuilder::new(terrain, draft, self.random.clone());
        let mut missing = draft.missing.clone();
        let bearing = |request: usize| terrain.sites[request].flat[1].atan2(terrain.sites[request].flat[0]);
        missing.sort_by_cached_key(|&request| (bearing(request) * 1e6) as i32);
        let (mut last, mut before) = (None, usize::MAX);
        // On roads, one stop can open the way to another.
        while missing.len() < before {
            before = missing.len();
            missing.retain(|&request| {
                if herald.run.is_cancelled(herald.thread) {
                    return true;
                }
                let reach = if herald.should_stop() { Reach::Only(last) } else { Reach::Thorough };
                let Some(slot) = rebuilder.place(request, f64::INFINITY, reach) else { return true };
                // The first change after a keep copies the route, which may be very long.
                if last.replace(slot) != Some(slot) {
                    rebuilder.board.keep();
                }
                if herald.is_listening() {
                    herald.show(Step::Rescue(request - terrain.problem.depots), &rebuilder.draft().trips);
                }
                false
            });
        }
        rebuilder.board.keep();
        if terrain.blur.is_none() && missing.len() <= MOST_MATCHED {
            rebuilder.place_in_twos(&mut missing);
        }
        rebuilder.board.draft(&missing)
    }

    fn squeeze(&mut self, mut draft: Draft, budget: Budget, goal: Goal) -> Draft {
        let terrain = self.terrain;
        let temperature = SQUEEZING * leg_costs(terrain, &draft).0;
        // A request that no vehicle can serve alone would only hold the others up.
        let mut judge = Judge::default();
        let (hopeful, hopeless): (Vec<usize>, Vec<usize>) = draft.missing.iter().partition(|&&request| {
            let (problem, stops) = (terrain.problem, terrain.stops_of(request).collect::<Vec<_>>());
            (0..problem.kinds.len())
                .any(|kind| problem.kinds[kind].count > 0 && judge.assess(problem, kind, &stops).is_some())
        });
        draft.missing = hopeful;
        let tries = self.on_every_thread(|mut herald, random| {
            Rebuilder::new(terrain, &draft, random).squeeze(&mut herald, budget, temperature, goal)
        });
        let mut best = Draft::best_of(terrain, tries);
        best.missing.extend(hopeless);
        best
    }

    fn anneal(&mut self, draft: Draft, budget: Budget, cooling: Cooling) -> Draft {
        let price = first_overload_price(self.terrain, &draft);
        if self.herald.should_stop() {
            return draft;
        }
        if self.threads > 1 {
            return self.anneal_by_region(draft, budget, cooling, price);
        }
        let mut rebuilder = Rebuilder::new(self.terrain, &draft, self.random.clone());
        (rebuilder.overload_price, rebuilder.first_overload_price) = (price, price);
        let best = rebuilder.anneal(&mut self.herald, budget, cooling);
        self.random = rebuilder.random;
        best
    }

    fn cooling(&self, draft: &Draft, budget: Budget, is_refined: bool) -> Cooling {
        let (driving, riding) = leg_costs(self.terrain, draft);
        let seconds = (budget.until - budget.from) * self.threads as f64;
        let steps_per_stop = budget.steps.min(seconds * super::STEPS_PER_SECOND) / draft.stops().max(1) as f64;
        // A plan that is heated far needs many steps to settle again.
        let patience = (steps_per_stop / 2_000.0).powf(0.4).clamp(0.1, 1.0);
        // Windows leave fewer small moves, so it takes larger losses to get anywhere.
        let (stiffness, route_bonus) = if self.terrain.has_windows { (1.7, ROUTE_BONUS) } else { (1.0, 0.0) };
        let hot = stiffness * if is_refined { WARM } else { HOT * patience };
        Cooling { hot: hot * (driving + riding), cold: COLD * driving, opening: f64::INFINITY, route_bonus }
    }
}

/// Whether routes are nearly full, yet more than the load needs. Annealing opens a route readily, but
/// with no overloads to pass through, it seldom closes a full one.
fn has_routes_to_spare(draft: &Draft, fewest: usize) -> bool {
    draft.stops() > MOST_STOPS_WITH_OVERLOADS
        && draft.missing.is_empty()
        && (fewest + 1..=fewest * 5 / 4).contains(&draft.trips.len())
}

/// What an average leg between customers adds to the objective by its distance, and an average stop
/// by its passengers' time.
fn leg_costs(terrain: &Terrain<'_>, draft: &Draft) -> (f64, f64) {
    let (mut between, mut legs, mut whole, mut fixed) = (0.0, 0, 0.0, 0.0);
    for trip in &draft.trips {
        let kind = &terrain.problem.kinds[trip.kind];
        let inner: f64 = trip.stops.windows(2).map(|leg| terrain.leg(leg[0], leg[1]).0).sum();
        let outer =
            terrain.leg(kind.start, trip.stops[0]).0 + terrain.leg(trip.stops[trip.stops.len() - 1], kind.end).0;
        (between, legs) = (between + kind.per_distance * inner, legs + trip.stops.len() - 1);
        (whole, fixed) = (whole + kind.per_distance * (inner + outer), fixed + kind.fixed);
    }
    let stops = draft.stops().max(1) as f64;
    let driving = (between / legs.max(1) as f64).max(0.05 * whole / stops).max(1e-9);
    (driving, (draft.cost - whole - fixed).max(0.0) / stops)
}
