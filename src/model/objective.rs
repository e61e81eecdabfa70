//! What makes one plan better than another.

use super::rules::balance::{BalancePrice, Workloads};
use super::rules::priority::Stakes;
use super::{Instance, Schedule};

pub(crate) type Ranks = [f64; 6];

/// What to minimise. Serving more priority, and then more customers, always comes first. The costs of
/// lateness, the prizes of stops left out and any imbalance are added to the distance, or to the cost.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The total distance.
    #[default]
    Distance,
    /// The number of vehicles, then the distance.
    Vehicles,
    /// Fixed costs plus the costs of distance and time.
    Cost,
    /// Passengers' extra ride time and waiting, then vehicles, then distance.
    Service,
}

/// The figures of a plan, and the objective by which they are compared.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Score {
    pub objective: Objective,
    /// How many times it breaks a rule.
    pub broken: usize,
    pub unserved: Stakes,
    pub distance: f64,
    pub vehicles: usize,
    /// Of the routes alone.
    pub cost: f64,
    pub passenger_time: f64,
    /// The part of `cost` that counts under every objective.
    pub penalty: f64,
    pub workloads: Workloads,
    pub balance_price: BalancePrice,
}

impl Score {
    /// Of a plan with no routes.
    pub fn of_nothing(instance: &Instance, objective: Objective) -> Self {
        let unserved = Stakes::of(instance, 0..instance.customers.len());
        Self { objective, unserved, balance_price: BalancePrice::of(instance), ..Self::default() }
    }

    /// With one more route, none of whose stops was served before.
    pub fn with(mut self, route: &Schedule) -> Self {
        self.broken += route.violations.len();
        self.unserved = self.unserved - route.served;
        self.penalty += route.charges.penalty;
        self.workloads = self.workloads.with(None, route.is_driven().then_some(route.work));
        self.distance += route.distance;
        self.vehicles += usize::from(route.is_driven());
        self.cost += route.cost;
        self.passenger_time += route.charges.passenger_time;
        self
    }

    /// The figures that count, the most important first. No gain is worth a broken rule.
    pub fn ranks(&self) -> Ranks {
        let Self { objective, broken, unserved, vehicles, passenger_time, .. } = *self;
        let (distance, cost) = self.weighed();
        let [first, second, third] = match objective {
            Objective::Distance => [distance, 0.0, 0.0],
            Objective::Vehicles => [vehicles as f64, distance, 0.0],
            Objective::Cost => [cost, 0.0, 0.0],
            Objective::Service => [passenger_time, vehicles as f64, distance],
        };
        [broken as f64, unserved.priority as f64, unserved.stops as f64, first, second, third]
    }

    /// The distance and the cost, each with all that is weighed against it.
    fn weighed(&self) -> (f64, f64) {
        let (prizes, imbalance) = (self.unserved.prizes, self.workloads.imbalance());
        (
            self.distance + self.penalty + prizes + self.balance_price.distance * imbalance,
            self.cost + prizes + self.balance_price.cost * imbalance,
        )
    }

    pub fn beats(&self, other: &Self) -> bool {
        let differs = |(ours, theirs): &(f64, f64)| (ours - theirs).abs() > 1e-7 + 1e-12 * ours.abs();
        self.ranks().into_iter().zip(other.ranks()).find(differs).is_some_and(|(ours, theirs)| ours < theirs)
    }

    /// Whether they tie in all that matters more than the headline figure.
    pub fn is_level_with(&self, other: &Self) -> bool {
        let before_headline = if self.objective == Objective::Vehicles { 4 } else { 3 };
        self.ranks()[..before_headline] == other.ranks()[..before_headline]
    }

    /// The one figure to plot.
    pub fn headline(&self) -> f64 {
        match self.objective {
            Objective::Distance | Objective::Vehicles => self.weighed().0,
            Objective::Cost => self.weighed().1,
            Objective::Service => self.passenger_time,
        }
    }
}

impl Objective {
    /// What [`Score::headline`] measures.
    pub(crate) fn headline_name(self) -> &'static str {
        match self {
            Self::Distance | Self::Vehicles => "distance",
            Self::Cost => "cost",
            Self::Service => "passenger time",
        }
    }
}
