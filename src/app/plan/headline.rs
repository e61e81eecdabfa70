//! The plan's figures, large, above the map.

use eframe::egui::{self, Ui};

use super::sidebar::Sidebar;
use crate::app::context::Context;
use crate::app::widgets;
use crate::model::words;

pub(super) fn show(ui: &mut Ui, cx: &Context<'_>, sidebar: &mut Sidebar) {
    let (instance, report) = (&cx.shown.instance, &cx.shown.report);
    let has_plan = report.vehicles > 0;
    let figure = |ui: &mut Ui, caption: &str, value: String| {
        widgets::figure(ui, caption, if has_plan { &value } else { "–" }, None)
    };
    let alarm = ui.visuals().error_fg_color;
    ui.horizontal(|ui| {
        ui.set_min_height(46.0);
        ui.add_space(4.0);
        figure(ui, "distance", instance.show_distance(report.distance));
        let fleet: Option<usize> = instance.fleet.iter().map(|vehicle_type| vehicle_type.count).sum();
        figure(
            ui,
            "vehicles",
            fleet.map_or(report.vehicles.to_string(), |fleet| format!("{} of {fleet}", report.vehicles)),
        );
        if instance.fleet.iter().any(|vehicle_type| vehicle_type.fixed_cost != 0.0 || vehicle_type.distance_cost != 1.0)
        {
            figure(ui, "cost", words::number(report.cost, 2));
        }
        if instance.has_passengers() {
            figure(ui, "passengers' lost time", instance.show_duration(report.passenger_time()));
        }
        let is_settled = has_plan && !cx.solving.is_active();
        let caption = if is_settled || report.unserved.is_empty() { "unserved" } else { "stops to plan" };
        widgets::figure(
            ui,
            caption,
            &report.unserved.len().to_string(),
            (is_settled && !report.unserved.is_empty()).then_some(alarm),
        );
        if !report.violations.is_empty() {
            let figure = ui.scope(|ui| {
                widgets::figure(ui, "broken constraints", &report.violations.len().to_string(), Some(alarm))
            });
            let figure = figure.response.interact(egui::Sense::click()).accessible_name("Show the broken constraints");
            if figure.on_hover_text(words::few(&report.violations)).clicked() {
                *sidebar = Sidebar::Routes;
            }
        }
        ui.with_layout(egui::Layout::top_down(egui::Align::Max), |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add_space(6.0);
            let size = if ui.available_width() < 220.0 { 10.5 } else { 12.5 };
            for line in [words::capitalised(&instance.travel_description()), provenance(cx)] {
                ui.add(egui::Label::new(egui::RichText::new(line).weak().size(size)).truncate());
            }
        });
    });
}

/// What the figures are of.
fn provenance(cx: &Context<'_>) -> String {
    let Some(history) = &cx.solving.history else { return String::new() };
    match (cx.solving.is_active(), cx.solving.step()) {
        (true, Some(_)) => "This iteration, so far".into(),
        (true, None) => "The best plan so far".into(),
        (false, _) => {
            let ending = if history.was_stopped { "stopped after " } else { "" };
            format!("Last run: {ending}{}", widgets::effort(history.finished, history.elapsed.as_secs_f64()))
        }
    }
}
