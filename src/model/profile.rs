//! What a vehicle is on the roads: its kind of traffic, and its size.

use crate::error::quoted;

/// The kind of traffic that a vehicle is, which decides where it may go and how fast.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Mode {
    #[default]
    Van,
    Car,
    Lorry,
    Bicycle,
    Foot,
}

impl Mode {
    pub const ALL: [Self; 5] = [Self::Van, Self::Car, Self::Lorry, Self::Bicycle, Self::Foot];

    pub fn name(self) -> &'static str {
        match self {
            Self::Van => "van",
            Self::Car => "car",
            Self::Lorry => "lorry",
            Self::Bicycle => "bicycle",
            Self::Foot => "foot",
        }
    }

    /// By its name, or the word for it in VROOM, openrouteservice or Valhalla.
    pub fn named(word: &str) -> Result<Self, String> {
        let word = word.trim().to_lowercase();
        let name = match word.as_str() {
            "auto" | "driving" | "driving-car" => "car",
            "truck" | "hgv" | "driving-hgv" => "lorry",
            name if matches!(name, "bike" | "cargo bike") || name.starts_with("cycling") => "bicycle",
            name if matches!(name, "walking" | "pedestrian") || name.starts_with("foot-") => "foot",
            name => name,
        };
        let unknown = || format!("the profile must be van, car, lorry, bicycle or foot, not {}", quoted(&word));
        Self::ALL.into_iter().find(|mode| mode.name() == name).ok_or_else(unknown)
    }

    /// As in "a road that … can reach".
    pub fn traveller(self) -> String {
        if self == Self::Foot { "a walker".into() } else { format!("a {}", self.name()) }
    }

    fn usual_size(self) -> Size {
        let (height, width, length, weight) = match self {
            // The heaviest that a car licence allows in Europe.
            Self::Van => (2.5, 2.0, 6.0, 3.5),
            Self::Car => (1.6, 1.8, 4.5, 2.0),
            // A rigid lorry with two axles, at the European limits of height, width and weight.
            Self::Lorry => (4.0, 2.55, 10.0, 18.0),
            // With its rider and a load.
            Self::Bicycle => (1.8, 0.7, 2.0, 0.15),
            Self::Foot => (0.0, 0.0, 0.0, 0.0),
        };
        Size { height, width, length, weight }
    }
}

/// In metres, and tonnes when fully laden.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Size {
    pub height: f64,
    pub width: f64,
    pub length: f64,
    pub weight: f64,
}

/// A vehicle as the roads see it. A measure that is not given is the usual one for its mode.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Profile {
    pub mode: Mode,
    pub height: Option<f64>,
    pub width: Option<f64>,
    pub length: Option<f64>,
    pub weight: Option<f64>,
}

impl Profile {
    pub fn of(mode: Mode) -> Self {
        Self { mode, ..Self::default() }
    }

    pub fn size(self) -> Size {
        let usual = self.mode.usual_size();
        Size {
            height: self.height.unwrap_or(usual.height),
            width: self.width.unwrap_or(usual.width),
            length: self.length.unwrap_or(usual.length),
            weight: self.weight.unwrap_or(usual.weight),
        }
    }
}
