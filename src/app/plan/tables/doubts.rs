//! The rows of a table that hold something allowed, and probably not meant.

use std::collections::BTreeMap;
use std::sync::Arc;

use eframe::egui::{self, RichText, Ui};
use egui_material_icons::icons::ICON_WARNING;

use super::columns::Table;
use crate::app::widgets;
use crate::model::{Instance, words};

#[derive(Default)]
pub(super) struct Doubts {
    pub by_row: BTreeMap<usize, String>,
    /// The instance that was last searched, which takes a look at every row.
    searched: Option<Arc<Instance>>,
}

impl Doubts {
    pub fn update(&mut self, table: Table, instance: &Arc<Instance>) {
        if self.searched.replace(instance.clone()).is_some_and(|searched| Arc::ptr_eq(&searched, instance)) {
            return;
        }
        let doubt = |row: usize| match table {
            Table::Customers => instance
                .doubt_customer(&instance.customers[row])
                .map(|doubt| (instance.customers[row].mention(), doubt)),
            Table::VehicleTypes => {
                instance.doubt_vehicle(&instance.fleet[row]).map(|doubt| (instance.fleet[row].name.clone(), doubt))
            }
            Table::Depots => None,
        };
        let sentence = |(subject, doubt): (String, String)| format!("{}: {doubt}", words::capitalised(&subject));
        self.by_row = (0..table.row_count(instance)).filter_map(|row| Some((row, sentence(doubt(row)?)))).collect();
    }

    /// One line under the table, since the rows may be out of sight. Returns its row when it is clicked.
    pub fn show_first(&self, ui: &mut Ui) -> Option<usize> {
        let (&row, doubt) = self.by_row.first_key_value()?;
        let text = match self.by_row.len() - 1 {
            0 => doubt.clone(),
            more => format!("{doubt} (and {})", words::count(more, "more warning")),
        };
        let line = RichText::new(widgets::with_icon(ICON_WARNING, &text)).size(12.5).color(ui.visuals().warn_fg_color);
        let panel = egui::Panel::bottom("doubts").frame(egui::Frame::new()).resizable(false).show_separator_line(false);
        let line = panel.show(ui, |ui| ui.add(egui::Button::new(line).frame(false).truncate())).inner;
        line.accessible_name(text).on_hover_text("Show its row.").clicked().then_some(row)
    }
}
