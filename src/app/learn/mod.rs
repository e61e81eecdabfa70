//! The Learn workspace.

use eframe::egui::Ui;

use super::context::Context;
use super::solving::Replay;

/// For the help panel.
pub(super) const KEYS: &[(&str, &str)] = &[];

#[derive(Default)]
pub(super) struct Learn {}

impl Learn {
    /// Shows an iteration that was clicked in the convergence plot.
    pub fn open(&mut self, _replay: Replay) {}

    pub fn show(&mut self, _ui: &mut Ui, _cx: &mut Context<'_>) {}
}
