//! The second half of a step: SISR's greedy insertion with blinks, which puts the requests back.

use std::cmp::{Ordering, Reverse};

use super::cheapest_insertion::{CheapestInsertion, Reach};
use super::recording;
use super::scan::Placement;
use super::search_data::SearchData;
use super::working_plan::WorkingPlan;
use crate::solver::random::Random;
use crate::solver::rebuild::Stage;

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
    [(Order::Random, 7), (Order::Largest, 6), (Order::Farthest, 13), (Order::Nearest, 1)];
const ORDERS_WHEN_TIMED: [(Order, usize); 7] = [
    (Order::Random, 10),
    (Order::Largest, 8),
    (Order::Farthest, 16),
    (Order::Nearest, 1),
    (Order::NarrowestWindow, 1),
    (Order::EarliestOpening, 1),
    (Order::LatestClosing, 1),
];
/// Shuffles requests of equal size, and no others.
const TIE_BREAK: f64 = 1e-3;

/// A route whose few best positions the walk refuses is most likely full, by some rule that the slacks do not know.
const PATIENCE: usize = 4;
/// A lone optional stop seldom pays, though a group of them may. So each step inserts those that cost up to
/// some multiple of their prize, at most this one, and then drops those that still do not pay.
const MOST_OPTIMISM: f64 = 2.0;

/// A plan this small has steps to spare, so on a matrix none is given up early.
const MOST_STOPS_UNHURRIED: usize = 30;

/// Where requests differ in worth, the chance that the most valuable go in first, to lead the route their way.
const BY_WORTH_CHANCE: f64 = 0.3;

/// Before a local search on a day without times, the chance that stops simply go beside their nearest neighbours. That is
/// quicker, and less often builds the same plan again.
const ROUGH_CHANCE: f64 = 0.8;

pub(super) struct Recreate {
    insertion: CheapestInsertion,
    keyed: Vec<(f64, usize)>,
}

impl Recreate {
    pub fn new(data: &SearchData<'_>) -> Self {
        Self { insertion: CheapestInsertion::new(data, PATIENCE), keyed: Vec::new() }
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
        let savings = plan
            .routes
            .touched
            .iter()
            .filter(|_| plan.data.has_siblings)
            .filter_map(|&slot| plan.cheaper_vehicle(slot));
        let limit = limit + savings.map(|(_, saving)| saving).sum::<f64>();
        // The imbalance of a ruined plan says nothing of how the step will end.
        // Nor does the cost so far, where a later stop may be a short cut.
        let may_fall = plan.data.problem.balance_price > 0.0
            || (plan.data.blur.is_none() && plan.centres.len() <= MOST_STOPS_UNHURRIED);
        let limit = if may_fall { f64::INFINITY } else { limit };
        let optimism = if !plan.worths.is_empty() { 1.0 + (MOST_OPTIMISM - 1.0) * random.unit().powi(2) } else { 1.0 };
        let reach = if plan.need(&plan.invited) == 0 { Reach::Nearby } else { Reach::Thorough };
        let is_rough = plan.has_local_search && !plan.data.is_timed && random.unit() < ROUGH_CHANCE;
        recording::note_rough(plan, is_rough);
        for index in 0..plan.removed.len() {
            let request = plan.removed[index];
            if plan.routes.slot(request).is_some() {
                continue;
            }
            let allowance = if limit.is_finite() { limit - plan.change() } else { limit };
            let allowance = allowance.min(optimism * plan.worth(request));
            let is_left_out = !(is_rough && insert_beside_nearest(plan, request))
                && self.insertion.insert(plan, random, request, allowance, reach).is_none();
            recording::note_turn(plan, request);
            if is_left_out {
                plan.left_out.push(request);
                if plan.data.pin(request).is_some()
                    || is_lost(plan)
                    || (!plan.worths.is_empty() && plan.change() > limit)
                {
                    return false;
                }
            }
        }
        for index in 0..plan.routes.touched.len() {
            let slot = plan.routes.touched[index];
            if !plan.worths.is_empty() && !drop_unprofitable(plan, slot) {
                return false;
            }
            if plan.data.has_reloads {
                plan.drop_spare_reloads(slot);
            }
            if let Some((class, _)) = plan.cheaper_vehicle(slot) {
                plan.routes.hand_over(slot, class);
            }
        }
        recording::note(plan, Stage::Recreated);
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
        self.keyed.sort_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(Ordering::Equal));
        if !plan.worths.is_empty() && random.unit() < BY_WORTH_CHANCE {
            self.keyed.sort_by(|a, b| plan.worth(b.1).total_cmp(&plan.worth(a.1)));
        }
        if !plan.worths.is_empty() || !plan.invited.is_empty() {
            self.keyed.sort_by_key(|&(_, request)| Reverse(data.problem.priority_rank(request)));
        }
        plan.removed.iter_mut().zip(&self.keyed).for_each(|(request, keyed)| *request = keyed.1);
    }
}

/// Puts a stop on the cheaper side of its nearest planned neighbour, if it has one, whatever the load.
fn insert_beside_nearest(plan: &mut WorkingPlan<'_>, request: usize) -> bool {
    let planned = |&near: &u32| Some((near, plan.routes.slot(near as usize)?));
    let Some((near, slot)) = plan.data.around(request).iter().find_map(planned) else { return false };
    let (route, legs) = (&plan.routes[slot], &plan.data.problem.legs);
    let position = route.position_of(near);
    let [before, after] = [position, position + 1].map(|at| {
        let detour = route.detour(legs, request, at);
        (detour.there.0 + detour.onward.0 - route.stops[at].leg, at, detour)
    });
    let (_, at, detour) = if before.0 < after.0 { before } else { after };
    let placement = Placement { slot, class: route.class, before: (at, at), detour: Some(detour), reload: None };
    plan.routes.insert(request, placement, None);
    true
}

/// Takes off each single stop whose detour costs more than it is worth. Says whether the rest is feasible.
fn drop_unprofitable(plan: &mut WorkingPlan<'_>, slot: usize) -> bool {
    let (data, class) = (plan.data, &plan.data.problem.classes[plan.routes[slot].class]);
    let mut position = 1;
    while position <= plan.routes[slot].len() {
        let [before, stop, after] = [position - 1, position, position + 1].map(|at| plan.routes[slot].stops[at]);
        let worth = if data.problem.is_reload(stop.node()) || data.stops_of(stop.node()).count() > 1 {
            f64::INFINITY
        } else {
            plan.worth(stop.node())
        };
        let through = class.least_price((stop.leg + after.leg, stop.drive + after.drive));
        let instead = || {
            if plan.routes[slot].len() == 1 {
                -class.fixed
            } else {
                class.least_price(class.legs.both(before.node(), after.node()))
            }
        };
        if through + class.fixed > worth && through - instead() > worth {
            plan.routes.mark_removed(stop.node());
            plan.left_out.push(stop.node());
            if !plan.routes.drop_removed(slot) {
                return false;
            }
        } else {
            position += 1;
        }
    }
    true
}
