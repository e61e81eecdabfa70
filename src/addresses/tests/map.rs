//! Small made-up maps, laid out in metres.

use std::path::{Path, PathBuf};

use crate::addresses::index::Index;
use crate::model::Point;
use crate::roads::Progress;
use crate::roads::pbf_writer::{Member, Osm};

const METRES_A_DEGREE: f64 = 111_195.0;

/// Near the equator, where a degree is as long either way.
pub(crate) fn at([east, north]: [i64; 2]) -> Point {
    Point { x: 10.0 + east as f64 / METRES_A_DEGREE, y: north as f64 / METRES_A_DEGREE }
}

pub(crate) fn metres(point: Point) -> [i64; 2] {
    [point.x - 10.0, point.y].map(|degrees| (degrees * METRES_A_DEGREE).round() as i64)
}

#[derive(Default)]
pub(crate) struct Map(pub Osm<String>);

/// From `key=value|key=value`.
fn tags(text: &str) -> Vec<(String, String)> {
    text.split('|').filter_map(|tag| tag.split_once('=')).map(|(key, value)| (key.into(), value.into())).collect()
}

impl Map {
    pub fn node(&mut self, place: [i64; 2], text: &str) -> i64 {
        self.0.nodes.push((self.0.nodes.len() as i64 + 1, at(place), tags(text)));
        self.0.nodes.len() as i64
    }

    pub fn way(&mut self, nodes: Vec<i64>, text: &str) -> i64 {
        self.0.ways.push((self.0.ways.len() as i64 + 1, nodes, tags(text)));
        self.0.ways.len() as i64
    }

    pub fn relation(&mut self, members: Vec<(&'static str, Member)>, text: &str) {
        self.0.relations.push((members, tags(text)));
    }

    pub fn square(&mut self, [x, y]: [i64; 2], reach: i64, text: &str) -> i64 {
        let corners = [[-1, -1], [1, -1], [1, 1], [-1, 1]].map(|[e, n]| self.node([x + e * reach, y + n * reach], ""));
        self.way(corners.iter().chain(&corners[..1]).copied().collect(), text)
    }

    /// A road of 400 m to the east, with the numbers 1 to 9 every 20 m along it: 5 is 100 m from its start.
    pub fn street(&mut self, name: &str, [x, y]: [i64; 2], more: &str) -> &mut Self {
        let ends = vec![self.node([x, y], ""), self.node([x + 400, y], "")];
        self.way(ends, &format!("highway=residential|name={name}"));
        for number in 1..10 {
            self.node([x + 20 * number, y], &format!("addr:street={name}|addr:housenumber={number}|{more}"));
        }
        self
    }

    pub fn save(&self, folder: &Path) -> PathBuf {
        let path = folder.join("town.osm.pbf");
        std::fs::write(&path, self.0.to_pbf()).unwrap();
        path
    }

    pub(super) fn index(&self) -> Index {
        Index::open(&self.save(tempfile::tempdir().unwrap().path()), Progress::unwatched()).unwrap()
    }
}
