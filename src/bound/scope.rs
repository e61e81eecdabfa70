//! What the bound makes of each rule and objective, and why there may be none.

use std::fmt;

use crate::model::clock::HOUR;
use crate::model::rules::{RuleId, RuleSet};
use crate::model::{Instance, Objective, Travel, VehicleType};

/// Passengers' time is only known of a whole route, so every route must be listed.
const MOST_STOPS_UNDER_SERVICE: usize = 40;

/// What the relaxation does with a rule. Listed routes are priced by the walk, which knows them all.
enum Treatment {
    Modelled,
    /// In whole or in part, it lets more routes through or charges them less. The text names what is relaxed.
    Relaxed(&'static str),
    /// Leaving it out could make the bound too high.
    Refused(NoBound),
}

fn treatment(rule: RuleId) -> Treatment {
    use Treatment::{Modelled, Refused, Relaxed};
    match rule {
        RuleId::Skills
        | RuleId::Assignment
        | RuleId::DayOff
        | RuleId::UsualDriver
        | RuleId::Capacity
        | RuleId::Backhauls
        | RuleId::Ways
        | RuleId::Rates
        | RuleId::Windows
        | RuleId::SeveralWindows
        | RuleId::Shift
        | RuleId::Once => Modelled,
        // Only the tightest of these is followed along a route, and a duration counts no waiting.
        RuleId::MostStops | RuleId::LongestDistance | RuleId::LongestDriving | RuleId::LongestDuration => {
            Relaxed("limits on a route")
        }
        RuleId::Pairs => Relaxed("pairs"),
        RuleId::Rides => Relaxed("longest rides"),
        RuleId::Reloads => Relaxed("the number of reloads"),
        RuleId::Lateness => Relaxed("the cost of lateness"),
        RuleId::Setup => Relaxed("setup at a shared place"),
        RuleId::Releases => Relaxed("release times"),
        RuleId::Breaks => Relaxed("breaks"),
        RuleId::PaidTime => Relaxed("paid waiting and overtime"),
        RuleId::Underway => Refused(NoBound::UnderWay),
    }
}

fn treatments(instance: &Instance) -> impl Iterator<Item = Treatment> {
    let used = RuleSet::used_by(instance);
    RuleId::ALL.iter().copied().filter(move |&rule| used.has(rule)).map(treatment)
}

/// What this instance uses that a bound short of the optimum may leave out of account.
pub(crate) fn relaxed_rules(instance: &Instance) -> Vec<&'static str> {
    let rules = treatments(instance).filter_map(|treatment| match treatment {
        Treatment::Modelled | Treatment::Refused(_) => None,
        Treatment::Relaxed(name) => Some(name),
    });
    let others = [(instance.load_count() > 1, "all kinds of load but one"), (instance.policy.balance > 0.0, "balance")];
    let mut names = Vec::new();
    for name in rules.chain(others.into_iter().filter_map(|(is_used, name)| is_used.then_some(name))) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// Why there is no bound.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum NoBound {
    /// With what the instance lacks.
    Incomplete(String),
    UnderWay,
    FewestVehicles,
    PassengerTime,
    /// With a stop that can never be served, if one is known.
    NoPlan(Option<String>),
    NothingProved,
}

impl fmt::Display for NoBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Incomplete(lack) => f.write_str(lack),
            Self::UnderWay => f.write_str("the day is under way, and what has happened need not keep the rules"),
            Self::FewestVehicles => f.write_str(
                "this objective ranks plans by their vehicles first, so no one figure bounds them; \
                 the objective cost, with a cost for each vehicle, has a bound",
            ),
            Self::PassengerTime => {
                f.write_str("passengers' time has a bound only on a day so small that every route can be listed")
            }
            Self::NoPlan(None) => f.write_str("no plan serves every stop, and the bound is on plans that do"),
            Self::NoPlan(Some(stop)) => {
                write!(f, "{stop} can never be served, and the bound is on plans that serve every stop")
            }
            Self::NothingProved => f.write_str("nothing above zero was proved in the time given"),
        }
    }
}

pub(super) fn verify_scope(instance: &Instance, objective: Objective) -> Result<(), NoBound> {
    instance.verify_complete().map_err(|lack| NoBound::Incomplete(lack.to_string()))?;
    for treatment in treatments(instance) {
        if let Treatment::Refused(reason) = treatment {
            return Err(reason);
        }
    }
    match objective {
        Objective::Distance | Objective::Cost => Ok(()),
        Objective::Vehicles => Err(NoBound::FewestVehicles),
        Objective::Service if !instance.has_passengers() => Err(NoBound::FewestVehicles),
        Objective::Service if instance.customers.len() > MOST_STOPS_UNDER_SERVICE => Err(NoBound::PassengerTime),
        Objective::Service => Ok(()),
    }
}

/// What every plan's cost is a whole number of, where legs are rounded and nothing else counts.
pub(super) fn cost_step(instance: &Instance, objective: Objective) -> Option<f64> {
    let Travel::Straight(rounding) = instance.travel else { return None };
    let is_distance_alone = objective == Objective::Distance
        && RuleSet::used_by(instance).and(RuleSet::CHARGING).is_empty()
        && !instance.has_prizes()
        && instance.policy.balance == 0.0;
    (is_distance_alone && rounding.direction.is_some()).then(|| f64::from(rounding.scale).recip())
}

/// The least that a vehicle adds to the objective, for its use and for each unit of what it does.
#[derive(Clone, Copy, Default)]
pub(super) struct Tariff {
    pub fixed: f64,
    pub distance: f64,
    /// These three are for each minute.
    pub driving: f64,
    pub serving: f64,
    pub reloading: f64,
    /// 1 where penalties count, and otherwise 0.
    pub penalties: f64,
}

impl Tariff {
    pub fn of(vehicles: &VehicleType, objective: Objective) -> Self {
        match objective {
            Objective::Distance | Objective::Vehicles => Self { distance: 1.0, penalties: 1.0, ..Self::default() },
            Objective::Cost => Self {
                fixed: vehicles.fixed_cost,
                distance: vehicles.distance_cost,
                driving: (vehicles.hourly_cost + vehicles.driving_cost) / HOUR,
                serving: (vehicles.hourly_cost + vehicles.task_cost) / HOUR,
                reloading: vehicles.hourly_cost / HOUR,
                penalties: 1.0,
            },
            Objective::Service => Self::default(),
        }
    }

    pub fn of_leg(self, (distance, time): (f64, f64)) -> f64 {
        self.distance * distance + self.driving * time
    }
}

/// A limit, with more room than the check allows for rounding.
pub(super) fn lenient(limit: f64) -> f64 {
    limit + 1e-5 + 1e-11 * limit.abs()
}

/// The fewest trips that can bring and fetch all that some stops must have.
#[derive(Clone)]
pub(super) struct Haulage<'a> {
    instance: &'a Instance,
    /// For each kind of load: the largest capacity, and the sums of the demands and of the returns.
    kinds: Vec<[f64; 3]>,
    has_stops: bool,
}

impl<'a> Haulage<'a> {
    pub fn of_no_stops(instance: &'a Instance) -> Self {
        let largest = |kind| instance.fleet.iter().map(|vehicles| vehicles.load_limit(kind)).fold(0.0, f64::max);
        let kinds = (0..instance.load_count()).map(|kind| [lenient(largest(kind)), 0.0, 0.0]).collect();
        Self { instance, kinds, has_stops: false }
    }

    /// An optional stop needs nothing.
    pub fn add(&mut self, stop: usize) {
        if !self.instance.is_optional(stop) {
            let customer = &self.instance.customers[stop];
            self.has_stops = true;
            for (kind, [_, demands, returns]) in self.kinds.iter_mut().enumerate() {
                (*demands, *returns) = (*demands + customer.demand[kind], *returns + customer.returns[kind]);
            }
        }
    }

    pub fn trips(&self) -> f64 {
        let each = self.kinds.iter().map(|[capacity, demands, returns]| (demands.max(*returns) / capacity).ceil());
        each.fold(f64::from(self.has_stops), f64::max)
    }
}
