//! The plan's figures, large, above the map.

use eframe::egui::{self, Ui};

use super::optimality::Optimality;
use super::sidebar::Sidebar;
use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::widgets;
use crate::model::{Schedule, words};

/// With less room, too little of the kind of travel would show to be read.
const NARROWEST_NOTE: f32 = 60.0;
/// In a narrower headline, the hours would push what is unserved or broken out of sight.
const ROOM_FOR_HOURS: f32 = 680.0;

pub(super) fn show(ui: &mut Ui, cx: &Context<'_>, sidebar: &mut Sidebar, optimality: &mut Optimality) {
    ui.horizontal(|ui| {
        ui.set_min_height(46.0);
        ui.add_space(4.0);
        let has_room_for_hours = ui.available_width() > ROOM_FOR_HOURS;
        // Figures that still do not fit scroll.
        egui::ScrollArea::horizontal().show(ui, |ui| {
            ui.set_min_height(46.0);
            show_totals(ui, cx.shown, has_room_for_hours);
            show_shortfalls(ui, cx, sidebar);
            optimality.show(ui, cx);
        });
        if ui.available_width() < NARROWEST_NOTE {
            return;
        }
        ui.with_layout(egui::Layout::top_down(egui::Align::Max), |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            ui.add_space(6.0);
            let size = if ui.available_width() < 220.0 { 10.5 } else { 12.5 };
            for line in [words::capitalised(&cx.shown.instance.travel_description()), provenance(cx)] {
                ui.add(egui::Label::new(egui::RichText::new(line).weak().size(size)).truncate());
            }
        });
    });
}

fn show_totals(ui: &mut Ui, Shown { instance, report, .. }: &Shown, has_room_for_hours: bool) {
    let mut figure = |caption: &str, value: String| {
        widgets::figure(ui, caption, if report.vehicles > 0 { &value } else { "–" }, None)
    };
    figure("distance", instance.show_distance(report.distance));
    let fleet: Option<usize> = instance.fleet.iter().map(|vehicle_type| vehicle_type.count_at_work()).sum();
    figure("vehicles", fleet.map_or(report.vehicles.to_string(), |fleet| format!("{} of {fleet}", report.vehicles)));
    if has_room_for_hours && instance.hours_matter() {
        figure("on duty", instance.show_duration(report.duty()));
    }
    if has_room_for_hours && instance.policy.balance > 0.0 {
        let (least, most) = report.work_range().unwrap_or_default();
        figure("spread of work", instance.show_duration(most - least));
    }
    if instance.has_costs() {
        figure("cost", words::number(report.cost, 2));
    }
    if instance.has_passengers() {
        figure("passengers' lost time", instance.show_duration(report.passenger_time()));
    }
}

fn show_shortfalls(ui: &mut Ui, cx: &Context<'_>, sidebar: &mut Sidebar) {
    let (report, alarm, caution) = (&cx.shown.report, ui.visuals().error_fg_color, ui.visuals().warn_fg_color);
    let has_plan = report.vehicles > 0;
    let is_settled = has_plan && !cx.solving.is_active();
    let waiting = if has_plan { report.missing() } else { report.unserved.len() };
    let caption = if is_settled || waiting == 0 { "unserved" } else { "stops to plan" };
    widgets::figure(ui, caption, &waiting.to_string(), (is_settled && waiting > 0).then_some(alarm));
    let mut link = |caption: &str, count: usize, colour, (name, tab): (&str, Sidebar), details: &dyn Fn() -> String| {
        if count > 0 && has_plan {
            let figure = ui.scope(|ui| widgets::figure(ui, caption, &count.to_string(), colour));
            let figure = figure.response.interact(egui::Sense::click()).accessible_name(name);
            if figure.on_hover_ui(|ui| _ = ui.label(details())).clicked() {
                *sidebar = tab;
            }
        }
    };
    let (broken, routes) = (&report.violations, |name| (name, Sidebar::Routes));
    link("broken constraints", broken.len(), Some(alarm), routes("Show the broken constraints"), &|| {
        words::few(broken)
    });
    link("late", report.late_stops(), Some(caution), routes("Show the late stops"), &|| late_stops(cx.shown));
    link("optional, left out", report.skipped.len(), None, ("Show the optional stops", Sidebar::Unserved), &|| {
        "These stops have a prize, which counts in the cost while they are left out.".into()
    });
}

fn late_stops(Shown { instance, report, .. }: &Shown) -> String {
    let each = report.routes.iter().flat_map(Schedule::late_visits).map(|visit| {
        format!("{} by {}", instance.customers[visit.customer].mention(), instance.show_duration(visit.late))
    });
    format!("Late, as they allow: {}", words::few(&Vec::from_iter(each)))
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
