//! The walk: one route, driven through the rules that apply. It is the truth for the check, the desk,
//! Learn, and the searches' last word.

use std::cell::Cell;

use super::rules::{AnyBreach, Charges, Itinerary, Leg, RuleId, RuleSet, Rules, Stage};
use super::timetable::{Call, Timetable};
use super::{Activity, Instance, Route, TOLERANCE, Vehicle};

/// The searches work to [`TOLERANCE`]. Reporting a little more loosely keeps a plan of theirs from being
/// called broken over the order of a sum.
const REPORTING_TOLERANCE: f64 = 4.0 * TOLERANCE;

/// The rules whose charges depend on when each call starts.
const TIMED_CHARGES: RuleSet = RuleSet::CHARGING.and(RuleSet::at(Stage::Timetable));

/// The measures of a route.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Totals {
    pub distance: f64,
    pub driving: f64,
    /// Driving, setup, service and reloading.
    pub work: f64,
    pub charges: Charges,
}

/// Walks routes of one instance. After the first few, a walk allocates nothing.
#[derive(Clone, Default)]
pub(crate) struct Walk {
    pub used: RuleSet,
    legs: Vec<Leg>,
    /// These two hold the details of the last route that was reported on.
    pub rules: Rules,
    pub timetable: Timetable,
}

impl Walk {
    /// Finding the rules reads every customer, so a walk is worth keeping.
    pub fn new(instance: &Instance) -> Self {
        Self::under(RuleSet::used_by(instance))
    }

    pub fn under(used: RuleSet) -> Self {
        Self { used, ..Self::default() }
    }

    /// Drives the whole route, whatever it breaks, and reports all of that.
    pub fn report(
        &mut self,
        instance: &Instance,
        vehicle: Vehicle,
        activities: &[Activity],
        report: impl FnMut(AnyBreach),
    ) -> Totals {
        let vehicles = &instance.fleet[vehicle.type_index];
        self.report_by(|from, to| instance.leg_of(vehicles, from, to), instance, vehicle, activities, report)
    }

    /// As [`Self::report`], with other travel than the instance's.
    pub fn report_by(
        &mut self,
        travel: impl Fn(usize, usize) -> Leg,
        instance: &Instance,
        vehicle: Vehicle,
        activities: &[Activity],
        report: impl FnMut(AnyBreach),
    ) -> Totals {
        self.drive::<false>(travel, instance, vehicle, activities, report).unwrap_or_default()
    }

    /// Holds a route against the rules at times that are given: for each call, its start and how long it lasts.
    pub fn report_as_timed(
        &mut self,
        instance: &Instance,
        route: &Route,
        times: &[(f64, f64)],
        mut report: impl FnMut(AnyBreach),
    ) -> Totals {
        let Self { used, legs, rules, timetable } = self;
        let vehicle_type = &instance.fleet[route.vehicle.type_index];
        let travel = |from, to| instance.leg_of(vehicle_type, from, to);
        let (distance, driving) = route.travelled(instance, usize::MAX);
        let route = Itinerary::new(instance, route.vehicle, &route.activities, &travel, REPORTING_TOLERANCE);
        lay_out(&travel, &route, legs, timetable);
        let route = Itinerary { legs, distance, driving, ..route };
        rules.constrain(*used, &route, timetable);
        timetable.starts = times.iter().map(|&(start, _)| start).collect();
        timetable.calls.iter_mut().zip(times).for_each(|(call, &(_, stay))| call.service = stay);
        for stage in [Stage::Admission, Stage::Sequence, Stage::Legs, Stage::Timetable] {
            rules.check(*used, stage, &route, timetable, &mut report);
        }
        let work = times.iter().fold(driving, |work, (_, stay)| work + stay);
        Totals { distance, driving, work, charges: rules.charge(*used, &route, timetable) }
    }

    /// `None` as soon as the route breaks a rule.
    #[inline]
    pub fn test(
        &mut self,
        travel: impl Fn(usize, usize) -> Leg,
        instance: &Instance,
        vehicle: Vehicle,
        activities: &[Activity],
    ) -> Option<Totals> {
        self.drive::<true>(travel, instance, vehicle, activities, |_| {})
    }

    /// Whether a vehicle may serve a customer at all, whatever else is on its route.
    pub fn admits(instance: &Instance, vehicle: Vehicle, customer: usize) -> bool {
        let (stop, mut is_admitted) = ([Activity::Stop(customer)], true);
        let route = Itinerary::new(instance, vehicle, &stop, &|_, _| None, TOLERANCE);
        let (rules, stage) = (RuleSet::at(Stage::Admission), Stage::Admission);
        Rules::default().check(rules, stage, &route, &Timetable::default(), |_| is_admitted = false);
        is_admitted
    }

    #[inline]
    fn drive<const GIVES_UP: bool>(
        &mut self,
        travel: impl Fn(usize, usize) -> Leg,
        instance: &Instance,
        vehicle: Vehicle,
        activities: &[Activity],
        mut report: impl FnMut(AnyBreach),
    ) -> Option<Totals> {
        if activities.is_empty() {
            return Some(Totals::default());
        }
        let Self { used, legs, rules, timetable } = self;
        // A search makes no reload where the instance has none, but a plan from elsewhere may.
        let used = used.with_if(!GIVES_UP, &[RuleId::Reloads]);
        let is_broken = Cell::new(false);
        let mut report = |violation| {
            is_broken.set(true);
            report(violation);
        };
        let go_on = || (!GIVES_UP || !is_broken.get()).then_some(());

        let tolerance = if GIVES_UP { TOLERANCE } else { REPORTING_TOLERANCE };
        let route = Itinerary::new(instance, vehicle, activities, &travel, tolerance);
        rules.check(used, Stage::Admission, &route, timetable, &mut report);
        rules.check(used, Stage::Sequence, &route, timetable, &mut report);
        go_on()?;

        let (distance, driving) = lay_out(&travel, &route, legs, timetable);
        let route = Itinerary { legs, distance, driving, ..route };
        rules.check(used, Stage::Legs, &route, timetable, &mut report);
        go_on()?;

        rules.constrain(used, &route, timetable);
        let needs_times = !GIVES_UP || !used.and(TIMED_CHARGES).is_empty();
        if !if needs_times { timetable.solve() } else { timetable.can_be_kept() } {
            is_broken.set(true);
            go_on()?;
            timetable.show_what_breaks();
            rules.check(used, Stage::Timetable, &route, timetable, &mut report);
        }
        let work = timetable.calls.iter().fold(driving, |work, call| work + call.service);
        Some(Totals { distance, driving, work, charges: rules.charge(used, &route, timetable) })
    }
}

/// Measures the legs, lists the calls with no limits yet, and gives the distance and the driving time.
#[inline]
fn lay_out(
    travel: &impl Fn(usize, usize) -> Leg,
    route: &Itinerary<'_>,
    legs: &mut Vec<Leg>,
    timetable: &mut Timetable,
) -> (f64, f64) {
    let instance = route.instance;
    let (mut here, mut distance, mut time) = (route.vehicle_type.start, 0.0, 0.0);
    legs.clear();
    timetable.clear();
    timetable.calls.push(Call::new(0.0, 0.0));
    let mut call_at = |node: Option<usize>, service: f64| {
        let leg = node.map_or(Some((0.0, 0.0)), |node| travel(std::mem::replace(&mut here, node), node));
        let (length, driving) = leg.unwrap_or_default();
        (distance, time) = (distance + length, time + driving);
        legs.push(leg);
        timetable.calls.push(Call::new(driving, service));
    };
    for activity in route.activities {
        let service = activity.customer().map_or(0.0, |stop| instance.customers[stop].service);
        call_at(Some(activity.node(instance)), service);
    }
    call_at(route.vehicle_type.end_depot(), 0.0);
    (distance, time)
}
