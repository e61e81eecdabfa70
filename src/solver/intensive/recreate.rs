//! The second half of a step: SISR's greedy insertion with blinks, which puts the requests back.

use super::cheapest_insertion::{CheapestInsertion, Reach};
use super::search_data::SearchData;
use super::working_plan::WorkingPlan;
use crate::solver::random::Random;

/// Which requests go in first.
#[derive(Clone, Copy)]
enum Order {
    Random,
    Largest,
    Farthest,
    Nearest,
    NarrowestWindow,
    EarliestOpening,
    LatestClosing,
}

/// SISR's orders, with how often each is drawn. The farthest customers have the fewest good positions, so
/// they most often go first.
const ORDERS: [(Order, usize); 4] =
    [(Order::Random, 4), (Order::Largest, 4), (Order::Farthest, 13), (Order::Nearest, 1)];
const ORDERS_WHEN_TIMED: [(Order, usize); 7] = [
    (Order::Random, 4),
    (Order::Largest, 4),
    (Order::Farthest, 16),
    (Order::Nearest, 1),
    (Order::NarrowestWindow, 1),
    (Order::EarliestOpening, 1),
    (Order::LatestClosing, 1),
];
/// Shuffles requests of equal size, and no others.
const TIE_BREAK: f64 = 1e-3;

pub(super) struct Recreate {
    insertion: CheapestInsertion,
    keyed: Vec<(f64, usize)>,
}

impl Recreate {
    pub fn new(data: &SearchData<'_>) -> Self {
        Self { insertion: CheapestInsertion::new(data), keyed: Vec::new() }
    }

    /// Puts the removed requests back one by one, each in its cheapest position. Gives up as soon as the
    /// step costs more than `limit`, or `is_lost` says so of the requests left out.
    pub fn run(
        &mut self,
        plan: &mut WorkingPlan<'_>,
        random: &mut Random,
        limit: f64,
        is_lost: impl Fn(&WorkingPlan<'_>) -> bool,
    ) -> bool {
        self.sort_removed(plan, random);
        let savings = plan.routes.touched.iter().filter_map(|&slot| cheaper_vehicle(plan, slot));
        let limit = limit + savings.map(|(_, saving)| saving).sum::<f64>();
        for index in 0..plan.removed.len() {
            let request = plan.removed[index];
            if plan.routes.slot(request).is_some() {
                continue;
            }
            let reach = if plan.invited.is_empty() { Reach::Nearby } else { Reach::Thorough };
            let allowance = if limit.is_finite() { limit - plan.change() } else { limit };
            if self.insertion.insert(plan, random, request, allowance, reach).is_none() {
                plan.left_out.push(request);
                if plan.data.pin(request).is_some() || is_lost(plan) {
                    return false;
                }
            }
        }
        for index in 0..plan.routes.touched.len() {
            let slot = plan.routes.touched[index];
            if let Some((class, _)) = cheaper_vehicle(plan, slot) {
                plan.routes.hand_over(slot, class);
            }
        }
        true
    }

    fn sort_removed(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random) {
        let data = plan.data;
        let order = random.weighted(if data.is_timed { &ORDERS_WHEN_TIMED } else { &ORDERS });
        let mut key = |request: usize| match (order, &data.sites[request]) {
            (Order::Random, _) => random.unit(),
            (Order::Largest, _) => -data.problem.nodes[request].size - TIE_BREAK * random.unit(),
            (Order::Farthest, _) => -data.depot_distance(request),
            (Order::Nearest, _) => data.depot_distance(request),
            (Order::NarrowestWindow, site) => site.closes - site.opens,
            (Order::EarliestOpening, site) => site.opens,
            (Order::LatestClosing, site) => -site.closes,
        };
        self.keyed.clear();
        self.keyed.extend(plan.removed.iter().map(|&request| (key(request), request)));
        self.keyed.sort_by(|a, b| a.0.total_cmp(&b.0));
        plan.removed.iter_mut().zip(&self.keyed).for_each(|(request, keyed)| *request = keyed.1);
    }
}

/// The idle sibling that would drive a route for least, and what that saves.
#[inline]
fn cheaper_vehicle(plan: &WorkingPlan<'_>, slot: usize) -> Option<(usize, f64)> {
    let (route, classes) = (&plan.routes[slot], &plan.data.problem.classes);
    let price = |class: usize| {
        let excess = route.demand - classes[class].capacity;
        classes[class].cost(route.distance) + if excess > 0.0 { plan.overload_price * excess } else { 0.0 }
    };
    let idle = plan.data.siblings[route.class].iter().filter(|&&class| plan.routes.spare[class] > 0);
    let savings = idle.map(|&class| (class, price(route.class) - price(class)));
    savings.filter(|(_, saving)| *saving > 0.0 && !route.is_empty()).max_by(|a, b| a.1.total_cmp(&b.1))
}
