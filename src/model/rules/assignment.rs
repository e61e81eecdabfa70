//! A stop may be assigned to one vehicle, and no other serves it.

use std::collections::BTreeSet;

use super::rule::{Breach, HOPELESS, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Customer, Instance, Role, Vehicle};

/// In minutes of lateness: someone chose the vehicle, so almost any other remedy comes first.
const REASSIGNING_IN_MINUTES: f64 = 480.0;

impl Customer {
    /// Assigns it to one vehicle: by its type's position in the fleet, and its number within the type, both from 0.
    #[must_use]
    pub fn with_vehicle(mut self, vehicle_type: usize, number: usize) -> Self {
        self.vehicle = Some(Vehicle { type_index: vehicle_type, number });
        self
    }
}

impl Instance {
    pub(crate) fn assigned_vehicles(&self) -> BTreeSet<Vehicle> {
        self.customers.iter().filter_map(|customer| customer.vehicle).collect()
    }

    /// The vehicle of a type that has the best claim to serve a request.
    pub(crate) fn vehicle_for(&self, request: &[usize], type_index: usize) -> Vehicle {
        let mut assigned = request.iter().filter_map(|&stop| self.customers[stop].vehicle);
        let first = || Vehicle { type_index, number: self.fleet[type_index].numbers_not_off().next().unwrap_or(0) };
        assigned.find(|vehicle| vehicle.type_index == type_index).unwrap_or_else(first)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Assignment;

impl Rule for Assignment {
    type Breach = WrongVehicle;
    const STAGE: Stage = Stage::Admission;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| customer.vehicle.is_some())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(WrongVehicle)) {
        for (_, customer, stop) in route.stops() {
            if let Some(assigned) = stop.vehicle.filter(|&assigned| assigned != route.vehicle) {
                report(WrongVehicle { customer, assigned });
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct WrongVehicle {
    pub customer: usize,
    pub assigned: Vehicle,
}

impl Breach for WrongVehicle {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (stop, assigned) = (subject.mention(self.customer), subject.instance.vehicle_name(self.assigned));
        let is_aboard = subject.instance.role(self.customer) == Role::Aboard;
        match voice {
            Voice::Would if is_aboard => format!("lack the goods for {stop}, which are on {assigned}"),
            _ if is_aboard => format!("the goods for {stop} are on {assigned}"),
            Voice::Fact | Voice::Proof => format!("{stop} is assigned to {assigned}"),
            Voice::Would => format!("take {stop} from {assigned}, to which it is assigned"),
            Voice::Brief => format!("assigned to {assigned}"),
            Voice::Impossible => "its pair is assigned to two vehicles".into(),
        }
    }

    fn customer(self) -> Option<usize> {
        Some(self.customer)
    }

    fn in_minutes(self, instance: &Instance) -> f64 {
        if instance.role(self.customer) == Role::Order { REASSIGNING_IN_MINUTES } else { HOPELESS }
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        loosened.customers[self.customer].vehicle = Some(subject.vehicle);
        Some(format!("assign {} to {}", subject.mention(self.customer), subject.instance.vehicle_name(subject.vehicle)))
    }
}
