//! What sits at the edges of the map: the scale bar and the zoom buttons.

use eframe::egui::{self, Align2, FontId, Rect, Stroke, Ui, Visuals, vec2};
use egui_material_icons::icons::{ICON_ADD, ICON_FIT_SCREEN, ICON_REMOVE};

use super::Canvas;
use crate::app::widgets;
use crate::model::{Instance, Space, words};

pub(super) fn scale_bar(canvas: &Canvas, instance: &Instance, visuals: &Visuals) {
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
        write(instance.show_distance(round));
    }
}

/// The factor to zoom by, and whether to fit.
pub(super) fn zoom_buttons(ui: &mut Ui, canvas: &Canvas) -> (f32, bool) {
    const STEP: f32 = 1.5;
    let builder =
        egui::UiBuilder::new().max_rect(canvas.rect().shrink(8.0)).layout(egui::Layout::top_down(egui::Align::Max));
    let ui = &mut ui.new_child(builder);
    let mut zoom = 1.0;
    for (icon, name, factor) in [(ICON_ADD, "Zoom in", STEP), (ICON_REMOVE, "Zoom out", 1.0 / STEP)] {
        if widgets::icon_button(ui, icon, name).clicked() {
            zoom = factor;
        }
    }
    let fit = widgets::icon_button(ui, ICON_FIT_SCREEN, "Fit every place in view (F)");
    canvas.reserve_area(fit.rect.with_min_y(canvas.rect().top()));
    (zoom, fit.clicked())
}
