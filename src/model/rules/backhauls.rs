//! By the day's policy, each trip makes all its deliveries before it collects anything, so that nothing
//! collected stands in the way of unloading. The benchmarks also forbid a trip that only collects.

use super::rule::{Breach, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Activity, BackhaulOrder, Customer, Instance, InstanceBuilder};

impl InstanceBuilder {
    /// Has each trip make all its deliveries before it takes any returns.
    pub fn backhauls_last(mut self) -> Self {
        self.0.policy.backhauls = BackhaulOrder::Last;
        self
    }
}

/// Whether a stop counts as a delivery, and whether as a collection. It may be both, or neither.
pub(crate) fn role(order: BackhaulOrder, customer: &Customer) -> (bool, bool) {
    let collects = customer.returns.is_some();
    (customer.demand.is_some() || (order == BackhaulOrder::LastAndNeverAlone && !collects), collects)
}

#[derive(Clone, Default)]
pub(crate) struct Backhauls;

impl Rule for Backhauls {
    type Breach = EarlyCollection;
    const STAGE: Stage = Stage::Sequence;

    fn applies(instance: &Instance) -> bool {
        instance.policy.backhauls != BackhaulOrder::Mixed
    }

    /// A collection that may not go alone can go behind a delivery.
    fn is_monotone(instance: &Instance) -> bool {
        instance.policy.backhauls != BackhaulOrder::LastAndNeverAlone
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, mut report: impl FnMut(EarlyCollection)) {
        let order = route.instance.policy.backhauls;
        for trip in route.activities.split(|activity| matches!(activity, Activity::Reload(_))) {
            let mut roles = trip.iter().filter_map(|stop| stop.customer()).map(|stop| {
                let (delivers, collects) = role(order, &route.instance.customers[stop]);
                let (delivered, collected) =
                    route.instance.part(stop).map_or((false, false), |part| (part.delivers, part.collects));
                (stop, (delivers || delivered, collects || collected))
            });
            let Some((collection, (delivers, _))) = roles.find(|(_, (_, collects))| *collects) else { continue };
            let delivery = roles.find(|(_, (delivers, _))| *delivers).map(|(stop, _)| stop);
            let is_alone =
                order == BackhaulOrder::LastAndNeverAlone && !delivers && trip[0] == Activity::Stop(collection);
            if delivery.is_some() || is_alone {
                report(EarlyCollection { collection, delivery });
            }
        }
    }
}

/// A trip's first collection, and the next delivery after it. With none, the trip has no delivery at all.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct EarlyCollection {
    pub collection: usize,
    pub delivery: Option<usize>,
}

impl Breach for EarlyCollection {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let at = subject.mention(self.collection);
        let what = match self.delivery {
            Some(delivery) => format!("at {at} before it delivers to {}", subject.mention(delivery)),
            None => format!("at {at} with no delivery before"),
        };
        match voice {
            Voice::Fact | Voice::Proof => format!("the route collects {what}"),
            Voice::Would => format!("collect {what}"),
            Voice::Brief => "collects too early".into(),
            Voice::Impossible => "deliveries must come first".into(),
        }
    }

    fn customer(self) -> Option<usize> {
        Some(self.collection)
    }
}
