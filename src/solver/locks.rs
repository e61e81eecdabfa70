//! What a solve must leave where it is.

use std::collections::BTreeSet;

use crate::model::{Activity, Instance, Plan, Route, Schedule, Travel, Walk};

/// Each of so many unplanned stops is tried at every position of a pinned route that breaks a rule.
const MOST_SHORT_CUTS: usize = 30;

/// Stops here are the instance's customers, not nodes.
#[derive(Clone)]
pub(crate) struct Locks {
    /// Routes that go into the result as they are: the locked ones, and pinned stops that break a
    /// constraint by themselves.
    pub frozen: Vec<Route>,
    /// For each vehicle with pinned stops, a feasible route that holds them.
    pub anchors: Vec<Route>,
    pub is_frozen: Vec<bool>,
    /// Pinned, or paired with a pinned stop of the same route.
    pub is_held: Vec<bool>,
    pinned: BTreeSet<usize>,
}

impl Locks {
    pub fn new(instance: &Instance, current: &Plan) -> Self {
        let customers = instance.customers.len();
        let mut locks = Self {
            frozen: Vec::new(),
            anchors: Vec::new(),
            is_frozen: vec![false; customers],
            is_held: vec![false; customers],
            pinned: current.pinned.clone(),
        };
        let mut walk = Walk::new(instance);
        let mut short_cuts = possible_short_cuts(instance, current);
        for route in current.routes.iter().filter(|route| !route.is_empty()) {
            if route.locked {
                locks.freeze(route.clone());
                continue;
            }
            let pinned_here = |end: usize| current.pinned.contains(&end) && route.serves(end);
            let mut held = route.clone();
            held.retain_stops(|stop| instance.request(stop).into_iter().any(pinned_here));
            if held.is_empty() {
                continue;
            }
            held.stops().for_each(|stop| locks.is_held[stop] = true);
            // On roads the pinned stops alone can be late where the whole route is not.
            let feasible = |route: &Route| Schedule::by(&mut walk, instance, route).violations.is_empty();
            let anchor =
                [held.clone(), route.clone()].into_iter().chain(with_a_short_cut(route, &short_cuts)).find(feasible);
            match anchor {
                Some(anchor) => {
                    short_cuts.retain(|&stop| !anchor.serves(stop));
                    locks.anchors.push(anchor);
                }
                None => locks.freeze(held),
            }
        }
        locks
    }

    /// The plan made of the search's routes and what was locked.
    pub fn complete(&self, routes: impl Iterator<Item = Route>) -> Plan {
        let mut plan = Plan {
            routes: routes.chain(self.frozen.iter().cloned()).collect(),
            pinned: self.pinned.clone(),
            now: None,
        };
        plan.tidy();
        plan
    }

    fn freeze(&mut self, route: Route) {
        route.stops().for_each(|stop| self.is_frozen[stop] = true);
        self.frozen.push(route);
    }
}

/// The unplanned single stops, where a matrix may make one the quicker way between two others.
fn possible_short_cuts(instance: &Instance, current: &Plan) -> Vec<usize> {
    if !matches!(instance.travel, Travel::Matrix(_)) {
        return Vec::new();
    }
    let placements = current.placements(instance.customers.len());
    let is_free = |&stop: &usize| placements[stop].is_none() && instance.customers[stop].link.is_none();
    (0..placements.len()).filter(is_free).take(MOST_SHORT_CUTS).collect()
}

fn with_a_short_cut<'r>(route: &'r Route, stops: &'r [usize]) -> impl Iterator<Item = Route> + 'r {
    stops.iter().flat_map(move |&stop| {
        (0..=route.activities.len()).map(move |at| {
            let mut longer = route.clone();
            longer.activities.insert(at, Activity::Stop(stop));
            longer
        })
    })
}
