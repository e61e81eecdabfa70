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
        instance.customers.iter().any(|customer| !customer.windows.is_empty())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        for (call, _, customer) in route.stops() {
            let (call, window) = (&mut timetable.calls[call], customer.windows.span());
            (call.opens, call.closes) = (window.opens(), window.closes());
        }
    }

    fn check(&mut self, route: &Itinerary<'_>, timetable: &Timetable, mut report: impl FnMut(Late)) {
        for (call, stop, customer) in route.stops() {
            if let Some(start) = route.over(timetable.starts[call], customer.start_range().1) {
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
        let allowed = instance.customers[self.customer].most_late;
        match voice {
            Voice::Fact if allowed > 0.0 => {
                format!("{stop} is late by {by} more than the {} allowed", instance.show_duration(allowed))
            }
            Voice::Fact => format!("{stop} is late by {by}"),
            Voice::Would if is_own => format!("arrive {by} late"),
            Voice::Would => format!("be {by} late at {stop}"),
            Voice::Brief => format!("stop {} late by {by}", instance.customers[self.customer].id),
            Voice::Impossible => "unreachable in its window".into(),
            Voice::Proof => {
                let (arrival, closes) = self.start.shown(|time| instance.show_time(time));
                let (stop, name) = (if is_own { "it" } else { &stop }, &subject.vehicle_type().name);
                let ends = if allowed > 0.0 { "may start no later than" } else { "closes at" };
                format!("{stop} {ends} {closes}, and {name} cannot be there before {arrival}")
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
        let closes =
            Excess { value: self.start.value - customer.most_late, ..self.start }.rounded_up_time(subject.instance);
        let last = customer.windows.iter().position(|window| window.latest == customer.windows.span().latest)?;
        customer.windows.set(last, Window { latest: Some(closes), ..customer.windows[last] });
        let whose = if subject.is_only_newcomer(self.customer) {
            String::new()
        } else {
            format!("keep {} ", customer.mention())
        };
        Some(format!("{whose}open until {}", subject.instance.show_time(closes)))
    }
}
