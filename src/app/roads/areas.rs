//! The areas to avoid, on the map.

use eframe::egui::{self, Key, Pos2, Rect, Response, Shape, Stroke, Ui, pos2};

use crate::app::canvas::Canvas;
use crate::app::command::Commands;
use crate::desk::Edit;
use crate::model::{Instance, Point, RoadOptions};

/// A click this near the first or the last corner ends the outline, in points.
const CLOSING_REACH: f32 = 9.0;
const BETWEEN_HATCHES: f32 = 9.0;

/// An outline that is being drawn.
#[derive(Default)]
pub(in crate::app) struct AreaSketch(Vec<Point>);

impl AreaSketch {
    pub const HOW: &str = "Click the corners of an area to avoid, then the first one again. Escape to give up.";

    /// Takes the clicks on the map, at `clicked`. Says whether the area is finished.
    pub fn update(
        &mut self,
        ui: &Ui,
        (canvas, map): (&Canvas, &Response),
        clicked: Option<Point>,
        instance: &Instance,
        commands: &mut Commands,
    ) -> bool {
        let corners: Vec<Pos2> = self.0.iter().map(|&corner| canvas.screen_from_world(corner)).collect();
        let is_near_an_end = |place| {
            corners
                .first()
                .into_iter()
                .chain(corners.last())
                .any(|end| end.distance(canvas.screen_from_world(place)) < CLOSING_REACH)
        };
        let closes = clicked.is_some_and(is_near_an_end) || ui.input(|input| input.key_pressed(Key::Enter));
        if closes && corners.len() >= 3 {
            let mut options = instance.road_options.clone();
            options.avoided.push(std::mem::take(&mut self.0));
            commands.edit(Edit::SetRoadOptions(options));
            return true;
        }
        self.0.extend(clicked.filter(|_| !closes));
        let colour = ui.visuals().error_fg_color;
        corners.iter().for_each(|&corner| _ = canvas.painter.circle_filled(corner, 3.5, colour));
        canvas.painter.line(corners.iter().copied().chain(map.hover_pos()).collect(), Stroke::new(2.0, colour));
        false
    }
}

/// Hatched, so that colour is not the only sign. Each has its number, by which the sidebar lists it.
pub(super) fn paint(ui: &Ui, canvas: &Canvas, options: &RoadOptions) {
    let colour = ui.visuals().error_fg_color;
    for (area, number) in options.avoided.iter().zip(1..) {
        let corners: Vec<Pos2> = area.iter().map(|&corner| canvas.screen_from_world(corner)).collect();
        let hatch = Stroke::new(1.0, colour.gamma_multiply(0.35));
        canvas
            .painter
            .extend(hatches(&corners, canvas.rect()).into_iter().map(|ends| Shape::line_segment(ends, hatch)));
        canvas.painter.text(
            corners[0],
            egui::Align2::RIGHT_BOTTOM,
            format!("Avoid {number} "),
            egui::FontId::proportional(11.5),
            colour,
        );
        canvas.painter.add(Shape::closed_line(corners, Stroke::new(1.5, colour)));
    }
}

/// The parts within an outline of the diagonals, on which x + y is constant, that cross `view`.
fn hatches(corners: &[Pos2], view: Rect) -> Vec<[Pos2; 2]> {
    let (shown, level) = (Rect::from_points(corners).intersect(view), |point: Pos2| point.x + point.y);
    let diagonals = (level(shown.min) / BETWEEN_HATCHES) as i32..=(level(shown.max) / BETWEEN_HATCHES) as i32;
    let mut hatches = Vec::new();
    for diagonal in diagonals.map(|index| index as f32 * BETWEEN_HATCHES) {
        let sides = corners.iter().zip(corners.iter().cycle().skip(1));
        let crossed = sides.filter(|&(&a, &b)| (level(a) < diagonal) != (level(b) < diagonal));
        let mut xs: Vec<f32> =
            crossed.map(|(&a, &b)| a.lerp(b, (diagonal - level(a)) / (level(b) - level(a))).x).collect();
        xs.sort_by(f32::total_cmp);
        hatches.extend(xs.as_chunks().0.iter().map(|ends: &[f32; 2]| ends.map(|x| pos2(x, diagonal - x))));
    }
    hatches
}
