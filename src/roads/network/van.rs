//! What OpenStreetMap's tags mean for a delivery van. `docs/roads.md` states these rules.

use crate::roads::pbf;

const HEIGHT_METRES: f32 = 2.5;
const WIDTH_METRES: f32 = 2.0;
const WEIGHT_TONNES: f32 = 3.5;
/// Junctions and traffic keep the average below the limit.
const SHARE_OF_LIMIT: f32 = 0.8;
/// Slow enough that a road for residents and deliveries is seldom a short cut.
const ACCESS_ONLY_KMH: f32 = 10.0;
const UNPAVED_KMH: f32 = 30.0;
const KM_PER_MILE: f32 = 1.609_344;
/// The kinds of traffic that a van belongs to, most specific first.
const MODES: [&str; 4] = ["goods", "motorcar", "motor_vehicle", "vehicle"];

/// How prominent a road is on the map.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rank {
    Service,
    Street,
    Main,
    Trunk,
}

/// How a van may use a way.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Usage {
    /// In km/h, along the way and against it. Zero where that direction is closed.
    pub speeds: [f32; 2],
    pub rank: Rank,
    pub allows_stopping: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Rule {
    Never,
    Only,
}

#[derive(Clone, Copy, PartialEq)]
enum Access {
    Open,
    ToCallOnly,
    Closed,
}

pub(super) struct Tags<'a>(pub Vec<(&'a str, &'a str)>);

impl Tags<'_> {
    fn get(&self, key: &str) -> Option<&str> {
        pbf::Tags(&self.0).get(key)
    }

    fn qualified(&self, key: &str, suffix: &str) -> Option<&str> {
        pbf::Tags(&self.0).qualified(key, suffix)
    }

    /// The value of `key` for a van, or else for everyone.
    fn for_van(&self, key: &str) -> Option<&str> {
        MODES.iter().find_map(|mode| self.qualified(key, mode)).or_else(|| self.get(key))
    }

    /// What the most specific access tag says, if there is one.
    fn access(&self, direction: Option<&str>) -> Option<Access> {
        let stated = |mode: &str| direction.and_then(|direction| self.qualified(mode, direction)).or(self.get(mode));
        MODES.into_iter().chain(["access"]).find_map(|mode| {
            let says = |words: &[&str]| Some(stated(mode)?.split(';').any(|value| words.contains(&value.trim())));
            if says(&["yes", "permissive", "designated"])? {
                Some(Access::Open)
            } else if says(&["destination", "delivery", "customers", "discouraged"])? {
                Some(Access::ToCallOnly)
            } else {
                (!says(&["unknown"])?).then_some(Access::Closed)
            }
        })
    }

    fn van_fits(&self) -> bool {
        let allows =
            |key, size, read: fn(&str) -> Option<f32>| self.get(key).and_then(read).is_none_or(|most| most >= size);
        allows("maxheight", HEIGHT_METRES, metres)
            && allows("maxwidth", WIDTH_METRES, metres)
            && allows("maxweight", WEIGHT_TONNES, tonnes)
    }

    /// Whether a van may drive along the way, and against it.
    fn directions(&self, highway: &str) -> [bool; 2] {
        let implied = highway == "motorway" || matches!(self.get("junction"), Some("roundabout" | "circular"));
        match self.for_van("oneway") {
            Some("yes" | "true" | "1") => [true, false],
            Some("-1" | "reverse") => [false, true],
            Some("no" | "false" | "0" | "alternating") => [true, true],
            // Its direction changes with the hour.
            Some("reversible") => [false, false],
            _ => [true, !implied],
        }
    }

    /// Nothing for a way that a van cannot use.
    pub fn usage(&self) -> Option<Usage> {
        let highway = self.get("highway")?;
        // The speed where no limit is tagged, the speed that no limit raises, and the access where none is tagged.
        let (usual, fastest, rank, unstated) = match highway {
            "motorway" => (95.0, 105.0, Rank::Trunk, Access::Open),
            "trunk" => (75.0, 90.0, Rank::Trunk, Access::Open),
            "primary" => (50.0, 80.0, Rank::Trunk, Access::Open),
            "secondary" => (45.0, 70.0, Rank::Main, Access::Open),
            "tertiary" => (35.0, 60.0, Rank::Main, Access::Open),
            "motorway_link" | "trunk_link" => (45.0, 60.0, Rank::Main, Access::Open),
            "primary_link" | "secondary_link" | "tertiary_link" => (30.0, 45.0, Rank::Main, Access::Open),
            "unclassified" | "road" => (25.0, 45.0, Rank::Street, Access::Open),
            "residential" => (22.0, 30.0, Rank::Street, Access::Open),
            "living_street" => (10.0, 10.0, Rank::Street, Access::Open),
            "service" => (12.0, 15.0, Rank::Service, Access::Open),
            "track" | "pedestrian" => (8.0, 10.0, Rank::Service, Access::Closed),
            _ => return None,
        };
        let is_open_to_motors = MODES.iter().any(|mode| self.get(mode).is_some());
        if self.get("area") == Some("yes")
            || self.get("service") == Some("emergency_access")
            || (highway == "pedestrian" && !is_open_to_motors)
            || !self.van_fits()
        {
            return None;
        }
        let unpaved = ["unpaved", "gravel", "fine_gravel", "compacted", "dirt", "ground", "earth", "grass", "sand"];
        let is_unpaved = self.get("surface").is_some_and(|surface| unpaved.contains(&surface));
        let fastest = if is_unpaved { UNPAVED_KMH.min(fastest) } else { fastest };
        let speed = |direction: &str, is_allowed: bool| {
            let limit = self.qualified("maxspeed", direction).or(self.for_van("maxspeed")).and_then(speed_limit);
            let speed = limit.map_or(usual, |limit| limit * SHARE_OF_LIMIT).min(fastest);
            match self.access(Some(direction)).unwrap_or(unstated) {
                Access::Open if is_allowed => speed,
                Access::ToCallOnly if is_allowed => speed.min(ACCESS_ONLY_KMH),
                _ => 0.0,
            }
        };
        let [along, against] = self.directions(highway);
        let speeds = [speed("forward", along), speed("backward", against)];
        let allows_stopping = !highway.starts_with("motorway")
            && self.get("motorroad") != Some("yes")
            && self.get("tunnel") != Some("yes");
        (speeds != [0.0; 2]).then_some(Usage { speeds, rank, allows_stopping })
    }

    /// Whether this node stops a van.
    pub fn is_obstacle(&self) -> bool {
        let Some(barrier) = self.get("barrier") else { return false };
        let opens = barrier.ends_with("gate") && !matches!(barrier, "kissing_gate" | "wicket_gate");
        let lets_through = (opens && self.get("locked") != Some("yes"))
            || self.get("bollard") == Some("rising")
            || matches!(
                barrier,
                "no" | "entrance"
                    | "toll_booth"
                    | "border_control"
                    | "cattle_grid"
                    | "height_restrictor"
                    | "kerb"
                    | "sally_port"
            );
        !self.van_fits() || self.access(None).map_or(!lets_through, |access| access == Access::Closed)
    }

    /// What a relation asks of a van, if it is a turn restriction that binds one.
    pub fn turn_rule(&self) -> Option<Rule> {
        let kind = self.get("type")?.strip_prefix("restriction")?;
        let is_for_vans = kind.is_empty() || kind.strip_prefix(':').is_some_and(|mode| MODES.contains(&mode));
        let is_excepted =
            self.get("except").is_some_and(|modes| modes.split(';').any(|mode| MODES.contains(&mode.trim())));
        let restriction =
            self.for_van("restriction").filter(|value| is_for_vans && !is_excepted && !value.ends_with("_on_red"));
        match restriction?.split_once('_')?.0 {
            "no" => Some(Rule::Never),
            "only" => Some(Rule::Only),
            _ => None,
        }
    }
}

/// The positive number that a value starts with, and what follows it.
fn quantity(text: &str) -> Option<(f32, &str)> {
    let end = text.find(|c: char| !c.is_ascii_digit() && c != '.' && c != ',').unwrap_or(text.len());
    let number = text[..end].replace(',', ".").parse().ok().filter(|&number| number > 0.0)?;
    Some((number, text[end..].trim()))
}

fn speed_limit(text: &str) -> Option<f32> {
    match (quantity(text), text.rsplit(':').next()?) {
        (Some((miles, "mph")), _) => Some(miles * KM_PER_MILE),
        (Some((kilometres, _)), _) => Some(kilometres.max(1.0)),
        (_, "walk" | "living_street") => Some(7.0),
        (_, "zone30" | "30") => Some(30.0),
        (_, "urban") => Some(50.0),
        (_, "rural") => Some(80.0),
        (_, "none" | "motorway") => Some(130.0),
        _ => None,
    }
}

fn metres(text: &str) -> Option<f32> {
    let (number, unit) = quantity(text)?;
    Some(match unit.strip_prefix('\'').or(unit.strip_prefix("ft")) {
        Some(inches) => number * 0.3048 + quantity(inches.trim()).map_or(0.0, |(inches, _)| inches * 0.0254),
        None => number,
    })
}

fn tonnes(text: &str) -> Option<f32> {
    quantity(text).map(|(number, unit)| match unit {
        "kg" => number / 1000.0,
        "lbs" => number * 0.000_453_6,
        "st" => number * 0.9072,
        _ => number,
    })
}
