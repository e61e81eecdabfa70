//! One address on the map, with candidates to click and a pin to drag.

use std::sync::Arc;

use eframe::egui::{self, Align2, FontId, Pos2, Rect, Sense, Stroke, Ui, vec2};

use super::lookup::Lookup;
use crate::addresses::{Candidate, Found};
use crate::app::canvas::Canvas;
use crate::app::context::Context;
use crate::app::map::{Map, Style};
use crate::app::shown::Shown;
use crate::app::{theme, widgets};
use crate::model::{Customer, Instance, Point, Space};

/// The view takes in about this much around a place, in degrees: a few streets.
const SURROUNDINGS: f64 = 0.0015;
const HEAD_RADIUS: f32 = 10.0;
const PIN_HEIGHT: f32 = 28.0;

pub(in crate::app) struct Pin {
    map: Map,
    /// The other places of the day, to find one's way by.
    others: Shown,
    /// The address, and the candidates that the view was fitted to.
    viewed: Option<(String, Vec<Candidate>)>,
    /// Another spelling to search for, as it is typed and as it was last entered.
    typed: String,
    entered: Option<String>,
    awaits_answer: bool,
}

impl Pin {
    pub fn among(places: impl Iterator<Item = (String, Point)>) -> Self {
        let customers = places.map(|(id, Point { x, y })| Customer::new(id, x, y)).collect();
        let instance = Arc::new(Instance { customers, space: Space::Geographic, ..Instance::empty("addresses") });
        let others = Shown::new(&instance, &Arc::default());
        Self { map: Map::default(), others, viewed: None, typed: String::new(), entered: None, awaits_answer: false }
    }

    fn searched<'a>(&self, lookup: &'a Lookup, address: &str) -> Option<&'a Found> {
        let is_viewed = self.viewed.as_ref().is_some_and(|(viewed, _)| viewed == address);
        lookup.found(self.entered.as_deref().filter(|_| is_viewed).unwrap_or(address))
    }

    fn candidates(&self, lookup: &Lookup, address: &str) -> Vec<Candidate> {
        self.searched(lookup, address).map(|found| found.candidates.clone()).unwrap_or_default()
    }

    /// How sure the search is, and a button for each candidate.
    pub fn show_candidates(&mut self, ui: &mut Ui, lookup: &mut Lookup, address: &str) {
        match self.searched(lookup, address) {
            _ if lookup.is_corrected(address) && self.entered.is_none() => drop(widgets::hint(ui, "Placed by you.")),
            Some(found) if found.matched.is_sure() => {
                widgets::hint(ui, format!("Found {}, by the {}.", found.matched.label(), found.source.label()));
            }
            Some(found) => widgets::warning(ui, &format!("{}: {}.", found.matched.label(), found.doubt)),
            None => {}
        }
        for (candidate, number) in self.candidates(lookup, address).iter().zip(1..) {
            let is_taken = lookup.point(address) == Some(candidate.point);
            let button = egui::Button::new(format!("{number}  {}", candidate.label)).selected(is_taken).truncate();
            if ui.add(button).clicked() {
                lookup.correct(address, Some(candidate.point));
            }
        }
    }

    /// A spelling that is found for sure moves the pin there.
    pub fn show_other_spelling(&mut self, ui: &mut Ui, lookup: &mut Lookup, address: &str) {
        let field = egui::TextEdit::singleline(&mut self.typed).desired_width(f32::INFINITY);
        let field = ui.add(field.hint_text("Search another spelling, then Enter")).accessible_name("Another spelling");
        if field.lost_focus() && ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter)) {
            self.entered = Some(self.typed.trim().to_owned()).filter(|typed| !typed.is_empty());
            self.awaits_answer = true;
        }
        lookup.want(ui.ctx(), self.entered.as_deref().into_iter());
        let answer = self.entered.as_ref().and_then(|entered| lookup.found(entered)).filter(|_| self.awaits_answer);
        if let Some(found) = answer {
            self.awaits_answer = false;
            if let Some(point) = found.place().filter(|_| found.matched.is_sure()).map(|place| place.point) {
                lookup.correct(address, Some(point));
            }
        }
    }

    /// Fills the space that is left.
    pub fn show_map(&mut self, ui: &mut Ui, cx: &mut Context<'_>, lookup: &mut Lookup, address: &str) {
        if self.viewed.as_ref().is_none_or(|(viewed, _)| viewed != address) {
            (self.typed, self.entered, self.viewed) = (String::new(), None, None);
        }
        let candidates = self.candidates(lookup, address);
        if self.viewed.as_ref().is_none_or(|(_, viewed)| *viewed != candidates) {
            let places = candidates.iter().map(|candidate| candidate.point).chain(lookup.point(address));
            let corners = |at: Point| [-SURROUNDINGS, SURROUNDINGS].map(|by| Point { x: at.x + by, y: at.y + by });
            self.map.look_at(places.flat_map(corners).collect());
            self.viewed = Some((address.into(), candidates.clone()));
        }
        let style = Style { extract: lookup.extract(), leaves_names: true, is_backdrop: true, ..Style::default() };
        let drawn = self.map.show(ui, cx, "Map of the address", &self.others, style);
        let (canvas, spots) = (&drawn.canvas, candidates.iter().map(|it| drawn.canvas.screen_from_world(it.point)));
        let pinned = candidates.iter().position(|candidate| Some(candidate.point) == lookup.point(address));
        for (at, centre) in spots.clone().enumerate().filter(|(at, _)| Some(*at) != pinned) {
            paint_candidate(ui, canvas, centre, at + 1);
        }
        if let Some(pointer) = drawn.response.interact_pointer_pos().filter(|_| drawn.response.clicked()) {
            let hit = spots.zip(&candidates).find(|(centre, _)| centre.distance(pointer) <= HEAD_RADIUS);
            lookup.correct(address, Some(hit.map_or_else(|| canvas.world_from_screen(pointer), |(_, it)| it.point)));
        }
        let Some(point) = lookup.point(address) else {
            return canvas.tag(canvas.rect().center_top() + vec2(0.0, 44.0), "Click where it is", canvas.ink);
        };
        canvas.tag(
            canvas.rect().center_top() + vec2(0.0, 44.0),
            "To move the pin, drag it or click the map",
            canvas.ink,
        );
        let tip = canvas.screen_from_world(point);
        let area = Align2::CENTER_BOTTOM.anchor_size(tip, vec2(2.0 * HEAD_RADIUS, PIN_HEIGHT + HEAD_RADIUS));
        let handle =
            ui.interact(area.expand(3.0).intersect(canvas.rect()), ui.make_persistent_id("pin"), Sense::drag());
        let handle = handle.accessible_name("Pin").on_hover_cursor(egui::CursorIcon::Grab);
        if handle.drag_delta() != egui::Vec2::ZERO {
            lookup.correct(address, Some(canvas.world_from_screen(canvas.rect().clamp(tip + handle.drag_delta()))));
        }
        paint_pin(canvas, area, pinned.map_or("•".into(), |at| (at + 1).to_string()));
    }
}

fn paint_candidate(ui: &Ui, canvas: &Canvas, centre: Pos2, number: usize) {
    canvas.painter.circle(centre, HEAD_RADIUS - 1.0, canvas.background, Stroke::new(2.0, ui.visuals().hyperlink_color));
    canvas.painter.text(centre, Align2::CENTER_CENTER, number, FontId::proportional(12.0), canvas.ink);
}

fn paint_pin(canvas: &Canvas, area: Rect, label: String) {
    let (head, tip) = (area.center_top() + vec2(0.0, HEAD_RADIUS), area.center_bottom());
    let shoulders = [-0.85, 0.85].map(|side| head + HEAD_RADIUS * vec2(side, 0.5));
    canvas.painter.add(egui::Shape::convex_polygon(vec![shoulders[0], shoulders[1], tip], theme::ACCENT, Stroke::NONE));
    canvas.painter.circle_filled(head, HEAD_RADIUS, theme::ACCENT);
    canvas.painter.text(head, Align2::CENTER_CENTER, label, FontId::proportional(12.0), egui::Color32::WHITE);
}
