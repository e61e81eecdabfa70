//! The dialog that places a new customer or depot at a typed address.

use eframe::egui::{self, Ui};

use super::addresses::{Lookup, Pin};
use super::command::{Command, NewPlace};
use super::context::Context;
use super::files::opening;
use super::plan::{new_customer, new_depot};
use super::widgets;
use crate::desk::Edit;
use crate::formats::table::Contacts;
use crate::model::{Customer, Depot, Point, Source};

const SIDE_WIDTH: f32 = 300.0;

pub(super) struct ByAddress {
    purpose: NewPlace,
    typed: String,
    has_had_focus: bool,
    /// Only what is entered is searched for, since a server must not be asked at each key.
    entered: String,
    lookup: Lookup,
    pin: Pin,
}

impl ByAddress {
    pub fn new(purpose: NewPlace, others: impl Iterator<Item = (String, Point)>) -> Self {
        let (typed, entered, lookup) = Default::default();
        Self { purpose, typed, has_had_focus: false, entered, lookup, pin: Pin::among(others) }
    }

    /// Says whether the dialog is over.
    pub fn show(&mut self, ctx: &egui::Context, cx: &mut Context<'_>) -> bool {
        let day_map = cx.scenario.instance.extract().filter(|_| self.purpose == NewPlace::InOpenDay);
        self.lookup.preferred = day_map.map(Into::into);
        self.lookup.update(cx);
        let mut is_over = false;
        let title = if self.purpose == NewPlace::FirstDepot { "Find the depot" } else { "Add by address" };
        let dismissed = widgets::dialog(ctx, title, 900.0, |ui| {
            let hint = match self.lookup.extract().is_some_and(Source::is_sample_map) {
                true => "Such as 8 Market Street, then Enter",
                false => "Street, number and town, then Enter",
            };
            if widgets::dialog_field(ui, "Address", hint, &mut self.typed, &mut self.has_had_focus) {
                self.entered = self.typed.trim().into();
            }
            self.lookup.show_sources(ui, cx, |_| {});
            self.lookup.want(ctx, Some(self.entered.as_str()).filter(|it| !it.is_empty()).into_iter());
            let height = (ctx.content_rect().height() - ui.min_rect().height() - 120.0).clamp(100.0, 420.0);
            ui.horizontal_top(|ui| {
                ui.vertical(|ui| self.show_result(ui));
                ui.allocate_ui_with_layout(egui::vec2(ui.available_width(), height), egui::Layout::default(), |ui| {
                    ui.add_enabled_ui(!self.entered.is_empty(), |ui| {
                        self.pin.show_map(ui, cx, &mut self.lookup, &self.entered);
                    });
                });
            });
            widgets::dialog_buttons(ui, |ui| is_over = self.buttons(ui, cx));
        });
        is_over || dismissed
    }

    fn show_result(&mut self, ui: &mut Ui) {
        ui.set_width(SIDE_WIDTH.min(ui.available_width() / 2.0));
        self.pin.show_candidates(ui, &mut self.lookup, &self.entered);
        if self.lookup.extract().is_none() && self.lookup.settled(&self.entered).is_none() {
            widgets::hint(ui, "Choose a map to find addresses on.");
        }
    }

    fn buttons(&mut self, ui: &mut Ui, cx: &mut Context<'_>) -> bool {
        let point = self.lookup.point(&self.entered).filter(|_| self.typed.trim() == self.entered);
        let clicked = ui.add_enabled_ui(point.is_some(), |ui| match self.purpose {
            NewPlace::FirstDepot => [false, widgets::default_button(ui, "Start the day")],
            NewPlace::InOpenDay => [widgets::default_button(ui, "Add a customer"), ui.button("Add a depot").clicked()],
        });
        let is_cancelled = ui.button("Cancel").clicked();
        let Some(point) = point.filter(|_| clicked.inner.contains(&true)) else { return is_cancelled };
        let (instance, name) = (&cx.scenario.instance, self.entered.clone());
        match (self.purpose, clicked.inner) {
            (NewPlace::FirstDepot, _) => cx.commands.extend(opening(Some(point), self.lookup.extract())),
            (_, [true, _]) => {
                let contacts = Contacts::of(instance);
                let header = instance.detail_headers().into_iter().find(|header| contacts.is_street(header));
                let details = [(header.unwrap_or("Address".into()), &name)].into_iter().collect();
                cx.commands.edit(Edit::AddCustomer(Customer { details, name, ..new_customer(instance, point) }));
                cx.commands.push(Command::FillIn(instance.customers.len()));
            }
            _ => cx.commands.push(Command::Edit(Edit::AddDepot(Depot { name, ..new_depot(instance, point) }))),
        }
        self.lookup.keep_corrections(cx);
        true
    }
}
