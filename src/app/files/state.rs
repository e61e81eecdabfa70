//! The document's file, and the reading and writing that are under way.

use std::path::PathBuf;

use eframe::egui;

use super::new_day::DepotQuestion;
use super::picker::Picker;
use super::recovery::Recovery;
use crate::app::command::{Command, Commands, FileCommand};
use crate::app::file_request::file_name;
use crate::app::incoming::{Incoming, Origin};
use crate::app::job::Job;
use crate::desk::Document;
use crate::error::Result;
use crate::formats::{self, Opened};

/// What the user was doing when unsaved work got in the way.
pub(super) struct Leaving {
    /// With none, the user is quitting.
    pub(super) next: Option<Box<Incoming>>,
    pub(super) is_saving_first: bool,
}

pub(in crate::app) struct Files {
    pub(super) path: Option<PathBuf>,
    pub(super) saved_revision: Option<u64>,
    pub(super) leaving: Option<Leaving>,
    pub(super) may_close: bool,
    pub(super) picker: Option<Picker>,
    pub(super) asking_for_depot: Option<DepotQuestion>,
    pub(super) recovery: Recovery,
    pub(super) reading: Option<Job<Command>>,
    pub(super) saving: Option<Job<Command>>,
    /// A save asked for while another was being written.
    pub(super) save_again: Option<PathBuf>,
    pub(super) exporting: Vec<Job<Command>>,
    window_title: String,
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

    pub(super) fn name(&self, document: &Document) -> String {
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
        self.reading = Some(Job::spawn(ctx, move |_| {
            let (scenario, origin, notes) = match formats::open(&path)? {
                Opened::Scenario(scenario) => (scenario, Origin::ScenarioFile(path), Vec::new()),
                Opened::Instance { scenario, notes, .. } => (scenario, Origin::OtherFile(path), notes),
                Opened::Table(workbook) => return Ok(Command::Import(workbook)),
            };
            Ok(Command::Load(Box::new(Incoming { scenario, origin, notes, extract: None })))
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
