//! The largest input that is accepted. `docs/formats.md` states these figures.

use std::ops::RangeInclusive;

pub(crate) const FILE_BYTES: u64 = 256 << 20;
pub(crate) const CUSTOMERS: usize = 50_000;
pub(crate) const DEPOTS: usize = 1_000;
pub(crate) const VEHICLES: usize = 100_000;
pub(crate) const VEHICLE_TYPES: usize = 1_000;
pub(crate) const LOAD_KINDS: usize = 8;
/// Of one vehicle.
pub(crate) const BREAKS: usize = 8;
/// Of one customer or break.
pub(crate) const WINDOWS: usize = 100;
/// Summed over the customers and vehicles of a VRPLIB or VROOM file.
pub(crate) const SKILLS_HELD: usize = 2_000_000;
pub(crate) const PRIORITY: usize = 1_000;
pub(crate) const SPEED_FACTOR: RangeInclusive<f64> = 0.01..=100.0;
/// Places in a distance or time matrix, whose memory grows with the square.
pub(crate) const MATRIX_PLACES: usize = 3_000;
/// In all the tables of one matrix, which take 16 bytes a leg.
pub(crate) const MATRIX_LEGS: usize = 45_000_000;
/// Different kinds and sizes of vehicle on roads, each of which has a matrix of its own.
pub(crate) const ROAD_PROFILES: usize = 16;
/// Of all areas to avoid together. Every road near one is held against each of its sides.
pub(crate) const AVOIDED_CORNERS: usize = 2_000;
/// Coordinates, times, loads and costs: sums of these stay exact enough to compare.
pub(crate) const MAGNITUDE: f64 = 1e9;
/// Distance per hour. Within these, driving times neither vanish nor swamp the other times.
pub(crate) const SPEED: RangeInclusive<f64> = 0.01..=1e6;

/// By how much a limit may be passed before it counts as broken, to absorb rounding in sums.
pub(crate) const TOLERANCE: f64 = 1e-7;

/// What is wrong with an amount that is outside its limits, as the rest of a sentence.
pub(super) fn complaint(amount: f64, limits: &RangeInclusive<f64>) -> String {
    match amount {
        _ if amount.is_nan() => "is not a number".into(),
        _ if amount > *limits.end() => format!("is above the limit of {}", limits.end()),
        _ if amount < 0.0 => format!("is negative ({amount})"),
        _ => format!("is below the limit of {}", limits.start()),
    }
}
