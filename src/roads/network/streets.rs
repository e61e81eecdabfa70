//! The ways of an extract, cut into roads that run from one junction to the next.

use std::ops::Range;

use super::extract::Extract;
use super::search::Cost;
use super::van::Usage;
use crate::model::Point;

/// One direction of a road.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Lane(u32);

impl Lane {
    /// Along the road, then against it.
    pub fn both(road: usize) -> [Self; 2] {
        [Self(2 * road as u32), Self(2 * road as u32 + 1)]
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }

    pub fn road(self) -> usize {
        self.index() / 2
    }

    fn side(self) -> usize {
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

pub(super) struct Road {
    pub way: i64,
    pub usage: Usage,
    pub ends: [u32; 2],
    pub km: f64,
    points: Range<usize>,
}

pub(super) struct Streets {
    /// In order of way, and along each way.
    pub roads: Vec<Road>,
    points: Vec<Point>,
    /// The id of each junction's node. An obstacle is a dead end from every side, so it has several junctions.
    pub junction_nodes: Vec<i64>,
    /// The open lanes, in order of the junction that they leave.
    lanes: Vec<Lane>,
    first_lane: Vec<u32>,
}

impl Streets {
    pub fn new(extract: &Extract) -> Self {
        let mut uses = vec![0_u8; extract.nodes.len()];
        extract.ways.iter().flat_map(|way| &way.nodes).for_each(|&node| uses[node] = uses[node].saturating_add(1));
        let (mut roads, mut points, mut junctions) = (Vec::new(), Vec::new(), Vec::new());
        let mut junction_at = vec![None; extract.nodes.len()];
        for way in &extract.ways {
            for run in way.nodes.split(|&node| extract.nodes[node].is_none()) {
                let run: Vec<_> = run.iter().filter_map(|&index| Some((index, extract.nodes[index]?))).collect();
                let is_cut = |&at: &usize| at + 1 == run.len() || uses[run[at].0] > 1 || run[at].1.is_obstacle;
                let mut start = 0;
                for end in (1..run.len()).filter(is_cut) {
                    let ends = [run[start], run[end]].map(|(index, node)| {
                        let mut add = || {
                            junctions.push((z_order(node.location), junctions.len(), extract.node_ids[index]));
                            junctions.len() as u32 - 1
                        };
                        if node.is_obstacle { add() } else { *junction_at[index].get_or_insert_with(add) }
                    });
                    let first = points.len();
                    points.extend(run[start..=end].iter().map(|(_, node)| node.location));
                    let km = length_km(&points[first..]);
                    roads.push(Road { way: way.id, usage: way.usage, ends, km, points: first..points.len() });
                    start = end;
                }
            }
        }

        // A search is much quicker when neighbours on the ground are neighbours in memory.
        junctions.sort_unstable();
        let mut renumbered = vec![0; junctions.len()];
        junctions.iter().zip(0..).for_each(|(&(_, old, _), new)| renumbered[old] = new);
        roads.iter_mut().for_each(|road| road.ends = road.ends.map(|old| renumbered[old as usize]));
        let junction_nodes = junctions.into_iter().map(|(.., id)| id).collect();
        let mut streets = Self { roads, points, junction_nodes, lanes: Vec::new(), first_lane: Vec::new() };
        let open = streets.open_lanes(0..streets.roads.len()).map(|lane| (streets.tail(lane), lane)).collect();
        (streets.first_lane, streets.lanes) = grouped(open, streets.junction_nodes.len());
        streets
    }

    pub fn open_lanes(&self, roads: Range<usize>) -> impl Iterator<Item = Lane> {
        roads.flat_map(Lane::both).filter(|&lane| self.speed(lane) > 0.0)
    }

    pub fn leaving(&self, junction: u32) -> &[Lane] {
        &self.lanes[span(&self.first_lane, junction)]
    }

    pub fn roads_of(&self, way: i64) -> Range<usize> {
        self.roads.partition_point(|road| road.way < way)..self.roads.partition_point(|road| road.way <= way)
    }

    /// The junction that a lane leaves.
    pub fn tail(&self, lane: Lane) -> u32 {
        self.roads[lane.road()].ends[lane.side()]
    }

    /// The junction that a lane leads to.
    pub fn head(&self, lane: Lane) -> u32 {
        self.tail(lane.opposite())
    }

    fn speed(&self, lane: Lane) -> f32 {
        self.roads[lane.road()].usage.speeds[lane.side()]
    }

    /// Of driving this share of an open lane.
    pub fn cost(&self, lane: Lane, share: f64) -> Cost {
        let km = self.roads[lane.road()].km * share.abs();
        Cost::new(km / f64::from(self.speed(lane)) * 60.0, km)
    }

    pub fn line(&self, road: usize) -> &[Point] {
        &self.points[self.roads[road].points.clone()]
    }

    /// The part of a road from one share of its length to another, in that order.
    pub fn stretch(&self, road: usize, from: f64, to: f64) -> Vec<Point> {
        let [low, high] = [from.min(to), from.max(to)].map(|share| share * self.roads[road].km);
        let (mut stretch, mut start) = (Vec::new(), 0.0);
        for ends in self.line(road).windows(2) {
            let end = start + length_km(ends);
            let at = |km: f64| if km >= end { ends[1] } else { ends[0].towards(ends[1], (km - start) / (end - start)) };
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
}

pub(super) fn length_km(line: &[Point]) -> f64 {
    line.windows(2).map(|ends| ends[0].great_circle_km(ends[1])).sum()
}

/// Sorts items by their keys, which are below `keys`. Gives where each key's items start, and the items.
pub(super) fn grouped<T>(mut items: Vec<(u32, T)>, keys: usize) -> (Vec<u32>, Vec<T>) {
    items.sort_by_key(|(key, _)| *key);
    let mut first = vec![0; keys + 1];
    items.iter().for_each(|(key, _)| first[*key as usize + 1] += 1);
    (1..=keys).for_each(|key| first[key] += first[key - 1]);
    let mut items: Vec<T> = items.into_iter().map(|(_, item)| item).collect();
    items.shrink_to_fit();
    (first, items)
}

/// Where the items with this key are, in a list from [`grouped`].
pub(super) fn span(first: &[u32], key: u32) -> Range<usize> {
    first[key as usize] as usize..first[key as usize + 1] as usize
}

/// Interleaves the bits of the two coordinates.
fn z_order(point: Point) -> u64 {
    let [x, y] = [point.x, point.y].map(|degrees| ((degrees + 180.0) * 1e4) as u64);
    (0..22).fold(0, |key, bit| key | (x >> bit & 1) << (2 * bit) | (y >> bit & 1) << (2 * bit + 1))
}
