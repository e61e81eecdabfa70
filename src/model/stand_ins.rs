//! What sets the rest of a day under way apart from an instance that a file could hold.

use super::Load;

/// Only the rules read this. [`Remainder`](super::Remainder) writes it.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StandIns {
    /// One for each customer.
    pub parts: Vec<Part>,
    /// For each vehicle type, whether its routes start with nothing but what is aboard.
    pub starts_loaded: Vec<bool>,
}

/// The part that a customer plays in the rest of the day.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Part {
    pub role: Role,
    /// How the load changes here, beside the customer's own demand, returns and pair.
    pub load_change: Load,
    /// How much of that comes off at the next depot.
    pub returns: Load,
    /// What it counts as where deliveries come first, whatever its own loads say.
    pub delivers: bool,
    pub collects: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Role {
    #[default]
    Order,
    /// An order that is bound to the vehicle that carries its goods.
    Aboard,
    /// Where and when a vehicle goes on. As a stop, it keeps the vehicle in use, so that the way home is paid for.
    Outset,
    /// The pickup of one order from a vehicle that has broken down.
    Transfer,
}
