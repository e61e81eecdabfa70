//! Each hour on duty is paid, from departure to the end, with waiting and breaks. Hours past the start of
//! overtime are paid at the overtime rate instead. This counts under the objective `cost`.

use std::convert::Infallible;

use super::rule::{Charges, Itinerary, Rule, Stage};
use crate::model::clock::HOUR;
use crate::model::timetable::Timetable;
use crate::model::{Instance, VehicleType};

impl VehicleType {
    /// The cost of each hour on duty, with waiting and breaks. Only [`Objective::Cost`](crate::Objective::Cost) heeds it.
    #[must_use]
    pub fn with_hourly_cost(mut self, cost: f64) -> Self {
        self.hourly_cost = cost;
        self
    }

    /// After so many minutes on duty, each hour costs this much in place of the hourly cost, if that is less.
    #[must_use]
    pub fn with_overtime(mut self, after: f64, hourly_cost: f64) -> Self {
        (self.overtime_after, self.overtime_cost) = (Some(after), hourly_cost);
        self
    }

    /// The minutes of a day this long that are overtime.
    pub(crate) fn overtime(&self, duration: f64) -> f64 {
        self.overtime_after.map_or(0.0, |after| (duration - after).max(0.0))
    }

    /// Overtime is never cheaper than the hours before it.
    fn duty_cost(&self, duration: f64) -> f64 {
        let premium = (self.overtime_cost - self.hourly_cost).max(0.0);
        (self.hourly_cost * duration + premium * self.overtime(duration)) / HOUR
    }

    fn pays_for_duty(&self) -> bool {
        self.hourly_cost > 0.0 || (self.overtime_after.is_some() && self.overtime_cost > 0.0)
    }

    /// Whether it costs anything but its distance, at 1 a unit.
    pub(crate) fn has_costs(&self) -> bool {
        self.fixed_cost != 0.0 || self.distance_cost != 1.0 || self.pays_for_duty() || self.has_rates()
    }
}

impl Instance {
    pub(crate) fn pays_for_time(&self) -> bool {
        self.fleet.iter().any(|vehicles| vehicles.pays_for_duty() || vehicles.has_rates())
    }
}

#[derive(Clone, Default)]
pub(crate) struct PaidTime;

impl Rule for PaidTime {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Timetable;
    const CHARGES: bool = true;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(VehicleType::pays_for_duty)
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        timetable.is_paid = route.vehicle_type.pays_for_duty();
    }

    fn charge(&mut self, route: &Itinerary<'_>, timetable: &Timetable, charges: &mut Charges) {
        charges.cost += route.vehicle_type.duty_cost(timetable.duration());
    }
}
