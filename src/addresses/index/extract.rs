//! Reads the features from an `.osm.pbf` file.

use std::collections::{HashMap, HashSet};

use rayon::prelude::*;

use super::features::{Address, Area, Features, House, Road, Settlement, clean};
use super::interpolation::{self, Room};
use crate::error::Result;
use crate::model::Point;
use crate::roads::pbf::{ElementType, Position, Reader, Relation, Tags};

/// Each value of `place` with its reach in kilometres, and whether it is part of a town.
const PLACES: [(&str, f64, bool); 8] = [
    ("city", 12.0, false),
    ("town", 5.0, false),
    ("village", 2.5, false),
    ("hamlet", 1.0, false),
    ("borough", 5.0, true),
    ("suburb", 2.5, true),
    ("quarter", 1.5, true),
    ("neighbourhood", 1.0, true),
];
/// Their names are those of a stop or a plan, and no address.
const NO_STREETS: [&str; 6] = ["bus_stop", "platform", "proposed", "elevator", "services", "rest_area"];
const MOST_STREET_NAMES: usize = 6;
const COUNTRY_LEVEL: u8 = 2;

/// What the tags of one element say. Most say only one thing.
#[derive(Default)]
struct Tagged {
    address: Option<Address>,
    rare: Option<Box<Rare>>,
}

#[derive(Default)]
struct Rare {
    street_names: Vec<String>,
    settlement: Option<Settlement>,
    area: Option<Area>,
    interpolation: Option<(String, Address)>,
}

fn names(tags: Tags<'_>) -> Vec<String> {
    let is_name = |key: &str| {
        let is_language = |code: &str| code.len() == 2 && code.bytes().all(|byte| byte.is_ascii_lowercase());
        ["alt_name", "official_name", "short_name"].contains(&key) || key.strip_prefix("name:").is_some_and(is_language)
    };
    let Some(main) = tags.get("name") else { return Vec::new() };
    // Where two languages are official, the main name holds both.
    let halves = main.split(" - ").chain(main.split(" / "));
    let others = tags.0.iter().filter(|(key, _)| is_name(key)).flat_map(|(_, names)| names.split(';'));
    let mut seen = HashSet::new();
    [main].into_iter().chain(halves).chain(others).filter(|name| seen.insert(*name)).map(clean).collect()
}

fn address(tags: Tags<'_>, street: Option<&str>) -> Address {
    let first = |keys: &[&str]| keys.iter().find_map(|key| tags.qualified("addr", key));
    let parts = [
        first(&["housenumber"]),
        first(&["street"]).or(street).or_else(|| first(&["place"])),
        first(&["postcode"]),
        first(&["city", "town", "municipality", "village"]),
        first(&["suburb", "village", "hamlet", "district", "neighbourhood"]),
    ];
    Address::new(parts.map(Option::unwrap_or_default))
}

fn area(tags: Tags<'_>) -> Option<Area> {
    let level = match tags.get("boundary")? {
        "administrative" => Some(tags.get("admin_level")?.parse().ok()?),
        "postal_code" => None,
        _ => return None,
    };
    let postcode = tags.get("postal_code").or_else(|| tags.get("addr:postcode")).filter(|code| !code.contains(';'));
    let names = if level.is_some() { names(tags) } else { Vec::new() };
    Some(Area { names, postcode: clean(postcode.unwrap_or("")), level, outline: Vec::new() })
}

/// `street` is that of a relation which lists the element as one of its houses.
fn tagged(tags: Tags<'_>, element: ElementType, street: Option<&str>) -> Option<Tagged> {
    let place = tags.get("place");
    let is_street = place == Some("square")
        || (element != ElementType::Node && tags.get("highway").is_some_and(|kind| !NO_STREETS.contains(&kind)));
    let settlement = PLACES.iter().find(|(kind, ..)| place == Some(kind)).map(|&(_, reach_km, is_part)| Settlement {
        names: names(tags),
        centre: Point::default(),
        reach_km,
        is_part,
    });
    let step = tags.get("addr:interpolation").filter(|_| element == ElementType::Way);
    let rare = Rare {
        street_names: if is_street { names(tags).into_iter().take(MOST_STREET_NAMES).collect() } else { Vec::new() },
        settlement: settlement.filter(|settlement| !settlement.names.is_empty()),
        area: if element == ElementType::Relation { area(tags) } else { None },
        interpolation: step.map(|step| (clean(step), address(tags, street))),
    };
    let is_rare = !rare.street_names.is_empty() || rare.settlement.is_some() || rare.area.is_some() || step.is_some();
    let address = tags.get("addr:housenumber").map(|_| address(tags, street));
    (is_rare || address.is_some()).then(|| Tagged { address, rare: is_rare.then(|| Box::new(rare)) })
}

enum Group {
    /// The name of a street, and the elements that are its houses.
    Street(String, Vec<(ElementType, i64)>),
    /// With the ways of its outline.
    Shape(Tagged, Vec<i64>),
}

fn group(relation: &Relation<'_>) -> Option<Group> {
    let members = |roles: &'static [&str]| relation.members.iter().filter(|member| roles.contains(&member.role));
    if matches!(relation.tags.get("type"), Some("associatedStreet" | "street")) {
        let houses = members(&["house", "address"]).map(|member| (member.element, member.id));
        return Some(Group::Street(clean(relation.tags.get("name")?), houses.collect()));
    }
    let ways = members(&["outer", "inner", "outline", "perimeter", ""]).filter(|it| it.element == ElementType::Way);
    Some(Group::Shape(tagged(relation.tags, ElementType::Relation, None)?, ways.map(|way| way.id).collect()))
}

pub(super) fn read(file: &mut Reader<'_>, mut room: Room) -> Result<Features> {
    let (mut streets, mut shapes) = (Vec::new(), Vec::new());
    for group in file.relations(group)? {
        match group {
            Group::Street(name, houses) => streets.push((name, houses)),
            Group::Shape(tagged, ways) => shapes.push((tagged, ways)),
        }
    }
    let houses = streets.iter().flat_map(|(name, houses)| houses.iter().map(move |house| (*house, name.as_str())));
    let street_of: std::collections::BTreeMap<_, _> = houses.collect();
    let read = |tags: Tags<'_>, element, id| tagged(tags, element, street_of.get(&(element, id)).copied());
    let outlining: HashSet<i64> = shapes.iter().flat_map(|(_, ways)| ways).copied().collect();
    let ways = file.ways(|way| {
        let tagged = read(way.tags, ElementType::Way, way.id);
        let tagged = tagged.or_else(|| outlining.contains(&way.id).then(Tagged::default))?;
        Some((way.id, Box::<[i64]>::from(way.nodes), tagged))
    })?;
    let mut ids: Vec<i64> = ways.iter().flat_map(|(_, nodes, _)| nodes).copied().collect();
    ids.par_sort_unstable();
    ids.dedup();
    let (positions, nodes) =
        file.nodes(&ids, |node| Some((node.id, node.position, read(node.tags, ElementType::Node, node.id)?)))?;
    let point = |id: &i64| positions[ids.binary_search(id).ok()?].map(Position::point);

    let mut features = Features::default();
    let lines =
        ways.iter().filter_map(|(_, nodes, tagged)| Some((nodes, tagged.rare.as_ref()?.interpolation.as_ref()?)));
    let on_lines: HashSet<i64> = lines.clone().flat_map(|(nodes, _)| nodes).copied().collect();
    let numbered = nodes.iter().filter(|(id, ..)| on_lines.contains(id));
    let numbered: HashMap<i64, &Address> =
        numbered.filter_map(|(id, _, it)| Some((*id, it.address.as_ref()?))).collect();
    for (nodes, tags) in lines {
        let line: Vec<_> = nodes.iter().filter_map(|id| Some((point(id)?, numbered.get(id).copied()))).collect();
        interpolation::add_houses(&line, tags, &mut features.houses, &mut room);
    }
    let outlines = ways.iter().filter(|(id, ..)| outlining.contains(id));
    let outlines: HashMap<i64, &[i64]> = outlines.map(|(id, nodes, _)| (*id, &**nodes)).collect();
    for (tagged, members) in shapes {
        let parts: Vec<&[i64]> = members.iter().filter_map(|id| outlines.get(id).copied()).collect();
        let is_whole = is_closed(&parts) && parts.iter().copied().flatten().all(|id| point(id).is_some());
        add(
            tagged,
            parts.iter().map(|part| part.iter().filter_map(point).collect()).collect(),
            is_whole,
            &mut features,
        );
    }
    for (_, nodes, tagged) in ways {
        add(tagged, vec![nodes.iter().filter_map(point).collect()], false, &mut features);
    }
    for (_, position, tagged) in nodes {
        add(tagged, vec![vec![position.point()]], false, &mut features);
    }
    Ok(features)
}

/// Whether the ways join up into rings, which they do not where the extract's edge cuts an area.
fn is_closed(ways: &[&[i64]]) -> bool {
    let mut ends: Vec<&i64> = ways.iter().flat_map(|way| [way.first(), way.last()]).flatten().collect();
    ends.sort_unstable();
    !ends.is_empty() && ends.chunks(2).all(|pair| pair.first() == pair.last())
}

/// The mean of the corners, in which the one that closes a ring counts once.
fn centre(lines: &[Vec<Point>]) -> Option<Point> {
    let corners =
        lines.iter().flat_map(|line| line.iter().skip(usize::from(line.len() > 2 && line.first() == line.last())));
    let (count, x, y) = corners.fold((0.0, 0.0, 0.0), |(count, x, y), point| (count + 1.0, x + point.x, y + point.y));
    (count > 0.0).then(|| Point { x: x / count, y: y / count })
}

fn add(Tagged { address, rare }: Tagged, lines: Vec<Vec<Point>>, is_whole: bool, features: &mut Features) {
    let Rare { street_names, settlement, area, .. } = rare.map(|rare| *rare).unwrap_or_default();
    if let Some(point) = centre(&lines) {
        features.houses.extend(address.map(|address| House { address, point, is_interpolated: false }));
        features.settlements.extend(settlement.map(|settlement| Settlement { centre: point, ..settlement }));
    }
    if !street_names.is_empty() {
        features.roads.extend(lines.iter().map(|line| Road { names: street_names.clone(), line: line.clone() }));
    }
    match area {
        Some(country) if country.level == Some(COUNTRY_LEVEL) => features.countries.extend(country.names),
        Some(area) if is_whole => features.areas.push(Area { outline: lines, ..area }),
        _ => {}
    }
}
