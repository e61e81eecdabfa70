//! Drawing on the map in the instance's own coordinates.

use std::cell::RefCell;
use std::collections::HashMap;
use std::sync::Arc;

use eframe::egui::{self, Align2, Color32, FontId, Painter, Pos2, Rect, Shape, Stroke, Vec2, vec2};
use egui_plot::{PlotPoint, PlotTransform};

use crate::model::{Instance, Point, Space};

/// Web Mercator ends here, short of the poles.
const HIGHEST_LATITUDE: f64 = 85.05;

/// Plot coordinates are x and y, or Web Mercator in degrees.
pub(super) fn plot_from_world(space: Space, point: Point) -> PlotPoint {
    match space {
        Space::Geographic => PlotPoint::new(
            point.x,
            point.y.clamp(-HIGHEST_LATITUDE, HIGHEST_LATITUDE).to_radians().tan().asinh().to_degrees(),
        ),
        Space::Plane | Space::Sketch => PlotPoint::new(point.x, point.y),
    }
}

/// What has been drawn, for names to keep off.
#[derive(Default)]
pub(super) struct Occupied {
    pub areas: Vec<Rect>,
    pub lines: Vec<[Pos2; 2]>,
    /// Routes and the names of streets, which a name covers if it has no better place.
    pub beneath: Vec<[Pos2; 2]>,
}

/// For each node that shares its spot: how far aside its mark is drawn, in radii of a mark.
pub(super) type Offsets = Arc<HashMap<usize, Vec2>>;

pub(super) struct Canvas {
    /// Clipped to the map.
    pub painter: Painter,
    pub transform: PlotTransform,
    pub space: Space,
    /// The radius of a customer's mark. Other marks and lines scale with it.
    pub radius: f32,
    pub background: Color32,
    pub ink: Color32,
    pub occupied: RefCell<Occupied>,
    pub offsets: Offsets,
}

impl Canvas {
    pub fn rect(&self) -> Rect {
        *self.transform.frame()
    }

    pub fn screen_from_world(&self, point: Point) -> Pos2 {
        self.transform.position_from_point(&plot_from_world(self.space, point))
    }

    pub fn world_from_screen(&self, position: Pos2) -> Point {
        let PlotPoint { x, y } = self.transform.value_from_position(position);
        Point { x, y: if self.space == Space::Geographic { y.to_radians().sinh().atan().to_degrees() } else { y } }
    }

    /// Where its mark is.
    pub fn node(&self, instance: &Instance, node: usize) -> Pos2 {
        let aside = self.offsets.get(&node).map_or(Vec2::ZERO, |&offset| offset * self.radius);
        self.screen_from_world(instance.location(node)) + aside
    }

    pub fn customer(&self, instance: &Instance, customer: usize) -> Pos2 {
        self.node(instance, instance.node_of(customer))
    }

    pub fn line_width(&self) -> f32 {
        (self.radius * 0.32).clamp(1.0, 3.5)
    }

    /// A line with an arrowhead halfway, if there is room for one.
    pub fn arrow(&self, line: &[Pos2], stroke: Stroke) {
        self.painter.line(line.to_vec(), stroke);
        self.painter.extend(self.arrowhead(line, stroke));
    }

    /// Asks that names painted later keep off this line.
    pub fn reserve_line(&self, line: &[Pos2]) {
        self.occupied.borrow_mut().lines.extend(line.windows(2).map(|ends| [ends[0], ends[1]]));
    }

    pub fn prefer_clear(&self, line: &[Pos2]) {
        self.occupied.borrow_mut().beneath.extend(line.windows(2).map(|ends| [ends[0], ends[1]]));
    }

    pub fn reserve_area(&self, area: Rect) {
        self.occupied.borrow_mut().areas.push(area);
    }

    pub fn arrowhead(&self, line: &[Pos2], stroke: Stroke) -> Option<Shape> {
        let size = 2.5 + 1.4 * stroke.width;
        let length: f32 = line.windows(2).map(|ends| ends[0].distance(ends[1])).sum();
        if length < 2.0 * self.radius + 4.0 * size {
            return None;
        }
        let mut left = length / 2.0;
        for ends in line.windows(2) {
            let along = ends[1] - ends[0];
            if along.length() >= left {
                let (ahead, middle) = (along.normalized() * size, ends[0] + along.normalized() * left);
                let corners = vec![
                    middle + ahead,
                    middle - ahead * 0.7 - ahead.rot90() * 0.75,
                    middle - ahead * 0.7 + ahead.rot90() * 0.75,
                ];
                return Some(Shape::convex_polygon(corners, stroke.color, Stroke::NONE));
            }
            left -= along.length();
        }
        None
    }

    pub fn dashed(&self, line: &[Pos2], stroke: Stroke) {
        // Zoomed far in, a leg would have millions of dashes.
        if Rect::from_points(line).size().length() > 20_000.0 {
            self.painter.line(line.to_vec(), stroke);
        } else {
            self.painter.extend(Shape::dashed_line(line, stroke, 6.0, 4.0));
        }
    }

    /// Picks out the mark at `centre`.
    pub fn ring(&self, centre: Pos2, colour: Color32) {
        self.painter.circle_stroke(centre, self.radius + 3.5, Stroke::new(2.5, colour));
    }

    /// A button at the foot of the map, above the scale bar and the credit.
    pub fn offer(&self, ui: &mut egui::Ui, label: &str) -> egui::Response {
        let builder = egui::UiBuilder::new().id_salt(label).max_rect(self.rect().shrink2(vec2(48.0, 28.0)));
        let mut ui = ui.new_child(builder.layout(egui::Layout::bottom_up(egui::Align::Center)));
        let button = ui.add(egui::Button::new(label).stroke(Stroke::new(1.0, self.ink)).truncate());
        self.reserve_area(button.rect);
        button
    }

    /// Text on a plate, beside the mark at `centre`.
    pub fn tag(&self, centre: Pos2, text: &str, colour: Color32) {
        let galley = self.painter.layout_no_wrap(text.into(), FontId::proportional(12.5), colour);
        let plate = Align2::CENTER_BOTTOM.anchor_size(centre - vec2(0.0, self.radius + 8.0), galley.size());
        self.painter.rect(
            plate.expand2(vec2(4.0, 1.0)),
            4.0,
            self.background,
            Stroke::new(1.0, colour),
            egui::StrokeKind::Outside,
        );
        self.painter.galley(plate.min, galley, colour);
        self.reserve_area(plate.expand2(vec2(5.0, 2.0)));
    }
}
