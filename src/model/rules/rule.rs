//! What a rule is: the questions that the walk, the desk and the searches put to each one.

use std::convert::Infallible;

use crate::model::timetable::Timetable;
use crate::model::{Activity, Customer, Instance, Vehicle, VehicleType};

/// Something that a route must respect or pay for. A value holds what the rule carries along a route,
/// and is used again from walk to walk, so that walking allocates nothing.
pub(crate) trait Rule: Default {
    type Breach: Breach;

    /// How much has to be known of a route before [`Self::check`] can be asked.
    const STAGE: Stage;

    /// Whether [`Self::charge`] adds anything.
    const CHARGES: bool = false;

    /// Whether the instance uses the rule. One that it does not use costs it nothing.
    fn applies(instance: &Instance) -> bool;

    /// Whether a request that breaks the rule by itself, even by the shortest ways, breaks it on every
    /// route. Only such a rule can prove that a stop is impossible.
    fn is_monotone(instance: &Instance) -> bool;

    /// Adds the rule's limits to the calls, before their times are worked out.
    fn constrain(&mut self, _route: &Itinerary<'_>, _timetable: &mut Timetable) {}

    /// Reports each way in which the route breaks the rule.
    fn check(&mut self, _route: &Itinerary<'_>, _timetable: &Timetable, _report: impl FnMut(Self::Breach)) {}

    /// Adds what the route pays under the rule, once it is timed.
    fn charge(&mut self, _route: &Itinerary<'_>, _timetable: &Timetable, _charges: &mut Charges) {}
}

/// The walk goes through these in order, and the search gives up on a route at the first that fails.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    /// A stop and its vehicle are enough, so a search can ask once for all routes.
    Admission,
    /// The order of the activities is enough.
    Sequence,
    /// The legs have been measured.
    Legs,
    /// The timetable keeps the rule if it can, so the rule is only asked what breaks when it cannot.
    Timetable,
}

/// What a route pays, beside its vehicle and its distance.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Charges {
    /// Costs that count only under the objective `cost`.
    pub cost: f64,
    /// Costs that count under every objective.
    pub penalty: f64,
    /// Passengers' extra ride time and waiting.
    pub passenger_time: f64,
}

/// The distance and the driving time between two nodes, unless there is no way.
pub(crate) type Leg = Option<(f64, f64)>;

/// A route as the rules see it. Activity `n` is call `n + 1` of its timetable, and leg `n` leads to it.
pub(crate) struct Itinerary<'a> {
    pub instance: &'a Instance,
    pub vehicle: Vehicle,
    pub vehicle_type: &'a VehicleType,
    pub activities: &'a [Activity],
    /// These three are known from [`Stage::Legs`] on.
    pub legs: &'a [Leg],
    pub distance: f64,
    pub driving: f64,
    pub travel: &'a dyn Fn(usize, usize) -> Leg,
    /// By how much a limit may be passed before it counts as broken.
    pub tolerance: f64,
}

impl<'a> Itinerary<'a> {
    /// With its legs yet to be measured.
    #[inline]
    pub fn new(
        instance: &'a Instance,
        vehicle: Vehicle,
        activities: &'a [Activity],
        travel: &'a dyn Fn(usize, usize) -> Leg,
        tolerance: f64,
    ) -> Self {
        let vehicle_type = &instance.fleet[vehicle.type_index];
        Self { instance, vehicle, vehicle_type, activities, legs: &[], distance: 0.0, driving: 0.0, travel, tolerance }
    }

    /// Each stop's call, its customer's position, and the customer.
    #[inline]
    pub fn stops(&self) -> impl Iterator<Item = (usize, usize, &'a Customer)> + use<'a> {
        let customers = &self.instance.customers;
        let stops = self.activities.iter().zip(1..).filter_map(|(activity, call)| Some((call, activity.customer()?)));
        stops.map(move |(call, stop)| (call, stop, &customers[stop]))
    }

    /// Where a call is made. The end of an open route is nowhere.
    pub fn node(&self, call: usize) -> Option<usize> {
        match call.checked_sub(1).map(|index| self.activities.get(index)) {
            None => Some(self.vehicle_type.start),
            Some(Some(activity)) => Some(activity.node(self.instance)),
            Some(None) => self.vehicle_type.end_depot(),
        }
    }

    /// The two figures, if the first passes the second by more than rounding can explain.
    #[inline]
    pub fn over(&self, value: f64, limit: impl Into<Option<f64>>) -> Option<Excess> {
        let limit = limit.into()?;
        (value - limit > self.tolerance + value * 1e-14).then_some(Excess { value, limit })
    }
}

/// A figure, and the limit that it passes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Excess {
    pub value: f64,
    pub limit: f64,
}

impl Excess {
    pub fn by(self) -> f64 {
        self.value - self.limit
    }

    /// The two in words. Rounding must not make them read the same.
    pub fn shown(self, show: impl Fn(f64) -> String) -> (String, String) {
        match (show(self.value), show(self.limit)) {
            (value, limit) if value == limit => (format!("just over {value}"), limit),
            figures => figures,
        }
    }

    /// For a limit that is no time: twice the limit counts as much as being this many minutes late.
    pub fn share_in_minutes(self) -> f64 {
        const DOUBLE: f64 = 200.0;
        (DOUBLE * self.by() / self.limit).min(HOPELESS / 2.0)
    }

    /// The value, raised to the next multiple of 1 / `steps`, so that it is shown in full.
    pub fn rounded_up(self, steps: f64) -> f64 {
        (self.value * steps - 1e-9).ceil() / steps
    }

    pub fn rounded_up_time(self, instance: &Instance) -> f64 {
        self.rounded_up(if instance.clock { 1.0 } else { 10.0 })
    }
}

/// In minutes, a breach that no change of a limit can mend.
pub(crate) const HOPELESS: f64 = 1e12;

/// One way in which a route breaks a rule.
pub(crate) trait Breach: Copy + PartialEq {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String;

    /// The limit that is passed, if it can be measured.
    fn excess(self) -> Option<Excess> {
        None
    }

    /// The customer at which it shows, if there is one.
    fn customer(self) -> Option<usize> {
        None
    }

    /// Whether both break the same limit, by whatever amounts.
    fn is_like(self, other: Self) -> bool {
        if self.excess().is_some() { self.customer() == other.customer() } else { self == other }
    }

    /// How bad it is, so that breaches of different rules can be compared.
    fn in_minutes(self, _instance: &Instance) -> f64 {
        self.excess().map_or(HOPELESS, Excess::by)
    }

    /// Changes `loosened`, a copy of the subject's instance, so as to allow it, and says how. It may
    /// change the vehicle's type, the depots of its route, and the request of [`Self::customer`].
    fn loosen(self, _loosened: &mut Instance, _subject: Subject<'_>) -> Option<String> {
        None
    }
}

/// For a rule that forbids nothing by itself.
impl Breach for Infallible {
    fn say(self, _: Voice, _: Subject<'_>) -> String {
        match self {}
    }
}

/// The ways in which a breach is put to a person.
#[derive(Clone, Copy)]
pub(crate) enum Voice {
    /// Of a plan as it is: "stop 7 is late by 12 min".
    Fact,
    /// To follow "van 3 would": "arrive 12 min late".
    Would,
    /// In a narrow cell: "too long by 12 min".
    Brief,
    /// Why a stop is impossible: "too heavy for any vehicle".
    Impossible,
    /// The figures behind that: "its load is 120, and the capacity of van is 100".
    Proof,
}

/// Whom a breach is about.
#[derive(Clone, Copy)]
pub(crate) struct Subject<'a> {
    pub instance: &'a Instance,
    pub vehicle: Vehicle,
    /// The stops that the route is asked to take, which need not be named again.
    pub newcomers: &'a [usize],
}

impl<'a> Subject<'a> {
    pub fn vehicle_type(self) -> &'a VehicleType {
        &self.instance.fleet[self.vehicle.type_index]
    }

    pub fn mention(self, customer: usize) -> String {
        self.instance.customers[customer].mention()
    }

    pub fn is_only_newcomer(self, customer: usize) -> bool {
        self.newcomers == [customer]
    }
}

impl VehicleType {
    /// What a route costs in money.
    pub(crate) fn route_cost(&self, distance: f64, charges: Charges) -> f64 {
        self.fixed_cost + self.distance_cost * distance + charges.cost + charges.penalty
    }
}
