//! The town's lines and outlines, in metres: drawn as curves, and joined where roads meet.

use crate::model::Point;

/// Straight pieces of a curve, from one given point to the next.
const PIECES: u8 = 5;
/// A road that ends this near to another joins it.
const REACH: f64 = 45.0;

pub(super) struct Feature {
    pub kind: &'static str,
    pub name: &'static str,
    /// Roads that meet have exactly the same point. An outline ends where it starts.
    pub line: Vec<Point>,
}

pub(super) struct Layout {
    pub scenery: Vec<Feature>,
    pub roads: Vec<Feature>,
}

impl Layout {
    pub fn new() -> Self {
        let mut layout = Self { scenery: Vec::new(), roads: Vec::new() };
        for Feature { kind, name, line } in include_str!("orrenford.txt").lines().filter_map(feature) {
            match kind {
                "town" | "quarter" => layout.scenery.push(Feature { kind, name, line }),
                "river" => layout.scenery.push(Feature { kind, name, line: curve(&line) }),
                "park" | "wood" | "pond" => layout.scenery.push(Feature { kind, name, line: outline(&line) }),
                _ => layout.add_road(Feature { kind, name, line }),
            }
        }
        layout
    }

    fn add_road(&mut self, mut road: Feature) {
        for end in [0, road.line.len() - 1] {
            road.line[end] = self.junction_near(road.line[end]).unwrap_or(road.line[end]);
        }
        road.line = curve(&road.line);
        for other in &mut self.roads {
            while let Some((own_piece, other_piece, point)) = crossing(&road.line, &other.line) {
                road.line.insert(own_piece + 1, point);
                other.line.insert(other_piece + 1, point);
            }
        }
        self.roads.push(road);
    }

    /// Makes the nearest place on any road one of that road's points.
    fn junction_near(&mut self, end: Point) -> Option<Point> {
        let pieces = self.roads.iter().enumerate().flat_map(|(road, Feature { line, .. })| {
            line.windows(2).enumerate().map(move |(piece, ends)| (road, piece, nearest_on(ends, end)))
        });
        let gap = |&(.., point): &(usize, usize, Point)| point.straight_distance(end);
        let (road, piece, point) = pieces.filter(|it| gap(it) < REACH).min_by(|a, b| gap(a).total_cmp(&gap(b)))?;
        let line = &mut self.roads[road].line;
        let existing = line[piece..piece + 2].iter().copied().find(|own| own.straight_distance(point) < REACH / 4.0);
        existing.or_else(|| {
            line.insert(piece + 1, point);
            Some(point)
        })
    }
}

/// Nothing for a comment, whose last part is no list of points.
fn feature(row: &'static str) -> Option<Feature> {
    let [kind, name, points] = Vec::from_iter(row.split(" | "))[..] else { return None };
    let point =
        |text: &str| text.split_once(',').and_then(|(x, y)| Some(Point { x: x.parse().ok()?, y: y.parse().ok()? }));
    Some(Feature { kind, name, line: points.split(' ').map(point).collect::<Option<_>>()? })
}

/// A Catmull-Rom spline through the points.
fn curve(points: &[Point]) -> Vec<Point> {
    let padded = [&points[..1], points, &points[points.len() - 1..]].concat();
    padded.windows(4).flat_map(stretch).chain(points.last().copied()).collect()
}

fn outline(points: &[Point]) -> Vec<Point> {
    [points, &points[..3]].concat().windows(4).flat_map(stretch).chain([points[1]]).collect()
}

/// From the second of four points to just before the third.
fn stretch(around: &[Point]) -> impl Iterator<Item = Point> {
    (0..PIECES).map(move |piece| {
        let share = f64::from(piece) / f64::from(PIECES);
        let along = |axis: fn(Point) -> f64| {
            let [before, from, to, after] = [0, 1, 2, 3].map(|at| axis(around[at]));
            let cubic = 3.0 * (from - to) + after - before;
            let square = 2.0 * before - 5.0 * from + 4.0 * to - after;
            from + 0.5 * share * (to - before + share * (square + share * cubic))
        };
        Point { x: along(|point| point.x), y: along(|point| point.y) }
    })
}

fn nearest_on(ends: &[Point], point: Point) -> Point {
    let (east, north) = (ends[1].x - ends[0].x, ends[1].y - ends[0].y);
    let share = ((point.x - ends[0].x) * east + (point.y - ends[0].y) * north) / (east * east + north * north);
    ends[0].towards(ends[1], share.clamp(0.0, 1.0))
}

/// A piece of each line, and where they cross. Pieces that share an end are joined already.
fn crossing(one: &[Point], other: &[Point]) -> Option<(usize, usize, Point)> {
    let side =
        |of: &[Point], at: Point| (of[1].x - of[0].x) * (at.y - of[0].y) - (of[1].y - of[0].y) * (at.x - of[0].x);
    one.windows(2).enumerate().find_map(|(own_piece, own)| {
        other.windows(2).enumerate().find_map(|(other_piece, theirs)| {
            let (from, to) = (side(theirs, own[0]), side(theirs, own[1]));
            let crosses = from * to <= 0.0
                && side(own, theirs[0]) * side(own, theirs[1]) <= 0.0
                && from != to
                && !own.iter().any(|end| theirs.contains(end));
            crosses.then(|| (own_piece, other_piece, own[0].towards(own[1], from / (from - to))))
        })
    })
}
