//! Turn restrictions.

use super::access::Traffic;
use crate::model::Mode;
use crate::roads::pbf::Tags;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum TurnRule {
    Never,
    Only,
}

/// What a relation asks of this traffic, if it is a turn restriction that binds it.
pub(crate) fn turn_rule(tags: Tags<'_>, traffic: Traffic) -> Option<TurnRule> {
    let kind = tags.get("type")?.strip_prefix("restriction")?;
    let is_meant = match kind.strip_prefix(':') {
        Some(key) => traffic.keys.contains(&key),
        None => kind.is_empty() && (traffic.mode != Mode::Foot || tags.get("restriction:foot").is_some()),
    };
    let is_excepted =
        tags.get("except").is_some_and(|keys| keys.split(';').any(|key| traffic.keys.contains(&key.trim())));
    let restriction = traffic.value(tags, "restriction", None).filter(|value| !value.ends_with("_on_red"));
    match restriction.filter(|_| is_meant && !is_excepted)?.split_once('_')?.0 {
        "no" => Some(TurnRule::Never),
        "only" => Some(TurnRule::Only),
        _ => None,
    }
}
