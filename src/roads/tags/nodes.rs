//! Barriers, and limits that stand at one point of a road.

use super::access::{Access, Traffic, is_impassable};
use crate::model::Mode;
use crate::roads::pbf::Tags;

/// Whether a vehicle may go through a node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Passage {
    Open,
    /// Only on the way to or from a stop behind it.
    Private,
    Closed,
}

pub(crate) fn passage(tags: Tags<'_>, traffic: Traffic) -> Passage {
    if is_impassable(tags) || !traffic.fits(tags, None) {
        return Passage::Closed;
    }
    let barrier = tags.get("barrier");
    let is_in_the_way = barrier.is_some_and(|barrier| stops(barrier, tags, traffic.mode));
    match traffic.access(tags, None) {
        // On a crossing, these tags say who may cross the road, and not who may follow it.
        _ if barrier.is_none() && tags.get("highway") == Some("crossing") => Passage::Open,
        Some(Access::Closed) => Passage::Closed,
        // A wall that is private is still a wall. A private bollard or chain is one that the owner opens.
        Some(Access::Private) if barrier.is_some_and(is_solid) => Passage::Closed,
        Some(Access::Private) => Passage::Private,
        None if is_in_the_way => Passage::Closed,
        // Leave for everybody does not make a stile any wider.
        Some(_)
            if barrier.is_some_and(is_only_for_walkers)
                && traffic.named_access(tags, None).is_none()
                && is_in_the_way =>
        {
            Passage::Closed
        }
        _ => Passage::Open,
    }
}

fn is_solid(barrier: &str) -> bool {
    matches!(barrier, "wall" | "fence" | "hedge" | "retaining_wall" | "city_wall" | "ditch" | "debris")
}

fn is_only_for_walkers(barrier: &str) -> bool {
    matches!(barrier, "stile" | "turnstile" | "full-height_turnstile" | "kissing_gate" | "horse_stile")
}

/// Where no access tag says otherwise.
fn stops(barrier: &str, tags: Tags<'_>, mode: Mode) -> bool {
    let is_no_obstacle = match barrier {
        "no" | "entrance" | "arch" | "toll_booth" | "border_control" | "cattle_grid" | "height_restrictor"
        | "sally_port" => true,
        "kerb" => tags.get("kerb") != Some("raised") || tags.get("highway") == Some("crossing"),
        "kissing_gate" | "wicket_gate" => false,
        _ => barrier.ends_with("gate") || tags.get("bollard") == Some("rising"),
    };
    // People and bicycles go round a locked boom or bollard.
    let is_locked = tags.get("locked") == Some("yes");
    let is_shut = is_locked && barrier.ends_with("gate") && !matches!(barrier, "lift_gate" | "swing_gate");
    match mode {
        Mode::Foot => is_shut || is_solid(barrier),
        Mode::Bicycle => is_shut || is_solid(barrier) || is_only_for_walkers(barrier),
        Mode::Van | Mode::Car | Mode::Lorry => is_locked || !is_no_obstacle,
    }
}
