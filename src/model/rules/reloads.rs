//! A vehicle may go back to one of its reload depots, to leave what it has collected and load its next
//! deliveries. That takes its reload time. The part of a route between two depots is a trip.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, Instance, VehicleType, words};

impl VehicleType {
    /// Lets a vehicle load again at these depots, by the order in which they were added. Each reload takes
    /// `minutes`, and a route has at most `most` of them, if that is given.
    #[must_use]
    pub fn with_reloads(mut self, depots: impl IntoIterator<Item = usize>, minutes: f64, most: Option<usize>) -> Self {
        (self.reload_depots, self.reload_time, self.most_reloads) = (depots.into_iter().collect(), minutes, most);
        self
    }

    pub(crate) fn may_reload(&self) -> bool {
        !self.reload_depots.is_empty() && self.most_reloads != Some(0)
    }

    /// The most of one kind of load that one can deliver in a day, as far as its capacity tells.
    pub(crate) fn day_capacity(&self, kind: usize) -> f64 {
        let trips = if self.may_reload() { self.most_reloads.map(|most| most as f64 + 1.0) } else { Some(1.0) };
        trips.map_or(f64::INFINITY, |trips| trips * self.load_limit(kind))
    }
}

/// A reload that comes with a new stop, and starts or ends a trip there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct NewReload {
    pub depot: usize,
    pub is_before: bool,
}

impl NewReload {
    /// Those that would leave no trip empty, for a stop between two depots, stops, or one of each.
    pub fn choices(vehicles: &VehicleType, follows_depot: bool, precedes_depot: bool) -> impl Iterator<Item = Self> {
        let sides = [(!follows_depot).then_some(true), (!precedes_depot).then_some(false)].into_iter().flatten();
        sides.flat_map(|is_before| vehicles.reload_depots.iter().map(move |&depot| Self { depot, is_before }))
    }

    /// Where it goes, once the stop is at `at`.
    pub fn position(self, at: usize) -> usize {
        at + usize::from(!self.is_before)
    }
}

/// Takes out each reload that the route does as well without. `cost` is `None` for a route that breaks a rule.
pub(crate) fn drop_needless<T: Copy>(
    route: &mut Vec<T>,
    is_reload: impl Fn(T) -> bool,
    mut cost: impl FnMut(&[T]) -> Option<f64>,
) {
    let mut present = None;
    for at in (0..route.len()).rev() {
        if is_reload(route[at]) {
            let before = *present.get_or_insert_with(|| cost(route).unwrap_or(f64::INFINITY));
            let reload = route.remove(at);
            match cost(route).filter(|&after| after <= before) {
                Some(after) => present = Some(after),
                None => route.insert(at, reload),
            }
        }
    }
}

#[derive(Clone, Default)]
pub(crate) struct Reloads;

impl Rule for Reloads {
    type Breach = BadReload;
    const STAGE: Stage = Stage::Sequence;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicles| !vehicles.reload_depots.is_empty())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        route.reloads().for_each(|(call, _)| timetable.calls[call].service = route.vehicle_type.reload_time);
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(BadReload)) {
        let vehicles = route.vehicle_type;
        let depots = || route.reloads().map(|(_, depot)| depot);
        depots()
            .filter(|depot| !vehicles.reload_depots.contains(depot))
            .map(BadReload::NotAllowed)
            .for_each(&mut report);
        let too_many = route.over(depots().count() as f64, vehicles.most_reloads.map(|most| most as f64));
        too_many.map(BadReload::TooMany).into_iter().for_each(report);
    }
}

impl Itinerary<'_> {
    /// Each reload's call and depot.
    #[inline]
    pub(super) fn reloads(&self) -> impl Iterator<Item = (usize, usize)> {
        self.activities.iter().zip(1..).filter_map(|(activity, call)| match *activity {
            Activity::Reload(depot) => Some((call, depot)),
            Activity::Stop(_) => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum BadReload {
    /// At this depot.
    NotAllowed(usize),
    TooMany(Excess),
}

impl Breach for BadReload {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let what = match self {
            Self::NotAllowed(depot) => format!("at {}, where it may not", subject.instance.depots[depot].mention()),
            Self::TooMany(Excess { value, limit }) => {
                format!("{}, where {limit} is the most", words::count(value as usize, "time"))
            }
        };
        match voice {
            Voice::Fact | Voice::Proof => format!("the route reloads {what}"),
            Voice::Would => format!("reload {what}"),
            Voice::Brief | Voice::Impossible => "a reload that is not allowed".into(),
        }
    }

    fn excess(self) -> Option<Excess> {
        if let Self::TooMany(excess) = self { Some(excess) } else { None }
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        self.excess().unwrap_or(Excess { value: 1.0, limit: 0.0 }).share_in_minutes()
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicles = &mut loosened.fleet[subject.vehicle.type_index];
        let most = *vehicles.most_reloads.insert(self.excess()?.value as usize);
        Some(format!("up to {} for every {}", words::count(most, "reload"), vehicles.name))
    }
}
