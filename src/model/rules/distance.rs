//! A route is no longer than its vehicle's longest distance.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::Instance;
use crate::model::timetable::Timetable;

#[derive(Clone, Default)]
pub(crate) struct LongestDistance;

impl Rule for LongestDistance {
    type Breach = TooFar;
    const STAGE: Stage = Stage::Legs;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicle_type| vehicle_type.longest_distance.is_some())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(TooFar)) {
        route.over(route.distance, route.vehicle_type.longest_distance).map(TooFar).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TooFar(pub Excess);

impl Breach for TooFar {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let show = |distance| subject.instance.show_distance(distance);
        let (by, (least, longest)) = (show(self.0.by()), self.0.shown(show));
        match voice {
            Voice::Fact => format!("the route passes its longest distance by {by}"),
            Voice::Would => format!("pass its longest distance by {by}"),
            Voice::Brief => format!("too far by {by}"),
            Voice::Impossible => "too far for any vehicle".into(),
            Voice::Proof => {
                let name = &subject.vehicle_type().name;
                format!("the trip is at least {least}, and the longest distance of {name} is {longest}")
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn in_minutes(self, instance: &Instance) -> f64 {
        self.0.by() * instance.pace()
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let longest = *vehicle_type.longest_distance.insert(self.0.rounded_up(10.0));
        Some(format!(
            "a longest distance of {} for every {}",
            subject.instance.show_distance(longest),
            vehicle_type.name
        ))
    }
}
