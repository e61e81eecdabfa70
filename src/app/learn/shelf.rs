//! The list of lessons: those that are built in, and the lecturer's own files.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{self, Button, Response, Ui, vec2};

use crate::app::command::{Command, Commands, Picked};
use crate::app::file_request::Request;
use crate::app::job::Job;
use crate::app::widgets;
use crate::formats;
use crate::learn::{LESSON_TEXTS, LESSONS, Lesson, open_lesson};

#[derive(Clone)]
pub(super) enum Source {
    BuiltIn(usize),
    File(PathBuf, Arc<Lesson>),
}

impl Source {
    pub fn lesson(&self) -> &Arc<Lesson> {
        match self {
            Self::BuiltIn(index) => &LESSONS[*index],
            Self::File(_, lesson) => lesson,
        }
    }

    pub fn title(&self) -> String {
        match self {
            Self::BuiltIn(index) => format!("{}. {}", index + 1, self.lesson().title),
            Self::File(_, lesson) => lesson.title.clone(),
        }
    }
}

#[derive(Default)]
pub(super) struct Shelf {
    /// The files that have been opened, so that several can be made ready before a class.
    own: Vec<(PathBuf, Arc<Lesson>)>,
    picked: Option<Picked>,
    reading: Option<Job<(PathBuf, Lesson)>>,
}

impl Shelf {
    /// Gives the lesson that was clicked.
    pub fn show(&mut self, ui: &mut Ui, commands: &mut Commands) -> Option<Source> {
        ui.label("Each lesson asks a question, takes your guess, and settles it by running the solver.");
        let own = self.own.iter().map(|(path, lesson)| Source::File(path.clone(), lesson.clone()));
        let mut opened = None;
        for source in own.chain((0..LESSONS.len()).map(Source::BuiltIn)) {
            let is_clicked = wide_button(ui, &source.title()).on_hover_text(&source.lesson().question).clicked();
            opened = opened.or(is_clicked.then_some(source));
        }
        ui.add_space(4.0);
        ui.horizontal_wrapped(|ui| {
            if ui.button("Open a lesson…").on_hover_text("One of your own, written as a file.").clicked() {
                self.picked = Some(commands.pick(Request::open("Open a lesson", &["ron"])));
            }
            if ui.button("Save an example…").on_hover_text("Lesson 1 as a file, to write your own from.").clicked() {
                let write = |path: &_| formats::write_atomically(path, LESSON_TEXTS[0].as_bytes());
                commands.export(Request::save("Save an example of a lesson", "My lesson", "ron"), write);
            }
        });
        opened
    }

    pub fn read(&mut self, ctx: &egui::Context, path: PathBuf) {
        self.reading = Some(Job::spawn(ctx, move |_| open_lesson(&path).map(|lesson| (path, lesson))));
    }

    /// Gives a lesson whose file has just been read.
    pub fn receive(&mut self, ctx: &egui::Context, commands: &mut Commands) -> Option<Source> {
        if let Some(path) = self.picked.as_ref().and_then(Picked::poll) {
            self.read(ctx, path);
        }
        let fail = |error| commands.push(Command::Fail("The lesson could not be opened", error));
        let (path, lesson) = Job::take(&mut self.reading)?.map_err(fail).ok()?;
        lesson.assumption.iter().for_each(|note| commands.notice(&note.text));
        let lesson = Arc::new(lesson);
        self.own.retain(|(other, _)| *other != path);
        self.own.push((path.clone(), lesson.clone()));
        Some(Source::File(path, lesson))
    }
}

pub(super) fn wide_button(ui: &mut Ui, label: &str) -> Response {
    ui.add(Button::new(widgets::bold(label).size(15.0)).wrap().min_size(vec2(ui.available_width(), 28.0)))
}
