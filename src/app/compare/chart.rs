//! Paints a plot in the window's theme, and exports it.

use eframe::egui::{
    self, Align2, Color32, FontFamily, FontId, Painter, Pos2, Rect, Sense, Shape, Stroke, Ui, Vec2, Visuals,
};

use crate::app::command::Commands;
use crate::app::file_request::Request;
use crate::app::{map, theme, widgets};
use crate::formats;
use crate::study::plot::{Anchor, At, Drawing, Ink, Mark, PAGE};

/// Fills the space that is left in `ui`. If `on_click` says what a click does, the spots are
/// buttons, and the one that was clicked is returned.
pub(super) fn show(ui: &mut Ui, on_click: Option<&str>, lay_out: impl Fn(At) -> Drawing) -> Option<usize> {
    let (rect, response) =
        ui.allocate_exact_size(ui.available_size_before_wrap().max(Vec2::splat(64.0)), Sense::hover());
    let drawing = lay_out(rect.size().into());
    let response = response.accessible_name(drawing.title.as_str());
    let painter = ui.painter_at(rect);
    painter.rect_filled(rect, 0.0, ui.visuals().extreme_bg_color);
    drawing.marks.iter().for_each(|mark| paint(&painter, ui.visuals(), rect.min, mark));
    let mut clicked = None;
    for (index, spot) in drawing.spots.iter().enumerate() {
        let area = Rect::from_center_size(rect.min + Vec2::from(spot.centre), spot.size.into());
        let sense = if on_click.is_some() { Sense::click() } else { Sense::hover() };
        let response = ui.interact(area, response.id.with(index), sense).accessible_name(spot.name.as_str());
        if on_click.is_some() && (response.hovered() || response.has_focus()) {
            painter.circle_stroke(area.center(), 11.0, Stroke::new(2.0, ui.visuals().strong_text_color()));
        }
        if response.hovered() {
            map::at_pointer(&response, |ui| {
                ui.label(widgets::bold(&spot.name));
                ui.label(&spot.detail);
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

pub(super) fn colour([red, green, blue]: [u8; 3]) -> Color32 {
    Color32::from_rgb(red, green, blue)
}

fn paint(painter: &Painter, visuals: &Visuals, origin: Pos2, mark: &Mark) {
    let of = |ink: &Ink| match *ink {
        Ink::Strong => visuals.text_color(),
        Ink::Weak => visuals.weak_text_color(),
        Ink::Grid => visuals.widgets.noninteractive.bg_stroke.color.gamma_multiply(0.7),
        Ink::Paper => visuals.extreme_bg_color,
        Ink::Colour(rgb) => colour(rgb),
        Ink::Tint(rgb) => colour(rgb).gamma_multiply(Ink::TINT_OPACITY),
    };
    let place = |at: &At| origin + Vec2::from(*at);
    let path = |points: &[At]| points.iter().map(place).collect::<Vec<_>>();
    let shape = match mark {
        Mark::Line { points, ink, width, dash: None } => Shape::line(path(points), Stroke::new(*width, of(ink))),
        Mark::Line { points, ink, width, dash: Some(dash) } => {
            Shape::Vec(Shape::dashed_line(&path(points), Stroke::new(*width, of(ink)), *dash, 3.0))
        }
        Mark::Polygon { points, fill, outline } => {
            Shape::convex_polygon(path(points), of(fill), Stroke::new(1.2, of(outline)))
        }
        Mark::Dot { at, radius, fill, outline } => egui::epaint::CircleShape {
            center: place(at),
            radius: *radius,
            fill: of(fill),
            stroke: Stroke::new(1.2, of(outline)),
        }
        .into(),
        Mark::Text { at, text, anchor, ink, size, bold } => {
            let anchor = match anchor {
                Anchor::Start => Align2::LEFT_CENTER,
                Anchor::Middle => Align2::CENTER_CENTER,
                Anchor::End => Align2::RIGHT_CENTER,
            };
            let family = if *bold { theme::bold_family() } else { FontFamily::Proportional };
            painter.text(place(at), anchor, text, FontId::new(*size, family), of(ink));
            return;
        }
    };
    painter.add(shape);
}

/// The entries of an export menu.
pub(super) fn export_entries(ui: &mut Ui, commands: &mut Commands, name: &str, lay_out: impl Fn(At) -> Drawing) {
    for (label, extension) in [("This plot as PNG…", "png"), ("This plot as SVG…", "svg")] {
        if ui.button(label).clicked() {
            let drawing = lay_out(PAGE);
            let request = Request::save("Export the plot", name, extension);
            commands.export(request, move |path| formats::write_atomically(path, &drawing.picture(extension)?));
        }
    }
}
