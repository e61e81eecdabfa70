//! Names of places and streets, set where they hide nothing.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashSet};

use super::layers::BaseMap;
use super::style::{PLACE_NAME, Rank, STREET_NAME, Theme, place_type};
use super::viewport::Viewport;
use crate::drawing::Position;
use crate::drawing::text::text_width;
use crate::model::Point;
use crate::roads::geometry::joined;

const STREET_TEXT: f32 = 10.0;
/// Clear space round a label.
const PADDING: f32 = 3.0;
/// A street's name is not written again within this distance.
const BETWEEN_REPEATS: f32 = 380.0;
/// How far a street may stray from the straight line of its name.
const MOST_BEND: f32 = 4.0;
/// A name may be this many times as long as the straight stretch that it stands by.
const OVERHANG: f32 = 1.25;
/// Of picture for each label, in square units, so that the map stays a background.
const AREA_A_LABEL: f32 = 9000.0;

pub(crate) struct Label {
    /// Of its middle.
    pub at: Position,
    /// Clockwise, in radians.
    pub angle: f32,
    pub size: f32,
    pub text: String,
    pub colour: [u8; 3],
    pub is_place: bool,
}

impl Label {
    /// A row of circles that covers it.
    fn circles(&self) -> Vec<(Position, f32)> {
        let (radius, (sin, cos)) = (self.size / 2.0 + PADDING, self.angle.sin_cos());
        let half = (text_width(&self.text, self.size) - self.size).max(0.0) / 2.0;
        let steps = (half / radius).ceil().max(1.0) as i16;
        let offsets = (-steps..=steps).map(|step| half * f32::from(step) / f32::from(steps));
        offsets.map(|offset| ([self.at[0] + offset * cos, self.at[1] + offset * sin], radius)).collect()
    }
}

fn distance(a: Position, b: Position) -> f32 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

struct Placer<'a> {
    view: &'a Viewport,
    taken: Vec<(Position, f32)>,
    labels: Vec<Label>,
}

impl Placer<'_> {
    fn is_full(&self) -> bool {
        let [[left, top], [right, bottom]] = self.view.frame;
        self.labels.len() as f32 * AREA_A_LABEL > (right - left) * (bottom - top)
    }

    fn offer(&mut self, label: Label) {
        if self.is_full()
            || self
                .labels
                .iter()
                .any(|other| other.text == label.text && distance(other.at, label.at) < BETWEEN_REPEATS)
        {
            return;
        }
        let circles = label.circles();
        let has_room = |&([x, y], radius): &(Position, f32)| {
            self.view.shows([x - radius, y - radius])
                && self.view.shows([x + radius, y + radius])
                && self.taken.iter().all(|&(other, size)| distance([x, y], other) >= radius + size)
        };
        if circles.iter().all(has_room) {
            self.taken.extend(circles);
            self.labels.push(label);
        }
    }
}

impl BaseMap {
    /// They keep clear of the `taken` circles. The streets that `route` follows are named first, at any scale.
    pub fn labels(&self, view: &Viewport, theme: Theme, taken: Vec<(Position, f32)>, route: &[Point]) -> Vec<Label> {
        let (mut placer, scale) = (Placer { view, taken, labels: Vec::new() }, view.metres_a_unit());
        let streets = self.named_streets(view, route);
        let name_streets = |placer: &mut Placer<'_>, is_wanted: bool| {
            for (&(_, Reverse(rank), text), parts) in
                streets.iter().filter(|((is_on_route, ..), _)| is_on_route.0 == is_wanted)
            {
                if placer.is_full() {
                    break;
                }
                // Beside the street, so that a route along it does not hide the name.
                let aside = rank.pen().width(scale).max(3.0) / 2.0 + STREET_TEXT / 2.0 + 1.0;
                for (middle, angle) in straight_stretches(parts, text_width(text, STREET_TEXT) / OVERHANG) {
                    for aside in [aside, -aside] {
                        let at = [middle[0] + aside * angle.sin(), middle[1] - aside * angle.cos()];
                        placer.offer(Label {
                            at,
                            angle,
                            size: STREET_TEXT,
                            text: text.into(),
                            colour: theme.pick(STREET_NAME),
                            is_place: false,
                        });
                    }
                }
            }
        };
        name_streets(&mut placer, true);
        for (settlement, point, name) in self.map.scenery.place_names() {
            let ((size, coarsest), at) = (place_type(settlement), view.position(point));
            if scale <= coarsest && view.shows(at) {
                let text = self.map.names.get(name).into();
                placer.offer(Label { at, angle: 0.0, size, text, colour: theme.pick(PLACE_NAME), is_place: true });
            }
        }
        name_streets(&mut placer, false);
        placer.labels
    }

    /// The parts in view of each street, in the order in which they deserve a name.
    fn named_streets(&self, view: &Viewport, route: &[Point]) -> BTreeMap<Priority<'_>, Vec<Vec<Position>>> {
        // Saved shapes are rounded to this.
        let key = |point: Point| [point.x, point.y].map(|degrees| (degrees * 1e6).round() as i64);
        let (on_route, mut streets): (HashSet<_>, BTreeMap<_, Vec<_>>) =
            (route.iter().copied().map(key).collect(), BTreeMap::new());
        for (road, rank) in self.roads(view) {
            let (name, line) =
                (self.map.names.get(self.map.streets.road(road).name), self.map.streets.lines.line(road));
            let is_on_route =
                !route.is_empty() && line.clone().filter(|&point| on_route.contains(&key(point))).nth(1).is_some();
            if (is_on_route || view.metres_a_unit() <= rank.pen().coarsest_named) && !name.is_empty() {
                streets.entry((Reverse(is_on_route), Reverse(rank), name)).or_default().extend(view.line(line));
            }
        }
        streets
    }
}

/// Whether it is on the route, its rank, and its name.
type Priority<'a> = (Reverse<bool>, Reverse<Rank>, &'a str);

/// The middle and the upright angle of stretches that are `length` long and nearly straight, the most central first.
fn straight_stretches(parts: &[Vec<Position>], length: f32) -> Vec<(Position, f32)> {
    const STEP: f32 = 6.0;
    let exact = parts.iter().map(|part| part.iter().map(|position| position.map(f32::to_bits)).collect()).collect();
    let mut stretches = Vec::new();
    for line in joined::<[u32; 2]>(exact) {
        let points = evenly_spaced(&Vec::from_iter(line.into_iter().map(|bits| bits.map(f32::from_bits))), STEP);
        let windows = points.windows((length / STEP).ceil() as usize + 2);
        let centre = windows.len() / 2;
        for (index, window) in windows.enumerate() {
            let (from, to) = (window[0], window[window.len() - 1]);
            let (across, down, chord) = (to[0] - from[0], to[1] - from[1], distance(from, to));
            let strays = |point: &Position| {
                ((point[0] - from[0]) * down - (point[1] - from[1]) * across).abs() > MOST_BEND * chord
            };
            if chord >= length && !window.iter().any(strays) {
                let middle = [from[0].midpoint(to[0]), from[1].midpoint(to[1])];
                stretches.push((index.abs_diff(centre), middle, (down / across).atan()));
            }
        }
    }
    stretches.sort_by_key(|stretch| stretch.0);
    stretches.into_iter().map(|(_, middle, angle)| (middle, angle)).collect()
}

fn evenly_spaced(line: &[Position], step: f32) -> Vec<Position> {
    let (mut points, mut next) = (Vec::new(), 0.0);
    for ends in line.windows(2) {
        let length = distance(ends[0], ends[1]);
        while next < length {
            points.push([0, 1].map(|axis| ends[0][axis] + (ends[1][axis] - ends[0][axis]) * next / length));
            next += step;
        }
        next -= length;
    }
    points
}
