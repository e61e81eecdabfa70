//! What each file command does to the document.

use std::path::PathBuf;

use eframe::egui;

use super::picker::{Picker, Reply};
use super::{FileCommand, Incoming, Leaving, Origin, Request, file_name, new_day};
use crate::app::App;
use crate::app::command::Command;
use crate::app::job::Job;
use crate::app::plan::PlanView;
use crate::app::solving::Solving;
use crate::desk::{Document, Edit};
use crate::formats::{self, has_extension, table::Workbook};
use crate::output;

impl App {
    pub(in crate::app) fn execute_file_command(&mut self, ctx: &egui::Context, command: FileCommand) {
        let file = Command::File;
        match command {
            FileCommand::New => self.commands.extend(new_day::opening(None)),
            FileCommand::NewOnEarth => self.files.asking_for_depot = Some(new_day::DepotQuestion::default()),
            FileCommand::Open => {
                self.pick(ctx, Request::open("Open", &[]), Box::new(|path| Some(Command::OpenPath(path))))
            }
            FileCommand::OpenPlan => self.pick(
                ctx,
                Request::open("Open a plan", &["sol"]),
                Box::new(move |path| Some(file(FileCommand::ReadPlan(path)))),
            ),
            FileCommand::Paste(rows) => {
                self.files.reading =
                    Some(Job::spawn(ctx, move |_| Workbook::read("Pasted rows", rows.as_bytes()).map(Command::Import)));
            }
            FileCommand::Save => {
                self.commands.push(file(self.files.path.clone().map_or(FileCommand::SaveAs, FileCommand::SaveTo)))
            }
            FileCommand::SaveAs => {
                let request =
                    Request::save("Save the scenario", self.files.name(&self.document).trim_end_matches(".ron"), "ron");
                self.pick(ctx, request, Box::new(move |path| Some(file(FileCommand::SaveTo(path)))));
            }
            FileCommand::Pick(request, reply) => self.pick(ctx, request, reply),
            FileCommand::Export(request, write) => {
                self.pick(ctx, request, Box::new(move |path| Some(file(FileCommand::ExportTo(path, write)))))
            }
            FileCommand::ReadPlan(path) => self.read_plan(path),
            FileCommand::SaveTo(path) => self.save(ctx, path),
            FileCommand::ExportTo(path, write) => self.files.exporting.push(Job::spawn(ctx, move |_| {
                let lines: Vec<String> =
                    [format!("Exported {}", path.display())].into_iter().chain(write(&path)?).collect();
                Ok(Command::Notice(lines.join("\n")))
            })),
            FileCommand::Saved(path, revision) => {
                self.notices.tell(format!("Saved {}", path.display()));
                self.preferences.remember_file(&path);
                (self.files.path, self.files.saved_revision) = (Some(path), Some(revision));
                if let Some(leaving) = self.files.leaving.take_if(|leaving| leaving.is_saving_first) {
                    self.leave_document(ctx, leaving.next);
                }
            }
            FileCommand::Proceed => match self.files.leaving.take().map(|leaving| leaving.next) {
                Some(Some(incoming)) => self.load(*incoming),
                Some(None) => {
                    self.files.recovery.discard();
                    self.files.may_close = true;
                    ctx.send_viewport_cmd(egui::ViewportCommand::Close);
                }
                None => {}
            },
        }
    }

    /// Opens `next`, or quits, once unsaved work is dealt with.
    pub(in crate::app) fn leave_document(&mut self, ctx: &egui::Context, next: Option<Box<Incoming>>) {
        self.interrupt_solver();
        let is_saving_first = self.files.saving.is_some();
        self.files.leaving = Some(Leaving { next, is_saving_first });
        if !is_saving_first && !self.files.is_unsaved(&self.document) {
            self.execute_file_command(ctx, FileCommand::Proceed);
        }
    }

    fn load(&mut self, Incoming { mut scenario, origin, notes }: Incoming) {
        if let Origin::ScenarioFile(path) | Origin::OtherFile(path) = &origin {
            self.preferences.remember_file(path);
        }
        if matches!(origin, Origin::OtherFile(_) | Origin::Unsaved) {
            self.preferences.apply_settings(&mut scenario.settings);
        }
        self.document = Document::new(scenario);
        self.files.recovery.discard();
        let revision = Some(self.document.revision());
        (self.files.path, self.files.saved_revision) = match origin {
            Origin::ScenarioFile(path) => (Some(path).filter(|path| has_extension(path, "ron")), revision),
            Origin::Untitled | Origin::OtherFile(_) => (None, revision),
            Origin::Unsaved => (None, None),
            Origin::Recovered(stash) => (self.files.recovery.adopt(stash), None),
        };
        self.solving = Solving::default();
        self.roads.leave_document();
        self.import.leave_document();
        self.plan = PlanView::new(notes);
    }

    fn pick(&mut self, ctx: &egui::Context, request: Request, reply: Reply) {
        let near = self.files.path.as_ref().or(self.preferences.recent_files.first());
        let folder = near.and_then(|path| path.parent()).filter(|folder| folder.is_dir()).map(PathBuf::from);
        if self.files.picker.is_none() {
            self.files.picker = Some(Picker::new(ctx, request, folder, self.preferences.built_in_file_dialog, reply));
        }
    }

    fn read_plan(&mut self, path: PathBuf) {
        self.commands.push(match formats::read_plan(&path, &self.document.scenario().instance) {
            Ok(plan) => Command::Edit(Edit::SetPlan { plan, label: format!("Open {}", file_name(&path)) }),
            Err(error) => Command::Fail("That plan could not be opened", error),
        });
    }

    fn save(&mut self, ctx: &egui::Context, path: PathBuf) {
        if self.files.saving.is_some() {
            self.files.save_again = Some(path);
            return;
        }
        let (scenario, revision) = (self.document.scenario().clone(), self.document.revision());
        self.files.saving = Some(Job::spawn(ctx, move |_| {
            output::write_result(&path, &scenario)?;
            Ok(Command::File(FileCommand::Saved(path, revision)))
        }));
    }
}
