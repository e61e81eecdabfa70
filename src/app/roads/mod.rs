//! Road travel and the base map, in the window.

mod controls;
mod link;
mod streets;
#[cfg(test)]
mod tests;
mod tiles;

use std::sync::Arc;

use eframe::egui::{self, Align2, FontId, Stroke, Ui, vec2};

use super::command::Commands;
use super::files::Picked;
use super::map::Canvas;
use crate::model::{Instance, Plan};
use crate::scenario::Scenario;

const OSM_CREDIT: &str = "© OpenStreetMap contributors";

#[derive(Default)]
pub(super) struct Roads {
    link: link::Link,
    streets: streets::Streets,
    tiles: tiles::WebTiles,
    picked: Option<Picked>,
    /// The server's address as typed, while its field is open.
    server_field: Option<String>,
    /// So that a slip in an address need not be typed again.
    last_server: Option<String>,
}

impl Roads {
    /// Called every frame. `live` is the solver's plan while it runs.
    pub fn update(
        &mut self,
        ctx: &egui::Context,
        scenario: &Scenario,
        live: Option<&Arc<Plan>>,
        commands: &mut Commands,
    ) {
        if let Some(path) = self.picked.as_ref().and_then(Picked::poll) {
            self.link.use_extract(ctx, &scenario.instance, path);
        }
        self.link.update(ctx, scenario, live, commands);
        self.streets.begin_frame(self.link.router_for(&scenario.instance).and_then(|router| router.network()));
    }

    /// Another document's stops go to a server only once the user says so again.
    pub fn leave_document(&mut self) {
        (self.link, self.picked, self.server_field) = Default::default();
    }

    /// Draws behind the routes of a geographic instance.
    pub fn paint_base_map(&mut self, ui: &Ui, canvas: &Canvas, instance: &Instance) {
        self.streets.paint(ui.ctx(), canvas);
        let mut credits = Vec::from_iter(self.tiles.paint(ui, canvas));
        if instance.is_on_roads() && !credits.iter().any(|credit| credit.contains(OSM_CREDIT)) {
            credits.push(OSM_CREDIT.into());
        }
        paint_credit(ui, canvas, credits.join(" · "));
        for stop in self.link.far_stops(instance) {
            let (centre, colour) = (canvas.screen_from_world(stop.location), ui.visuals().warn_fg_color);
            canvas.painter.circle(centre, canvas.radius + 9.0, colour.gamma_multiply(0.3), Stroke::new(1.5, colour));
        }
    }
}

fn paint_credit(ui: &Ui, canvas: &Canvas, credit: String) {
    if !credit.is_empty() {
        let galley = canvas.painter.layout_no_wrap(credit, FontId::proportional(11.5), ui.visuals().text_color());
        let plate = Align2::RIGHT_BOTTOM.anchor_size(canvas.rect().right_bottom() - vec2(5.0, 2.0), galley.size());
        canvas.painter.rect_filled(plate.expand2(vec2(5.0, 2.0)), 0.0, canvas.background.gamma_multiply(0.85));
        canvas.painter.galley(plate.min, galley, canvas.ink);
    }
}
