//! What the intensive method reports of each step of its annealing. Customers here are positions in the instance.

use crate::model::Plan;

/// A point that a step passes, in this order.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Stage {
    Before,
    Ruined,
    Perturbed,
    Inserted(usize),
    /// It found no place, or none that the step could afford.
    LeftOut(usize),
    /// Every removed customer has had its turn. A step that is given up never gets here.
    Recreated,
    /// The local search has ended, on a day that has one.
    Searched,
    /// What the decision is made on.
    End,
}

/// What a step has added to the cost so far.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Delta {
    /// As annealing weighs it, with the prices of overloads, lateness and of stops left out.
    pub weighed: f64,
    /// Of the routes alone.
    pub routes: f64,
    /// What is let off for routes added, or charged for routes closed.
    pub route_bonus: f64,
}

impl Delta {
    /// Of overloads and lateness, and of stops left out.
    pub fn prices(self) -> f64 {
        self.weighed - self.routes + self.route_bonus
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Snapshot {
    pub stage: Stage,
    pub plan: Plan,
    pub delta: Delta,
}

/// One step of ruin and recreate.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rebuild {
    /// The cost before it, and whether that plan kept every rule.
    pub cost: f64,
    pub was_feasible: bool,
    /// The customer that the ruin spreads from.
    pub centre: usize,
    pub temperature: f64,
    /// The most that the step may cost and still be kept.
    pub threshold: f64,
    pub delta: Delta,
    /// Whether stops go back beside their nearest neighbours, and not to their cheapest places.
    pub is_rough: bool,
    /// False if it was given up early.
    pub is_complete: bool,
    pub is_kept: bool,
    /// Empty unless the watcher wanted them.
    pub snapshots: Vec<Snapshot>,
}

/// Follows the annealing of the lead thread.
pub(crate) trait RebuildWatcher {
    /// A spell of annealing begins, with a plan and temperatures of its own.
    fn begin_spell(&self);
    /// Asked before each step.
    fn wants_snapshots(&self) -> bool;
    fn step(&self, rebuild: Rebuild);
}
