//! The panel that lists the keys.

use eframe::egui;

use crate::app::keys::{self, Action};
use crate::app::{learn, plan, widgets};

pub(super) fn show(ctx: &egui::Context, is_open: &mut bool) {
    if !*is_open {
        return;
    }
    let listed = |actions: &[Action]| -> Vec<(String, &str)> {
        actions.iter().map(|action| (ctx.format_shortcut(&action.shortcut), action.label)).collect()
    };
    let given = |keys: &'static [(&str, &str)]| keys.iter().map(|&(key, effect)| (key.to_owned(), effect));
    let others = &[
        ("Ctrl+V", "Paste rows from a spreadsheet"),
        ("Ctrl +, Ctrl −", "Zoom the whole window"),
        ("Tab, Enter", "Go to a control, and use it"),
    ];
    let everywhere = listed(&keys::EVERYWHERE).into_iter().chain(given(others)).collect();
    let in_plan = listed(&keys::IN_PLAN).into_iter().chain(given(plan::KEYS)).collect();
    let sections: [(&str, Vec<_>); 3] =
        [("Everywhere", everywhere), ("In Plan", in_plan), ("In Learn", given(learn::KEYS).collect())];
    let dismissed = widgets::dialog(ctx, "Keys and mouse", 1060.0, |ui| {
        egui::ScrollArea::vertical().max_height(ctx.content_rect().height() - 150.0).show(ui, |ui| {
            ui.columns(sections.len(), |columns| {
                for (ui, (title, rows)) in columns.iter_mut().zip(sections) {
                    widgets::section(ui, title);
                    egui::Grid::new(title).num_columns(2).min_row_height(18.0).show(ui, |ui| {
                        for (key, effect) in rows {
                            ui.label(widgets::bold(key));
                            ui.add(egui::Label::new(effect).wrap());
                            ui.end_row();
                        }
                    });
                }
            });
        });
        widgets::dialog_buttons(ui, |ui| *is_open &= !widgets::primary(ui, "Close").clicked());
    });
    *is_open &= !dismissed && !ctx.input_mut(|input| input.consume_shortcut(&keys::HELP.shortcut));
}
