//! The marks that every map is made of.

use std::collections::BTreeSet;

use super::day::{Day, ROADS_CREDIT};
use super::projection::Projection;
use super::svg::{ALARM, CENTRED, FAINT, INK, Spot, Svg, TO_THE_LEFT, colour_of, fill, fitted, text_width};
use crate::model::{Point, Route, Schedule, Space, words};

pub(super) struct Canvas<'a> {
    day: &'a Day<'a>,
    pub svg: &'a mut Svg,
    pub projection: Projection,
    /// Corners: top left, and bottom right.
    frame: [Spot; 2],
    /// Where no name may go.
    taken: Vec<[Spot; 2]>,
}

impl<'a> Canvas<'a> {
    pub fn new(
        day: &'a Day<'a>,
        svg: &'a mut Svg,
        places: &[Point],
        [left, top]: Spot,
        [width, height]: [f64; 2],
    ) -> Self {
        let inside = [width - 80.0, height - 66.0];
        let projection = Projection::fit(day.instance.space, places, [left + 40.0, top + 22.0], inside);
        Self { day, svg, projection, frame: [[left, top], [left + width, top + height]], taken: Vec::new() }
    }

    pub fn spot_of(&self, stop: usize) -> Spot {
        self.projection.spot(self.day.instance.customers[stop].location)
    }

    pub fn draw_route(&mut self, route: &Route, legs: &[Vec<Point>], width: f64, with_arrows: bool) {
        let colour = colour_of(route.vehicle);
        let legs = legs.iter().map(|leg| leg.iter().map(|&place| self.projection.spot(place)).collect());
        let legs: Vec<Vec<Spot>> = legs.collect();
        self.svg.line(&legs.concat(), &colour, width, "");
        for head in legs.iter().filter(|_| with_arrows).filter_map(|leg| arrow_head(leg)) {
            self.svg.line(&head, &colour, width, r#"stroke-linecap="round""#);
        }
    }

    pub fn draw_pairs(&mut self, stops: impl Iterator<Item = usize>) {
        let shown: BTreeSet<usize> = stops.collect();
        for &pickup in &shown {
            if let Some(link) = self.day.instance.customers[pickup].link
                && link.is_pickup
                && shown.contains(&link.partner)
            {
                pair_line(self.svg, [self.spot_of(pickup), self.spot_of(link.partner)]);
            }
        }
    }

    pub fn ring_violations(&mut self, schedule: &Schedule, radius: f64) {
        for stop in schedule.violations.iter().filter_map(|violation| violation.customer()) {
            ring(self.svg, self.spot_of(stop), radius + 3.0);
        }
    }

    pub fn draw_depots(&mut self, depots: impl Iterator<Item = usize>) {
        let depots = depots.map(|depot| &self.day.instance.depots[depot]);
        let depots: Vec<_> = depots.map(|depot| (self.projection.spot(depot.location), depot.label())).collect();
        for &(at, _) in &depots {
            square(self.svg, at);
            self.reserve(at, 7.0);
        }
        for (at, name) in depots {
            self.name(at, 8.0, name, r#"font-weight="700""#);
        }
    }

    pub fn reserve(&mut self, [x, y]: Spot, radius: f64) {
        self.taken.push([[x - radius, y - radius], [x + radius, y + radius]]);
    }

    /// Writes a name beside a mark, on the first side that has room. With none, it is left out.
    pub fn name(&mut self, [x, y]: Spot, radius: f64, name: &str, style: &str) {
        const TEXT: f64 = 11.0;
        let name = fitted(name, TEXT, 150.0);
        let (half, gap) = ([text_width(&name, TEXT) / 2.0, TEXT / 2.0], radius + 2.0);
        let sides = [[x + gap + half[0], y], [x - gap - half[0], y], [x, y - gap - half[1]], [x, y + gap + half[1]]];
        let corners = |[x, y]: Spot| [[x - half[0], y - half[1]], [x + half[0], y + half[1]]];
        let has_room = |centre: &Spot| {
            let [low, high] = corners(*centre);
            (0..2).all(|axis| low[axis] >= self.frame[0][axis] && high[axis] <= self.frame[1][axis])
                && self
                    .taken
                    .iter()
                    .all(|[from, to]| (0..2).any(|axis| high[axis] < from[axis] || low[axis] > to[axis]))
        };
        if let Some(centre) = sides.into_iter().find(has_room) {
            self.svg.label(centre, TEXT, &format!("{CENTRED} {style}"), &name);
            self.taken.push(corners(centre));
        }
    }

    /// The scale bar, and the credit for the roads.
    pub fn draw_edges(&mut self) {
        let (instance, faint) = (self.day.instance, fill(FAINT));
        let (left, right, y) = (self.frame[0][0] + 24.0, self.frame[1][0] - 12.0, self.frame[1][1] - 16.0);
        let distance = words::round_figure(120.0 * self.projection.distance_per_unit());
        if instance.space == Space::Sketch {
            self.svg.text([left, y], 11.0, &faint, "A sketch from the matrix: the file has no coordinates");
        } else if distance >= 0.01 {
            let end = left + distance / self.projection.distance_per_unit();
            self.svg.line(&[[left, y - 3.0], [left, y + 2.0], [end, y + 2.0], [end, y - 3.0]], FAINT, 1.2, "");
            self.svg.text([end + 6.0, y], 11.0, &faint, &instance.show_distance(distance));
        }
        if instance.is_on_roads() {
            self.svg.text([right, y], 11.0, &format!("{TO_THE_LEFT} {faint}"), ROADS_CREDIT);
        }
    }
}

pub(super) fn square(svg: &mut Svg, [x, y]: Spot) {
    svg.rect([x - 7.0, y - 7.0], [14.0, 14.0], &format!(r#"fill="{INK}" stroke="white" stroke-width="1.5""#));
}

pub(super) fn cross(svg: &mut Svg, [x, y]: Spot, size: f64) {
    let arms = [[x - size, y - size], [x + size, y + size], [x, y], [x + size, y - size], [x - size, y + size]];
    svg.line(&arms, ALARM, size / 2.5, "");
}

pub(super) fn ring(svg: &mut Svg, at: Spot, radius: f64) {
    svg.circle(at, radius, &format!(r#"fill="none" stroke="{ALARM}" stroke-width="2""#));
}

pub(super) fn pair_line(svg: &mut Svg, ends: [Spot; 2]) {
    svg.line(&ends, FAINT, 0.8, r#"stroke-dasharray="2 3""#);
}

pub(super) fn length(from: Spot, to: Spot) -> f64 {
    (to[0] - from[0]).hypot(to[1] - from[1])
}

/// A chevron a little past the middle of a leg, so that those of a trip there and back stay apart.
fn arrow_head(leg: &[Spot]) -> Option<[Spot; 3]> {
    let whole: f64 = leg.windows(2).map(|part| length(part[0], part[1])).sum();
    let mut left = Some(0.58 * whole).filter(|_| whole > 36.0)?;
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
