//! A remedy that was found for the rest of a day under way, as an edit of the whole day.

use std::sync::Arc;

use super::remedy::Remedy;
use crate::desk::Edit;
use crate::model::{Customer, Depot, Instance, Plan, Remainder, Report, Vehicle, VehicleType, Window};
use crate::scenario::Scenario;

pub(super) struct Translator<'a> {
    remainder: &'a Remainder<'a>,
    rest: Scenario,
    whole: Scenario,
    broken: usize,
}

impl<'a> Translator<'a> {
    pub fn new(day: &Instance, plan: &Plan, remainder: &'a Remainder<'a>) -> Self {
        let scenario =
            |day: &Instance, plan: &Plan| Scenario { plan: Arc::new(plan.clone()), ..Scenario::new(day.clone()) };
        let broken = Report::of(day, plan).violations.len();
        Self { remainder, rest: scenario(&remainder.instance, &remainder.plan), whole: scenario(day, plan), broken }
    }

    /// Only limits that mean the same in both are carried over, so the result is tried again on the whole day.
    pub fn remedy(&self, Remedy { description, edit }: Remedy) -> Option<Remedy> {
        let Edit::Several { edits: steps, label } = edit else { return None };
        let (mut rest, mut edits) = (self.rest.clone(), Vec::new());
        for step in steps {
            match step {
                Edit::SetRoute(_) | Edit::LockRoute(..) | Edit::Unplan(_) => drop(step.apply_to(&mut rest).ok()?),
                _ => edits.push(self.loosening(step, &mut rest)?),
            }
        }
        edits.push(Edit::SetPlan { plan: self.remainder.joined(&rest.plan), label: label.clone() });
        let (edit, mut whole) = (Edit::Several { edits, label }, self.whole.clone());
        edit.clone().apply_to(&mut whole).ok()?;
        (Report::of(&whole.instance, &whole.plan).violations.len() <= self.broken)
            .then_some(Remedy { description, edit })
    }

    fn loosening(&self, step: Edit, rest: &mut Scenario) -> Option<Edit> {
        let day = &self.whole.instance;
        match step {
            Edit::SetCustomer(index, Customer { windows, .. }) => {
                let stop = self.remainder.order_of_the_day(index)?;
                Some(Edit::SetCustomer(stop, Customer { windows, ..day.customers[stop].clone() }))
            }
            Edit::SetDepot(index, Depot { hours, .. }) => {
                Some(Edit::SetDepot(index, Depot { hours, ..day.depots.get(index)?.clone() }))
            }
            Edit::SetVehicleType(index, VehicleType { count, capacity, skills, shift, .. }) => {
                let own = self.remainder.vehicle_of_the_day(Vehicle { type_index: index, number: 0 }).type_index;
                let vehicles = day.fleet[own].clone();
                Arc::make_mut(&mut rest.instance).fleet[index].count = count;
                let count = if own == index { count } else { vehicles.count };
                let shift = Window { latest: shift.latest, ..vehicles.shift };
                Some(Edit::SetVehicleType(own, VehicleType { count, capacity, skills, shift, ..vehicles }))
            }
            _ => None,
        }
    }
}
