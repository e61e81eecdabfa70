//! A route starts and ends within its vehicle's shift, and while its depots are open.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::Instance;
use crate::model::timetable::Timetable;

#[derive(Clone, Default)]
pub(crate) struct Shift;

impl Rule for Shift {
    type Breach = LateEnd;
    const STAGE: Stage = Stage::Timetable;

    fn applies(_: &Instance) -> bool {
        true
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        let (opens, closes) = route.instance.working_hours(route.vehicle_type);
        timetable.calls[0].opens = opens;
        timetable.calls[route.activities.len() + 1].closes = closes;
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, report: impl FnMut(LateEnd)) {
        let (_, closes) = route.instance.working_hours(route.vehicle_type);
        route.over(timetable.end(), closes).map(LateEnd).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LateEnd(pub Excess);

impl Breach for LateEnd {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (instance, vehicle_type) = (subject.instance, subject.vehicle_type());
        let by = instance.show_duration(self.0.by());
        match voice {
            Voice::Fact => format!("the route ends late by {by}"),
            Voice::Would => format!("end its route {by} late"),
            Voice::Brief => format!("ends late by {by}"),
            Voice::Impossible => "no way back before closing".into(),
            Voice::Proof => {
                let limit =
                    if vehicle_type.shift.closes() == self.0.limit { "its shift ends" } else { "the depot closes" };
                let (end, closes) = self.0.shown(|time| instance.show_time(time));
                format!("{} cannot end its route before {end}, and {limit} at {closes}", vehicle_type.name)
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let end = self.0.rounded_up_time(subject.instance);
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let mut changes = Vec::new();
        if let Some(depot) = vehicle_type.end_depot().map(|depot| &mut loosened.depots[depot])
            && depot.hours.closes() < end
        {
            depot.hours.latest = Some(end);
            changes.push(format!("keep {} open", depot.mention()));
        }
        if vehicle_type.shift.closes() < end {
            vehicle_type.shift.latest = Some(end);
            changes.push(format!("let every {} work", vehicle_type.name));
        }
        Some(format!("{} until {}", changes.join(" and "), subject.instance.show_time(end)))
    }
}
