//! What the intensive search works out about a problem once, and every thread then reads.

use std::collections::HashMap;
use std::sync::{Arc, OnceLock};

use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::doors::Doors;
use super::rough_legs::RoughLegs;
use super::totals::Sums;
use crate::model::rules::{RuleId, RuleSet, Stage};
use crate::model::{Direction, Instance, Objective, Point, Rounding, Space, Travel, VehicleType};
use crate::solver::legs::FOREVER;
use crate::solver::problem::{Node, Problem, keep_smallest};
use crate::solver::relaxations::{decided_after_reordering, decided_by_slacks};
use crate::solver::vehicle_class::VehicleClass;

/// Enough for a ruin to reach as many routes as it cuts.
const NEIGHBOURS: usize = 64;
/// Under windows, the nearest in space are ranked again, since few of them are near in time.
const NEAREST_UNDER_WINDOWS: usize = 3 * NEIGHBOURS;
/// Past this many nodes, neighbours come from a tree.
const MOST_COMPARED: usize = 1_500;
/// What the least wait and the least lateness between two customers count, against driving time. The
/// measure is that of Vidal and others (2013).
const WAIT_WEIGHT: f64 = 0.1;
const LATENESS_WEIGHT: f64 = 1.0;
/// More than the share of a figure that single precision can lose.
pub(super) const SINGLE_PRECISION: f64 = 1e-6;

/// Two customers count as this many times farther apart if no vehicle may serve both. Such neighbours would only
/// crowd out those that can trade places.
const APART: f64 = 4.0;
/// A smaller day has steps to spare, so plain ones will do.
const FEWEST_SEARCHED_LOCALLY: usize = 50;
/// Rough rates, for choosing between one long iteration and several. Limits are kept by the clock.
const STEPS_PER_SECOND: f64 = 250_000.0;
const WALKED_STEPS_PER_SECOND: f64 = 40_000.0;

/// The part of a node that the inner loops read.
#[derive(Clone, Copy, Default)]
pub(super) struct Site {
    /// A position such that no leg is shorter than the straight line, less [`SearchData::blur`].
    pub flat: [f32; 2],
    pub opens: f64,
    pub closes: f64,
    pub service: f64,
    pub demand: f64,
}

pub(super) struct SearchData<'a> {
    pub problem: &'a Problem,
    pub sites: Vec<Site>,
    pub doors: Doors,
    /// By node.
    pub releases: Vec<f64>,
    /// `None` with a matrix, where positions say nothing about legs.
    pub blur: Option<f32>,
    pub pace: f64,
    /// By class, with a matrix.
    pub rough_legs: Vec<Arc<RoughLegs>>,
    /// Whether a route can be late at all.
    pub is_timed: bool,
    pub has_windows: bool,
    pub has_pairs: bool,
    pub has_reloads: bool,
    /// Whether some vehicles may not serve some stops, pins aside.
    pub has_admissions: bool,
    /// By node, the prize of an optional request, and infinity for any other. Empty if none is optional.
    pub worths: Vec<f64>,
    /// Whether times and one kind of demand are all there is to an insertion. Its search is compiled apart, as
    /// `PLAIN`, so that the other rules cost it nothing.
    pub is_plain: bool,
    /// Whether the local search knows every rule and cost of the day.
    pub suits_local_search: bool,
    /// Whether a minute has a price.
    pub pays_for_time: bool,
    /// Whether a route has much less time to spare than its slacks say.
    pub has_loose_slacks: bool,
    /// What the slacks add up beside the first kind of demand, if anything.
    pub sums: Option<Sums>,
    /// Whether each insertion has to be confirmed by a walk over its route.
    pub walks_insertions: bool,
    /// Whether routes have a longest duration or distance that their slacks test.
    pub has_limits: bool,
    /// Whether a route that is put together anew has to be walked, even if on time and within capacity.
    pub walks_reorderings: bool,
    /// Whether no detour is ever a short cut.
    pub is_metric: bool,
    pub has_siblings: bool,
    /// For each class, the others that differ from it in costs and the first kind of capacity alone, smallest first.
    pub siblings: Vec<Vec<usize>>,
    alone: Vec<OnceLock<f64>>,
    depot_distances: Vec<OnceLock<f64>>,
    tree: Option<RTree<GeomWithData<[f32; 2], u32>>>,
    neighbours: Vec<OnceLock<Box<[u32]>>>,
}

impl<'a> SearchData<'a> {
    pub fn new(problem: &'a Problem) -> Self {
        let instance = &problem.instance;
        let flat = flatten(instance);
        let site = |(index, node): (usize, &Node)| Site {
            flat: flat.get(index).copied().unwrap_or_default(),
            opens: node.opens,
            closes: node.closes,
            service: node.service,
            demand: node.demand,
        };
        let rounding = match instance.travel {
            Travel::Straight(rounding) => Some(rounding),
            Travel::Matrix(_) => None,
        };
        let extent = flat.iter().flatten().fold(0.0_f32, |most, value| most.max(value.abs()));
        let (nodes, classes) = (&problem.nodes[problem.depots..flat.len()], &problem.classes);
        let has_pairs = nodes.iter().any(|node| node.link.is_some());
        let has_windows = nodes.iter().any(|node| node.closes < FOREVER);
        let customers = (problem.depots..flat.len()).map(|node| GeomWithData::new(flat[node], node as u32));
        let is_limited = classes.iter().any(|class| class.longest_duration.min(class.longest_distance).is_finite());
        let decided = decided_by_slacks(instance);
        let walks_insertions = !problem.rules.without(decided).is_empty() || problem.has_charges();
        let walks_reorderings = walks_insertions
            || !problem.rules.without(decided_after_reordering(instance)).is_empty()
            || !problem.locks.anchors.is_empty();
        let worth = |node: usize| {
            if node >= problem.depots && problem.is_optional(node) { problem.nodes[node].prize } else { f64::INFINITY }
        };
        let (has_admissions, sums) = (!problem.rules.and(RuleSet::at(Stage::Admission)).is_empty(), Sums::new(problem));
        let siblings: Vec<_> = (0..classes.len()).map(|class| siblings(problem, class)).collect();
        let has_reloads = classes.iter().any(|class| class.reloads);
        let has_prizes = problem.requests.iter().any(|&request| problem.is_optional(request));
        let is_plain = !walks_insertions
            && !has_admissions
            && sums.is_none()
            && problem.locks.anchors.is_empty()
            && instance.has_uniform_travel();
        Self {
            problem,
            sites: problem.nodes.iter().enumerate().map(site).collect(),
            doors: Doors::new(instance),
            releases: (0..problem.depots)
                .map(|_| None)
                .chain(instance.customers.iter().map(|stop| stop.release))
                .map(Option::unwrap_or_default)
                .collect(),
            blur: rounding.map(|rounding| most_lost(rounding) + SINGLE_PRECISION as f32 * extent),
            pace: instance.pace(),
            rough_legs: if rounding.is_none() { rough_legs(problem) } else { Vec::new() },
            is_timed: rounding.is_none()
                || has_windows
                || is_limited
                || classes.iter().any(|class| class.closes < FOREVER),
            has_windows,
            has_pairs,
            walks_insertions,
            has_limits: is_limited && decided.has(RuleId::LongestDuration),
            walks_reorderings,
            is_metric: instance.is_metric(),
            has_admissions,
            is_plain,
            suits_local_search: is_plain
                && !(walks_reorderings || is_limited || has_pairs || has_reloads || has_prizes)
                && classes.iter().all(|class| class.end != problem.legs.nowhere() && class.per_distance > 0.0)
                && problem.requests.len() >= FEWEST_SEARCHED_LOCALLY,
            has_reloads,
            worths: if has_prizes { (0..flat.len()).map(worth).collect() } else { Vec::new() },
            pays_for_time: classes.iter().any(|class| class.per_driving + class.per_service + class.per_duty > 0.0),
            has_loose_slacks: !problem
                .rules
                .and(RuleSet::of(&[RuleId::Breaks, RuleId::SeveralWindows, RuleId::Setup, RuleId::Releases]))
                .is_empty(),
            sums,
            has_siblings: siblings.iter().any(|siblings| !siblings.is_empty()),
            siblings,
            depot_distances: vec![OnceLock::new(); flat.len()],
            alone: vec![OnceLock::new(); flat.len()],
            tree: (rounding.is_some() && flat.len() > MOST_COMPARED).then(|| RTree::bulk_load(customers.collect())),
            neighbours: vec![OnceLock::new(); flat.len()],
        }
    }

    /// The distance and the driving time, for a class of vehicle.
    #[inline(always)]
    pub fn leg(&self, class: usize, from: usize, to: usize) -> (f64, f64) {
        self.problem.classes[class].legs.both(from, to)
    }

    /// How far apart two nodes are, for telling near from far.
    pub fn gap(&self, a: usize, b: usize) -> f64 {
        match self.blur {
            Some(_) => f64::from(straight(self.sites[a].flat, self.sites[b].flat)),
            None => self.problem.legs.distance(a, b).min(self.problem.legs.distance(b, a)),
        }
    }

    /// A customer and then the closest others, worked out when first asked for.
    #[inline]
    pub fn around(&self, node: usize) -> &[u32] {
        self.neighbours[node].get_or_init(|| {
            let keyed = |other| (self.remoteness(node, other), other);
            let counts = |&other: &usize| self.doors.stands_for_its_door(other, node);
            let mut others = match &self.tree {
                Some(tree) => {
                    let ranked = if self.has_windows { NEAREST_UNDER_WINDOWS } else { NEIGHBOURS };
                    let nearest = tree.nearest_neighbor_iter(self.sites[node].flat).take(MOST_COMPARED);
                    nearest.map(|near| near.data as usize).filter(counts).take(ranked).map(keyed).collect()
                }
                None => (self.problem.depots..self.neighbours.len()).filter(counts).map(keyed).collect(),
            };
            keep_smallest(&mut others, NEIGHBOURS);
            let others = others.into_iter().map(|(_, other)| other).filter(|&other| other != node);
            [node].into_iter().chain(others).map(|node| node as u32).collect()
        })
    }

    /// The gap, and more where the rules keep either customer from following the other closely.
    fn remoteness(&self, a: usize, b: usize) -> f64 {
        let are_apart = self.has_admissions && !self.problem.may_share_a_route(a, b);
        let gap = self.gap(a, b) * if are_apart { APART } else { 1.0 };
        if !self.has_windows {
            return gap;
        }
        let misfit = |from: usize, to: usize| {
            let (first, second) = (&self.sites[from], &self.sites[to]);
            let between = first.service + gap * self.pace;
            let (wait, lateness) = (second.opens - first.closes - between, first.opens + between - second.closes);
            WAIT_WEIGHT * wait.max(0.0) + LATENESS_WEIGHT * lateness.max(0.0)
        };
        gap + misfit(a, b).min(misfit(b, a)) / self.pace
    }

    /// The least that a route of its own could cost a request.
    #[inline]
    pub fn least_alone(&self, request: usize) -> f64 {
        *self.alone[request].get_or_init(|| {
            let last = self.stops_of(request).last().unwrap_or(request);
            let cost = |class: &VehicleClass| {
                let (there, back) = (class.legs.both(class.start, request), class.legs.both(last, class.end));
                class.fixed + class.least_price((there.0 + back.0, there.1 + back.1))
            };
            self.problem.classes.iter().map(cost).fold(f64::INFINITY, f64::min)
        })
    }

    /// The one or two stops of a request.
    pub fn stops_of(&self, request: usize) -> impl Iterator<Item = usize> + use<> {
        [request].into_iter().chain(self.has_pairs.then(|| self.problem.partner(request)).flatten())
    }

    #[inline]
    pub fn request_of(&self, node: usize) -> usize {
        if self.has_pairs { self.problem.request_of(node) } else { node }
    }

    /// What leaving these requests out loses in priority and stops.
    #[inline]
    pub fn need(&self, requests: &[usize]) -> u64 {
        requests.iter().map(|&request| self.problem.nodes[request].need).sum()
    }

    #[inline]
    pub fn prizes(&self, requests: &[usize]) -> f64 {
        requests.iter().fold(0.0, |sum, &request| sum + self.problem.nodes[request].prize)
    }

    /// Whether a vehicle outweighs any distance.
    pub fn saves_vehicles(&self) -> bool {
        match self.problem.objective {
            Objective::Vehicles => true,
            Objective::Service => !self.problem.has_passengers,
            Objective::Distance | Objective::Cost => false,
        }
    }

    pub fn sorts_backhauls(&self) -> bool {
        self.sums.as_ref().is_some_and(Sums::sorts_backhauls)
    }

    pub fn steps_per_second(&self) -> f64 {
        if self.walks_insertions { WALKED_STEPS_PER_SECOND } else { STEPS_PER_SECOND }
    }

    /// The class that a stop is pinned to.
    #[inline]
    pub fn pin(&self, node: usize) -> Option<usize> {
        if self.problem.locks.anchors.is_empty() { None } else { self.problem.nodes[node].pin }
    }

    #[inline]
    pub fn depot_distance(&self, node: usize) -> f64 {
        *self.depot_distances[node].get_or_init(|| self.gap(self.problem.nearest_depot[node], node))
    }
}

#[inline(always)]
pub(super) fn straight(a: [f32; 2], b: [f32; 2]) -> f32 {
    let (dx, dy) = (a[0] - b[0], a[1] - b[1]);
    (dx * dx + dy * dy).sqrt()
}

/// The most that rounding takes off a leg.
fn most_lost(rounding: Rounding) -> f32 {
    match rounding.direction {
        None | Some(Direction::Up) => 0.0,
        Some(Direction::Nearest) => 0.5 / rounding.scale as f32,
        Some(Direction::Down) => 1.0 / rounding.scale as f32,
    }
}

/// Positions relative to the first depot. The globe is seen from straight above it, which shortens
/// distances and never lengthens them.
fn flatten(instance: &Instance) -> Vec<[f32; 2]> {
    let origin = instance.location(0);
    let radius = Point::default().great_circle_km(Point { x: 1.0_f64.to_degrees(), y: 0.0 });
    let flat = |point: Point| {
        if instance.space != Space::Geographic {
            return [point.x - origin.x, point.y - origin.y];
        }
        let (east, north, home) = ((point.x - origin.x).to_radians(), point.y.to_radians(), origin.y.to_radians());
        let up = home.cos() * north.sin() - home.sin() * north.cos() * east.cos();
        [radius * north.cos() * east.sin(), radius * up]
    };
    instance.locations().map(|point| flat(point).map(|value| value as f32)).collect()
}

fn rough_legs(problem: &Problem) -> Vec<Arc<RoughLegs>> {
    let mut tables = HashMap::new();
    let of_class = |(index, class): (usize, &VehicleClass)| {
        let table = problem.vehicle_type(index).table;
        tables.entry(table).or_insert_with(|| Arc::new(RoughLegs::new(&class.legs))).clone()
    };
    problem.classes.iter().enumerate().map(of_class).collect()
}

fn siblings(problem: &Problem, of: usize) -> Vec<usize> {
    let (classes, fleet) = (&problem.classes, problem.instance.fleet.len());
    if of >= fleet || classes[of].reloads {
        return Vec::new();
    }
    // Any other field, of today or to come, tells two types apart.
    let duty = |class: usize| {
        let mut vehicles = VehicleType {
            name: String::new(),
            drivers: Default::default(),
            off: Default::default(),
            count: None,
            fixed_cost: 0.0,
            distance_cost: 0.0,
            ..problem.vehicle_type(class).clone()
        };
        vehicles.capacity[0] = None;
        vehicles.breaks.iter_mut().for_each(|rest| rest.id = None);
        vehicles
    };
    let offer = |class: usize| (classes[class].capacity, classes[class].fixed, classes[class].per_distance);
    let own = duty(of);
    let alike = |&other: &usize| offer(other) != offer(of) && classes[other].count > 0 && duty(other) == own;
    let mut siblings: Vec<usize> = (0..fleet).filter(alike).collect();
    siblings.sort_by(|&a, &b| classes[a].capacity.total_cmp(&classes[b].capacity));
    siblings
}
