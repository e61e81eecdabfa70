//! Where α cuts the free customers.

use eframe::egui::{Rangef, Rect, Sense, Ui};

use super::rows::{self, Row};
use crate::app::theme;
use crate::model::words;
use crate::solver::events::{Insertion, Phase, Threshold};

const HEIGHT: f32 = 24.0;

/// All of them, on an axis from the best to the worst, with the threshold across it.
pub(super) fn show(ui: &mut Ui, insertion: &Insertion, threshold: &Threshold) {
    let spacing = std::mem::replace(&mut ui.spacing_mut().item_spacing.y, 0.0);
    let (colour, inside) =
        (theme::phase_colour(Phase::Construction), format!("{} of {}", insertion.restricted, insertion.free));
    let row = Row::new(ui, HEIGHT, Sense::hover(), format!("Threshold: {inside} are within α"));
    let (axis, y) = (row.columns(2.0, -4.0), row.rect.y_range());
    let at = |share: f32| axis.min + share * axis.span();
    let cut = at(threshold.alpha as f32);
    row.painter().rect_filled(Rect::from_x_y_ranges(axis.min..=cut, y), 0.0, colour.gamma_multiply(0.16));
    let (most, width) = (threshold.spread.iter().copied().fold(1, u16::max), axis.span() / Threshold::PARTS as f32);
    for (part, &count) in threshold.spread.iter().enumerate().filter(|(_, count)| **count > 0) {
        let left = axis.min + part as f32 * width;
        let height = (HEIGHT - 2.0) * f32::from(count) / f32::from(most);
        let bar = Rect::from_x_y_ranges(Rangef::new(left, left + width - 1.0), y.max - height.max(3.0)..=y.max);
        row.painter().rect_filled(bar, 0.0, row.visuals().weak_text_color());
        row.painter().rect_filled(bar.intersect(Rect::everything_left_of(cut)), 0.0, colour);
    }
    row.painter().hline(axis, y.max, (1.0, row.visuals().weak_text_color()));
    row.painter().vline(cut, y, (2.0, row.visuals().strong_text_color()));

    let alpha = words::number(threshold.alpha, 3);
    let text = match insertion.chosen.regret {
        Some(_) => format!("{inside} within α = {alpha} of the range of regret"),
        None => {
            let [lowest, highest, value] = [threshold.lowest, threshold.highest, threshold.value()].map(rows::cost);
            format!("{lowest} + {alpha} × ({highest} − {lowest}) = {value}")
        }
    };
    let mut row = Row::new(ui, 20.0, Sense::hover(), text.clone());
    row.font.family = theme::bold_family();
    row.text(row.columns(2.0, -2.0), &text, None);
    ui.spacing_mut().item_spacing.y = spacing;
}
