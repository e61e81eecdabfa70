//! Driving, and setup and service at stops, may each have an hourly rate, as in VROOM. Unlike the hours on
//! duty, they need no timetable. They count under the objective `cost`.

use std::convert::Infallible;

use super::rule::{Charges, Itinerary, Rule, Stage};
use crate::model::clock::HOUR;
use crate::model::timetable::Timetable;
use crate::model::{Instance, VehicleType};

impl VehicleType {
    /// The cost of each hour of driving, and of each hour of setup and service. Only
    /// [`Objective::Cost`](crate::Objective::Cost) heeds them.
    #[must_use]
    pub fn with_rates(mut self, driving: f64, tasks: f64) -> Self {
        (self.driving_cost, self.task_cost) = (driving, tasks);
        self
    }

    pub(super) fn has_rates(&self) -> bool {
        self.driving_cost + self.task_cost > 0.0
    }
}

#[derive(Clone, Default)]
pub(crate) struct Rates;

impl Rule for Rates {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Legs;
    const CHARGES: bool = true;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(VehicleType::has_rates)
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn charge(&mut self, route: &Itinerary<'_>, timetable: &Timetable, charges: &mut Charges) {
        let tasks: f64 = route.stops().map(|(call, ..)| timetable.calls[call].service).sum();
        charges.cost += (route.vehicle_type.driving_cost * route.driving + route.vehicle_type.task_cost * tasks) / HOUR;
    }
}
