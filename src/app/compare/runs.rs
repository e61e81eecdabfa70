//! Runs that are kept by name, to be compared.

use std::sync::Arc;

use eframe::egui::{self, Align, Button, Layout, TextEdit, Ui};
use egui_material_icons::icons;

use super::task::Task;
use crate::app::command::{Command, Commands};
use crate::app::context::Context;
use crate::app::shown::Shown;
use crate::app::solving::History;
use crate::app::{theme, tuning, variants, widgets};
use crate::model::{Plan, words};
use crate::scenario::Scenario;
use crate::solver::{Bias, Method, Named, Settings};
use crate::study::plot::series_colour;
use crate::study::{Cell, Record, Table};

pub(super) const SIDES: [&str; 2] = ["A", "B"];

pub(super) struct Kept {
    /// Never used again, so that a run keeps its colour.
    pub number: usize,
    pub name: String,
    pub shown: Shown,
    pub settings: Settings,
    pub record: Record,
    pub has_curve: bool,
}

impl Kept {
    fn new(shown: Shown, settings: Settings, record: Record) -> Self {
        let name = match settings.method {
            Method::Classic => {
                format!("{}, {}, seed {}", settings.improver.name(), settings.rcl_label(), settings.seed)
            }
            Method::Intensive => format!("intensive, seed {}", settings.seed),
        };
        Self { number: 0, name, shown, settings, record, has_curve: true }
    }

    fn of_history(history: &History, best: &Shown) -> Self {
        let (shown, settings) = (best.clone(), history.replay.settings.clone());
        let record = Record {
            best: shown.report.score(settings.objective),
            seconds: history.elapsed.as_secs_f64(),
            finished: history.finished,
            iterations: history.iterations.clone(),
            bests: history.bests.clone(),
        };
        Self::new(shown, settings, record)
    }

    /// How it was made.
    pub fn recipe(&self) -> String {
        let Settings { method, improver, ranking, objective, seed, bias, relinks, .. } = self.settings;
        let weights = self.settings.normalised_weights().map(|weight| words::number(weight, 2)).join(", ");
        let search = match method {
            Method::Classic => {
                let rcl = self.settings.rcl_label();
                let bias = if bias == Bias::Random { String::new() } else { format!(", {} bias", bias.name()) };
                let relinking = if relinks { ", relinking" } else { "" };
                format!("{}, {rcl}{bias}, W = {weights}, {}{relinking}", improver.name(), ranking.name())
            }
            Method::Intensive => method.name().into(),
        };
        format!("{search}, objective {}, seed {seed}", objective.name())
    }
}

#[derive(Default)]
pub(super) struct Runs {
    pub kept: Vec<Kept>,
    /// The numbers of the runs on the two maps.
    sides: [Option<usize>; 2],
    ever_kept: usize,
    /// The plan of the last run taken from Plan.
    taken: Option<Arc<Plan>>,
    running: Option<(Task<Kept>, Scenario)>,
}

impl Runs {
    pub fn on_side(&self, side: usize) -> Option<&Kept> {
        self.kept.iter().find(|kept| Some(kept.number) == self.sides[side])
    }

    pub fn receive(&mut self, commands: &mut Commands) {
        let Some(result) = self.running.as_ref().and_then(|(task, _)| task.poll()) else { return };
        self.running = None;
        match result {
            Ok(kept) => self.keep(kept),
            Err(error) => commands.push(Command::Fail("The solver could not run", error)),
        }
    }

    /// The newest goes on side B, against A. On another instance, it becomes the new A.
    fn keep(&mut self, mut kept: Kept) {
        (kept.number, self.ever_kept) = (self.ever_kept, self.ever_kept + 1);
        if self.kept.iter().any(|other| other.name == kept.name) {
            kept.name += &format!(" (run {})", self.ever_kept);
        }
        match self.on_side(0).map(|first| &first.shown) {
            Some(first) if first.instance == kept.shown.instance => {
                let mut plan = Plan::clone(&kept.shown.plan);
                plan.renumber_like(&first.plan, &first.instance);
                kept.shown = Shown::new(&first.instance, &Arc::new(plan));
                self.sides[1] = Some(kept.number);
            }
            _ => self.sides[0] = Some(kept.number),
        }
        self.kept.push(kept);
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        egui::Panel::bottom("keep a run")
            .frame(egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 8)))
            .show(ui, |ui| self.show_start(ui, cx));
        widgets::scrolled(ui, |ui| {
            show_settings(ui, cx);
            if !self.kept.is_empty() {
                widgets::section(ui, "Kept");
            }
            let sides = &mut self.sides;
            self.kept.retain_mut(|kept| ui.push_id(kept.number, |ui| show_entry(ui, kept, sides)).inner);
        });
    }

    fn show_start(&mut self, ui: &mut Ui, cx: &Context<'_>) {
        if let Some((task, Scenario { instance, settings, .. })) = &self.running {
            let (iterations, time) = settings.limits(instance.customers.len());
            let done = task.progress.iterations();
            let shares = [
                iterations.map(|limit| done as f32 / limit as f32),
                time.map(|limit| task.began.elapsed().div_duration_f32(limit)),
            ];
            widgets::hint(ui, format!("{} done", words::count(done, "iteration")));
            return task.show(ui, shares.into_iter().flatten().fold(0.0, f32::max), "Stop and keep");
        }
        let history = cx.solving.history.as_ref().filter(|_| !cx.solving.is_active());
        let last = history.and_then(|history| Some((history, history.best.as_ref()?)));
        let last = last.filter(|(_, best)| self.taken.as_ref().is_none_or(|taken| !Arc::ptr_eq(taken, &best.plan)));
        let width = ui.available_width();
        let take = ui
            .add_enabled_ui(last.is_some(), |ui| {
                ui.add_sized([width, 24.0], Button::new("Keep the last run from Plan"))
            })
            .inner;
        if let (true, Some((history, best))) =
            (take.on_disabled_hover_text("Plan has no new finished run.").clicked(), last)
        {
            self.taken = Some(best.plan.clone());
            self.keep(Kept::of_history(history, best));
        }
        if ui.add_sized([width, 30.0], widgets::primary_button("Run and keep")).clicked() {
            let Scenario { instance, settings, plan, .. } = cx.scenario.clone();
            let task = Task::spawn(ui.ctx(), move |progress| {
                let (record, plans) = Record::of_run(&instance, &settings, &plan, Record::MOST_ITERATIONS, progress)?;
                Ok(Kept::new(Shown::new(&instance, &plans.best), settings, record))
            });
            self.running = Some((task, cx.scenario.clone()));
            ui.ctx().request_repaint();
        }
    }

    pub fn table(&self) -> Table {
        let headers =
            vec!["run", "instance", "distance", "vehicles", "cost", "unserved", "iterations", "seconds", "settings"];
        let row = |kept: &Kept| {
            let mut row = vec![Cell::text(&kept.name), Cell::text(&kept.shown.instance.name)];
            row.extend(Cell::figures(&kept.record.best));
            row.extend([
                Cell::count(kept.record.finished),
                Cell::number(kept.record.seconds, 3),
                Cell::Text(kept.recipe()),
            ]);
            row
        };
        Table { headers, rows: self.kept.iter().map(row).collect() }
    }
}

/// The document's own, as in Plan.
fn show_settings(ui: &mut Ui, cx: &mut Context<'_>) {
    let (current, customers) = (&cx.scenario.settings, cx.scenario.instance.customers.len());
    let is_classic = current.method == Method::Classic;
    tuning::edit(ui, "run settings", current, cx.commands, |ui, settings| {
        tuning::method(ui, settings);
        if is_classic {
            tuning::improver(ui, settings);
            variants::greediness(ui, settings);
        }
        tuning::seed(ui, settings);
    });
    ui.collapsing("More settings", |ui| {
        tuning::edit(ui, "more run settings", current, cx.commands, |ui, settings| {
            tuning::objective(ui, settings, &cx.scenario.instance);
            tuning::limits(ui, settings, customers);
            if is_classic {
                tuning::weights(ui, settings);
                tuning::ranking(ui, settings);
                variants::all(ui, settings);
            }
        });
    });
}

/// Says whether the run is still wanted.
fn show_entry(ui: &mut Ui, kept: &mut Kept, sides: &mut [Option<usize>; 2]) -> bool {
    let mut is_wanted = true;
    egui::Frame::new().fill(ui.visuals().faint_bg_color).corner_radius(5).inner_margin(6).show(ui, |ui| {
        ui.horizontal(|ui| {
            ui.checkbox(&mut kept.has_curve, "")
                .accessible_name(format!("Curve of {}", kept.name))
                .on_hover_text("Draw its curve.");
            widgets::swatch(ui, theme::colour(series_colour(kept.number)));
            ui.add(TextEdit::singleline(&mut kept.name).desired_width(ui.available_width()))
                .accessible_name("Name of the run");
        });
        let row = |ui: &mut Ui| {
            is_wanted = !widgets::icon_button(ui, icons::ICON_DELETE, &format!("Forget {}", kept.name)).clicked();
            for (side, letter) in SIDES.into_iter().enumerate().rev() {
                let button = ui.add(Button::new(letter).selected(sides[side] == Some(kept.number)));
                let button = button.accessible_name(format!("Show {} as {letter}", kept.name));
                if button.on_hover_text(format!("Show it on map {letter}.")).clicked() {
                    if sides[1 - side] == Some(kept.number) {
                        sides.swap(0, 1);
                    }
                    sides[side] = Some(kept.number);
                }
            }
            let Shown { instance, report, .. } = &kept.shown;
            let figures =
                format!("{}, {}", instance.show_distance(report.distance), words::count(report.vehicles, "vehicle"));
            let label = egui::Label::new(egui::RichText::new(figures).size(12.5)).truncate();
            ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                ui.add(label).on_hover_text(format!("{}: {}", instance.name, kept.recipe()))
            });
        };
        ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row));
    });
    is_wanted
}
