//! A route that might be driven, judged by the plain check, and in words what stands against it.

use crate::model::{Instance, Objective, Schedule, Score, Vehicle, Violation, words};

/// Misses of every kind are compared in minutes. A load of twice the capacity counts as this many.
const DOUBLE_LOAD: f64 = 200.0;
/// What no change of a limit can mend.
pub(super) const HOPELESS: f64 = 1e12;

pub(super) fn overload_in_minutes(excess: f64, capacity: f64) -> f64 {
    if excess > 0.0 { (DOUBLE_LOAD * excess / capacity).min(HOPELESS / 2.0) } else { 0.0 }
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub stops: Vec<usize>,
    pub schedule: Schedule,
    /// The violations that the route did not have before.
    pub faults: Vec<Violation>,
}

impl Trial {
    pub fn of(instance: &Instance, vehicle: Vehicle, stops: Vec<usize>, tolerated: &[Violation]) -> Self {
        let schedule = Schedule::of(instance, vehicle, &stops);
        let faults = schedule.violations.iter().copied().filter(|fault| !fault.is_within(tolerated)).collect();
        Self { stops, schedule, faults }
    }

    pub fn vehicle(&self) -> Vehicle {
        self.schedule.vehicle
    }

    pub fn fits(&self) -> bool {
        self.faults.is_empty()
    }

    /// What this route adds to the objective in place of `before`, to sort by.
    pub fn added(&self, before: &Schedule, objective: Objective) -> [f64; 4] {
        let after = &self.schedule;
        let score = Score {
            objective,
            unserved: 0,
            distance: after.distance - before.distance,
            vehicles: usize::from(before.visits.is_empty()),
            cost: after.cost - before.cost,
            passenger_time: after.passenger_time() - before.passenger_time(),
        };
        // Sums taken in another order must not decide between ranks.
        score.ranks().map(|rank| (rank * 1e6).round() + 0.0)
    }

    /// How far it is from fitting.
    pub fn miss(&self, instance: &Instance) -> f64 {
        let minutes = |fault: &Violation| match *fault {
            Violation::Overload { capacity, .. } => overload_in_minutes(fault.excess(), capacity),
            Violation::TooFar { by } => by * instance.pace(),
            _ if fault.excess() > 0.0 => fault.excess(),
            _ => HOPELESS,
        };
        self.faults.iter().map(minutes).sum()
    }

    /// "would arrive 12 min late": every kind of fault, so that none takes the blame for another.
    pub fn describe_faults(&self, instance: &Instance, newcomers: &[usize]) -> String {
        let stop = |customer: usize| instance.customers[customer].mention();
        let time = |minutes| instance.show_duration(minutes);
        let mut faults = self.faults.clone();
        let is_own = |fault: &Violation| fault.customer().is_some_and(|customer| newcomers.contains(&customer));
        faults.sort_by_key(|fault| !is_own(fault));
        let mut said = Vec::new();
        let mut phrases = Vec::new();
        for fault in faults {
            let kind = (std::mem::discriminant(&fault), is_own(&fault));
            if said.contains(&kind) {
                continue;
            }
            said.push(kind);
            phrases.push(match fault {
                Violation::Late { customer, by } if newcomers == [customer] => format!("arrive {} late", time(by)),
                Violation::Late { customer, by } => format!("be {} late at {}", time(by), stop(customer)),
                Violation::Overload { load, capacity } => {
                    format!("carry {} with a capacity of {}", words::number(load, 3), words::number(capacity, 3))
                }
                Violation::LateEnd { by } => format!("end its route {} late", time(by)),
                Violation::TooLong { by } => format!("pass its longest duration by {}", time(by)),
                Violation::TooFar { by } => format!("pass its longest distance by {}", instance.show_distance(by)),
                Violation::LongRide { pickup, by } => {
                    format!("make the ride from {} too long by {}", stop(pickup), time(by))
                }
                Violation::NoWay { from, to } => {
                    format!("find no way from {} to {}", instance.node_id(from), instance.node_id(to))
                }
                _ => format!("break a rule ({})", fault.describe(instance)),
            });
        }
        format!("would {}", phrases.join(" and "))
    }

    /// "van 3 would arrive 12 min late".
    pub fn describe_miss(&self, instance: &Instance, newcomers: &[usize]) -> String {
        format!("{} {}", instance.vehicle_name(self.vehicle()), self.describe_faults(instance, newcomers))
    }

    /// "van 3, after the bakery".
    pub fn describe_place(&self, instance: &Instance, request: &[usize]) -> String {
        let name = instance.vehicle_name(self.vehicle());
        if self.stops.len() == request.len() {
            return format!("{name}, on a new route");
        }
        let place = |stop: usize| match self.stops.iter().take_while(|&&other| other != stop).last() {
            None => "first".to_owned(),
            Some(before) if request.contains(before) => "next".to_owned(),
            Some(&before) => format!("after {}", instance.customers[before].mention()),
        };
        match *request {
            [pickup, delivery] => format!("{name}, pickup {}, delivery {}", place(pickup), place(delivery)),
            _ => format!("{name}, {}", place(request[0])),
        }
    }
}

pub(super) fn by_rank(one: &[f64; 4], other: &[f64; 4]) -> std::cmp::Ordering {
    one.iter().zip(other).fold(std::cmp::Ordering::Equal, |order, (one, other)| order.then(one.total_cmp(other)))
}
