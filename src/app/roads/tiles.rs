//! A base map of web tiles. Nothing is requested until the user turns them on.

mod download;
mod fetcher;

use std::path::PathBuf;

use eframe::egui::{self, Color32, Ui};
use egui_plot::PlotPoint;
use serde::{Deserialize, Serialize};

use super::credit::OSM_CREDIT;
use crate::app::canvas::Canvas;
use crate::app::widgets;
use crate::roads::cache;
use crate::roads::web::verify_address;
use fetcher::{Fetcher, PLACEHOLDERS, TileId};

const TILE_POINTS: f64 = 256.0;
const DEEPEST_ZOOM: f64 = 19.0;
/// Well below the number of textures that are kept, or tiles in view would be dropped and fetched for ever.
const MOST_TILES_A_MAP: f64 = 60.0;

/// The user's own choice, remembered between starts. A scenario has no say in it.
#[derive(Clone, Serialize, Deserialize)]
struct Choice {
    is_on: bool,
    address: String,
    credit: String,
}

impl Choice {
    fn id() -> egui::Id {
        egui::Id::unique("map tiles")
    }

    fn load(ctx: &egui::Context) -> Self {
        ctx.data_mut(|data| data.get_persisted(Self::id())).unwrap_or_else(|| Self {
            is_on: false,
            address: "https://tile.openstreetmap.org/{z}/{x}/{y}.png".into(),
            credit: OSM_CREDIT.into(),
        })
    }

    fn verify(&self) -> Result<(), String> {
        if !PLACEHOLDERS.iter().all(|placeholder| self.address.contains(placeholder)) {
            return Err("it must hold {z}, {x} and {y}".into());
        }
        verify_address(&TileId { x: 0, y: 0, zoom: 0 }.url(&self.address))
    }
}

pub(super) struct WebTiles {
    pub cache: Option<PathBuf>,
    fetcher: Option<Fetcher>,
    pub has_painted: bool,
}

impl Default for WebTiles {
    fn default() -> Self {
        Self { cache: cache::folder("tiles"), fetcher: None, has_painted: false }
    }
}

impl WebTiles {
    pub fn show_controls(&mut self, ui: &mut Ui) {
        let mut choice = Choice::load(ui.ctx());
        let verdict = choice.verify();
        let tooltip = format!("Fetches pictures of the area in view from {}", choice.address);
        ui.add_enabled(verdict.is_ok(), egui::Checkbox::new(&mut choice.is_on, "Map tiles from the web"))
            .on_hover_text(tooltip);
        if choice.is_on && !self.has_painted {
            widgets::hint(ui, "No tile has arrived yet. If none does, check the network and the address.");
        }
        egui::CollapsingHeader::new("Tile server").show_unindented(ui, |ui| {
            let mut field = |label, text| {
                let label = ui.label(label);
                ui.add(egui::TextEdit::singleline(text).desired_width(f32::INFINITY)).labelled_by(label.id).changed()
            };
            // A half-typed address must not be contacted.
            choice.is_on &= !field("Tile address", &mut choice.address);
            field("Credit on the map", &mut choice.credit);
        });
        if let Err(cause) = verdict {
            widgets::warning(ui, &format!("the tile address cannot be used: {cause}"));
        }
        if !choice.is_on {
            (self.fetcher, self.has_painted) = (None, false);
        }
        ui.data_mut(|data| data.insert_persisted(Choice::id(), choice));
    }

    /// Gives the credit that the map must then show.
    pub fn paint(&mut self, ui: &Ui, canvas: &Canvas) -> Option<String> {
        let choice = Some(Choice::load(ui.ctx())).filter(|choice| choice.is_on)?;
        let fetcher = self.fetcher.get_or_insert_with(|| Fetcher::new(&choice.address, self.cache.clone()));
        fetcher.receive(ui.ctx());
        // Muted, so that the routes stand out.
        let tint = Color32::WHITE.gamma_multiply(if ui.visuals().dark_mode { 0.3 } else { 0.7 });
        for (id, rect) in tiles_in_view(canvas) {
            if let Some((texture, uv)) = fetcher.picture(ui.ctx(), id) {
                canvas.painter.rect_filled(rect, 0.0, canvas.background);
                canvas.painter.image(texture, rect, uv, tint);
                self.has_painted = true;
            }
        }
        Some(choice.credit)
    }
}

/// Tiles count east from 180° W, and south from the top of the square that Web Mercator makes of the world.
fn tiles_in_view(canvas: &Canvas) -> impl Iterator<Item = (TileId, egui::Rect)> {
    let bounds = canvas.transform.bounds();
    let natural = TILE_POINTS * bounds.width() / f64::from(canvas.rect().width());
    let wanted = natural.max((2.0 * bounds.width() * bounds.height() / MOST_TILES_A_MAP).sqrt());
    let zoom = (360.0 / wanted).log2().round().clamp(0.0, DEEPEST_ZOOM);
    let degrees = 360.0 / zoom.exp2();
    let range =
        |from: f64, to: f64| ((180.0 + from) / degrees) as u32..((180.0 + to) / degrees).ceil().min(zoom.exp2()) as u32;
    let (columns, rows) = (range(bounds.min()[0], bounds.max()[0]), range(-bounds.max()[1], -bounds.min()[1]));
    let corner = move |x: u32, y: u32| PlotPoint::new(f64::from(x) * degrees - 180.0, 180.0 - f64::from(y) * degrees);
    let places = rows.flat_map(move |y| columns.clone().map(move |x| (x, y)));
    places.map(move |(x, y)| {
        (TileId { x, y, zoom: zoom as u32 }, canvas.transform.rect_from_values(&corner(x, y), &corner(x + 1, y + 1)))
    })
}
