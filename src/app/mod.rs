//! The window: three workspaces on one document.

#[cfg(feature = "benchmarks")]
pub(crate) mod benchmark;
mod command;
mod compare;
mod context;
mod files;
mod help;
mod import;
mod job;
mod keys;
mod launch;
mod learn;
mod map;
mod menu;
mod notices;
mod plan;
mod preferences;
mod roads;
mod solving;
#[cfg(test)]
mod tests;
mod theme;
mod tuning;
mod widgets;

use std::path::PathBuf;

use eframe::egui;
pub(crate) use launch::run;

use crate::desk::Document;
use crate::samples;
use command::{Command, Commands};
use context::{Context, Shown};
use preferences::{Preferences, Workspace};

pub(crate) struct App {
    document: Document,
    shown: Shown,
    preferences: Preferences,
    commands: Commands,
    files: files::Files,
    solving: solving::Solving,
    notices: notices::Notices,
    help_is_open: bool,
    plan: plan::PlanView,
    learn: learn::Learn,
    compare: compare::Compare,
    import: import::Import,
    roads: roads::Roads,
}

impl App {
    /// Opens on a sample, and then on `file`. Unsaved work is kept in `recovery_folder`.
    pub fn new(ctx: &egui::Context, file: Option<PathBuf>, recovery_folder: Option<PathBuf>) -> Self {
        theme::install(ctx);
        let document = Document::new(samples::by_key("delivery-day").unwrap_or(&samples::ALL[0]).load());
        let mut commands = Commands::default();
        commands.extend(file.map(Command::OpenPath));
        Self {
            shown: Shown::new(&document.scenario().instance, &document.scenario().plan),
            preferences: Preferences::load(ctx),
            commands,
            files: files::Files::new(document.revision(), recovery_folder),
            document,
            solving: solving::Solving::default(),
            notices: notices::Notices::default(),
            help_is_open: false,
            plan: plan::PlanView::default(),
            learn: learn::Learn::default(),
            compare: compare::Compare::default(),
            import: import::Import::default(),
            roads: roads::Roads::default(),
        }
    }

    /// Takes in what background work has produced. It runs even while the window is hidden.
    fn catch_up(&mut self, ctx: &egui::Context) {
        self.solving.receive(ctx, &mut self.commands);
        self.files.receive(ctx, &self.document, &mut self.commands);
        let live = self.solving.live().map(|live| &live.plan);
        self.roads.update(ctx, self.document.scenario(), live, &mut self.commands);
        if ctx.input(|input| input.viewport().close_requested()) && !self.files.may_close() {
            ctx.send_viewport_cmd(egui::ViewportCommand::CancelClose);
            self.commands.push(Command::Quit);
        }
        self.run_commands(ctx);
    }

    pub fn show(&mut self, ui: &mut egui::Ui) {
        let ctx = ui.ctx().clone();
        self.catch_up(&ctx);
        if !theme::is_ready(&ctx) {
            return;
        }
        theme::present(&ctx, self.preferences.presentation);
        let menu_was_open = keys::menu_is_open(&ctx);
        keys::read(&ctx, self.preferences.workspace, &mut self.commands);
        menu::show(self, ui);

        let scenario = self.document.scenario();
        match self.solving.live() {
            Some(live) => self.shown = live.clone(),
            None => self.shown.update(&scenario.instance, &scenario.plan),
        }
        let mut cx = Context {
            scenario,
            shown: &self.shown,
            solving: &self.solving,
            preferences: &mut self.preferences,
            commands: &mut self.commands,
            roads: &mut self.roads,
        };
        match cx.preferences.workspace {
            Workspace::Plan => self.plan.show(ui, &mut cx),
            Workspace::Learn => self.learn.show(ui, &mut cx),
            Workspace::Compare => self.compare.show(ui, &mut cx),
        }
        self.import.show(&ctx, &mut cx, self.files.is_leaving());
        help::show(&ctx, &mut self.help_is_open);
        self.files.show_dialogs(&ctx, &self.document, &mut self.commands);
        self.notices.show(&ctx);
        // A menu closes by itself after a click, but not after a key.
        if menu_was_open && keys::take_press(&ctx) {
            egui::Popup::close_all(&ctx);
        }
        keys::show_focus(&ctx);
        self.run_commands(&ctx);
        self.preferences.store(&ctx);
    }
}
