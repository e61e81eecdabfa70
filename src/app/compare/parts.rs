//! What several pages have in common.

use std::sync::Arc;

use eframe::egui::{self, Ui};

use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::incoming::Incoming;
use crate::desk::Edit;
use crate::scenario::Scenario;

/// What an empty page is for.
pub(super) fn empty_page(ui: &mut Ui, title: &str, text: &str) {
    let middle =
        egui::Rect::from_center_size(ui.max_rect().center(), egui::vec2(420.0, 160.0)).intersect(ui.max_rect());
    ui.scope_builder(
        egui::UiBuilder::new().max_rect(middle).layout(egui::Layout::top_down(egui::Align::Center)),
        |ui| {
            ui.heading(title);
            ui.weak(text);
        },
    );
}

/// Gives the document this scenario's plan, as an edit that can be undone. If the document is of
/// another instance, the whole scenario is opened in its place.
pub(super) fn load_plan(cx: &mut Context<'_>, scenario: Scenario, name: &str) {
    if scenario.instance != cx.scenario.instance {
        return cx.commands.push(Command::Load(Incoming::untitled(scenario)));
    }
    let plan = Arc::unwrap_or_clone(scenario.plan);
    cx.commands.edit(Edit::SetPlan { plan, label: format!("Load {name}") });
    cx.commands.notice(format!("Loaded {name} as the plan"));
}
