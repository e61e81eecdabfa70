//! The time-to-target plot of a lesson's race.

use eframe::egui::{self, Ui};
use egui_plot::{Corner, Legend, Line, LineStyle, Plot};

use crate::app::{theme, widgets};
use crate::learn::{Lesson, Race, Trial};
use crate::model::words;
use crate::study::plot::series_colour;

pub(super) fn show(ui: &mut Ui, lesson: &Lesson, race: Race, trials: &[Trial]) {
    let title =
        format!("Time to reach {} or less, in {}", words::number(race.target, 2), words::count(race.runs, "run"));
    egui::CentralPanel::default().show(ui, |ui| {
        ui.heading(&title);
        let legend = Legend::default().position(Corner::RightBottom).follow_insertion_order(true);
        let plot =
            Plot::new("time to target").legend(legend).grid_spacing(40.0..=400.0).include_y(0.0).include_y(100.0);
        let plot = plot.x_axis_label("time, in iterations").y_axis_label("runs that have reached the target (%)");
        let plot = plot.grid_color(ui.visuals().widgets.noninteractive.bg_stroke.color);
        let shown = widgets::fixed(plot).show(ui, |plot| {
            for (number, (option, trial)) in lesson.options.iter().zip(trials).enumerate() {
                let Some(waits) = &trial.waits else { continue };
                let step = |time: usize| [time - 1, time].map(|reached| [time as f64, waits.percent_within(reached)]);
                let points: Vec<[f64; 2]> = [[0.0; 2]].into_iter().chain((1..=waits.longest).flat_map(step)).collect();
                let name = format!("{}: mean wait {}", option.label, words::number(waits.mean(), 1));
                let style = [LineStyle::dashed_loose(), LineStyle::dashed_dense(), LineStyle::Solid][number % 3];
                // As a band, each upright step would be painted as a wedge.
                let line = Line::new(name, points).allow_band(false);
                plot.line(line.color(theme::colour(series_colour(number))).width(3.0).style(style));
            }
        });
        shown.response.accessible_name("Time-to-target plot");
    });
}
