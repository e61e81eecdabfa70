//! Positions for places that have only a matrix, so that they still get a picture.

use crate::model::{Instance, Point, Space, limits};

/// Each place is fitted to at most this many others, which keeps the work linear.
const ANCHORS: usize = 48;
/// Of moving every place towards where its anchors would have it. The picture is a sketch, and need not settle fully.
const ROUNDS: usize = 60;
/// Points closer than this give no direction.
const COINCIDENT: f64 = 1e-9;
/// The same for the square of a distance, which keeps fewer digits.
const COINCIDENT_SQUARED: f64 = 1e-12;
/// Positions keep four decimals, so that they are short in a file.
const STEPS_A_UNIT: f64 = 1e4;

/// Puts the places where the straight lines between them are close to the instance's matrix.
pub(crate) fn lay_out(instance: &mut Instance) {
    let size = instance.node_count();
    // Where one direction is barred by a huge or infinite entry, the other still tells how far it is.
    let apart = |a, b| Some(instance.distance(a, b).min(instance.distance(b, a))).filter(|length| length.is_finite());
    let known = |a, b| apart(a, b).unwrap_or(0.0);
    let xs = axis(size, |a, b| known(a, b).powi(2));
    let ys = axis(size, |a, b| (known(a, b).powi(2) - (xs[a] - xs[b]).powi(2)).max(0.0));
    let mut points: Vec<Point> = xs.iter().zip(ys).map(|(&x, y)| Point { x, y }).collect();
    for _ in 0..ROUNDS {
        for node in 0..size {
            let (mut wanted, mut samples) = (points[node], 1.0);
            for anchor in (0..size).step_by(size.div_ceil(ANCHORS)) {
                let drawn = points[anchor].straight_distance(points[node]);
                if let Some(length) = apart(anchor, node).filter(|_| drawn > COINCIDENT) {
                    samples += 1.0;
                    wanted = wanted.towards(points[anchor].towards(points[node], length / drawn), 1.0 / samples);
                }
            }
            points[node] = wanted;
        }
    }
    let tidy =
        |value: f64| ((value * STEPS_A_UNIT).round() / STEPS_A_UNIT).clamp(-limits::MAGNITUDE, limits::MAGNITUDE);
    for (location, point) in instance.locations_mut().zip(points) {
        *location = Point { x: tidy(point.x), y: tidy(point.y) };
    }
    instance.space = Space::Sketch;
}

/// Each place's position along the line between two that are far apart, by the law of cosines.
fn axis(size: usize, squared: impl Fn(usize, usize) -> f64) -> Vec<f64> {
    let farthest = |from| (0..size).max_by(|&a, &b| squared(from, a).total_cmp(&squared(from, b))).unwrap_or(0);
    let from = farthest(0);
    let to = farthest(from);
    let along = |node| match squared(from, to) {
        span if span > COINCIDENT_SQUARED => (squared(from, node) + span - squared(to, node)) / (2.0 * span.sqrt()),
        _ => 0.0,
    };
    (0..size).map(along).collect()
}
