//! Arithmetic which proves that the fleet cannot serve every stop.

use super::reach::{Measure, Reach};
use super::suitability::Suitability;
use crate::desk::trial::Tester;
use crate::model::{Customer, Instance, Load, TOLERANCE, VehicleType, words};

/// Up to this many places, the shortest drive to each stop counts towards the work to be done.
const MOST_PLACES_FOR_DRIVES: usize = 700;

/// Some types of vehicle, and the stops that no other type can serve.
pub(super) struct Group<'a> {
    instance: &'a Instance,
    /// Each type, with how many there are.
    fleet: Vec<(&'a VehicleType, f64)>,
    stops: Vec<usize>,
    loads: Vec<Loads>,
    /// Service and driving, at the least.
    work: f64,
}

/// Goods of one kind: to deliver, or handed back.
struct Loads {
    name: &'static str,
    kind: usize,
    of: fn(&Customer) -> &Load,
    ascending: Vec<f64>,
    total: f64,
}

impl<'a> Group<'a> {
    /// `None` if one of the types has as many vehicles as are needed.
    pub fn new(tester: Tester<'a>, suitability: &[Suitability], types: Suitability) -> Option<Self> {
        let instance = tester.instance;
        let fleet = instance.fleet.iter().zip(0..).filter(|&(_, index)| types.includes(index));
        let mut fleet: Vec<_> = fleet
            .map(|(vehicle_type, _)| Some((vehicle_type, vehicle_type.count_at_work()? as f64)))
            .collect::<Option<_>>()?;
        // Only a stop that one more vehicle would surely serve is evidence that vehicles are lacking.
        let can_go_alone = |&stop: &usize| {
            let mut suitable = (0..instance.fleet.len()).filter(|&type_index| suitability[stop].includes(type_index));
            suitable
                .any(|type_index| tester.alone(instance.vehicle_for(&[], type_index), &instance.request(stop)).fits())
        };
        let stops =
            (0..suitability.len()).filter(|&stop| suitability[stop].is_within(types) && !instance.is_optional(stop));
        let stops: Vec<usize> = stops.filter(can_go_alone).collect();
        if fleet.iter().any(|&(_, count)| count > 0.0) {
            fleet.retain(|&(_, count)| count > 0.0);
        }
        let loads = |name, kind: usize, of: fn(&Customer) -> &Load| {
            let mut ascending: Vec<f64> = stops.iter().map(|&stop| of(&instance.customers[stop])[kind]).collect();
            ascending.sort_by(f64::total_cmp);
            Loads { name, kind, of, total: ascending.iter().sum(), ascending }
        };
        let both =
            |kind| [loads("deliveries", kind, |stop| &stop.demand), loads("returns", kind, |stop| &stop.returns)];
        let loads = (0..instance.load_count()).flat_map(both).collect();
        let (nodes, is_uniform) = (instance.node_count(), instance.has_uniform_travel());
        let drive = |to: usize| {
            let legs = (0..nodes).filter(|&from| from != to).map(|from| instance.time(from, to));
            if nodes <= MOST_PLACES_FOR_DRIVES && is_uniform { legs.fold(f64::INFINITY, f64::min) } else { 0.0 }
        };
        let work = stops.iter().map(|&stop| instance.customers[stop].service + drive(instance.node_of(stop))).sum();
        Some(Self { instance, fleet, stops, loads, work })
    }

    /// Roughly how many legs and stops it takes to form a group.
    pub fn effort(instance: &Instance) -> usize {
        let nodes = instance.node_count();
        if nodes <= MOST_PLACES_FOR_DRIVES { nodes * nodes / 4 } else { 20 * nodes }
    }

    pub fn has(&self, stop: usize) -> bool {
        self.stops.binary_search(&stop).is_ok()
    }

    pub fn lack_of_vehicles(&self) -> Option<String> {
        (self.total(|_| 1.0) == 0.0).then(|| format!("it needs {}, and the fleet has none", self.names()))
    }

    /// Only for a stop that has a load of the kind that is in excess.
    pub fn lack_of_room(&self, request: &[usize]) -> Option<String> {
        let (vehicles, stops) = (self.vehicles(), self.whose());
        self.loads.iter().find_map(|loads| {
            let number = |load| self.instance.show_amount(loads.kind, load);
            let limit = |vehicles: &VehicleType| vehicles.day_capacity(loads.kind);
            let own =
                request.iter().map(|&stop| (loads.of)(&self.instance.customers[stop])[loads.kind]).fold(0.0, f64::max);
            if own == 0.0 {
                return None;
            }
            let (name, capacity) = (loads.name, self.total(limit));
            if over(loads.total, capacity) > 1e-6 * self.total(|_| 1.0) {
                let (total, capacity) = (number(loads.total), number(capacity));
                return Some(format!("the {name}{stops} add up to {total}, and {vehicles} can carry {capacity}"));
            }
            let as_heavy = loads.ascending.len() - loads.ascending.partition_point(|&load| load < own);
            let carried = self.total(|vehicle_type| ((limit(vehicle_type) + 1e-6) / own).floor());
            (as_heavy as f64 > carried).then(|| {
                let own = number(own);
                format!("{as_heavy} {name}{stops} are of {own} or more, and {vehicles} can carry {carried} of them")
            })
        })
    }

    pub fn lack_of_hours(&self) -> Option<String> {
        let hours = self.total(|vehicle_type| {
            let (opens, closes) = self.instance.working_hours(vehicle_type);
            (closes - opens).clamp(0.0, vehicle_type.longest_duration.unwrap_or(f64::INFINITY))
        });
        (self.work.is_finite() && over(self.work, hours) > 1e-6 * self.total(|_| 1.0)).then(|| {
            let [work, hours] = [self.work, hours].map(|minutes| self.instance.show_duration(minutes));
            let (vehicles, stops) = (self.vehicles(), self.whose());
            format!("the stops{stops} take at least {work} of work, and {vehicles} can work {hours}")
        })
    }

    /// Looks for more stops than there are vehicles, `stop` among them, no two of which can share a
    /// route. Also returns how many pairs it compared.
    pub fn clash_of_windows(&self, reach: &Reach<'_>, stop: usize) -> (Option<String>, usize) {
        let (instance, vehicles) = (self.instance, self.total(|_| 1.0) as usize);
        if !instance.has_uniform_travel() {
            return (None, 0);
        }
        let mut compared = 0;
        let mut clash = |one: usize, other: usize| {
            compared += 1;
            let ways = [(one, other), (other, one)].map(|(first, second)| {
                let (before, after) = (&instance.customers[first], &instance.customers[second]);
                let spare = after.start_range().1 - before.start_range().0 - before.service;
                (instance.node_of(first), instance.node_of(second), spare)
            });
            ways.iter().all(|&(from, to, spare)| over(reach.direct(0, Measure::Time, from, to), spare) > 0.0)
                && ways.iter().all(|&(from, to, spare)| over(reach.least(0, Measure::Time, from, to), spare) > 0.0)
        };
        let mut rivals: Vec<usize> =
            self.stops.iter().copied().filter(|&other| other != stop && clash(stop, other)).collect();
        let window = |stop: usize| instance.customers[stop].windows.span();
        let apart = |other: usize| {
            (window(other).opens() - window(stop).opens()).abs() + window(other).closes() - window(other).opens()
        };
        rivals.sort_by(|&a, &b| apart(a).total_cmp(&apart(b)));
        let mut clique: Vec<usize> = Vec::new();
        for rival in rivals {
            if clique.len() < vehicles && clique.iter().all(|&member| clash(member, rival)) {
                clique.push(rival);
            }
        }
        let proof = (clique.len() >= vehicles).then(|| {
            let names: Vec<String> =
                [stop].iter().chain(&clique).map(|&stop| instance.customers[stop].mention()).collect();
            let (needed, names) = (names.len(), words::few(&names));
            format!(
                "the windows of {needed} stops ({names}) need a vehicle each, with only {} for them",
                self.vehicles()
            )
        });
        (proof, compared)
    }

    fn total(&self, each: impl Fn(&VehicleType) -> f64) -> f64 {
        self.fleet
            .iter()
            .filter(|&&(_, count)| count > 0.0)
            .map(|&(vehicle_type, count)| count * each(vehicle_type))
            .sum()
    }

    fn vehicles(&self) -> String {
        words::count(self.total(|_| 1.0) as usize, "vehicle")
    }

    fn names(&self) -> String {
        match self.fleet.as_slice() {
            [(only, _)] => only.name.clone(),
            fleet => format!(
                "one of {}",
                words::few(&fleet.iter().map(|(vehicle_type, _)| &vehicle_type.name).collect::<Vec<_>>())
            ),
        }
    }

    /// Narrows "the stops" to those of this group, unless it has the whole fleet.
    fn whose(&self) -> String {
        let in_use = self.instance.fleet.iter().filter(|vehicle_type| vehicle_type.count_at_work() != Some(0)).count();
        if self.fleet.len() >= in_use { String::new() } else { format!(" that need {}", self.names()) }
    }
}

/// By how much a limit is passed beyond any doubt from rounding, or 0.
pub(super) fn over(value: f64, limit: f64) -> f64 {
    if value - limit > 10.0 * TOLERANCE + value * 1e-13 { value - limit } else { 0.0 }
}
