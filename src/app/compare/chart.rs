//! Paints a plot in the window's theme, and exports it.

use eframe::egui::{self, Rect, Sense, Stroke, Ui, Vec2};

use crate::app::command::Commands;
use crate::app::file_request::Request;
use crate::app::{map, painting, widgets};
use crate::drawing::Position;
use crate::formats;
use crate::study::plot::{Figure, PAGE};

/// Fills the space that is left in `ui`. If `on_click` says what a click does, the hotspots are
/// buttons, and the one that was clicked is returned.
pub(super) fn show(ui: &mut Ui, on_click: Option<&str>, lay_out: impl Fn(Position) -> Figure) -> Option<usize> {
    let (rect, response) =
        ui.allocate_exact_size(ui.available_size_before_wrap().max(Vec2::splat(64.0)), Sense::hover());
    let figure = lay_out(rect.size().into());
    let response = response.accessible_name(figure.title.as_str());
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, ui.visuals().extreme_bg_color);
    figure.marks.iter().for_each(|mark| painting::paint(&painter, ui.visuals(), rect.min, mark));
    let mut clicked = None;
    for (index, hotspot) in figure.hotspots.iter().enumerate() {
        let area = Rect::from_center_size(rect.min + Vec2::from(hotspot.centre), hotspot.size.into());
        let sense = if on_click.is_some() { Sense::click() } else { Sense::hover() };
        let response = ui.interact(area, response.id.with(index), sense).accessible_name(hotspot.name.as_str());
        if on_click.is_some() && (response.hovered() || response.has_focus()) {
            painter.circle_stroke(area.center(), 11.0, Stroke::new(2.0, ui.visuals().strong_text_color()));
        }
        if response.hovered() {
            map::at_pointer(&response, |ui| {
                ui.label(widgets::bold(&hotspot.name));
                ui.label(&hotspot.detail);
                if let Some(effect) = on_click {
                    ui.ctx().set_cursor_icon(egui::CursorIcon::PointingHand);
                    widgets::hint(ui, effect);
                }
            });
        }
        clicked = clicked.or(response.clicked().then_some(index));
    }
    clicked
}

/// The entries of an export menu.
pub(super) fn export_entries(ui: &mut Ui, commands: &mut Commands, name: &str, lay_out: impl Fn(Position) -> Figure) {
    for (label, extension) in [("This plot as PNG…", "png"), ("This plot as SVG…", "svg")] {
        if ui.button(label).clicked() {
            let figure = lay_out(PAGE);
            let request = Request::save("Export the plot", name, extension);
            commands.export(request, move |path| formats::write_atomically(path, &figure.picture(extension)?));
        }
    }
}
