//! Two kept runs side by side, over the convergence curves of all of them.

use eframe::egui::{self, Align, Label, Layout, Ui};

use super::parts::{empty_page, load_plan};
use super::runs::{Kept, Runs, SIDES};
use super::{chart, table};
use crate::app::context::Context;
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::widgets;
use crate::drawing::text::LEAST_VISIBLE;
use crate::model::words;
use crate::scenario::Scenario;
use crate::study::plot::{self, Along};

#[derive(Default)]
pub(super) struct SideBySide {
    /// Each with the number of the run that it was last drawn for.
    maps: [(Map, usize); 2],
    along: Along,
}

impl SideBySide {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, runs: &Runs) {
        let Some(newest) = runs.kept.last() else {
            let text = "Press Run and keep, change a setting, and press it again. The two plans are laid side by \
                        side, and the curves of all runs over each other.";
            return empty_page(ui, "No run is kept yet", text);
        };
        let height = ui.available_height();
        let curves = egui::Panel::bottom("curves").frame(egui::Frame::new()).resizable(true).default_size(height * 0.4);
        let leading = runs.on_side(0).or(runs.on_side(1)).unwrap_or(newest);
        curves.size_range(170.0..=(height * 0.75).max(170.0)).show(ui, |ui| self.show_curves(ui, cx, runs, leading));
        let right = egui::Panel::right("side B")
            .frame(egui::Frame::new())
            .resizable(false)
            .exact_size(ui.available_width() / 2.0);
        right.show(ui, |ui| self.show_side(ui, cx, runs, 1));
        egui::CentralPanel::no_frame().show(ui, |ui| self.show_side(ui, cx, runs, 0));
    }

    fn show_side(&mut self, ui: &mut Ui, cx: &mut Context<'_>, runs: &Runs, side: usize) {
        let letter = SIDES[side];
        let Some(kept) = runs.on_side(side) else {
            return empty_page(ui, letter, &format!("Keep another run, or press {letter} beside one in the list."));
        };
        strip(ui, |ui| {
            let heading = |ui: &mut Ui| {
                let button = ui.button("Use this plan").accessible_name(format!("Use plan {letter}"));
                if button.on_hover_text("Makes it the plan of the document.").clicked() {
                    let scenario = Scenario::new((*kept.shown.instance).clone());
                    load_plan(
                        cx,
                        Scenario { settings: kept.settings.clone(), plan: kept.shown.plan.clone(), ..scenario },
                        &kept.name,
                    );
                }
                let title = Label::new(widgets::bold(format!("{letter}: {}", kept.name)).size(15.0)).truncate();
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| ui.add(title).on_hover_text(kept.recipe()));
            };
            ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), heading));
            figures(ui, &kept.shown);
            ui.horizontal(|ui| footnote(ui, kept, runs.on_side(0).filter(|_| side == 1)));
        });
        let (map, drawn_for) = &mut self.maps[side];
        if std::mem::replace(drawn_for, kept.number) != kept.number {
            map.fit();
        }
        map.show(ui, cx, &format!("Map {letter}"), &kept.shown, Style::default());
    }

    /// Only runs on the instance of `leading` can share its axes.
    fn show_curves(&mut self, ui: &mut Ui, cx: &mut Context<'_>, runs: &Runs, leading: &Kept) {
        let instance = &leading.shown.instance;
        let (alike, others): (Vec<_>, Vec<_>) =
            runs.kept.iter().filter(|kept| kept.has_curve).partition(|kept| kept.shown.instance == *instance);
        let curves: Vec<_> = alike.iter().map(|kept| (kept.name.as_str(), kept.number, &kept.record)).collect();
        let (along, area) = (self.along, ui.max_rect());
        let lay_out = |size| plot::convergence(instance, &curves, along, size);
        chart::show(ui, None, lay_out);
        let corner = egui::UiBuilder::new()
            .max_rect(area.shrink2(egui::vec2(10.0, 6.0)))
            .layout(Layout::right_to_left(Align::Min));
        let ui = &mut ui.new_child(corner);
        ui.menu_button("Export", |ui| {
            chart::export_entries(ui, cx.commands, "convergence", lay_out);
            table::export_entry(ui, cx.commands, "Kept runs", || runs.table());
        });
        widgets::tabs(ui, &mut self.along, &[(Along::Seconds, "By time"), (Along::Iterations, "By iteration")]);
        if !others.is_empty() {
            ui.weak(format!("{} on another instance left out", words::count(others.len(), "run")));
        }
    }
}

/// The band above a map.
pub(super) fn strip(ui: &mut Ui, contents: impl FnOnce(&mut Ui)) {
    egui::Frame::new().fill(ui.visuals().panel_fill).inner_margin(egui::Margin::symmetric(10, 6)).show(ui, |ui| {
        ui.set_width(ui.available_width());
        ui.spacing_mut().item_spacing.y = 1.0;
        contents(ui);
    });
    ui.add_space(-ui.spacing().item_spacing.y);
}

pub(super) fn figures(ui: &mut Ui, Shown { instance, report, .. }: &Shown) {
    let row = |ui: &mut Ui| {
        widgets::figure(ui, "distance", &instance.show_distance(report.distance), None);
        widgets::figure(ui, "vehicles", &report.vehicles.to_string(), None);
        if report.missing() > 0 {
            widgets::figure(ui, "unserved", &report.missing().to_string(), Some(ui.visuals().error_fg_color));
        }
        if instance.has_passengers() {
            widgets::figure(ui, "passenger time", &instance.show_duration(report.passenger_time()), None);
        } else if (report.cost - report.distance).abs() > LEAST_VISIBLE {
            widgets::figure(ui, "cost", &words::number(report.cost, 2), None);
        }
        if !report.skipped.is_empty() {
            widgets::figure(ui, "optional, left out", &report.skipped.len().to_string(), None);
        }
    };
    // In a narrow window, the last figures scroll instead of pushing the map aside.
    egui::ScrollArea::horizontal().show(ui, |ui| ui.horizontal(row));
}

/// The effort of a run, and how it differs from `first`.
fn footnote(ui: &mut Ui, kept: &Kept, first: Option<&Kept>) {
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
    let (ours, instance) = (&kept.record, &kept.shown.instance);
    if let Some(first) = first.filter(|first| first.shown.instance == *instance) {
        let theirs = kept.shown.report.score(first.settings.objective);
        let measure = first.settings.objective.measure(instance);
        ui.label(widgets::change(ui, theirs.headline() - first.record.best.headline(), measure));
        ui.label(widgets::change(ui, ours.best.vehicles as f64 - first.record.best.vehicles as f64, "vehicles"));
        ui.weak("against A ·");
    } else {
        ui.weak(format!("{} ·", instance.name));
    }
    ui.weak(widgets::effort(ours.finished, ours.seconds));
}
