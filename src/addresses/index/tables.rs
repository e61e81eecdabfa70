//! The index as flat tables, which is how the cache holds it.

use std::collections::HashMap;

use bytemuck::{Pod, Zeroable};

use crate::model::Point;
use crate::roads::cache::{Input, Output, Stored};
use crate::roads::pbf::Position;

/// A position in [`Tables::texts`]. The first text is empty.
pub(crate) type TextId = u32;
/// The first spelling that the map gives of a town's name. Namesakes share one.
pub(crate) type TownId = TextId;

/// A house, or a point of a road.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Spot {
    pub(super) position: Position,
    /// A position in [`Tables::numbers`]. The first is that of a road, which has none.
    pub(super) number: u32,
    pub(super) locality: u32,
    /// The same for all the spots of one name that hang together on the ground.
    pub stretch: u32,
    pub(super) interpolated: u32,
}

impl Spot {
    pub fn point(&self) -> Point {
        self.position.point()
    }

    pub fn is_interpolated(&self) -> bool {
        self.interpolated != 0
    }
}

/// All the streets of one name, in whatever town.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Street {
    pub name: TextId,
    pub spots: [u32; 2],
}

/// Where a spot is, for the post.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Locality {
    pub postcode: TextId,
    /// A range of [`Tables::locality_towns`]: every town and suburb that it is in, the one to show first.
    pub towns: [u32; 2],
}

/// A settlement whose extent the map does not give.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct Centre {
    pub town: TownId,
    pub position: Position,
    pub reach_km: f32,
}

#[derive(Default)]
pub(super) struct Tables {
    pub texts: Vec<String>,
    pub numbers: Vec<TextId>,
    pub streets: Vec<Street>,
    pub spots: Vec<Spot>,
    pub localities: Vec<Locality>,
    pub locality_towns: Vec<TownId>,
    /// Each name of each town, with the town.
    pub town_names: Vec<[TextId; 2]>,
    /// In order of town.
    pub centres: Vec<Centre>,
    pub countries: Vec<TextId>,
}

impl Stored for Tables {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        self.texts.join("\n").into_bytes().write(out)?;
        self.numbers.write(out)?;
        self.streets.write(out)?;
        self.spots.write(out)?;
        self.localities.write(out)?;
        self.locality_towns.write(out)?;
        self.town_names.write(out)?;
        self.centres.write(out)?;
        self.countries.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let tables = Self {
            texts: String::from_utf8(Stored::read(input)?).ok()?.split('\n').map(String::from).collect(),
            numbers: Stored::read(input)?,
            streets: Stored::read(input)?,
            spots: Stored::read(input)?,
            localities: Stored::read(input)?,
            locality_towns: Stored::read(input)?,
            town_names: Stored::read(input)?,
            centres: Stored::read(input)?,
            countries: Stored::read(input)?,
        };
        tables.is_sound().then_some(tables)
    }
}

impl Tables {
    /// Whether every position in it is in range.
    fn is_sound(&self) -> bool {
        let is_within = |[first, end]: [u32; 2], length: usize| first <= end && end as usize <= length;
        let lists = [&self.numbers, &self.locality_towns, self.town_names.as_flattened(), &self.countries];
        let names = self.streets.iter().map(|street| &street.name).chain(self.localities.iter().map(|it| &it.postcode));
        lists.into_iter().flatten().chain(names).all(|&text| (text as usize) < self.texts.len())
            && self.streets.iter().all(|street| is_within(street.spots, self.spots.len()))
            && self.localities.iter().all(|locality| is_within(locality.towns, self.locality_towns.len()))
            && self.spots.iter().all(|spot| (spot.number as usize) < self.numbers.len())
            && self.spots.iter().all(|spot| (spot.locality as usize) < self.localities.len())
    }
}

/// Numbers texts from zero as they come, the empty one first.
pub(super) struct Texts {
    pub list: Vec<String>,
    ids: HashMap<String, TextId>,
}

impl Default for Texts {
    fn default() -> Self {
        Self { list: vec![String::new()], ids: HashMap::from([(String::new(), 0)]) }
    }
}

impl Texts {
    pub fn id(&mut self, text: &str) -> TextId {
        self.ids.get(text).copied().unwrap_or_else(|| {
            self.ids.insert(text.into(), self.list.len() as TextId);
            self.list.push(text.into());
            self.list.len() as TextId - 1
        })
    }
}
