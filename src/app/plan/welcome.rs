//! What the first screen says to a newcomer, where the schedule will be.

use eframe::egui::Ui;

use crate::app::command::{Command, Commands, FileCommand};
use crate::app::incoming::Incoming;
use crate::app::widgets;
use crate::samples;

pub(super) fn show(ui: &mut Ui, commands: &mut Commands) {
    widgets::section(ui, "Plan your own orders");
    ui.label(
        "Open a spreadsheet with a row for each order, or paste its rows. A row needs only an address or a position.",
    );
    ui.horizontal_wrapped(|ui| {
        if ui.button("Open a spreadsheet…").on_hover_text("Excel, OpenDocument or CSV (Ctrl+O)").clicked() {
            commands.push(Command::File(FileCommand::Open));
        }
        let tooltip = "A workbook with a few example orders. Open it as it is, or type yours over them.";
        if ui.button("Save a template…").on_hover_text(tooltip).clicked() {
            commands.push(Command::File(FileCommand::SaveTemplate));
        }
        if let Some(town) = samples::by_key("town")
            && ui.button("Try the sample town").on_hover_text(town.description).clicked()
        {
            commands.push(Command::Load(Incoming::untitled(town.load())));
        }
    });
    widgets::hint(ui, "The day on the map is a sample. Press Run, and its schedule shows here.");
}
