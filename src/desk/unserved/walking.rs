//! Help for a stop that no vehicle's road comes near.

use super::remedy::Remedy;
use crate::desk::Edit;
use crate::model::{Instance, RoadOptions, words};

/// A longer walk is offered in round figures, in metres.
const STEP: f64 = 50.0;

/// The shortest walk that would let some type of vehicle serve a request, if it is too far from the roads of all.
fn walk_needed(instance: &Instance, request: &[usize]) -> Option<f64> {
    let of_type = |type_index| {
        let nodes = request
            .iter()
            .map(|&stop| instance.node_of(stop))
            .filter(|&node| instance.is_beyond_a_walk(type_index, node));
        nodes.filter_map(|node| instance.metres_from_road(type_index, node)).reduce(f64::max)
    };
    (0..instance.fleet.len()).map(of_type).collect::<Option<Vec<f64>>>()?.into_iter().reduce(f64::min)
}

/// What to look into, to follow the reason.
pub(super) fn advice(instance: &Instance, request: &[usize]) -> Option<&'static str> {
    let is_on_some_road = walk_needed(instance, request)?.is_finite();
    Some(if is_on_some_road { "; check its position" } else { "; check its position, and that the map covers it" })
}

/// Unlike other remedies these cannot be tried first, since the roads must be measured again.
pub(super) fn remedies(instance: &Instance, request: &[usize]) -> Vec<Remedy> {
    let (Some(metres), options) = (walk_needed(instance, request), &instance.road_options) else { return Vec::new() };
    let longest_walk = (metres / STEP).ceil() * STEP;
    let changes = [
        (!options.allows_ferries).then(|| {
            ("allow ferries, in case one goes there".into(), RoadOptions { allows_ferries: true, ..options.clone() })
        }),
        (longest_walk <= RoadOptions::LONGEST_WALK_LIMIT).then(|| {
            (
                format!("allow a walk of {} from the road", words::metres(longest_walk)),
                RoadOptions { longest_walk, ..options.clone() },
            )
        }),
    ];
    changes
        .into_iter()
        .flatten()
        .map(|(description, options)| Remedy { description, edit: Edit::SetRoadOptions(options) })
        .collect()
}
