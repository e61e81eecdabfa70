//! Routes, customers and depots, as they are drawn.

use std::collections::BTreeSet;

use eframe::egui::{Align2, Color32, FontId, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, Visuals, vec2};
use eframe::epaint::CircleShape;
use egui_material_icons::icons::{ICON_CAR_CRASH, ICON_CLOSE, ICON_COFFEE, ICON_KEEP, ICON_SCHEDULE, ICON_WAREHOUSE};

use super::hit::Hit;
use crate::app::canvas::Canvas;
use crate::app::shown::Shown;
use crate::app::theme;
use crate::model::{Breach, Route, Schedule, Vehicle};
use crate::scenario::{RoadLeg, Shapes};

/// With more routes, the legs to and from the depot would hide everything else, so they are drawn faint.
const MOST_UNCROWDED_ROUTES: usize = 30;
/// A mark this large has room for a short id inside.
pub(super) const ROOMY: f32 = 7.5;
/// Among marks this small, arrowheads would be mere clutter.
const TINY: f32 = 1.6;
/// How far from a leg or a small mark the pointer still counts as on it.
const REACH: f32 = 6.0;

/// How to draw one map.
#[derive(Clone, Copy, Default)]
pub(in crate::app) struct Style<'a> {
    /// This route stands out, and the others fade.
    pub highlight: Option<Vehicle>,
    /// This route's stops are numbered in the order of the visits.
    pub numbered: Option<Vehicle>,
    pub selected: Option<&'a BTreeSet<usize>>,
    /// A drag that starts on a place, or with Shift, is left to the caller instead of panning.
    pub lets_grab: bool,
    /// For a caller that draws on top, and then calls `paint_names` itself.
    pub leaves_names: bool,
    /// The places are only dots to find one's way by, on the streets of `extract` and not those of the document.
    pub is_backdrop: bool,
    pub extract: Option<&'a std::path::Path>,
}

/// Marks shrink as more of them share the view.
pub(super) fn radius(places: &[Pos2], view: Rect, presenting: bool) -> f32 {
    let visible = places.iter().filter(|&&place| view.contains(place)).count().max(1);
    let spacing = view.size().min_elem() / (visible as f32).sqrt();
    (spacing * 0.15).clamp(1.3, 11.0) * if presenting { 1.2 } else { 1.0 }
}

pub(super) struct Scene<'a> {
    pub canvas: &'a Canvas,
    pub shown: &'a Shown,
    pub shapes: &'a Shapes,
    /// Each node on the screen.
    pub places: &'a [Pos2],
    pub style: Style<'a>,
    pub visuals: &'a Visuals,
}

impl Scene<'_> {
    fn colour(&self, vehicle: Vehicle) -> Color32 {
        let faded = self.style.highlight.is_some_and(|highlight| highlight != vehicle);
        theme::vehicle_colour(vehicle).lerp_to_gamma(self.canvas.background, if faded { 0.62 } else { 0.0 })
    }

    /// Gives the leg under the pointer.
    pub fn paint_routes(&self, pointer: Option<Pos2>) -> Option<Hit> {
        let instance = &self.shown.instance;
        for (pickup, link) in instance.pairs() {
            let ends = [pickup, link.partner].map(|customer| self.places[instance.node_of(customer)]);
            self.canvas.dashed(&ends, Stroke::new(1.0, self.visuals.weak_text_color().gamma_multiply(0.6)));
        }
        let routes = &self.shown.plan.routes;
        let stands_out = |route: &&Route| Some(route.vehicle) == self.style.highlight;
        let mut nearest = (REACH, None);
        for route in routes.iter().filter(|route| !stands_out(route)).chain(routes.iter().filter(stands_out)) {
            let width = self.canvas.line_width() + if stands_out(&route) { 1.2 } else { 0.0 };
            self.paint_route(route, width, pointer, &mut nearest);
        }
        nearest.1
    }

    fn paint_route(&self, route: &Route, width: f32, pointer: Option<Pos2>, nearest: &mut (f32, Option<Hit>)) {
        let (instance, canvas) = (&self.shown.instance, self.canvas);
        let stands_out = Some(route.vehicle) == self.style.highlight;
        let crowded = self.shown.plan.routes.len() > MOST_UNCROWDED_ROUTES && !stands_out;
        let (colour, type_index) = (self.colour(route.vehicle), route.vehicle.type_index);
        let path = route.nodes(instance);
        let behind = self.shown.plan.now.as_ref().map_or(0, |now| route.legs_behind(now.time));
        let (mut line, mut marks) = (Vec::new(), Vec::with_capacity(route.stops().count() + 1));
        for (index, (from, to)) in path.clone().zip(path.skip(1)).enumerate() {
            line.clear();
            match self.shapes.get(instance, RoadLeg { type_index, nodes: [from, to] }) {
                Some(course) => line.extend(course.iter().map(|&point| canvas.screen_from_world(point))),
                None => line.extend([self.places[from], self.places[to]]),
            }
            if !Rect::from_points(&line).expand(REACH).intersects(canvas.rect()) {
                continue;
            }
            if canvas.radius >= ROOMY {
                canvas.prefer_clear(&line);
            }
            let is_faint = index < behind || (crowded && from.min(to) < instance.depots.len());
            let stroke = Stroke::new(width, if is_faint { colour.gamma_multiply(0.2) } else { colour });
            for ends in line.windows(2) {
                marks.push(Shape::line_segment([ends[0], ends[1]], stroke));
                let gap = pointer.map_or(REACH, |pointer| distance_to_segment(pointer, ends[0], ends[1]));
                if gap < nearest.0 {
                    *nearest = (gap, Some(Hit::Leg(route.vehicle, index)));
                }
            }
            if !is_faint && (stands_out || canvas.radius > TINY) {
                marks.extend(canvas.arrowhead(&line, stroke));
            }
        }
        canvas.painter.extend(marks);
    }

    pub fn paint_places(&self) {
        let (instance, canvas) = (&self.shown.instance, self.canvas);
        let view = canvas.rect().expand(canvas.radius);
        let place = |customer: usize| self.places[instance.node_of(customer)];
        let visible = (0..instance.customers.len()).filter(|&customer| view.contains(place(customer)));
        let ties = canvas.offsets.keys().filter(|&&node| view.contains(self.places[node])).map(|&node| {
            let spot = canvas.screen_from_world(instance.location(node));
            Shape::line_segment([spot, self.places[node]], Stroke::new(1.5, self.visuals.weak_text_color()))
        });
        let mut marks = Vec::from_iter(ties);
        visible.for_each(|customer| self.add_customer(customer, place(customer), &mut marks));
        canvas.painter.extend(marks);
        for visit in self.shown.report.routes.iter().flat_map(Schedule::late_visits) {
            self.badge(place(visit.customer), ICON_SCHEDULE.codepoint, self.visuals.warn_fg_color);
        }
        for &customer in &self.shown.report.failed {
            self.badge(place(customer), ICON_CLOSE.codepoint, self.visuals.error_fg_color);
        }
        for violation in self.shown.report.routes.iter().flat_map(|route| &route.violations) {
            violation
                .customer()
                .into_iter()
                .for_each(|customer| self.badge(place(customer), "!", self.visuals.error_fg_color));
        }
        for &customer in &self.shown.plan.pinned {
            self.badge(place(customer), ICON_KEEP.codepoint, canvas.ink);
        }
        for &customer in
            self.style.selected.into_iter().flatten().filter(|&&customer| customer < instance.customers.len())
        {
            canvas.ring(place(customer), self.visuals.hyperlink_color);
        }
        let half = self.depot_half();
        let breakdowns = self.shown.plan.breakdown_depots();
        for (depot, &centre) in self.places[..instance.depots.len()].iter().enumerate() {
            let (fill, icon) = match breakdowns.contains(&depot) {
                true => (self.visuals.error_fg_color, ICON_CAR_CRASH),
                false => (canvas.ink, ICON_WAREHOUSE),
            };
            canvas.painter.rect(
                Rect::from_center_size(centre, Vec2::splat(2.0 * half)),
                3.0,
                fill,
                Stroke::new(1.5, canvas.background),
                StrokeKind::Outside,
            );
            canvas.painter.text(
                centre,
                Align2::CENTER_CENTER,
                icon.codepoint,
                FontId::proportional((half * 1.35).round()),
                canvas.background,
            );
        }
        self.paint_breaks();
        self.paint_numbers();
    }

    /// Above and to the left, clear of the badges. One that would cover another waits for a closer view.
    fn paint_numbers(&self) {
        let (instance, canvas) = (&self.shown.instance, self.canvas);
        let Some(route) = self.style.numbered.and_then(|vehicle| self.shown.plan.route_of(vehicle)) else { return };
        let numbered = route.stops().map(|stop| self.places[instance.node_of(stop)]).zip(1..);
        let (mut taken, edge) = (Vec::<Rect>::new(), Stroke::new(1.5, theme::vehicle_colour(route.vehicle)));
        for (mark, number) in numbered.filter(|&(mark, _): &(Pos2, usize)| canvas.rect().contains(mark)) {
            let size = vec2(9.0 + 6.5 * (number.ilog10() + 1) as f32, 15.0);
            let plate = Align2::RIGHT_BOTTOM.anchor_size(mark - Vec2::splat(canvas.radius * 0.5), size);
            if !taken.iter().any(|other| other.intersects(plate.shrink(1.0))) {
                canvas.painter.rect(plate, 3.0, canvas.background, edge, StrokeKind::Inside);
                let font = FontId::new(11.0, theme::bold_family());
                canvas.painter.text(plate.center(), Align2::CENTER_CENTER, number, font, canvas.ink);
                canvas.reserve_area(plate);
                taken.push(plate);
            }
        }
    }

    /// Of the route that stands out.
    fn paint_breaks(&self) {
        let Shown { instance, plan, report, .. } = self.shown;
        let routes = plan.routes.iter().zip(&report.routes);
        for (route, schedule) in routes.filter(|(route, _)| Some(route.vehicle) == self.style.highlight) {
            for rest in &schedule.breaks {
                let place = self.shapes.position(instance, route, rest.leg, rest.share_driven);
                // Below and to the left, where it hides neither a stop nor its badge.
                let aside = if rest.is_on_the_way() { 0.0 } else { self.canvas.radius * 0.7 + 7.0 };
                let centre = self.canvas.screen_from_world(place) + vec2(-aside, aside);
                let (painter, edge) = (&self.canvas.painter, Stroke::new(1.5, self.colour(route.vehicle)));
                painter.circle(centre, 8.0, self.canvas.background, edge);
                let font = FontId::proportional(11.0);
                painter.text(centre, Align2::CENTER_CENTER, ICON_COFFEE.codepoint, font, self.canvas.ink);
                self.canvas.reserve_area(Rect::from_center_size(centre, Vec2::splat(16.0)));
            }
        }
    }

    fn depot_half(&self) -> f32 {
        (self.canvas.radius + 1.0).max(8.0)
    }

    /// Planned customers are filled, faintly once they are done, and the others hollow, and pale if they are optional. A pair's ends point up and down.
    fn add_customer(&self, index: usize, centre: Pos2, marks: &mut Vec<Shape>) {
        let (canvas, customer) = (self.canvas, &self.shown.instance.customers[index]);
        let radius = canvas.radius;
        let (fill, outline, ink) = match self.shown.vehicle_of(index) {
            Some(vehicle) if self.shown.visit(index).is_some_and(|(route, visit)| route.has_begun(visit)) => {
                let colour = self.colour(vehicle);
                (colour.lerp_to_gamma(canvas.background, 0.75), colour, self.visuals.weak_text_color())
            }
            Some(vehicle) => (self.colour(vehicle), canvas.background, Color32::WHITE),
            None if self.shown.instance.is_optional(index) => {
                let weak = self.visuals.weak_text_color();
                (canvas.background, weak.lerp_to_gamma(canvas.background, 0.6), weak)
            }
            None => (canvas.background, self.visuals.weak_text_color(), self.visuals.text_color()),
        };
        let stroke = Stroke::new((radius * 0.16).max(1.0), outline);
        if let Some(link) = customer.link {
            let up = if link.is_pickup { -radius } else { radius };
            let corners = [vec2(0.0, 1.55), vec2(-1.35, -0.85), vec2(1.35, -0.85)].map(|corner| centre + corner * up);
            marks.push(Shape::convex_polygon(corners.into(), fill, stroke));
        } else if radius < 3.0 {
            marks.push(Shape::circle_filled(
                centre,
                radius + 0.4,
                if fill == canvas.background { outline } else { fill },
            ));
        } else {
            marks.push(CircleShape { center: centre, radius, fill, stroke }.into());
        }
        if radius >= ROOMY && id_fits(&customer.id) {
            let size = radius * if customer.id.chars().count() > 2 { 0.95 } else { 1.2 };
            let id = canvas.painter.layout_no_wrap(
                customer.id.clone(),
                FontId::new(size.round(), theme::bold_family()),
                ink,
            );
            marks.push(Shape::galley(centre - id.size() / 2.0, id, ink));
        }
    }

    fn badge(&self, mark: Pos2, text: &str, colour: Color32) {
        let centre = mark + vec2(1.0, -1.0) * (self.canvas.radius * 0.7 + 3.0);
        self.canvas.painter.circle_filled(centre, 6.5, colour);
        self.canvas.painter.text(
            centre,
            Align2::CENTER_CENTER,
            text,
            FontId::new(10.0, theme::bold_family()),
            self.canvas.background,
        );
    }

    pub fn place_at(&self, pointer: Pos2) -> Option<Hit> {
        let depots = self.shown.instance.depots.len();
        let reach = |node: usize| if node < depots { self.depot_half() } else { self.canvas.radius }.max(REACH) + 2.0;
        let gaps = self.places.iter().enumerate().map(|(node, place)| (node, place.distance_sq(pointer)));
        let (node, _) = gaps.filter(|&(node, gap)| gap <= reach(node).powi(2)).min_by(|a, b| a.1.total_cmp(&b.1))?;
        Some(node.checked_sub(depots).map_or(Hit::Depot(node), Hit::Customer))
    }
}

/// Whether it is short enough to stand in its mark.
pub(in crate::app) fn id_fits(id: &str) -> bool {
    id.chars().count() <= 3
}

fn distance_to_segment(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    let along = to - from;
    let share = ((point - from).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0);
    point.distance(from + along * share)
}
