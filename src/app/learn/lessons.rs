//! The lessons: a question, the student's guess, and the runs that settle it.

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use eframe::egui::{self, Response, RichText, Ui};
use egui_material_icons::icons::{ICON_ARROW_BACK, ICON_CLOSE, ICON_REFRESH};

use super::result::{side_by_side, titled_map};
use super::shelf::{Shelf, Source, wide_button};
use super::{trials, waits};
use crate::app::command::Commands;
use crate::app::context::Context;
use crate::app::job::Job;
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::error::Result;
use crate::learn::{LESSONS, Lesson, Measure, Trial};
use crate::model::words;
use crate::solver::trace::{Setup, Trace};

const TEXT: f32 = 15.5;

/// A lesson brings its own sample, so the document is never touched.
#[derive(Default)]
pub(super) struct Lessons {
    open: Option<Open>,
    shelf: Shelf,
    maps: Vec<Map>,
}

/// How the open lesson is left.
enum Exit {
    Close,
    Onward(usize),
    Reread(PathBuf),
}

struct Open {
    source: Source,
    sample: Shown,
    seed: u64,
    guess: Option<usize>,
    job: Option<Job<Outcome>>,
    outcome: Option<Result<Outcome>>,
    /// A button that had the keyboard's focus has gone, so the next one to press takes it.
    owes_focus: bool,
}

/// For each option, its trial, and an iteration that stands for it, with its plan.
struct Outcome {
    trials: Vec<Trial>,
    examples: Vec<(Setup, Shown)>,
}

fn settle(lesson: &Lesson, seed: u64, cancelled: &AtomicBool) -> Result<Outcome> {
    let trials = lesson.run(seed, cancelled)?;
    let example = |(option, trial): (usize, &Trial)| {
        let trace = Trace::record(
            Setup { iteration: lesson.measure.example(trial).number, ..lesson.setup(option, seed) },
            cancelled,
        )?;
        let position = if lesson.measure == Measure::MeanBuilt { trace.built_at() } else { trace.end() };
        let shown = Shown::new(&trace.setup.instance, &Arc::new(trace.plan_at(position)));
        Ok((trace.setup, shown))
    };
    Ok(Outcome { examples: trials.iter().enumerate().map(example).collect::<Result<_>>()?, trials })
}

impl Lessons {
    pub fn current(&self) -> Option<&Lesson> {
        self.open.as_ref().map(|open| &**open.source.lesson())
    }

    pub fn close(&mut self) {
        self.open = None;
        self.maps.clear();
    }

    /// The list, or the open lesson. Gives the setup of a lesson that was just opened.
    pub fn show_card(&mut self, ui: &mut Ui, commands: &mut Commands) -> Option<Setup> {
        let owes_focus = ui.memory(|memory| memory.focused().is_some());
        let source = match &mut self.open {
            None => self.shelf.show(ui, commands),
            Some(open) => match open.show_card(ui) {
                Some(Exit::Onward(index)) => Some(Source::BuiltIn(index)),
                Some(Exit::Reread(path)) => {
                    self.shelf.read(ui.ctx(), path);
                    None
                }
                Some(Exit::Close) => {
                    self.close();
                    None
                }
                None => None,
            },
        };
        let source = source.or_else(|| self.shelf.receive(ui.ctx(), commands))?;
        let (setup, seed) = (source.lesson().setup(0, source.lesson().seed), source.lesson().seed);
        let sample = Shown::new(&setup.instance, &setup.plan);
        self.close();
        self.open = Some(Open { source, sample, seed, guess: None, job: None, outcome: None, owes_focus });
        Some(setup)
    }

    /// The sample, or what each option made of it. Gives an iteration that is to be watched.
    pub fn show_stage(&mut self, ui: &mut Ui, cx: &mut Context<'_>) -> Option<Setup> {
        self.maps.resize_with(self.current().map_or(1, |lesson| lesson.options.len()), Map::default);
        let Some(Open { source, outcome: Some(Ok(outcome)), .. }) = &self.open else {
            let shown = self.open.as_ref().map_or(cx.shown, |open| &open.sample);
            self.maps[0].show(ui, cx, "Map of the lesson", shown, Style::default());
            return None;
        };
        let (lesson, mut watched) = (source.lesson(), None);
        if let Some(race) = lesson.race.filter(|_| lesson.measure.needs_race()) {
            waits::show(ui, lesson, race, &outcome.trials);
            return None;
        }
        egui::Panel::top("trials").resizable(false).show(ui, |ui| trials::show(ui, lesson, &outcome.trials));
        egui::Panel::bottom("watch a trial").resizable(false).show(ui, |ui| {
            ui.add_space(4.0);
            ui.columns(outcome.examples.len(), |columns| {
                for ((ui, (setup, _)), option) in columns.iter_mut().zip(&outcome.examples).zip(&lesson.options) {
                    let button = ui.vertical_centered(|ui| ui.button("Step through this one")).inner;
                    if button.accessible_name(format!("Step through {}", option.label)).clicked() {
                        watched = Some(setup.clone());
                    }
                }
            });
        });
        side_by_side(ui, outcome.examples.len(), |ui, option| {
            let (setup, shown) = &outcome.examples[option];
            let title = format!("{}: {}", lesson.options[option].label, lesson.measure.example_name());
            titled_map(ui, cx, &mut self.maps[option], &title, shown, setup.settings.objective);
        });
        watched
    }

    /// Says in the step view whose sample this is. Says whether the lesson was closed.
    pub fn show_reminder(&mut self, ui: &mut Ui, suggests: bool) -> bool {
        let Some(lesson) = self.current() else { return false };
        let closing = ui.horizontal(|ui| {
            let close = widgets::icon_button(ui, ICON_CLOSE, "Close the lesson, and go back to your document");
            ui.add(egui::Label::new(widgets::bold(&lesson.title)).truncate());
            close.clicked()
        });
        if suggests && !lesson.next.is_empty() {
            widgets::hint(ui, &lesson.next);
        }
        ui.separator();
        if closing.inner {
            self.close();
        }
        closing.inner
    }
}

impl Open {
    fn run(&mut self, ctx: &egui::Context) {
        let (lesson, seed) = (self.source.lesson().clone(), self.seed);
        self.job = Some(Job::spawn(ctx, move |cancelled| settle(&lesson, seed, cancelled)));
    }

    fn pass_focus_to(&mut self, button: &Response) {
        if std::mem::take(&mut self.owes_focus) {
            button.request_focus();
        }
    }

    fn show_card(&mut self, ui: &mut Ui) -> Option<Exit> {
        let mut exit = None;
        ui.horizontal(|ui| {
            if widgets::icon_button(ui, ICON_ARROW_BACK, "All lessons").clicked() {
                exit = Some(Exit::Close);
            }
            if let Source::File(path, _) = &self.source
                && widgets::icon_button(ui, ICON_REFRESH, "Read the file again").clicked()
            {
                exit = Some(Exit::Reread(path.clone()));
            }
            ui.add(egui::Label::new(RichText::new(self.source.title()).heading()).wrap());
        });
        self.show_question(ui);
        let next = match self.source {
            Source::BuiltIn(index) if index + 1 < LESSONS.len() => Some(index + 1),
            _ => None,
        };
        if self.outcome.is_some() {
            ui.horizontal_wrapped(|ui| {
                let onward = widgets::primary(ui, if next.is_some() { "Next lesson" } else { "Finish" });
                self.pass_focus_to(&onward);
                if onward.clicked() {
                    exit = Some(next.map_or(Exit::Close, Exit::Onward));
                }
                if ui.button("Run again").on_hover_text("With other random numbers. Was it luck?").clicked() {
                    self.seed = self.seed.wrapping_add(1);
                    self.run(ui.ctx());
                }
            });
        }
        exit
    }

    fn show_question(&mut self, ui: &mut Ui) {
        let lesson = &self.source.lesson().clone();
        self.outcome = Job::take(&mut self.job).or(self.outcome.take());
        let introduction = RichText::new(&lesson.introduction).size(TEXT);
        match self.outcome {
            _ if lesson.introduction.is_empty() => {}
            None => drop(ui.label(introduction)),
            Some(_) => drop(ui.collapsing("The setting", |ui| ui.label(introduction))),
        }
        ui.add_space(4.0);
        ui.label(widgets::bold(&lesson.question).size(16.0).strong());
        match (self.guess, &self.outcome) {
            (None, _) => {
                for (index, option) in lesson.options.iter().enumerate() {
                    let button = wide_button(ui, &option.label);
                    self.pass_focus_to(&button);
                    if button.clicked() {
                        self.guess = Some(index);
                        self.run(ui.ctx());
                    }
                }
                self.owes_focus = self.guess.is_some() && ui.memory(|memory| memory.focused().is_some());
                widgets::hint(ui, format!("Make a guess. {}", effort(lesson)));
            }
            (Some(guess), Some(Ok(outcome))) => show_verdict(ui, lesson, guess, &outcome.trials),
            (_, Some(Err(error))) => drop(widgets::problem(ui, &error.to_string())),
            (_, None) => {}
        }
        if self.job.is_some() {
            ui.horizontal(|ui| (ui.spinner(), ui.label("Running the solver…")));
        }
        ui.add_space(4.0);
    }
}

fn effort(lesson: &Lesson) -> String {
    let is_even = (0..lesson.options.len()).all(|option| lesson.iterations_of(option) == lesson.iterations);
    match lesson.race {
        Some(race) => format!("Each is then run {}.", words::count(race.runs, "time")),
        None if is_even => format!("Each is then run for {}.", words::count(lesson.iterations, "iteration")),
        None => "Each is then run.".into(),
    }
}

fn show_verdict(ui: &mut Ui, lesson: &Lesson, guess: usize, trials: &[Trial]) {
    let label = |option: usize| lesson.options[option].label.as_str();
    let answers = lesson.answers(trials);
    let (text, colour) = match (lesson.is_answer(guess, trials), answers.len()) {
        (true, 1) => (format!("You were right: {}.", label(guess)), theme::good_colour(ui.visuals())),
        (true, _) => (format!("This run is a tie: {}.", answers.join(" and ")), ui.visuals().text_color()),
        (false, _) => {
            (format!("You said {}. The run says {}.", label(guess), answers.join(" and ")), ui.visuals().warn_fg_color)
        }
    };
    ui.label(widgets::bold(text).size(16.0).color(colour));
    for finding in lesson.claims.iter().filter_map(|claim| claim.finding(trials)) {
        ui.add_space(2.0);
        ui.label(RichText::new(finding).size(TEXT));
    }
    lesson.caveat(trials).iter().for_each(|caveat| widgets::warning(ui, caveat));
}
