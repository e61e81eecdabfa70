//! From its departure to its end, a route takes no longer than its vehicle's longest duration.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::Instance;
use crate::model::timetable::Timetable;

#[derive(Clone, Default)]
pub(crate) struct LongestDuration;

impl Rule for LongestDuration {
    type Breach = TooLong;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicle_type| vehicle_type.longest_duration.is_some())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        timetable.longest_duration = route.vehicle_type.longest_duration;
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, report: impl FnMut(TooLong)) {
        route.over(timetable.duration(), route.vehicle_type.longest_duration).map(TooLong).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TooLong(pub Excess);

impl Breach for TooLong {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let show = |minutes| subject.instance.show_duration(minutes);
        let (by, (least, longest)) = (show(self.0.by()), self.0.shown(show));
        match voice {
            Voice::Fact => format!("the route passes its longest duration by {by}"),
            Voice::Would => format!("pass its longest duration by {by}"),
            Voice::Brief => format!("too long by {by}"),
            Voice::Impossible => "too long a trip for any vehicle".into(),
            Voice::Proof => {
                let name = &subject.vehicle_type().name;
                format!("the trip takes at least {least}, and the longest duration of {name} is {longest}")
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let longest = *vehicle_type.longest_duration.insert(self.0.rounded_up_time(subject.instance));
        Some(format!(
            "a longest duration of {} for every {}",
            subject.instance.show_duration(longest),
            vehicle_type.name
        ))
    }
}
