//! The dialog in which kinds of load are added, named and deleted.

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_ADD, ICON_DELETE};

use crate::app::context::Context;
use crate::app::widgets;
use crate::desk::{Document, Edit};
use crate::model::{Instance, LoadKind, limits};

pub(super) const TITLE: &str = "Kinds of load";

/// Nothing changes until Apply, which is one step to undo.
pub(super) struct LoadKindsDialog {
    /// Each with its position in the instance, unless it is new.
    rows: Vec<(Option<usize>, LoadKind)>,
    /// Those positions mean nothing once the instance has other kinds, as it may after an undo.
    opened_on: Vec<LoadKind>,
    refusal: Option<String>,
}

impl LoadKindsDialog {
    pub fn new(instance: &Instance) -> Self {
        let rows = (0..instance.load_count()).map(|kind| (Some(kind), instance.load_kind(kind)));
        Self { rows: rows.collect(), opened_on: instance.load_kinds.clone(), refusal: None }
    }

    /// Says whether it stays open.
    pub fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) -> bool {
        if self.opened_on != cx.scenario.instance.load_kinds {
            return false;
        }
        let mut is_open = true;
        let is_dismissed = widgets::dialog(ctx, TITLE, 360.0, |ui| {
            widgets::hint(ui, "Each kind has its own demands and capacities, and a vehicle must have room for all.");
            egui::Grid::new(TITLE).show(ui, |ui| self.show_rows(ui));
            let add = egui::Button::new(widgets::with_icon(ICON_ADD, "Add a kind"));
            let add = ui.add_enabled(self.rows.len() < limits::LOAD_KINDS, add).accessible_name("Add a kind");
            if add.on_disabled_hover_text(format!("A day has at most {}.", limits::LOAD_KINDS)).clicked() {
                self.rows.push((None, LoadKind::default()));
            }
            if self.kept().count() < cx.scenario.instance.load_count() {
                widgets::warning(ui, "The demands and capacities of a deleted kind go with it.");
            }
            if let Some(refusal) = &self.refusal {
                widgets::problem(ui, refusal);
            }
            widgets::dialog_buttons(ui, |ui| {
                is_open &= !(widgets::default_button(ui, "Apply") && self.apply(cx));
                is_open &= !ui.button("Cancel").clicked();
            });
        });
        is_open && !is_dismissed
    }

    fn kept(&self) -> impl Iterator<Item = usize> {
        self.rows.iter().filter_map(|(position, _)| *position)
    }

    fn show_rows(&mut self, ui: &mut Ui) {
        const EXAMPLES: [[&str; 2]; 3] = [["weight", "kg"], ["volume", "m³"], ["pallets", ""]];
        const WIDTHS: [f32; 2] = [200.0, 100.0];
        const TITLES: [&str; 2] = ["Name", "Unit"];
        for title in TITLES {
            ui.label(widgets::bold(title));
        }
        ui.end_row();
        let (kept, mut deleted) = (self.kept().count(), None);
        for (row, (position, LoadKind { name, unit })) in self.rows.iter_mut().enumerate() {
            for (column, text) in [name, unit].into_iter().enumerate() {
                let example = EXAMPLES.get(row).map(|example| example[column]).filter(|example| !example.is_empty());
                let hint = example.map_or_else(String::new, |example| format!("such as {example}"));
                let size = [WIDTHS[column], ui.spacing().interact_size.y];
                let field = ui.add_sized(size, egui::TextEdit::singleline(text).hint_text(hint).char_limit(40));
                if field.accessible_name(format!("{} of load {}", TITLES[column], row + 1)).changed() {
                    self.refusal = None;
                }
            }
            // A day always has a kind, so the last of the old ones can only be renamed.
            if (position.is_none() || kept > 1)
                && widgets::icon_button(ui, ICON_DELETE, &format!("Delete load {}", row + 1)).clicked()
            {
                deleted = Some(row);
            }
            ui.end_row();
        }
        if let Some(row) = deleted {
            self.rows.remove(row);
        }
    }

    /// Sends the edit if the document would take it, and otherwise keeps the reason.
    fn apply(&mut self, cx: &mut Context<'_>) -> bool {
        let instance = &cx.scenario.instance;
        if self.rows == Self::new(instance).rows {
            return true;
        }
        let gone = (0..instance.load_count()).rev().filter(|&kind| self.kept().all(|kept| kept != kind));
        // The old names go first, so that two kinds may swap theirs.
        let unnamed = (0..self.kept().count()).map(|kind| Edit::SetLoadKind(kind, LoadKind::default()));
        let named = self.rows.iter().enumerate().map(|(kind, (_, LoadKind { name, unit }))| {
            Edit::SetLoadKind(kind, LoadKind { name: name.trim().into(), unit: unit.trim().into() })
        });
        let edits = gone.map(Edit::RemoveLoadKind).chain(unnamed).chain(named).collect();
        let edit = Edit::Several { edits, label: "Change the kinds of load".into() };
        self.refusal = Document::new(cx.scenario.clone()).apply(edit.clone()).err().map(|error| error.to_string());
        if self.refusal.is_none() {
            cx.commands.edit(edit);
        }
        self.refusal.is_none()
    }
}
