//! The elements of one unpacked block. Field numbers are those of `osmformat.proto`.

use super::elements::{ElementType, Member, Node, Position, Relation, Tags, Way};
use super::wire::{Damaged, Decoded, each_field, fields, running_sum, signed, varint};

const PLAIN_NODE: u64 = 1;
const DENSE_NODES: u64 = 2;
const WAY: u64 = 3;
const RELATION: u64 = 4;

type TagList<'a> = Vec<(&'a str, &'a str)>;

pub(super) struct Block<'a> {
    strings: Vec<&'a str>,
    groups: Vec<&'a [u8]>,
    /// In nanodegrees, as are the offsets.
    granularity: i64,
    lon_offset: i64,
    lat_offset: i64,
}

impl<'a> Block<'a> {
    pub fn new(bytes: &'a [u8]) -> Decoded<Self> {
        let mut block =
            Self { strings: Vec::new(), groups: Vec::new(), granularity: 100, lon_offset: 0, lat_offset: 0 };
        each_field(bytes, |field, value| {
            match field {
                1 => each_field(value.bytes, |_, text| {
                    block.strings.push(str::from_utf8(text.bytes).unwrap_or_default());
                    Ok(())
                })?,
                2 => block.groups.push(value.bytes),
                17 => block.granularity = value.number as i64,
                19 => block.lat_offset = value.number as i64,
                20 => block.lon_offset = value.number as i64,
                _ => (),
            }
            Ok(())
        })?;
        Ok(block)
    }

    /// A group holds elements of one type, so its first field tells which.
    pub fn element_types(&self) -> Vec<ElementType> {
        let first = |mut group: &[u8]| match varint(&mut group).ok()? >> 3 {
            PLAIN_NODE | DENSE_NODES => Some(ElementType::Node),
            WAY => Some(ElementType::Way),
            RELATION => Some(ElementType::Relation),
            _ => None,
        };
        self.groups.iter().copied().filter_map(first).collect()
    }

    fn each(&self, wanted: u64, mut visit: impl FnMut(&'a [u8]) -> Decoded<()>) -> Decoded<()> {
        self.groups.iter().try_for_each(|group| {
            each_field(group, |field, value| if field == wanted { visit(value.bytes) } else { Ok(()) })
        })
    }

    fn string(&self, index: u64) -> Decoded<&'a str> {
        self.strings.get(index as usize).copied().ok_or(Damaged)
    }

    fn read_tags(&self, mut keys: &[u8], mut values: &[u8], tags: &mut TagList<'a>) -> Decoded<()> {
        tags.clear();
        while !keys.is_empty() {
            tags.push((self.string(varint(&mut keys)?)?, self.string(varint(&mut values)?)?));
        }
        Ok(())
    }

    /// Nothing for what is not on the globe.
    fn position(&self, lon: i64, lat: i64) -> Option<Position> {
        let scaled = |value: i64, offset: i64, most_degrees: i64| {
            let units = value.checked_mul(self.granularity)?.checked_add(offset)? / 100;
            (units.abs() <= most_degrees * 10_000_000).then_some(units as i32)
        };
        Some(Position { x: scaled(lon, self.lon_offset, 180)?, y: scaled(lat, self.lat_offset, 90)? })
    }

    pub fn each_node(&self, mut visit: impl FnMut(&Node<'_>)) -> Decoded<()> {
        let mut tags = Vec::new();
        let mut visit = |id, lon, lat, tags: &TagList<'a>| {
            if let Some(position) = self.position(lon, lat) {
                visit(&Node { id, position, tags: Tags(tags) });
            }
        };
        self.each(PLAIN_NODE, |node| {
            let [_, id, keys, values, .., lat, lon] = fields::<10>(node)?;
            self.read_tags(keys.bytes, values.bytes, &mut tags)?;
            visit(signed(id.number), signed(lon.number), signed(lat.number), &tags);
            Ok(())
        })?;
        self.each(DENSE_NODES, |nodes| {
            let [_, mut ids, .., mut lats, mut lons, mut texts] = fields::<11>(nodes)?.map(|value| value.bytes);
            let [mut id, mut lon, mut lat] = [0; 3];
            while !ids.is_empty() {
                tags.clear();
                // A zero ends each node's tags. The list is left out if no node has any.
                while !texts.is_empty()
                    && let key @ 1.. = varint(&mut texts)?
                {
                    tags.push((self.string(key)?, self.string(varint(&mut texts)?)?));
                }
                let id = running_sum(&mut ids, &mut id)?;
                visit(id, running_sum(&mut lons, &mut lon)?, running_sum(&mut lats, &mut lat)?, &tags);
            }
            Ok(())
        })
    }

    /// With the positions of each way's nodes, in a file that keeps them on the ways.
    pub fn each_way(&self, mut visit: impl FnMut(&Way<'_>, &[(i64, Position)])) -> Decoded<()> {
        let (mut tags, mut nodes, mut positions) = (Vec::new(), Vec::new(), Vec::new());
        self.each(WAY, |way| {
            let [_, id, keys, values, .., mut refs, mut lats, mut lons] = fields::<11>(way)?;
            self.read_tags(keys.bytes, values.bytes, &mut tags)?;
            nodes.clear();
            positions.clear();
            let [mut node, mut lon, mut lat] = [0; 3];
            while !refs.bytes.is_empty() {
                nodes.push(running_sum(&mut refs.bytes, &mut node)?);
                if !lats.bytes.is_empty() {
                    let position =
                        self.position(running_sum(&mut lons.bytes, &mut lon)?, running_sum(&mut lats.bytes, &mut lat)?);
                    positions.extend(position.map(|position| (node, position)));
                }
            }
            visit(&Way { id: id.number as i64, nodes: &nodes, tags: Tags(&tags) }, &positions);
            Ok(())
        })
    }

    pub fn each_relation(&self, mut visit: impl FnMut(&Relation<'_>)) -> Decoded<()> {
        let (mut tags, mut members) = (Vec::new(), Vec::new());
        self.each(RELATION, |relation| {
            let [_, _, keys, values, .., mut roles, mut ids, mut types] = fields::<11>(relation)?.map(|it| it.bytes);
            self.read_tags(keys, values, &mut tags)?;
            members.clear();
            let mut id = 0;
            while !ids.is_empty() {
                let element = [ElementType::Node, ElementType::Way, ElementType::Relation];
                members.push(Member {
                    role: self.string(varint(&mut roles)?)?,
                    element: *element.get(varint(&mut types)? as usize).ok_or(Damaged)?,
                    id: running_sum(&mut ids, &mut id)?,
                });
            }
            visit(&Relation { members: &members, tags: Tags(&tags) });
            Ok(())
        })
    }
}
