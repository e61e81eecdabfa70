//! Annealing one plan on several threads: each takes a region's routes for a spell, and the regions
//! are then drawn anew.

use super::annealing::{anneal, quench};
use super::budget::Budget;
use super::cooling::Cooling;
use super::penalties::Pricing;
use super::reporter::Reporter;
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

/// Gives the best feasible plan seen, if any.
pub(super) fn anneal_by_region(
    team: &mut Team<'_>,
    start: StoredPlan,
    budget: Budget,
    cooling: Cooling,
    mut pricing: Pricing,
) -> Option<StoredPlan> {
    let (data, threads, stops) = (team.data, team.threads, start.stops());
    let count = threads.min(start.routes.len() / FEWEST_ROUTES).min(stops / FEWEST_STOPS).max(1);
    // Balance ties every route to every other.
    let count = if data.problem.balance_price > 0.0 { 1 } else { count };
    let seconds = budget.until - budget.from;
    let steps = budget.steps.min(seconds * data.steps_per_second() * count as f64);
    let spells = (steps / (STEPS_PER_STOP * stops.max(1) as f64)).max(FEWEST_SPELLS).ceil();
    let (mut best, mut current) = (None::<StoredPlan>, start);
    for spell in 0..spells as u64 {
        let now = team.reporter.now();
        if team.reporter.should_stop() || now >= budget.until {
            break;
        }
        let spell = spell as f64;
        let steps = budget.steps / spells / count as f64;
        let budget = Budget { steps, ..budget.share(1.0 / (spells - spell), now) };
        let cooling = Cooling { stage: (spell / spells, (spell + 1.0) / spells), ..cooling };
        let mut regions = vec![StoredPlan::default(); count];
        bisect(data, std::mem::take(&mut current.routes), &mut regions, &mut team.random);
        let division = share_out(data, regions, current, &mut team.random);
        let tries = division.on_every_thread(team, |region, mut reporter, random| {
            let (mut plan, mut search, mut pricing) =
                (WorkingPlan::new(data, region), RuinAndRecreate::new(data, random), pricing);
            let best = anneal(&mut plan, &mut search, &mut reporter, budget, cooling, &mut pricing);
            (best, (plan.routes.in_excess, plan.stored()), pricing)
        });
        // The regions take turns to set the prices.
        pricing = tries[spell as usize % tries.len()].2;
        let (bests, lasts): (Vec<_>, Vec<_>) = tries.into_iter().map(|(best, last, _)| (best, last)).unzip();
        // Of the tries at one region, only those with the fewest routes in excess are compared by cost.
        let fewest = |index: usize| lasts.iter().skip(index % count).step_by(count).map(|last| last.0).min();
        let soundest =
            lasts.iter().enumerate().map(|(index, last)| (Some(last.0) == fewest(index)).then(|| last.1.clone()));
        current = division.join(data, soundest.collect())?;
        let is_better =
            |joined: &StoredPlan| best.as_ref().is_none_or(|best| joined.fitness(data).beats(best.fitness(data)));
        if let Some(joined) = division.join(data, bests).filter(is_better) {
            team.reporter.offer(now, &joined.routes);
            best = Some(joined);
        }
    }
    let (mut plan, mut search) = (WorkingPlan::new(data, &current), RuinAndRecreate::new(data, team.random.clone()));
    StoredPlan::better_of(data, best, quench(&mut plan, &mut search, &team.reporter, budget, cooling, &mut pricing))
}

/// A plan in parts that can be searched apart.
pub(super) struct Division {
    regions: Vec<StoredPlan>,
    /// What is in no region.
    rest: StoredPlan,
}

impl Division {
    /// Gives each thread a region. Threads beyond their number try the same ones again.
    pub fn on_every_thread<T: Send>(
        &self,
        team: &mut Team<'_>,
        work: impl Fn(&StoredPlan, Reporter<'_>, Random) -> T + Sync,
    ) -> Vec<T> {
        team.on_every_thread(|reporter, random| {
            let own = reporter.thread % self.regions.len();
            let others = self.regions.iter().enumerate().filter(|(index, _)| *index != own).map(|(_, region)| region);
            work(
                &self.regions[own],
                reporter.among(others.chain([&self.rest]).flat_map(|region| &region.routes).collect()),
                random,
            )
        })
    }

    /// The rest, with the best of the threads' tries at each region, if each has one.
    pub fn join(&self, data: &SearchData<'_>, tries: Vec<Option<StoredPlan>>) -> Option<StoredPlan> {
        let mut joined = self.rest.clone();
        for region in 0..self.regions.len() {
            let mut own = tries.iter().skip(region).step_by(self.regions.len()).flatten().cloned().peekable();
            own.peek()?;
            joined.absorb(StoredPlan::best_of(data, own));
        }
        Some(joined)
    }
}

/// Shares the idle vehicles among regions that were taken out of `rest`, and gives each the missing requests near it.
pub(super) fn share_out(
    data: &SearchData<'_>,
    mut regions: Vec<StoredPlan>,
    mut rest: StoredPlan,
    random: &mut Random,
) -> Division {
    let (count, mut region_of) = (regions.len(), vec![None; data.sites.len()]);
    for (index, region) in regions.iter().chain([&rest]).enumerate() {
        region.routes.iter().flat_map(|route| &route.stops).for_each(|&stop| region_of[stop] = Some(index));
    }
    let lucky = random.below(count);
    for request in std::mem::take(&mut rest.missing) {
        let nearest = data.around(request).iter().find_map(|&near| region_of[near as usize]);
        regions.get_mut(nearest.unwrap_or(lucky)).unwrap_or(&mut rest).missing.push(request);
    }
    for (index, region) in regions.iter_mut().enumerate() {
        region.spare = rest.spare.iter().map(|idle| (idle + (index + lucky) % count) / count).collect();
    }
    rest.spare.fill(0);
    rest.cost = WorkingPlan::new(data, &rest).routes.cost;
    Division { regions, rest }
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
