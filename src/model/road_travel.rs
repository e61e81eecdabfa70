//! A day's choices of roads, and what a matrix of roads was measured for.

use super::{Point, Profile, limits, words};

/// The choices that hold for every vehicle.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct RoadOptions {
    pub allows_ferries: bool,
    /// In metres. A stop that is farther from the road cannot be served.
    pub longest_walk: f64,
    /// The corners of each area that no vehicle may enter.
    pub avoided: Vec<Vec<Point>>,
}

impl RoadOptions {
    /// No road is looked for farther off than this, in metres.
    pub const LONGEST_WALK_LIMIT: f64 = 5000.0;
    pub const WALKING_KMH: f64 = 4.8;

    pub fn walking_minutes(metres: f64) -> f64 {
        metres / 1e3 / Self::WALKING_KMH * 60.0
    }

    pub fn verify(&self) -> Result<(), String> {
        let is_on_globe = |corner: &Point| corner.x.abs() <= 180.0 && corner.y.abs() <= 90.0;
        if !(0.0..=Self::LONGEST_WALK_LIMIT).contains(&self.longest_walk) {
            let limit = words::metres(Self::LONGEST_WALK_LIMIT);
            Err(format!("the longest walk must be from 0 m to {limit}, not {} m", self.longest_walk))
        } else if self.avoided.iter().any(|area| area.len() < 3 || !area.iter().all(is_on_globe)) {
            Err("an area to avoid needs three or more corners, each a latitude and a longitude".into())
        } else if self.avoided.iter().map(Vec::len).sum::<usize>() > limits::AVOIDED_CORNERS {
            Err(format!("the areas to avoid have more corners than the limit of {}", limits::AVOIDED_CORNERS))
        } else {
            Ok(())
        }
    }
}

impl Default for RoadOptions {
    fn default() -> Self {
        // Six minutes each way. Any farther, and wrong coordinates are the likelier cause.
        Self { allows_ferries: true, longest_walk: 500.0, avoided: Vec::new() }
    }
}

/// What the tables of a road matrix were measured for, and what they found besides legs.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct RoadBasis {
    pub options: RoadOptions,
    /// Of each table. With none, the one table is a usual van's.
    pub profiles: Vec<Profile>,
    /// For each table, the metres from the road to each row's place: infinite where no road serves it. The table's
    /// times include the walks to and from stops.
    pub walks: Vec<Vec<f64>>,
}

impl RoadBasis {
    pub fn profile(&self, table: usize) -> Profile {
        self.profiles.get(table).copied().unwrap_or_default()
    }

    pub fn table_for(&self, profile: Profile) -> Option<usize> {
        (0..self.profiles.len().max(1)).find(|&table| self.profile(table) == profile)
    }
}
