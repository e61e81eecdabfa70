//! How each thing looks. The colours are quiet, so that the routes stand out.

use crate::roads::map::{Cover, Settlement};
use crate::roads::pbf::Tags;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Theme {
    Light,
    Dark,
}

/// In the light theme, and in the dark.
pub(super) type Colours = [[u8; 3]; 2];

impl Theme {
    pub(super) fn pick(self, colours: Colours) -> [u8; 3] {
        colours[self as usize]
    }
}

pub(super) const WATER: Colours = [[203, 224, 240], [23, 43, 64]];
pub(super) const STREET_NAME: Colours = [[98, 106, 117], [146, 154, 165]];
pub(super) const PLACE_NAME: Colours = [[84, 92, 104], [170, 178, 189]];

pub(super) fn cover_colours(cover: Cover) -> Colours {
    match cover {
        Cover::Sea | Cover::Water => WATER,
        Cover::Wood => [[217, 233, 212], [24, 39, 32]],
        Cover::Park => [[225, 240, 217], [28, 45, 35]],
    }
}

/// How prominent a road is, from the least.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Rank {
    Ferry,
    Path,
    Service,
    Street,
    Main,
    Trunk,
}

/// How the roads of one rank look. Scales are in metres for one unit of the picture.
pub(super) struct Pen {
    /// They are left out at a coarser scale than this.
    pub coarsest: f32,
    /// Likewise their names.
    pub coarsest_named: f32,
    metres_wide: f32,
    least_width: f32,
    pub colours: Colours,
}

impl Pen {
    pub const RIVER: Self =
        Self { coarsest: 300.0, coarsest_named: 0.0, metres_wide: 8.0, least_width: 1.2, colours: WATER };

    /// True to scale, within what can be seen and what would crowd the picture.
    pub fn width(&self, metres_a_unit: f32) -> f32 {
        (self.metres_wide / metres_a_unit).clamp(self.least_width, 2.0 * self.metres_wide)
    }
}

impl Rank {
    /// In the order of drawing.
    pub const ALL: [Self; 6] = [Self::Ferry, Self::Path, Self::Service, Self::Street, Self::Main, Self::Trunk];

    /// Nothing for what lies indoors or is only an outline.
    pub fn of(tags: Tags<'_>) -> Option<Self> {
        match tags.get("highway").unwrap_or_default() {
            _ if tags.get("route") == Some("ferry") => Some(Self::Ferry),
            highway if highway == "corridor" || tags.get("area") == Some("yes") => None,
            "motorway" | "trunk" | "primary" => Some(Self::Trunk),
            highway if matches!(highway, "secondary" | "tertiary") || highway.ends_with("_link") => Some(Self::Main),
            "residential" | "unclassified" | "living_street" | "pedestrian" | "road" => Some(Self::Street),
            "service" | "track" | "busway" => Some(Self::Service),
            _ => Some(Self::Path),
        }
    }

    pub fn pen(self) -> Pen {
        let (coarsest, coarsest_named, metres_wide, least_width, colours) = match self {
            Self::Ferry => (300.0, 0.0, 1.0, 1.0, [[165, 195, 222], [47, 76, 106]]),
            Self::Path => (2.5, 0.8, 1.0, 0.7, [[222, 224, 226], [45, 50, 56]]),
            Self::Service => (8.0, 1.5, 3.0, 0.8, [[220, 223, 227], [46, 51, 58]]),
            Self::Street => (50.0, 7.0, 5.5, 1.0, [[210, 214, 219], [55, 61, 69]]),
            Self::Main => (400.0, 15.0, 7.0, 1.2, [[198, 203, 209], [66, 72, 81]]),
            Self::Trunk => (f32::INFINITY, 40.0, 8.0, 1.8, [[186, 191, 199], [77, 84, 94]]),
        };
        Pen { coarsest, coarsest_named, metres_wide, least_width, colours }
    }
}

/// The size of a place's name, and the coarsest scale at which it is shown.
pub(super) fn place_type(settlement: Settlement) -> (f32, f32) {
    match settlement {
        Settlement::City => (15.0, f32::INFINITY),
        Settlement::Town => (13.5, 400.0),
        Settlement::Village => (12.5, 60.0),
        Settlement::Quarter => (11.5, 15.0),
    }
}
