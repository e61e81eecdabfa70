//! Paints the marks of a drawing, in the window's theme.

use eframe::egui::{self, Align2, Color32, FontFamily, FontId, Painter, Pos2, Rect, Shape, StrokeKind, Vec2, Visuals};

use super::theme;
use crate::drawing::{Anchor, Ink, Mark, Paint, Position, Stroke, Text};

/// The mark's positions count from `origin`.
pub(super) fn paint(painter: &Painter, visuals: &Visuals, origin: Pos2, mark: &Mark) {
    let colour = |ink: Ink| match ink {
        Ink::Strong => visuals.text_color(),
        Ink::Weak => visuals.weak_text_color(),
        Ink::Grid => visuals.widgets.noninteractive.bg_stroke.color.gamma_multiply(0.7),
        Ink::Paper => visuals.extreme_bg_color,
        Ink::Alarm => visuals.error_fg_color,
        Ink::Caution => visuals.warn_fg_color,
        Ink::Colour(rgb) => theme::colour(rgb),
        Ink::Tint(rgb) => theme::colour(rgb).gamma_multiply(Ink::TINT_OPACITY),
    };
    let pen = |(ink, width): (Ink, f32)| egui::Stroke::new(width, colour(ink));
    let fill = |paint: &Paint| paint.fill.map_or(Color32::TRANSPARENT, colour);
    let outline = |paint: &Paint| paint.outline.map_or(egui::Stroke::NONE, pen);
    let place = |at: &Position| origin + Vec2::from(*at);
    let path = |points: &[Position]| points.iter().map(place).collect::<Vec<_>>();
    match mark {
        Mark::Line(points, Stroke { ink, width, dash: None }) => _ = painter.line(path(points), pen((*ink, *width))),
        Mark::Line(points, Stroke { ink, width, dash: Some(dash) }) => {
            painter.extend(Shape::dashed_line(&path(points), pen((*ink, *width)), *dash, Stroke::BETWEEN_DASHES));
        }
        Mark::Polygon(points, paint) => {
            _ = painter.add(Shape::convex_polygon(path(points), fill(paint), outline(paint)))
        }
        Mark::Rectangle([from, to], corner, paint) => {
            let rect = Rect::from_min_max(place(from), place(to));
            painter.rect(rect, *corner, fill(paint), outline(paint), StrokeKind::Middle);
        }
        Mark::Circle(at, radius, paint) => _ = painter.circle(place(at), *radius, fill(paint), outline(paint)),
        Mark::Text(Text { at, size, text, anchor, ink, is_bold }) => {
            let anchor = match anchor {
                Anchor::Start => Align2::LEFT_CENTER,
                Anchor::Middle => Align2::CENTER_CENTER,
                Anchor::End => Align2::RIGHT_CENTER,
            };
            let family = if *is_bold { theme::bold_family() } else { FontFamily::Proportional };
            painter.text(place(at), anchor, text, FontId::new(*size, family), colour(*ink));
        }
    }
}
