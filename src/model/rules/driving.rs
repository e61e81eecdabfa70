//! A vehicle may be quicker or slower than the day's travel says, may have a table of travel of its own,
//! and may have a longest time at the wheel.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, VehicleType};

impl VehicleType {
    /// Divides every driving time by this: 0.8 for a lorry that is a fifth slower.
    #[must_use]
    pub fn with_speed_factor(mut self, factor: f64) -> Self {
        self.speed_factor = factor;
        self
    }

    /// The most that a route may spend driving.
    #[must_use]
    pub fn with_longest_driving(mut self, minutes: f64) -> Self {
        self.longest_driving = Some(minutes);
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct LongestDriving;

impl Rule for LongestDriving {
    type Breach = LongDrive;
    const STAGE: Stage = Stage::Legs;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicles| vehicles.longest_driving.is_some())
    }

    /// The quickest way through other stops counts their service, which is no driving.
    fn is_monotone(instance: &Instance) -> bool {
        instance.is_metric()
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(LongDrive)) {
        route.over(route.driving, route.vehicle_type.longest_driving).map(LongDrive).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LongDrive(pub Excess);

impl Breach for LongDrive {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let show = |minutes| subject.instance.show_duration(minutes);
        let (by, (least, longest)) = (show(self.0.by()), self.0.shown(show));
        match voice {
            Voice::Fact => format!("the route passes its longest driving time by {by}"),
            Voice::Would => format!("pass its longest driving time by {by}"),
            Voice::Brief => format!("drives {by} too long"),
            Voice::Impossible => "too long a drive for any vehicle".into(),
            Voice::Proof => {
                format!("the drive takes at least {least}, and {} may drive {longest}", subject.vehicle_type().name)
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicles = &mut loosened.fleet[subject.vehicle.type_index];
        let longest = *vehicles.longest_driving.insert(self.0.rounded_up_time(subject.instance));
        Some(format!(
            "a longest driving time of {} for every {}",
            subject.instance.show_duration(longest),
            vehicles.name
        ))
    }
}
