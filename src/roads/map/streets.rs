//! The ways of an extract, as roads that run from one junction to the next.

use bytemuck::{Pod, Zeroable};

use super::lines::Lines;
use crate::model::Point;
use crate::roads::cache::{Input, Output, Stored};
use crate::roads::geometry::length_km;
use crate::roads::grouped::Grouped;

/// One direction of a road.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Pod, Zeroable)]
#[repr(transparent)]
pub(crate) struct Lane(u32);

impl Lane {
    /// Along the road, then against it.
    pub fn both(road: u32) -> [Self; 2] {
        [Self(2 * road), Self(2 * road + 1)]
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn road(self) -> u32 {
        self.0 / 2
    }

    /// 0 along the road, and 1 against it.
    pub fn side(self) -> usize {
        self.index() % 2
    }

    pub fn opposite(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// Where it starts, as a share of its road's length.
    pub fn start(self) -> f64 {
        self.side() as f64
    }

    pub fn end(self) -> f64 {
        self.opposite().start()
    }
}

#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Road {
    /// Junctions.
    pub ends: [u32; 2],
    pub centimetres: u32,
    /// The number of its set of tags.
    pub tags: u32,
    /// The number of its name, which may be empty.
    pub name: u32,
}

/// A junction whose tags may stop some traffic.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Barrier {
    pub junction: u32,
    pub tags: u32,
}

/// One way of driving what a turn restriction speaks of.
#[derive(Clone, Copy, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Manoeuvre {
    /// The same for manoeuvres between the same two ways of one restriction. It binds a vehicle that can make
    /// exactly one of them: with several, nothing tells which is meant.
    pub restriction: u32,
    pub tags: u32,
}

pub(crate) struct Streets {
    /// Roads and junctions are numbered by position: a search is much quicker when neighbours on the ground are
    /// neighbours in memory.
    pub roads: Vec<Road>,
    pub lines: Lines,
    pub barriers: Vec<Barrier>,
    pub manoeuvres: Vec<Manoeuvre>,
    pub manoeuvre_lanes: Grouped<Lane>,
    /// The lanes out of each junction, open or not.
    leaving: Grouped<Lane>,
}

impl Streets {
    /// So far with no turn restrictions.
    pub(super) fn new(roads: Vec<Road>, lines: Lines, barriers: Vec<Barrier>) -> Self {
        let tails = roads.iter().zip(0..).flat_map(|(road, number)| road.ends.into_iter().zip(Lane::both(number)));
        let junctions = roads.iter().flat_map(|road| road.ends).max().map_or(0, |last| last + 1);
        let leaving = Grouped::by_key(junctions, tails);
        Self { roads, lines, barriers, manoeuvres: Vec::new(), manoeuvre_lanes: Grouped::default(), leaving }
    }

    pub fn junction_count(&self) -> u32 {
        self.leaving.count()
    }

    pub fn road(&self, number: u32) -> &Road {
        &self.roads[number as usize]
    }

    pub fn leaving(&self, junction: u32) -> &[Lane] {
        self.leaving.at(junction)
    }

    /// The junction that a lane leaves.
    pub fn tail(&self, lane: Lane) -> u32 {
        self.road(lane.road()).ends[lane.side()]
    }

    /// The junction that a lane leads to.
    pub fn head(&self, lane: Lane) -> u32 {
        self.tail(lane.opposite())
    }

    /// The part of a road from one share of its length to another, in that order.
    pub fn stretch(&self, road: u32, from: f64, to: f64) -> Vec<Point> {
        let line = self.lines.line(road);
        let km = length_km(line.clone());
        let [low, high] = [from.min(to) * km, from.max(to) * km];
        let (mut stretch, mut start) = (Vec::new(), 0.0);
        for (a, b) in line.clone().zip(line.skip(1)) {
            let end = start + a.great_circle_km(b);
            let at = |km: f64| if km >= end { b } else { a.towards(b, (km - start) / (end - start)) };
            if end >= low && start <= high {
                stretch.extend([at(low.max(start)), at(high)]);
            }
            start = end;
        }
        if from > to {
            stretch.reverse();
        }
        stretch
    }

    /// Whether every set of tags and every name that it refers to is among so many.
    pub(super) fn refers_within(&self, tag_sets: u32, names: u32) -> bool {
        self.roads.iter().all(|road| road.tags < tag_sets && road.name < names)
            && self.barriers.iter().all(|barrier| barrier.tags < tag_sets)
            && self.manoeuvres.iter().all(|manoeuvre| manoeuvre.tags < tag_sets)
    }
}

impl Stored for Streets {
    fn write(&self, out: &mut Output<'_>) -> std::io::Result<()> {
        let Self { roads, lines, barriers, manoeuvres, manoeuvre_lanes, leaving: _ } = self;
        roads.write(out)?;
        lines.write(out)?;
        barriers.write(out)?;
        manoeuvres.write(out)?;
        manoeuvre_lanes.write(out)
    }

    fn read(input: &mut Input<'_>) -> Option<Self> {
        let (roads, lines) = (Vec::<Road>::read(input)?, Lines::read(input)?);
        let has_ends_in_range = |road: &Road| road.ends.iter().all(|&end| (end as usize) < 2 * roads.len());
        if roads.len() != lines.count() as usize || !roads.iter().all(has_ends_in_range) {
            return None;
        }
        let mut streets = Self::new(roads, lines, Stored::read(input)?);
        (streets.manoeuvres, streets.manoeuvre_lanes) = (Stored::read(input)?, Stored::read(input)?);
        let lanes = &streets.manoeuvre_lanes;
        let is_sound = streets.barriers.iter().all(|barrier| barrier.junction < streets.junction_count())
            && streets.manoeuvres.len() == lanes.count() as usize
            && (0..lanes.count()).all(|manoeuvre| lanes.at(manoeuvre).len() >= 2)
            && lanes.items().iter().all(|lane| lane.road() < streets.lines.count());
        is_sound.then_some(streets)
    }
}
