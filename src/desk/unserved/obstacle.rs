//! Proofs that a type of vehicle cannot serve a request, whatever else it does: what the request breaks by
//! itself, on the shortest ways that any route could take.

use super::reach::{Measure, Reach};
use crate::model::rules::{RuleSet, Subject, Voice};
use crate::model::{Activity, AnyBreach, Breach, Instance, Walk};

/// How many types of vehicle a reason names, where each has a cause of its own.
const MOST_NAMED: usize = 4;

pub(super) struct Prover<'a> {
    instance: &'a Instance,
    pub reach: Reach<'a>,
    walk: Walk,
}

impl<'a> Prover<'a> {
    pub fn new(instance: &'a Instance) -> Self {
        let rules = RuleSet::used_by(instance).and(RuleSet::monotone_in(instance));
        Self { instance, reach: Reach::new(instance), walk: Walk::under(rules) }
    }

    pub fn obstacles(&mut self, request: &[usize], type_index: usize) -> Vec<AnyBreach> {
        let direct: Vec<Activity> = request.iter().copied().map(Activity::Stop).collect();
        let found = self.obstacles_on(request, type_index, &direct);
        // The two ends of a pair may have goods of their own, which a reload between them keeps apart.
        if let [pickup, delivery] = direct[..]
            && !found.is_empty()
        {
            let mut ways = self.instance.fleet[type_index].reload_depots.iter().copied().map(Activity::Reload);
            if ways.any(|reload| self.obstacles_on(request, type_index, &[pickup, reload, delivery]).is_empty()) {
                return Vec::new();
            }
        }
        found
    }

    fn obstacles_on(&mut self, request: &[usize], type_index: usize, activities: &[Activity]) -> Vec<AnyBreach> {
        let (instance, reach, vehicle) = (self.instance, &self.reach, self.instance.vehicle_for(request, type_index));
        // Shortest ways take a search, which is needless when the direct trip works.
        if self
            .walk
            .test(|from, to| instance.leg_of(&instance.fleet[type_index], from, to), instance, vehicle, activities)
            .is_some()
        {
            return Vec::new();
        }
        let is_limited = instance.fleet[type_index].longest_distance.is_some();
        let least = |from, to| {
            let distance = if is_limited { reach.least(type_index, Measure::Distance, from, to) } else { 0.0 };
            Some((distance, reach.least(type_index, Measure::Time, from, to))).filter(|(_, time)| time.is_finite())
        };
        let mut found = Vec::new();
        self.walk.report_by(least, instance, vehicle, activities, |violation| found.push(violation));
        // Past a leg with no way, figures of time and distance mean nothing.
        if let Some(no_way) = found.iter().position(|violation| matches!(violation, AnyBreach::Ways(_))) {
            found.truncate(no_way + 1);
        }
        found
    }

    /// Why no type can serve a request. A cause is said of the whole fleet only if it holds for every type.
    pub fn reason(&mut self, request: &[usize]) -> String {
        let instance = self.instance;
        let by_type: Vec<_> = (0..instance.fleet.len()).map(|type_index| self.obstacles(request, type_index)).collect();
        let say = |cause: AnyBreach, voice, type_index| {
            cause.say(
                voice,
                Subject { instance, vehicle: instance.vehicle_for(request, type_index), newcomers: request },
            )
        };
        let severity = |cause: &AnyBreach| cause.excess().map_or(f64::INFINITY, |excess| excess.by());
        let mut shared: Vec<String> = Vec::new();
        let mut causes = by_type[0].clone();
        causes.dedup_by(|a, b| a.is_same_rule(*b));
        for cause in causes {
            let alike = |found: &Vec<AnyBreach>| found.iter().copied().find(|own| own.is_same_rule(cause));
            let each: Option<Vec<AnyBreach>> = by_type.iter().map(alike).collect();
            let mildest =
                each.into_iter().flatten().zip(0..).min_by(|(a, _), (b, _)| severity(a).total_cmp(&severity(b)));
            shared.extend(mildest.map(|(own, index)| {
                format!("{}: {}", say(own, Voice::Impossible, index), say(own, Voice::Proof, index))
            }));
        }
        if !shared.is_empty() {
            return shared.join("; ");
        }
        let each = by_type.iter().zip(0..).filter_map(|(found, index)| Some(say(*found.first()?, Voice::Proof, index)));
        let more = if by_type.len() > MOST_NAMED { "; and so on" } else { "" };
        format!("no type of vehicle suits it: {}{more}", each.take(MOST_NAMED).collect::<Vec<_>>().join("; "))
    }
}
