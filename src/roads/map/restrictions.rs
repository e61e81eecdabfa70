//! Finds the lanes that each turn restriction speaks of.

use std::collections::HashMap;

use super::gathering::Restriction;
use super::streets::{Lane, Manoeuvre, Streets};

/// No real restriction comes near this, and the work on one grows with the square of its length.
const MOST_VIA_LANES: usize = 64;

/// `roads_of` has each member way's roads, in order. A restriction whose members are missing or apart adds nothing.
pub(super) fn add_manoeuvres(
    streets: &mut Streets,
    restrictions: &[Restriction],
    roads_of: &HashMap<i64, Vec<u32>>,
    junction_of: impl Fn(i64) -> Option<u32>,
) {
    let pairs = restrictions.iter().flat_map(|it| {
        it.from.iter().flat_map(move |from| it.to.iter().map(move |to| (it, from, to))).take(MOST_VIA_LANES)
    });
    for ((restriction, from, to), number) in pairs.zip(0..) {
        let lanes_of = |way| roads_of[way].iter().flat_map(|&road| Lane::both(road));
        let via_ways: Vec<&[u32]> = restriction.via_ways.iter().map(|way| roads_of[way].as_slice()).collect();
        let via_junction = restriction.via_node.map(&junction_of);
        for first in lanes_of(from) {
            let via = match via_junction {
                Some(junction) => (junction == Some(streets.head(first))).then(Vec::new),
                None => follow(streets, streets.head(first), via_ways.clone()).filter(|via| !via.is_empty()),
            };
            let Some(via) = via else { continue };
            let junction = streets.head(*via.last().unwrap_or(&first));
            for last in Vec::from_iter(lanes_of(to).filter(|&last| streets.tail(last) == junction)) {
                streets.manoeuvres.push(Manoeuvre { restriction: number, tags: restriction.tags });
                streets.manoeuvre_lanes.push([&[first], via.as_slice(), &[last]].concat());
            }
        }
    }
}

/// The lanes that lead from `junction` through each of the ways from end to end, in whatever order they join.
fn follow(streets: &Streets, mut junction: u32, mut ways: Vec<&[u32]>) -> Option<Vec<Lane>> {
    let mut lanes = Vec::new();
    while !ways.is_empty() && lanes.len() <= MOST_VIA_LANES {
        let (index, through) = ways.iter().enumerate().find_map(|(index, roads)| {
            let along: Vec<Lane> = roads.iter().map(|&road| Lane::both(road)[0]).collect();
            let against = along.iter().rev().map(|lane| lane.opposite()).collect();
            let starts_here = |lanes: &Vec<Lane>| lanes.first().is_some_and(|&lane| streets.tail(lane) == junction);
            Some((index, [along, against].into_iter().find(starts_here)?))
        })?;
        ways.remove(index);
        junction = streets.head(*through.last()?);
        lanes.extend(through);
    }
    (lanes.len() <= MOST_VIA_LANES).then_some(lanes)
}
