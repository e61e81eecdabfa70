//! The Plan workspace: the solver's controls, and the planner's desk.

mod alternatives;
mod context_menu;
mod convergence;
mod correction;
mod day_rules;
mod dragging;
mod find;
mod gantt;
mod headline;
mod interaction;
mod lane;
mod map_editor;
mod now;
mod optimality;
mod playback;
mod reloading;
mod route_list;
mod run_controls;
mod selection;
mod settings;
mod sidebar;
mod stop_card;
mod tables;
mod unserved;
mod welcome;

use eframe::egui::{self, Key, Ui};
use egui_material_icons::icons::{ICON_KEYBOARD_ARROW_DOWN, ICON_KEYBOARD_ARROW_UP};

use super::context::Context;
use super::preferences::Drawer;
use super::{keys, widgets};
use crate::model::Space;
use crate::note::Note;
use interaction::Interaction;
use sidebar::Sidebar;
pub(super) use tables::{new_customer, new_depot};

pub(super) const KEYS: &[(&str, &str)] = &[
    ("F", "Fit every place in view"),
    ("Ctrl+F", "Find a stop by any of its text"),
    ("Right click", "What can be done to a stop or route"),
    ("Shift+F10", "The same, for the selection"),
    ("Drag, wheel", "Pan and zoom the map"),
    ("Arrows", "Pan, once Tab is on the map"),
    ("Ctrl+click", "Add a stop to the selection"),
    ("Shift+drag", "Select the stops in a box"),
    ("Drag a stop", "Onto a route: its best position"),
    ("Alt, dropping", "Exactly there, come what may"),
    ("Delete", "Delete the selected stops"),
    ("Escape", "Cancel a drag, or select nothing"),
];

const LEAST_MAP_HEIGHT: f32 = 230.0;

#[derive(Default)]
pub(super) struct PlanView {
    interaction: Interaction,
    sidebar: Sidebar,
    has_new_result: bool,
    has_had_result: bool,
    /// Whether the day is the sample that the window opened on.
    is_first_screen: bool,
    /// The time of the day under way, as of the last frame.
    now: Option<f64>,
    time_setting: now::TimeSetting,
    /// What the reader of the open file assumed.
    notes: Vec<Note>,
    context_menu: context_menu::ContextMenu,
    day_rules: day_rules::DayRules,
    map_editor: map_editor::MapEditor,
    optimality: optimality::Optimality,
    stop_card: stop_card::StopCard,
    unserved: unserved::Unserved,
    tables: tables::Tables,
    alternatives: alternatives::Alternatives,
}

impl PlanView {
    pub fn new(notes: Vec<Note>) -> Self {
        Self { notes, ..Self::default() }
    }

    pub fn first_screen() -> Self {
        Self { is_first_screen: true, ..Self::default() }
    }

    pub fn select(&mut self, customer: usize) {
        self.interaction.selection.set_stops([customer]);
    }

    /// It has to be told: a solve can begin and end between two frames.
    pub fn note_result(&mut self) {
        self.has_new_result = true;
    }

    pub fn show(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.begin_frame(ui, cx);
        let sidebar = egui::Panel::left("plan sidebar").resizable(true).default_size(300.0).size_range(290.0..=480.0);
        sidebar.show(ui, |ui| self.show_sidebar(ui, cx));
        egui::Panel::top("headline").show(ui, |ui| headline::show(ui, cx, &mut self.sidebar, &mut self.optimality));
        if cx.preferences.drawer_is_closed {
            egui::Panel::bottom("closed drawer").show(ui, |ui| self.show_drawer_tabs(ui, cx));
        } else {
            let height = ui.available_height();
            let drawer = egui::Panel::bottom("drawer")
                .resizable(true)
                .default_size(196.0)
                .size_range(110.0..=(height * 0.75).min(height - LEAST_MAP_HEIGHT).max(110.0));
            drawer.show(ui, |ui| self.show_drawer(ui, cx));
        }
        let map = egui::CentralPanel::no_frame().show(ui, |ui| self.map_editor.show(ui, cx, &mut self.interaction));
        self.context_menu.show(ui, cx, &mut self.interaction, map.response.rect);
        self.interaction.dragging.end_frame(ui.ctx(), cx);
        self.time_setting.show_dialog(ui.ctx(), cx);
    }

    fn begin_frame(&mut self, ui: &Ui, cx: &mut Context<'_>) {
        let selection = &mut self.interaction.selection;
        selection.begin_frame(ui.ctx(), cx.shown);
        let picks_a_route = selection.route.is_some() && (self.sidebar != Sidebar::Now || selection.stops.is_empty());
        if selection.is_fresh && (self.sidebar == Sidebar::Settings || picks_a_route) {
            self.sidebar = Sidebar::Routes;
        }
        let (now, has_new_result) =
            (cx.scenario.plan.now.as_ref().map(|now| now.time), std::mem::take(&mut self.has_new_result));
        // Whoever plans a real day wants its routes next. On a benchmark, the settings are what is tried.
        let is_first_result = has_new_result && !std::mem::replace(&mut self.has_had_result, true);
        if is_first_result && cx.shown.instance.space == Space::Geographic && self.sidebar == Sidebar::Settings {
            self.sidebar = Sidebar::Routes;
        }
        match (std::mem::replace(&mut self.now, now), now) {
            (before, Some(_)) if before != now || has_new_result => self.sidebar = Sidebar::Now,
            (_, None) if has_new_result && cx.shown.report.missing() > 0 => self.sidebar = Sidebar::Unserved,
            (_, None) if self.sidebar == Sidebar::Now => self.sidebar = Sidebar::Routes,
            _ => {}
        }
        self.optimality.update(cx);
        self.interaction.dragging.begin_frame(cx);
        self.interaction.playback.advance(ui.ctx(), cx.shown);
        self.unserved.update(ui.ctx(), cx, self.sidebar == Sidebar::Unserved);
        if keys::are_free(ui.ctx())
            && ui.input(|input| input.key_pressed(Key::Escape))
            && !self.interaction.dragging.cancel()
        {
            selection.clear();
            self.map_editor.put_tool_down();
        }
        if keys::are_free(ui.ctx()) && ui.input(|input| input.key_pressed(Key::Delete)) {
            selection.delete(cx);
        }
    }

    fn show_sidebar(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        run_controls::show(ui, cx, &self.unserved);
        ui.separator();
        let left_out = cx.shown.report.missing();
        let unserved = if left_out > 0 && !cx.shown.plan.routes.is_empty() && !cx.solving.is_active() {
            format!("Unserved ({left_out})")
        } else {
            "Unserved".into()
        };
        let tabs =
            [(Sidebar::Settings, "Settings"), (Sidebar::Routes, "Routes"), (Sidebar::Unserved, unserved.as_str())];
        ui.horizontal(|ui| {
            if self.now.is_some() {
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 5.0);
                widgets::tabs(ui, &mut self.sidebar, &[(Sidebar::Now, "Now")]);
            }
            widgets::tabs(ui, &mut self.sidebar, &tabs);
        });
        if self.sidebar != Sidebar::Settings && !self.interaction.selection.stops.is_empty() && !cx.solving.is_active()
        {
            let frame = egui::Frame::new().inner_margin(egui::Margin::symmetric(0, 4));
            egui::Panel::bottom("stop card")
                .frame(frame)
                .show(ui, |ui| self.stop_card.show(ui, cx, &mut self.interaction.selection));
        }
        ui.push_id(self.sidebar as u8, |ui| {
            widgets::scrolled(ui, |ui| match self.sidebar {
                Sidebar::Settings => settings::show(ui, cx, &mut self.day_rules, &self.notes),
                Sidebar::Routes => route_list::show(ui, cx, &mut self.interaction),
                Sidebar::Unserved => self.unserved.show(ui, cx, &mut self.interaction),
                Sidebar::Now => now::show(ui, cx, &mut self.interaction, &mut self.time_setting),
            });
        });
    }

    fn show_drawer_tabs(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        let tabs = [
            (Drawer::Schedule, "Schedule"),
            (Drawer::Convergence, "Convergence"),
            (Drawer::Customers, "Customers"),
            (Drawer::Depots, "Depots"),
            (Drawer::Vehicles, "Vehicle types"),
            (Drawer::WhatIf, "What if"),
        ];
        ui.add_space(2.0);
        ui.horizontal_wrapped(|ui| {
            if ui.available_width() < 800.0 {
                (ui.spacing_mut().item_spacing.x, ui.spacing_mut().button_padding.x) = (3.0, 4.0);
            }
            let closed = &mut cx.preferences.drawer_is_closed;
            let (icon, name) = if *closed {
                (ICON_KEYBOARD_ARROW_UP, "Show this panel")
            } else {
                (ICON_KEYBOARD_ARROW_DOWN, "Hide this panel")
            };
            *closed ^= widgets::icon_button(ui, icon, name).clicked();
            *closed &= !widgets::tabs(ui, &mut cx.preferences.drawer, &tabs);
            if *closed {
                return;
            }
            ui.separator();
            match cx.preferences.drawer {
                Drawer::Schedule => {
                    self.interaction.playback.show_controls(ui, cx.shown);
                    self.time_setting.offer(ui, cx, &mut self.interaction.playback.time);
                }
                Drawer::Customers | Drawer::Depots | Drawer::Vehicles => {
                    self.tables.show_tools(ui, cx, &mut self.interaction.selection)
                }
                Drawer::Convergence | Drawer::WhatIf => {}
            }
        });
    }

    fn show_drawer(&mut self, ui: &mut Ui, cx: &mut Context<'_>) {
        self.show_drawer_tabs(ui, cx);
        // The contents fill the panel, and never push it open.
        let rect = ui.available_rect_before_wrap();
        ui.advance_cursor_after_rect(rect);
        let ui = &mut ui.new_child(egui::UiBuilder::new().max_rect(rect));
        ui.shrink_clip_rect(rect.expand(2.0));
        match cx.preferences.drawer {
            Drawer::Schedule if self.is_first_screen && cx.shown.plan.routes.is_empty() => {
                widgets::scrolled(ui, |ui| welcome::show(ui, cx.commands))
            }
            Drawer::Schedule => gantt::show(ui, cx, &mut self.interaction),
            Drawer::Convergence => convergence::show(ui, cx, &self.optimality),
            Drawer::Customers | Drawer::Depots | Drawer::Vehicles => {
                self.tables.show(ui, cx, &mut self.interaction.selection)
            }
            Drawer::WhatIf => self.alternatives.show(ui, cx, &mut self.interaction.selection),
        }
    }
}

#[cfg(test)]
impl PlanView {
    pub fn mark(&self, customer: usize) -> egui::Pos2 {
        self.map_editor.marks[customer]
    }

    pub fn selected_stops(&self) -> Vec<usize> {
        self.interaction.selection.stops.iter().copied().collect()
    }

    pub fn time_cursor(&self) -> Option<f64> {
        self.interaction.playback.time
    }
}
