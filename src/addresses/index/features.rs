//! The things on a map that bear on addresses.

use crate::model::Point;

/// A tag may be this long. A longer one is damage.
const LONGEST_TAG: usize = 255;

/// The parts of an address, as one text: a map has millions.
#[derive(Clone)]
pub(crate) struct Address(Box<str>);

impl Address {
    /// The number, street, postcode, town and suburb, any of which may be empty.
    pub fn new(parts: [&str; 5]) -> Self {
        Self(parts.map(clean).join("\n").into())
    }

    pub fn parts(&self) -> [&str; 5] {
        let mut parts = self.0.split('\n');
        std::array::from_fn(|_| parts.next().unwrap_or(""))
    }
}

pub(super) fn clean(tag: &str) -> String {
    tag.trim().chars().take(LONGEST_TAG).map(|c| if c.is_control() { ' ' } else { c }).collect()
}

pub(crate) struct House {
    pub address: Address,
    pub point: Point,
    /// Whether it lies on a line between two numbers, and is not mapped itself.
    pub is_interpolated: bool,
}

pub(crate) struct Road {
    /// Its main name first.
    pub names: Vec<String>,
    pub line: Vec<Point>,
}

/// A town or a part of one, known by its centre.
pub(crate) struct Settlement {
    pub names: Vec<String>,
    pub centre: Point,
    /// How far from the centre an address may be said to be in it.
    pub reach_km: f64,
    /// Whether it is a suburb or the like.
    pub is_part: bool,
}

/// An area whose whole outline is on the map.
pub(crate) struct Area {
    pub names: Vec<String>,
    pub postcode: String,
    /// OpenStreetMap's `admin_level`, in which a country is 2. Nothing for the area of a postcode.
    pub level: Option<u8>,
    pub outline: Vec<Vec<Point>>,
}

#[derive(Default)]
pub(crate) struct Features {
    pub houses: Vec<House>,
    pub roads: Vec<Road>,
    pub settlements: Vec<Settlement>,
    pub areas: Vec<Area>,
    /// Every name of the countries that the map touches.
    pub countries: Vec<String>,
}
