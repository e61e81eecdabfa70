//! The runs that settle a lesson: a dot for each iteration of each option, on one axis.

use eframe::egui::{Rangef, Sense, Stroke, Ui, pos2};

use super::rows::Row;
use crate::app::{theme, widgets};
use crate::learn::{Lesson, Trial};
use crate::model::words;
use crate::solver::Named;
use crate::solver::events::Phase;

pub(super) fn show(ui: &mut Ui, lesson: &Lesson, trials: &[Trial]) {
    let phases = [Phase::Construction, Phase::Improvement];
    let figure = trials[0].best().improved.objective.measure(&lesson.instance);
    let bounds = || trials.iter().filter_map(|trial| trial.bound);
    ui.horizontal_wrapped(|ui| {
        ui.label(widgets::bold(format!("Each iteration's {figure}")).strong());
        for (phase, name) in phases.into_iter().zip(["as built (upper)", "improved (lower)"]) {
            widgets::swatch(ui, theme::phase_colour(phase));
            ui.label(name);
        }
        if bounds().next().is_some() {
            widgets::swatch(ui, theme::ACCENT);
            ui.label(if bounds().all(|bound| bound.optimum.is_some()) { "optimum" } else { "bound" });
        }
    });
    ui.spacing_mut().item_spacing.y = 0.0;
    let iterations = || trials.iter().flat_map(|trial| &trial.iterations);
    let figures = || iterations().flat_map(|it| [it.constructed.headline(), it.improved.headline()]);
    let least = figures().chain(bounds().map(|bound| bound.value)).fold(f64::INFINITY, f64::min);
    let most = figures().fold(0.0, f64::max);
    let axis = |row: &Row<'_>| row.columns(140.0, -84.0);
    for (index, (option, trial)) in lesson.options.iter().zip(trials).enumerate() {
        let figure = format!("{:.1}{}", lesson.measure.of(trial), lesson.measure.unit());
        let mut row =
            Row::new(ui, 34.0, Sense::hover(), format!("{}: {} {figure}", option.label, lesson.measure.name()));
        let (axis, middle) = (axis(&row), row.rect.center().y);
        if lesson.is_answer(index, trials) {
            row.outline(theme::good_colour(row.visuals()));
        }
        row.painter().hline(axis, middle, Stroke::new(1.0, row.visuals().widgets.noninteractive.bg_stroke.color));
        let x = |figure: f64| axis.min + axis.span() * ((figure - least) / (most - least).max(1e-9)) as f32;
        if let Some(bound) = trial.bound {
            row.painter().vline(x(bound.value), row.rect.y_range(), Stroke::new(2.0, theme::ACCENT));
        }
        for iteration in &trial.iterations {
            for (phase, (score, y)) in
                phases.into_iter().zip([(iteration.constructed, -6.0), (iteration.improved, 6.0)])
            {
                row.painter().circle_filled(
                    pos2(x(score.headline()), middle + y),
                    4.5,
                    theme::phase_colour(phase).gamma_multiply(0.55),
                );
            }
        }
        row.text(row.columns(6.0, 134.0), &option.label, None);
        row.font.size = 17.0;
        row.number(row.columns(-76.0, -8.0), &figure, None);
    }
    let mut row = Row::new(ui, 20.0, Sense::hover(), format!("Axis of {figure}"));
    row.font.size = 12.0;
    let (axis, weak) = (axis(&row), Some(row.visuals().weak_text_color()));
    let ends = Rangef::new(axis.min - 10.0, axis.max + 10.0);
    row.text(ends, &words::number(least, 0), weak);
    row.number(ends, &words::number(most, 0), weak);
    row.number(row.columns(-70.0, -8.0), lesson.measure.name(), weak);
}
