//! Everything that a view can ask for. Commands run at the end of the frame.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui;

use super::App;
use super::files::{FileCommand, Incoming, Picked, Request};
use super::preferences::Workspace;
use super::solving::{Control, Replay};
use crate::desk::Edit;
use crate::error::{Error, Result};
use crate::formats::table::Workbook;
use crate::model::{Instance, Plan, Travel};
use crate::scenario::Shapes;

pub(super) enum Command {
    Edit(Edit),
    /// An edit that continues the one before, as in a drag, and shares its undo step.
    Continue(Edit),
    SetShapes(Shapes),
    /// Measured travel in place of estimates, with no undo step of its own.
    SettleTravel(Travel),
    Undo,
    Redo,
    OpenPath(PathBuf),
    /// Replaces the document, after asking about unsaved work.
    Load(Box<Incoming>),
    Import(Workbook),
    File(FileCommand),
    Quit,
    Solver(Control),
    /// The result of a solve, for the instance that it was made for.
    Solved(Arc<Instance>, Plan),
    /// Opens an iteration of the classic method in Learn.
    Explain(Replay),
    Switch(Workspace),
    TogglePresentation,
    ToggleHelp,
    /// A short message that fades.
    Notice(String),
    /// What could not be done, and why.
    Fail(&'static str, Error),
}

#[derive(Default)]
pub(super) struct Commands(Vec<Command>);

impl Commands {
    pub fn push(&mut self, command: Command) {
        self.0.push(command);
    }

    pub fn extend(&mut self, commands: impl IntoIterator<Item = Command>) {
        self.0.extend(commands);
    }

    pub fn edit(&mut self, edit: Edit) {
        self.push(Command::Edit(edit));
    }

    pub fn notice(&mut self, text: impl Into<String>) {
        self.push(Command::Notice(text.into()));
    }

    /// Asks the user for a file. Keep the handle, and poll it each frame.
    pub fn pick(&mut self, request: Request) -> Picked {
        let (reply, picked) = Picked::channel();
        self.push(Command::File(FileCommand::Pick(request, reply)));
        picked
    }

    /// Asks where to save, then writes in the background and says how that went.
    pub fn export(&mut self, request: Request, write: impl FnOnce(&Path) -> Result<()> + Send + 'static) {
        self.export_with_omissions(request, |path| write(path).map(|()| Vec::new()));
    }

    /// `write` gives what the format left out.
    pub fn export_with_omissions(
        &mut self,
        request: Request,
        write: impl FnOnce(&Path) -> Result<Vec<String>> + Send + 'static,
    ) {
        self.push(Command::File(FileCommand::Export(request, Box::new(write))));
    }
}

impl App {
    pub(super) fn run_commands(&mut self, ctx: &egui::Context) {
        // A new press begins a new gesture, with an undo step of its own.
        if ctx.input(|input| input.pointer.any_pressed()) {
            self.document.stop_merging();
        }
        while !self.commands.0.is_empty() {
            ctx.request_repaint();
            for command in std::mem::take(&mut self.commands.0) {
                self.execute(ctx, command);
            }
        }
    }

    fn execute(&mut self, ctx: &egui::Context, command: Command) {
        match command {
            Command::Edit(edit) => self.edit(edit, false),
            Command::Continue(edit) => self.edit(edit, true),
            Command::SetShapes(shapes) => self.document.set_shapes(shapes),
            Command::SettleTravel(travel) => {
                self.interrupt_solver();
                self.commands.extend(
                    self.document
                        .settle_travel(travel)
                        .err()
                        .map(|error| Command::Fail("The travel could not be updated", error)),
                );
            }
            Command::Undo => {
                // During a solve, it takes back that solve and nothing else.
                let (was_solving, revision) = (self.solving.is_active(), self.document.revision());
                self.interrupt_solver();
                if !was_solving || self.document.revision() != revision {
                    self.document.undo();
                }
            }
            Command::Redo => {
                self.interrupt_solver();
                self.document.redo();
            }
            Command::OpenPath(path) => self.files.read(ctx, path),
            Command::Load(incoming) => self.leave_document(ctx, Some(incoming)),
            Command::Quit => self.leave_document(ctx, None),
            Command::Import(workbook) => self.import.open(workbook),
            Command::File(command) => self.execute_file_command(ctx, command),
            Command::Solver(control) => {
                self.solving.control(ctx, control, self.document.scenario(), self.preferences.speed)
            }
            Command::Solved(instance, plan) => {
                self.keep_solved(&instance, plan);
                self.plan.note_result();
            }
            Command::Explain(replay) => {
                self.learn.open(replay);
                self.preferences.workspace = Workspace::Learn;
            }
            Command::Switch(workspace) => self.preferences.workspace = workspace,
            Command::TogglePresentation => self.preferences.presentation ^= true,
            Command::ToggleHelp => self.help_is_open ^= true,
            Command::Notice(text) => self.notices.tell(text),
            Command::Fail(title, error) => self.notices.fail(title, &error),
        }
    }

    fn edit(&mut self, edit: Edit, continues: bool) {
        match &edit {
            Edit::SetSettings(settings) => self.preferences.remember_settings(settings),
            _ => self.interrupt_solver(),
        }
        let applied = if continues { self.document.apply_merging(edit) } else { self.document.apply(edit) };
        if let Err(error) = applied {
            self.notices.tell(crate::model::words::capitalised(&error.to_string()));
        }
    }

    /// Ends a solve because the document is about to change, and keeps its best plan as Stop would.
    pub(super) fn interrupt_solver(&mut self) {
        if let Some((instance, plan)) = self.solving.abandon() {
            self.keep_solved(&instance, plan);
        }
    }

    fn keep_solved(&mut self, instance: &Arc<Instance>, plan: Plan) {
        if Arc::ptr_eq(instance, &self.document.scenario().instance) {
            self.edit(Edit::SetPlan { plan, label: "Solve".into() }, false);
        }
    }
}
