//! The roads that are at hand, and the base map that they make.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{self, Stroke, Ui};

use super::credit::{OSM_CREDIT, paint_credit};
use super::{areas, preview, streets, tiles, updater};
use crate::app::canvas::Canvas;
use crate::app::command::{Commands, Picked};
use crate::model::{Instance, Plan, Source};
use crate::roads;
use crate::scenario::Scenario;

const FEW_STOPS: usize = 40;
const BESIDE_A_STOP: [f32; 7] = [-60.0, -40.0, -20.0, 0.0, 20.0, 40.0, 60.0];

#[derive(Default)]
pub(in crate::app) struct Roads {
    pub(super) updater: updater::TravelUpdater,
    streets: streets::Streets,
    preview: preview::Preview,
    pub(super) tiles: tiles::WebTiles,
    pub(super) picked: Option<Picked>,
    /// The server's address as typed, while its field is open.
    pub(super) server_field: Option<String>,
    /// So that a slip in an address need not be typed again.
    pub(super) last_server: Option<String>,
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
            self.updater.use_extract(ctx, &scenario.instance, path);
        }
        self.updater.update(ctx, scenario, live, commands);
        self.preview.begin_frame();
        self.streets.begin_frame(self.updater.router_for(&scenario.instance).and_then(|router| router.base_map()));
    }

    #[cfg(test)]
    pub fn street_names(&self) -> Vec<&str> {
        self.streets.names()
    }

    /// What the map says while it waits for its streets.
    pub fn caption(&self, ctx: &egui::Context) -> Option<String> {
        let (stage, share) = self.updater.status_of_opening()?;
        ctx.request_repaint_after_secs(0.1);
        Some(format!("The roads are on their way. {stage}: {:.0} %", 100.0 * share))
    }

    pub fn are_on_their_way(&self, instance: &Instance) -> bool {
        self.updater.is_about_to_change(instance)
    }

    /// Another document's stops go to a server only once the user says so again.
    pub fn leave_document(&mut self) {
        (self.updater, self.picked, self.server_field) = Default::default();
    }

    pub fn use_extract(&mut self, ctx: &egui::Context, instance: &Arc<Instance>, path: PathBuf) {
        self.updater.use_extract(ctx, instance, path);
    }

    /// Draws the streets of an extract that the document need not be on.
    pub fn paint_extract(&mut self, ui: &Ui, canvas: &Canvas, extract: Option<&Path>) {
        extract.into_iter().for_each(|extract| self.preview.paint(ui, canvas, extract));
        if !extract.is_some_and(Source::is_sample_map) {
            paint_credit(ui, canvas, OSM_CREDIT.into());
        }
    }

    /// Draws behind the routes of a geographic instance.
    pub fn paint_base_map(&mut self, ui: &Ui, canvas: &Canvas, instance: &Instance) {
        // A few stops have their names beside them, on either side.
        let beside: &[f32] = if instance.node_count() <= FEW_STOPS { &BESIDE_A_STOP } else { &[0.0] };
        let stops = instance.locations().map(|place| canvas.screen_from_world(place));
        self.streets.paint(ui, canvas, stops.flat_map(|stop| beside.iter().map(move |&x| stop + egui::vec2(x, 0.0))));
        let mut credits = Vec::from_iter(self.tiles.paint(ui, canvas));
        if instance.road_credit().is_some() && !credits.iter().any(|credit| credit.contains(OSM_CREDIT)) {
            credits.push(OSM_CREDIT.into());
        }
        paint_credit(ui, canvas, credits.join(" · "));
        if instance.is_on_roads() {
            areas::paint(ui, canvas, &instance.road_options);
        }
        for (node, _) in roads::far_stops(instance) {
            let (centre, colour) = (canvas.node(instance, node), ui.visuals().warn_fg_color);
            canvas.painter.circle(centre, canvas.radius + 9.0, colour.gamma_multiply(0.3), Stroke::new(1.5, colour));
        }
    }
}
