//! Annealing one plan on several threads: each takes a region's routes for a spell, and the regions
//! are then drawn anew.

use super::annealing::anneal;
use super::budget::Budget;
use super::cooling::Cooling;
use super::overloads::OverloadPricing;
use super::search_data::SearchData;
use super::step::RuinAndRecreate;
use super::stored_plan::{StoredPlan, StoredRoute};
use super::team::Team;
use super::working_plan::WorkingPlan;
use crate::solver::random::Random;

/// A smaller region has too few moves to be worth a thread.
const FEWEST_ROUTES: usize = 5;
const FEWEST_STOPS: usize = 80;
/// With fewer, the borders would shape the plan.
const FEWEST_SPELLS: f64 = 30.0;
/// Long enough to pay for setting a spell up, and short enough that no border lasts.
const STEPS_PER_STOP: f64 = 20.0;

pub(super) fn anneal_by_region(
    team: &mut Team<'_>,
    start: StoredPlan,
    budget: Budget,
    cooling: Cooling,
    overload_price: f64,
) -> StoredPlan {
    let (data, threads, stops) = (team.data, team.threads, start.stops());
    let count = threads.min(start.routes.len() / FEWEST_ROUTES).min(stops / FEWEST_STOPS).max(1);
    // Balance ties every route to every other.
    let count = if data.problem.balance_price > 0.0 { 1 } else { count };
    let seconds = budget.until - budget.from;
    let steps = budget.steps.min(seconds * data.steps_per_second() * count as f64);
    let spells = (steps / (STEPS_PER_STOP * stops.max(1) as f64)).max(FEWEST_SPELLS).ceil();
    let (mut best, mut current, mut price) = (start.clone(), start, overload_price);
    for spell in 0..spells as u64 {
        let now = team.reporter.now();
        if team.reporter.should_stop() || now >= budget.until {
            break;
        }
        let spell = spell as f64;
        let steps = budget.steps / spells / count as f64;
        let budget = Budget { steps, ..budget.share(1.0 / (spells - spell), now) };
        let cooling = Cooling { hot: cooling.at(spell / spells), cold: cooling.at((spell + 1.0) / spells), ..cooling };
        let regions = divide(data, current, count, &mut team.random);
        // Threads beyond the number of regions try the same ones again, and the best try counts.
        let tries = team.on_every_thread(|reporter, random| {
            let own = reporter.thread % count;
            let others = regions.iter().enumerate().filter(|(index, _)| *index != own);
            let mut reporter = reporter.among(others.flat_map(|(_, region)| &region.routes).collect());
            let (mut plan, mut search) = (WorkingPlan::new(data, &regions[own]), RuinAndRecreate::new(data, random));
            plan.overload_price = price;
            let best =
                anneal(&mut plan, &mut search, &mut reporter, budget, cooling, OverloadPricing::new(overload_price));
            let last = if plan.routes.overloaded == 0 { plan.stored() } else { best.clone() };
            ([best, last], plan.overload_price)
        });
        price = (tries.iter().map(|(_, price)| price.ln()).sum::<f64>() / threads as f64).exp();
        let [joined_best, joined_last] = [0, 1].map(|which| {
            let mut joined = StoredPlan::default();
            for region in 0..count {
                let plans = tries.iter().skip(region).step_by(count).map(|(plans, _)| plans[which].clone());
                joined.absorb(StoredPlan::best_of(data, plans));
            }
            joined
        });
        current = joined_last;
        if joined_best.fitness(data).beats(best.fitness(data)) {
            best = joined_best;
            team.reporter.offer(now, &best.routes);
        }
    }
    best
}

/// Splits a plan into regions with about as many stops each, and shares out the idle vehicles.
fn divide(data: &SearchData<'_>, plan: StoredPlan, count: usize, random: &mut Random) -> Vec<StoredPlan> {
    let mut regions = vec![StoredPlan::default(); count];
    bisect(data, plan.routes, &mut regions, random);
    let mut region_of = vec![None; data.sites.len()];
    for (index, region) in regions.iter().enumerate() {
        region.routes.iter().flat_map(|route| &route.stops).for_each(|&stop| region_of[stop] = Some(index));
    }
    let lucky = random.below(count);
    for request in plan.missing {
        let nearest = data.around(request).iter().find_map(|&near| region_of[near as usize]);
        regions[nearest.unwrap_or(lucky)].missing.push(request);
    }
    for (index, region) in regions.iter_mut().enumerate() {
        region.spare = plan.spare.iter().map(|idle| (idle + (index + lucky) % count) / count).collect();
    }
    regions
}

/// Cuts across the line between two routes drawn at random.
fn bisect(data: &SearchData<'_>, routes: Vec<StoredRoute>, regions: &mut [StoredPlan], random: &mut Random) {
    if regions.len() == 1 || routes.is_empty() {
        regions[0].routes = routes;
        return;
    }
    let [from, to] = [(); 2].map(|()| {
        let stops = &routes[random.below(routes.len())].stops;
        stops[random.below(stops.len())]
    });
    let side = |route: &StoredRoute| {
        let leanings = route.stops.iter().map(|&stop| data.gap(from, stop).powi(2) - data.gap(to, stop).powi(2));
        leanings.sum::<f64>() / route.stops.len() as f64
    };
    let mut sided: Vec<(f64, StoredRoute)> = routes.into_iter().map(|route| (side(&route), route)).collect();
    sided.sort_by(|a, b| a.0.total_cmp(&b.0));
    let half = regions.len() / 2;
    let wanted = sided.iter().map(|(_, route)| route.stops.len()).sum::<usize>() * half / regions.len();
    let mut taken = 0;
    let (near, far) = sided.into_iter().map(|(_, route)| route).partition(|route| {
        taken += route.stops.len();
        taken - route.stops.len() / 2 <= wanted
    });
    let (first, second) = regions.split_at_mut(half);
    bisect(data, near, first, random);
    bisect(data, far, second, random);
}
