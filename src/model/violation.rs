//! The ways in which a route can break a constraint.

use super::{Instance, TOLERANCE, Vehicle, words};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Violation {
    NoWay { from: usize, to: usize },
    Overload { load: f64, capacity: f64 },
    Late { customer: usize, by: f64 },
    LateEnd { by: f64 },
    TooLong { by: f64 },
    TooFar { by: f64 },
    LongRide { pickup: usize, by: f64 },
    PairApart { customer: usize },
    DeliveryFirst { delivery: usize },
    ServedAgain { customer: usize },
    NoSuchVehicle,
}

impl Violation {
    pub fn describe(self, instance: &Instance) -> String {
        let stop = |customer: usize| instance.customers[customer].mention();
        let time = |minutes| instance.show_duration(minutes);
        match self {
            Self::NoWay { from, to } => {
                format!("no way leads from {} to {}", instance.node_id(from), instance.node_id(to))
            }
            Self::Overload { load, capacity } => {
                format!("a load of {} is over the capacity of {}", words::number(load, 3), words::number(capacity, 3))
            }
            Self::Late { customer, by } => format!("{} is late by {}", stop(customer), time(by)),
            Self::LateEnd { by } => format!("the route ends late by {}", time(by)),
            Self::TooLong { by } => format!("the route passes its longest duration by {}", time(by)),
            Self::TooFar { by } => format!("the route passes its longest distance by {}", instance.show_distance(by)),
            Self::LongRide { pickup, by } => format!("the ride from {} is too long by {}", stop(pickup), time(by)),
            Self::PairApart { customer } => {
                format!("{} is not on one vehicle with the other end of its pair", stop(customer))
            }
            Self::DeliveryFirst { delivery } => format!("{} comes before its pickup", stop(delivery)),
            Self::ServedAgain { customer } => format!("{} is served more than once", stop(customer)),
            Self::NoSuchVehicle => "the fleet has no such vehicle".into(),
        }
    }

    pub fn describe_on(self, instance: &Instance, vehicle: Vehicle) -> String {
        format!("{}: {}", instance.vehicle_name(vehicle), self.describe(instance))
    }

    /// By how much the limit is passed, in the limit's own unit. 0 where there is no measure.
    pub fn excess(self) -> f64 {
        match self {
            Self::Overload { load, capacity } => load - capacity,
            Self::Late { by, .. }
            | Self::LateEnd { by }
            | Self::TooLong { by }
            | Self::TooFar { by }
            | Self::LongRide { by, .. } => by,
            _ => 0.0,
        }
    }

    /// Whether one of `others` breaks the same limit by at least as much.
    pub fn is_within(self, others: &[Self]) -> bool {
        others.iter().any(|&other| match self {
            Self::NoWay { .. } => self == other,
            _ => {
                std::mem::discriminant(&self) == std::mem::discriminant(&other)
                    && self.customer() == other.customer()
                    && self.excess() <= other.excess() + TOLERANCE
            }
        })
    }

    /// The customer at which it shows, if there is one.
    pub fn customer(self) -> Option<usize> {
        match self {
            Self::Late { customer, .. }
            | Self::PairApart { customer }
            | Self::ServedAgain { customer }
            | Self::LongRide { pickup: customer, .. }
            | Self::DeliveryFirst { delivery: customer } => Some(customer),
            _ => None,
        }
    }
}
