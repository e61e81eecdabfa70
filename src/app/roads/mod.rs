//! Road travel and the base map, in the window.

use eframe::egui::{self, Ui};

use super::command::Commands;
use super::map::Canvas;
use crate::model::Instance;
use crate::scenario::Scenario;

#[derive(Default)]
pub(super) struct Roads {}

impl Roads {
    /// Called every frame.
    pub fn update(
        &mut self,
        _ctx: &egui::Context,
        _scenario: &Scenario,
        _live: Option<&std::sync::Arc<crate::model::Plan>>,
        _commands: &mut Commands,
    ) {
    }

    pub fn leave_document(&mut self) {}

    /// Draws behind the routes of a geographic instance.
    pub fn paint_base_map(&mut self, _ui: &Ui, _canvas: &Canvas, _instance: &Instance) {}

    /// The Travel section of the sidebar, for a geographic instance.
    pub fn show_controls(&mut self, _ui: &mut Ui, _scenario: &Scenario, _commands: &mut Commands) {}
}
