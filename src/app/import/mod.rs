//! The dialog that turns a table into an instance.

use eframe::egui;

use super::context::Context;
use crate::formats::table::Workbook;

#[derive(Default)]
pub(super) struct Import {}

impl Import {
    pub fn open(&mut self, _workbook: Workbook) {}

    pub fn show(&mut self, _ctx: &egui::Context, _cx: &mut Context<'_>) {}
}
