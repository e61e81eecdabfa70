//! Turn restrictions, as sequences of lanes that may not be driven one after another.

use std::collections::{BinaryHeap, HashSet};

use super::extract::Restriction;
use super::streets::{Lane, Streets};
use super::van::Rule;

/// No real restriction comes near this, and the work on one grows with the square of its length.
const MOST_VIA_LANES: usize = 64;
/// Turning round this near a restriction is charged for. Farther off, the detour is cost enough.
const WATCHED_METRES: u32 = 200;

pub(super) fn forbidden_sequences(streets: &Streets, restrictions: &[Restriction]) -> HashSet<Vec<Lane>> {
    let mut forbidden = HashSet::new();
    for restriction in restrictions {
        let pairs = restriction.from.iter().flat_map(|&from| restriction.to.iter().map(move |&to| (from, to)));
        for path in pairs.take(MOST_VIA_LANES).filter_map(|(from, to)| path(streets, restriction, from, to)) {
            match restriction.rule {
                Rule::Never => drop(forbidden.insert(path)),
                Rule::Only => {
                    for next in 1..path.len() {
                        let others =
                            streets.leaving(streets.tail(path[next])).iter().filter(|&&lane| lane != path[next]);
                        forbidden.extend(others.map(|&other| [&path[..next], &[other]].concat()));
                    }
                }
            }
        }
    }
    forbidden
}

/// The lanes that a restriction speaks of. Nothing if its members are missing, do not meet, or meet in several ways.
fn path(streets: &Streets, restriction: &Restriction, from: i64, to: i64) -> Option<Vec<Lane>> {
    let lanes_of = |way| streets.open_lanes(streets.roads_of(way));
    let mut paths = Vec::new();
    for first in lanes_of(from) {
        let via = match restriction.via_node {
            Some(node) => (streets.junction_nodes[streets.head(first) as usize] == node).then(Vec::new),
            None => follow(streets, streets.head(first), &restriction.via_ways).filter(|via| !via.is_empty()),
        };
        let Some(via) = via else { continue };
        let junction = streets.head(*via.last().unwrap_or(&first));
        let lasts = lanes_of(to).filter(|&last| streets.tail(last) == junction);
        paths.extend(lasts.map(|last| [&[first], via.as_slice(), &[last]].concat()));
    }
    paths.pop().filter(|_| paths.is_empty())
}

/// The lanes that lead from `junction` through each of the ways from end to end, in whatever order they join.
fn follow(streets: &Streets, mut junction: u32, ways: &[i64]) -> Option<Vec<Lane>> {
    let (mut left, mut lanes) = (ways.to_vec(), Vec::new());
    while !left.is_empty() && lanes.len() <= MOST_VIA_LANES {
        let (index, through) = left.iter().enumerate().find_map(|(index, &way)| {
            let along: Vec<Lane> = streets.roads_of(way).map(|road| Lane::both(road)[0]).collect();
            let against = along.iter().rev().map(|lane| lane.opposite()).collect();
            let starts_here = |lanes: &Vec<Lane>| lanes.first().is_some_and(|&lane| streets.tail(lane) == junction);
            Some((index, [along, against].into_iter().find(starts_here)?))
        })?;
        left.remove(index);
        junction = streets.head(*through.last()?);
        lanes.extend(through);
    }
    (lanes.len() <= MOST_VIA_LANES).then_some(lanes)
}

/// The junctions where a quick turn in the road would get round a restriction.
pub(super) fn watched_junctions(streets: &Streets, forbidden: &HashSet<Vec<Lane>>) -> HashSet<u32> {
    let restricted = forbidden.iter().flat_map(|sequence| &sequence[1..]);
    let mut queue: BinaryHeap<_> = restricted.map(|&lane| (WATCHED_METRES, streets.tail(lane))).collect();
    let mut watched = HashSet::new();
    while let Some((metres_left, junction)) = queue.pop() {
        if watched.insert(junction) {
            queue.extend(streets.leaving(junction).iter().filter_map(|&lane| {
                Some((metres_left.checked_sub((streets.roads[lane.road()].km * 1e3) as u32)?, streets.head(lane)))
            }));
        }
    }
    watched
}
