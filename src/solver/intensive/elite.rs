//! The best plans so far, from whose routes later iterations start.

use super::draft::{Draft, Trip};
use super::terrain::Terrain;
use crate::solver::judge::Judge;
use crate::solver::problem::keep_smallest;
use crate::solver::search::Random;

pub(super) const POOL_SIZE: usize = 5;
/// Plans that differ in a smaller share of their legs count as one.
const LEAST_DIFFERENCE: f64 = 0.03;

/// Best first.
#[derive(Default)]
pub(super) struct Elite {
    pub plans: Vec<Draft>,
}

impl Elite {
    /// A plan competes with one that is much like it, or else with the worst.
    pub fn admit(&mut self, terrain: &Terrain<'_>, draft: Draft) {
        let beats = |other: &Draft| draft.worth(terrain).beats(other.worth(terrain));
        let is_alike = |other: &Draft| difference(terrain, &draft, other) < LEAST_DIFFERENCE;
        if self.plans.iter().any(|other| !beats(other) && is_alike(other)) {
            return;
        }
        self.plans.retain(|other| !is_alike(other));
        let rank = self.plans.iter().position(beats).unwrap_or(self.plans.len());
        self.plans.insert(rank, draft);
        self.plans.truncate(POOL_SIZE);
    }

    /// One plan's routes around some customer, and the routes of another plan that they leave
    /// mostly whole. The requests that neither brings are missing.
    pub fn recombine(&self, terrain: &Terrain<'_>, random: &mut Random) -> Draft {
        let problem = terrain.problem;
        let first = random.below(self.plans.len()).min(random.below(self.plans.len()));
        let second = (first + 1 + random.below(self.plans.len() - 1)) % self.plans.len();
        let (host, donor) = (&self.plans[first], &self.plans[second]);
        let centre = problem.requests[random.below(problem.requests.len())];
        let nearness = |trip: &Trip| {
            trip.stops.iter().map(|&stop| terrain.gap(centre, stop)).sum::<f64>() / trip.stops.len() as f64
        };
        // Pinned stops stay with the host, which holds each on its vehicle.
        let is_pinned = |trip: &Trip| trip.kind >= problem.first_anchor_kind();
        let mut given = donor
            .trips
            .iter()
            .zip(0..)
            .filter(|(trip, _)| !is_pinned(trip))
            .map(|(trip, index)| (nearness(trip), index))
            .collect();
        keep_smallest(&mut given, 1 + random.below(donor.trips.len().div_ceil(2)));

        let mut trips: Vec<Trip> = given.iter().map(|&(_, index)| donor.trips[index].clone()).collect();
        let mut is_given = vec![false; problem.nodes.len()];
        trips.iter().flat_map(|trip| &trip.stops).for_each(|&stop| is_given[stop] = true);
        let rest = |trip: &Trip| Trip {
            kind: trip.kind,
            stops: trip.stops.iter().copied().filter(|&stop| !is_given[stop]).collect(),
        };
        let mut rests: Vec<(f64, Trip)> = host
            .trips
            .iter()
            .map(|trip| (trip.stops.len() as f64, rest(trip)))
            .map(|(whole, rest)| (rest.stops.len() as f64 / whole, rest))
            .collect();
        rests.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut judge = Judge::default();
        for (share, rest) in rests {
            let is_idle = trips.iter().filter(|trip| trip.kind == rest.kind).count() < problem.kinds[rest.kind].count;
            let is_wanted = share > 0.0 && (is_pinned(&rest) || trips.len() < host.trips.len());
            if is_wanted && is_idle && judge.assess(problem, rest.kind, &rest.stops).is_some() {
                trips.push(rest);
            } else if is_pinned(&rest) {
                return host.clone();
            }
        }
        Draft::unpriced(problem, trips)
    }
}

/// The share of one plan's legs between customers that the other drives in neither direction.
fn difference(terrain: &Terrain<'_>, a: &Draft, b: &Draft) -> f64 {
    let mut next = vec![usize::MAX; terrain.sites.len()];
    a.trips.iter().flat_map(|trip| trip.stops.windows(2)).for_each(|leg| next[leg[0]] = leg[1]);
    let legs = b.trips.iter().flat_map(|trip| trip.stops.windows(2));
    legs.filter(|leg| next[leg[0]] != leg[1] && next[leg[1]] != leg[0]).count() as f64 / b.stops().max(1) as f64
}
