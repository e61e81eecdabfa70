//! On no leg may a vehicle carry more than its capacity, of any kind of load. Deliveries are on board from the
//! start of their trip, returns until its end, and a pair's load between its two stops.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, BackhaulOrder, Instance, Load, TOLERANCE, VehicleType};

#[derive(Clone, Default)]
pub(crate) struct Capacity;

/// How the load runs along an instance's routes, which tells a quick filter what it can decide.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    /// It only falls, so the sum of the demands is its peak.
    Deliveries,
    /// It falls and then rises, so the sum of the demands or of the returns is its peak.
    OutAndBack,
    /// Nothing is on board but the loads of pairs.
    Pairs,
    Mixed,
}

pub(crate) fn flow(instance: &Instance) -> Flow {
    let customers = || instance.customers.iter();
    let has_pairs = instance.pairs().next().is_some();
    if instance.stand_ins.is_some() || instance.fleet.iter().any(VehicleType::may_reload) {
        Flow::Mixed
    } else if customers().any(|customer| customer.returns.is_some()) {
        let is_sorted = instance.policy.backhauls != BackhaulOrder::Mixed
            && !customers().any(|customer| customer.returns.is_some() && customer.demand.is_some());
        if is_sorted && !has_pairs { Flow::OutAndBack } else { Flow::Mixed }
    } else if !has_pairs {
        Flow::Deliveries
    } else if customers().any(|customer| customer.demand.is_some()) {
        Flow::Mixed
    } else {
        Flow::Pairs
    }
}

/// Calls `leaving` with what is on board of one kind as the vehicle sets out, and as it leaves each activity.
#[inline]
pub(crate) fn on_board(instance: &Instance, activities: &[Activity], kind: usize, mut leaving: impl FnMut(f64)) {
    let mut load = 0.0;
    for trip in activities.split(|activity| matches!(activity, Activity::Reload(_))) {
        let stops = || trip.iter().filter_map(|stop| stop.customer());
        load = stops().fold(load, |sum, stop| sum + instance.customers[stop].demand[kind]);
        leaving(load);
        let mut returns = 0.0;
        for stop in stops() {
            let customer = &instance.customers[stop];
            (load, returns) = (load + customer.load_change(kind), returns + customer.returns[kind]);
            if let Some(part) = instance.part(stop) {
                (load, returns) = (load + part.load_change[kind], returns + part.returns[kind]);
            }
            leaving(load);
        }
        load -= returns;
    }
}

/// For a route whose greatest load of each kind is known.
pub(crate) fn overloads(vehicles: &VehicleType, peak: Load) -> impl Iterator<Item = Overload> {
    vehicles.capacity.iter().enumerate().filter_map(move |(kind, &capacity)| {
        let load = Excess { value: peak[kind], limit: capacity? };
        (load.by() > 10.0 * TOLERANCE + load.value * 1e-14).then_some(Overload { kind, load })
    })
}

impl Rule for Capacity {
    type Breach = Overload;
    const STAGE: Stage = Stage::Sequence;

    fn applies(_: &Instance) -> bool {
        true
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(Overload)) {
        for kind in 0..route.instance.load_count() {
            let Some(capacity) = route.vehicle_type.capacity[kind] else { continue };
            let mut peak = 0.0;
            on_board(route.instance, route.activities, kind, |load| peak = if load > peak { load } else { peak });
            if let Some(load) = route.over(peak, capacity) {
                report(Overload { kind, load });
            }
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Overload {
    pub kind: usize,
    pub load: Excess,
}

impl Breach for Overload {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (load, capacity) = self.load.shown(|load| subject.instance.show_amount(self.kind, load));
        match voice {
            Voice::Fact => format!("a load of {load} is over the capacity of {capacity}"),
            Voice::Would => format!("carry {load} with a capacity of {capacity}"),
            Voice::Brief => format!("load {load} is over {capacity}"),
            Voice::Impossible => format!("too {} for any vehicle", if self.kind == 0 { "heavy" } else { "large" }),
            Voice::Proof => {
                format!("its load is {load}, and the capacity of {} is {capacity}", subject.vehicle_type().name)
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.load)
    }

    fn is_like(self, other: Self) -> bool {
        self.kind == other.kind
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        self.load.share_in_minutes()
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let capacity = *vehicle_type.capacity[self.kind].insert(self.load.rounded_up(1000.0));
        Some(format!(
            "a capacity of {} for every {}",
            subject.instance.show_amount(self.kind, capacity),
            vehicle_type.name
        ))
    }
}
