//! Which instances a study runs on.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;

use eframe::egui::{self, Align, Label, Layout, Ui};
use egui_material_icons::icons;

use crate::app::command::{Command, Commands, Picked};
use crate::app::context::Context;
use crate::app::file_request::Request;
use crate::app::job::Job;
use crate::app::widgets;
use crate::error::{Error, Result};
use crate::formats::{self, Opened};
use crate::model::{Instance, Objective, words};
use crate::samples;
use crate::scenario::Scenario;
use crate::solver::Settings;
use crate::study::Subject;

/// With fewer stops, a few iterations of any setting may well find the same plan.
const FEWEST_TELLING_STOPS: usize = 50;
/// Its windows make it hard for its size, so it tells settings apart in a moment.
const TELLING_SAMPLE: &str = "small";

#[derive(Default)]
pub(super) struct Instances {
    is_chosen_by_hand: bool,
    leaves_out_document: bool,
    others: Vec<(Arc<Instance>, Objective)>,
    /// With whether the files beside it are wanted too.
    picked: Option<(Picked, bool)>,
    reading: Option<Job<Vec<Result<Scenario>>>>,
}

impl Instances {
    pub fn add(&mut self, scenario: Scenario) {
        self.is_chosen_by_hand = true;
        if !self.others.iter().any(|(instance, _)| *instance == scenario.instance) {
            self.others.push((scenario.instance, scenario.settings.objective));
        }
    }

    /// A newcomer has a small sample open, and would learn nothing from a study in which every setting ties. So
    /// until the list is changed by hand, a harder sample stands in for it.
    pub fn follow(&mut self, document: &Instance) {
        let is_easy_sample = document.customers.len() < FEWEST_TELLING_STOPS
            && samples::ALL.iter().any(|sample| sample.title == document.name && sample.key != TELLING_SAMPLE);
        if !self.is_chosen_by_hand && self.leaves_out_document != is_easy_sample {
            let stand_in = samples::by_key(TELLING_SAMPLE).filter(|_| is_easy_sample).map(|sample| sample.load());
            self.others = Vec::from_iter(stand_in.map(|sample| (sample.instance, sample.settings.objective)));
            self.leaves_out_document = is_easy_sample;
        }
    }

    fn chosen<'a>(&'a self, document: &'a Scenario) -> impl Iterator<Item = (&'a Arc<Instance>, Objective)> {
        let open = (!self.leaves_out_document).then_some((&document.instance, document.settings.objective));
        // Counted twice, an instance would make a difference look surer than it is.
        let others = self.others.iter().filter(move |(instance, _)| open.is_none_or(|(open, _)| open != instance));
        open.into_iter().chain(others.map(|(instance, objective)| (instance, *objective)))
    }

    /// Each keeps its own objective.
    pub fn subjects(&self, document: &Scenario, settings: &Settings) -> Vec<Subject> {
        let subject = |(instance, objective): (&Arc<Instance>, _)| Subject {
            instance: instance.clone(),
            settings: Settings { objective, ..settings.clone() },
        };
        self.chosen(document).map(subject).collect()
    }

    pub fn receive(&mut self, ctx: &egui::Context, commands: &mut Commands) {
        if let Some((path, with_siblings)) = self.picked.as_ref().and_then(|(picked, all)| Some((picked.poll()?, *all)))
        {
            self.reading = Some(Job::spawn(ctx, move |cancelled| {
                let paths = if with_siblings { siblings(&path)? } else { vec![path] };
                Ok(paths.iter().take_while(|_| !cancelled.load(Relaxed)).map(|path| read(path)).collect())
            }));
        }
        let mut causes = Vec::new();
        for result in
            Job::take(&mut self.reading).into_iter().flat_map(|read| read.unwrap_or_else(|error| vec![Err(error)]))
        {
            match result {
                Ok(scenario) => self.add(scenario),
                Err(error) => causes.push(error.to_string()),
            }
        }
        if !causes.is_empty() {
            commands.push(Command::Fail("Not every file could be added", Error::listing(causes)));
        }
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let (mut has_document, before) = (!self.leaves_out_document, (self.leaves_out_document, self.others.len()));
        if self.leaves_out_document && !self.is_chosen_by_hand {
            widgets::hint(ui, "The open sample is small enough for settings to tie, so a harder one stands in.");
        }
        ui.scope(|ui| {
            ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
            ui.checkbox(&mut has_document, format!("The open one: {}", cx.scenario.instance.name));
        });
        self.leaves_out_document = !has_document;
        ui.horizontal(|ui| {
            ui.add_enabled_ui(self.reading.is_none(), |ui| {
                ui.menu_button("Add instances", |ui| self.show_menu(ui, cx.commands))
            });
            if self.others.len() > 1 && ui.button(format!("Remove all {}", self.others.len())).clicked() {
                self.others.clear();
            }
            if self.reading.is_some() {
                ui.spinner();
            }
        });
        self.others.retain(|(instance, _)| {
            let row = |ui: &mut Ui| {
                let removed =
                    widgets::icon_button(ui, icons::ICON_CLOSE, &format!("Remove {}", instance.name)).clicked();
                ui.weak(words::count(instance.customers.len(), "stop"));
                ui.with_layout(Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(&instance.name).truncate())
                });
                !removed
            };
            ui.horizontal(|ui| ui.with_layout(Layout::right_to_left(Align::Center), row).inner).inner
        });
        self.is_chosen_by_hand |= before != (self.leaves_out_document, self.others.len());
    }

    fn show_menu(&mut self, ui: &mut Ui, commands: &mut Commands) {
        let choices = [
            ("A file…", "A scenario or a benchmark file.", false),
            ("A file and all like it…", "Adds every file in its folder that has the same extension.", true),
        ];
        for (label, tooltip, with_siblings) in choices {
            if ui.button(label).on_hover_text(tooltip).clicked() {
                self.picked = Some((commands.pick(Request::open("Add to the study", &[])), with_siblings));
            }
        }
        ui.separator();
        for sample in samples::ALL {
            if ui.button(sample.title).on_hover_text(sample.description).clicked() {
                self.add(sample.load());
            }
        }
    }
}

fn siblings(path: &Path) -> Result<Vec<PathBuf>> {
    let folder = path.parent().unwrap_or(path);
    let entries = std::fs::read_dir(folder).map_err(|error| Error::from(error).in_file(folder))?;
    let mut paths: Vec<PathBuf> = entries.flatten().map(|entry| entry.path()).collect();
    paths.retain(|other| other.is_file() && other.extension() == path.extension());
    paths.sort();
    Ok(paths)
}

fn read(path: &Path) -> Result<Scenario> {
    let scenario = match formats::open(path)? {
        Opened::Scenario(scenario) | Opened::Instance { scenario, .. } => scenario,
        Opened::Table(_) => {
            return Err(Error::new("this is a table: open it, and save it as a scenario first").in_file(path));
        }
    };
    scenario.instance.verify_complete().map_err(|error| error.in_file(path))?;
    Ok(scenario)
}
