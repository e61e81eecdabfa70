//! The bars of a route's lane: when each lies, how it looks, and what the key calls it.
//!
//! A new kind of bar is added in this file alone. The window, the export and both keys follow.

use std::collections::BTreeSet;

use super::axis::TimeAxis;
use crate::drawing::marks::{Ink, Mark, Paint, Stroke};
use crate::model::{Instance, Report, Schedule, Scheduled, TOLERANCE, Visit};

/// A stop that takes no time must still be seen.
const NARROWEST_STOP: f32 = 3.0;
/// Keeps apart two stops at one place.
const BETWEEN_STOPS: f32 = 0.5;

/// In the order of the key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum BarKind {
    Driving,
    Waiting,
    Setup,
    Service,
    /// Service that has begun, on a day under way.
    Done,
    Failed,
    Reload,
    Transfer,
    Break,
    /// Where the vehicle broke down.
    Breakdown,
    /// Service at a stop that breaks a constraint.
    Violation,
    /// From the close of a window to the start of service. It lies over the other bars.
    Lateness,
    /// The same, for no longer than the stop allows.
    AllowedLateness,
    /// It frames the other bars.
    Overtime,
}

/// The height that a lane's bars fill.
#[derive(Clone, Copy)]
pub(crate) struct Band {
    pub middle: f32,
    pub height: f32,
}

impl BarKind {
    pub fn name(self) -> &'static str {
        match self {
            Self::Driving => "driving",
            Self::Waiting => "waiting",
            Self::Setup => "setup",
            Self::Service => "service",
            Self::Done => "done",
            Self::Failed => "failed",
            Self::Reload => "reload",
            Self::Transfer => "transfer",
            Self::Breakdown => "out of service",
            Self::Break => "break",
            Self::Violation => "breaks a constraint",
            Self::Lateness => "late",
            Self::AllowedLateness => "late, as allowed",
            Self::Overtime => "overtime",
        }
    }

    /// Whether the vehicle stands still for it. Otherwise it drives, or the bar lies over others.
    fn is_halt(self) -> bool {
        !matches!(self, Self::Driving | Self::Lateness | Self::AllowedLateness | Self::Overtime)
    }

    /// Kinds differ in shape, since colour tells the vehicles apart.
    pub fn mark(self, [left, right]: [f32; 2], band: Band, colour: [u8; 3]) -> Mark {
        let (top, bottom) = (band.middle - band.height / 2.0, band.middle + band.height / 2.0);
        let strip = |top, bottom, ink| Mark::Rectangle([[left, top], [right, bottom]], 0.0, Paint::filled(ink));
        let block = |corner: f32, paint| {
            let (centre, half) = (left.midpoint(right), (right - left - BETWEEN_STOPS).max(NARROWEST_STOP) / 2.0);
            Mark::Rectangle([[centre - half, top], [centre + half, bottom]], half.min(corner), paint)
        };
        match self {
            Self::Driving => strip(band.middle - 1.0, band.middle + 1.0, Ink::Colour(colour)),
            Self::Waiting => strip(top, bottom, Ink::Tint(colour)),
            Self::Setup => strip(band.middle - band.height / 4.0, band.middle + band.height / 4.0, Ink::Colour(colour)),
            Self::Service => block(2.0, Paint::filled(Ink::Colour(colour))),
            Self::Done => block(2.0, Paint::filled(Ink::Tint(colour)).outlined(Ink::Colour(colour), 1.0)),
            Self::Failed => block(0.0, Paint::filled(Ink::Paper).outlined(Ink::Alarm, 1.5)),
            Self::Reload => block(0.0, Paint::filled(Ink::Strong)),
            Self::Transfer => block(0.0, Paint::filled(Ink::Strong).outlined(Ink::Caution, 1.5)),
            Self::Breakdown => {
                // Just after the end, where the line of the present does not hide it.
                let half = band.height / 2.5;
                let middle = left + 2.0 * half;
                let corner = |across: f32, down: f32| [middle + across * half, band.middle + down * half];
                let cross =
                    [corner(-1.0, -1.0), corner(1.0, 1.0), corner(0.0, 0.0), corner(1.0, -1.0), corner(-1.0, 1.0)];
                Mark::line(cross, Ink::Alarm, 2.5)
            }
            Self::Break => block(band.height / 2.0, Paint::filled(Ink::Paper).outlined(Ink::Colour(colour), 1.5)),
            Self::Violation => block(2.0, Paint::filled(Ink::Alarm).outlined(Ink::Strong, 1.0)),
            Self::Lateness => strip(top - 3.0, top, Ink::Alarm),
            // A hook down to the service, which shows however few the minutes are.
            Self::AllowedLateness => {
                let left = left.min(right - NARROWEST_STOP);
                Mark::line([[left, top], [left, top - 2.5], [right, top - 2.5], [right, top]], Ink::Caution, 2.0)
            }
            Self::Overtime => {
                let (top, bottom) = (top - 1.5, bottom + 1.5);
                let frame = vec![[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
                Mark::Line(frame, Stroke { ink: Ink::Strong, width: 1.0, dash: Some(3.0) })
            }
        }
    }

    /// For the key, in no vehicle's colour.
    pub fn sample(self, across: [f32; 2], band: Band) -> Mark {
        const GREY: [u8; 3] = [0x7a, 0x84, 0x90];
        self.mark(across, band, GREY)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Bar {
    pub kind: BarKind,
    pub from: f64,
    pub to: f64,
    /// The stop whose service this is.
    pub serves: Option<usize>,
}

impl Bar {
    /// Nothing if it takes no time.
    fn lasting(kind: BarKind, from: f64, to: f64) -> Option<Self> {
        (from < to).then_some(Self { kind, from, to, serves: None })
    }

    pub fn across(self, axis: TimeAxis) -> [f32; 2] {
        [axis.x(self.from), axis.x(self.to)]
    }

    pub fn mark(self, axis: TimeAxis, band: Band, colour: [u8; 3]) -> Mark {
        self.kind.mark(self.across(axis), band, colour)
    }
}

/// In the order of drawing. The vehicle drives whenever it does nothing else.
pub(crate) fn bars(instance: &Instance, schedule: &Schedule) -> Vec<Bar> {
    let halts: Vec<Bar> = schedule.activities().flat_map(|activity| bars_of(schedule, activity)).collect();
    let overtime = Some(schedule.overtime(instance)).filter(|&minutes| minutes > TOLERANCE);
    let overtime = overtime.and_then(|minutes| Bar::lasting(BarKind::Overtime, schedule.end - minutes, schedule.end));
    let (mut bars, mut free) = (Vec::from_iter(overtime), schedule.departure);
    for halt in halts.iter().filter(|halt| halt.kind.is_halt()) {
        bars.extend(Bar::lasting(BarKind::Driving, free, halt.from));
        free = halt.to;
    }
    bars.extend(Bar::lasting(BarKind::Driving, free, schedule.end));
    bars.extend(halts);
    let has_broken_down = schedule.progress.as_ref().is_some_and(|progress| progress.stands_at.is_some());
    bars.extend(has_broken_down.then_some(Bar {
        kind: BarKind::Breakdown,
        from: schedule.end,
        to: schedule.end,
        serves: None,
    }));
    bars
}

pub(crate) fn bars_of(schedule: &Schedule, activity: Scheduled<'_>) -> impl Iterator<Item = Bar> + use<> {
    let (arrival, from, to) = activity.times();
    let whole = |kind| [None, None, Some(Bar { kind, from, to, serves: None })];
    let own = match activity {
        Scheduled::Stop(visit) => bars_of_visit(schedule, visit),
        Scheduled::Reload(reload) if reload.from.is_some() => whole(BarKind::Transfer),
        Scheduled::Reload(_) => whole(BarKind::Reload),
        Scheduled::Break(_) => whole(BarKind::Break),
    };
    [Bar::lasting(BarKind::Waiting, arrival, from)].into_iter().chain(own).flatten()
}

fn bars_of_visit(schedule: &Schedule, visit: &Visit) -> [Option<Bar>; 3] {
    let lateness = if schedule.is_late_as_allowed(visit) { BarKind::AllowedLateness } else { BarKind::Lateness };
    let kind = match visit {
        _ if visit.has_failed => BarKind::Failed,
        _ if schedule.has_begun(visit) => BarKind::Done,
        _ if schedule.is_broken_at(visit) => BarKind::Violation,
        _ => BarKind::Service,
    };
    let is_set_up = visit.start + visit.setup;
    [
        Bar::lasting(lateness, visit.start - visit.late, visit.start),
        Bar::lasting(BarKind::Setup, visit.start, is_set_up),
        Some(Bar { kind, from: is_set_up, to: visit.departure, serves: Some(visit.customer) }),
    ]
}

/// What a plan's key has to explain.
pub(crate) fn kinds_in(instance: &Instance, report: &Report) -> BTreeSet<BarKind> {
    report.routes.iter().flat_map(|schedule| bars(instance, schedule)).map(|bar| bar.kind).collect()
}

#[cfg(test)]
mod tests {
    use super::BarKind::*;
    use super::*;
    use crate::model::tests::full_day::full_day;
    use crate::model::tests::{instance_of, plan_of};
    use crate::model::{Customer, VehicleType};

    #[test]
    fn a_lane_accounts_for_every_minute_and_the_key_names_only_what_it_shows() {
        // Stops lie 10 apart, and take 5. The first fixes the departure, the second waits, and the third is late.
        let stops = [("a", 10.0, 10.0, 10.0), ("b", 20.0, 40.0, 60.0), ("c", 30.0, 0.0, 50.0)];
        let stops = stops.map(|(id, x, from, to)| Customer::new(id, x, 0.0).with_window(from, to).with_service(5.0));
        let instance = instance_of([VehicleType::new("van")], stops);
        let report = Report::of(&instance, &plan_of(&[&[0, 1, 2]]));
        let lane = Vec::from_iter(bars(&instance, &report.routes[0]).iter().map(|bar| (bar.kind, bar.from, bar.to)));
        let driving = [(Driving, 0.0, 10.0), (Driving, 15.0, 25.0), (Driving, 45.0, 55.0), (Driving, 60.0, 90.0)];
        assert_eq!(lane[..4], driving);
        assert_eq!(lane[4..7], [(Service, 10.0, 15.0), (Waiting, 25.0, 40.0), (Service, 40.0, 45.0)]);
        assert_eq!(lane[7..], [(Lateness, 50.0, 55.0), (Violation, 55.0, 60.0)]);
        assert_eq!(kinds_in(&instance, &Report::of(&instance, &plan_of(&[&[0]]))), [Driving, Service].into());
    }

    #[test]
    fn a_break_splits_its_leg_and_allowed_lateness_breaks_nothing() {
        let (instance, plan) = full_day();
        let lane = bars(&instance, &Report::of(&instance, &plan).routes[0]);
        let times = |kind| Vec::from_iter(lane.iter().filter(|bar| bar.kind == kind).map(|bar| (bar.from, bar.to)));
        assert_eq!(times(Driving), [(480.0, 510.0), (525.0, 555.0), (575.0, 590.0), (620.0, 665.0), (675.0, 735.0)]);
        assert_eq!(times(Service), [(515.0, 525.0), (665.0, 675.0)]);
        let once = [(510.0, 515.0), (555.0, 575.0), (590.0, 620.0), (660.0, 665.0), (720.0, 735.0)];
        assert_eq!([Setup, Reload, Break, AllowedLateness, Overtime].map(times).concat(), once);
        assert_eq!([Violation, Lateness, Waiting].map(times).concat(), []);
    }
}
