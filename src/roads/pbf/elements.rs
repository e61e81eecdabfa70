//! OpenStreetMap's nodes, ways and relations, borrowed from the block that holds them.

use bytemuck::{Pod, Zeroable};

use crate::model::Point;

/// Longitude and latitude in ten-millionths of a degree, as OpenStreetMap keeps them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Pod, Zeroable)]
#[repr(C)]
pub(crate) struct Position {
    pub x: i32,
    pub y: i32,
}

impl Position {
    pub fn of(point: Point) -> Self {
        Self { x: (point.x * 1e7).round() as i32, y: (point.y * 1e7).round() as i32 }
    }

    pub fn point(self) -> Point {
        Point { x: f64::from(self.x) / 1e7, y: f64::from(self.y) / 1e7 }
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Tags<'a>(pub &'a [(&'a str, &'a str)]);

impl<'a> Tags<'a> {
    pub fn get(self, key: &str) -> Option<&'a str> {
        self.0.iter().find(|(name, _)| *name == key).map(|(_, value)| *value)
    }

    /// The value of `key:suffix`.
    pub fn qualified(self, key: &str, suffix: &str) -> Option<&'a str> {
        let matches = |name: &str| name.strip_prefix(key).and_then(|rest| rest.strip_prefix(':')) == Some(suffix);
        self.0.iter().find(|(name, _)| matches(name)).map(|(_, value)| *value)
    }
}

/// In the order in which they are read, which is the reverse of a sorted file's.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum ElementType {
    Relation,
    Way,
    Node,
}

pub(crate) struct Node<'a> {
    pub id: i64,
    pub position: Position,
    pub tags: Tags<'a>,
}

pub(crate) struct Way<'a> {
    pub id: i64,
    pub nodes: &'a [i64],
    pub tags: Tags<'a>,
}

pub(crate) struct Member<'a> {
    pub role: &'a str,
    pub element: ElementType,
    pub id: i64,
}

pub(crate) struct Relation<'a> {
    pub members: &'a [Member<'a>],
    pub tags: Tags<'a>,
}

impl Relation<'_> {
    /// The ids of the members of one type that have this role.
    pub fn ids(&self, role: &str, element: ElementType) -> Vec<i64> {
        let matching = self.members.iter().filter(|member| member.element == element && member.role == role);
        matching.map(|member| member.id).collect()
    }
}
