//! Each iteration's cost after construction and after improvement, the best so far, and the proven bound.

use eframe::egui::{self, Ui};
use egui_plot::{AxisHints, Corner, Legend, Line, LineStyle, MarkerShape, Plot, Points};

use super::optimality::Optimality;
use crate::app::command::{Command, Replay};
use crate::app::context::Context;
use crate::app::{map, theme, widgets};
use crate::learn::percent;
use crate::model::{Score, words};
use crate::solver::events::Phase;
use crate::solver::{Iteration, Method};

/// Past this many iterations, large points would run together.
const MOST_LARGE_POINTS: usize = 200;
/// More than this would only be drawn over each other.
const MOST_POINTS: usize = 1_000;

pub(super) fn show(ui: &mut Ui, cx: &mut Context<'_>, optimality: &Optimality) {
    let Some(history) = cx.solving.history.as_ref().filter(|history| !history.iterations.is_empty()) else {
        widgets::hint(ui, "As each iteration ends, its cost after construction and after improvement shows here.");
        return;
    };
    let is_classic = history.replay.settings.method == Method::Classic;
    let chance = percent(history.prospect.chance());
    let prospect =
        if is_classic { format!(" (chance that one more beats the best: about {chance})") } else { String::new() };
    let iterations = &history.iterations;
    let x = |iteration: &Iteration| (iteration.number + 1) as f64;
    let points = |name: &str, phase, shape, score: fn(&Iteration) -> Score| {
        let sample = iterations.iter().step_by(iterations.len().div_ceil(MOST_POINTS));
        let sample: Vec<[f64; 2]> = sample.map(|iteration| [x(iteration), score(iteration).headline()]).collect();
        Points::new(name, sample)
            .color(theme::phase_colour(phase))
            .shape(shape)
            .radius(if iterations.len() > MOST_LARGE_POINTS { 2.0 } else { 3.5 })
    };
    let measure = history.replay.settings.objective.measure(&history.instance);
    let plot = widgets::fixed(Plot::new("convergence"))
        .legend(Legend::default().position(Corner::RightTop).follow_insertion_order(true))
        .x_axis_label(format!("iteration{prospect}"))
        .custom_y_axes(vec![AxisHints::new_y().label(measure).label_spacing(10.0..=16.0).min_thickness(40.0)])
        .y_grid_spacer(egui_plot::uniform_grid_spacer(|input| {
            [words::round_figure((input.bounds.1 - input.bounds.0).max(1e-9) / 2.5); 3]
        }))
        .grid_color(ui.visuals().widgets.noninteractive.bg_stroke.color)
        .x_axis_formatter(|mark, _| {
            if mark.value >= 1.0 && mark.value.fract() == 0.0 { mark.value.to_string() } else { String::new() }
        })
        // Leaves room on the right for the legend.
        .include_x(iterations.last().map_or(1.0, x) * 1.22 + 0.5)
        .set_margin_fraction(egui::vec2(0.02, 0.12));
    let ink = ui.visuals().strong_text_color();
    let bound = optimality.bound_on(&history.instance, history.replay.settings.objective);
    let drawn = plot.show(ui, |plot| {
        plot.points(points("after construction", Phase::Construction, MarkerShape::Up, |iteration| {
            iteration.constructed
        }));
        plot.points(points("after improvement", Phase::Improvement, MarkerShape::Circle, |iteration| {
            iteration.improved
        }));
        // As a band, a step of less than a pixel would be painted as a wedge.
        plot.line(Line::new("best so far", best_so_far(iterations)).color(ink).width(2.0).allow_band(false));
        if let Some(bound) = bound {
            let name = if bound.optimum.is_some() { "the optimum" } else { "proven bound" };
            let ends = vec![[0.5, bound.value], [iterations.last().map_or(1.0, x) + 0.5, bound.value]];
            plot.line(Line::new(name, ends).color(theme::ACCENT).width(2.0).style(LineStyle::dashed_loose()));
        }
    });
    let response = drawn.response.accessible_name("Convergence plot");
    let Some(pointer) = response.hover_pos() else { return };
    let gap = |iteration: &&Iteration| (drawn.transform.position_from_point_x(x(iteration)) - pointer.x).abs();
    let Some(nearest) =
        iterations.iter().min_by(|a, b| gap(a).total_cmp(&gap(b))).filter(|nearest| gap(nearest) < 30.0)
    else {
        return;
    };
    ui.painter().vline(
        drawn.transform.position_from_point_x(x(nearest)),
        drawn.transform.frame().y_range(),
        egui::Stroke::new(1.0, ink),
    );
    let can_explain = is_classic && std::sync::Arc::ptr_eq(&history.instance, &cx.scenario.instance);
    map::at_pointer(&response, |ui| {
        ui.label(widgets::bold(format!("Iteration {}", nearest.number + 1)));
        for (name, score) in [("Constructed", nearest.constructed), ("Improved", nearest.improved)] {
            ui.label(format!(
                "{name}: {measure} {}, {}",
                words::number(score.headline(), 2),
                words::count(score.vehicles, "vehicle")
            ));
        }
        widgets::hint(
            ui,
            if can_explain {
                "Click to follow it step by step in Learn."
            } else {
                "An iteration of a classic run on this instance opens in Learn."
            },
        );
    });
    if can_explain && response.clicked() {
        cx.commands.push(Command::Explain(Replay { iteration: nearest.number, ..history.replay.clone() }));
    }
}

/// A staircase that steps at each new best.
fn best_so_far(iterations: &[Iteration]) -> Vec<[f64; 2]> {
    let (mut line, mut best) = (Vec::new(), None::<Score>);
    for iteration in iterations {
        if best.is_none_or(|best| iteration.improved.beats(&best)) {
            let x = (iteration.number + 1) as f64;
            line.extend(best.replace(iteration.improved).map(|earlier| [x, earlier.headline()]));
            line.push([x, iteration.improved.headline()]);
        }
    }
    line.extend(iterations.last().zip(best).map(|(last, best)| [(last.number + 1) as f64, best.headline()]));
    line
}
