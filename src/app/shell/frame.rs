//! One frame: take in background work, draw the views, and run what they ask for.

use eframe::egui;

use super::state::App;
use super::{help, menu};
use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::preferences::Workspace;
use crate::app::{keys, theme};

impl App {
    /// Takes in what background work has produced. It runs even while the window is hidden.
    pub(super) fn catch_up(&mut self, ctx: &egui::Context) {
        self.solving.receive(ctx, &mut self.commands);
        self.files.receive(ctx, &self.document, &mut self.commands);
        let live = self.solving.live().map(|live| &live.plan);
        self.roads.update(ctx, self.document.scenario(), live, &mut self.commands);
        if ctx.input(|input| input.viewport().close_requested()) && !self.files.may_close() {
            ctx.send_viewport_cmd(egui::ViewportCommand::CancelClose);
            self.commands.push(Command::Quit);
        }
        self.run_commands(ctx);
        if self.waiting_run.is_some() && !self.waits_for_roads() {
            self.commands.extend(self.waiting_run.take().map(Command::Solver));
            self.run_commands(ctx);
        }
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
        self.by_address.take_if(|dialog| dialog.show(&ctx, &mut cx));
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
