//! The first half of a step: SISR's adjacent string removal, which takes strings of neighbouring
//! customers off their routes.

use std::ops::Range;

use super::working_plan::WorkingPlan;
use crate::solver::random::Random;

/// About how many stops a step removes. SISR has 10.
const REMOVED: f64 = 11.0;
/// The longest string, as in SISR. A few steps allow a longer one, to move a whole cluster on a long route.
const LONGEST_STRING: f64 = 10.0;
const LONGEST_RARE_STRING: f64 = 30.0;
const RARE_STRING_CHANCE: f64 = 0.1;
/// A local search undoes most small changes, so before one long strings are less rare, and under windows more is removed.
const RARE_STRING_CHANCE_BEFORE_SEARCH: f64 = 0.3;
const REMOVED_BEFORE_TIMED_SEARCH: f64 = 14.0;
/// Routes shorter than this are cut as if they were this long, so that a step still moves something.
const SHORTEST_CAP: f64 = 3.0;
/// With long strings a step removes at least this share of one, so that it still cuts several routes.
const REMOVED_SHARE_OF_STRING: f64 = 0.7;
/// The chance that a string spares a run in its middle, and that the run grows by one more stop.
const SPLIT_CHANCE: f64 = 0.6;
const SPARING: f64 = 0.9;
/// Where orders share doors, the chance that strings are longer, and end between doors. The orders at one door gain
/// nothing by moving alone.
const BY_DOOR_CHANCE: f64 = 0.5;
const MOST_AT_A_DOOR: usize = 60;
/// How many missing requests one step tries to insert: about as many as it removes.
const MOST_INVITED: usize = 10;
/// Where vehicles differ in whom they may serve, the chance that a step cuts only routes that may serve its centre.
/// The other steps let stops move on from one sort of vehicle to another.
const CHOOSY_CHANCE: f64 = 0.8;
/// The longest route that one step may empty. Recreating more stops than this is slow, and seldom pays.
pub(super) const LONGEST_EMPTIED: usize = 20;

/// A route that was cut, and the position after its gap.
pub(super) type Cut = (usize, usize);

#[derive(Default)]
pub(super) struct StringRemoval {
    pub cuts: Vec<Cut>,
}

impl StringRemoval {
    /// Says whether every route is still feasible.
    pub fn run(&mut self, plan: &mut WorkingPlan<'_>, random: &mut Random, centre: usize, invite: bool) -> bool {
        self.cuts.clear();
        if invite {
            invite_missing(plan, centre);
        }
        let planned = plan.centres.len().saturating_sub(plan.missing.len());
        let (wanted, long_chance) = match (plan.has_local_search, plan.data.is_timed) {
            (false, _) => (REMOVED, RARE_STRING_CHANCE),
            (true, false) => (REMOVED, RARE_STRING_CHANCE_BEFORE_SEARCH),
            (true, true) => (REMOVED_BEFORE_TIMED_SEARCH, RARE_STRING_CHANCE_BEFORE_SEARCH),
        };
        let cap = if random.unit() < long_chance { LONGEST_RARE_STRING } else { LONGEST_STRING };
        let longest = (planned as f64 / plan.routes.driven.max(1) as f64).clamp(SHORTEST_CAP, cap);
        // SISR's bound on the number of strings, which gives the wanted number of stops on average.
        let most_strings = 4.0 * wanted.max(longest * REMOVED_SHARE_OF_STRING) / (1.0 + longest) - 1.0;
        // A single string seldom gains, so the range is narrowed at both ends.
        let strings = (1.5 + random.unit() * (most_strings - 1.0)) as usize;
        let is_by_door = plan.data.doors.crowding > 1.0 && random.unit() < BY_DOOR_CHANCE;
        let longest = if is_by_door { longest * plan.data.doors.crowding.powf(random.unit()) } else { longest };
        let is_choosy = plan.data.has_admissions && random.unit() < CHOOSY_CHANCE;
        for &near in plan.data.around(centre) {
            let Some(slot) = plan.routes.slot(near as usize).filter(|&slot| !plan.routes.is_touched(slot)) else {
                continue;
            };
            if is_choosy && !plan.data.problem.may_serve(plan.routes[slot].class, centre) {
                continue;
            }
            let Some(gap) = remove_string(plan, random, slot, near, longest, is_by_door) else { return false };
            self.cuts.push((slot, gap));
            if self.cuts.len() == strings {
                break;
            }
        }
        true
    }
}

/// Adds the missing requests, or if they are many, those near the centre.
fn invite_missing(plan: &mut WorkingPlan<'_>, centre: usize) {
    if plan.missing.len() <= MOST_INVITED {
        plan.invited.extend(&plan.missing);
    } else {
        let near = plan.data.around(centre).iter().map(|&near| near as usize);
        for near in near.filter(|&near| plan.routes.is_removed(near)).take(MOST_INVITED) {
            let request = plan.data.request_of(near);
            if !plan.invited.contains(&request) {
                plan.invited.push(request);
            }
        }
    }
    plan.removed.extend(&plan.invited);
}

/// Removes a string that holds `node`, and gives the position after its gap, unless that breaks the route.
fn remove_string(
    plan: &mut WorkingPlan<'_>,
    random: &mut Random,
    slot: usize,
    node: u32,
    longest: f64,
    is_by_door: bool,
) -> Option<usize> {
    let route = &plan.routes[slot];
    let (len, position) = (route.len(), route.position_of(node));
    let removed = (1 + (random.unit() * longest.min(len as f64)) as usize).min(len);
    let mut spared = 0;
    if removed > 1 && removed < len && random.unit() < SPLIT_CHANCE {
        spared = 1;
        while removed + spared < len && random.unit() < SPARING {
            spared += 1;
        }
    }
    let span = removed + spared;
    let (lowest, highest) = ((position + 1).saturating_sub(span).max(1), position.min(len + 1 - span));
    let first = lowest + random.below(highest - lowest + 1);
    let head = if spared == 0 { removed } else { 1 + random.below(removed - 1) };
    let [before, after] = [first..first + head, first + head + spared..first + span]
        .map(|run| if is_by_door { with_whole_doors(plan, slot, run) } else { run });
    let first = before.start;
    plan.remove(slot, before);
    plan.remove(slot, after);
    if !plan.routes.drop_removed(slot) {
        // Where a detour is quicker than the direct way, a removal can make a route late.
        if len > LONGEST_EMPTIED {
            return None;
        }
        plan.empty(slot);
    }
    if plan.data.has_reloads {
        plan.drop_spare_reloads(slot);
    }
    Some(first.min(plan.routes[slot].len() + 1))
}

/// Lengthens a run of positions by the orders that share its first and its last door.
fn with_whole_doors(plan: &WorkingPlan<'_>, slot: usize, run: Range<usize>) -> Range<usize> {
    let route = &plan.routes[slot];
    let stays = |&at: &usize| plan.data.doors.is_shared(route.stops[at - 1].node(), route.stops[at].node());
    if run.is_empty() {
        return run;
    }
    let before = (2..=run.start).rev().take(MOST_AT_A_DOOR).take_while(stays).count();
    run.start - before..run.end + (run.end..=route.len()).take(MOST_AT_A_DOOR).take_while(stays).count()
}
