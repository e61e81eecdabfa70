//! The scale bar, at the bottom left of the map.

use eframe::egui::{Align2, FontId, Rect, Stroke, Visuals, vec2};

use crate::app::canvas::Canvas;
use crate::model::{Instance, Space, words};

pub(super) fn paint(canvas: &Canvas, instance: &Instance, visuals: &Visuals) {
    const LONGEST: f32 = 110.0;
    let left = canvas.rect().left_bottom() + vec2(10.0, -10.0);
    let write = |text: String| {
        let written = canvas.painter.text(
            left - vec2(0.0, 3.0),
            Align2::LEFT_BOTTOM,
            text,
            FontId::proportional(11.5),
            visuals.weak_text_color(),
        );
        canvas.reserve_area(written.union(Rect::from_min_size(left, vec2(LONGEST, 2.0))));
    };
    let (from, to) = (canvas.world_from_screen(left), canvas.world_from_screen(left + vec2(LONGEST, 0.0)));
    let span = match instance.space {
        Space::Geographic => from.great_circle_km(to),
        Space::Plane => from.straight_distance(to),
        Space::Sketch => {
            write("A sketch from the matrix: the file has no coordinates".into());
            return;
        }
    };
    let round = words::round_figure(span);
    if round >= 0.01 {
        canvas.painter.hline(
            left.x..=left.x + LONGEST * (round / span) as f32,
            left.y,
            Stroke::new(2.0, visuals.weak_text_color()),
        );
        write(if instance.space == Space::Geographic {
            words::metres(round * 1e3)
        } else {
            instance.show_distance(round)
        });
    }
}
