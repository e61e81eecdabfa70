//! A stop's setup time, such as parking, comes before its service and within its window. It is not spent
//! if the vehicle is at that place already.

use std::convert::Infallible;

use super::rule::{Itinerary, Rule, Stage};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance};

impl Customer {
    /// Time spent before service, once for consecutive stops at one place.
    #[must_use]
    pub fn with_setup(mut self, minutes: f64) -> Self {
        self.setup = minutes;
        self
    }

    /// How much of a stay was setup: all of it, or none.
    pub(crate) fn setup_within(&self, stay: f64) -> f64 {
        if stay - self.service > self.setup / 2.0 { self.setup } else { 0.0 }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Setup;

impl Rule for Setup {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| customer.setup > 0.0)
    }

    /// A neighbour at the same door may save it.
    fn is_monotone(_: &Instance) -> bool {
        false
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        let is_same_place = |call: usize| {
            let ends = route.node(call - 1).zip(route.node(call));
            ends.is_some_and(|(from, to)| route.instance.is_same_place(from, to))
        };
        for (call, _, customer) in
            route.stops().filter(|&(call, _, customer)| customer.setup > 0.0 && !is_same_place(call))
        {
            timetable.calls[call].service += customer.setup;
        }
    }
}
