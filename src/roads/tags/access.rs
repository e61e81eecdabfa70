//! Whether a vehicle is allowed somewhere, and whether it fits.

use super::units::{metres, tonnes};
use crate::model::{Mode, Profile, Size};
use crate::roads::pbf::Tags;

/// Above this, a goods vehicle is a heavy one.
const HEAVY_TONNES: f64 = 3.5;
/// The driven axle carries about this much of a full load, up to what the law allows.
const AXLE_SHARE: f64 = 0.64;
const MOST_AXLE_TONNES: f64 = 11.5;
/// What `maxheight=below_default` is taken to allow: a van, but no lorry.
const BELOW_DEFAULT_METRES: f64 = 3.0;
/// So that 2.55 m fits where a sign in other units means the same.
const ROUNDING: f64 = 1e-6;

/// From the most welcoming to the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Access {
    Open,
    /// For those who call there.
    Destination,
    /// A bicycle must be pushed.
    Dismount,
    Private,
    Closed,
}

impl Access {
    /// Of several values, the most welcoming counts.
    fn read(values: &str) -> Option<Self> {
        let one = |value: &str| match value.trim() {
            "yes" | "permissive" | "designated" | "official" | "optional_sidepath" => Some(Self::Open),
            "destination" | "delivery" | "customers" | "discouraged" | "use_sidepath" => Some(Self::Destination),
            "dismount" => Some(Self::Dismount),
            "private" | "permit" | "residents" => Some(Self::Private),
            "unknown" => None,
            _ => Some(Self::Closed),
        };
        values.split(';').filter_map(one).min()
    }
}

/// A vehicle in OpenStreetMap's terms.
#[derive(Clone, Copy)]
pub(crate) struct Traffic {
    pub mode: Mode,
    size: Size,
    /// The keys of the kinds of traffic that it belongs to, most specific first.
    pub(super) keys: &'static [&'static str],
}

impl Traffic {
    pub fn new(profile: Profile) -> Self {
        let size = profile.size();
        let keys: &[&str] = match profile.mode {
            Mode::Van | Mode::Lorry if size.weight > HEAVY_TONNES => &["hgv", "motor_vehicle", "vehicle"],
            Mode::Van | Mode::Lorry => &["goods", "motorcar", "motor_vehicle", "vehicle"],
            Mode::Car => &["motorcar", "motor_vehicle", "vehicle"],
            Mode::Bicycle => &["bicycle", "vehicle"],
            Mode::Foot => &["foot"],
        };
        Self { mode: profile.mode, size, keys }
    }

    pub(super) fn is_heavy(self) -> bool {
        self.keys[0] == "hgv"
    }

    pub(super) fn has_motor(self) -> bool {
        !matches!(self.mode, Mode::Bicycle | Mode::Foot)
    }

    /// The value of `key` for this traffic and direction, or else the nearest to that which is tagged.
    pub(super) fn value<'a>(self, tags: Tags<'a>, key: &str, direction: Option<&str>) -> Option<&'a str> {
        let own = self.keys.iter().find_map(|own| {
            direction
                .and_then(|direction| tags.qualified(key, &format!("{own}:{direction}")))
                .or(tags.qualified(key, own))
        });
        own.or(direction.and_then(|direction| tags.qualified(key, direction))).or(tags.get(key))
    }

    /// What the most specific tag that names this traffic says.
    pub(super) fn named_access(self, tags: Tags<'_>, direction: Option<&str>) -> Option<Access> {
        self.keys.iter().find_map(|key| stated(tags, key, direction))
    }

    /// As [`Self::named_access`], or else what is said to everybody.
    pub(super) fn access(self, tags: Tags<'_>, direction: Option<&str>) -> Option<Access> {
        let own = self.named_access(tags, direction).or(stated(tags, "access", direction));
        if !self.is_heavy() || stated(tags, "hgv", direction).is_some() {
            return own;
        }
        // What keeps out vans or cars keeps out lorries, but what lets them in does not let lorries in.
        let lighter = ["goods", "motorcar"].iter().find_map(|key| stated(tags, key, direction));
        own.max(lighter.filter(|&access| access != Access::Open))
    }

    pub(super) fn fits(self, tags: Tags<'_>, direction: Option<&str>) -> bool {
        let Size { height, width, length, weight } = self.size;
        let headroom = |text: &str| if text == "below_default" { Some(BELOW_DEFAULT_METRES) } else { metres(text) };
        let allows = |key, own: f64, read: fn(&str) -> Option<f64>| {
            self.value(tags, key, direction).and_then(read).is_none_or(|most| own <= most + ROUNDING)
        };
        ["maxheight", "maxheight:physical"].into_iter().all(|key| allows(key, height, headroom))
            && ["maxwidth", "maxwidth:physical", "width"].into_iter().all(|key| allows(key, width, metres))
            && allows("maxlength", length, metres)
            && ["maxweight", "maxweightrating"].into_iter().all(|key| allows(key, weight, tonnes))
            && allows("maxaxleload", (weight * AXLE_SHARE).min(MOST_AXLE_TONNES), tonnes)
    }
}

fn stated(tags: Tags<'_>, key: &str, direction: Option<&str>) -> Option<Access> {
    direction.and_then(|direction| tags.qualified(key, direction)).or(tags.get(key)).and_then(Access::read)
}

/// Whatever the law allows, nothing gets through.
pub(super) fn is_impassable(tags: Tags<'_>) -> bool {
    tags.get("impassable") == Some("yes") || tags.get("status") == Some("impassable")
}
