//! What the pointer can be on.

use crate::model::Vehicle;

/// Something on the map.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::app) enum Hit {
    Customer(usize),
    Depot(usize),
    /// The leg that leads to the route's stop or reload with this index, or past the last to its end.
    Leg(Vehicle, usize),
}
