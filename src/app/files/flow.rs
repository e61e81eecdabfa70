//! What each file command does, and how one document gives way to the next.

use std::path::{Path, PathBuf};

use eframe::egui;

use super::new_day;
use super::picker::Picker;
use super::state::{Files, Leaving};
use crate::addresses::AddressBook;
use crate::app::command::{Command, Commands, FileCommand, Reply};
use crate::app::file_request::{Request, file_name};
use crate::app::incoming::{Incoming, Origin};
use crate::app::job::Job;
use crate::app::preferences::Preferences;
use crate::desk::{Document, Edit};
use crate::formats::{self, has_extension, table::Workbook};
use crate::model::words;
use crate::{output, samples};

impl Files {
    pub fn execute(
        &mut self,
        ctx: &egui::Context,
        command: FileCommand,
        document: &Document,
        preferences: &mut Preferences,
        commands: &mut Commands,
    ) {
        let file = Command::File;
        match command {
            FileCommand::New => commands.extend(new_day::opening(None, None)),
            FileCommand::NewOnEarth => self.asking_for_depot = Some(new_day::DepotQuestion::default()),
            FileCommand::Open => {
                self.pick(ctx, preferences, Request::open("Open", &[]), Box::new(|path| Some(Command::OpenPath(path))))
            }
            FileCommand::OpenPlan => {
                let request = Request::open("Open a plan", &["sol", "json"]);
                self.pick(ctx, preferences, request, Box::new(move |path| Some(file(FileCommand::ReadPlan(path)))));
            }
            FileCommand::Paste(rows) => {
                self.reading =
                    Some(Job::spawn(ctx, move |_| Workbook::read("Pasted rows", rows.as_bytes()).map(Command::Import)));
            }
            FileCommand::Save => {
                commands.push(file(self.path.clone().map_or(FileCommand::SaveAs, FileCommand::SaveTo)))
            }
            FileCommand::SaveAs => {
                let request = Request::save("Save the scenario", self.name(document).trim_end_matches(".ron"), "ron");
                self.pick(ctx, preferences, request, Box::new(move |path| Some(file(FileCommand::SaveTo(path)))));
            }
            FileCommand::SaveTemplate => {
                let write = |path: &Path| formats::write_atomically(path, &samples::template()?);
                commands.export(Request::save("Save the template", "orders", "xlsx"), write);
            }
            FileCommand::Pick(request, reply) => self.pick(ctx, preferences, request, reply),
            FileCommand::Export(request, write) => self.pick(
                ctx,
                preferences,
                request,
                Box::new(move |path| Some(file(FileCommand::ExportTo(path, write)))),
            ),
            FileCommand::ReadPlan(path) => commands.push(read_plan(&path, document)),
            FileCommand::SaveTo(path) => self.save(ctx, path, document),
            FileCommand::ExportTo(path, write) => self.exporting.push(Job::spawn(ctx, move |_| {
                let lines: Vec<String> = [format!("Exported {}", path.display())]
                    .into_iter()
                    .chain(write(&path)?.iter().map(|what| format!("It leaves out {what}")))
                    .collect();
                Ok(Command::Notice(lines.join("\n")))
            })),
            FileCommand::CorrectAddresses(book, points) => self.exporting.push(Job::spawn(ctx, move |_| {
                Ok(match AddressBook::correct(&book, &points) {
                    Ok(()) => {
                        Command::Notice(format!("Kept {} in {}", words::count(points.len(), "place"), book.display()))
                    }
                    Err(error) => Command::Fail("Your corrections hold for now, but could not be kept", error),
                })
            })),
            FileCommand::Saved(path, revision) => {
                commands.notice(format!("Saved {}", path.display()));
                preferences.remember_file(&path);
                (self.path, self.saved_revision) = (Some(path), Some(revision));
                let waiting = self.leaving.take_if(|leaving| leaving.is_saving_first);
                commands.extend(waiting.map(|leaving| leaving.next.map_or(Command::Quit, Command::Load)));
            }
        }
    }

    /// Begins to leave the document for `next`, or to quit. Says whether nothing unsaved is in the way.
    pub fn begin_leaving(&mut self, next: Option<Box<Incoming>>, document: &Document) -> bool {
        let is_saving_first = self.saving.is_some();
        self.leaving = Some(Leaving { next, is_saving_first });
        !is_saving_first && !self.is_unsaved(document)
    }

    /// Gives up the document. Gives the next one, or closes the window if there is none.
    pub fn finish_leaving(&mut self, ctx: &egui::Context) -> Option<Box<Incoming>> {
        let Leaving { next, .. } = self.leaving.take()?;
        self.recovery.discard();
        if next.is_none() {
            self.may_close = true;
            ctx.send_viewport_cmd(egui::ViewportCommand::Close);
        }
        next
    }

    /// Notes where a new document came from.
    pub fn adopt(&mut self, origin: Origin, document: &Document) {
        let revision = Some(document.revision());
        (self.path, self.saved_revision) = match origin {
            Origin::ScenarioFile(path) => (Some(path).filter(|path| has_extension(path, "ron")), revision),
            Origin::Untitled | Origin::OtherFile(_) => (None, revision),
            Origin::Unsaved | Origin::NextDay => (None, None),
            Origin::Recovered(copy) => (self.recovery.adopt(copy), None),
        };
    }

    fn pick(&mut self, ctx: &egui::Context, preferences: &Preferences, request: Request, reply: Reply) {
        let near = self.path.as_ref().or(preferences.recent_files.first());
        let folder = near.and_then(|path| path.parent()).filter(|folder| folder.is_dir()).map(PathBuf::from);
        if self.picker.is_none() {
            self.picker = Some(Picker::new(ctx, request, folder, preferences.built_in_file_dialog, reply));
        }
    }

    fn save(&mut self, ctx: &egui::Context, path: PathBuf, document: &Document) {
        if self.saving.is_some() {
            self.save_again = Some(path);
            return;
        }
        let (scenario, revision) = (document.scenario().clone(), document.revision());
        self.saving = Some(Job::spawn(ctx, move |_| {
            output::write_result(&path, &scenario)?;
            Ok(Command::File(FileCommand::Saved(path, revision)))
        }));
    }
}

fn read_plan(path: &Path, document: &Document) -> Command {
    match formats::read_plan(path, &document.scenario().instance) {
        Ok(plan) => Command::Edit(Edit::SetPlan { plan, label: format!("Open {}", file_name(path)) }),
        Err(error) => Command::Fail("That plan could not be opened", error),
    }
}
