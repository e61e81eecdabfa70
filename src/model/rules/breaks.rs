//! A vehicle's break has a length, and windows for its start. It may fall at a stop or part-way along a leg,
//! never during service, and it uses waiting where it can.
//!
//! A break is due when its last window closes. A route that has ended by then, or has not yet left, does not
//! take it, unless the day's policy is that every break is taken.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Break, Instance, VehicleType, Window};

impl VehicleType {
    /// Adds a break, which must start in one of these windows if the vehicle is on duty when the last closes.
    #[must_use]
    pub fn with_break(mut self, minutes: f64, windows: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let windows = windows.into_iter().map(|(earliest, latest)| Window::between(earliest, latest)).collect();
        self.breaks.push(Break { minutes, windows, ..Break::default() });
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct Breaks;

impl Rule for Breaks {
    type Breach = MissedBreak;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicles| !vehicles.breaks.is_empty())
    }

    fn is_monotone(instance: &Instance) -> bool {
        instance.has_exact_timetables()
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (index, rest) in route.vehicle_type.breaks.iter().enumerate() {
            timetable.choices.add_break(index, rest.minutes, &rest.windows, route.instance.policy.takes_every_break);
        }
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, mut report: impl FnMut(MissedBreak)) {
        for (index, rest) in route.vehicle_type.breaks.iter().enumerate() {
            let due = rest.windows.span().closes();
            let is_on_duty = route.over(due, timetable.starts[0]).and(route.over(timetable.end(), due)).is_some();
            let is_owed = is_on_duty || route.instance.policy.takes_every_break;
            if is_owed && timetable.breaks().all(|taken| taken.index != index) {
                report(MissedBreak(index));
            }
        }
    }
}

/// By its position among the vehicle's breaks.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct MissedBreak(pub usize);

impl Breach for MissedBreak {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (instance, vehicles) = (subject.instance, subject.vehicle_type());
        let rest = instance.show_break(&vehicles.breaks[self.0]);
        match voice {
            Voice::Fact => format!("the break of {rest} cannot be taken"),
            Voice::Would => format!("miss its break of {rest}"),
            Voice::Brief => "no time for a break".into(),
            Voice::Impossible => "no time for the driver's break".into(),
            Voice::Proof => format!("{} cannot take its break of {rest}", vehicles.name),
        }
    }
}
