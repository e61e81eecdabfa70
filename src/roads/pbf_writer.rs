//! Writes `.osm.pbf` files, for the sample town and the maps of tests and benchmarks.

use std::collections::HashMap;

use crate::model::Point;

pub(crate) type Tags<Text = &'static str> = Vec<(Text, Text)>;
/// With their roles.
type Members = Vec<(&'static str, Member)>;

#[derive(Clone, Copy)]
#[cfg_attr(not(test), allow(dead_code))]
pub(crate) enum Member {
    Node(i64),
    Way(i64),
}

#[derive(Clone, Default)]
pub(crate) struct Osm<Text = &'static str> {
    pub nodes: Vec<(i64, Point, Tags<Text>)>,
    pub ways: Vec<(i64, Vec<i64>, Tags<Text>)>,
    pub relations: Vec<(Members, Tags<Text>)>,
}

/// Each has the number of its field in a blob.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Compression {
    None = 1,
    #[cfg(test)]
    Zlib = 3,
    /// Only in name, to be refused.
    #[cfg(test)]
    Lzma = 4,
    #[cfg(test)]
    Lz4 = 6,
    #[cfg(test)]
    Zstd = 7,
}

/// The ways in which files of the same map may differ.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Layout {
    pub compression: Compression,
    pub elements_a_block: usize,
    /// Nodes that have no tags are then left out.
    pub has_locations_on_ways: bool,
    pub is_sorted_by_type: bool,
}

impl Layout {
    pub const PLAIN: Self = Self {
        compression: Compression::None,
        elements_a_block: 8000,
        has_locations_on_ways: false,
        is_sorted_by_type: true,
    };

    fn blob(self, kind: &str, content: &Message) -> Vec<u8> {
        let bytes = content.0.as_slice();
        let packed = match self.compression {
            Compression::None => bytes.to_vec(),
            #[cfg(test)]
            Compression::Lzma => bytes.to_vec(),
            #[cfg(test)]
            Compression::Zlib => {
                use std::io::Write;
                let mut encoder = flate2::write::ZlibEncoder::new(Vec::new(), flate2::Compression::fast());
                encoder.write_all(bytes).and_then(|()| encoder.finish()).unwrap_or_default()
            }
            #[cfg(test)]
            Compression::Lz4 => lz4_flex::block::compress(bytes),
            #[cfg(test)]
            Compression::Zstd => ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest),
        };
        let blob = Message::default().number(2, bytes.len() as u64).bytes(self.compression as u64, &packed).0;
        let header = Message::default().bytes(1, kind.as_bytes()).number(3, blob.len() as u64).0;
        [&(header.len() as u32).to_be_bytes(), header.as_slice(), &blob].concat()
    }

    fn blocks<'a, T>(self, elements: &'a [T], group: impl Fn(&'a [T], &mut Strings<'a>) -> Message) -> Vec<u8> {
        let block = |elements| {
            let mut strings = Strings::default();
            strings.index("");
            let group = group(elements, &mut strings);
            self.blob("OSMData", &Message::default().bytes(1, &strings.table.0).bytes(2, &group.0))
        };
        elements.chunks(self.elements_a_block).flat_map(block).collect()
    }
}

/// A protocol buffer.
#[derive(Default)]
struct Message(Vec<u8>);

impl Message {
    fn varint(mut self, mut value: u64) -> Self {
        while value >= 0x80 {
            self.0.push(value as u8 | 0x80);
            value >>= 7;
        }
        self.0.push(value as u8);
        self
    }

    fn number(self, field: u64, value: u64) -> Self {
        self.varint(field << 3).varint(value)
    }

    fn bytes(self, field: u64, bytes: &[u8]) -> Self {
        let mut message = self.varint(field << 3 | 2).varint(bytes.len() as u64);
        message.0.extend(bytes);
        message
    }

    fn packed(self, field: u64, values: impl Iterator<Item = u64>) -> Self {
        self.bytes(field, &values.fold(Self::default(), Self::varint).0)
    }

    fn deltas(self, field: u64, values: impl Iterator<Item = i64>) -> Self {
        let deltas = values.scan(0, |last, value| Some(value - std::mem::replace(last, value)));
        self.packed(field, deltas.map(|delta| (delta << 1 ^ delta >> 63) as u64))
    }

    /// Latitudes in `field`, and longitudes in the next.
    fn positions(self, field: u64, points: impl Iterator<Item = Point> + Clone) -> Self {
        let units = |degrees: f64| (degrees * 1e7).round() as i64;
        self.deltas(field, points.clone().map(|point| units(point.y)))
            .deltas(field + 1, points.map(|point| units(point.x)))
    }

    /// A way or a relation, so far without its members.
    fn element<'a>(id: i64, tags: &'a Tags<impl AsRef<str>>, strings: &mut Strings<'a>) -> Self {
        let keyed =
            Self::default().number(1, id as u64).packed(2, tags.iter().map(|tag| strings.index(tag.0.as_ref())));
        keyed.packed(3, tags.iter().map(|tag| strings.index(tag.1.as_ref())))
    }
}

#[derive(Default)]
struct Strings<'a> {
    indices: HashMap<&'a str, u64>,
    table: Message,
}

impl<'a> Strings<'a> {
    fn index(&mut self, text: &'a str) -> u64 {
        let next = self.indices.len() as u64;
        *self.indices.entry(text).or_insert_with(|| {
            self.table = std::mem::take(&mut self.table).bytes(1, text.as_bytes());
            next
        })
    }
}

impl<Text: AsRef<str>> Osm<Text> {
    pub fn to_pbf(&self) -> Vec<u8> {
        self.laid_out(Layout::PLAIN)
    }

    pub fn laid_out(&self, layout: Layout) -> Vec<u8> {
        let header = layout.blob("OSMHeader", &Message::default().bytes(4, b"OsmSchema-V0.6").bytes(4, b"DenseNodes"));
        let is_listed = |node: &&(i64, Point, Tags<Text>)| !(layout.has_locations_on_ways && node.2.is_empty());
        let nodes = layout.blocks(&self.nodes, |nodes, strings| {
            let nodes = nodes.iter().filter(is_listed);
            let texts = nodes
                .clone()
                .flat_map(|node| node.2.iter().flat_map(|tag| [tag.0.as_ref(), tag.1.as_ref()]).chain([""]));
            let dense = Message::default()
                .deltas(1, nodes.clone().map(|node| node.0))
                .positions(8, nodes.map(|node| node.1))
                .packed(10, texts.map(|text| strings.index(text)));
            Message::default().bytes(2, &dense.0)
        });
        let on_ways = self.nodes.iter().filter(|_| layout.has_locations_on_ways);
        let on_ways: HashMap<i64, Point> = on_ways.map(|node| (node.0, node.1)).collect();
        let ways = layout.blocks(&self.ways, |ways, strings| {
            ways.iter().fold(Message::default(), |group, (id, nodes, tags)| {
                let way = Message::element(*id, tags, strings).deltas(8, nodes.iter().copied());
                group.bytes(3, &way.positions(9, nodes.iter().filter_map(|node| on_ways.get(node).copied())).0)
            })
        });
        let relations = layout.blocks(&self.relations, |relations, strings| {
            relations.iter().zip(1..).fold(Message::default(), |group, ((members, tags), id)| {
                let relation = Message::element(id, tags, strings)
                    .packed(8, members.iter().map(|(role, _)| strings.index(role)))
                    .deltas(9, members.iter().map(|&(_, Member::Node(id) | Member::Way(id))| id))
                    .packed(10, members.iter().map(|(_, member)| u64::from(matches!(member, Member::Way(_)))));
                group.bytes(4, &relation.0)
            })
        });
        if layout.is_sorted_by_type { [header, nodes, ways, relations] } else { [header, relations, ways, nodes] }
            .concat()
    }
}
