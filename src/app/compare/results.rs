//! The plots and tables of a finished study.

use std::sync::Arc;

use eframe::egui::{self, DragValue, Ui};

use super::parts::load_plan;
use super::{chart, side_by_side, table};
use crate::app::context::Context;
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::widgets;
use crate::drawing::Position;
use crate::study::plot::{self, Figure};
use crate::study::{Findings, Sweep, Table};

#[derive(Clone, Copy, PartialEq)]
enum View {
    Boxes,
    Triangle,
    Target,
    Front,
    Settings,
    Summary,
    Runs,
}

impl View {
    fn is_plot(self) -> bool {
        !matches!(self, Self::Settings | Self::Summary | Self::Runs)
    }
}

const VIEWS: [(View, &str); 7] = [
    (View::Boxes, "Box plots"),
    (View::Triangle, "Triangle"),
    (View::Target, "Time to target"),
    (View::Front, "Front"),
    (View::Settings, "Settings"),
    (View::Summary, "Summary"),
    (View::Runs, "Runs"),
];

pub(super) struct Results {
    findings: Findings,
    summary: Table,
    settings: Table,
    runs: Table,
    view: View,
    target: f64,
    /// Whose front is shown.
    subject: usize,
    /// The point of that front that the map shows.
    point: Option<Shown>,
    map: Map,
}

impl Results {
    pub fn new(findings: Findings) -> Self {
        let view = match findings.study.sweep {
            Sweep::Weights(_) => View::Triangle,
            Sweep::Objective => View::Front,
            Sweep::Nothing => View::Summary,
            _ => View::Boxes,
        };
        let (summary, settings, runs) = (findings.summary_table(), findings.settings_table(), findings.runs_table());
        Self {
            findings,
            summary,
            settings,
            runs,
            view,
            target: Findings::USUAL_TARGET,
            subject: 0,
            point: None,
            map: Map::default(),
        }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let frame = egui::Frame::side_top_panel(ui.style()).inner_margin(egui::Margin::symmetric(10, 7));
        egui::Panel::top("study views").frame(frame).show(ui, |ui| ui.horizontal_wrapped(|ui| self.show_bar(ui, cx)));
        match self.view {
            View::Summary => self.show_table(ui, "summary", &self.summary),
            View::Settings => {
                egui::Frame::new().inner_margin(12).show(ui, |ui| {
                    self.show_verdict(ui, true);
                    table::show(ui, "settings", &self.settings);
                });
            }
            View::Runs => self.show_table(ui, "runs", &self.runs),
            View::Front => self.show_front(ui, cx),
            View::Boxes | View::Triangle | View::Target => {
                // In a low window, the plot needs the table's room.
                let has_table = ui.available_height() > 520.0;
                if has_table {
                    let height = table::height(&self.settings) + frame.total_margin().sum().y;
                    let panel =
                        egui::Panel::bottom("standings").frame(frame).resizable(false).show_separator_line(false);
                    panel
                        .exact_size(height.min(ui.available_height() * 0.27))
                        .show(ui, |ui| table::show(ui, "settings", &self.settings));
                }
                if has_table || self.findings.verdict().is_some() {
                    let panel = egui::Panel::bottom("verdict").frame(frame).resizable(false);
                    panel.show(ui, |ui| self.show_verdict(ui, has_table));
                }
                chart::show(ui, None, |size| self.figure(size));
            }
        }
    }

    fn show_verdict(&self, ui: &mut Ui, has_table: bool) {
        if let Some(verdict) = self.findings.verdict() {
            ui.label(widgets::bold(verdict));
        }
        if has_table {
            widgets::hint(ui, self.findings.settings_note());
        }
    }

    fn figure(&self, size: Position) -> Figure {
        match self.view {
            View::Triangle => plot::triangle(&self.findings, size),
            View::Target => plot::time_to_target(&self.findings, self.target, size),
            View::Front => {
                plot::front(&self.findings, self.subject, self.point.as_ref().map(|point| point.report.vehicles), size)
            }
            View::Boxes | View::Settings | View::Summary | View::Runs => plot::boxes(&self.findings, size),
        }
    }

    fn show_bar(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let has_triangle = matches!(self.findings.study.sweep, Sweep::Weights(_));
        let views: Vec<_> = VIEWS.into_iter().filter(|(view, _)| *view != View::Triangle || has_triangle).collect();
        widgets::tabs(ui, &mut self.view, &views);
        ui.separator();
        ui.menu_button("Export", |ui| {
            if let Some((_, name)) = views.iter().find(|(view, _)| *view == self.view && view.is_plot()) {
                chart::export_entries(ui, cx.commands, &name.to_lowercase(), |size| self.figure(size));
                ui.separator();
            }
            for (name, table) in [("Summary", &self.summary), ("Settings", &self.settings), ("Runs", &self.runs)] {
                table::export_entry(ui, cx.commands, name, || table.clone());
            }
            table::export_entry(ui, cx.commands, "Front", || self.findings.front_table());
        });
        if self.view == View::Target {
            let label = ui.label("Target: within");
            let field = DragValue::new(&mut self.target).range(0.0..=100.0).speed(0.05).max_decimals(2).suffix(" %");
            ui.add(field)
                .labelled_by(label.id)
                .on_hover_text("How near to the best plan of this study a run must come.");
        }
        if self.view == View::Front && !self.findings.is_of_one_instance() {
            let subjects = &self.findings.study.subjects;
            let menu = egui::ComboBox::from_id_salt("front of").width(170.0).truncate();
            let chosen = menu
                .show_index(ui, &mut self.subject, subjects.len(), |subject| subjects[subject].instance.name.clone());
            if chosen.accessible_name("Instance").changed() {
                (self.point, self.map) = (None, Map::default());
            }
        }
    }

    fn show_table(&self, ui: &mut Ui, id: &str, table: &Table) {
        egui::Frame::new().inner_margin(12).show(ui, |ui| {
            widgets::hint(ui, self.findings.caption());
            table::show(ui, id, table);
        });
    }

    fn show_front(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let instance = self.findings.study.subjects[self.subject].instance.clone();
        let best = || self.findings.best(self.subject).map(|best| best.plan.clone()).unwrap_or_default();
        let shown = self.point.get_or_insert_with(|| Shown::new(&instance, &best()));
        let panel = egui::Panel::right("front plan")
            .frame(egui::Frame::new())
            .resizable(false)
            .exact_size(ui.available_width() / 2.0);
        panel.show(ui, |ui| {
            side_by_side::strip(ui, |ui| {
                side_by_side::figures(ui, shown);
                widgets::hint(ui, "Click a point to load its plan.");
            });
            self.map.show(ui, cx, "Map of the chosen plan", shown, Style::default());
        });
        let Some(point) = chart::show(ui, Some("Click to load this plan."), |size| self.figure(size)) else { return };
        let mut scenario = self.findings.scenario(self.findings.front(self.subject)[point].found);
        if let Some(before) = &self.point {
            Arc::make_mut(&mut scenario.plan).renumber_like(&before.plan, &instance);
        }
        self.point = Some(Shown::new(&instance, &scenario.plan));
        load_plan(cx, scenario, "a point of the front");
    }
}
