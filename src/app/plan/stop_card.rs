//! What can be done with the selected stops, and where else one of them could go.

use eframe::egui::{self, Ui};
use egui_material_icons::icons::{ICON_CLOSE, ICON_DELETE};

use super::dragging::{carry_out, main_change, show_changes};
use super::selection::Selection;
use super::{now, reloading};
use crate::app::command::Command;
use crate::app::context::Context;
use crate::app::job::Job;
use crate::app::shown::Shown;
use crate::app::{facts, keys, widgets};
use crate::desk::{self, Edit, Offer, Target};
use crate::model::{Customer, words};

/// As many other positions as fit under the list of routes.
const OFFERS: usize = 3;

#[derive(Default)]
pub(super) struct StopCard {
    /// The plan and the stop that the offers are for.
    asked: Option<(Shown, usize)>,
    searching: Option<Job<Vec<Offer>>>,
    offers: Vec<Offer>,
}

impl StopCard {
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection) {
        let shown = cx.shown;
        let (stops, what) = selected(shown, selection);
        egui::Sides::new().shrink_left().truncate().show(
            ui,
            |ui| ui.label(widgets::bold(words::capitalised(&what))),
            |ui| {
                if widgets::icon_button(ui, ICON_CLOSE, "Select nothing").clicked() {
                    selection.clear();
                }
                if widgets::icon_button(ui, ICON_DELETE, "Delete from the instance").clicked() {
                    selection.delete(cx);
                }
            },
        );
        if let [stop] = stops[..] {
            show_details(ui, &shown.instance.customers[stop]);
            show_order(ui, shown, stop);
        }
        if shown.plan.now.is_some() {
            ui.horizontal(|ui| now::offer_marks(ui, cx, &stops, &what));
        }
        if stops.iter().all(|&stop| shown.plan.is_settled(stop)) {
            return;
        }
        ui.horizontal(|ui| show_actions(ui, cx, &stops, &what));
        if let [stop] = stops[..]
            && !shown.plan.routes.is_empty()
        {
            reloading::offer_after(ui, cx, stop);
            // The room is kept, so that the buttons above do not jump when the offers arrive.
            ui.vertical(|ui| {
                ui.set_min_height(20.0 + OFFERS as f32 * (ui.spacing().interact_size.y + ui.spacing().item_spacing.y));
                self.show_offers(ui, cx, selection, stop, &what);
            });
        }
    }

    fn show_offers(&mut self, ui: &mut Ui, cx: &mut Context<'_>, selection: &mut Selection, stop: usize, what: &str) {
        let Shown { instance, plan, .. } = cx.shown;
        if !self.asked.as_ref().is_some_and(|(asked, asked_stop)| asked.is_of(instance, plan) && *asked_stop == stop) {
            (self.asked, self.offers) = (Some((cx.shown.clone(), stop)), Vec::new());
            let (instance, plan, objective) = (instance.clone(), plan.clone(), cx.scenario.settings.objective);
            self.searching = Some(Job::spawn(ui.ctx(), move |_| {
                Ok(desk::other_positions(&instance, &plan, objective, stop, OFFERS))
            }));
        }
        match Job::take(&mut self.searching) {
            Some(Ok(offers)) => self.offers = offers,
            Some(Err(error)) => cx.commands.push(Command::Fail("No other positions could be found", error)),
            None => {}
        }
        let heading = match (&self.searching, self.offers.is_empty()) {
            (Some(_), _) => "Looking for other positions…",
            (None, true) => "No other position is open to it.",
            (None, false) => "Its best other positions:",
        };
        widgets::hint(ui, heading);
        for offer in &self.offers {
            let button =
                |ui: &mut Ui| ui.button(&offer.description).accessible_name(format!("Move to {}", offer.description));
            let objective = cx.scenario.settings.objective;
            let change = |ui: &mut Ui| ui.label(main_change(ui, instance, &offer.preview, objective));
            let (button, _) = egui::Sides::new().shrink_left().truncate().show(ui, button, change);
            let button = button.on_hover_ui(|ui| _ = ui.horizontal(|ui| show_changes(ui, instance, &offer.preview)));
            if button.hovered() {
                selection.hovering.route = Some(offer.vehicle);
            }
            if button.clicked() {
                cx.commands.edit(Edit::SetPlan { plan: offer.preview.plan.clone(), label: format!("Move {what}") });
            }
        }
    }
}

/// The selected stops, and what to call them.
pub(super) fn selected(shown: &Shown, selection: &Selection) -> (Vec<usize>, String) {
    let stops: Vec<usize> = selection.stops.iter().copied().filter(|&stop| stop < shown.placements.len()).collect();
    let what = facts::mention(&shown.instance, &stops);
    (stops, what)
}

/// What decides where a stop can go, if that is more than an amount and a window.
fn show_order(ui: &mut Ui, shown: &Shown, stop: usize) {
    const MOST_LINES: usize = 5;
    if facts::is_plain(&shown.instance, stop) {
        return;
    }
    let (font, visuals) = (egui::FontId::proportional(12.5), ui.visuals());
    let mut text = egui::text::LayoutJob::default();
    for (name, value) in facts::of_order(&shown.instance, stop) {
        // Lines break between facts, where they can.
        for (words, after, colour) in
            [(name, "\u{a0}", visuals.weak_text_color()), (&value, "   ", visuals.text_color())]
        {
            text.append(&(words.replace(' ', "\u{a0}") + after), 0.0, egui::TextFormat::simple(font.clone(), colour));
        }
    }
    (text.wrap.max_width, text.wrap.max_rows) = (ui.available_width(), MOST_LINES);
    let text = ui.painter().layout_job(text);
    ui.label(text);
}

/// The text that came with the stop. It scrolls, since a table may have many columns.
fn show_details(ui: &mut Ui, stop: &Customer) {
    const HEIGHT: f32 = 72.0;
    if stop.details.iter().next().is_none() {
        return;
    }
    let area = egui::ScrollArea::vertical().id_salt(("details", &stop.id)).auto_shrink([false, true]);
    area.max_height(HEIGHT).min_scrolled_height(HEIGHT).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 0.0;
        let (font, visuals) = (egui::FontId::proportional(12.5), ui.visuals().clone());
        for (header, text) in stop.details.iter() {
            let mut line = egui::text::LayoutJob::default();
            line.append(&format!("{header} "), 0.0, egui::TextFormat::simple(font.clone(), visuals.weak_text_color()));
            line.append(text, 0.0, egui::TextFormat::simple(font.clone(), visuals.text_color()));
            ui.add(egui::Label::new(line).wrap().selectable(true));
        }
    });
}

pub(super) fn show_actions(ui: &mut Ui, cx: &mut Context<'_>, stops: &[usize], what: &str) {
    let Shown { instance, plan, placements, .. } = cx.shown;
    let planned: Vec<usize> = stops.iter().copied().filter(|&stop| placements[stop].is_some()).collect();
    keys::submenu(ui, "Move to…", |ui| {
        egui::ScrollArea::vertical().max_height(300.0).show(ui, |ui| {
            let used = plan.routes.iter().map(|route| (route.vehicle, ""));
            for (vehicle, note) in
                used.chain(plan.idle_vehicles(instance).into_iter().map(|vehicle| (vehicle, " (idle)")))
            {
                if ui.button(format!("{}{note}", instance.vehicle_title(vehicle))).clicked() {
                    let objective = cx.scenario.settings.objective;
                    let preview = desk::preview_move(instance, plan, objective, stops, Target::Best(vehicle));
                    carry_out(cx, preview, what);
                }
            }
        });
    });
    if planned.is_empty() {
        return;
    }
    let are_pinned = planned.iter().all(|stop| plan.pinned.contains(stop));
    if ui
        .button(if are_pinned { "Unpin" } else { "Pin" })
        .on_hover_text("A pinned stop stays on its vehicle in every solve.")
        .clicked()
    {
        cx.commands.edit(Edit::Pin(planned.clone(), !are_pinned));
    }
    if ui.button("Take off route").clicked() {
        cx.commands.edit(Edit::Unplan(planned));
    }
}
