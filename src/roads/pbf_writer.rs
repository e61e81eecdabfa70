//! Writes `.osm.pbf` files, for the networks of tests and benchmarks. Its blocks are not compressed.

use crate::model::Point;

const ELEMENTS_A_BLOCK: usize = 8000;

pub(crate) type Tags = Vec<(&'static str, &'static str)>;

#[derive(Clone, Copy)]
pub(crate) enum Member {
    Node(i64),
    Way(i64),
}

#[derive(Clone, Default)]
pub(crate) struct Osm {
    pub nodes: Vec<(i64, Point, Tags)>,
    pub ways: Vec<(i64, Vec<i64>, Tags)>,
    /// The members with their roles, and the tags.
    pub relations: Vec<(Vec<(&'static str, Member)>, Tags)>,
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

    /// A way or a relation, so far without its members.
    fn element(id: i64, tags: &Tags, strings: &mut Strings) -> Self {
        let keyed = Self::default().number(1, id as u64).packed(2, tags.iter().map(|tag| strings.index(tag.0)));
        keyed.packed(3, tags.iter().map(|tag| strings.index(tag.1)))
    }
}

struct Strings(Vec<&'static str>);

impl Strings {
    fn index(&mut self, text: &'static str) -> u64 {
        let known = self.0.iter().position(|known| *known == text);
        self.0.extend(known.is_none().then_some(text));
        known.unwrap_or(self.0.len() - 1) as u64
    }
}

fn blob(kind: &str, content: &Message) -> Vec<u8> {
    let blob = Message::default().bytes(1, &content.0).0;
    let header = Message::default().bytes(1, kind.as_bytes()).number(3, blob.len() as u64).0;
    [&(header.len() as u32).to_be_bytes(), header.as_slice(), &blob].concat()
}

fn blocks<T>(elements: &[T], group: impl Fn(&[T], &mut Strings) -> Message) -> Vec<u8> {
    let block = |elements| {
        let mut strings = Strings(vec![""]);
        let group = group(elements, &mut strings);
        let table = strings.0.iter().fold(Message::default(), |table, text| table.bytes(1, text.as_bytes()));
        blob("OSMData", &Message::default().bytes(1, &table.0).bytes(2, &group.0))
    };
    elements.chunks(ELEMENTS_A_BLOCK).flat_map(block).collect()
}

impl Osm {
    pub fn to_pbf(&self) -> Vec<u8> {
        let header = blob("OSMHeader", &Message::default().bytes(4, b"OsmSchema-V0.6").bytes(4, b"DenseNodes"));
        let nodes = blocks(&self.nodes, |nodes, strings| {
            let texts = nodes.iter().flat_map(|node| node.2.iter().flat_map(|&(key, value)| [key, value]).chain([""]));
            let dense = Message::default()
                .deltas(1, nodes.iter().map(|node| node.0))
                .deltas(8, nodes.iter().map(|node| (node.1.y * 1e7).round() as i64))
                .deltas(9, nodes.iter().map(|node| (node.1.x * 1e7).round() as i64))
                .packed(10, texts.map(|text| strings.index(text)));
            Message::default().bytes(2, &dense.0)
        });
        let ways = blocks(&self.ways, |ways, strings| {
            ways.iter().fold(Message::default(), |group, (id, nodes, tags)| {
                group.bytes(3, &Message::element(*id, tags, strings).deltas(8, nodes.iter().copied()).0)
            })
        });
        let relations = blocks(&self.relations, |relations, strings| {
            relations.iter().zip(1..).fold(Message::default(), |group, ((members, tags), id)| {
                let relation = Message::element(id, tags, strings)
                    .packed(8, members.iter().map(|(role, _)| strings.index(role)))
                    .deltas(9, members.iter().map(|&(_, Member::Node(id) | Member::Way(id))| id))
                    .packed(10, members.iter().map(|(_, member)| u64::from(matches!(member, Member::Way(_)))));
                group.bytes(4, &relation.0)
            })
        });
        [header, nodes, ways, relations].concat()
    }
}
