//! What each command does.

use std::sync::Arc;

use eframe::egui;

use super::state::App;
use crate::app::by_address::ByAddress;
use crate::app::command::{Command, Control, FileCommand, NewPlace};
use crate::app::incoming::{Incoming, Origin};
use crate::app::plan::PlanView;
use crate::app::preferences::{Drawer, Workspace};
use crate::app::solving::Solving;
use crate::desk::{Document, Edit};
use crate::formats::has_extension;
use crate::model::{Instance, Plan};

impl App {
    pub(super) fn run_commands(&mut self, ctx: &egui::Context) {
        // A new press begins a new gesture, with an undo step of its own.
        if ctx.input(|input| input.pointer.any_pressed()) {
            self.document.stop_merging();
        }
        while let commands = self.commands.take()
            && !commands.is_empty()
        {
            ctx.request_repaint();
            for command in commands {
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
            Command::OpenPath(path) if has_extension(&path, "sol") => {
                self.commands.push(Command::File(FileCommand::ReadPlan(path)))
            }
            Command::OpenPath(path) => self.files.read(ctx, path),
            Command::Load(incoming) => self.leave_document(ctx, Some(incoming)),
            Command::Quit => self.leave_document(ctx, None),
            Command::Proceed => self.proceed(ctx),
            Command::Import(workbook) => self.import.open(workbook),
            Command::AskAddress(purpose) => {
                let instance = &self.document.scenario().instance;
                let nodes = (0..instance.node_count()).filter(|_| purpose == NewPlace::InOpenDay);
                let places = nodes.map(|node| (instance.node_id(node).to_owned(), instance.location(node)));
                self.by_address = Some(ByAddress::new(purpose, places));
            }
            Command::FillIn(customer) => {
                self.plan.select(customer);
                (self.preferences.drawer, self.preferences.drawer_is_closed) = (Drawer::Customers, false);
            }
            Command::File(command) => {
                self.files.execute(ctx, command, &self.document, &mut self.preferences, &mut self.commands)
            }
            Command::Solver(Control::Stop) if self.waiting_run.is_some() => self.waiting_run = None,
            Command::Solver(control @ (Control::Begin(_) | Control::Toggle)) if self.waits_for_roads() => {
                self.waiting_run = Some(control);
                self.notices.tell("The run starts as soon as the roads are measured.".into());
            }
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
            Command::Teach(topic) => {
                self.learn.teach(topic);
                self.preferences.workspace = Workspace::Learn;
            }
            Command::Switch(workspace) => self.preferences.workspace = workspace,
            Command::TogglePresentation => self.preferences.presentation ^= true,
            Command::ToggleHelp => self.help_is_open ^= true,
            Command::Notice(text) => self.notices.tell(text),
            Command::Fail(title, error) => self.notices.fail(title, &error),
        }
    }

    /// A run on estimated travel would be cut short when the roads arrive.
    pub(super) fn waits_for_roads(&self) -> bool {
        !self.solving.is_active() && self.roads.are_on_their_way(&self.document.scenario().instance)
    }

    /// Opens `next`, or quits, once unsaved work is dealt with.
    fn leave_document(&mut self, ctx: &egui::Context, next: Option<Box<Incoming>>) {
        self.interrupt_solver();
        if self.files.begin_leaving(next, &self.document) {
            self.proceed(ctx);
        }
    }

    fn proceed(&mut self, ctx: &egui::Context) {
        let Some(incoming) = self.files.finish_leaving(ctx) else { return };
        let Incoming { mut scenario, origin, notes, extract } = *incoming;
        if let Origin::ScenarioFile(path) | Origin::OtherFile(path) = &origin {
            self.preferences.remember_file(path);
        }
        if matches!(origin, Origin::OtherFile(_) | Origin::Unsaved) {
            self.preferences.apply_settings(&mut scenario.settings);
        }
        // The import of a table has shown its warnings already.
        if matches!(origin, Origin::OtherFile(_)) {
            self.notices.warn("The file was opened, with warnings", &notes);
        }
        self.import.leave_document(matches!(origin, Origin::Untitled) && !scenario.instance.customers.is_empty());
        self.document = Document::new(scenario);
        self.files.adopt(origin, &self.document);
        self.solving = Solving::default();
        self.roads.leave_document();
        if let Some(extract) = extract {
            self.roads.use_extract(ctx, &self.document.scenario().instance, extract);
        }
        (self.by_address, self.waiting_run) = (None, None);
        self.plan = PlanView::new(notes);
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
    fn interrupt_solver(&mut self) {
        if let Some((instance, plan)) = self.solving.abandon() {
            self.keep_solved(&instance, plan);
        }
    }

    fn keep_solved(&mut self, instance: &Arc<Instance>, plan: Plan) {
        if Arc::ptr_eq(instance, &self.document.scenario().instance) {
            let label = if plan.now.is_some() { "Plan again" } else { "Solve" };
            self.edit(Edit::SetPlan { plan, label: label.into() }, false);
        }
    }
}
