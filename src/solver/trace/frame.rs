//! One step of a trace, and what it changed.

use std::collections::{BTreeMap, HashSet};
use std::sync::Arc;

use crate::model::{Instance, Plan, Route, Score, Vehicle};
use crate::solver::events::{Phase, Step};

/// What a step did to one route.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Change {
    pub vehicle: Vehicle,
    pub before: Arc<Route>,
    pub after: Arc<Route>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Frame {
    pub phase: Phase,
    pub step: Step,
    pub changes: Vec<Change>,
    /// After the step.
    pub score: Score,
}

/// Each vehicle's routes, with the position from which each holds. Seeking is a binary search.
pub(super) type Versions = BTreeMap<Vehicle, Vec<(usize, Arc<Route>)>>;

/// The legs, as pairs of nodes, that these changes take away and those that they add. A leg that
/// only changes vehicle or direction is in neither.
pub(crate) fn changed_legs(instance: &Instance, changes: &[Change]) -> [Vec<(usize, usize)>; 2] {
    let legs = |side: fn(&Change) -> &Route| -> Vec<(usize, usize)> {
        changes.iter().map(side).filter(|route| !route.is_empty()).flat_map(|route| route.legs(instance)).collect()
    };
    let (mut removed, mut added) = (legs(|change| &change.before), legs(|change| &change.after));
    // A leg turned round counts as changed only where the two directions differ in length.
    for turned in [false, true] {
        let mut unmatched = BTreeMap::new();
        added.iter().for_each(|&leg| *unmatched.entry(leg).or_insert(0) += 1);
        let take = |unmatched: &mut BTreeMap<(usize, usize), usize>, leg| {
            unmatched.get_mut(&leg).filter(|count| **count > 0).map(|count| *count -= 1).is_some()
        };
        removed.retain(|&(from, to)| match turned {
            false => !take(&mut unmatched, (from, to)),
            true => instance.distance(from, to) != instance.distance(to, from) || !take(&mut unmatched, (to, from)),
        });
        added.retain(|&leg| take(&mut unmatched, leg));
    }
    [removed, added]
}

/// The legs of one plan that another does not drive, as pairs of nodes.
pub(crate) fn legs_not_in(instance: &Instance, plan: &Plan, other: &Plan) -> Vec<(usize, usize)> {
    let driven: HashSet<_> = other.routes.iter().flat_map(|route| route.legs(instance)).collect();
    plan.routes.iter().flat_map(|route| route.legs(instance)).filter(|leg| !driven.contains(leg)).collect()
}
