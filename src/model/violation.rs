//! A breach of a rule as the library tells it, in a form that no change to the rules need alter.

use super::rules::once::Misuse;
use super::rules::{AnyBreach, Breach, Excess};

/// One way in which a route breaks a rule. [`Schedule::violations`](crate::Schedule::violations) lists them.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Violation {
    /// Which rule it breaks.
    pub kind: ViolationKind,
    /// The customer at which it shows, if any, by position in [`Instance::customers`](crate::Instance::customers).
    pub customer: Option<usize>,
    /// By how much a limit is passed, in that limit's unit.
    pub excess: Option<f64>,
    /// For a capacity: which [kind of load](crate::InstanceBuilder::load_kind), from 0.
    pub load_kind: Option<usize>,
}

/// The rule that a [`Violation`] breaks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ViolationKind {
    /// More is on board than the vehicle can carry.
    Capacity,
    /// Service starts after the last window, and after any lateness that is allowed.
    Window,
    /// The route ends after its shift, or calls at a depot that has closed.
    Shift,
    /// A break cannot be taken in its windows.
    Break,
    /// The route takes too long.
    LongestDuration,
    /// It has too much driving time.
    LongestDriving,
    /// It goes too far.
    LongestDistance,
    /// It has too many stops.
    MostStops,
    /// A passenger is on board for too long.
    LongestRide,
    /// The ends of a pair are not on one route, with the pickup first.
    Pair,
    /// A trip collects before its deliveries.
    Backhaul,
    /// A reload is at a depot where it may not be, or there are too many.
    Reload,
    /// The vehicle lacks a skill that a customer needs.
    Skills,
    /// A customer is assigned to another vehicle.
    Assignment,
    /// The vehicle is off for the day.
    DayOff,
    /// The matrix has no way for a leg.
    NoWay,
    /// A customer is served more than once.
    ServedAgain,
    /// The fleet has no such vehicle, or it has another route.
    NoSuchVehicle,
}

impl Violation {
    pub(super) fn of(breach: AnyBreach) -> Self {
        let kind = match breach {
            AnyBreach::Capacity(_) => ViolationKind::Capacity,
            AnyBreach::Windows(_) => ViolationKind::Window,
            AnyBreach::Shift(_) => ViolationKind::Shift,
            AnyBreach::Breaks(_) => ViolationKind::Break,
            AnyBreach::LongestDuration(_) => ViolationKind::LongestDuration,
            AnyBreach::LongestDriving(_) => ViolationKind::LongestDriving,
            AnyBreach::LongestDistance(_) => ViolationKind::LongestDistance,
            AnyBreach::MostStops(_) => ViolationKind::MostStops,
            AnyBreach::Rides(_) => ViolationKind::LongestRide,
            AnyBreach::Pairs(_) => ViolationKind::Pair,
            AnyBreach::Backhauls(_) => ViolationKind::Backhaul,
            AnyBreach::Reloads(_) => ViolationKind::Reload,
            AnyBreach::Skills(_) => ViolationKind::Skills,
            // No plan of the library's is under way, where goods tie a stop to the vehicle that has them.
            AnyBreach::Assignment(_) | AnyBreach::Underway(_) => ViolationKind::Assignment,
            AnyBreach::DayOff(_) => ViolationKind::DayOff,
            AnyBreach::Ways(_) => ViolationKind::NoWay,
            AnyBreach::Once(Misuse::ServedAgain(_)) => ViolationKind::ServedAgain,
            AnyBreach::Once(Misuse::NoSuchVehicle) => ViolationKind::NoSuchVehicle,
        };
        let load_kind = if let AnyBreach::Capacity(overload) = breach { Some(overload.kind) } else { None };
        Self { kind, customer: breach.customer(), excess: breach.excess().map(Excess::by), load_kind }
    }
}
