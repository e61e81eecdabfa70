//! The part of the world that a picture shows, in Web Mercator.

use crate::drawing::Position;
use crate::model::Point;
use crate::roads::geometry::METRES_A_DEGREE;

/// Positions are rounded to this many a unit, so that detail too fine to see costs nothing.
const STEPS_A_UNIT: f32 = 4.0;

#[derive(Clone, Copy)]
pub(crate) struct Viewport {
    /// North-west, and south-east.
    pub(super) corners: [Point; 2],
    /// Where those are in the picture.
    pub(super) frame: [Position; 2],
    top: f64,
    units_a_degree: f64,
}

fn mercator(latitude: f64) -> f64 {
    latitude.clamp(-89.0, 89.0).to_radians().tan().asinh().to_degrees()
}

impl Viewport {
    pub fn new(corners: [Point; 2], frame: [Position; 2]) -> Self {
        let units_a_degree = f64::from(frame[1][0] - frame[0][0]) / (corners[1].x - corners[0].x);
        Self { corners, frame, top: mercator(corners[0].y), units_a_degree }
    }

    pub(super) fn metres_a_unit(&self) -> f32 {
        (METRES_A_DEGREE * self.corners[0].y.midpoint(self.corners[1].y).to_radians().cos() / self.units_a_degree)
            as f32
    }

    pub(super) fn position(&self, point: Point) -> Position {
        let from_corner = [point.x - self.corners[0].x, self.top - mercator(point.y)];
        [0, 1].map(|axis| self.frame[0][axis] + (from_corner[axis] * self.units_a_degree) as f32)
    }

    pub(super) fn shows(&self, position: Position) -> bool {
        (0..2).all(|axis| (self.frame[0][axis]..=self.frame[1][axis]).contains(&position[axis]))
    }

    fn positions(&self, points: impl Iterator<Item = Point>) -> Vec<Position> {
        let rounded = |point| self.position(point).map(|value| (value * STEPS_A_UNIT).round() / STEPS_A_UNIT);
        let mut positions: Vec<Position> = points.map(rounded).collect();
        positions.dedup();
        positions
    }

    fn edges(&self) -> [Edge; 4] {
        [(0, 0), (0, 1), (1, 0), (1, 1)].map(|(corner, axis)| Edge {
            axis,
            at: self.frame[corner][axis],
            is_far: corner == 1,
        })
    }

    /// The parts of a line that are in the picture.
    pub(super) fn line(&self, points: impl Iterator<Item = Point>) -> Vec<Vec<Position>> {
        let (positions, mut parts) = (self.positions(points), Vec::<Vec<Position>>::new());
        for ends in positions.windows(2) {
            let Some([from, to]) = self.edges().into_iter().try_fold([ends[0], ends[1]], Edge::cut) else { continue };
            match parts.last_mut().filter(|part| part.last() == Some(&from)) {
                Some(part) => part.push(to),
                None => parts.push(vec![from, to]),
            }
        }
        parts
    }

    /// The part of an area that is in the picture, by the method of Sutherland and Hodgman.
    pub(super) fn area(&self, outline: impl Iterator<Item = Point>) -> Vec<Position> {
        self.edges().into_iter().fold(self.positions(outline), |outline, edge| {
            let sides = outline.iter().zip(outline.iter().cycle().skip(1));
            let mut inside: Vec<Position> =
                sides.filter_map(|(&from, &to)| Edge::cut([from, to], edge)).flatten().collect();
            inside.dedup();
            inside
        })
    }
}

#[derive(Clone, Copy)]
struct Edge {
    axis: usize,
    at: f32,
    /// Whether it is the right or the bottom edge.
    is_far: bool,
}

impl Edge {
    /// The part of a segment that is on the picture's side of the edge.
    fn cut([from, to]: [Position; 2], Self { axis, at, is_far }: Self) -> Option<[Position; 2]> {
        let is_inside = |position: Position| if is_far { position[axis] <= at } else { position[axis] >= at };
        // Always from the inner end, so that a side which is drawn there and back is cut at the very same point.
        let crossing = |inner: Position, outer: Position| {
            let share = (at - inner[axis]) / (outer[axis] - inner[axis]);
            [0, 1].map(|own| if own == axis { at } else { inner[own] + share * (outer[own] - inner[own]) })
        };
        match (is_inside(from), is_inside(to)) {
            (true, true) => Some([from, to]),
            (true, false) => Some([from, crossing(from, to)]),
            (false, true) => Some([crossing(to, from), to]),
            (false, false) => None,
        }
    }
}
