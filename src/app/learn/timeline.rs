//! The iteration from end to end, coloured by phase, to be clicked and scrubbed.

use std::ops::Range;

use eframe::egui::{Align2, Color32, FontId, Rangef, Rect, Sense, Stroke, StrokeKind, Ui, WidgetInfo, pos2, vec2};

use crate::app::theme;

const RESULT_WIDTH: f32 = 56.0;
/// Enough for the longest name of a phase.
const NAME_WIDTH: f32 = 90.0;

/// A phase, or a spell of annealing.
pub(super) struct Part {
    pub name: &'static str,
    pub colour: Color32,
    pub steps: Range<usize>,
}

struct Segment {
    /// The result has none.
    name: Option<&'static str>,
    colour: Color32,
    steps: Range<usize>,
    x: Rangef,
}

impl Segment {
    fn step_width(&self) -> f32 {
        self.x.span() / self.steps.len() as f32
    }
}

/// Half of the width is shared equally, or more if the names need it, so that three seeds still show beside ten
/// thousand moves.
fn segments(parts: Vec<Part>, x: Rangef) -> Vec<Segment> {
    let (count, end) = (parts.len(), parts.last().map_or(0, |part| part.steps.end));
    let width = (x.span() - RESULT_WIDTH).max(1.0);
    let equal = (count as f32 * NAME_WIDTH / width).clamp(0.5, 1.0);
    let mut left = x.min;
    let mut segments = Vec::new();
    for Part { name, colour, steps } in parts {
        let share = equal / count as f32 + (1.0 - equal) * steps.len() as f32 / end as f32;
        let right = left + share * width;
        segments.push(Segment { name: Some(name), colour, steps, x: Rangef::new(left, right) });
        left = right;
    }
    let colour = Color32::from_gray(100);
    segments.push(Segment { name: None, colour, steps: end..end + 1, x: Rangef::new(left, x.max) });
    segments
}

/// Gives the position that the user points at.
pub(super) fn show(ui: &mut Ui, parts: Vec<Part>, position: usize) -> Option<usize> {
    let (rect, response) = ui.allocate_exact_size(vec2(ui.available_width(), 28.0), Sense::CLICK | Sense::DRAG);
    response.widget_info(|| WidgetInfo::slider(true, position as f64, "Timeline"));
    let segments = segments(parts, rect.x_range());
    for segment in &segments {
        paint(ui, segment, rect.y_range(), position);
    }
    let pointer = response.interact_pointer_pos()?.x;
    let segment = segments.iter().rfind(|segment| segment.x.min <= pointer).unwrap_or(&segments[0]);
    Some((segment.steps.start + ((pointer - segment.x.min) / segment.step_width()) as usize).min(segment.steps.end - 1))
}

fn paint(ui: &Ui, segment: &Segment, y: Rangef, position: usize) {
    let (painter, visuals) = (ui.painter(), ui.visuals());
    let colour = segment.colour;
    let band = Rect::from_x_y_ranges(segment.x.shrink(1.0), y);
    let (made, is_current) = (position.saturating_sub(segment.steps.start), segment.steps.contains(&position));
    let track = band.with_min_y(band.bottom() - 9.0);
    painter.rect_filled(track, 2.0, colour.gamma_multiply(0.45));
    let here = (segment.x.min + (made as f32 + 0.5) * segment.step_width()).min(band.right());
    if position >= segment.steps.start {
        painter.rect_filled(track.with_max_x(here), 2.0, colour);
    }
    if segment.step_width() >= 6.0 {
        for step in 1..segment.steps.len() {
            let x = segment.x.min + step as f32 * segment.step_width();
            painter.vline(x, track.y_range(), Stroke::new(1.0, visuals.panel_fill));
        }
    }
    let name = segment.name.unwrap_or("Result");
    let (text, font, ink) = match (is_current, segment.name) {
        (true, Some(_)) => {
            let count = format!("{}/{}", made + 1, segment.steps.len());
            let whole = format!("{name} {count}");
            let written = painter.layout_no_wrap(whole.clone(), FontId::new(12.5, theme::bold_family()), colour);
            let text = if written.size().x < band.width() { whole } else { count };
            (text, theme::bold_family(), visuals.strong_text_color())
        }
        (true, None) => (name.into(), theme::bold_family(), visuals.strong_text_color()),
        (false, _) => (name.into(), Default::default(), visuals.weak_text_color()),
    };
    let corner = pos2(band.left() + 1.0, band.top() - 2.0);
    painter.with_clip_rect(band.expand2(vec2(0.0, 3.0))).text(
        corner,
        Align2::LEFT_TOP,
        text,
        FontId::new(12.5, font),
        ink,
    );
    if is_current {
        let thumb = Rect::from_center_size(pos2(here, track.center().y), vec2(9.0, 14.0));
        painter.rect(
            thumb,
            3.0,
            visuals.strong_text_color(),
            Stroke::new(1.5, visuals.panel_fill),
            StrokeKind::Outside,
        );
    }
}
