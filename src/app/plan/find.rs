//! Ctrl+F: a field over the map that finds a stop by any of its text.

use std::sync::Arc;

use eframe::egui::{self, Key, KeyboardShortcut, Modifiers, Ui, vec2};

use super::route_list;
use crate::app::canvas::Canvas;
use crate::app::shown::Shown;
use crate::app::{keys, widgets};
use crate::desk::StopFinder;
use crate::model::{Instance, words};

const SHORTCUT: KeyboardShortcut = KeyboardShortcut::new(Modifiers::COMMAND, Key::F);
const WIDTH: f32 = 320.0;
const MOST_LISTED: usize = 6;
/// More rings than this would pick nothing out.
const MOST_RINGED: usize = 50;

#[derive(Default)]
pub(super) struct Find {
    query: String,
    search: Option<Search>,
    wants_focus: bool,
}

struct Search {
    instance: Arc<Instance>,
    finder: StopFinder,
    found: Vec<usize>,
    /// The one that Enter takes, among those found.
    current: usize,
}

impl Find {
    pub fn open(&mut self) {
        self.wants_focus = true;
    }

    /// Gives the stop that the user chooses.
    pub fn show(&mut self, ui: &Ui, shown: &Shown, canvas: &Canvas) -> Option<usize> {
        let (ctx, instance) = (ui.ctx(), &shown.instance);
        self.wants_focus |= !keys::dialog_is_open(ctx) && ctx.input_mut(|input| input.consume_shortcut(&SHORTCUT));
        if self.search.as_ref().map_or(self.wants_focus, |search| !Arc::ptr_eq(&search.instance, instance)) {
            let finder = StopFinder::new(instance);
            self.search =
                Some(Search { instance: instance.clone(), found: finder.find(&self.query), finder, current: 0 });
        }
        let search = self.search.as_mut()?;
        let (id, mut chosen) = (egui::Id::unique("find a stop"), None);
        let area = egui::Area::new(id.with("area")).order(egui::Order::Foreground);
        let area = area.fixed_pos(canvas.rect().left_top() + vec2(44.0, 8.0)).show(ctx, |ui| {
            egui::Frame::popup(ui.style()).show(ui, |ui| {
                ui.set_width(WIDTH);
                if self.wants_focus {
                    widgets::focus_and_select(ctx, id, &self.query);
                    self.wants_focus = ui.is_sizing_pass();
                }
                chosen = search.read_keys(ui, id);
                let field = egui::TextEdit::singleline(&mut self.query).id(id).desired_width(f32::INFINITY);
                if ui.add(field.hint_text("Name, id, address, phone…")).accessible_name("Stop to find").changed() {
                    (search.found, search.current) = (search.finder.find(&self.query), 0);
                }
                chosen = search.show_found(ui, shown, self.query.trim().is_empty()).or(chosen);
            });
        });
        canvas.reserve_area(area.response.rect);
        for (&stop, rank) in search.found.iter().zip(0..).filter(|_| search.found.len() <= MOST_RINGED) {
            let colour = if rank == search.current { ui.visuals().hyperlink_color } else { canvas.ink };
            canvas.ring(canvas.customer(instance, stop), colour);
        }
        let is_left = ctx.input(|input| {
            input.key_pressed(Key::Escape) || (input.pointer.any_pressed() && !area.response.contains_pointer())
        });
        self.search.take_if(|_| chosen.is_some() || (is_left && !self.wants_focus));
        chosen
    }
}

impl Search {
    /// The arrows move through the list, and Enter chooses.
    fn read_keys(&mut self, ui: &Ui, field: egui::Id) -> Option<usize> {
        if !ui.memory(|memory| memory.has_focus(field)) {
            return None;
        }
        let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
        let moved =
            (self.current + usize::from(pressed(Key::ArrowDown))).saturating_sub(usize::from(pressed(Key::ArrowUp)));
        self.current = moved.min(self.found.len().saturating_sub(1));
        self.found.get(self.current).copied().filter(|_| pressed(Key::Enter))
    }

    fn show_found(&self, ui: &mut Ui, shown: &Shown, is_blank: bool) -> Option<usize> {
        let (instance, mut chosen) = (&shown.instance, None);
        ui.spacing_mut().item_spacing.y = 1.0;
        let first = (self.current + 1).saturating_sub(MOST_LISTED);
        for (rank, &stop) in self.found.iter().enumerate().skip(first).take(MOST_LISTED) {
            let name = words::capitalised(&instance.customers[stop].mention());
            let whereabouts = shown.visit(stop).map_or("on no route".into(), |(route, visit)| {
                format!("{}, {}", instance.vehicle_name(route.vehicle), instance.show_time(visit.start))
            });
            let row = route_list::row(ui, ("found", stop), &name, 6.0, rank == self.current, Some((&whereabouts, 6.0)));
            chosen = row.clicked().then_some(stop).or(chosen);
        }
        match self.found.len() {
            0 if is_blank => {}
            0 => drop(widgets::hint(ui, "No stop has that text.")),
            count => drop(widgets::hint(ui, format!("{}. Enter shows it on the map.", words::count(count, "stop")))),
        }
        chosen
    }
}
