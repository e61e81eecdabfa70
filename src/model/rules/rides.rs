//! A pair with a longest ride is a passenger. The ride runs from leaving the pickup to the start of the
//! drop-off, and the objective `service` counts the passenger's wait and any time beyond the direct drive.

use super::rule::{Breach, Charges, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, Instance, Link};

#[derive(Clone, Default)]
pub(crate) struct Rides {
    /// Those of the route that was last charged.
    pub taken: Vec<Ride>,
}

/// How one passenger fares.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Ride {
    pub pickup: usize,
    /// From the start of the pickup's window, if it has one.
    pub wait: f64,
    pub time: f64,
    /// Beyond driving there directly.
    pub extra: f64,
}

/// Each ride's pickup and drop-off, as customers and as calls, and its longest time.
fn rides<'a>(
    route: &Itinerary<'a>,
    timetable: &'a Timetable,
) -> impl Iterator<Item = ([usize; 2], [usize; 2], f64)> + use<'a> {
    route.stops().filter_map(|(call, stop, customer)| {
        let (pickup_call, longest) = timetable.calls[call].ride?;
        Some(([customer.link.as_ref()?.partner, stop], [pickup_call, call], longest))
    })
}

impl Rule for Rides {
    type Breach = LongRide;
    const STAGE: Stage = Stage::Timetable;
    const CHARGES: bool = true;

    fn applies(instance: &Instance) -> bool {
        instance.has_passengers()
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (call, _, customer) in route.stops() {
            if let Some(Link { partner, is_pickup: false, longest_ride: Some(longest), .. }) = customer.link {
                let pickup = route.activities[..call].iter().rposition(|&earlier| earlier == Activity::Stop(partner));
                timetable.calls[call].ride = pickup.map(|pickup| (pickup + 1, longest));
            }
        }
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, mut report: impl FnMut(LongRide)) {
        for ([pickup, _], [from, to], longest) in rides(route, timetable) {
            if let Some(time) = route.over(timetable.ride_time(from, to), longest) {
                report(LongRide { pickup, time });
            }
        }
    }

    fn charge(&mut self, route: &Itinerary<'_>, timetable: &Timetable, charges: &mut Charges) {
        let instance = route.instance;
        self.taken.clear();
        for ([pickup, drop_off], [from, to], _) in rides(route, timetable) {
            let wait =
                instance.customers[pickup].windows.span().earliest.map_or(0.0, |ready| timetable.starts[from] - ready);
            let time = timetable.ride_time(from, to);
            let direct = (route.travel)(instance.node_of(pickup), instance.node_of(drop_off));
            let extra = direct.map_or(0.0, |(_, driving)| (time - driving).max(0.0));
            self.taken.push(Ride { pickup, wait, time, extra });
            charges.passenger_time += wait + extra;
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct LongRide {
    pub pickup: usize,
    pub time: Excess,
}

impl Breach for LongRide {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let show = |minutes| subject.instance.show_duration(minutes);
        let (pickup, by, (least, longest)) =
            (subject.mention(self.pickup), show(self.time.by()), self.time.shown(show));
        match voice {
            Voice::Fact => format!("the ride from {pickup} is too long by {by}"),
            Voice::Would => format!("make the ride from {pickup} too long by {by}"),
            Voice::Brief => format!("ride too long by {by}"),
            Voice::Impossible => "the ride cannot be short enough".into(),
            Voice::Proof => format!("the ride takes at least {least}, and may take {longest}"),
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.time)
    }

    fn customer(self) -> Option<usize> {
        Some(self.pickup)
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let Link { partner, load, .. } = loosened.customers[self.pickup].link?;
        let longest = self.time.rounded_up_time(subject.instance);
        loosened.link(self.pickup, partner, load, Some(longest));
        Some(format!("a ride of {} from {}", subject.instance.show_duration(longest), subject.mention(self.pickup)))
    }
}
