//! What OpenStreetMap's tags mean for each kind of vehicle. `docs/road-rules.md` states these rules.

mod access;
mod keys;
mod nodes;
mod turns;
mod units;
mod ways;

pub(super) use access::Traffic;
pub(super) use keys::{is_way_to_travel, may_stop_traffic, travel_tags};
pub(super) use nodes::{Passage, passage};
pub(super) use turns::{TurnRule, turn_rule};
pub(super) use ways::{FERRY_KM, Usage, usage};
