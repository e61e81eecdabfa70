//! What a map shows besides its streets: water, parks, woods and the names of places.

use bytemuck::{Pod, Zeroable};

use super::lines::Lines;
use crate::model::Point;
use crate::roads::cache::{Input, Output, Stored};
use crate::roads::geometry::segments_cross;
use crate::roads::pbf::{Position, Tags};

/// What an area is. The cache keeps these, and the kinds below, by their position in `ALL`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cover {
    Sea,
    Wood,
    Park,
    Water,
}

impl Cover {
    /// In the order of drawing.
    pub const ALL: [Self; 4] = [Self::Sea, Self::Wood, Self::Park, Self::Water];

    pub(super) fn of(tags: Tags<'_>) -> Option<Self> {
        tags.0.iter().find_map(|&tag| match tag {
            ("natural", "water") | ("waterway", "riverbank" | "dock") | ("landuse", "reservoir") => Some(Self::Water),
            ("natural", "wood") | ("landuse", "forest") => Some(Self::Wood),
            ("leisure", "park" | "garden" | "golf_course")
            | ("landuse", "cemetery" | "recreation_ground" | "village_green") => Some(Self::Park),
            _ => None,
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Waterline {
    /// The edge of the sea, or of water that is too large to walk round.
    Shore,
    /// The middle of a river or canal.
    River,
}

impl Waterline {
    const ALL: [Self; 2] = [Self::Shore, Self::River];

    pub(super) fn of(tags: Tags<'_>) -> Option<Self> {
        let is_open_river =
            matches!(tags.get("waterway"), Some("river" | "canal")) && tags.get("tunnel").is_none_or(|it| it == "no");
        if tags.get("natural") == Some("coastline") { Some(Self::Shore) } else { is_open_river.then_some(Self::River) }
    }
}

/// From the largest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Settlement {
    City,
    Town,
    Village,
    Quarter,
}

impl Settlement {
    const ALL: [Self; 4] = [Self::City, Self::Town, Self::Village, Self::Quarter];

    pub(super) fn of(tags: Tags<'_>) -> Option<Self> {
        match tags.get("place")? {
            "city" => Some(Self::City),
            "town" => Some(Self::Town),
            "village" | "suburb" => Some(Self::Village),
            "quarter" | "neighbourhood" | "hamlet" => Some(Self::Quarter),
            _ => None,
        }
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(super) struct PlaceName {
    pub position: Position,
    pub settlement: u32,
    pub name: u32,
}

pub(crate) struct Scenery {
    /// Each is one outline, to be filled by the even-odd rule.
    pub(super) areas: Lines,
    pub(super) covers: Vec<u8>,
    /// In short pieces, so that few points are looked at to tell whether a walk crosses one.
    pub(super) waterlines: Lines,
    pub(super) waterline_kinds: Vec<u8>,
    /// From the largest.
    pub(super) place_names: Vec<PlaceName>,
}

impl Scenery {
    pub fn areas_near(
        &self,
        corners: [Point; 2],
    ) -> impl Iterator<Item = (Cover, impl Iterator<Item = Point> + Clone)> {
        self.areas
            .near(corners)
            .map(|area| (Cover::ALL[usize::from(self.covers[area as usize])], self.areas.line(area)))
    }

    pub fn waterlines_near(
        &self,
        corners: [Point; 2],
    ) -> impl Iterator<Item = (Waterline, impl Iterator<Item = Point> + Clone)> {
        let kind = |line: u32| Waterline::ALL[usize::from(self.waterline_kinds[line as usize])];
        self.waterlines.near(corners).map(move |line| (kind(line), self.waterlines.line(line)))
    }

    /// From the largest, with the number of each name.
    pub fn place_names(&self) -> impl Iterator<Item = (Settlement, Point, u32)> {
        self.place_names
            .iter()
            .map(|place| (Settlement::ALL[place.settlement as usize], place.position.point(), place.name))
    }

    /// Whether water lies between two places. One shore is not enough, for a stop may be on a pier or a boat.
    pub fn is_water_between(&self, ends: [Point; 2]) -> bool {
        let banks = self.waterlines_near(ends).map(|(kind, line)| {
            let crossings = line.clone().zip(line.skip(1)).filter(|&(a, b)| segments_cross(ends, [a, b])).count();
            crossings * if kind == Waterline::River { 2 } else { 1 }
        });
        banks.sum::<usize>() >= 2
    }
}

impl Stored for Scenery {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        let Self { areas, covers, waterlines, waterline_kinds, place_names } = self;
        areas.write(out)?;
        covers.write(out)?;
        waterlines.write(out)?;
        waterline_kinds.write(out)?;
        place_names.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let mut lines_of = |kinds: usize| {
            let (lines, kind_of) = (Lines::read(input)?, Vec::<u8>::read(input)?);
            let is_sound =
                kind_of.len() == lines.count() as usize && kind_of.iter().all(|&kind| usize::from(kind) < kinds);
            is_sound.then_some((lines, kind_of))
        };
        let ((areas, covers), (waterlines, waterline_kinds)) =
            (lines_of(Cover::ALL.len())?, lines_of(Waterline::ALL.len())?);
        let place_names = Vec::<PlaceName>::read(input)?;
        let is_sound = place_names.iter().all(|place| (place.settlement as usize) < Settlement::ALL.len());
        is_sound.then_some(Self { areas, covers, waterlines, waterline_kinds, place_names })
    }
}
