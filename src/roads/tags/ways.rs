//! Which ways a vehicle may use, in which direction, and how fast.

use super::access::{Access, Traffic, is_impassable};
use super::units;
use crate::model::{Mode, RoadOptions};
use crate::roads::pbf::Tags;

/// A tag of our own, for the length of a ferry's crossing, over which its `duration` is spread.
pub(crate) const FERRY_KM: &str = "tournee:km";

/// Junctions and traffic keep the average below the limit.
const SHARE_OF_LIMIT: f64 = 0.8;
/// Slow enough that a road for residents and deliveries is seldom a short cut.
const DESTINATION_KMH: f64 = 10.0;
const UNPAVED_KMH: f64 = 30.0;
/// Europe's usual limit for lorries on motorways, and about what they keep up on other roads.
const HEAVY_KMH: [f64; 2] = [80.0, 65.0];
/// With a load, in town. The slower is for rough ground, and among pedestrians.
const CYCLING_KMH: [f64; 2] = [16.0, 10.0];
const STEPS_KMH: f64 = 2.0;
/// Where no `duration` is tagged.
const FERRY_KMH: f64 = 15.0;
/// Waiting, boarding and landing. Timetables are not on the map.
const FERRY_EXTRA_MINUTES: f64 = 10.0;
const DIRECTIONS: [&str; 2] = ["forward", "backward"];

/// How a vehicle may use a way.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Usage {
    /// In km/h, along the way and against it. Zero where that direction is closed.
    pub speeds: [f64; 2],
    /// For the first or last stretch of a leg only.
    pub is_private: bool,
    pub allows_stopping: bool,
}

/// Whom a class of road is for, where no access tag says otherwise.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum MeantFor {
    Motors,
    Everybody,
    Farms,
    Cyclists,
    Walkers,
    Others,
}

/// With a motor vehicle's speed where no limit is tagged, and the speed that no limit raises.
pub(super) fn road_class(highway: &str) -> Option<(MeantFor, f64, f64)> {
    Some(match highway {
        "motorway" => (MeantFor::Motors, 95.0, 105.0),
        "motorway_link" => (MeantFor::Motors, 45.0, 60.0),
        "trunk" => (MeantFor::Everybody, 75.0, 90.0),
        "trunk_link" => (MeantFor::Everybody, 45.0, 60.0),
        "primary" => (MeantFor::Everybody, 50.0, 80.0),
        "secondary" => (MeantFor::Everybody, 45.0, 70.0),
        "tertiary" => (MeantFor::Everybody, 35.0, 60.0),
        "primary_link" | "secondary_link" | "tertiary_link" => (MeantFor::Everybody, 30.0, 45.0),
        "unclassified" | "road" => (MeantFor::Everybody, 25.0, 45.0),
        "residential" => (MeantFor::Everybody, 22.0, 30.0),
        "service" => (MeantFor::Everybody, 12.0, 15.0),
        "living_street" => (MeantFor::Everybody, 10.0, 10.0),
        "track" => (MeantFor::Farms, 8.0, 10.0),
        "cycleway" | "path" => (MeantFor::Cyclists, 8.0, 10.0),
        "pedestrian" | "footway" | "steps" | "corridor" => (MeantFor::Walkers, 8.0, 10.0),
        "busway" | "bridleway" => (MeantFor::Others, 8.0, 10.0),
        _ => return None,
    })
}

pub(crate) fn usage(tags: Tags<'_>, traffic: Traffic, allows_ferries: bool) -> Usage {
    let is_ferry = tags.get("route") == Some("ferry");
    let highway = tags.get("highway").unwrap_or_default();
    if (is_ferry && !allows_ferries) || is_unfit(tags, highway, traffic) {
        return Usage::default();
    }
    let is_allowed = directions(tags, highway, traffic);
    let access = [0, 1].map(|side| match Some(DIRECTIONS[side]) {
        direction if !is_allowed[side] || !traffic.fits(tags, direction) => Access::Closed,
        direction if is_ferry => ferry_access(tags, traffic, direction),
        direction => road_access(tags, highway, traffic, direction),
    });
    let speed = |side: usize| match access[side] {
        Access::Closed => 0.0,
        _ if is_ferry => ferry_kmh(tags),
        access => road_kmh(tags, highway, traffic, DIRECTIONS[side], access),
    };
    let is_motorway = highway.starts_with("motorway") || tags.get("motorroad") == Some("yes");
    Usage {
        speeds: [speed(0), speed(1)],
        is_private: access[0].min(access[1]) == Access::Private,
        allows_stopping: !is_ferry && !is_motorway && tags.get("tunnel") != Some("yes"),
    }
}

/// Whether the way's build or state rules this traffic out, whoever has leave to use it.
fn is_unfit(tags: Tags<'_>, highway: &str, traffic: Traffic) -> bool {
    // From "horrible" on, the definitions ask for an off-road vehicle.
    let is_too_rough = matches!(tags.get("smoothness"), Some("horrible" | "very_horrible" | "impassable"));
    is_impassable(tags)
        || (traffic.mode != Mode::Foot && (is_too_rough || highway == "steps"))
        || (traffic.has_motor() && (tags.get("area") == Some("yes") || tags.get("service") == Some("emergency_access")))
}

/// Whether this traffic may go along the way, and against it.
fn directions(tags: Tags<'_>, highway: &str, traffic: Traffic) -> [bool; 2] {
    let has_contraflow = |&(key, value): &(&str, &str)| {
        key.starts_with("cycleway") && (value.starts_with("opposite") || (key.ends_with(":oneway") && value == "-1"))
    };
    let oneway = match traffic.mode {
        Mode::Foot => tags.get("oneway:foot").or(Some("no")),
        Mode::Bicycle if tags.0.iter().any(has_contraflow) => tags.get("oneway:bicycle").or(Some("no")),
        _ => traffic.value(tags, "oneway", None),
    };
    match oneway {
        Some("yes" | "true" | "1") => [true, false],
        Some("-1" | "reverse") => [false, true],
        Some("no" | "false" | "0" | "alternating") => [true, true],
        // Its direction changes with the hour.
        Some("reversible") => [false, false],
        _ => [true, highway != "motorway" && !matches!(tags.get("junction"), Some("roundabout" | "circular"))],
    }
}

fn road_access(tags: Tags<'_>, highway: &str, traffic: Traffic, direction: Option<&str>) -> Access {
    let Some((meant_for, ..)) = road_class(highway) else { return Access::Closed };
    let meant_for = if tags.get("motorroad") == Some("yes") { MeantFor::Motors } else { meant_for };
    let (stated, is_named) = (traffic.access(tags, direction), traffic.named_access(tags, direction).is_some());
    match (meant_for, traffic.mode) {
        // `vehicle=yes` on a path or a motorway does not speak of the vehicles that it is not built for.
        (MeantFor::Motors, Mode::Bicycle) if tags.get("bicycle").is_none() => Access::Closed,
        _ if is_named => stated.unwrap_or(Access::Open),
        (MeantFor::Others, _) | (MeantFor::Motors, Mode::Foot) => Access::Closed,
        // It may be pushed to a door, but a footway is no part of its way through town.
        (MeantFor::Walkers, Mode::Bicycle) => stated.unwrap_or(Access::Open).max(Access::Private),
        (MeantFor::Motors | MeantFor::Everybody, _) | (_, Mode::Bicycle | Mode::Foot) => stated.unwrap_or(Access::Open),
        (MeantFor::Farms, _) => stated.unwrap_or(Access::Closed),
        // Walkers make no deliveries, so such a tag on a pedestrian street is for vehicles.
        _ if highway == "pedestrian" && matches!(tags.get("access"), Some("delivery" | "destination")) => {
            stated.unwrap_or(Access::Closed)
        }
        (MeantFor::Cyclists | MeantFor::Walkers, _) => Access::Closed,
    }
}

/// A ferry that names only walkers or cyclists takes no motor vehicles.
fn ferry_access(tags: Tags<'_>, traffic: Traffic, direction: Option<&str>) -> Access {
    let names = |keys: &[&str]| keys.iter().any(|key| tags.get(key).is_some_and(|value| value != "no"));
    let takes_no_motors =
        names(&["foot", "bicycle"]) && !names(&["motorcar", "motor_vehicle", "vehicle", "goods", "hgv"]);
    if traffic.has_motor() && takes_no_motors {
        Access::Closed
    } else {
        traffic.access(tags, direction).unwrap_or(Access::Open)
    }
}

fn ferry_kmh(tags: Tags<'_>) -> f64 {
    let km = tags.get(FERRY_KM).and_then(|km| km.parse().ok()).unwrap_or(0.0);
    let crossing = tags.get("duration").and_then(units::minutes).unwrap_or(km / FERRY_KMH * 60.0);
    km / (crossing + FERRY_EXTRA_MINUTES) * 60.0
}

fn road_kmh(tags: Tags<'_>, highway: &str, traffic: Traffic, direction: &str, access: Access) -> f64 {
    let Some((meant_for, usual, fastest)) = road_class(highway) else { return 0.0 };
    let unpaved = ["unpaved", "gravel", "fine_gravel", "compacted", "dirt", "ground", "earth", "grass", "sand", "mud"];
    let is_unpaved = tags.get("surface").is_some_and(|surface| unpaved.contains(&surface));
    let is_among_walkers = meant_for == MeantFor::Walkers;
    match traffic.mode {
        Mode::Foot if highway == "steps" => STEPS_KMH,
        Mode::Foot => RoadOptions::WALKING_KMH,
        Mode::Bicycle if access == Access::Dismount || (is_among_walkers && access == Access::Private) => {
            RoadOptions::WALKING_KMH
        }
        Mode::Bicycle => {
            CYCLING_KMH
                [usize::from(is_unpaved || is_among_walkers || highway == "living_street" || access != Access::Open)]
        }
        Mode::Van | Mode::Car | Mode::Lorry => {
            let implied =
                ["maxspeed:type", "source:maxspeed", "zone:maxspeed", "zone:traffic"].map(|key| tags.get(key));
            let limit = traffic
                .value(tags, "maxspeed", Some(direction))
                .into_iter()
                .chain(implied.into_iter().flatten())
                .find_map(units::kmh);
            let caps = [
                Some(fastest),
                is_unpaved.then_some(UNPAVED_KMH),
                traffic.is_heavy().then_some(HEAVY_KMH[usize::from(highway != "motorway")]),
                (access != Access::Open).then_some(DESTINATION_KMH),
            ];
            caps.into_iter().flatten().fold(limit.map_or(usual, |limit| limit * SHARE_OF_LIMIT), f64::min)
        }
    }
}
