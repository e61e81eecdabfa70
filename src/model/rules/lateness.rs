//! A customer may allow service to start up to some minutes after a window, at a cost for each minute. A
//! route is late only if it has no timetable that is on time. Under every objective the cost is added to the
//! distance, or to the other costs.

use std::convert::Infallible;

use super::rule::{Charges, Itinerary, Rule, Stage};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance};

impl Customer {
    /// Service may start up to `minutes` after a window closes, and each of them costs so much.
    #[must_use]
    pub fn with_lateness(mut self, minutes: f64, cost_per_minute: f64) -> Self {
        (self.most_late, self.lateness_cost) = (minutes, cost_per_minute);
        self
    }
}

impl Instance {
    pub(crate) fn allows_lateness(&self) -> bool {
        self.customers.iter().any(|customer| customer.most_late > 0.0)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Lateness;

impl Rule for Lateness {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Timetable;
    const CHARGES: bool = true;

    fn applies(instance: &Instance) -> bool {
        instance.allows_lateness()
    }

    /// It only allows more, so a proof must not go without it.
    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (call, _, customer) in route.stops().filter(|(.., customer)| customer.most_late > 0.0) {
            timetable.choices.allow_lateness(call, customer.most_late);
        }
    }

    fn charge(&mut self, route: &Itinerary<'_>, timetable: &Timetable, charges: &mut Charges) {
        for (call, _, customer) in route.stops().filter(|(.., customer)| customer.most_late > 0.0) {
            charges.penalty +=
                customer.lateness_cost * customer.windows.lateness(timetable.starts[call], route.tolerance);
        }
    }
}
