//! The panel that says why a step of annealing went as it did.

use eframe::egui::{Color32, Response, Sense, Ui};
use egui_plot::{HLine, Line, LineStyle, Plot, Points, VLine};

use super::cursor::View;
use crate::app::learn::rows::{self, HEAT, Row};
use crate::app::{theme, widgets};
use crate::learn::{Entry, Retelling};
use crate::model::words;
use crate::solver::events::Phase;
use crate::solver::trace::{Annealing, Fate};

/// About one for each pixel across the plot.
const MOST_POINTS: usize = 400;

pub(super) fn show(ui: &mut Ui, view: &View) {
    // The plots share what the text leaves, and keep their height from moment to moment.
    let plot_height = ((ui.available_height() - 290.0) / 2.0).clamp(70.0, 200.0);
    match view.now() {
        Some((told, moment)) => {
            ui.heading(told.heading(moment));
            show_temperature(ui, &view.annealing, told.step.temperature);
            show_running_total(ui, told, moment, plot_height);
            show_run(ui, view, plot_height);
            widgets::hint(ui, told.reason(moment));
            for Entry { name, amount, meaning } in told.ledger(moment) {
                figure(ui, name, &words::signed(amount)).on_hover_text(meaning);
            }
            if view.annealing.spell_of(told.number).is_cold {
                widgets::hint(ui, "A cold spell keeps hardly any loss: it only tidies the plan.");
            } else if !told.step.was_feasible {
                widgets::hint(ui, "This plan is over a limit (!) for now, at a price.");
            }
        }
        None => {
            ui.heading("The best plan seen");
            show_run(ui, view, 2.0 * plot_height);
            show_fates(ui, &view.annealing);
        }
    }
}

fn figure(ui: &mut Ui, name: &str, value: &str) -> Response {
    ui.spacing_mut().item_spacing.y = 0.0;
    let row = Row::new(ui, rows::HEIGHT - 3.0, Sense::hover(), format!("{name}: {value}"));
    row.text(row.columns(0.0, -70.0), name, None);
    row.number(row.columns(-70.0, -6.0), value, None);
    row.response
}

fn key(ui: &mut Ui, entries: &[(&str, Color32)]) {
    ui.scope(|ui| {
        ui.spacing_mut().interact_size.y = 16.0;
        ui.horizontal(|ui| {
            for &(name, colour) in entries {
                widgets::swatch(ui, colour);
                ui.label(name);
            }
        });
    });
}

fn show_temperature(ui: &mut Ui, annealing: &Annealing, temperature: f64) {
    let hottest = annealing.steps[annealing.hottest()].temperature;
    let [now, most] = [temperature, hottest].map(|figure| words::number(figure, 2));
    ui.label(widgets::bold(format!("Temperature T = {now}, of {most} at most")).strong());
    rows::thermometer(ui, temperature, hottest);
}

/// Δ falls with the ruin and climbs back with the repair. What is to come is not given away.
fn show_running_total(ui: &mut Ui, told: &Retelling, moment: usize, height: f32) {
    let totals = [0.0].into_iter().chain(told.moments.iter().map(|moment| moment.deltas[1].weighed));
    let points: Vec<[f64; 2]> = totals.zip(0..).map(|(total, x)| [f64::from(x), total]).collect();
    let (colour, limit) = (ui.visuals().hyperlink_color, ui.visuals().error_fg_color);
    key(ui, &[("Δ of this step", colour), (&format!("threshold {}", words::number(told.step.threshold, 2)), limit)]);
    let plot = Plot::new("running total").height(height).show_grid(false).show_axes([false, true]);
    let plot = points.iter().fold(plot, |plot, &[x, y]| plot.include_x(x).include_y(y));
    let (so_far, level) = (&points[..moment + 2], ui.visuals().weak_text_color());
    let shown = widgets::fixed(plot).y_axis_min_width(32.0).show(ui, |plot| {
        plot.hline(HLine::new("", 0.0).color(level).width(0.7));
        plot.hline(HLine::new("", told.step.threshold).color(limit).style(LineStyle::dashed_dense()).width(1.5));
        plot.line(Line::new("", so_far.to_vec()).color(colour).width(2.0));
        plot.points(Points::new("", vec![so_far[moment + 1]]).color(colour).radius(5.0));
    });
    shown.response.accessible_name("What the step has cost so far, against its threshold");
}

/// The temperature has no axis of its own: it falls through the whole height.
fn show_run(ui: &mut Ui, view: &View, height: f32) {
    let steps = &view.annealing.steps;
    let sampled = || steps.iter().enumerate().step_by(steps.len() / MOST_POINTS + 1);
    // The rough plan of the first few steps would flatten all the rest.
    let highest = steps[view.annealing.hottest()..].iter().map(|step| step.cost).fold(0.0, f64::max);
    let costs = sampled().map(|(x, step)| [x as f64, step.cost]).filter(|[_, cost]| *cost <= highest);
    let costs: Vec<[f64; 2]> = costs.collect();
    let (low, high) = costs.iter().fold((f64::INFINITY, 0.0_f64), |(low, high), [_, y]| (low.min(*y), high.max(*y)));
    let hottest = steps[view.annealing.hottest()].temperature;
    let heat = sampled().map(|(x, step)| [x as f64, low + (high - low).max(1.0) * step.temperature / hottest]);
    let (colour, ink) = (theme::phase_colour(Phase::Improvement), ui.visuals().strong_text_color());
    // A plan that is over a limit looks cheap, though it can never be the best.
    let (sound, unsound): (Vec<_>, Vec<_>) = costs.into_iter().partition(|[x, _]| steps[*x as usize].was_feasible);
    let faint = ui.visuals().weak_text_color().gamma_multiply(0.6);
    let entries = [("cost", colour), ("temperature", HEAT), ("over a limit", faint)];
    key(ui, &entries[..2 + usize::from(!unsound.is_empty())]);
    let plot = Plot::new("annealing").height(height).show_grid(false).show_axes([false, true]);
    let shown = widgets::fixed(plot).y_axis_min_width(32.0).show(ui, |plot| {
        plot.points(Points::new("", unsound).color(faint).radius(1.3));
        plot.points(Points::new("", sound).color(colour).radius(1.5));
        plot.line(Line::new("", Vec::from_iter(heat)).color(HEAT).style(LineStyle::dashed_dense()).width(1.5));
        plot.vline(VLine::new("", view.step() as f64).color(ink).width(1.5));
    });
    shown.response.accessible_name("The cost and the temperature through the iteration");
}

fn show_fates(ui: &mut Ui, annealing: &Annealing) {
    widgets::section(ui, "What became of the steps");
    let fates = [
        (Fate::Gain, "kept, with a gain"),
        (Fate::Level, "kept, at the same cost"),
        (Fate::Loss, "kept, at a loss"),
        (Fate::ServesMore, "kept, as serving more"),
        (Fate::Refused, "finished, and undone"),
        (Fate::GivenUp, "given up early"),
    ];
    for (fate, name) in fates {
        if let count @ 1.. = annealing.steps.iter().filter(|step| Fate::of(step) == fate).count() {
            figure(ui, name, &count.to_string());
        }
    }
}
