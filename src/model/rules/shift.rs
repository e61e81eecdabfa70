//! A route starts and ends within its vehicle's shift, and calls at its depots while they are open.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::Instance;
use crate::model::timetable::Timetable;

#[derive(Clone, Default)]
pub(crate) struct Shift;

impl Rule for Shift {
    type Breach = AfterHours;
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
        for (call, depot) in route.reloads() {
            let (call, hours) = (&mut timetable.calls[call], route.instance.depots[depot].hours);
            (call.opens, call.closes) = (hours.opens(), hours.closes());
        }
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, mut report: impl FnMut(AfterHours)) {
        for (call, depot) in route.reloads() {
            if let Some(time) = route.over(timetable.starts[call], route.instance.depots[depot].hours.latest) {
                report(AfterHours { time, reload: Some(depot) });
            }
        }
        let (_, closes) = route.instance.working_hours(route.vehicle_type);
        route.over(timetable.end(), closes).map(|time| AfterHours { time, reload: None }).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct AfterHours {
    pub time: Excess,
    /// The depot, if it is a reload that is late and not the end.
    pub reload: Option<usize>,
}

impl Breach for AfterHours {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (instance, vehicle_type) = (subject.instance, subject.vehicle_type());
        let by = instance.show_duration(self.time.by());
        let reload = self.reload.map(|depot| instance.depots[depot].mention());
        match voice {
            Voice::Would if let Some(depot) = reload => format!("reload at {depot} {by} after it closes"),
            _ if let Some(depot) = reload => format!("the reload at {depot} is late by {by}"),
            Voice::Fact => format!("the route ends late by {by}"),
            Voice::Would => format!("end its route {by} late"),
            Voice::Brief => format!("ends late by {by}"),
            Voice::Impossible => "no way back before closing".into(),
            Voice::Proof => {
                let limit =
                    if vehicle_type.shift.closes() == self.time.limit { "its shift ends" } else { "the depot closes" };
                let (end, closes) = self.time.shown(|time| instance.show_time(time));
                format!("{} cannot end its route before {end}, and {limit} at {closes}", vehicle_type.name)
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.time)
    }

    fn is_like(self, other: Self) -> bool {
        self.reload == other.reload
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let end = self.time.rounded_up_time(subject.instance);
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let mut changes = Vec::new();
        if let Some(depot) = self.reload.or(vehicle_type.end_depot()).map(|depot| &mut loosened.depots[depot])
            && depot.hours.closes() < end
        {
            depot.hours.latest = Some(end);
            changes.push(format!("keep {} open", depot.mention()));
        }
        if self.reload.is_none() && vehicle_type.shift.closes() < end {
            vehicle_type.shift.latest = Some(end);
            changes.push(format!("let every {} work", vehicle_type.name));
        }
        Some(format!("{} until {}", changes.join(" and "), subject.instance.show_time(end)))
    }
}
