//! A vehicle may be off for the day. It keeps its number, its driver and its usual customers, and drives nowhere.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, Vehicle, VehicleType};

impl VehicleType {
    /// The numbers, from 0, of those that are off for the day. The others keep their numbers.
    #[must_use]
    pub fn with_vehicles_off(mut self, numbers: impl IntoIterator<Item = usize>) -> Self {
        self.off = numbers.into_iter().collect();
        self
    }

    /// The numbers of those that are not off, in order. They go on past the count.
    pub(crate) fn numbers_not_off(&self) -> impl Iterator<Item = usize> {
        (0..).filter(|number| !self.off.contains(number))
    }

    /// `None` for as many as are needed.
    pub(crate) fn count_at_work(&self) -> Option<usize> {
        self.count.map(|count| count - self.off.range(..count).count())
    }

    pub(crate) fn is_at_work(&self, number: usize) -> bool {
        self.has_number(number) && !self.off.contains(&number)
    }
}

impl Instance {
    /// Whether the fleet has it, and it is not off.
    pub(crate) fn is_at_work(&self, vehicle: Vehicle) -> bool {
        self.fleet.get(vehicle.type_index).is_some_and(|vehicles| vehicles.is_at_work(vehicle.number))
    }

    pub(crate) fn vehicles_off(&self) -> impl Iterator<Item = Vehicle> {
        let of_each_type = self.fleet.iter().enumerate();
        let marked = of_each_type
            .flat_map(|(type_index, vehicles)| vehicles.off.iter().map(move |&number| Vehicle { type_index, number }));
        marked.filter(|&vehicle| self.has_vehicle(vehicle))
    }
}

#[derive(Clone, Default)]
pub(crate) struct DayOff;

impl Rule for DayOff {
    type Breach = OffToday;
    const STAGE: Stage = Stage::Admission;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicles| !vehicles.off.is_empty())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(OffToday)) {
        if route.vehicle_type.off.contains(&route.vehicle.number) {
            report(OffToday);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct OffToday;

impl Breach for OffToday {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        match voice {
            Voice::Fact => "it is off today".into(),
            Voice::Would => "work on its day off".into(),
            Voice::Brief => "off today".into(),
            Voice::Impossible => "its vehicle is off today".into(),
            Voice::Proof => format!("{} is off today", subject.instance.vehicle_name(subject.vehicle)),
        }
    }

    fn loosen(self, loosened: &mut Instance, Subject { instance, vehicle, .. }: Subject<'_>) -> Option<String> {
        loosened.fleet[vehicle.type_index].off.remove(&vehicle.number);
        Some(format!("call {} in", instance.vehicle_name(vehicle)))
    }
}
