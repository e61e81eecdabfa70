//! From places to positions in a drawing.

use crate::drawing::Position;
use crate::model::{Point, Space};

/// Fits places into a frame, with north up and the same scale both ways.
pub(super) struct Projection {
    /// For longitudes and latitudes, a longitude among them: a day may straddle the date line.
    meridian: Option<f64>,
    centre: Point,
    middle: Position,
    scale: f64,
}

impl Projection {
    pub fn fit(space: Space, places: &[Point], [left, top]: Position, size: [f32; 2]) -> Self {
        let [width, height] = size.map(f64::from);
        let meridian = places.first().filter(|_| space == Space::Geographic).map(|place| place.x);
        let range = |axis: fn(Point) -> f64| {
            let values = places.iter().map(|&place| axis(flattened(meridian, place)));
            let (low, high) = (values.clone().reduce(f64::min), values.reduce(f64::max));
            low.zip(high).map_or((0.0, 0.0), |(low, high)| (low.midpoint(high), high - low))
        };
        let ((x, across), (y, up)) = (range(|place| place.x), range(|place| place.y));
        let scale = Some((width / across).min(height / up)).filter(|scale| *scale < 1e12);
        // All on one point: show its surroundings.
        let scale = scale.unwrap_or(height / if meridian.is_some() { 0.01 } else { 10.0 });
        Self { meridian, centre: Point { x, y }, middle: [left + size[0] / 2.0, top + size[1] / 2.0], scale }
    }

    pub fn position(&self, place: Point) -> Position {
        let (place, [x, y]) = (flattened(self.meridian, place), self.middle);
        [x + ((place.x - self.centre.x) * self.scale) as f32, y - ((place.y - self.centre.y) * self.scale) as f32]
    }

    /// The longitude and latitude at a position, unless the places are on a plane.
    pub fn place(&self, position: Position) -> Option<Point> {
        let [across, down] = [0, 1].map(|axis| f64::from(position[axis] - self.middle[axis]) / self.scale);
        let latitude = (self.centre.y - down).to_radians().sinh().atan().to_degrees();
        Some(Point { x: self.meridian? + self.centre.x + across, y: latitude })
    }

    /// The distance that one unit of the drawing stands for, at its centre.
    pub fn distance_per_unit(&self) -> f64 {
        let degree_at_equator = Point::default().great_circle_km(Point { x: 1.0, y: 0.0 });
        self.meridian.map_or(1.0, |_| degree_at_equator / self.centre.y.to_radians().cosh()) / self.scale
    }
}

/// Mercator's projection, in degrees of longitude.
fn flattened(meridian: Option<f64>, place: Point) -> Point {
    meridian.map_or(place, |meridian| Point {
        x: (place.x - meridian + 180.0).rem_euclid(360.0) - 180.0,
        y: place.y.clamp(-85.0, 85.0).to_radians().tan().asinh().to_degrees(),
    })
}
