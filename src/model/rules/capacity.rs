//! On no leg may a vehicle carry more than its capacity. Deliveries are on board from the depot, returns
//! until the end, and a pair's load between its two stops.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, Instance, words};

#[derive(Clone, Default)]
pub(crate) struct Capacity;

/// How the load runs along an instance's routes, which tells a quick filter what it can decide.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Flow {
    /// It only falls, so the sum of the demands is its peak.
    Deliveries,
    /// Nothing is on board but the loads of pairs.
    Pairs,
    Mixed,
}

pub(crate) fn flow(instance: &Instance) -> Flow {
    let customers = || instance.customers.iter();
    if customers().any(|customer| customer.returns > 0.0) {
        Flow::Mixed
    } else if instance.pairs().next().is_none() {
        Flow::Deliveries
    } else if customers().any(|customer| customer.demand > 0.0) {
        Flow::Mixed
    } else {
        Flow::Pairs
    }
}

/// What is on board as the vehicle sets out, and as it leaves each activity.
#[inline]
pub(crate) fn on_board(instance: &Instance, activities: &[Activity]) -> impl Iterator<Item = f64> {
    let customers = || activities.iter().filter_map(|activity| Some(&instance.customers[activity.customer()?]));
    let loaded = customers().fold(0.0, |sum, customer| sum + customer.demand);
    let later = customers().scan(loaded, |load, customer| {
        *load += customer.load_change();
        Some(*load)
    });
    [loaded].into_iter().chain(later)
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

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(Overload)) {
        let peak = on_board(route.instance, route.activities).fold(0.0, f64::max);
        route.over(peak, route.vehicle_type.capacity).map(Overload).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Overload(pub Excess);

impl Breach for Overload {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (load, capacity) = self.0.shown(|load| words::number(load, 3));
        match voice {
            Voice::Fact => format!("a load of {load} is over the capacity of {capacity}"),
            Voice::Would => format!("carry {load} with a capacity of {capacity}"),
            Voice::Brief => format!("load {load} is over {capacity}"),
            Voice::Impossible => "too heavy for any vehicle".into(),
            Voice::Proof => {
                format!("its load is {load}, and the capacity of {} is {capacity}", subject.vehicle_type().name)
            }
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        self.0.share_in_minutes()
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicle_type = &mut loosened.fleet[subject.vehicle.type_index];
        let capacity = *vehicle_type.capacity.insert(self.0.rounded_up(1000.0));
        Some(format!("a capacity of {} for every {}", words::number(capacity, 3), vehicle_type.name))
    }
}
