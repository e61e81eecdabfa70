//! The least time and distance in which any route can get from one place to another.
//!
//! Where travel breaks the triangle inequality, a way through other stops can beat the direct leg,
//! so the direct leg proves nothing.

use std::cell::RefCell;
use std::collections::HashMap;

use crate::model::{Instance, Travel, VehicleType};

/// How many legs all searches for shortest ways may look at. After that, the bound is 0.
const MOST_LEGS: usize = 20_000_000;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Measure {
    /// Driving, and service at the stops on the way.
    Time,
    Distance,
}

/// A type of vehicle, a measure, a node, and whether the ways lead to it.
type Root = (usize, Measure, usize, bool);

pub(super) struct Reach<'a> {
    instance: &'a Instance,
    direct_is_quickest: bool,
    direct_is_shortest: bool,
    /// For each type of vehicle, the first that travels as it does.
    travels_like: Vec<usize>,
    trees: RefCell<HashMap<Root, Vec<f64>>>,
}

impl<'a> Reach<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let (direct_is_quickest, direct_is_shortest) = match instance.travel {
            Travel::Matrix(_) => (false, false),
            Travel::Straight(rounding) if rounding.direction.is_none() => (true, true),
            Travel::Straight(rounding) => {
                // A stop on the way saves at most two steps of rounding, and costs its service.
                let slowest = instance.fleet.iter().map(|vehicles| vehicles.speed_factor).fold(1.0, f64::min);
                let saving = 2.0 * instance.pace() / slowest / f64::from(rounding.scale);
                let reloads = instance.fleet.iter().any(VehicleType::may_reload);
                (!reloads && instance.customers.iter().all(|customer| customer.service >= saving), false)
            }
        };
        let travel = |vehicles: &VehicleType| (vehicles.table, vehicles.speed_factor);
        let first_alike = |own| instance.fleet.iter().position(|other| travel(other) == travel(own)).unwrap_or(0);
        Self {
            instance,
            travels_like: instance.fleet.iter().map(first_alike).collect(),
            direct_is_quickest,
            direct_is_shortest,
            trees: RefCell::default(),
        }
    }

    pub fn direct(&self, type_index: usize, measure: Measure, from: usize, to: usize) -> f64 {
        let leg = self.instance.leg_of(&self.instance.fleet[type_index], from, to);
        leg.map_or(f64::INFINITY, |(distance, time)| if measure == Measure::Time { time } else { distance })
    }

    /// No route does it in less.
    pub fn least(&self, type_index: usize, measure: Measure, from: usize, to: usize) -> f64 {
        if if measure == Measure::Time { self.direct_is_quickest } else { self.direct_is_shortest } {
            return self.direct(type_index, measure, from, to);
        }
        let type_index = self.travels_like[type_index];
        let inward = to < self.instance.depots.len();
        let (root, leaf) = if inward { (to, from) } else { (from, to) };
        let mut trees = self.trees.borrow_mut();
        if let Some(tree) = trees.get(&(type_index, measure, root, inward)) {
            return tree[leaf];
        }
        if (trees.len() + 1) * self.instance.node_count().pow(2) / 2 > MOST_LEGS {
            return 0.0;
        }
        let tree = self.tree(type_index, measure, root, inward);
        trees.entry((type_index, measure, root, inward)).or_insert(tree)[leaf]
    }

    /// Dijkstra's algorithm. No route passes through a depot, unless it reloads.
    fn tree(&self, type_index: usize, measure: Measure, root: usize, inward: bool) -> Vec<f64> {
        let depots = self.instance.depots.len();
        let mut least = vec![f64::INFINITY; self.instance.node_count()];
        let first = if self.instance.fleet.iter().any(VehicleType::may_reload) { 0 } else { depots };
        let mut open: Vec<usize> = (first..least.len()).filter(|&node| node != root).collect();
        let (mut here, mut so_far) = (root, 0.0);
        while !open.is_empty() && so_far < f64::INFINITY {
            let mut nearest = 0;
            for (index, &node) in open.iter().enumerate() {
                let leg = if inward {
                    self.direct(type_index, measure, node, here)
                } else {
                    self.direct(type_index, measure, here, node)
                };
                least[node] = least[node].min(so_far + leg);
                if least[node] < least[open[nearest]] {
                    nearest = index;
                }
            }
            here = open.swap_remove(nearest);
            let service = if measure == Measure::Time && here >= depots {
                self.instance.customers[here - depots].service
            } else {
                0.0
            };
            so_far = least[here] + service;
        }
        least
    }
}
