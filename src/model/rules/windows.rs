//! Service starts within the customer's window. A vehicle that is early waits.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, Window};

#[derive(Clone, Default)]
pub(crate) struct Windows;

impl Rule for Windows {
    type Breach = Late;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| customer.window != Window::default())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (call, _, customer) in route.stops() {
            let call = &mut timetable.calls[call];
            (call.opens, call.closes) = (customer.window.opens(), customer.window.closes());
        }
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, mut report: impl FnMut(Late)) {
        for (call, stop, customer) in route.stops() {
            if let Some(start) = route.over(timetable.starts[call], customer.window.latest) {
                report(Late { customer: stop, start });
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Late {
    pub customer: usize,
    pub start: Excess,
}

impl Breach for Late {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (instance, is_own) = (subject.instance, subject.is_only_newcomer(self.customer));
        let (stop, by) = (subject.mention(self.customer), instance.show_duration(self.start.by()));
        match voice {
            Voice::Fact => format!("{stop} is late by {by}"),
            Voice::Would if is_own => format!("arrive {by} late"),
            Voice::Would => format!("be {by} late at {stop}"),
            Voice::Brief => format!("stop {} late by {by}", instance.customers[self.customer].id),
            Voice::Impossible => "unreachable in its window".into(),
            Voice::Proof => {
                let (arrival, closes) = self.start.shown(|time| instance.show_time(time));
                let (stop, name) = (if is_own { "it" } else { &stop }, &subject.vehicle_type().name);
                format!("{stop} closes at {closes}, and {name} cannot be there before {arrival}")
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.start)
    }

    fn customer(self) -> Option<usize> {
        Some(self.customer)
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let customer = &mut loosened.customers[self.customer];
        let closes = *customer.window.latest.insert(self.start.rounded_up_time(subject.instance));
        let whose = if subject.is_only_newcomer(self.customer) {
            String::new()
        } else {
            format!("keep {} ", customer.mention())
        };
        Some(format!("{whose}open until {}", subject.instance.show_time(closes)))
    }
}
