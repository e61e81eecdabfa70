//! Melting and annealing one small region of a good plan at a time, and keeping the result only if it is better.
//! A long cooling leaves each part of a plan to chance; this gives every part many chances (Taillard and Voss, 2002).

use super::annealing::anneal;
use super::budget::Budget;
use super::cooling::Cooling;
use super::fleet_minimisation::{close_a_route, fewest_routes};
use super::penalties::Pricing;
use super::regions::{Division, share_out};
use super::search_data::SearchData;
use super::step::RuinAndRecreate;
use super::stored_plan::{StoredPlan, StoredRoute};
use super::team::Team;
use super::working_plan::WorkingPlan;
use crate::solver::random::Random;

/// About how many stops a region has, and its fewest routes.
const STOPS: f64 = 120.0;
const FEWEST_ROUTES: usize = 4;
const STEPS_PER_STOP: f64 = 150.0;
/// The chance that a region must first do with one route fewer, and the progress at which it may have it back.
const CLOSING_CHANCE: f64 = 0.3;
const REOPENING_PROGRESS: f64 = 0.7;
/// A route is near a customer by the mean gap to its stops, and by this many times the least.
const NEAREST_WEIGHT: f64 = 3.0;

/// Whether a plan has parts that can be searched apart. Balance ties every route to every other, and so does saving vehicles.
pub(super) fn has_regions(data: &SearchData<'_>, plan: &StoredPlan) -> bool {
    plan.stops() as f64 >= STOPS
        && plan.routes.len() > FEWEST_ROUTES
        && data.problem.balance_price == 0.0
        && !data.saves_vehicles()
}

pub(super) fn reheat(team: &mut Team<'_>, mut plan: StoredPlan, until: f64) -> StoredPlan {
    let data = team.data;
    let (cooling, pricing) = (Cooling::of_a_region(data, &plan), Pricing::new(data, &plan));
    while plan.routes.len() > FEWEST_ROUTES && team.reporter.now() < until && !team.reporter.should_stop() {
        let division = carve(data, plan.clone(), team.threads, &mut team.random);
        let tries = division.on_every_thread(team, |region, mut reporter, random| {
            let (mut working, mut search) = (WorkingPlan::new(data, region), RuinAndRecreate::new(data, random));
            let (before, mut cooling, mut pricing) = (working.stored(), cooling, pricing);
            if region.routes.len() > fewest_routes(data, region) && search.random.unit() < CLOSING_CHANCE {
                close_a_route(&mut working, &mut search, pricing);
                cooling.opening = cooling.at(REOPENING_PROGRESS);
            }
            let budget = Budget { steps: STEPS_PER_STOP * region.stops() as f64, from: reporter.now(), until };
            let after = anneal(&mut working, &mut search, &mut reporter, budget, cooling, &mut pricing);
            Some(StoredPlan::best_of(data, [before].into_iter().chain(after)))
        });
        if let Some(joined) = division.join(data, tries).filter(|joined| joined.fitness(data).beats(plan.fitness(data)))
        {
            plan = joined;
            team.reporter.offer(team.reporter.now(), &plan.routes);
        }
    }
    plan
}

/// Takes up to `count` regions out of a plan, each the routes around some customer.
fn carve(data: &SearchData<'_>, mut plan: StoredPlan, count: usize, random: &mut Random) -> Division {
    let mut regions = Vec::new();
    while regions.len() < count && plan.routes.len() >= FEWEST_ROUTES {
        let stops = &plan.routes[random.below(plan.routes.len())].stops;
        let centre = stops[random.below(stops.len())];
        let remoteness = |route: &StoredRoute| {
            let gaps = || route.stops.iter().map(|&stop| data.gap(centre, stop));
            gaps().sum::<f64>() / route.stops.len() as f64 + NEAREST_WEIGHT * gaps().fold(f64::INFINITY, f64::min)
        };
        // The bits of numbers that are not negative sort as the numbers do.
        plan.routes.sort_by_cached_key(|route| std::cmp::Reverse(remoteness(route).to_bits()));
        let (mut region, wanted) = (StoredPlan::default(), STOPS * (0.6 + 0.8 * random.unit()));
        while ((region.stops() as f64) < wanted || region.routes.len() < FEWEST_ROUTES)
            && let Some(route) = plan.routes.pop()
        {
            region.routes.push(route);
        }
        regions.push(region);
    }
    share_out(data, regions, plan, random)
}
