//! Cuts ways into roads: where they meet, at barriers, and where the extract lacks a node.

use std::collections::HashMap;

use rayon::prelude::*;

use super::gathering::Gathered;
use super::lines::{Lines, z_order};
use super::restrictions::add_manoeuvres;
use super::streets::{Barrier, Road, Streets};
use crate::roads::geometry::length_km;
use crate::roads::grouped::Grouped;

const NO_JUNCTION: u32 = u32::MAX;

/// The part of a way from one of its nodes to a later one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Piece {
    z_order: u64,
    way: u32,
    ends: [u32; 2],
}

pub(super) fn streets(extract: &Gathered) -> Streets {
    let restricted = extract.restrictions.iter().flat_map(|it| it.from.iter().chain(&it.via_ways).chain(&it.to));
    let mut roads_of: HashMap<i64, Vec<(u32, u32)>> = restricted.map(|&way| (way, Vec::new())).collect();
    let (pieces, mut positions) = (pieces(extract), Grouped::default());
    let (mut junction_at, mut junctions) = (vec![NO_JUNCTION; extract.node_ids.len()], 0..);
    let mut roads = Vec::with_capacity(pieces.len());
    for Piece { way, ends: [start, end], .. } in pieces {
        let way = &extract.ways[way as usize];
        let number = positions.push((start..=end).filter_map(|at| extract.positions[way.node(at)]));
        let ends = [start, end].map(|at| {
            let junction = &mut junction_at[way.node(at)];
            if *junction == NO_JUNCTION {
                *junction = junctions.next().unwrap_or_default();
            }
            *junction
        });
        let [tags, name] = way.travel.unwrap_or_default();
        roads.push(Road { ends, centimetres: 0, tags, name });
        roads_of.entry(way.id).and_modify(|roads| roads.push((start, number)));
    }
    let lines = Lines::new(positions);
    roads.par_iter_mut().enumerate().for_each(|(number, road)| {
        road.centimetres = (length_km(lines.line(number as u32)) * 1e5).round() as u32;
    });

    let barriers = extract.barriers.iter().map(|(&node, &tags)| Barrier { junction: junction_at[node], tags });
    let mut streets = Streets::new(roads, lines, barriers.filter(|barrier| barrier.junction != NO_JUNCTION).collect());
    let in_order = |(way, mut roads): (i64, Vec<(u32, u32)>)| {
        roads.sort_unstable();
        (way, roads.into_iter().map(|(_, road)| road).collect())
    };
    let junction_of = |node| extract.node_ids.binary_search(&node).ok().map(|node| junction_at[node]);
    add_manoeuvres(&mut streets, &extract.restrictions, &roads_of.into_iter().map(in_order).collect(), junction_of);
    streets
}

/// In order of position.
fn pieces(extract: &Gathered) -> Vec<Piece> {
    let travelled = || extract.ways.iter().zip(0..).filter(|(way, _)| way.travel.is_some());
    let mut uses = vec![0_u8; extract.node_ids.len()];
    let used = travelled().flat_map(|(way, _)| way.nodes()).chain(extract.barriers.keys().copied());
    used.for_each(|node| uses[node] = uses[node].saturating_add(1));
    let mut pieces = Vec::new();
    for (way, index) in travelled() {
        let (mut start, mut nodes) = (None, way.nodes().zip(0..).peekable());
        while let Some((node, at)) = nodes.next() {
            let Some(position) = extract.positions[node] else { continue };
            let goes_on = nodes.peek().is_some_and(|&(next, _)| extract.positions[next].is_some());
            if start.is_none() || uses[node] > 1 || !goes_on {
                pieces.extend(start.map(|(z_order, start)| Piece { z_order, way: index, ends: [start, at] }));
                start = goes_on.then(|| (z_order(position), at));
            }
        }
    }
    pieces.par_sort_unstable();
    pieces
}
