//! What makes one plan better than another.

use super::{Instance, Schedule};

pub(crate) type Ranks = [f64; 5];

/// What to minimise. Serving more customers always comes first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Objective {
    /// The total distance.
    #[default]
    Distance,
    /// The number of vehicles, then the distance.
    Vehicles,
    /// Fixed costs plus the cost of the distance.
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
    pub unserved: usize,
    pub distance: f64,
    pub vehicles: usize,
    pub cost: f64,
    pub passenger_time: f64,
}

impl Score {
    /// Of a plan with no routes.
    pub fn of_nothing(instance: &Instance, objective: Objective) -> Self {
        Self { objective, unserved: instance.customers.len(), ..Self::default() }
    }

    /// With one more route, none of whose stops was served before.
    pub fn with(mut self, route: &Schedule) -> Self {
        self.broken += route.violations.len();
        self.unserved = self.unserved.saturating_sub(route.visits.len());
        self.distance += route.distance;
        self.vehicles += usize::from(!route.visits.is_empty());
        self.cost += route.cost;
        self.passenger_time += route.charges.passenger_time;
        self
    }

    /// The figures that count, the most important first. No gain is worth a broken rule.
    pub fn ranks(&self) -> Ranks {
        let Self { objective, broken, unserved, distance, vehicles, cost, passenger_time } = *self;
        let [first, second, third] = match objective {
            Objective::Distance => [distance, 0.0, 0.0],
            Objective::Vehicles => [vehicles as f64, distance, 0.0],
            Objective::Cost => [cost, 0.0, 0.0],
            Objective::Service => [passenger_time, vehicles as f64, distance],
        };
        [broken as f64, unserved as f64, first, second, third]
    }

    pub fn beats(&self, other: &Self) -> bool {
        let differs = |(ours, theirs): &(f64, f64)| (ours - theirs).abs() > 1e-7 + 1e-12 * ours.abs();
        self.ranks().into_iter().zip(other.ranks()).find(differs).is_some_and(|(ours, theirs)| ours < theirs)
    }

    /// The one figure to plot.
    pub fn headline(&self) -> f64 {
        match self.objective {
            Objective::Distance | Objective::Vehicles => self.distance,
            Objective::Cost => self.cost,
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
