//! Opening, saving and exporting, none of which may lose work or hold up the window.

mod browser;
mod dialogs;
mod flow;
mod new_day;
mod picker;
mod recovery;

use std::path::{Path, PathBuf};

use eframe::egui;
pub(super) use picker::{Picked, Request};

use super::command::{Command, Commands};
use super::job::Job;
use crate::desk::Document;
use crate::error::Result;
use crate::formats::{self, Opened, has_extension};
use crate::note::Note;
use crate::scenario::Scenario;
use picker::{Picker, Reply};
use recovery::Recovery;

type Write = Box<dyn FnOnce(&Path) -> Result<Vec<String>> + Send>;

pub(super) enum FileCommand {
    New,
    NewOnEarth,
    Open,
    OpenPlan,
    Paste(String),
    Save,
    SaveAs,
    Pick(Request, Reply),
    Export(Request, Write),
    ReadPlan(PathBuf),
    SaveTo(PathBuf),
    ExportTo(PathBuf, Write),
    /// This revision of the document is now in this file.
    Saved(PathBuf, u64),
    /// Carries on with opening or quitting, now that unsaved work is dealt with.
    Proceed,
}

/// A scenario on its way to becoming the document.
pub(super) struct Incoming {
    pub scenario: Scenario,
    pub origin: Origin,
    /// What the reader assumed.
    pub notes: Vec<Note>,
}

pub(super) enum Origin {
    /// A sample, or something else that can be had again.
    Untitled,
    ScenarioFile(PathBuf),
    /// A file of another format, which has no settings and is never saved over.
    OtherFile(PathBuf),
    /// Work that no scenario file holds yet, such as imported rows.
    Unsaved,
    /// From a crash, with the file that it belonged to.
    Recovered(recovery::Stash),
}

impl Incoming {
    pub fn untitled(scenario: Scenario) -> Box<Self> {
        Box::new(Self { scenario, origin: Origin::Untitled, notes: Vec::new() })
    }
}

/// What the user was doing when unsaved work got in the way.
struct Leaving {
    /// With none, the user is quitting.
    next: Option<Box<Incoming>>,
    is_saving_first: bool,
}

pub(super) struct Files {
    path: Option<PathBuf>,
    saved_revision: Option<u64>,
    leaving: Option<Leaving>,
    may_close: bool,
    picker: Option<Picker>,
    asking_for_depot: Option<new_day::DepotQuestion>,
    recovery: Recovery,
    reading: Option<Job<Command>>,
    saving: Option<Job<Command>>,
    /// A save asked for while another was being written.
    save_again: Option<PathBuf>,
    exporting: Vec<Job<Command>>,
    window_title: String,
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into_owned()
}

impl Files {
    pub fn new(revision: u64, recovery_folder: Option<PathBuf>) -> Self {
        Self {
            path: None,
            saved_revision: Some(revision),
            leaving: None,
            may_close: false,
            picker: None,
            asking_for_depot: None,
            recovery: Recovery::new(recovery_folder),
            reading: None,
            saving: None,
            save_again: None,
            exporting: Vec::new(),
            window_title: String::new(),
        }
    }

    pub fn is_unsaved(&self, document: &Document) -> bool {
        self.saved_revision != Some(document.revision())
    }

    pub fn may_close(&self) -> bool {
        self.may_close
    }

    pub fn is_leaving(&self) -> bool {
        self.leaving.is_some()
    }

    fn name(&self, document: &Document) -> String {
        self.path.as_deref().map_or_else(|| document.scenario().instance.name.clone(), file_name)
    }

    pub fn title(&self, document: &Document) -> String {
        let state = match (self.reading.is_some(), self.is_unsaved(document)) {
            (true, _) => " (opening a file…)",
            (false, true) => " (unsaved)",
            (false, false) => "",
        };
        format!("{}{state}", self.name(document))
    }

    pub fn read(&mut self, ctx: &egui::Context, path: PathBuf) {
        if has_extension(&path, "sol") {
            self.reading = Some(Job::spawn(ctx, |_| Ok(Command::File(FileCommand::ReadPlan(path)))));
            return;
        }
        self.reading = Some(Job::spawn(ctx, move |_| {
            let (scenario, origin, notes) = match formats::open(&path)? {
                Opened::Scenario(scenario) => (scenario, Origin::ScenarioFile(path), Vec::new()),
                Opened::Instance { scenario, notes } => (scenario, Origin::OtherFile(path), notes),
                Opened::Table(workbook) => return Ok(Command::Import(workbook)),
            };
            Ok(Command::Load(Box::new(Incoming { scenario, origin, notes })))
        }));
    }

    pub fn receive(&mut self, ctx: &egui::Context, document: &Document, commands: &mut Commands) {
        let outcome = |title, result: Result<Command>| result.unwrap_or_else(|error| Command::Fail(title, error));
        commands.extend(Job::take(&mut self.reading).map(|result| outcome("That could not be opened", result)));
        if let Some(result) = Job::take(&mut self.saving) {
            self.leaving.take_if(|_| result.is_err());
            commands.push(outcome("The scenario could not be saved", result));
            commands.extend(self.save_again.take().map(|path| Command::File(FileCommand::SaveTo(path))));
        }
        self.exporting.retain(|job| {
            job.poll().map(|result| commands.push(outcome("That could not be exported", result))).is_none()
        });
        if !self.may_close {
            let unsaved = self.is_unsaved(document).then_some(document);
            self.recovery.keep(ctx, unsaved, self.path.as_deref(), commands);
        }
        let title = format!("{} – Tournée", self.title(document));
        if title != self.window_title {
            ctx.send_viewport_cmd(egui::ViewportCommand::Title(title.clone()));
            self.window_title = title;
        }
    }
}
