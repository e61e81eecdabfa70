//! What comes of the table as it is read now: the counts, the bad rows, the warnings and the assumptions.

use eframe::egui::{self, Color32, RichText, Ui};
use egui_material_icons::MaterialIcon;
use egui_material_icons::icons::{ICON_ERROR, ICON_INFO, ICON_WARNING};

use crate::app::widgets;
use crate::error::Result;
use crate::formats::table::Import;
use crate::model::words;

const HEIGHT: f32 = 190.0;
/// Of each kind. Every bad row is marked in the preview too.
const LISTED: usize = 300;

pub(super) fn show(ui: &mut Ui, outcome: Option<&Result<Import>>) {
    widgets::section(
        ui,
        &match outcome {
            None => "Reading…".into(),
            Some(Err(_)) => "This cannot be imported yet".into(),
            Some(Ok(import)) => counts(import),
        },
    );
    let area = egui::ScrollArea::vertical().id_salt("remarks").auto_shrink(false);
    area.min_scrolled_height(HEIGHT).max_height(HEIGHT).show(ui, |ui| {
        let visuals = ui.visuals();
        let (error, warning, note) = (visuals.error_fg_color, visuals.warn_fg_color, visuals.weak_text_color());
        match outcome {
            None => {}
            Some(Err(refusal)) => list(ui, ICON_ERROR, error, [refusal.to_string()].iter()),
            Some(Ok(Import { remarks, .. })) => {
                list(ui, ICON_ERROR, error, remarks.faults().iter());
                list(ui, ICON_WARNING, warning, remarks.warnings.iter());
                list(ui, ICON_INFO, note, remarks.notes.iter().map(|note| &note.text));
            }
        }
    });
}

fn counts(Import { instance, remarks, .. }: &Import) -> String {
    let counts = [
        (instance.pairs().count(), "pair"),
        (instance.depots.len(), "depot"),
        (remarks.bad_rows(), "bad row"),
        (remarks.warnings.len(), "warning"),
    ];
    let others = counts.into_iter().filter(|(count, _)| *count > 0).map(|(count, noun)| words::count(count, noun));
    [words::count(instance.customers.len(), "stop")].into_iter().chain(others).collect::<Vec<_>>().join(", ")
}

fn list<'a>(ui: &mut Ui, icon: MaterialIcon, colour: Color32, mut lines: impl Iterator<Item = &'a String>) {
    for line in lines.by_ref().take(LISTED) {
        ui.horizontal_top(|ui| {
            ui.label(RichText::new(icon.codepoint).color(colour));
            ui.add(egui::Label::new(RichText::new(words::capitalised(line)).color(colour).size(12.5)).wrap());
        });
    }
    match lines.count() {
        0 => {}
        more => drop(ui.colored_label(colour, format!("and {more} more"))),
    }
}
