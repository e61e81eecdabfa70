//! A vehicle that is out goes on from where it is, and delivers only what it carries. Any other goods need a call at
//! a depot first.

use super::rule::{Breach, HOPELESS, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, Part, Role};

impl Instance {
    /// `None` on a day that is not under way.
    #[inline]
    pub(crate) fn part(&self, customer: usize) -> Option<&Part> {
        self.stand_ins.as_ref()?.parts.get(customer)
    }

    #[inline]
    pub(crate) fn role(&self, customer: usize) -> Role {
        self.part(customer).map_or(Role::Order, |part| part.role)
    }
}

#[derive(Clone, Default)]
pub(crate) struct Underway;

impl Rule for Underway {
    type Breach = OutOfReach;
    const STAGE: Stage = Stage::Sequence;

    fn applies(instance: &Instance) -> bool {
        instance.stand_ins.is_some()
    }

    /// Goods that a vehicle lacks can be loaded on the way.
    fn is_monotone(_: &Instance) -> bool {
        false
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(OutOfReach)) {
        let Some(stand_ins) = &route.instance.stand_ins else { return };
        if route.stops().any(|(call, stop, _)| call > 1 && route.instance.role(stop) == Role::Outset) {
            report(OutOfReach::InThePast);
        }
        if stand_ins.starts_loaded.get(route.vehicle.type_index) == Some(&true) {
            let first_trip = route.activities.iter().map_while(|activity| activity.customer());
            let from_a_depot = first_trip.filter(|&stop| route.instance.customers[stop].demand.is_some());
            from_a_depot.map(OutOfReach::NotCarried).for_each(report);
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum OutOfReach {
    /// The goods of this customer are somewhere else.
    NotCarried(usize),
    /// Something is put before what the vehicle has done already.
    InThePast,
}

impl Breach for OutOfReach {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let Self::NotCarried(customer) = self else {
            return match voice {
                Voice::Would => "have to go back in time".into(),
                _ => "that time has passed".into(),
            };
        };
        let stop = subject.mention(customer);
        match voice {
            Voice::Fact | Voice::Proof => format!("the goods for {stop} are not on board"),
            Voice::Would => format!("not have the goods for {stop} on board"),
            Voice::Brief | Voice::Impossible => "goods not on board".into(),
        }
    }

    fn customer(self) -> Option<usize> {
        if let Self::NotCarried(customer) = self { Some(customer) } else { None }
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        if self == Self::InThePast { 2.0 * HOPELESS } else { HOPELESS }
    }
}
