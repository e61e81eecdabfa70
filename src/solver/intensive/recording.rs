//! Writing down the steps of annealing, for Learn. With nobody watching, each call is one untaken branch.

use super::reporter::Reporter;
use super::stored_plan::to_plan;
use super::working_plan::WorkingPlan;
use crate::solver::rebuild::{Delta, Rebuild, RebuildWatcher, Snapshot, Stage};

/// Whoever follows the spell of annealing that now begins.
pub(super) fn begin_spell<'a>(reporter: &Reporter<'a>) -> Option<&'a dyn RebuildWatcher> {
    reporter.run.rebuild_watcher().filter(|_| reporter.is_seen()).inspect(|watcher| watcher.begin_spell())
}

#[cold]
pub(super) fn begin_step(plan: &mut WorkingPlan<'_>, watcher: &dyn RebuildWatcher, temperature: f64) {
    let (cost, was_feasible) = (plan.fitness().cost, plan.routes.in_excess == 0);
    let before = watcher.wants_snapshots().then(|| snapshot(plan, Stage::Before, Delta::default()));
    let snapshots = before.into_iter().collect();
    plan.record = Some(Box::new(Rebuild { cost, was_feasible, temperature, snapshots, ..Rebuild::default() }));
}

#[inline(always)]
pub(super) fn note_draws(plan: &mut WorkingPlan<'_>, centre: usize, threshold: f64) {
    if let Some(record) = &mut plan.record {
        (record.centre, record.threshold) = (centre - plan.data.problem.depots, threshold);
    }
}

#[inline(always)]
pub(super) fn note(plan: &mut WorkingPlan<'_>, stage: Stage) {
    if plan.record.is_some() {
        write(plan, stage);
    }
}

/// Notes that a request has had its turn, whether or not it found a place.
#[inline(always)]
pub(super) fn note_turn(plan: &mut WorkingPlan<'_>, request: usize) {
    if plan.record.is_some() {
        let customer = request - plan.data.problem.depots;
        let is_planned = plan.routes.slot(request).is_some();
        write(plan, if is_planned { Stage::Inserted(customer) } else { Stage::LeftOut(customer) });
    }
}

#[inline(always)]
pub(super) fn note_rough(plan: &mut WorkingPlan<'_>, is_rough: bool) {
    if let Some(record) = &mut plan.record {
        record.is_rough = is_rough;
    }
}

/// A step whose routes stay over a limit counts as given up.
pub(super) fn note_search(plan: &mut WorkingPlan<'_>, is_feasible: bool) {
    note(plan, Stage::Searched);
    if let Some(record) = &mut plan.record {
        record.is_complete = is_feasible;
    }
}

/// To be called before the step is kept or undone.
#[cold]
pub(super) fn end_step(plan: &mut WorkingPlan<'_>, watcher: &dyn RebuildWatcher, is_kept: bool) {
    write(plan, Stage::End);
    if let Some(record) = plan.record.take() {
        watcher.step(Rebuild { is_kept, ..*record });
    }
}

#[cold]
fn write(plan: &mut WorkingPlan<'_>, stage: Stage) {
    let Some(mut record) = plan.record.take() else { return };
    let added_routes = plan.routes.driven as f64 - plan.routes.driven_as_kept as f64;
    let (routes, route_bonus) = (plan.routes.change().0, plan.route_bonus * added_routes);
    // An excess that is forbidden has no price to show. It ends the step.
    let weighed = Some(plan.change()).filter(|change| change.is_finite()).unwrap_or(routes - route_bonus);
    record.delta = Delta { weighed, routes, route_bonus };
    record.is_complete |= stage == Stage::Recreated;
    if !record.snapshots.is_empty() {
        record.snapshots.push(snapshot(plan, stage, record.delta));
    }
    plan.record = Some(record);
}

fn snapshot(plan: &WorkingPlan<'_>, stage: Stage, delta: Delta) -> Snapshot {
    Snapshot { stage, plan: to_plan(plan.data.problem, &plan.stored().routes), delta }
}
