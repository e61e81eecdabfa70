//! The largest input that is accepted. `docs/formats.md` states these figures.

pub(crate) const FILE_BYTES: u64 = 256 << 20;
pub(crate) const CUSTOMERS: usize = 50_000;
pub(crate) const DEPOTS: usize = 1_000;
pub(crate) const VEHICLES: usize = 100_000;
pub(crate) const VEHICLE_TYPES: usize = 1_000;
/// Places in a distance or time matrix, whose memory grows with the square.
pub(crate) const MATRIX_PLACES: usize = 3_000;
/// Coordinates, times, loads and costs: sums of these stay exact enough to compare.
pub(crate) const MAGNITUDE: f64 = 1e9;

/// By how much a limit may be passed before it counts as broken, to absorb rounding in sums.
pub(crate) const TOLERANCE: f64 = 1e-7;
