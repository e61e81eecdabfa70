//! Putting the stops of a long route in order, where only distance decides it. A ruin changes too little of such a
//! route, so it is searched as a travelling salesman's tour.

use super::budget::Budget;
use super::lin_kernighan::LinKernighan;
use super::reporter::Reporter;
use super::search_data::SearchData;
use super::step::draw_limit;
use super::stored_plan::{StoredPlan, StoredRoute};
use crate::solver::evaluator::Evaluator;
use crate::solver::random::Random;

/// Ruin and recreate orders a shorter route as well.
const LONG: usize = 100;
/// A new leg leads to one of the nearest stops, or to one that no nearer candidate stands in front of.
const NEAREST: usize = 4;
const MOST_CANDIDATES: usize = 8;
/// A kick takes as long as this many steps of ruin and recreate.
const STEPS_PER_KICK: u64 = 10;
/// In legs: the mean loss that is kept at first. It fades to none.
const FIRST_TEMPERATURE: f64 = 0.15;

/// The share of a plan's stops that are on long routes, if their order is free.
pub(super) fn long_share(data: &SearchData<'_>, plan: &StoredPlan) -> f64 {
    let is_free = !data.has_windows
        && !data.has_pairs
        && !data.has_reloads
        && !data.sorts_backhauls()
        && data.problem.balance_price == 0.0;
    let long: usize = plan.routes.iter().map(|route| route.stops.len()).filter(|&stops| is_free && stops >= LONG).sum();
    long as f64 / plan.stops().max(1) as f64
}

/// Each long route gets its share of the budget. The walk has the last word on its new order.
pub(super) fn reorder(
    data: &SearchData<'_>,
    reporter: &mut Reporter<'_>,
    random: &mut Random,
    mut plan: StoredPlan,
    budget: Budget,
) -> StoredPlan {
    let long: Vec<usize> = (0..plan.routes.len()).filter(|&index| plan.routes[index].stops.len() >= LONG).collect();
    let mut evaluator = Evaluator::default();
    for (done, &index) in long.iter().enumerate() {
        let budget = Budget {
            steps: budget.steps / long.len() as f64,
            ..budget.share(1.0 / (long.len() - done) as f64, reporter.now())
        };
        let route = plan.routes[index].clone();
        let Some(mut cost) = evaluator.cost(data.problem, route.class, &route.stops) else { continue };
        let cities = Cities::new(data, &route);
        let mut search =
            LinKernighan::new(|one, other| cities.length(one, other), cities.candidates(), 1e-10 * cities.total);
        let (mut gained, mut recorded, mut kicks) = (search.descend(), 0.0, 0);
        loop {
            let now = reporter.now();
            let progress = if reporter.should_stop() { 1.0 } else { budget.progress(kicks * STEPS_PER_KICK, now) };
            // Reading the tour takes about as long as a kick for each hundred stops.
            if gained > recorded && (progress >= 1.0 || kicks.is_multiple_of(route.stops.len() as u64 / 8)) {
                let stops = cities.stops(|city, forward| search.tour.next(city, forward));
                if let Some(lower) = evaluator.cost(data.problem, route.class, &stops).filter(|&new| new < cost) {
                    (plan.routes[index].stops, plan.cost, cost) = (stops, plan.cost + lower - cost, lower);
                    reporter.offer(now, &plan.routes);
                }
                recorded = gained;
            }
            if progress >= 1.0 {
                break;
            }
            let temperature = FIRST_TEMPERATURE * (1.0 - progress) * cities.total / route.stops.len() as f64;
            let limit = draw_limit(random, temperature);
            (gained, kicks) = (gained + search.kick(random, limit), kicks + 1);
        }
    }
    plan
}

/// A route as a tour with symmetric lengths. Its end and its start are two cities, joined by a leg that must stay. Where
/// legs differ by direction, so are the arrival at each stop and the departure from it (Jonker and Volgenant, 1983).
struct Cities<'a> {
    data: &'a SearchData<'a>,
    class: usize,
    /// By city: the end, the start, and then the stops.
    nodes: Vec<usize>,
    is_directed: bool,
    /// The route's length, which is more than any move can gain.
    total: f64,
}

impl<'a> Cities<'a> {
    fn new(data: &'a SearchData<'a>, route: &StoredRoute) -> Self {
        let class = &data.problem.classes[route.class];
        let is_directed = route
            .stops
            .windows(2)
            .any(|leg| class.legs.distance(leg[0], leg[1]) != class.legs.distance(leg[1], leg[0]));
        let stops = route.stops.iter().flat_map(|&stop| std::iter::repeat_n(stop, 1 + usize::from(is_directed)));
        let nodes: Vec<usize> = [class.end, class.start].into_iter().chain(stops).collect();
        let total = nodes[1..]
            .iter()
            .zip(nodes[2..].iter().chain([&class.end]))
            .map(|(&from, &to)| class.legs.distance(from, to))
            .sum::<f64>();
        Self { data, class: route.class, nodes, is_directed, total: total.max(1e-9) }
    }

    #[inline]
    fn length(&self, one: usize, other: usize) -> f64 {
        let (from, to) = if one % 2 == 1 { (one, other) } else { (other, one) };
        if one ^ other == 1 && (self.is_directed || to == 0) {
            -self.total
        } else if self.is_directed && one % 2 == other % 2 {
            4.0 * self.total
        } else {
            let length = self.data.problem.classes[self.class].legs.distance(self.nodes[from], self.nodes[to]);
            length.min(self.total)
        }
    }

    fn candidates(&self) -> Vec<Vec<(usize, f64)>> {
        let mut city_of = vec![None; self.data.sites.len()];
        (2..self.nodes.len()).rev().for_each(|city| city_of[self.nodes[city]] = Some(city));
        let of = |city: usize| {
            let facing = |first: usize| first + usize::from(self.is_directed && city.is_multiple_of(2));
            let near: Vec<usize> = match city {
                0 | 1 => city_of.iter().flatten().copied().collect(),
                _ => {
                    self.data.around(self.nodes[city])[1..].iter().filter_map(|&node| city_of[node as usize]).collect()
                }
            };
            let mut near: Vec<_> = near
                .into_iter()
                .map(facing)
                .chain([0, 1])
                .filter(|&other| other != city)
                .map(|other| (other, self.length(city, other)))
                .collect();
            near.retain(|&(_, length)| (0.0..self.total).contains(&length));
            near.sort_by(|a, b| a.1.total_cmp(&b.1));
            let mut chosen: Vec<(usize, f64)> = Vec::new();
            for (other, length) in near {
                let hides = |&(nearer, _): &(usize, f64)| {
                    nearer > 1 && other > 1 && self.data.gap(self.nodes[nearer], self.nodes[other]) < 0.9 * length
                };
                if chosen.len() < NEAREST || (chosen.len() < MOST_CANDIDATES && !chosen.iter().any(hides)) {
                    chosen.push((other, length));
                }
            }
            chosen
        };
        (0..self.nodes.len()).map(of).collect()
    }

    /// From the start to the end.
    fn stops(&self, next: impl Fn(usize, bool) -> usize) -> Vec<usize> {
        let forward = next(1, true) != 0;
        let cities = std::iter::successors(Some(1), |&city| Some(next(city, forward))).take(self.nodes.len());
        cities
            .filter(|&city| city > 1 && (!self.is_directed || city.is_multiple_of(2)))
            .map(|city| self.nodes[city])
            .collect()
    }
}
