//! What it costs to leave a stop out. This is a rule of whole plans, so the score keeps it, and not the walk.
//!
//! Plans rank by the priority served, then by the stops served, then by the objective. A stop with a prize is
//! optional: it counts in neither of the first two, and leaving it out adds its prize to the objective.

use std::ops::{Add, Sub};

use crate::model::{Customer, Instance, Role};

impl Customer {
    /// When not all stops fit, the sum of the priorities served comes before their number. From 0, the default,
    /// to 1,000.
    #[must_use]
    pub fn with_priority(mut self, priority: usize) -> Self {
        self.priority = priority;
        self
    }

    /// Makes it optional. Leaving it out costs this much.
    #[must_use]
    pub fn with_prize(mut self, prize: f64) -> Self {
        self.prize = Some(prize);
        self
    }
}

impl Instance {
    pub(crate) fn has_prizes(&self) -> bool {
        self.customers.iter().any(|customer| customer.prize.is_some())
    }

    pub(crate) fn has_priorities(&self) -> bool {
        self.customers.iter().any(|customer| customer.priority > 0)
    }

    /// A prize at either end makes a whole pair optional.
    pub(crate) fn is_optional(&self, customer: usize) -> bool {
        let customer = &self.customers[customer];
        customer.prize.is_some()
            || customer.link.as_ref().is_some_and(|link| self.customers[link.partner].prize.is_some())
    }
}

/// What is lost if some stops are not served.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Stakes {
    pub priority: usize,
    /// Those that are not optional.
    pub stops: usize,
    pub prizes: f64,
}

impl Stakes {
    pub fn of(instance: &Instance, customers: impl IntoIterator<Item = usize>) -> Self {
        let own = |customer: usize| match instance.is_optional(customer) {
            // An order is worth no more for having to be fetched.
            _ if instance.role(customer) == Role::Transfer => Self::default(),
            true => Self { prizes: instance.customers[customer].prize.unwrap_or(0.0), ..Self::default() },
            false => Self { priority: instance.customers[customer].priority, stops: 1, prizes: 0.0 },
        };
        customers.into_iter().map(own).fold(Self::default(), Add::add)
    }

    /// What ranks before any objective, in order.
    pub fn lost(self) -> (usize, usize) {
        (self.priority, self.stops)
    }
}

impl Add for Stakes {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            priority: self.priority + other.priority,
            stops: self.stops + other.stops,
            prizes: self.prizes + other.prizes,
        }
    }
}

impl Sub for Stakes {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        let (priority, stops) = (self.priority.saturating_sub(other.priority), self.stops.saturating_sub(other.stops));
        Self { priority, stops, prizes: self.prizes - other.prizes }
    }
}
