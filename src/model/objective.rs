//! What makes one plan better than another.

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
    pub unserved: usize,
    pub distance: f64,
    pub vehicles: usize,
    pub cost: f64,
    pub passenger_time: f64,
}

impl Score {
    /// The figures that count, the most important first.
    pub fn ranks(&self) -> [f64; 4] {
        let (unserved, vehicles) = (self.unserved as f64, self.vehicles as f64);
        match self.objective {
            Objective::Distance => [unserved, self.distance, 0.0, 0.0],
            Objective::Vehicles => [unserved, vehicles, self.distance, 0.0],
            Objective::Cost => [unserved, self.cost, 0.0, 0.0],
            Objective::Service => [unserved, self.passenger_time, vehicles, self.distance],
        }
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
