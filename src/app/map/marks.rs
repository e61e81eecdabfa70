//! Routes, customers and depots, as they are drawn.

use eframe::egui::{Align2, Color32, FontId, Pos2, Rect, Shape, Stroke, StrokeKind, Vec2, Visuals, vec2};
use egui_material_icons::icons::{ICON_KEEP, ICON_WAREHOUSE};

use super::{Canvas, Hit, Style};
use crate::app::context::Shown;
use crate::app::theme;
use crate::model::{Route, Vehicle};
use crate::scenario::Shapes;

/// A mark this large has room for a short id inside.
const ROOMY: f32 = 7.5;
/// How far from a leg or a small mark the pointer still counts as on it.
const REACH: f32 = 6.0;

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
        let crowded = self.shown.plan.routes.len() > 30 && Some(route.vehicle) != self.style.highlight;
        let path = instance.path(route.vehicle.kind, &route.stops);
        let mut line = Vec::new();
        for (index, (from, to)) in path.clone().zip(path.skip(1)).enumerate() {
            line.clear();
            match instance
                .is_on_roads()
                .then(|| self.shapes.get(instance.location(from), instance.location(to)))
                .flatten()
            {
                Some(course) => line.extend(course.iter().map(|&point| canvas.screen_from_world(point))),
                None => line.extend([self.places[from], self.places[to]]),
            }
            if !Rect::from_points(&line).expand(REACH).intersects(canvas.rect()) {
                continue;
            }
            // With many routes, the legs to and from the depot would hide everything else.
            let is_faint = crowded && from.min(to) < instance.depots.len();
            let stroke =
                Stroke::new(width, self.colour(route.vehicle).gamma_multiply(if is_faint { 0.2 } else { 1.0 }));
            for ends in line.windows(2) {
                canvas.painter.line_segment([ends[0], ends[1]], stroke);
                let gap = pointer.map_or(REACH, |pointer| distance_to_segment(pointer, ends[0], ends[1]));
                if gap < nearest.0 {
                    *nearest = (gap, Some(Hit::Leg(route.vehicle, index)));
                }
            }
            if !is_faint {
                canvas.arrowhead(&line, stroke);
            }
        }
    }

    pub fn paint_places(&self) {
        let (instance, canvas) = (&self.shown.instance, self.canvas);
        let view = canvas.rect().expand(canvas.radius);
        let place = |customer: usize| self.places[instance.node_of(customer)];
        let visible = || (0..instance.customers.len()).filter(|&customer| view.contains(place(customer)));
        visible().for_each(|customer| self.paint_customer(customer, place(customer)));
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
        for &centre in &self.places[..instance.depots.len()] {
            canvas.painter.rect(
                Rect::from_center_size(centre, Vec2::splat(2.0 * half)),
                3.0,
                canvas.ink,
                Stroke::new(1.5, canvas.background),
                StrokeKind::Outside,
            );
            canvas.painter.text(
                centre,
                Align2::CENTER_CENTER,
                ICON_WAREHOUSE.codepoint,
                FontId::proportional((half * 1.35).round()),
                canvas.background,
            );
        }
        if canvas.radius >= ROOMY {
            self.paint_names(visible());
        }
    }

    fn depot_half(&self) -> f32 {
        (self.canvas.radius + 1.0).max(8.0)
    }

    /// Planned customers are filled and the others hollow. A pair's ends point up and down.
    fn paint_customer(&self, index: usize, centre: Pos2) {
        let (canvas, customer) = (self.canvas, &self.shown.instance.customers[index]);
        let radius = canvas.radius;
        let (fill, outline, ink) = match self.shown.vehicle_of(index) {
            Some(vehicle) => (self.colour(vehicle), canvas.background, Color32::WHITE),
            None => (canvas.background, self.visuals.weak_text_color(), self.visuals.text_color()),
        };
        let stroke = Stroke::new((radius * 0.16).max(1.0), outline);
        if let Some(link) = customer.link {
            let up = if link.is_pickup { -radius } else { radius };
            let corners = [vec2(0.0, 1.55), vec2(-1.35, -0.85), vec2(1.35, -0.85)].map(|corner| centre + corner * up);
            canvas.painter.add(Shape::convex_polygon(corners.into(), fill, stroke));
        } else if radius < 3.0 {
            canvas.painter.circle_filled(centre, radius + 0.4, if fill == canvas.background { outline } else { fill });
        } else {
            canvas.painter.circle(centre, radius, fill, stroke);
        }
        if radius >= ROOMY && id_fits(&customer.id) {
            let size = radius * if customer.id.chars().count() > 2 { 0.95 } else { 1.2 };
            canvas.painter.text(
                centre,
                Align2::CENTER_CENTER,
                &customer.id,
                FontId::new(size.round(), theme::bold_family()),
                ink,
            );
        }
    }

    /// Names go beside their marks, where they cover no mark, no other name and least of a route.
    fn paint_names(&self, customers: impl Iterator<Item = usize>) {
        let (instance, canvas) = (&self.shown.instance, self.canvas);
        let depots = instance.depots.iter().enumerate().map(|(node, depot)| (node, depot.label()));
        let named = customers.map(|index| (instance.node_of(index), &instance.customers[index]));
        let named = named.filter(|(_, customer)| !customer.name.is_empty() || !id_fits(&customer.id));
        let marks = self.places.iter().filter(|&&place| canvas.rect().contains(place));
        let mut taken: Vec<Rect> =
            marks.map(|&place| Rect::from_center_size(place, Vec2::splat(2.0 * canvas.radius))).collect();
        let on_legs = self.points_on_legs();
        let depots = depots.filter(|&(node, _)| instance.depots.len() > 1 || !instance.depots[node].name.is_empty());
        for (node, name) in depots.chain(named.map(|(node, customer)| (node, customer.label()))) {
            let galley = canvas.painter.layout_no_wrap(
                name.chars().take(28).collect(),
                FontId::proportional(11.5),
                self.visuals.text_color(),
            );
            let sides = [Align2::LEFT_CENTER, Align2::RIGHT_CENTER, Align2::CENTER_TOP, Align2::CENTER_BOTTOM];
            let spots = sides.map(|side| {
                side.anchor_size(self.places[node] - side.to_sign() * (canvas.radius + 4.0), galley.size())
            });
            let is_clear =
                |spot: &Rect| canvas.rect().contains_rect(*spot) && !taken.iter().any(|other| other.intersects(*spot));
            let crossings = |spot: &Rect| on_legs.iter().filter(|&&point| spot.contains(point)).count();
            if let Some(spot) = spots.into_iter().filter(is_clear).min_by_key(crossings) {
                canvas.painter.rect_filled(spot.expand2(vec2(1.0, -1.0)), 3.0, canvas.background.gamma_multiply(0.7));
                canvas.painter.galley(spot.min, galley, canvas.ink);
                taken.push(spot);
            }
        }
    }

    /// Points along the straight legs in view, for names to keep off.
    fn points_on_legs(&self) -> Vec<Pos2> {
        let (instance, view) = (&self.shown.instance, self.canvas.rect());
        let paths = self.shown.plan.routes.iter().map(|route| instance.path(route.vehicle.kind, &route.stops));
        let legs = paths
            .flat_map(|path| path.clone().zip(path.skip(1)))
            .map(|(from, to)| (self.places[from], self.places[to]));
        let legs = legs.filter(|&(from, to)| view.contains(from) || view.contains(to));
        legs.flat_map(|(from, to)| (1..16_u8).map(move |step| from.lerp(to, f32::from(step) / 16.0))).collect()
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

fn id_fits(id: &str) -> bool {
    id.chars().count() <= 3
}

fn distance_to_segment(point: Pos2, from: Pos2, to: Pos2) -> f32 {
    let along = to - from;
    let share = ((point - from).dot(along) / along.length_sq().max(1e-6)).clamp(0.0, 1.0);
    point.distance(from + along * share)
}
