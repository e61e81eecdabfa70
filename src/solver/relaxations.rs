//! Which rules each quick filter decides exactly.
//!
//! For any other rule a filter may let too much through, never too little, and the walk decides. So a
//! rule that is not named here is kept without any change to the searches, only more slowly.

use crate::model::rules::capacity::{Flow, flow};
use crate::model::rules::{RuleId, RuleSet};
use crate::model::{Instance, Travel, VehicleType};

/// Every filter keeps earliest and latest times, to which a leg with no way is late.
const TIMES: RuleSet = RuleSet::of(&[RuleId::Windows, RuleId::Shift, RuleId::Ways]);

/// The classic method's summaries, for an insertion or a move.
pub(super) fn decided_by_summaries(instance: &Instance) -> RuleSet {
    TIMES.with_if(flow(instance) == Flow::Deliveries && instance.load_count() == 1, &[RuleId::Capacity])
}

/// The intensive method's slacks, for an insertion or a removal. Its vector scan decides nothing: it
/// only orders the positions for the slacks, and drops some that they would refuse.
pub(super) fn decided_by_slacks(instance: &Instance) -> RuleSet {
    // The sums for a route's duration take it that no detour is a short cut, and add one stop at a time.
    let (has_pairs, flow) = (instance.pairs().next().is_some(), flow(instance));
    let reloads = instance.fleet.iter().any(VehicleType::may_reload);
    let sums_hold = matches!(instance.travel, Travel::Straight(_)) && !has_pairs && !reloads;
    // Of the loads of pairs, only the first kind is followed along a route.
    let peak_is_known = flow != Flow::Mixed && (flow != Flow::Pairs || instance.load_count() == 1);
    TIMES
        .with_if(true, &[RuleId::Pairs, RuleId::Skills, RuleId::Assignment, RuleId::DayOff])
        .with_if(peak_is_known, &[RuleId::Capacity])
        .with_if(!has_pairs && !reloads, &[RuleId::Backhauls])
        .with_if(sums_hold, &[RuleId::LongestDuration, RuleId::LongestDistance])
}

/// The same slacks, for a route whose stops have been put in another order.
pub(super) fn decided_after_reordering(instance: &Instance) -> RuleSet {
    decided_by_slacks(instance).without(RuleSet::of(&[RuleId::Pairs]))
}
