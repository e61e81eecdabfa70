//! What if: named alternatives, and how two of them differ.

use std::sync::Arc;

use eframe::egui::{self, Key, Ui};
use egui_material_icons::icons::{ICON_DELETE, ICON_HISTORY};

use super::selection::Selection;
use crate::app::context::Context;
use crate::app::widgets;
use crate::desk::{self, Difference, Edit};
use crate::model::{Instance, clock, words};
use crate::scenario::Alternative;

const NOW: &str = "The present plan";

#[derive(Default)]
pub(super) struct Alternatives {
    new_name: String,
    /// The names of the two sides. By default, the latest alternative and the present plan.
    sides: [Option<String>; 2],
    compared: Option<([Alternative; 2], Difference)>,
}

impl Alternatives {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
        ui.columns_const(|[list, figures, moves]| {
            self.show_list(list, cx);
            let kept = &cx.scenario.alternatives;
            let Some(latest) = kept.last() else {
                widgets::hint(
                    figures,
                    "Keep this plan under a name. Then change anything, and see here what that does.",
                );
                return;
            };
            let now = Alternative {
                name: NOW.into(),
                instance: cx.scenario.instance.clone(),
                plan: cx.scenario.plan.clone(),
            };
            let choices: Vec<&Alternative> = kept.iter().chain([&now]).collect();
            let chosen = |side: usize, usual| {
                choices.iter().copied().find(|choice| Some(&choice.name) == self.sides[side].as_ref()).unwrap_or(usual)
            };
            let pair = [chosen(0, latest), chosen(1, &now)];
            let is_same = |a: &Alternative, b: &Alternative| {
                Arc::ptr_eq(&a.instance, &b.instance) && Arc::ptr_eq(&a.plan, &b.plan)
            };
            self.compared.take_if(|(earlier, _)| !earlier.iter().zip(pair).all(|(a, b)| is_same(a, b)));
            let (_, difference) =
                self.compared.get_or_insert_with(|| (pair.map(Alternative::clone), desk::difference(pair[0], pair[1])));
            figures.columns_const(|pickers: &mut [Ui; 2]| {
                for ((ui, side), (name, shown)) in
                    pickers.iter_mut().zip(&mut self.sides).zip(["Compare from", "Compare to"].into_iter().zip(pair))
                {
                    let picker = egui::ComboBox::from_id_salt(name)
                        .width(ui.available_width())
                        .truncate()
                        .selected_text(&shown.name);
                    let picker = picker.show_ui(ui, |ui| {
                        choices
                            .iter()
                            .for_each(|choice| _ = ui.selectable_value(side, Some(choice.name.clone()), &choice.name))
                    });
                    picker.response.accessible_name(name);
                }
            });
            egui::ScrollArea::both()
                .id_salt("figures")
                .min_scrolled_height(0.0)
                .show(figures, |ui| show_figures(ui, &now.instance, difference));
            show_moves(moves, &now.instance, difference, selection);
        });
    }

    fn show_list(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        ui.horizontal(|ui| {
            let usual = format!("Plan {}", cx.scenario.alternatives.len() + 1);
            let field = egui::TextEdit::singleline(&mut self.new_name)
                .hint_text(&usual)
                .desired_width((ui.available_width() - 130.0).max(40.0));
            let entered = ui.add(field).accessible_name("Name of the alternative").lost_focus()
                && ui.input(|input| input.key_pressed(Key::Enter));
            if ui.button("Keep this plan").clicked() || entered {
                let name = Some(std::mem::take(&mut self.new_name)).filter(|name| !name.trim().is_empty());
                cx.commands.edit(Edit::KeepAlternative(name.unwrap_or(usual)));
            }
        });
        egui::ScrollArea::vertical().id_salt("kept").min_scrolled_height(0.0).show(ui, |ui| {
            for (index, kept) in cx.scenario.alternatives.iter().enumerate() {
                ui.horizontal(|ui| {
                    let actions = [
                        (ICON_HISTORY, "Go back to", Edit::RestoreAlternative(index)),
                        (ICON_DELETE, "Delete", Edit::RemoveAlternative(index)),
                    ];
                    for (icon, action, edit) in actions {
                        if widgets::icon_button(ui, icon, &format!("{action} {}", kept.name)).clicked() {
                            cx.commands.edit(edit);
                        }
                    }
                    ui.add(egui::Label::new(&kept.name).truncate());
                });
            }
        });
    }
}

fn show_figures(ui: &mut Ui, instance: &Instance, difference: &Difference) {
    let counted = |counts: [usize; 2]| counts.map(|count| count as f64);
    let if_any = |name, counts: [usize; 2]| (counts != [0; 2]).then_some((name, counted(counts), ""));
    let minutes = if instance.clock { "min" } else { "" };
    let rows = [
        Some(("Distance", difference.distance, instance.distance_unit().unwrap_or(""))),
        Some(("Vehicles", counted(difference.vehicles), "")),
        Some(("Cost", difference.cost, "")),
        instance.hours_matter().then_some(("On duty", difference.duty.map(|duty| duty / clock::HOUR), "h")),
        Some(("Waiting", difference.waiting, minutes)),
        Some(("Unserved", counted(difference.unserved), "")),
        if_any("Left out", difference.skipped),
        if_any("Late", difference.late),
        if_any("Broken", difference.violations),
    ];
    egui::Grid::new("differences").min_row_height(0.0).spacing([12.0, 1.0]).show(ui, |ui| {
        for (name, [before, after], unit) in rows.into_iter().flatten() {
            ui.weak(name);
            ui.add(egui::Label::new(format!("{} → {}", words::number(before, 2), words::number(after, 2))).extend());
            ui.add(egui::Label::new(widgets::change(ui, after - before, unit)).extend());
            ui.end_row();
        }
    });
}

fn show_moves(ui: &mut Ui, instance: &Instance, difference: &Difference, selection: &mut Selection) {
    ui.horizontal(|ui| {
        ui.label(widgets::bold(format!("{} moved", words::count(difference.moved.len(), "stop"))));
        if !difference.moved.is_empty() && ui.button("Select on the map").clicked() {
            let ids: std::collections::HashSet<&str> = difference.moved.iter().map(|moved| moved.id.as_str()).collect();
            selection
                .set_stops((0..instance.customers.len()).filter(|&stop| ids.contains(instance.customers[stop].id())));
        }
    });
    if !difference.reordered.is_empty() {
        widgets::hint(ui, format!("In another order: {}", words::few(&difference.reordered)));
    }
    ui.spacing_mut().item_spacing.y = 1.0;
    let list = egui::ScrollArea::vertical().id_salt("moves").auto_shrink(false).min_scrolled_height(0.0);
    list.show_rows(ui, ui.text_style_height(&egui::TextStyle::Body), difference.moved.len(), |ui, rows| {
        for moved in &difference.moved[rows] {
            ui.add(egui::Label::new(format!("{}: {} → {}", moved.label, moved.from, moved.to)).truncate());
        }
    });
}
