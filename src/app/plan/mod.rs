//! The Plan workspace.

use eframe::egui::{self, Ui};
use serde::{Deserialize, Serialize};

use super::context::Context;
use super::map::{Map, Style};

pub(super) const KEYS: &[(&str, &str)] = &[];

#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(super) enum Drawer {
    #[default]
    Schedule,
}

#[derive(Default)]
pub(super) struct PlanView {
    map: Map,
}

impl PlanView {
    pub fn new(_notes: Vec<String>) -> Self {
        Self::default()
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        egui::Panel::left("plan sidebar").exact_size(300.0).show(ui, |ui| cx.roads.show_controls(ui, cx.scenario, cx.commands));
        egui::CentralPanel::no_frame().show(ui, |ui| self.map.show(ui, cx, "Map", cx.shown, Style::default()));
    }
}
