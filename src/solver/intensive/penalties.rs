//! Letting routes be overloaded or late during annealing, at prices that adapt, as in hybrid genetic search (Vidal and
//! others, 2013). Each route has prices of its own, so that one stubborn route does not stiffen a whole plan.

use super::local_search::Scales;
use super::search_data::SearchData;
use super::stored_plan::StoredPlan;
use super::working_route::Excess;
use super::working_routes::WorkingRoutes;

/// At first an excess costs this many times what the plan pays to carry as much, or to drive as long.
const FIRST_MARKUP: Excess = Excess { load: 4.0, time: 2.0 };
/// Prices are steered so that this share of the routes has each excess at first, and none from `CLOSING` on.
const TOLERATED: Excess = Excess { load: 0.1, time: 0.2 };
/// From this progress, all prices also rise steadily, by `FINAL_RISE` in all.
const CLOSING: f64 = 0.5;
const FINAL_RISE: f64 = 100.0;
/// From this progress, a route that is feasible stays so.
const SEALING: f64 = 0.9;
/// Prices are adjusted twice in as many steps as there are stops, by a gain that keeps them from swinging.
const PERIOD_PER_STOP: f64 = 0.5;
const GAIN: f64 = 0.12;
/// How much a route's price follows its own state. The rest follows the whole plan's.
const OWN_WEIGHT: f64 = 0.4;
/// A price stays within these factors of the first, from where it can come back.
const DRIFT: (f64, f64) = (0.05, 1e6);
/// A larger plan is short of steps, and gains more from quick ones.
const MOST_STOPS: usize = 2_000;
/// With no idle vehicle to take what is left over, only a plan this small is sure enough to lose its overloads.
const MOST_STOPS_IN_A_TIGHT_FLEET: usize = 400;

/// Before a local search, recreation pays this many times the weight of each excess. An overload is left to the search,
/// which then moves far more than recreation would.
const GUIDING_MARKUP: Excess = Excess { load: 0.001, time: 1.5 };

const KINDS: [fn(&mut Excess) -> &mut f64; 2] = [|excess| &mut excess.load, |excess| &mut excess.time];

#[derive(Clone, Copy)]
pub(super) struct Pricing {
    first: Excess,
    /// The prices of a new route.
    level: Excess,
    progress: f64,
    next_step: u64,
    /// Given if a local search takes any excess away within each step. Then the prices only guide recreation.
    pub local_search: Option<Scales>,
}

impl Pricing {
    /// Allows no excess.
    pub const STRICT: Self =
        Self { first: Excess::FORBIDDEN, level: Excess::FORBIDDEN, progress: 0.0, next_step: 0, local_search: None };

    pub fn new(data: &SearchData<'_>, plan: &StoredPlan) -> Self {
        if let Some(scales) = Scales::new(data, plan) {
            let (load, time) = (f64::from(scales.load), f64::from(scales.time));
            let level = Excess { load: GUIDING_MARKUP.load * load, time: GUIDING_MARKUP.time * time };
            return Self { level, local_search: Some(scales), ..Self::STRICT };
        }
        if data.walks_reorderings || !data.worths.is_empty() || !plan.missing.is_empty() || plan.stops() > MOST_STOPS {
            return Self::STRICT;
        }
        let driving: f64 = plan.legs(data).map(|(class, from, to)| class.legs.time(from, to)).sum();
        let can_grow = !data.saves_vehicles() && plan.spare.iter().any(|&idle| idle > 0);
        let price = |is_allowed: bool, price: f64| if is_allowed && price > 0.0 { price } else { f64::INFINITY };
        let first = Excess {
            load: price(
                can_grow || plan.stops() <= MOST_STOPS_IN_A_TIGHT_FLEET,
                FIRST_MARKUP.load * plan.cost / plan.demand(data),
            ),
            time: price(can_grow, FIRST_MARKUP.time * plan.cost / driving),
        };
        Self { first, level: first, ..Self::STRICT }
    }

    pub fn begin(&mut self, routes: &mut WorkingRoutes<'_>) {
        routes.prices.fill(self.level);
        (routes.new_prices, self.next_step) = (self.level, 0);
    }

    /// `progress` is that of the whole cooling.
    pub fn adjust(&mut self, routes: &mut WorkingRoutes<'_>, stops: usize, steps: u64, progress: f64) {
        if self.first == Excess::FORBIDDEN || (steps < self.next_step && progress < 1.0) {
            return;
        }
        let closed = |progress: f64| (progress - CLOSING).max(0.0) / (1.0 - CLOSING);
        let rise = FINAL_RISE.powf(closed(progress) - closed(self.progress));
        (self.progress, self.next_step) = (progress, steps + (PERIOD_PER_STOP * stops as f64) as u64);
        for kind in KINDS {
            let is_over = |routes: &WorkingRoutes<'_>, slot: usize| *kind(&mut { routes[slot].excess }) > 0.0;
            let share =
                (0..routes.slots()).filter(|&slot| is_over(routes, slot)).count() as f64 / routes.driven.max(1) as f64;
            let (first, tolerated) =
                (*kind(&mut self.first), *kind(&mut { TOLERATED }) * (1.0 - progress / CLOSING).max(0.0));
            let factor = |own: f64| rise * (GAIN * (share + OWN_WEIGHT * (own - share) - tolerated)).exp();
            let scale =
                |price: &mut f64, factor: f64| *price = (*price * factor).clamp(first * DRIFT.0, first * DRIFT.1);
            scale(kind(&mut self.level), factor(share));
            let factors = [0.0, 1.0].map(factor);
            for slot in 0..routes.slots() {
                let factor = factors[usize::from(is_over(routes, slot))];
                scale(kind(&mut routes.prices[slot]), factor);
            }
        }
        routes.new_prices = self.level;
        for slot in (0..routes.slots()).filter(|_| progress >= SEALING) {
            if !routes[slot].excess.is_any() {
                routes.prices[slot] = Excess::FORBIDDEN;
            }
        }
    }

    /// How many centres a step may draw, to find one on a route with an excess.
    pub fn draws(&self) -> usize {
        match self.progress {
            SEALING.. => 50,
            CLOSING.. => 5,
            _ => 1,
        }
    }
}
