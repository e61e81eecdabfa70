//! When to stop: the results so far, the curve through them, and its tail below the best.

use std::collections::BTreeMap;

use eframe::egui::Ui;
use egui_plot::{AxisHints, Bar, BarChart, Line, Plot, VLine};

use super::rows;
use super::scene::Scene;
use crate::app::{theme, widgets};
use crate::learn::percent;
use crate::model::words;
use crate::solver::events::Phase;
use crate::solver::stopping::Prospect;

/// How wide a bar is, and how far the curve is drawn from its mean, in standard deviations.
const BAR_WIDTH: f64 = 0.4;
const REACH: f64 = 3.5;
const CURVE_POINTS: usize = 80;

pub(super) fn show(ui: &mut Ui, scene: &Scene, prospect: &Prospect, least: f64) {
    let stops = prospect.is_below(least);
    ui.horizontal(|ui| {
        let colour = stops.then(|| theme::good_colour(ui.visuals()));
        widgets::figure(ui, "chance of a better plan", &percent(prospect.chance()), colour);
        widgets::figure(ui, "stop below", &percent(least), None);
    });
    let ceiling = format!("1 / {} = {}", prospect.iterations + 1, percent(prospect.ceiling()));
    let Some((tail, deviation)) = prospect.tail().zip(prospect.deviation()) else {
        ui.label(format!("One result gives no curve. The next is the best of all with a chance of at most {ceiling}."));
        return;
    };
    let [mean, spread, best] =
        [prospect.mean, deviation, prospect.best.headline()].map(|value| words::number(value, 1));
    let pace = prospect.pace().map(|pace| {
        format!(", times {}: relinking has found new bests that much more often than usual", words::number(pace, 2))
    });
    ui.label(format!(
        "A normal curve with mean {mean} and deviation {spread} puts {} of results below the best, {best}. \
         Whatever the curve, an independent result is the best of all with a chance of at most {ceiling}. \
         The lower counts{}.",
        percent(tail),
        pace.unwrap_or_default(),
    ));
    if prospect.level < prospect.iterations {
        let others = prospect.iterations - prospect.level;
        widgets::hint(ui, format!("Left out of the curve: {others}, behind in stops served or in vehicles."));
    }
    if tail > 0.0 {
        widgets::section(ui, &format!("Iterations by {}", prospect.best.objective.measure(scene.instance())));
        show_results(ui, scene, prospect, deviation);
    }
}

fn show_results(ui: &mut Ui, scene: &Scene, prospect: &Prospect, deviation: f64) {
    let (best, width) = (prospect.best.headline(), BAR_WIDTH * deviation);
    let mut counts = BTreeMap::new();
    for score in scene.trace.past.results.iter().filter(|score| score.is_level_with(&prospect.best)) {
        *counts.entry(((score.headline() - best) / width) as u32).or_insert(0.0) += 1.0;
    }
    let bar = |(bin, count): (u32, f64)| Bar::new(best + (f64::from(bin) + 0.5) * width, count).width(width);
    let curve = |from: f64, to: f64| -> Vec<[f64; 2]> {
        let point = |step: usize| {
            let x = from + (to - from) * step as f64 / CURVE_POINTS as f64;
            let density = (-((x - prospect.mean) / deviation).powi(2) / 2.0).exp() / std::f64::consts::TAU.sqrt();
            [x, prospect.level as f64 * BAR_WIDTH * density]
        };
        (0..=CURVE_POINTS).map(point).collect()
    };
    let left = (prospect.mean - REACH * deviation).min(best - deviation / 2.0);
    let (ink, good) = (ui.visuals().strong_text_color(), theme::good_colour(ui.visuals()));
    let shown = rows::plot(
        ui,
        Plot::new("results")
            .x_grid_spacer(rows::few_marks())
            .custom_x_axes(vec![AxisHints::new_x().label_spacing(20.0..=30.0)]),
    )
    .show(ui, |plot| {
        plot.bar_chart(
            BarChart::new("results", counts.into_iter().map(bar).collect()).color(theme::phase_colour(Phase::Memory)),
        );
        plot.line(Line::new("curve", curve(left, prospect.mean + REACH * deviation)).color(ink).width(2.0));
        plot.line(Line::new("tail", curve(left, best)).color(good).width(3.0).fill(0.0).fill_alpha(0.6));
        plot.vline(VLine::new("best", best).color(good).width(2.0));
    });
    shown.response.accessible_name("The results so far, and their curve");
}
