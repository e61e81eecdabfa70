//! Which of a table's optional columns are in sight, and the menu that adds the others.

use std::collections::HashSet;
use std::sync::Arc;

use eframe::egui::{self, Ui};
use egui_material_icons::icons::ICON_VIEW_COLUMN;

use super::columns::{Column, Table};
use super::load_kinds;
use crate::app::widgets;
use crate::model::fields::Topic;
use crate::model::{Instance, words};

/// The menu's sections, in columns side by side.
const SECTIONS: [&[(Topic, &str)]; 3] = [
    &[(Topic::Loads, "Loads"), (Topic::Costs, "Costs")],
    &[(Topic::Time, "Time"), (Topic::Limits, "Limits")],
    &[(Topic::Service, "Who is served, by whom"), (Topic::Travel, "Travel")],
];
const MENU_COLUMN: f32 = 180.0;

/// What was chosen from the menu.
pub(super) enum Wish {
    /// Columns were added, of which this is the title of the last.
    Columns(String),
    LoadKinds,
}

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

    pub fn show_menu(&mut self, ui: &mut Ui, table: Table, instance: &Arc<Instance>) -> Option<Wish> {
        let (_, hidden) = self.divide(table, instance);
        let has_loads = table != Table::Depots;
        if hidden.is_empty() && !has_loads {
            return None;
        }
        let features: Vec<&[Column]> = hidden.chunk_by(|one, next| one.feature == next.feature).collect();
        let about = |topic: Topic| features.iter().copied().filter(move |columns| columns[0].topic == topic);
        let is_offered =
            |&&(topic, _): &&(Topic, &str)| about(topic).next().is_some() || (topic == Topic::Loads && has_loads);
        let mut wish = None;
        let mut show_section = |ui: &mut Ui, &(topic, title): &(Topic, &str)| {
            widgets::section(ui, title);
            if topic == Topic::Loads {
                let tooltip = "Name the load and its unit, or count several at once: weight, volume, pallets.";
                if ui.button(format!("{}…", load_kinds::TITLE)).on_hover_text(tooltip).clicked() {
                    wish = Some(Wish::LoadKinds);
                }
            }
            for columns in about(topic) {
                let (Some(feature), Some(last)) = (&columns[0].feature, columns.last()) else { continue };
                if ui.button(words::capitalised(feature)).on_hover_text(columns[0].tooltip).clicked() {
                    self.features.insert(feature.clone());
                    wish = Some(Wish::Columns(last.title.clone()));
                }
            }
        };
        let menu = ui.menu_button(widgets::with_icon(ICON_VIEW_COLUMN, "More"), |ui| {
            ui.horizontal_top(|ui| {
                for sections in SECTIONS.iter().filter(|sections| sections.iter().any(|section| is_offered(&section))) {
                    let layout = egui::Layout::top_down_justified(egui::Align::Min);
                    ui.allocate_ui_with_layout(egui::vec2(MENU_COLUMN, 0.0), layout, |ui| {
                        sections.iter().filter(is_offered).for_each(|section| show_section(ui, section));
                    });
                }
            });
        });
        menu.response.accessible_name("More columns").on_hover_text("Add columns that this day does not use yet.");
        wish
    }
}
