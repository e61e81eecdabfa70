//! Picks from an extract what travel and the base map need.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::lines::Lines;
use super::scenery::{Cover, PlaceName, Scenery, Settlement, Waterline};
use super::sea::sea;
use super::texts::Numbering;
use crate::error::Result;
use crate::model::Point;
use crate::roads::geometry::{bounds, is_ring, joined, length_km};
use crate::roads::pbf::{self, ElementType, Position, Reader, Relation};
use crate::roads::tags::{FERRY_KM, is_way_to_travel, may_stop_traffic, travel_tags};

/// Water that is shorter than this from corner to corner can be walked round.
const POND_KM: f64 = 0.3;
const POINTS_A_WATERLINE: usize = 16;
/// Enough points on roads to tell land from sea.
const LAND_SAMPLE: usize = 200;

pub(super) struct Way {
    pub id: i64,
    /// Ids at first, and then positions in [`Gathered::node_ids`].
    nodes: Box<[i64]>,
    /// The numbers of its tags and its name, if it can be travelled.
    pub travel: Option<[u32; 2]>,
    /// A ferry's tags wait for its length.
    ferry: Option<Box<[(String, String)]>>,
    cover: Option<Cover>,
    waterline: Option<Waterline>,
}

impl Way {
    pub fn nodes(&self) -> impl Iterator<Item = usize> + Clone {
        self.nodes.iter().map(|&node| node as usize)
    }

    pub fn node(&self, at: u32) -> usize {
        self.nodes[at as usize] as usize
    }
}

/// A turn restriction, by the ids of its members.
pub(super) struct Restriction {
    pub tags: u32,
    pub from: Vec<i64>,
    pub via_node: Option<i64>,
    pub via_ways: Vec<i64>,
    pub to: Vec<i64>,
}

enum Wanted {
    Restriction(Restriction),
    Area(Cover, Vec<i64>),
}

pub(super) struct Gathered {
    /// In order of id.
    pub ways: Vec<Way>,
    /// In order.
    pub node_ids: Vec<i64>,
    pub positions: Vec<Option<Position>>,
    /// The number of the tags of each node that may stop some traffic.
    pub barriers: HashMap<usize, u32>,
    pub restrictions: Vec<Restriction>,
    /// The member ways of each area that is a relation.
    areas: Vec<(Cover, Vec<i64>)>,
    place_names: Vec<PlaceName>,
    pub tag_sets: Numbering,
    pub names: Numbering,
}

impl Gathered {
    pub fn read(file: &mut Reader<'_>) -> Result<Self> {
        let (tag_sets, names) = (Numbering::default(), Numbering::default());
        let (mut restrictions, mut areas) = (Vec::new(), Vec::new());
        for wanted in file.relations(|relation| wanted_relation(relation, &tag_sets))? {
            match wanted {
                Wanted::Restriction(restriction) => restrictions.push(restriction),
                Wanted::Area(cover, ways) => areas.push((cover, ways)),
            }
        }

        let members: HashSet<i64> = areas.iter().flat_map(|(_, ways)| ways).copied().collect();
        let mut ways = file.ways(|way| wanted_way(way, &members, &tag_sets, &names))?;
        ways.sort_by_key(|way| way.id);
        ways.dedup_by_key(|way| way.id);
        let mut node_ids: Vec<i64> = ways.iter().flat_map(|way| &way.nodes).copied().collect();
        node_ids.par_sort_unstable();
        node_ids.dedup();
        node_ids.shrink_to_fit();
        ways.par_iter_mut().for_each(|way| {
            way.nodes.iter_mut().fold(0, |guess, node| {
                *node = pbf::seek(&node_ids, guess, *node) as i64;
                *node as usize
            });
        });

        let (positions, tagged) = file.nodes(&node_ids, |node| {
            let barrier = may_stop_traffic(node.tags).then(|| node_ids.binary_search(&node.id).ok()).flatten();
            let barrier = barrier.map(|index| (index, tag_sets.of_tags(travel_tags(node.tags))));
            let place = Settlement::of(node.tags).zip(node.tags.get("name")).map(|(settlement, name)| PlaceName {
                position: node.position,
                settlement: settlement as u32,
                name: names.of_text(name),
            });
            (barrier.is_some() || place.is_some()).then_some((barrier, place))
        })?;
        let barriers = tagged.iter().filter_map(|(barrier, _)| *barrier).collect();
        let mut place_names: Vec<PlaceName> = tagged.iter().filter_map(|(_, place)| *place).collect();
        place_names.sort_by_key(|place| place.settlement);

        for way in &mut ways {
            if let Some(tags) = way.ferry.take() {
                let km = length_km(way.nodes().filter_map(|node| positions[node]).map(Position::point)).to_string();
                let tags =
                    tags.iter().map(|(key, value)| (key.as_str(), value.as_str())).chain([(FERRY_KM, km.as_str())]);
                way.travel = Some([tag_sets.of_tags(tags), names.of_text("")]);
            }
        }
        Ok(Self { ways, node_ids, positions, barriers, restrictions, areas, place_names, tag_sets, names })
    }

    /// The parts of a way whose nodes the extract has.
    fn parts(&self, way: &Way) -> Vec<Vec<Position>> {
        let positions: Vec<_> = way.nodes().map(|node| self.positions[node]).collect();
        positions.split(Option::is_none).map(|part| part.iter().flatten().copied().collect()).collect()
    }

    pub fn scenery(&self) -> Scenery {
        let (mut areas, mut waterlines) = (Vec::new(), Vec::new());
        let mut add_waterline = |line: &[Position], kind: Waterline| {
            let pieces = (0..line.len())
                .step_by(POINTS_A_WATERLINE - 1)
                .map(|at| &line[at..line.len().min(at + POINTS_A_WATERLINE)]);
            waterlines.extend(pieces.map(|piece| (piece.to_vec(), kind as u8)));
        };
        let by_id = |id: &i64| self.ways.binary_search_by_key(id, |way| way.id).ok().map(|index| &self.ways[index]);
        let of_relations =
            self.areas.iter().map(|(cover, ways)| (*cover, Vec::from_iter(ways.iter().filter_map(by_id))));
        let of_ways = self.ways.iter().filter_map(|way| Some((way.cover?, vec![way])));
        for (cover, ways) in of_relations.chain(of_ways) {
            let outlines = joined(ways.into_iter().flat_map(|way| self.parts(way)).collect());
            for outline in outlines.iter().filter(|_| cover == Cover::Water) {
                let [low, high] = bounds(outline.iter().map(|position| position.point()));
                if low.great_circle_km(high) > POND_KM {
                    add_waterline(outline, Waterline::Shore);
                }
            }
            // With part of the outline missing, nothing tells which side is which.
            if outlines.iter().all(|outline| is_ring(outline)) {
                areas.push((as_one(&outlines), cover as u8));
            }
        }
        let mut coasts = Vec::new();
        for (way, kind) in self.ways.iter().filter_map(|way| Some((way, way.waterline?))) {
            let parts = self.parts(way);
            parts.iter().for_each(|part| add_waterline(part, kind));
            coasts.extend(parts.into_iter().filter(|_| kind == Waterline::Shore));
        }
        areas.push((as_one(&sea(joined(coasts), &self.land())), Cover::Sea as u8));
        let ((areas, covers), (waterlines, waterline_kinds)) = (Lines::sorted(areas), Lines::sorted(waterlines));
        Scenery { areas, covers, waterlines, waterline_kinds, place_names: self.place_names.clone() }
    }

    /// Where some of the roads start.
    fn land(&self) -> Vec<Point> {
        let starts =
            self.ways.iter().filter(|way| way.travel.is_some()).filter_map(|way| self.positions[way.nodes().next()?]);
        starts.clone().step_by(starts.count() / LAND_SAMPLE + 1).map(Position::point).collect()
    }
}

/// One outline that goes round each ring, and back to the first in between. The ways there and back cancel out.
fn as_one(rings: &[Vec<Position>]) -> Vec<Position> {
    let mut outline: Vec<Position> =
        rings.iter().flat_map(|ring| ring.iter().chain(rings[0].first())).copied().collect();
    outline.dedup();
    outline
}

fn wanted_relation(relation: &Relation<'_>, tag_sets: &Numbering) -> Option<Wanted> {
    let ways = |role| relation.ids(role, ElementType::Way);
    match relation.tags.get("type")? {
        "multipolygon" => {
            Some(Wanted::Area(Cover::of(relation.tags)?, [ways("outer"), ways("inner"), ways("")].concat()))
        }
        kind if kind.starts_with("restriction") => Some(Wanted::Restriction(Restriction {
            tags: tag_sets.of_tags(travel_tags(relation.tags)),
            from: ways("from"),
            via_node: relation.ids("via", ElementType::Node).first().copied(),
            via_ways: ways("via"),
            to: ways("to"),
        })),
        _ => None,
    }
}

fn wanted_way(way: &pbf::Way<'_>, members: &HashSet<i64>, tag_sets: &Numbering, names: &Numbering) -> Option<Way> {
    let tags = way.tags;
    let (is_travelled, cover, waterline) = (is_way_to_travel(tags), Cover::of(tags), Waterline::of(tags));
    if !is_travelled && cover.is_none() && waterline.is_none() && !members.contains(&way.id) {
        return None;
    }
    let mut nodes = way.nodes.to_vec();
    nodes.dedup();
    let name = tags.get("name").or(tags.get("ref")).unwrap_or_default();
    let owned = || travel_tags(tags).map(|(key, value)| (key.into(), value.into())).collect();
    Some(Way {
        id: way.id,
        nodes: nodes.into(),
        travel: is_travelled.then(|| [tag_sets.of_tags(travel_tags(tags)), names.of_text(name)]),
        ferry: (tags.get("route") == Some("ferry")).then(owned),
        cover,
        waterline,
    })
}
