//! A route that might be driven, as the walk finds it, and in words what stands against it.

use std::cmp::Ordering;

use crate::model::rules::reloads::drop_needless;
use crate::model::rules::{RuleSet, Subject, Voice};
use crate::model::{
    Activity, AnyBreach, Breach, Instance, Objective, Ranks, Role, Route, Schedule, Score, Vehicle, Walk,
};

/// An instance and the rules that it uses, which are found once for many trials.
#[derive(Clone, Copy)]
pub(super) struct Tester<'a> {
    pub instance: &'a Instance,
    pub rules: RuleSet,
}

impl<'a> Tester<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        Self { instance, rules: RuleSet::used_by(instance) }
    }

    pub fn schedule(self, route: &Route) -> Schedule {
        Schedule::by(&mut Walk::under(self.rules), self.instance, route)
    }

    pub fn trial(self, route: Route, tolerated: &[AnyBreach]) -> Trial {
        let schedule = self.schedule(&route);
        let faults = schedule.violations.iter().copied().filter(|fault| !fault.is_within(tolerated)).collect();
        Trial { route, schedule, faults }
    }

    /// Takes out each reload that a route does as well without.
    pub fn drop_needless_reloads(self, route: &mut Route) {
        let (mut walk, vehicle, vehicles) =
            (Walk::under(self.rules), route.vehicle, &self.instance.fleet[route.vehicle.type_index]);
        drop_needless(
            &mut route.activities,
            |activity| activity.customer().is_none(),
            |activities| {
                let totals =
                    walk.test(|from, to| self.instance.leg_of(vehicles, from, to), self.instance, vehicle, activities)?;
                Some(totals.distance + totals.charges.penalty)
            },
        );
    }

    /// A request on a route of its own.
    pub fn alone(self, vehicle: Vehicle, request: &[usize]) -> Trial {
        self.trial(Route::new(vehicle, request.iter().copied()), &[])
    }
}

#[derive(Clone, Debug)]
pub(super) struct Trial {
    pub route: Route,
    pub schedule: Schedule,
    /// The violations that the route did not have before.
    pub faults: Vec<AnyBreach>,
}

impl Trial {
    pub fn vehicle(&self) -> Vehicle {
        self.route.vehicle
    }

    pub fn fits(&self) -> bool {
        self.faults.is_empty()
    }

    /// What this route adds to the objective in place of `before`, to sort by.
    pub fn added(&self, before: &Schedule, objective: Objective) -> Ranks {
        let [after, before] =
            [&self.schedule, before].map(|route| Score { objective, ..Score::default() }.with(route).ranks());
        // Sums taken in another order must not decide between ranks.
        std::array::from_fn(|rank| ((after[rank] - before[rank]) * 1e6).round() + 0.0)
    }

    /// How far it is from fitting, in minutes.
    pub fn miss(&self, instance: &Instance) -> f64 {
        self.faults.iter().map(|fault| fault.in_minutes(instance)).sum()
    }

    /// "van 3 would arrive 12 min late". Every rule is named, so that none takes the blame for another.
    pub fn describe_miss(&self, instance: &Instance, newcomers: &[usize]) -> String {
        let is_own = |fault: &AnyBreach| fault.customer().is_some_and(|customer| newcomers.contains(&customer));
        let mut faults = self.faults.clone();
        faults.sort_by_key(|fault| !is_own(fault));
        let mut said: Vec<AnyBreach> = Vec::new();
        for fault in faults {
            if !said.iter().any(|earlier| earlier.is_same_rule(fault) && is_own(earlier) == is_own(&fault)) {
                said.push(fault);
            }
        }
        let subject = Subject { instance, vehicle: self.vehicle(), newcomers };
        let phrases: Vec<String> = said.into_iter().map(|fault| fault.say(Voice::Would, subject)).collect();
        format!("{} would {}", instance.vehicle_name(self.vehicle()), phrases.join(" and "))
    }

    /// "van 3, after the bakery".
    pub fn describe_position(&self, instance: &Instance, request: &[usize]) -> String {
        let name = instance.vehicle_name(self.vehicle());
        if self.route.activities.len() == request.len() {
            return format!("{name}, on a new route");
        }
        let earlier =
            |stop: usize| self.route.activities.iter().take_while(move |&&other| other != Activity::Stop(stop));
        let position = |stop: usize| match earlier(stop).last() {
            None => "first".to_owned(),
            Some(&Activity::Stop(before)) if instance.role(before) == Role::Outset => "from where it is".to_owned(),
            Some(Activity::Stop(before)) if request.contains(before) => "next".to_owned(),
            Some(&Activity::Stop(before)) => format!("after {}", instance.customers[before].mention()),
            Some(Activity::Reload(_)) => "after a reload".to_owned(),
        };
        match *request {
            [pickup, delivery] => format!("{name}, pickup {}, delivery {}", position(pickup), position(delivery)),
            _ => format!("{name}, {}", position(request[0])),
        }
    }
}

pub(super) fn by_rank(one: &Ranks, other: &Ranks) -> Ordering {
    one.iter().zip(other).fold(Ordering::Equal, |order, (one, other)| order.then(one.total_cmp(other)))
}
