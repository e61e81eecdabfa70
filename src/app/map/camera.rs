//! Which part of the map is in view. Both axes always have the same scale.

use eframe::egui::{Pos2, Rect, Vec2};
use egui_plot::{PlotBounds, PlotPoint, PlotTransform};

use crate::app::canvas::plot_from_world;
use crate::model::{Point, Space};

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Camera {
    centre: PlotPoint,
    units_per_point: f64,
}

impl Camera {
    /// Shows every one of `points`.
    pub fn fitting(space: Space, points: impl Iterator<Item = Point>, rect: Rect) -> Self {
        // Room for the marks, a caption above them, and the buttons at the sides.
        const BUTTONS: f32 = 48.0;
        let (above, left) = ((rect.height() * 0.07).clamp(22.0, 34.0), (rect.width() * 0.07).clamp(22.0, BUTTONS));
        let room = (rect.size() - Vec2::new(left + BUTTONS, 2.0 * above)).max(Vec2::splat(above));
        let (width, height) = (f64::from(room.x), f64::from(room.y));
        let (mut world, mut bounds) = (PlotBounds::NOTHING, PlotBounds::NOTHING);
        points.for_each(|Point { x, y }| world.extend_with(&PlotPoint { x, y }));
        for [x, y] in [world.min(), world.max()].into_iter().filter(|_| world.is_finite()) {
            bounds.extend_with(&plot_from_world(space, Point { x, y }));
        }
        let needed = (bounds.width() / width).max(bounds.height() / height);
        // With one place or none, show about the size of a town.
        let town = if space == Space::Geographic { 0.2 } else { 20.0 };
        let mut camera = Self {
            centre: if bounds.is_finite() { bounds.center() } else { PlotPoint::new(0.0, 0.0) },
            units_per_point: if needed > 1e-9 { needed } else { town / height },
        };
        camera.pan(Vec2::new((left - BUTTONS) / 2.0, above * 0.3));
        camera
    }

    pub fn transform(self, rect: Rect) -> PlotTransform {
        let half = |side: f32| f64::from(side.max(1.0)) / 2.0 * self.units_per_point;
        let (PlotPoint { x, y }, width, height) = (self.centre, half(rect.width()), half(rect.height()));
        PlotTransform::new(rect, PlotBounds::from_min_max([x - width, y - height], [x + width, y + height]), false)
    }

    pub fn pan(&mut self, by: Vec2) {
        self.centre.x -= f64::from(by.x) * self.units_per_point;
        self.centre.y += f64::from(by.y) * self.units_per_point;
    }

    /// Keeps whatever is at `anchor` in its place.
    pub fn zoom(&mut self, factor: f32, anchor: Pos2, rect: Rect) {
        let offset = anchor - rect.center();
        self.pan(-offset);
        self.units_per_point = (self.units_per_point / f64::from(factor)).clamp(1e-7, 1e8);
        self.pan(offset);
    }
}
