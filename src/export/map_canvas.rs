//! The marks that every map is made of.

use std::collections::BTreeSet;

use super::day::Day;
use super::projection::Projection;
use crate::drawing::text::{fitted, text_width};
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Stroke, Svg, Text};
use crate::model::{Breach, BreakTaken, Point, Route, Schedule, Space, words};
use crate::roads::basemap::{BaseMap, Label, Layer, Theme, Viewport};

pub(super) struct Canvas<'a> {
    day: &'a Day<'a>,
    pub svg: &'a mut Svg,
    pub projection: Projection,
    /// Corners: top left, and bottom right.
    frame: [Position; 2],
    /// Where no name may go.
    taken: Vec<[Position; 2]>,
}

impl<'a> Canvas<'a> {
    pub fn new(
        day: &'a Day<'a>,
        svg: &'a mut Svg,
        places: &[Point],
        [left, top]: Position,
        [width, height]: [f32; 2],
    ) -> Self {
        let inside = [width - 80.0, height - 66.0];
        let projection = Projection::fit(day.instance.space, places, [left + 40.0, top + 22.0], inside);
        let mut canvas =
            Self { day, svg, projection, frame: [[left, top], [left + width, top + height]], taken: Vec::new() };
        canvas.draw_streets();
        canvas
    }

    fn base_map(&self) -> Option<(&'a BaseMap, Viewport)> {
        let [north_west, south_east] = self.frame.map(|corner| self.projection.place(corner));
        Some((self.day.base_map()?, Viewport::new([north_west?, south_east?], self.frame)))
    }

    fn draw_streets(&mut self) {
        let Some((base_map, view)) = self.base_map() else { return };
        for Layer { colour, width, shapes } in base_map.layers(&view, Theme::Light) {
            self.svg.draw_all(&shapes, Ink::Colour(colour), width);
        }
        self.svg.draw(Mark::Rectangle(self.frame, 0.0, Paint::HOLLOW.outlined(Ink::Grid, 1.0)));
    }

    /// Names places and streets wherever nothing else is written, starting with the streets that `route` follows.
    pub fn name_streets(&mut self, route: &[Point]) {
        /// Of the strip along the bottom, for the scale and the credit.
        const EDGE_HEIGHT: f32 = 26.0;
        let Some((base_map, view)) = self.base_map() else { return };
        let [[left, _], [right, bottom]] = self.frame;
        let circles = self
            .taken
            .iter()
            .chain([&[[left, bottom - EDGE_HEIGHT], [right, bottom]]])
            .flat_map(|&[[left, top], [right, bottom]]| {
                let radius = (bottom - top) / 2.0;
                let centres = (0..=((right - left) / radius - 1.5).max(0.0) as u16)
                    .map(move |step| left + radius * f32::from(step + 1));
                centres.map(move |x| ([x, top + radius], radius))
            })
            .collect();
        for Label { at, angle, size, text, colour, is_place } in base_map.labels(&view, Theme::Light, circles, route) {
            let text = Text::new(at, size, text).anchored(Anchor::Middle).inked(Ink::Colour(colour));
            self.svg.draw_turned(Text { is_bold: is_place, ..text }, angle);
        }
    }

    pub fn position_of(&self, stop: usize) -> Position {
        self.projection.position(self.day.instance.customers[stop].location)
    }

    pub fn draw_route(&mut self, route: &Route, legs: &[Vec<Point>], width: f32, with_arrows: bool) {
        let ink = Ink::of(route.vehicle);
        let legs = legs.iter().map(|leg| leg.iter().map(|&place| self.projection.position(place)).collect());
        let legs: Vec<Vec<Position>> = legs.collect();
        self.svg.draw(Mark::line(legs.concat(), ink, width));
        for head in legs.iter().filter(|_| with_arrows).filter_map(|leg| arrow_head(leg)) {
            self.svg.draw(Mark::line(head, ink, width));
        }
    }

    pub fn draw_pairs(&mut self, stops: impl Iterator<Item = usize>) {
        let shown: BTreeSet<usize> = stops.collect();
        for &pickup in &shown {
            if let Some(link) = self.day.instance.customers[pickup].link
                && link.is_pickup
                && shown.contains(&link.partner)
            {
                self.svg.draw(pair_line([self.position_of(pickup), self.position_of(link.partner)]));
            }
        }
    }

    /// Gives their positions.
    pub fn draw_breaks(&mut self, route: &Route, schedule: &Schedule, radius: f32) -> Vec<Position> {
        let Day { instance, shapes, .. } = *self.day;
        let draw = |rest: &BreakTaken| {
            let [x, y] = self.projection.position(shapes.position(instance, route, rest.leg, rest.share_driven));
            // Beside a stop or a depot, so as to hide neither.
            let aside = if rest.is_on_the_way() { 0.0 } else { (radius * 0.7 + 5.0).max(11.0) };
            let at = [x - aside, y + aside];
            let tip = format!("{}: break, {}", instance.vehicle_name(route.vehicle), instance.show_time(rest.start));
            self.svg.draw_with_tooltip(diamond(at, Ink::of(route.vehicle)), &tip);
            self.reserve(at, 5.0);
            at
        };
        schedule.breaks.iter().map(draw).collect()
    }

    /// Marks the stops that are late, and those that break a constraint.
    pub fn flag_stops(&mut self, schedule: &Schedule, radius: f32) {
        for visit in schedule.late_visits() {
            let ([x, y], aside) = (self.position_of(visit.customer), radius * 0.7 + 3.0);
            self.svg.draw(flag([x + aside, y - aside]));
        }
        for stop in schedule.violations.iter().filter_map(|violation| violation.customer()) {
            self.svg.draw(ring(self.position_of(stop), radius + 3.0));
        }
    }

    pub fn draw_depots(&mut self, depots: impl Iterator<Item = usize>) {
        let depots = depots.map(|depot| &self.day.instance.depots[depot]);
        let depots: Vec<_> = depots.map(|depot| (self.projection.position(depot.location), depot.label())).collect();
        for &(at, _) in &depots {
            self.svg.draw(square(at));
            self.reserve(at, 7.0);
        }
        for (at, name) in depots {
            self.name(at, 8.0, name, Text::bold);
        }
    }

    pub fn reserve(&mut self, [x, y]: Position, radius: f32) {
        self.taken.push([[x - radius, y - radius], [x + radius, y + radius]]);
    }

    /// Writes a name beside a mark, on the first side that has room. With none, it is left out.
    pub fn name(&mut self, [x, y]: Position, radius: f32, name: &str, style: impl FnOnce(Text) -> Text) {
        const TEXT: f32 = 11.0;
        let name = fitted(name, TEXT, 150.0);
        let (half, gap) = ([text_width(&name, TEXT) / 2.0, TEXT / 2.0], radius + 2.0);
        let sides = [[x + gap + half[0], y], [x - gap - half[0], y], [x, y - gap - half[1]], [x, y + gap + half[1]]];
        let corners = |[x, y]: Position| [[x - half[0], y - half[1]], [x + half[0], y + half[1]]];
        let has_room = |centre: &Position| {
            let [low, high] = corners(*centre);
            (0..2).all(|axis| low[axis] >= self.frame[0][axis] && high[axis] <= self.frame[1][axis])
                && self
                    .taken
                    .iter()
                    .all(|[from, to]| (0..2).any(|axis| high[axis] < from[axis] || low[axis] > to[axis]))
        };
        if let Some(centre) = sides.into_iter().find(has_room) {
            self.svg.draw_with_halo(style(Text::new(centre, TEXT, name).anchored(Anchor::Middle)));
            self.taken.push(corners(centre));
        }
    }

    /// The scale bar, and the credit for the roads.
    pub fn draw_edges(&mut self) {
        const LONGEST_BAR: f64 = 120.0;
        let instance = self.day.instance;
        let (left, right, y) = (self.frame[0][0] + 24.0, self.frame[1][0] - 12.0, self.frame[1][1] - 16.0);
        let note = |x, text: &str| Text::new([x, y], 11.0, text).inked(Ink::Weak);
        let distance = words::round_figure(LONGEST_BAR * self.projection.distance_per_unit());
        if instance.space == Space::Sketch {
            self.svg.draw(note(left, "A sketch from the matrix: the file has no coordinates"));
        } else if distance >= 0.01 {
            let end = left + (distance / self.projection.distance_per_unit()) as f32;
            self.svg.draw(Mark::line(
                [[left, y - 3.0], [left, y + 2.0], [end, y + 2.0], [end, y - 3.0]],
                Ink::Weak,
                1.2,
            ));
            self.svg.draw_with_halo(note(end + 6.0, &instance.show_distance(distance)));
        }
        if let Some(credit) = instance.road_credit() {
            self.svg.draw_with_halo(note(right, credit).anchored(Anchor::End));
        }
    }
}

pub(super) fn square([x, y]: Position) -> Mark {
    let paint = Paint::filled(Ink::Strong).outlined(Ink::Paper, 1.5);
    Mark::Rectangle([[x - 7.0, y - 7.0], [x + 7.0, y + 7.0]], 0.0, paint)
}

pub(super) fn cross([x, y]: Position, size: f32) -> Mark {
    let arms = [[x - size, y - size], [x + size, y + size], [x, y], [x + size, y - size], [x - size, y + size]];
    Mark::line(arms, Ink::Alarm, size / 2.5)
}

pub(super) fn ring(at: Position, radius: f32) -> Mark {
    Mark::Circle(at, radius, Paint::HOLLOW.outlined(Ink::Alarm, 2.0))
}

/// For an optional stop that is left out.
pub(super) fn hollow(at: Position, radius: f32) -> Mark {
    Mark::Circle(at, radius, Paint::HOLLOW.outlined(Ink::Weak, (radius / 5.0).max(0.5)))
}

/// For a break.
pub(super) fn diamond([x, y]: Position, ink: Ink) -> Mark {
    let corners = vec![[x, y - 6.0], [x + 6.0, y], [x, y + 6.0], [x - 6.0, y]];
    Mark::Polygon(corners, Paint::filled(Ink::Paper).outlined(ink, 1.8))
}

/// For a stop that is late, as it allows.
pub(super) fn flag([x, y]: Position) -> Mark {
    let corners = vec![[x, y - 5.0], [x + 5.0, y + 4.0], [x - 5.0, y + 4.0]];
    Mark::Polygon(corners, Paint::filled(Ink::Caution).outlined(Ink::Paper, 1.0))
}

pub(super) fn pair_line(ends: [Position; 2]) -> Mark {
    Mark::Line(ends.into(), Stroke { ink: Ink::Weak, width: 0.8, dash: Some(2.0) })
}

pub(super) fn length(from: Position, to: Position) -> f32 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

/// A chevron a little past the middle of a leg, so that those of a trip there and back stay apart.
fn arrow_head(leg: &[Position]) -> Option<[Position; 3]> {
    const SHARE_OF_LEG: f32 = 0.58;
    /// A shorter leg has no room between the marks at its ends.
    const SHORTEST_LEG: f32 = 36.0;
    let whole: f32 = leg.windows(2).map(|part| length(part[0], part[1])).sum();
    let mut left = Some(SHARE_OF_LEG * whole).filter(|_| whole > SHORTEST_LEG)?;
    leg.windows(2).find_map(|part| {
        let (from, to, size) = (part[0], part[1], length(part[0], part[1]));
        left -= size;
        (left < 0.0).then(|| {
            let (dx, dy) = ((to[0] - from[0]) / size, (to[1] - from[1]) / size);
            let [x, y] = [to[0] + dx * left, to[1] + dy * left];
            [
                [x - 6.0 * dx - 4.0 * dy, y - 6.0 * dy + 4.0 * dx],
                [x, y],
                [x - 6.0 * dx + 4.0 * dy, y - 6.0 * dy - 4.0 * dx],
            ]
        })
    })
}
