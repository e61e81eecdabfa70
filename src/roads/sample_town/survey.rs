//! The town as an extract, with its houses numbered.

use std::collections::HashMap;
use std::fs::File;
use std::io::{self, Seek, Write};
use std::path::Path;
use std::sync::LazyLock;

use super::layout::{Feature, Layout};
use crate::model::{Point, Source};
use crate::roads::geometry::encloses;
use crate::roads::pbf_writer::{Osm, Tags};

pub(crate) const TOWN: &str = "Orrenford";
/// In the open Atlantic, so that nobody is sent to a real door.
const ORIGIN: Point = Point { x: -21.0, y: 48.0 };
/// Of longitude and of latitude, there.
const METRES_A_DEGREE: Point = Point { x: 74_400.0, y: 111_200.0 };
// In metres.
const HALF_RIVER: f64 = 24.0;
const FRONTAGE: f64 = 20.0;
const FRONT_GARDEN: f64 = 9.0;

/// Opens an extract to be read, whether it is a file or the built-in one.
pub(crate) fn open_extract(path: &Path) -> io::Result<File> {
    static BYTES: LazyLock<Vec<u8>> = LazyLock::new(|| Survey::of(&Layout::new()).to_pbf());
    if !Source::is_sample_map(path) {
        return File::open(path);
    }
    let mut file = tempfile::tempfile()?;
    file.write_all(&BYTES)?;
    file.rewind().map(|()| file)
}

#[derive(Default)]
struct Survey {
    osm: Osm<String>,
    /// Of the nodes of ways, by the bits of their metres.
    ids: HashMap<[u64; 2], i64>,
}

impl Survey {
    fn of(Layout { scenery, roads }: &Layout) -> Osm<String> {
        let (mut survey, mut unbuilt) = (Self::default(), Vec::new());
        for &Feature { kind, name, ref line } in scenery {
            let (tag, outline) = match kind {
                "town" | "quarter" => {
                    survey.node(line[0], &[("place", kind), ("name", name)]);
                    continue;
                }
                "river" => {
                    survey.way(line, &[("waterway", "river"), ("name", name)]);
                    (("natural", "water"), banks(line))
                }
                "pond" => (("natural", "water"), line.clone()),
                "wood" => (("natural", "wood"), line.clone()),
                _ => (("leisure", "park"), line.clone()),
            };
            survey.way(&outline, &[tag]);
            unbuilt.push(outline);
        }
        for &Feature { kind, name, ref line } in roads {
            let (highway, one_way) = if kind == "one-way" { ("residential", "yes") } else { (kind, "no") };
            survey.way(line, &[("highway", highway), ("oneway", one_way), ("name", name)]);
            // Odd numbers are on the left.
            for (first, aside) in [(1, FRONT_GARDEN), (2, -FRONT_GARDEN)].into_iter().filter(|_| kind != "footway") {
                let plots = plots(line, aside).filter(|&plot| !unbuilt.iter().any(|area| encloses(area, plot)));
                for (plot, number) in plots.zip((first..).step_by(2)) {
                    let number = u32::to_string(&number);
                    survey.node(plot, &[("addr:housenumber", &number), ("addr:street", name), ("addr:city", TOWN)]);
                }
            }
        }
        survey.osm
    }

    fn node(&mut self, metres: Point, tags: &[(&str, &str)]) -> i64 {
        let id = self.osm.nodes.len() as i64 + 1;
        self.osm.nodes.push((id, on_earth(metres), owned(tags)));
        id
    }

    fn way(&mut self, line: &[Point], tags: &[(&str, &str)]) {
        let id_of = |&point: &Point| {
            let key = [point.x, point.y].map(f64::to_bits);
            let id = self.ids.get(&key).copied().unwrap_or_else(|| self.node(point, &[]));
            *self.ids.entry(key).or_insert(id)
        };
        let nodes = line.iter().map(id_of).collect();
        self.osm.ways.push((self.osm.ways.len() as i64 + 1, nodes, owned(tags)));
    }
}

pub(super) fn on_earth(metres: Point) -> Point {
    Point { x: ORIGIN.x + metres.x / METRES_A_DEGREE.x, y: ORIGIN.y + metres.y / METRES_A_DEGREE.y }
}

fn owned(tags: &[(&str, &str)]) -> Tags<String> {
    tags.iter().map(|&(key, value)| (key.into(), value.into())).collect()
}

/// The point `along` a straight piece, and `aside` to its left.
fn beside(ends: &[Point], along: f64, aside: f64) -> Point {
    let length = ends[0].straight_distance(ends[1]);
    let (east, north) = ((ends[1].x - ends[0].x) / length, (ends[1].y - ends[0].y) / length);
    Point { x: ends[0].x + along * east - aside * north, y: ends[0].y + along * north + aside * east }
}

fn banks(river: &[Point]) -> Vec<Point> {
    let bank = |aside| river.windows(2).map(move |ends| beside(ends, 0.0, aside));
    bank(HALF_RIVER).chain(bank(-HALF_RIVER).rev()).chain(bank(HALF_RIVER).take(1)).collect()
}

/// Evenly spaced along one side of a road.
fn plots(road: &[Point], aside: f64) -> impl Iterator<Item = Point> {
    let (mut plots, mut next) = (Vec::new(), FRONTAGE);
    for ends in road.windows(2) {
        let length = ends[0].straight_distance(ends[1]);
        while next < length {
            plots.push(beside(ends, next, aside));
            next += FRONTAGE;
        }
        next -= length;
    }
    plots.into_iter()
}
