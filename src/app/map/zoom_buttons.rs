//! The buttons at the top right of the map.

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_FIT_SCREEN, ICON_REMOVE};

use crate::app::canvas::Canvas;
use crate::app::widgets;

/// The factor to zoom by, and whether to fit.
pub(super) fn show(ui: &mut Ui, canvas: &Canvas) -> (f32, bool) {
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
