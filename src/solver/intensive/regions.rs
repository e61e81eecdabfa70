//! Annealing one plan on several threads: each takes a region's routes for a spell, and the regions
//! are then drawn anew.

use super::anneal::Cooling;
use super::budget::Budget;
use super::draft::{Draft, Trip};
use super::iteration::Iteration;
use super::rebuild::Rebuilder;
use super::terrain::Terrain;
use crate::solver::search::Random;

const FEWEST_ROUTES: usize = 5;
const FEWEST_STOPS: usize = 80;
const FEWEST_SPELLS: f64 = 30.0;
/// Long enough to pay for setting a spell up, and short enough that no border lasts.
const STEPS_PER_STOP: f64 = 20.0;

impl Iteration<'_> {
    pub fn anneal_by_region(&mut self, start: Draft, budget: Budget, cooling: Cooling, overload_price: f64) -> Draft {
        let (terrain, threads, stops) = (self.terrain, self.threads, start.stops());
        let count = threads.min(start.trips.len() / FEWEST_ROUTES).min(stops / FEWEST_STOPS).max(1);
        let seconds = budget.until - budget.from;
        let steps = budget.steps.min(seconds * super::STEPS_PER_SECOND * count as f64);
        let spells = (steps / (STEPS_PER_STOP * stops.max(1) as f64)).max(FEWEST_SPELLS).ceil();
        let (mut best, mut current, mut price) = (start.clone(), start, overload_price);
        for spell in 0..spells as u64 {
            let now = self.herald.now();
            if self.herald.should_stop() || now >= budget.until {
                break;
            }
            let spell = spell as f64;
            let steps = budget.steps / spells / count as f64;
            let budget = Budget { steps, ..budget.share(1.0 / (spells - spell), now) };
            let cooling =
                Cooling { hot: cooling.at(spell / spells), cold: cooling.at((spell + 1.0) / spells), ..cooling };
            let regions = divide(terrain, current, count, &mut self.random);
            // Threads beyond the number of regions try the same ones again, and the best try counts.
            let tries = self.on_every_thread(|herald, random| {
                let own = herald.thread % count;
                let others = regions.iter().enumerate().filter(|(index, _)| *index != own);
                let mut herald = herald.among(others.flat_map(|(_, region)| &region.trips).collect());
                let mut rebuilder = Rebuilder::new(terrain, &regions[own], random);
                (rebuilder.overload_price, rebuilder.first_overload_price) = (price, overload_price);
                let best = rebuilder.anneal(&mut herald, budget, cooling);
                let last = if rebuilder.board.overloaded == 0 { rebuilder.draft() } else { best.clone() };
                ([best, last], rebuilder.overload_price)
            });
            price = (tries.iter().map(|(_, price)| price.ln()).sum::<f64>() / threads as f64).exp();
            let [joined_best, joined_last] = [0, 1].map(|which| {
                let mut joined = Draft::default();
                for region in 0..count {
                    let drafts = tries.iter().skip(region).step_by(count).map(|(drafts, _)| drafts[which].clone());
                    joined.absorb(Draft::best_of(terrain, drafts));
                }
                joined
            });
            current = joined_last;
            if joined_best.worth(terrain).beats(best.worth(terrain)) {
                best = joined_best;
                self.herald.offer(now, &best.trips);
            }
        }

        best
    }
}

/// Splits a plan into regions with about as many stops each, and shares out the idle vehicles.
fn divide(terrain: &Terrain<'_>, draft: Draft, count: usize, random: &mut Random) -> Vec<Draft> {
    let mut regions = vec![Draft::default(); count];
    bisect(terrain, draft.trips, &mut regions, random);
    let mut region_of = vec![None; terrain.sites.len()];
    for (index, region) in regions.iter().enumerate() {
        region.trips.iter().flat_map(|trip| &trip.stops).for_each(|&stop| region_of[stop] = Some(index));
    }
    let lucky = random.below(count);
    for request in draft.missing {
        let nearest = terrain.around(request).iter().find_map(|&near| region_of[near as usize]);
        regions[nearest.unwrap_or(lucky)].missing.push(request);
    }
    for (index, region) in regions.iter_mut().enumerate() {
        region.spare = draft.spare.iter().map(|idle| (idle + (index + lucky) % count) / count).collect();
    }
    regions
}

/// Cuts across the line between two routes drawn at random.
fn bisect(terrain: &Terrain<'_>, trips: Vec<Trip>, regions: &mut [Draft], random: &mut Random) {
    if regions.len() == 1 || trips.is_empty() {
        regions[0].trips = trips;
        return;
    }
    let [from, to] = [(); 2].map(|()| {
        let stops = &trips[random.below(trips.len())].stops;
        stops[random.below(stops.len())]
    });
    let side = |trip: &Trip| {
        let leanings = trip.stops.iter().map(|&stop| terrain.gap(from, stop).powi(2) - terrain.gap(to, stop).powi(2));
        leanings.sum::<f64>() / trip.stops.len() as f64
    };
    let mut sided: Vec<(f64, Trip)> = trips.into_iter().map(|trip| (side(&trip), trip)).collect();
    sided.sort_by(|a, b| a.0.total_cmp(&b.0));
    let half = regions.len() / 2;
    let wanted = sided.iter().map(|(_, trip)| trip.stops.len()).sum::<usize>() * half / regions.len();
    let mut taken = 0;
    let (near, far) = sided.into_iter().map(|(_, trip)| trip).partition(|trip| {
        taken += trip.stops.len();
        taken - trip.stops.len() / 2 <= wanted
    });
    let (first, second) = regions.split_at_mut(half);
    bisect(terrain, near, first, random);
    bisect(terrain, far, second, random);
}
