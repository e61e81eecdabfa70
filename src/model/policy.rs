//! The choices that hold for a whole day, and for no one stop or vehicle.

/// Where collections may fall in a trip.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum BackhaulOrder {
    #[default]
    Mixed,
    /// After every delivery.
    Last,
    /// After every delivery, of which there must be one, as in the benchmarks.
    LastAndNeverAlone,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Policy {
    pub backhauls: BackhaulOrder,
    /// From 0 to 1: how much it matters that the vehicles in use work equally long.
    pub balance: f64,
    /// Whether a vehicle in use takes even the breaks that fall outside its route, as in VROOM.
    pub takes_every_break: bool,
}
