//! The Compare workspace.

use eframe::egui::Ui;

use super::context::Context;

#[derive(Default)]
pub(super) struct Compare {}

impl Compare {
    pub fn show(&mut self, _ui: &mut Ui, _cx: &mut Context<'_>) {}
}
