//! Which of a table's optional columns are in sight, and the menu that adds the others.

use std::collections::HashSet;
use std::sync::Arc;

use eframe::egui::Ui;
use egui_material_icons::icons::ICON_VIEW_COLUMN;

use super::columns::{Column, Table};
use crate::app::widgets;
use crate::model::{Instance, words};

/// The features that the day has used or the user has asked for. None is taken away again, so that a column does
/// not vanish when its last value is emptied.
#[derive(Default)]
pub(super) struct InSight {
    features: HashSet<String>,
    /// The instance that was last searched for features, which takes a look at every row.
    searched: Option<Arc<Instance>>,
}

impl InSight {
    /// The columns that are in sight, and those that are not.
    pub fn divide(&mut self, table: Table, instance: &Arc<Instance>) -> (Vec<Column>, Vec<Column>) {
        if !self.searched.as_ref().is_some_and(|searched| Arc::ptr_eq(searched, instance)) {
            self.features.extend(table.features_in_use(instance));
            self.searched = Some(instance.clone());
        }
        let is_in_sight = |column: &Column| column.feature.as_ref().is_none_or(|own| self.features.contains(own));
        table.columns(instance).into_iter().partition(is_in_sight)
    }

    /// Returns the title of the last column that was added, if any was.
    pub fn show_menu(&mut self, ui: &mut Ui, table: Table, instance: &Arc<Instance>) -> Option<String> {
        let (_, hidden) = self.divide(table, instance);
        if hidden.is_empty() {
            return None;
        }
        let mut added = None;
        let menu = ui.menu_button(widgets::with_icon(ICON_VIEW_COLUMN, "More"), |ui| {
            for columns in hidden.chunk_by(|one, next| one.feature == next.feature) {
                let (Some(feature), Some(last)) = (&columns[0].feature, columns.last()) else { continue };
                if ui.button(words::capitalised(feature)).on_hover_text(columns[0].tooltip).clicked() {
                    self.features.insert(feature.clone());
                    added = Some(last.title.clone());
                }
            }
        });
        menu.response.accessible_name("More columns").on_hover_text("Add columns that this day does not use yet.");
        added
    }
}
