//! A route's times before and after a change: the rows of the time axis.

use std::collections::HashMap;

use super::scene::Scene;
use crate::model::rules::{RuleId, RuleSet};
use crate::model::{Activity, Gauge, Route, Schedule, Scheduled, TOLERANCE, Window, Windows};
use crate::solver::trace::Change;

/// The rules of time that the classic method's earliest starts leave to the walk.
const BEYOND_EARLIEST_STARTS: RuleSet = RuleSet::of(&[
    RuleId::SeveralWindows,
    RuleId::Lateness,
    RuleId::Setup,
    RuleId::Releases,
    RuleId::Breaks,
    RuleId::Reloads,
]);

/// A customer, a reload, a break or the end depot.
pub(super) struct Halt<'a> {
    pub name: &'a str,
    pub windows: Windows,
    /// How long after a window it may start.
    pub most_late: f64,
    pub minutes: f64,
    pub start: f64,
    /// Its start before the change. A new one has none.
    pub was: Option<f64>,
    /// As it leaves, of the kind that fills the route most.
    pub load: Option<f64>,
}

impl Halt<'_> {
    pub fn is_late(&self) -> bool {
        self.windows.lateness(self.start, 10.0 * TOLERANCE) > 0.0
    }

    pub fn is_too_late(&self) -> bool {
        self.start > self.windows.span().closes() + self.most_late + TOLERANCE
    }
}

/// What stays the same through a change. A reload is known by how many come before it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Identity {
    Stop(usize),
    Reload(usize),
    Break(usize),
    End,
}

/// Whether the times are the earliest starts, behind c3. Otherwise they are the checked timetable.
pub(super) fn shows_earliest_starts(scene: &Scene) -> bool {
    RuleSet::used_by(scene.instance()).and(BEYOND_EARLIEST_STARTS).is_empty()
}

/// `schedule` is that of the route after the change.
pub(super) fn halts<'a>(scene: &'a Scene, change: &Change, schedule: &Schedule) -> Vec<Halt<'a>> {
    let (instance, vehicles) = (scene.instance(), &scene.instance().fleet[change.vehicle.type_index]);
    let earlier = starts(scene, &change.before, &Schedule::of(instance, &change.before));
    let (later, kind) = (starts(scene, &change.after, schedule), Gauge::of(instance, schedule).fullest().kind);
    let new_reload = new_reload(change);
    let halts = schedule.activities().map(|activity| {
        let (name, windows, most_late) = match activity {
            Scheduled::Stop(visit) => {
                let customer = &instance.customers[visit.customer];
                (customer.id(), customer.windows.clone(), customer.most_late)
            }
            Scheduled::Reload(reload) => ("reload", instance.depots[reload.depot].hours.into(), 0.0),
            Scheduled::Break(rest) => ("break", vehicles.breaks[rest.index].windows.clone(), 0.0),
        };
        let (identity, (_, start, end)) = (identity(schedule, activity), activity.times());
        let before = match (identity, new_reload) {
            (Identity::Reload(number), Some(new)) if number >= new => {
                (number > new).then(|| Identity::Reload(number - 1))
            }
            _ => Some(identity),
        };
        let (was, load) = (before.and_then(|it| earlier.get(&it).copied()), activity.loads().map(|loads| loads[kind]));
        Halt {
            name,
            windows,
            most_late,
            minutes: end - start,
            start: *later.get(&identity).unwrap_or(&start),
            was,
            load,
        }
    });
    let (opens, closes) = instance.working_hours(vehicles);
    let end = vehicles.end_depot().map(|_| Halt {
        name: "depot",
        windows: Window::between(opens, closes).into(),
        most_late: 0.0,
        minutes: 0.0,
        start: later[&Identity::End],
        was: earlier.get(&Identity::End).copied(),
        load: None,
    });
    halts.chain(end).collect()
}

fn identity(schedule: &Schedule, activity: Scheduled<'_>) -> Identity {
    match activity {
        Scheduled::Stop(visit) => Identity::Stop(visit.customer),
        Scheduled::Reload(reload) => Identity::Reload(schedule.reloads.partition_point(|other| other.leg < reload.leg)),
        Scheduled::Break(rest) => Identity::Break(rest.index),
    }
}

fn starts(scene: &Scene, route: &Route, schedule: &Schedule) -> HashMap<Identity, f64> {
    let earliest = shows_earliest_starts(scene).then(|| scene.trace.earliest_starts(route));
    let start = |leg: usize, checked: f64| earliest.as_ref().map_or(checked, |starts| starts[leg]);
    let each = schedule.activities().map(|it| (identity(schedule, it), start(it.leg(), it.times().1)));
    each.chain([(Identity::End, start(route.activities.len(), schedule.end))]).collect()
}

/// The number of the reload that a change brings, if it brings one.
fn new_reload(change: &Change) -> Option<usize> {
    let reloads = |activities: &[Activity]| activities.iter().filter(|activity| activity.customer().is_none()).count();
    let (before, after) = (&change.before.activities, &change.after.activities);
    let unchanged = before.iter().zip(after).take_while(|(before, after)| before == after).count();
    (reloads(after) > reloads(before)).then(|| reloads(&after[..unchanged]))
}
