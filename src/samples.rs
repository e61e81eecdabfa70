//! The built-in samples.

use crate::scenario::Scenario;

mod recipes;

/// A scenario that is ready to run.
#[derive(Debug, PartialEq)]
pub(crate) struct Sample {
    pub key: &'static str,
    pub title: &'static str,
    pub description: &'static str,
}

macro_rules! sample {
    ($key:literal, $title:literal, $description:literal) => {
        Sample { key: $key, title: $title, description: $description }
    };
}

pub(crate) const ALL: &[Sample] = &[
    sample!("delivery-day", "A delivery day", "30 shops with opening hours, served by a few vans"),
    sample!("by-hand", "Eight, by hand", "Round numbers, to follow an iteration with pencil and paper"),
    sample!("small", "25 customers", "Small enough to watch every step"),
    sample!("clustered", "100 in clusters", "Customers in groups, with wide windows"),
    sample!("tight", "100 with tight windows", "Scattered customers, where time matters more than distance"),
    sample!("thousand", "1,000 customers", "A large instance, for the intensive method"),
    sample!("depots", "Three depots", "Each depot has its own hours and its own vans"),
    sample!(
        "mixed-fleet",
        "A mixed fleet",
        "Cargo bikes, vans on shifts, a lorry, and a courier who does not come back"
    ),
    sample!("returns", "Deliveries and returns", "Full crates go out and empties come back, in the same van"),
    sample!("pairs", "Pickup and delivery", "Each parcel is collected at one place and taken to another"),
    sample!("passengers", "Passengers", "Booked rides, each with a longest time on board"),
];

pub(crate) fn by_key(key: &str) -> Option<&'static Sample> {
    ALL.iter().find(|sample| sample.key == key)
}

impl Sample {
    pub fn load(&self) -> Scenario {
        recipes::make(self.key)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::{Settings, solve};

    #[test]
    fn every_sample_loads_with_no_plan_and_solves_with_nothing_unserved() {
        for sample in ALL {
            let scenario = sample.load();
            assert!(scenario.plan.routes.is_empty(), "{}", sample.key);
            let iterations = if sample.key == "thousand" { 1 } else { 5 };
            let settings = Settings { iterations: Some(iterations), time_limit: None, ..scenario.settings };
            let report = solve(&scenario.instance, &settings).unwrap().report;
            assert!(report.is_feasible(), "{}: {:?} {:?}", sample.key, report.unserved, report.violations);
        }
    }
}
