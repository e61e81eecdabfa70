//! Which elements and tags bear on travel. The prepared map keeps only these, and serves every vehicle.

use super::ways::road_class;
use crate::roads::pbf::Tags;

/// Each also stands for the keys that it begins, such as `maxheight:physical`.
const LIMITING_KEYS: [&str; 16] = [
    "access",
    "barrier",
    "bicycle",
    "foot",
    "goods",
    "hgv",
    "impassable",
    "maxaxleload",
    "maxheight",
    "maxlength",
    "maxweight",
    "maxweightrating",
    "maxwidth",
    "motor_vehicle",
    "motorcar",
    "vehicle",
];
const OTHER_KEYS: [&str; 22] = [
    "area",
    "bollard",
    "cycleway",
    "duration",
    "except",
    "highway",
    "junction",
    "kerb",
    "locked",
    "maxspeed",
    "motorroad",
    "oneway",
    "restriction",
    "route",
    "service",
    "smoothness",
    "status",
    "surface",
    "tunnel",
    "type",
    "width",
    "zone",
];

fn root(key: &str) -> &str {
    key.split_once(':').map_or(key, |(root, _)| root)
}

pub(crate) fn travel_tags<'a>(tags: Tags<'a>) -> impl Iterator<Item = (&'a str, &'a str)> {
    let matters =
        |key| LIMITING_KEYS.contains(&root(key)) || OTHER_KEYS.contains(&root(key)) || key == "source:maxspeed";
    tags.0.iter().copied().filter(move |&(key, _)| matters(key) && !key.ends_with(":conditional"))
}

pub(crate) fn is_way_to_travel(tags: Tags<'_>) -> bool {
    tags.get("highway").and_then(road_class).is_some() || tags.get("route") == Some("ferry")
}

/// Of a node.
pub(crate) fn may_stop_traffic(tags: Tags<'_>) -> bool {
    tags.0.iter().any(|(key, _)| LIMITING_KEYS.contains(&root(key)))
}
