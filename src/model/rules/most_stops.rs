//! A vehicle makes no more than so many stops. Each end of a pair is one, and a transfer is none.

use super::rule::{Breach, Excess, Itinerary, Rule, Stage, Subject, Voice};
use crate::model::timetable::Timetable;
use crate::model::{Instance, Role, VehicleType, words};

impl VehicleType {
    /// The most stops that one route may have.
    #[must_use]
    pub fn with_most_stops(mut self, stops: usize) -> Self {
        self.most_stops = Some(stops);
        self
    }
}

#[derive(Clone, Default)]
pub(crate) struct MostStops;

impl Rule for MostStops {
    type Breach = TooManyStops;
    const STAGE: Stage = Stage::Sequence;

    fn applies(instance: &Instance) -> bool {
        instance.fleet.iter().any(|vehicles| vehicles.most_stops.is_some())
    }

    fn is_monotone(_: &Instance) -> bool {
        true
    }

    fn check(&mut self, route: &Itinerary<'_>, _: &Timetable, report: impl FnMut(TooManyStops)) {
        let most = route.vehicle_type.most_stops.map(|most| most as f64);
        let orders =
            route.stops().filter(|&(_, stop, _)| matches!(route.instance.role(stop), Role::Order | Role::Aboard));
        route.over(orders.count() as f64, most).map(TooManyStops).into_iter().for_each(report);
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct TooManyStops(pub Excess);

impl Breach for TooManyStops {
    fn say(self, voice: Voice, subject: Subject<'_>) -> String {
        let (stops, most) = (words::count(self.0.value as usize, "stop"), self.0.limit);
        match voice {
            Voice::Fact => format!("the route has {stops}, and may have {most}"),
            Voice::Would => format!("make {stops} with a limit of {most}"),
            Voice::Brief => format!("{stops} is over {most}"),
            Voice::Impossible => "too many stops for any vehicle".into(),
            Voice::Proof => format!("it takes {stops}, and {} may make {most}", subject.vehicle_type().name),
        }
    }

    fn excess(self) -> Option<Excess> {
        Some(self.0)
    }

    fn in_minutes(self, _: &Instance) -> f64 {
        self.0.share_in_minutes()
    }

    fn loosen(self, loosened: &mut Instance, subject: Subject<'_>) -> Option<String> {
        let vehicles = &mut loosened.fleet[subject.vehicle.type_index];
        let most = *vehicles.most_stops.insert(self.0.value as usize);
        Some(format!("up to {} for every {}", words::count(most, "stop"), vehicles.name))
    }
}
