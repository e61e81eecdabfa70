//! What one vehicle may do on each road and at each junction of a map.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::cost::Cost;
use crate::model::{Point, Profile, RoadOptions};
use crate::roads::geometry::{bounds, enters};
use crate::roads::map::{Lane, Map, Streets};
use crate::roads::tags::{Passage, Traffic, TurnRule, Usage, passage, turn_rule, usage};

/// Public roads behind a private road or gate count as private, unless they are as long as a small town's.
const ENCLOSED_CENTIMETRES: u64 = 20 * 100_000;
const MILLISECONDS_A_CENTIMETRE_AT_1_KMH: f64 = 36.0;

pub(super) struct Permits {
    pub map: Arc<Map>,
    traffic: Traffic,
    /// Of each set of tags.
    usages: Vec<Usage>,
    /// Of each lane. It is asked so often that it is worth having close together.
    is_open: Vec<bool>,
    /// Of each road.
    is_private: Vec<bool>,
    passages: Vec<Passage>,
    avoided_areas: Vec<Vec<Point>>,
    /// Whether each road enters one of those areas. It still serves the stops on its parts outside.
    is_avoided: Vec<bool>,
}

impl Permits {
    pub fn new(map: Arc<Map>, profile: Profile, options: &RoadOptions) -> Self {
        let (streets, traffic) = (&map.streets, Traffic::new(profile));
        let usage_of = |set| map.tag_sets.with_tags(set, |tags| usage(tags, traffic, options.allows_ferries));
        let usages: Vec<Usage> = (0..map.tag_sets.count()).map(usage_of).collect();
        let (mut passages, mut passage_of) = (vec![Passage::Open; streets.junction_count() as usize], HashMap::new());
        for barrier in &streets.barriers {
            let read = || map.tag_sets.with_tags(barrier.tags, |tags| passage(tags, traffic));
            passages[barrier.junction as usize] = *passage_of.entry(barrier.tags).or_insert_with(read);
        }
        let mut is_avoided = vec![false; streets.roads.len()];
        for area in options.avoided.iter().filter(|area| !area.is_empty()) {
            for road in streets.lines.near(bounds(area.iter().copied())) {
                is_avoided[road as usize] |= enters(&Vec::from_iter(streets.lines.line(road)), area);
            }
        }
        let of_roads = streets.roads.iter().map(|road| usages[road.tags as usize]);
        let is_open = of_roads.clone().flat_map(|usage| usage.speeds.map(|speed| speed > 0.0)).collect();
        let is_private = of_roads.map(|usage| usage.is_private).collect();
        let avoided_areas = options.avoided.clone();
        let mut permits = Self { map, traffic, usages, is_open, is_private, passages, avoided_areas, is_avoided };
        if permits.is_private.contains(&true) || permits.passages.contains(&Passage::Private) {
            permits.settle_what_is_private();
        }
        permits
    }

    pub fn streets(&self) -> &Streets {
        &self.map.streets
    }

    pub fn usage(&self, road: u32) -> &Usage {
        &self.usages[self.streets().road(road).tags as usize]
    }

    pub fn is_open(&self, lane: Lane) -> bool {
        self.is_open[lane.index()]
    }

    pub fn is_usable(&self, road: u32) -> bool {
        Lane::both(road).into_iter().any(|lane| self.is_open(lane))
    }

    pub fn is_private(&self, road: u32) -> bool {
        self.is_private[road as usize]
    }

    pub fn passage(&self, junction: u32) -> Passage {
        self.passages[junction as usize]
    }

    pub fn is_avoided(&self, road: u32) -> bool {
        self.is_avoided[road as usize]
    }

    /// Whether the part of a road between two shares of its length keeps out of the areas to avoid.
    pub fn is_clear(&self, road: u32, from: f64, to: f64) -> bool {
        !self.is_avoided(road)
            || !self.avoided_areas.iter().any(|area| enters(&self.streets().stretch(road, from, to), area))
    }

    /// The open lanes out of a junction.
    pub fn leaving(&self, junction: u32) -> impl Iterator<Item = Lane> + Clone {
        self.streets().leaving(junction).iter().copied().filter(|&lane| self.is_open(lane))
    }

    /// The open lanes into a junction.
    pub fn entering(&self, junction: u32) -> impl Iterator<Item = Lane> + Clone {
        self.streets().leaving(junction).iter().map(|lane| lane.opposite()).filter(|&lane| self.is_open(lane))
    }

    /// Of driving this share of an open lane.
    pub fn cost(&self, lane: Lane, share: f64) -> Cost {
        let centimetres = f64::from(self.streets().road(lane.road()).centimetres) * share.abs();
        Cost::new(
            centimetres * MILLISECONDS_A_CENTIMETRE_AT_1_KMH / self.usage(lane.road()).speeds[lane.side()],
            centimetres,
        )
    }

    /// The sequences of lanes that turn restrictions forbid.
    pub fn forbidden_sequences(&self) -> HashSet<Vec<Lane>> {
        let (streets, mut rules, mut forbidden) = (self.streets(), HashMap::new(), HashSet::new());
        let numbered: Vec<_> = streets.manoeuvres.iter().zip(0..).collect();
        for alike in numbered.chunk_by(|a, b| a.0.restriction == b.0.restriction) {
            let is_possible = |lanes: &&[Lane]| self.is_open(lanes[0]) && self.is_open(lanes[lanes.len() - 1]);
            let mut possible = alike.iter().map(|&(_, number)| streets.manoeuvre_lanes.at(number)).filter(is_possible);
            let (Some(lanes), None, tags) = (possible.next(), possible.next(), alike[0].0.tags) else { continue };
            match rules
                .entry(tags)
                .or_insert_with(|| self.map.tag_sets.with_tags(tags, |tags| turn_rule(tags, self.traffic)))
            {
                Some(TurnRule::Never) => drop(forbidden.insert(lanes.to_vec())),
                Some(TurnRule::Only) => {
                    for next in 1..lanes.len() {
                        let others = self.leaving(streets.tail(lanes[next])).filter(|&lane| lane != lanes[next]);
                        forbidden.extend(others.map(|other| [&lanes[..next], &[other]].concat()));
                    }
                }
                None => (),
            }
        }
        forbidden
    }

    /// Mappers often tag only the gate of an estate, or its drive, and leave the roads behind it untagged. And where a
    /// map has only private roads, they are all that there is to drive on.
    fn settle_what_is_private(&mut self) {
        let streets = self.streets();
        let mut sets = DisjointSets((0..streets.lines.count()).collect());
        let mut join_where = |joins: &dyn Fn(Passage, u32) -> bool| {
            for junction in 0..streets.junction_count() {
                let roads = streets.leaving(junction).iter().map(|lane| lane.road());
                roads
                    .filter(|&road| self.is_usable(road) && joins(self.passage(junction), road))
                    .reduce(|a, b| sets.join(a, b));
            }
            Vec::from_iter((0..streets.lines.count()).map(|road| sets.find(road) as usize))
        };
        let public_parts = join_where(&|passage, road| passage == Passage::Open && !self.is_private(road));
        let wholes = join_where(&|passage, _| passage != Passage::Closed);
        let public_roads =
            (0..streets.roads.len()).filter(|&road| self.is_usable(road as u32) && !self.is_private[road]);
        let mut lengths = vec![0; streets.roads.len()];
        public_roads.clone().for_each(|road| lengths[public_parts[road]] += u64::from(streets.roads[road].centimetres));
        let mut longest_part: HashMap<usize, usize> = HashMap::new();
        for part in public_roads.filter(|&road| public_parts[road] == road) {
            let longest = longest_part.entry(wholes[part]).or_insert(part);
            *longest = if lengths[part] > lengths[*longest] { part } else { *longest };
        }
        for (road, is_private) in self.is_private.iter_mut().enumerate() {
            let part = public_parts[road];
            if lengths[part] < ENCLOSED_CENTIMETRES {
                *is_private = longest_part.get(&wholes[road]).is_some_and(|&longest| longest != part);
            }
        }
    }
}

/// Each item's parent. An item that is its own stands for its set.
struct DisjointSets(Vec<u32>);

impl DisjointSets {
    fn find(&mut self, mut item: u32) -> u32 {
        while self.0[item as usize] != item {
            self.0[item as usize] = self.0[self.0[item as usize] as usize];
            item = self.0[item as usize];
        }
        item
    }

    fn join(&mut self, a: u32, b: u32) -> u32 {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b) as usize] = a.min(b);
        a.min(b)
    }
}
