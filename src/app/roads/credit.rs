//! The credit for the base map and the roads.

use eframe::egui::{Align2, FontId, Ui, vec2};

use crate::app::canvas::Canvas;

pub(super) const OSM_CREDIT: &str = "© OpenStreetMap contributors";

pub(super) fn paint_credit(ui: &Ui, canvas: &Canvas, credit: String) {
    if !credit.is_empty() {
        let galley = canvas.painter.layout_no_wrap(credit, FontId::proportional(11.5), ui.visuals().text_color());
        let plate = Align2::RIGHT_BOTTOM.anchor_size(canvas.rect().right_bottom() - vec2(5.0, 2.0), galley.size());
        canvas.painter.rect_filled(plate.expand2(vec2(5.0, 2.0)), 0.0, canvas.background.gamma_multiply(0.85));
        canvas.painter.galley(plate.min, galley, canvas.ink);
        canvas.reserve_area(plate.expand(2.0));
    }
}
