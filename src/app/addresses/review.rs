//! The doubtful addresses of a table, one after another beside the map.

use std::collections::HashSet;

use eframe::egui::{self, RichText, Ui};
use egui_material_icons::icons::{ICON_CHECK_CIRCLE, ICON_ERROR, ICON_WARNING};

use super::lookup::Lookup;
use super::pin::Pin;
use crate::app::context::Context;
use crate::app::{theme, widgets};
use crate::formats::table::AddressRow;

const LIST_WIDTH: f32 = 400.0;
/// Under the list: the address, its doubt, six candidates and the buttons.
const DETAIL_HEIGHT: f32 = 290.0;

pub(in crate::app) struct Review {
    /// Each address once, with the id or name of its first row. Those that were doubtful at the start come first.
    rows: Vec<(String, String)>,
    doubtful: usize,
    shows_all: bool,
    current: usize,
    has_moved_on: bool,
    pin: Pin,
}

fn is_sure(lookup: &Lookup, address: &str) -> bool {
    lookup.settled(address).is_some_and(|found| found.matched.is_sure())
}

impl Review {
    /// `rows` must not be empty.
    pub fn new(rows: &[AddressRow], lookup: &Lookup) -> Self {
        let sure = rows.iter().filter(|row| is_sure(lookup, &row.address));
        let pin = Pin::among(sure.filter_map(|row| Some((row.id.clone(), lookup.point(&row.address)?))));
        let mut seen = HashSet::new();
        let who = |row: &AddressRow| if row.address.starts_with(&row.name) { row.id.clone() } else { row.name.clone() };
        let distinct = rows.iter().filter(|row| seen.insert(&row.address));
        let mut rows: Vec<(String, String)> = distinct.map(|row| (row.address.clone(), who(row))).collect();
        rows.sort_by_key(|(address, _)| is_sure(lookup, address));
        let doubtful = rows.partition_point(|(address, _)| !is_sure(lookup, address));
        Self { rows, doubtful, shows_all: doubtful == 0, current: 0, has_moved_on: false, pin }
    }

    fn listed(&self) -> usize {
        if self.shows_all { self.rows.len() } else { self.doubtful }
    }

    /// Says whether the user is done.
    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>, lookup: &mut Lookup) -> bool {
        let height = (ui.ctx().content_rect().height() - 150.0).max(200.0);
        ui.horizontal_top(|ui| {
            ui.vertical(|ui| {
                ui.set_width(LIST_WIDTH.min(ui.available_width() / 2.0));
                self.show_list(ui, lookup, (height - DETAIL_HEIGHT).max(height / 3.0));
                ui.separator();
                let left = height - ui.min_rect().height() - ui.spacing().item_spacing.y;
                let area = egui::ScrollArea::vertical().id_salt("address").auto_shrink(false);
                area.min_scrolled_height(left).max_height(left).show(ui, |ui| self.show_current(ui, lookup));
            });
            ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), height), egui::Layout::default(), |ui| {
                self.pin.show_map(ui, cx, lookup, &self.rows[self.current].0);
            });
        });
        let mut is_done = false;
        widgets::dialog_buttons(ui, |ui| {
            is_done = widgets::primary(ui, "Done").clicked();
            ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                if self.doubtful > 0 && self.doubtful < self.rows.len() {
                    ui.checkbox(&mut self.shows_all, "List the sure ones too");
                    self.current = self.current.min(self.listed() - 1);
                }
                let left = self.rows.iter().filter(|(address, _)| !is_sure(lookup, address)).count();
                ui.weak(format!("{left} still in doubt. What you place goes into your address book."));
            });
        });
        is_done
    }

    fn show_list(&mut self, ui: &mut Ui, lookup: &Lookup, height: f32) {
        let row_height = ui.spacing().interact_size.y;
        let mut area = egui::ScrollArea::vertical().id_salt("addresses").auto_shrink(false);
        if std::mem::take(&mut self.has_moved_on) {
            let above = self.current as f32 * (row_height + ui.spacing().item_spacing.y);
            area = area.vertical_scroll_offset((above - height / 2.0).max(0.0));
        }
        area.min_scrolled_height(height).max_height(height).show_rows(ui, row_height, self.listed(), |ui, range| {
            for at in range {
                let (address, who) = &self.rows[at];
                let (icon, colour) = match lookup.point(address) {
                    Some(_) if is_sure(lookup, address) => (ICON_CHECK_CIRCLE, theme::good_colour(ui.visuals())),
                    Some(_) => (ICON_WARNING, ui.visuals().warn_fg_color),
                    None => (ICON_ERROR, ui.visuals().error_fg_color),
                };
                ui.horizontal(|ui| {
                    ui.label(RichText::new(icon.codepoint).color(colour));
                    let button = egui::Button::selectable(at == self.current, format!("{who}: {address}"));
                    if ui.add(button.truncate()).clicked() {
                        self.current = at;
                    }
                });
            }
        });
    }

    fn show_current(&mut self, ui: &mut Ui, lookup: &mut Lookup) {
        let address = self.rows[self.current].0.clone();
        // The buttons come first, so that they stay under the pointer from one address to the next.
        ui.horizontal(|ui| {
            let point = lookup.point(&address);
            let confirm = ui.add_enabled(point.is_some(), egui::Button::new("The pin is right"));
            let is_confirmed = confirm.on_disabled_hover_text("Click a candidate or the map first.").clicked();
            if is_confirmed && !is_sure(lookup, &address) {
                lookup.correct(&address, point);
            }
            let has_next = self.current + 1 < self.listed();
            if (ui.add_enabled(has_next, egui::Button::new("Next")).clicked() || is_confirmed) && has_next {
                (self.current, self.has_moved_on) = (self.current + 1, true);
            }
            if lookup.is_corrected(&address) && ui.button("Take back").clicked() {
                lookup.correct(&address, None);
            }
        });
        ui.add(egui::Label::new(widgets::bold(&address)).truncate());
        self.pin.show_other_spelling(ui, lookup, &address);
        self.pin.show_candidates(ui, lookup, &address);
    }
}
