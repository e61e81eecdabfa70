//! An order cannot leave the depot before its release time, so neither can the trip that carries it.

use std::convert::Infallible;

use super::rule::{Itinerary, Rule, Stage};
use crate::model::timetable::Timetable;
use crate::model::{Activity, Customer, Instance};

impl Customer {
    /// The earliest that its goods can leave the depot.
    #[must_use]
    pub fn with_release(mut self, time: f64) -> Self {
        self.release = Some(time);
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct Releases;

impl Rule for Releases {
    type Breach = Infallible;
    const STAGE: Stage = Stage::Timetable;

    fn applies(instance: &Instance) -> bool {
        instance.customers.iter().any(|customer| customer.release.is_some())
    }

    /// A later trip may leave from a nearer depot.
    fn is_monotone(instance: &Instance) -> bool {
        instance.fleet.iter().all(|vehicles| vehicles.reload_depots.iter().all(|&depot| depot == vehicles.start))
    }

    fn constrain(&mut self, route: &Itinerary<'_>, timetable: &mut Timetable) {
        let mut loading = 0;
        for (activity, call) in route.activities.iter().zip(1..) {
            match *activity {
                Activity::Reload(_) => loading = call,
                Activity::Stop(stop) => {
                    let (depot, release) = (&mut timetable.calls[loading], route.instance.customers[stop].release);
                    depot.opens = depot.opens.max(release.unwrap_or(0.0) - depot.service);
                }
            }
        }
    }
}
