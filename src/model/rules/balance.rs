//! How much it matters that the vehicles in use work equally long. Work is driving, setup, service and
//! reloading; waiting and breaks are not. This is a rule of whole plans, so the score keeps it, and not the walk.
//!
//! The imbalance is the sum of (work − mean)² / mean over the routes, in minutes. Each of those minutes counts
//! in the objective as some minutes of driving, by the day's policy. It is no part of the reported cost.

use crate::model::clock::HOUR;
use crate::model::{Instance, InstanceBuilder, VehicleType};

/// The minutes of driving that a minute of imbalance counts as, at a balance of 1. A route that is 4 % from
/// the mean then gains as much from a minute's shift of work as that minute of driving costs.
const STRONGEST: f64 = 12.5;
/// How many legs are measured for the usual speed on a matrix.
const SAMPLED_LEGS: usize = 100;

impl InstanceBuilder {
    /// From 0, the default, to 1: how much it matters that the vehicles in use work equally long.
    pub fn balance(mut self, weight: f64) -> Self {
        self.0.policy.balance = weight;
        self
    }
}

/// The work of the routes in use, from which the imbalance follows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Workloads {
    routes: f64,
    sum: f64,
    squares: f64,
}

impl Workloads {
    /// With one route's work changed. `None` stands for a vehicle that is not in use.
    #[inline]
    pub fn with(self, before: Option<f64>, after: Option<f64>) -> Self {
        let change = |of: fn(f64) -> f64| after.map_or(0.0, of) - before.map_or(0.0, of);
        Self {
            routes: self.routes + change(|_| 1.0),
            sum: self.sum + change(|work| work),
            squares: self.squares + change(|work| work * work),
        }
    }

    #[inline]
    pub fn mean(self) -> f64 {
        self.sum / self.routes.max(1.0)
    }

    #[inline]
    pub fn imbalance(self) -> f64 {
        if self.mean() > 0.0 { (self.squares / self.mean() - self.sum).max(0.0) } else { 0.0 }
    }
}

/// What a minute of imbalance counts as, in distance and in cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct BalancePrice {
    pub distance: f64,
    pub cost: f64,
}

impl BalancePrice {
    pub fn of(instance: &Instance) -> Self {
        // Squaring gives the control's lower half to the gentle settings, which are the ones most days want.
        let minutes = STRONGEST * instance.policy.balance.powi(2);
        if minutes == 0.0 || instance.depots.is_empty() {
            return Self::default();
        }
        let legs = (1..instance.node_count().min(SAMPLED_LEGS)).filter_map(|node| instance.leg(node - 1, node));
        let (distance, time) = legs.fold((0.0, 0.0), |sum, leg| (sum.0 + leg.0, sum.1 + leg.1));
        let speed = if distance > 0.0 && time > 0.0 { distance / time } else { 1.0 / instance.pace() };
        let cost = |vehicles: &VehicleType| {
            vehicles.distance_cost * speed + (vehicles.hourly_cost + vehicles.driving_cost) / HOUR
        };
        let cost = instance.fleet.iter().map(cost).sum::<f64>() / instance.fleet.len().max(1) as f64;
        Self { distance: minutes * speed, cost: minutes * if cost > 0.0 { cost } else { speed } }
    }
}
